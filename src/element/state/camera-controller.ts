/**
 * The camera. Its goal is always what the `cameraOrbit` and `cameraTarget` properties say: a visitor's move is
 * written there as text, so that text reproduces the view exactly, and the picture then follows, damped.
 */
import { damp } from '../../camera/damping.js';
import { formatPose, parseOrbit, type Pose } from '../../camera/orbit.js';

export interface CameraText {
  orbit: string;
  target: string;
}

export interface CameraProperties {
  cameraOrbit: string;
  cameraTarget: string;
}

export class CameraController {
  /** Where the picture is, while it is not yet at the goal. */
  moving: Pose | null = null;
  /** What the page asked for, while the camera is somewhere else. */
  private home: CameraText | null = null;
  private writing = false;
  private lastStep = 0;

  constructor(
    private readonly properties: CameraProperties,
    private readonly goal: () => Pose,
    private readonly invalidate: () => void,
    /** What `auto` frames is to be chosen anew, and unless it is kept, the window of `reveal`. */
    private readonly reframe: (keepsWindow?: boolean) => void,
  ) {}

  /** Call when a camera property has changed. A change by the page takes effect at once. */
  changed(name: keyof CameraProperties): void {
    if (this.writing) return;
    this.moving = null;
    if (name === 'cameraOrbit') this.reframe();
    if (this.home) this.home[name === 'cameraOrbit' ? 'orbit' : 'target'] = this.properties[name];
    // The visitor's target would leave an automatic view off centre.
    if (this.home && name === 'cameraOrbit' && parseOrbit(`${this.home.orbit}`) === 'auto')
      this.write(this.home);
  }

  moveTo(to: Pose | CameraText): CameraText {
    const text = 'orbit' in to ? to : formatPose(to);
    if (!this.moving && !matchMedia('(prefers-reduced-motion: reduce)').matches) {
      this.moving = this.goal();
      this.lastStep = performance.now();
    }
    this.home ??= this.text();
    this.write(text);
    if ('orbit' in to) this.reframe(to.orbit !== this.home.orbit);
    // Only a frame ends the motion, and the text may be what it was.
    this.invalidate();
    return text;
  }

  homeText(): CameraText {
    return { ...(this.home ?? this.text()) };
  }

  /** A new model starts from the page's view, since the visitor's distance and target suit only the old one. */
  forgetMoves(): void {
    if (this.home) this.write(this.home);
    this.home = this.moving = null;
  }

  /** The visitor's target and distance would undo a new `camera-focus`. */
  refocus(): void {
    this.forgetMoves();
    this.reframe();
  }

  /** For another step, whose view is then the one to come home to. */
  startAfresh(): void {
    this.home = this.moving = null;
    this.reframe();
  }

  /** Moves on to the present time, or to the goal. */
  step(toGoal: boolean): void {
    const now = performance.now();
    this.moving &&= toGoal ? null : damp(this.moving, this.goal(), now - this.lastStep);
    this.lastStep = now;
  }

  private text(): CameraText {
    return { orbit: this.properties.cameraOrbit, target: this.properties.cameraTarget };
  }

  private write({ orbit, target }: CameraText): void {
    this.writing = true;
    this.properties.cameraOrbit = orbit;
    this.properties.cameraTarget = target;
    this.writing = false;
  }
}
