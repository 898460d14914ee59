/** Follows the `step` attribute and the `<section-step>` children, and takes the picture from one step to another. */
import { SETTINGS, type Settings } from '../../figure/settings.js';
import { overlaidSettings, placeOf, stepSyntax } from '../../figure/steps.js';
import { ignored } from '../../figure/table.js';
import type { InBetween } from '../../figure/transition/transition.js';
import type { Emit } from '../api-types.js';
import type { ViewerAttributes } from '../attributes/viewer-attributes.js';
import { rulesOf } from '../children/section-part.js';
import type { SectionStep } from '../children/section-step.js';
import { childrenOf, holdersOf, readValues } from '../children/viewer-child.js';
import type { ModelView } from '../state/model-view.js';
import { EDITABLE, type SettingsInForce } from '../state/settings-in-force.js';
import { AnnotationFade } from './annotation-fade.js';
import { Keyframes, type Shown } from './keyframes.js';

const DURATION_MS = 800;
/** Where one cut closes and another opens. */
const CLOSING_DURATION_MS = 1300;
/** Annotations are gone by this share of the way from their step. */
const FADE_SHARE = 0.3;

const eased = (share: number): number => share * share * (3 - 2 * share);

export interface StepHost {
  element: ViewerAttributes;
  inForce: SettingsInForce;
  modelView(): ModelView | null;
  /** Whether the picture is in sight, and gets animation frames. */
  animates(): boolean;
  warn(message: string): void;
  emit: Emit;
  invalidate(): void;
}

export class StepPlayer {
  steps: SectionStep[] = [];
  /** The one that is asked for, or the nearer of two. */
  current: SectionStep | null = null;
  /** The step whose labels and dimensions show. It is the one being left for as long as they fade. */
  annotated: SectionStep | null = null;
  readonly fade = new AnnotationFade();
  /** The index, with any fraction. */
  private place = 0;
  private move: { keyframes: Keyframes; start: number; share: number; fadesFrom: number | null } | null =
    null;
  private readonly scrubbed = new Keyframes();
  private stated: Partial<Settings> | null = null;
  private laid = '[null,null,null]';
  private complaint = '';
  private readonly strays = new WeakSet<Element>();

  constructor(private readonly host: StepHost) {}

  get index(): number {
    return Math.round(this.place);
  }

  get isBetween(): boolean {
    return !Number.isInteger(this.place);
  }

  get isMoving(): boolean {
    return !!this.move;
  }

  /** What that step shows, or the viewer alone. */
  shownBy(step: SectionStep | null): Shown {
    const { element, warn } = this.host;
    const parts = holdersOf(element, step).flatMap((holder) => rulesOf(holder, warn));
    return { settings: this.settingsOf(step), parts };
  }

  settingsOf(step: SectionStep | null): Settings {
    const { viewer } = this.host.inForce;
    return step ? overlaidSettings(viewer, this.statedBy(step)) : viewer;
  }

  goal(): Shown {
    return { ...this.shownBy(this.current), settings: this.host.inForce.atRest };
  }

  /** For the visitor, and for a link. */
  go(index: number): void {
    const { element, emit } = this.host;
    const step = this.steps[index];
    if (!step || index === this.place) return;
    const number = `${index + 1}`;
    const ids = this.steps.map(({ id }) => id);
    const text = [step.id, number].find((text) => text && placeOf(text, ids) === index) ?? `${number}.0`;
    element.setAttribute('step', text);
    element.step = text;
    emit('step-change', { index, id: step.id });
  }

  /** Takes in the page as it is now. It is called for every render. */
  update(): void {
    const { host } = this;
    this.steps = childrenOf<SectionStep>(host.element, 'section-step');
    const place = this.askedPlace();
    const current = this.steps[Math.round(place)] ?? null;
    if (current !== this.current || place % 1 !== this.place % 1) this.leaveFor(current, place);
    this.place = place;
    for (const step of this.steps)
      if (step.hasAttribute('data-visible') !== (step === current)) step.toggleAttribute('data-visible');
    this.lay();
  }

  /** Moves on to the present time, or to the end. */
  advance(toEnd: boolean): void {
    const { move } = this;
    if (!move) return;
    const duration = move.keyframes.transition?.closes ? CLOSING_DURATION_MS : DURATION_MS;
    move.share = toEnd ? 1 : (performance.now() - move.start) / duration;
    if (move.share >= 1) this.arrive();
    this.lay();
  }

