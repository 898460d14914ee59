/**
 * The visitor's measuring tool. It loads on demand. The place decides what a click does, so that a finger, which cannot
 * hover, needs nothing more: a circle or a wall is measured at once, and anything else is the first of two points.
 */
import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { DimensionSpec } from '../../../annotations/annotation.js';
import { dimensionText } from '../../../annotations/dimension-text.js';
import { measureDimension } from '../../../annotations/measure-dimension.js';
import { attributesOf, offerAt, rounded } from '../../../annotations/offer.js';
import { isLeft, snapAt, type Snap } from '../../../annotations/snap.js';
import { length, minus, plus } from '../../../math/vector.js';
import { offsetOf } from '../../../section/offsets.js';
import { projectPoint } from '../../../section/viewpoint.js';
import { sightOf } from '../../annotations/screen-page.js';
import type { Point } from '../../canvas/page-transform.js';
import type { ModelView } from '../../state/model-view.js';
import { applyStyles } from '../../styles/style-sheets.js';
import { Formatter } from '../../text/formatter.js';
import { filled, wordFor } from '../../../figure/words.js';
import type { Context, ControlsHost } from '../context.js';
import { marker, markerStyles } from './marker.js';

/** The keys pan in steps of 24 px, and must be able to reach what lies between two steps. */
const REACH_PX = { mouse: 10, touch: 18, keys: 18 };
const AIM_DELAY_MS = 30;
const HOLD_MS = 700;

/** What a click would do: keep `spec`, or without one, begin a distance at `snap`. */
interface Choice {
  snap: Snap;
  spec: DimensionSpec | null;
}

export class MeasureTool {
  private on = false;
  private input: keyof typeof REACH_PX = 'mouse';
  /** Shift asks for a point, even on a circle or a wall. So does a finger that is held. */
  private shift = false;
  private pressedAt = 0;
  private pointer: Point | null = null;
  private first: Snap | null = null;
  private aimed: Choice | null = null;
  /** What `aimed` was found in. */
  private seen: { view: string; cuts: object } | null = null;
  private timer = 0;
  private modelView?: WeakRef<ModelView>;
  /** Each kept measurement as it was announced. */
  private readonly kept = new Map<DimensionSpec, string>();
  private spoken = { text: '' };

  constructor(private readonly host: ControlsHost) {
    const root = host.element.shadowRoot!;
    applyStyles(root, { measure: [markerStyles] });
    const view = root.querySelector<HTMLElement>('.view')!;
    for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointerleave'] as const)
      // Ahead of the listener that makes a click of it.
      view.addEventListener(type, (event) => this.pointed(event), { capture: true });
    if (view.matches(':focus-visible')) this.input = 'keys';
  }

  get hint(): string {
    const { words } = this.host.settings;
    return this.first ? words.measureSecondHint : words.measureHint;
  }

  turn(on: boolean): void {
    [this.on, this.first, this.pointer] = [on, null, null];
    this.aim();
  }

  /** Whether the key did something. Keys that move the view only make the sight the place that is aimed at. */
  key({ key, shiftKey, ctrlKey, metaKey, altKey, target }: KeyboardEvent): boolean {
    const { layer } = this.host.annotations;
    if (ctrlKey || metaKey || altKey || (target as Element).matches('input, select')) return false;
    if (key === 'Escape' && this.first) {
      this.turn(this.on);
      return true;
    }
    if (key === 'Delete' || key === 'Backspace') {
      const last = layer?.measurements.at(-1);
      // The page's own children may hold fields.
      if (!(this.first || last) || (target as Node).getRootNode() !== this.host.element.shadowRoot)
        return false;
      if (this.first) this.turn(this.on);
      else {
        if ((target as Element).closest('.measurement'))
          this.host.element.shadowRoot!.querySelector<HTMLElement>('.view')!.focus({ preventScroll: true });
        layer!.removeMeasurement(last!);
      }
      return true;
    }
    if (key !== 'Shift') [this.input, this.shift] = ['keys', shiftKey && key === 'Enter'];
    return false;
  }

  click(point: Point): void {
    const modelView = this.host.modelView();
    const choice = modelView && this.choiceAt(modelView, point);
    if (!choice) return;
    const { words } = this.host.settings;
    if (choice.spec) void this.keep(modelView, choice.spec);
    else if (!this.first)
      this.say(filled(words.measureFrom, { snap: wordFor(words, 'snap', choice.snap.kind) }));
    this.first = choice.spec || this.first ? null : choice.snap;
    // The preview would only double what was kept.
    this.pointer = null;
    this.show(null);
  }

