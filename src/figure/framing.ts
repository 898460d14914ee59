/** What the camera settings frame. It is chosen when first needed and then held, so that a visitor's edits move no camera. */
import { autoShot, type Shot } from '../camera/auto-orbit.js';
import {
  DEFAULT_ORBIT,
  formatPose,
  frameModel,
  parseTarget,
  poseOf,
  targetAt,
  type Angles,
  type Optics,
  type Pose,
  type Subject,
} from '../camera/orbit.js';
import { wholeSubject } from '../camera/subject.js';
import { LastInputs } from '../math/last-inputs.js';
import type { Cutting, PlaneCut } from '../section/cut.js';
import { partsMatching, type PartStyle } from '../section/part-style.js';
import type { CutWindow } from '../section/window/cut-window.js';
import type { Settings } from './settings.js';
import type { Cutter } from './cutter.js';
import type { Explosion } from './explosion/explosion.js';
import type { Shown } from './explosion/moving-subject.js';

/** What `reveal` has chosen. */
interface Revealed {
  /** The optics that it holds for. */
  lens: string;
  /** For `camera-orbit="auto"`. */
  angles?: Angles;
  /** Null where the parts need none, and undefined where there are no such parts. */
  window?: CutWindow | null;
}

export class Framing {
  private whole: Subject | null = null;
  /** It is `provisional` if the cut lacked the cutting code, with which even the automatic plane may change. */
  private auto: { shot: Shot; upAxis: string; provisional: boolean } | null = null;
  private focus = '';
  private reveal = '';
  private revealed: Revealed | null = null;
  private readonly missed = new Set<string>();
  private readonly inputs = new LastInputs();
  private lastPose!: Pose;

  constructor(
    private readonly cut: Cutter,
    private readonly settings: Settings,
    private readonly warn: (message: string) => void,
    private readonly explosion: () => Explosion | null,
  ) {
    cut.revealed = () => this.chosenToReveal()?.window;
  }

  /** The window of `reveal` is kept where only the visitor has chosen another view. */
  forget(keepsWindow = false): void {
    this.whole = this.auto = null;
    if (!keepsWindow) this.revealed = null;
  }

  /** Takes over what another has chosen for the same figure. */
  adopt(other: Framing): void {
    ({
      whole: this.whole,
      auto: this.auto,
      focus: this.focus,
      reveal: this.reveal,
      revealed: this.revealed,
    } = other);
  }

  pose(optics: Optics): Pose {
    const { cameraOrbit, cameraTarget } = this.settings;
    this.followNames();
    const isAuto = cameraOrbit === 'auto';
    const { subject: assembled, orbit } = isAuto
      ? this.autoShot(optics)
      : { subject: this.subject(), orbit: cameraOrbit };
    const subject = this.apart(assembled, isAuto ? optics : undefined);
    const inputs = [subject, orbit, cameraTarget, ...Object.values(optics)];
    // Planes that follow the camera are measured from its target, which `explode` must therefore not move.
    const holdsTarget = subject !== assembled && this.cut.followsCamera();
    if (!this.inputs.changed([...inputs, holdsTarget])) return this.lastPose;
    const target = holdsTarget
      ? targetAt(poseOf(assembled, orbit, cameraTarget, optics).target)
      : cameraTarget;
    return (this.lastPose = poseOf(subject, orbit, target, optics));
  }

  /** The present pose as text whose distance is a percentage, so that it suits a picture of any shape. */
  portable(optics: Optics): { orbit: string; target: string } {
    const pose = this.pose(optics);
    const { orbit, target } = formatPose(pose);
    // The subject that is held may be from before a part was hidden.
    const subject = this.apart(wholeSubject(this.cut.model, this.focused(this.cut.styles)));
    const framed = poseOf(
      subject,
      { ...pose, distance: DEFAULT_ORBIT.distance },
      parseTarget(target)!,
      optics,
    );
    const percent = +((100 * pose.distance) / framed.distance).toPrecision(5);
    return { orbit: orbit.replace(/\S+$/, `${percent}%`), target };
  }

  /** The whole parts, where `explode` has them. */
  everything(): Subject {
    return this.apart(this.subject());
  }

  private followNames(): void {
    const { cameraFocus, reveal } = this.settings;
    if (cameraFocus !== this.focus || (reveal && reveal !== this.reveal)) this.forget();
    [this.focus, this.reveal] = [cameraFocus, reveal];
  }

  private partsNamed(attribute: string, match: string): number[] {
    const ids = partsMatching(this.cut.model, match);
    const message = `${attribute}="${match.slice(0, 200)}" names no part of this model.`;
    if (!ids.length && !this.missed.has(message)) this.warn(message);
    if (!ids.length) this.missed.add(message);
    return ids;
  }

  private chosenToReveal(): Revealed | undefined {
    const { cut, settings } = this;
    this.followNames();
    if (!this.reveal) return undefined;
    const lens = [cut.upAxis, settings.projection, settings.fieldOfView].join();
    if (this.revealed?.lens === lens) return this.revealed;
    const parts = this.partsNamed('reveal', this.reveal);
    if (!parts.length) return (this.revealed = { lens });
    const code = cut.windowCode();
    this.auto = null;
    return code
      ? (this.revealed = { lens, ...code.chooseReveal(cut, parts, this.subject(), settings) })
      : { lens, window: null };
  }

  private subject(): Subject {
    return (this.whole ??= wholeSubject(this.cut.model, this.focused(this.cut.styles)));
  }

  /** The subject with its parts where `explode` has them. With `optics`, it is what the cut leaves of them. */
  private apart(subject: Subject, optics?: Optics): Subject {
    const { cut } = this;
    const shown = (): Shown =>
      optics && !cut.followsCamera() ? this.shown(optics) : this.focused(cut.styles);
    return this.explosion()?.subjectAt(this.settings.explode, subject, shown) ?? subject;
  }

  /** The styles, with all that is outside `camera-focus` hidden. The same ones where it selects nothing that shows. */
  private focused(styles: PartStyle[]): PartStyle[] {
    const { focus } = this;
    if (!focus) return styles;
    const ids = new Set(this.partsNamed('camera-focus', focus));
    if ([...ids].every((id) => styles[id].hide)) return styles;
    return styles.map((style, id) => (ids.has(id) ? style : { hide: true }));
  }

  /** Planes that follow the camera are taken as they are from the default orbit. */
  private shown(optics: Optics): [Cutting, PlaneCut[]] {
    const { cut } = this;
    const cutting = cut.cutting(
      frameModel(this.subject(), DEFAULT_ORBIT, this.settings.cameraTarget, optics),
    );
    const styles = this.focused(cutting.styles);
    const cuts = cut
      .cutsWithGhosts()
      .map((all) => ({ ...all, parts: all.parts.filter(({ part }) => !styles[part].hide) }));
    return [{ ...cutting, styles }, cuts];
  }

  private autoShot(optics: Optics): Shot {
    const angles = this.chosenToReveal()?.angles;
    const { cut, auto } = this;
    const { upAxis } = optics;
    if (auto?.upAxis === upAxis && (!auto.provisional || cut.lacksCode)) return auto.shot;
    if (angles) {
      const shot = { orbit: { ...DEFAULT_ORBIT, ...angles }, subject: { ...this.subject(), centred: true } };
      return (this.auto = { shot, upAxis, provisional: false }).shot;
    }
    const shot = autoShot(cut.model, ...this.shown(optics), cut.followsCamera());
    this.auto = { shot, upAxis, provisional: cut.lacksCode };
    return shot;
  }
}
