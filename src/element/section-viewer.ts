import type { PropertyDeclaration, TemplateResult } from 'lit';
import type { DrawingOptions, PdfOptions } from '../drawing/request.js';
import type { PartOffset } from '../section/offsets.js';
import { stepIndexOf } from '../figure/step-option.js';
import type { Section } from '../section/measure/section.js';
import type { ModelInfo, PickResult, PictureOptions, SectionViewerEventMap, ViewState } from './api-types.js';
import { ViewerAttributes } from './attributes/viewer-attributes.js';
import { probeStyles } from './styles/css-theme.js';
import { childChanged } from './children/viewer-child.js';
import { applyStyles } from './styles/style-sheets.js';
import { styles } from './styles/element-styles.js';
import type { Shown } from './steps/keyframes.js';
import { stepStyles } from './steps/styles.js';
import { slottedAnnotations } from './styles/slotted-annotations.js';
import { Viewer } from './viewer.js';

type Listener<Type extends keyof SectionViewerEventMap> = (
  this: SectionViewer,
  event: SectionViewerEventMap[Type],
) => unknown;

/** A caller that does not wait for the promise hears of a failure by the `error` event alone. */
function quietly<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => null);
  return promise;
}

/**
 * Shows a 3D model cut open by planes, with hatched and outlined caps and hidden lines.
 *
 * @tagname section-viewer
 *
 * @slot - `<section-step>`, `<section-part>`, `<section-label>` and `<section-dimension>` elements, and anything to lay over the picture.
 * @slot poster - Shown until the model is drawn, in place of the `poster` picture.
 *
 * @csspart canvas - The picture.
 * @csspart toolbar - The toolbar of `controls`.
 * @csspart readout - The cut's area and the part under the pointer.
 * @csspart balloon - A numbered balloon.
 * @csspart measurement - The text of a measurement that the visitor has made.
 * @csspart steps - The band of steps under the picture.
 * @csspart step-back - Its Back button.
 * @csspart step-next - Its Next button.
 * @csspart step-list - Its list of steps.
 * @csspart progress - The bar that shows while a model loads or a drawing is made.
 * @csspart error - The message of a failure.
 *
 * @cssprop --section-cap-color - Caps, unlit and exact. The default is a tint of each part's colour.
 * @cssprop --section-hatch-color - Hatch lines and filled sections. The default is a deep shade of the cap.
 * @cssprop --section-outline-color - The outline of the cut.
 * @cssprop [--section-outline-width=1.5px] - The outline's width.
 * @cssprop --section-edge-color - Visible edges. The default suits the background.
 * @cssprop [--section-edge-width=1px] - The width of visible and hidden edges.
 * @cssprop --section-hidden-edge-color - Hidden edges. The default is a fainter edge colour.
 * @cssprop [--section-dash-size=7px] - The length of a dash.
 * @cssprop [--section-dash-gap=3px] - The gap between dashes.
 * @cssprop --section-interference-color - Where parts overlap. The default is red.
 * @cssprop --section-annotation-color - Leaders, dimensions and their text. The default suits the background.
 * @cssprop --section-accent-color - Handles, the slider, pressed buttons, the focus ring and the progress bar.
 * @cssprop --section-toolbar-background - The toolbar, its panels, the read-out and messages.
 * @cssprop --section-toolbar-color - Their text and icons.
 * @cssprop --section-fullscreen-background - What lies behind the element in full screen.
 *
 * @fires {CustomEvent<{ totalProgress: number }>} progress - A model is loading, or a drawing or the plan of an exploded view is being made: from 0 to 1.
 * @fires {CustomEvent<{ url: string }>} load - The model has loaded. `url` is `src`, or the name of a file given to `load()`.
 * @fires {CustomEvent<{ code: string, message: string }>} error - The model cannot be shown. `code` is `network`, `format`, `unsupported`, `limit` or `webgl`.
 * @fires {CustomEvent<{ message: string }>} warning - The model shows, but something was skipped or guessed, or an attribute could not be read.
 * @fires {CustomEvent<{ plane: string, cutPath?: string, cutWindow?: string, reveal?: string }>} plane-change - The visitor moved a plane, or changed or left a path or a window. Unless there are steps, the attributes of the cut are already up to date.
 * @fires {CustomEvent<{ orbit: string, target: string }>} camera-change - The visitor moved the camera. Gives text for `camera-orbit` and `camera-target`.
 * @fires {CustomEvent<{ index: number, id: string }>} step-change - The visitor or a link changed the step. `index` counts from 0, and the `step` attribute is already up to date.
 * @fires {CustomEvent<null>} view-change - The visitor changed the cut, the camera, the display, `explode` or the parts list. `getView()` gives the result.
 * @fires {CustomEvent<PickResult | null>} part-select - The visitor clicked the view. Gives what `pick()` would.
 * @fires {CustomEvent<{ type: string, value: number, attributes: Record<string, string> }>} measure - The visitor finished a measurement. `value` is in file units, and `attributes` make the same `<section-dimension>`.
 */
