/** What the camera settings frame. It is chosen when first needed and then held, so that a visitor's edits move no camera. */
import { autoShot, type Shot } from '../camera/auto-orbit.js';
import {
  DEFAULT_ORBIT,
  formatPose,
  frameModel,
  parseTarget,
  poseOf,
  type Optics,
  type Pose,
  type Subject,
} from '../camera/orbit.js';
import { wholeSubject } from '../camera/subject.js';
import { LastInputs } from '../math/last-inputs.js';
import { partsMatching, type PartStyle } from '../section/part-style.js';
import type { Settings } from './settings.js';
import type { Cutter } from './cutter.js';

export class Framing {
  private whole: Subject | null = null;
  /** It is `provisional` if the cut lacked the cutting code, with which even the automatic plane may change. */
  private auto: { shot: Shot; upAxis: string; provisional: boolean } | null = null;
  private focus = '';
  private readonly missed = new Set<string>();
  private readonly inputs = new LastInputs();
  private lastPose!: Pose;

  constructor(
    private readonly cut: Cutter,
    private readonly settings: Settings,
    private readonly warn: (message: string) => void,
  ) {}

  forget(): void {
    this.whole = this.auto = null;
  }

  /** Takes over what another has chosen for the same figure. */
  adopt(other: Framing): void {
    ({ whole: this.whole, auto: this.auto, focus: this.focus } = other);
  }

  pose(optics: Optics): Pose {
    const { cameraOrbit, cameraTarget, cameraFocus } = this.settings;
    if (cameraFocus !== this.focus) this.forget();
    this.focus = cameraFocus;
    const { subject, orbit } =
      cameraOrbit === 'auto' ? this.autoShot(optics) : { subject: this.subject(), orbit: cameraOrbit };
    const inputs = [subject, orbit, cameraTarget, ...Object.values(optics)];
    if (this.inputs.changed(inputs)) this.lastPose = poseOf(subject, orbit, cameraTarget, optics);
    return this.lastPose;
  }

  /** The present pose as text whose distance is a percentage, so that it suits a picture of any shape. */
  portable(optics: Optics): { orbit: string; target: string } {
    const pose = this.pose(optics);
    const { orbit, target } = formatPose(pose);
    // The subject that is held may be from before a part was hidden.
    const subject = wholeSubject(this.cut.model, this.focused(this.cut.styles));
    const framed = poseOf(
      subject,
      { ...pose, distance: DEFAULT_ORBIT.distance },
      parseTarget(target)!,
      optics,
    );
    const percent = +((100 * pose.distance) / framed.distance).toPrecision(5);
    return { orbit: orbit.replace(/\S+$/, `${percent}%`), target };
  }

  private subject(): Subject {
    return (this.whole ??= wholeSubject(this.cut.model, this.focused(this.cut.styles)));
  }

  /** The styles, with all that is outside `camera-focus` hidden. The same ones where it selects nothing that shows. */
  private focused(styles: PartStyle[]): PartStyle[] {
    const { focus, missed } = this;
    if (!focus) return styles;
    const ids = new Set(partsMatching(this.cut.model, focus));
    if (!ids.size && !missed.has(focus))
      this.warn(`camera-focus="${focus.slice(0, 200)}" names no part of this model.`);
    if (!ids.size) missed.add(focus);
    if ([...ids].every((id) => styles[id].hide)) return styles;
    return styles.map((style, id) => (ids.has(id) ? style : { hide: true }));
  }

  private autoShot(optics: Optics): Shot {
    const { cut, settings, auto } = this;
    const { upAxis } = optics;
    if (auto?.upAxis === upAxis && (!auto.provisional || cut.lacksCode)) return auto.shot;
    const view = frameModel(this.subject(), DEFAULT_ORBIT, settings.cameraTarget, optics);
    const cutting = cut.cutting(view);
    const styles = this.focused(cutting.styles);
    const cuts = cut
      .cutsWithGhosts()
      .map((all) => ({ ...all, parts: all.parts.filter(({ part }) => !styles[part].hide) }));
    const shot = autoShot(cut.model, { ...cutting, styles }, cuts, cut.followsCamera());
    this.auto = { shot, upAxis, provisional: cut.lacksCode };
    return shot;
  }
}