  /** For every frame, so anything that the frame has changed is noticed here. */
  render({ modelView, view, size, formatter }: Context): TemplateResult {
    if (this.modelView && this.modelView.deref() !== modelView) {
      this.first = this.aimed = null;
      this.kept.clear();
    }
    this.modelView = new WeakRef(modelView);
    const left = new Set(this.host.annotations.layer?.measurements);
    for (const [spec, measurement] of this.kept) {
      if (!left.has(spec) && this.kept.delete(spec))
        this.spoken = { text: filled(formatter.words.measurementRemoved, { measurement }) };
    }
    const offsets = modelView.resolver.exploded?.offsets;
    if (this.on) {
      const { scene } = sightOf(modelView, this.host.settings);
      if (this.first && !isLeft(scene, this.first)) this.first = null;
      const seen = { view: JSON.stringify([view, this.host.settings.explode]), cuts: scene.cuts };
      if (seen.view !== this.seen?.view || seen.cuts !== this.seen.cuts) this.aimSoon();
      this.seen = seen;
    }
    const mark = (snap: Snap | null | undefined, fixed: boolean): unknown => {
      const point = snap && plus(snap.point, offsetOf(offsets, snap.part));
      return point && (view.orthographic || projectPoint(view, point)[2] > 0)
        ? marker(snap.kind, modelView.project(point, size, view), fixed)
        : nothing;
    };
    const isPoint = this.first || !this.aimed?.spec;
    return html`${mark(this.first, true)} ${mark(isPoint ? this.aimed?.snap : null, false)}
      <div class="spoken measured" aria-live="polite">
        ${keyed(this.spoken, html`<p>${this.spoken.text}</p>`)}
      </div>`;
  }

  private pointed(event: PointerEvent): void {
    const { type, pointerType, buttons, shiftKey, timeStamp } = event;
    if (type === 'pointerdown') this.pressedAt = timeStamp;
    const held = pointerType === 'touch' && timeStamp - this.pressedAt > HOLD_MS;
    [this.input, this.shift] = [pointerType === 'touch' ? 'touch' : 'mouse', shiftKey || held];
    const hovers = type === 'pointermove' && pointerType !== 'touch' && !buttons;
    this.pointer = hovers ? this.host.transform.locate(event) : null;
    if (this.on && (hovers || this.aimed)) this.aimSoon();
  }

  private aimSoon(): void {
    // The sight waits for the camera to rest, so that a screen reader is told of one place only.
    if (this.input === 'keys') this.timer = (clearTimeout(this.timer), 0);
    this.timer ||= window.setTimeout(() => this.aim(), AIM_DELAY_MS * (this.input === 'keys' ? 4 : 1));
  }

  private aim(): void {
    clearTimeout(this.timer);
    this.timer = 0;
    const { element, settings } = this.host;
    const modelView = this.on && element.controls ? this.host.modelView() : null;
    const bySight = this.input === 'keys' && element.shadowRoot!.querySelector('.view:focus-visible');
    const point = bySight ? modelView?.middle() : this.pointer;
    const choice = modelView && point ? this.choiceAt(modelView, point) : null;
    this.show(choice);
    if (!bySight || !choice) return;
    const text = choice.spec && this.describe(modelView!, choice.spec);
    this.say(text || wordFor(settings.words, 'snap', choice.snap.kind));
  }

  private show(choice: Choice | null): void {
    if (choice?.spec || this.aimed?.spec) this.host.annotations.layer?.preview(choice?.spec ?? null);
    this.aimed = choice;
    this.host.element.requestUpdate();
  }

  private choiceAt(modelView: ModelView, point: Point): Choice | null {
    const { scene, view } = sightOf(modelView, this.host.settings);
    const [x, y] = modelView.inPicture(point);
    const aim = { x, y, reach: (2 * REACH_PX[this.input]) / modelView.size().height };
    const snap = snapAt(scene, view, aim);
    if (!snap) return null;
    const { first } = this;
    if (!first) return { snap, spec: this.shift ? null : offerAt(scene, view, aim, snap) };
    // The first point again takes it back.
    const again = length(minus(first.point, snap.point)) <= aim.reach * view.halfHeight * 0.05;
    return { snap, spec: again ? null : { type: 'distance', from: first.point, to: snap.point, text: '' } };
  }

  private async keep(modelView: ModelView, exact: DimensionSpec): Promise<void> {
    const layer = await this.host.annotations.open();
    if (layer?.modelView !== modelView) return;
    const spec = rounded(exact, modelView.cut.model);
    // A second click on a circle would stack a second dimension on the first.
    const valueOf = (other: DimensionSpec): string => {
      const found = measureDimension(sightOf(modelView, this.host.settings).scene, other);
      return JSON.stringify(found);
    };
    const twin = layer.measurements.find(
      (other) => other.type === spec.type && valueOf(other) === valueOf(spec),
    );
    if (twin) return this.say(this.describe(modelView, twin));
    const measurement = layer.addMeasurement(spec);
    if (!measurement) return layer.removeMeasurement(spec);
    const text = this.describe(modelView, spec);
    this.kept.set(spec, text);
    this.say(text);
    this.host.emit('measure', { type: spec.type, value: measurement.value, attributes: attributesOf(spec) });
  }

  private describe(modelView: ModelView, spec: DimensionSpec): string {
    const { element, settings } = this.host;
    const measurement = measureDimension(sightOf(modelView, settings).scene, spec);
    if (!measurement) return '';
    const { numberStyle } = new Formatter(element, settings.words, modelView.displayUnits);
    // The words name the type, so the sign for it is left out.
    const plain = { type: 'distance', value: measurement.value } as const;
    return filled(wordFor(settings.words, 'measured', spec.type), {
      value: dimensionText(plain, '', numberStyle),
    });
  }

  private say(text: string): void {
    this.spoken = { text };
    this.host.element.requestUpdate();
  }
}