export class SectionViewer extends ViewerAttributes {
  readonly #viewer = new Viewer(this);

  /** Null until the model has loaded, and then `{ triangles, bounds: { min, max }, units, parts: [{ id, name }] }`. */
  get model(): ModelInfo | null {
    return this.#viewer.modelView?.info ?? null;
  }

  /**
   * Resolves once the model is loaded and a full-quality frame for the present attributes is drawn, with the
   * camera at rest, so it waits for the element to be in a page. Rejects, with the `code` and `message` of the `error` event, if the model cannot be shown.
   */
  async settled(): Promise<void> {
    await this.#viewer.waiters.settled();
  }

  /**
   * Shows a file, its bytes, or a model with its side files, in place of `src`. The promise is that of `settled()`,
   * but outside a page it resolves as soon as the model is read.
   */
  load(source: Blob | ArrayBuffer | ArrayBufferView | readonly File[] | FileList): Promise<void> {
    this.removeAttribute('src');
    this.src = '';
    // A file input empties its list when it is reset.
    const held = source instanceof FileList || Array.isArray(source) ? [...source] : source;
    this.#viewer.loader.request(held, held instanceof File ? held.name : '');
    return quietly(this.isConnected ? this.settled() : this.#viewer.waiters.ready().then(() => {}));
  }

  /** Where a point of the model is drawn, in CSS pixels from the element's top left corner. NaN without a model. */
  project(point: ArrayLike<number>): { x: number; y: number } {
    const { x, y } = this.#viewer.measuredView?.project(point) ?? { x: NaN, y: NaN };
    return { x: x + this.clientLeft, y: y + this.clientTop };
  }

  /** What is seen at that place, never something cut away: null, or `{ part: { id, name }, point, normal, onCap }`. In an exploded view, `point` is where the part is assembled. */
  async pick(x: number, y: number): Promise<PickResult | null> {
    const [analysis] = await Promise.all([this.#viewer.code.analysis.load(), this.#viewer.loadCuttingCode()]);
    const modelView = await this.#viewer.waiters.ready();
    return modelView?.pick({ x: x - this.clientLeft, y: y - this.clientTop }, analysis) ?? null;
  }

  /** Turns to face that plane's cap, with `u` to the right and the whole model in frame. */
  lookAtSection(index: number = 0): void {
    this.#viewer.lookAtSection(index);
  }

  /** The view as the visitor has left it: `{ attributes, parts: [{ id, name, hide, uncut }] }`. The camera's distance is a percentage, which suits a viewer of any shape. Null without a model. */
  getView(): ViewState | null {
    return this.#viewer.view();
  }

  /** Forgets what the visitor has done that no attribute holds: choices in the parts list, the selected part, measurements, and changes to a step. */
  discardChanges(): void {
    this.#viewer.discardChanges();
  }

  /** Measures the cut: one section for each plane, each leg of a path, or a window's floor and each wall, limited by the other planes as shown. `{ step }` measures that step. */
  async getSection(options: Pick<DrawingOptions, 'step'> = {}): Promise<Section[]> {
    const { code, waiters } = this.#viewer;
    const [sections] = await Promise.all([code.sections.load(), this.#viewer.loadCuttingCode()]);
    const modelView = await waiters.ready();
    if (!modelView || options?.step === undefined) return modelView?.sections(sections) ?? [];
    return modelView.sections(sections, modelView.resolve(this.#shownBy(options.step)));
  }

  /** How far `explode` has moved each part, in the file's coordinates: `[{ id, offset: [x, y, z] }]`. `{ step }` gives those of that step. */
  async getOffsets(options: Pick<DrawingOptions, 'step'> = {}): Promise<PartOffset[]> {
    const { code, waiters, steps, explode } = this.#viewer;
    const [{ offsetsOf }] = await Promise.all([code.explode.load(), waiters.ready()]);
    const { player } = steps;
    const step = options?.step;
    const modelView = await explode.ready(waiters, () =>
      step !== undefined
        ? [this.#shownBy(step)]
        : [player.goal(), ...(player.isBetween ? player.steps : []).map((each) => player.shownBy(each))],
    );
    if (!modelView) return [];
    return offsetsOf(step === undefined ? modelView.atRest() : modelView.resolve(this.#shownBy(step)));
  }

  #shownBy(step: unknown): Shown {
    const { player } = this.#viewer.steps;
    return player.shownBy(
      player.steps[
        stepIndexOf(
          step,
          player.steps.map(({ id }) => id),
        )
      ],
    );
  }

  /** A picture of the view: `{ type, width, height }`, up to 8192 pixels a side. Lines scale with the picture. */
  async toBlob(options: PictureOptions = {}): Promise<Blob> {
    return this.#viewer.picture(options);
  }

  /** The section as an SVG drawing: `{ step, view, index, scale, beyond, hiddenLines, arcs }`. */
  async toSVG(options: DrawingOptions = {}): Promise<string> {
    return this.#viewer.drawing('svg', options) as Promise<string>;
  }

  /** The same drawing as DXF. */
  async toDXF(options: DrawingOptions = {}): Promise<string> {
    return this.#viewer.drawing('dxf', options) as Promise<string>;
  }

  /** A drawing sheet as PDF, A3 unless `sheet` names another. With steps, a page for each. It takes the same options, and `font`. */
  async toPDF(options: PdfOptions = {}): Promise<Blob> {
    return this.#viewer.drawing('pdf', options) as Promise<Blob>;
  }

  /** @internal */
  override requestUpdate(name?: PropertyKey, old?: unknown, options?: PropertyDeclaration): void {
    super.requestUpdate(name, old, options);
    // The base class sets its defaults before this class's fields exist.
    if (typeof name === 'string' && #viewer in this) this.#viewer.propertyChanged(name, old);
  }

  /** @internal */
  [childChanged](): void {
    this.requestUpdate();
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    this.#viewer.connected();
    this.requestUpdate();
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // An element that is only being moved is back by then, and keeps its context.
    queueMicrotask(() => this.isConnected || this.#viewer.disconnected());
  }

  /** @internal */
  adoptedCallback(): void {
    if (this.shadowRoot) applyStyles(this.shadowRoot);
    // The observers belong to the old window.
    this.#viewer.disconnected();
  }

  protected override createRenderRoot(): ShadowRoot {
    const root = this.attachShadow({ mode: 'open', delegatesFocus: true });
    applyStyles(root, { element: [styles, slottedAnnotations, stepStyles, probeStyles] });
    return root;
  }

  protected override render(): TemplateResult {
    return this.#viewer.render();
  }

  protected override updated(): void {
    this.#viewer.rendered(this.shadowRoot!);
  }
}

export interface SectionViewer {
  addEventListener<Type extends keyof SectionViewerEventMap>(
    type: Type,
    listener: Listener<Type>,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<Type extends keyof SectionViewerEventMap>(
    type: Type,
    listener: Listener<Type>,
    options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | EventListenerOptions,
  ): void;
}