  /** Once the page has had its time to add the steps: warns of what cannot be used. */
  check(): void {
    const { inForce, warn } = this.host;
    const [text, ids] = [inForce.viewer.step, this.steps.map(({ id }) => id)];
    const place = placeOf(text, ids);
    // Scrolling may overshoot by a fraction.
    const complaint = ids.length && !(place > -1 && place < ids.length) ? text : '';
    if (complaint && complaint !== this.complaint)
      warn(ignored('step', { ...SETTINGS.step, accepts: stepSyntax(ids) }, text));
    this.complaint = complaint;
    for (const step of this.steps) {
      for (const stray of step.querySelectorAll(
        ':scope > * :is(section-part, section-label, section-dimension)',
      )) {
        if (!this.strays.has(stray))
          warn(
            `<${stray.localName}> was ignored, as it is inside a <${stray.parentElement!.localName}>. It must be a direct child of its <section-step>.`,
          );
        this.strays.add(stray);
      }
    }
  }

  /** For when the model goes. */
  reset(): void {
    this.move = null;
    this.scrubbed.forget();
    this.fade.set(1);
    this.host.inForce.forgetEdits();
    this.lay();
  }

  private statedBy(step: SectionStep): Partial<Settings> {
    const stated = { ...step[readValues](this.host.warn).stated };
    delete stated.heading;
    return stated;
  }

  /** Text that names no step leaves the last one in force. */
  private askedPlace(): number {
    const { steps, current, host } = this;
    const asked = placeOf(
      host.inForce.viewer.step,
      steps.map(({ id }) => id),
    );
    const last = current && steps.includes(current) ? steps.indexOf(current) : this.index;
    return Math.max(Math.min(Number.isNaN(asked) ? last : asked, steps.length - 1), 0);
  }

  private leaveFor(next: SectionStep | null, place: number): void {
    const { host, current, fade } = this;
    const modelView = host.modelView();
    const glides =
      current &&
      next &&
      Number.isInteger(place) &&
      Number.isInteger(this.place) &&
      host.animates() &&
      !matchMedia('(prefers-reduced-motion: reduce)').matches;
    const from = glides && modelView?.keyframe();
    const fades = this.annotationsDiffer(this.annotated, next) || fade.opacity < 1;
    this.current = next;
    this.move = null;
    modelView?.forgetVisitor();
    host.inForce.forgetEdits();
    if (!from) return fade.set(1);
    const keyframes = new Keyframes(from);
    if (keyframes.through(modelView!, this.shownBy(next)))
      this.move = { keyframes, start: performance.now(), share: 0, fadesFrom: fades ? fade.opacity : null };
    else fade.set(1);
  }

  private arrive(): void {
    const { keyframes, fadesFrom } = this.move!;
    this.move = null;
    this.lay();
    keyframes.handOver(this.host.modelView()!);
    // The new labels have no places until the picture rests.
    if (fadesFrom !== null) this.fade.hideUntilPlaced();
  }

  private annotationsDiffer(...steps: (SectionStep | null)[]): boolean {
    return steps.some(
      (step) => step?.balloons || step?.querySelector(':scope > :is(section-label, section-dimension)'),
    );
  }

  /** At rest so far between two steps that no annotation shows. */
  get isFadedOut(): boolean {
    return !this.fade.opacity && !Number.isInteger(this.place);
  }

  private inBetween(modelView: ModelView): InBetween | null {
    const { move, place, steps, fade } = this;
    if (move) {
      const transition = move.keyframes.through(modelView, this.shownBy(this.current));
      if (move.fadesFrom !== null) fade.set(Math.max(move.fadesFrom - move.share / FADE_SHARE, 0));
      return transition && transition.at(eased(move.share));
    }
    if (Number.isInteger(place)) return null;
    const [from, to] = [Math.floor(place), Math.ceil(place)].map((index) => steps[index]);
    if (this.annotationsDiffer(from, to))
      fade.set(Math.max(1 - Math.abs(place - this.index) / FADE_SHARE, 0));
    return this.scrubbed.through(modelView, this.shownBy(from), this.shownBy(to))?.at(place % 1) ?? null;
  }

  private lay(): void {
    const { host, current, move } = this;
    const modelView = host.modelView();
    const between = modelView && this.inBetween(modelView);
    const stated = current && this.statedBy(current);
    if (!move || !this.annotated?.parentElement) this.annotated = current;
    host.inForce.lay(current && { element: current, stated: stated! }, between?.settings ?? null);
    // They are read even without a model, for their warnings.
    const { parts } = this.shownBy(current);
    modelView?.setRules(parts);
    modelView?.pass(between);
    // A step that the page rewrites takes the view back from the visitor, as the viewer's own attributes do.
    for (const name of EDITABLE) {
      if (stated?.[name] === this.stated?.[name]) continue;
      host.inForce.forgetEdits(name);
      if (!move && (name === 'cameraOrbit' || name === 'cameraTarget')) modelView?.camera.changed(name);
    }
    if (!move && stated?.cameraFocus !== this.stated?.cameraFocus) modelView?.camera.refocus();
    this.stated = stated;
    const laid = JSON.stringify([stated, between?.settings, between && [...between.opacities.values()]]);
    if (laid === this.laid) return;
    this.laid = laid;
    host.invalidate();
  }
}
