/**
 * The camera. Its goal is always what the `cameraOrbit` and `cameraTarget` properties say: a visitor's move is
 * written there as text, so that text reproduces the view exactly, and the picture then glides after it.
 */
import { glide } from '../../camera/glide.js';
import { formatPose, type Pose } from '../../camera/orbit.js';
import type { ViewerAttributes } from '../attributes/viewer-attributes.js';

export interface CameraText {
  orbit: string;
  target: string;
}

export class CameraRig {
  /** Where the picture is, while it is not yet at the goal. */
  gliding: Pose | null = null;
  /** What the page asked for, while the camera is somewhere else. */
  private home: CameraText | null = null;
  private writing = false;
  private lastStep = 0;

  constructor(
    private readonly host: ViewerAttributes,
    private readonly goal: () => Pose,
  ) {}

  /** Call when a camera property has changed. A change by the page takes effect at once. */
  changed(name: 'cameraOrbit' | 'cameraTarget'): void {
    if (this.writing) return;
    this.gliding = null;
    if (this.home) this.home[name === 'cameraOrbit' ? 'orbit' : 'target'] = this.host[name];
  }

  moveTo(to: Pose | CameraText): CameraText {
    const text = 'orbit' in to ? to : formatPose(to);
    if (!this.gliding && !matchMedia('(prefers-reduced-motion: reduce)').matches) {
      this.gliding = this.goal();
      this.lastStep = performance.now();
    }
    this.home ??= this.text();
    this.write(text);
    return text;
  }

  homeText(): CameraText {
    return { ...(this.home ?? this.text()) };
  }

  /** A new model starts from the page's view, since the visitor's distance and target suit only the old one. */
  forgetMoves(): void {
    if (this.home) this.write(this.home);
    this.home = this.gliding = null;
  }

  step(): void {
    const now = performance.now();
    this.gliding &&= glide(this.gliding, this.goal(), now - this.lastStep);
    this.lastStep = now;
  }

  private text(): CameraText {
    return { orbit: this.host.cameraOrbit, target: this.host.cameraTarget };
  }

  private write({ orbit, target }: CameraText): void {
    this.writing = true;
    this.host.cameraOrbit = orbit;
    this.host.cameraTarget = target;
    this.writing = false;
  }
}
