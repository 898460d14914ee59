/** What the camera settings frame. It is chosen when first needed and then held, so that a visitor's edits move no camera. */
import { autoShot, type Shot } from '../camera/auto-orbit.js';
import { DEFAULT_ORBIT, frameModel, poseOf, type Optics, type Pose, type Subject } from '../camera/orbit.js';
import { wholeSubject } from '../camera/subject.js';
import { LastInputs } from '../math/last-inputs.js';
import type { Settings } from './settings.js';
import type { Cutter } from './cutter.js';

export class Framing {
  private whole: Subject | null = null;
  /** It is `provisional` if the cut lacked the cutting code, with which even the automatic plane may change. */
  private auto: { shot: Shot; upAxis: string; provisional: boolean } | null = null;
  private readonly inputs = new LastInputs();
  private lastPose!: Pose;

  constructor(
    private readonly cut: Cutter,
    private readonly settings: Settings,
  ) {}

  forget(): void {
    this.whole = this.auto = null;
  }

  pose(optics: Optics): Pose {
    const { cameraOrbit, cameraTarget } = this.settings;
    const { subject, orbit } =
      cameraOrbit === 'auto' ? this.autoShot(optics) : { subject: this.subject(), orbit: cameraOrbit };
    const inputs = [subject, orbit, cameraTarget, ...Object.values(optics)];
    if (this.inputs.changed(inputs)) this.lastPose = poseOf(subject, orbit, cameraTarget, optics);
    return this.lastPose;
  }

  private subject(): Subject {
    return (this.whole ??= wholeSubject(this.cut.model, this.cut.styles));
  }

  private autoShot(optics: Optics): Shot {
    const { cut, settings, auto } = this;
    const { upAxis } = optics;
    if (auto?.upAxis === upAxis && (!auto.provisional || cut.lacksCode)) return auto.shot;
    const view = frameModel(this.subject(), DEFAULT_ORBIT, settings.cameraTarget, optics);
    const cutting = cut.cutting(view);
    const shot = autoShot(cut.model, cutting, cut.cuts(), cut.followsCamera());
    this.auto = { shot, upAxis, provisional: cut.lacksCode };
    return shot;
  }
}
