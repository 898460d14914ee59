/** Labels, balloons and dimensions over the picture. This loads on demand. */
import type { Annotations, DimensionSpec, Measurement } from '../../annotations/annotation.js';
import { middleOfBox } from '../../annotations/layout/geometry.js';
import { Page } from '../../annotations/layout/page.js';
import type { PlacedDimension } from '../../annotations/layout/place-dimensions.js';
import { placeLabels, type PlacedLabel } from '../../annotations/layout/place-labels.js';
import { measureDimension } from '../../annotations/measure-dimension.js';
import { finished, runInTasks, type Steps } from '../../math/steps.js';
import { LastInputs } from '../../math/last-inputs.js';
import type { Vec4 } from '../../math/vector.js';
import { findItems } from '../../model/parts/like-parts.js';
import type { Theme } from '../../render/frame.js';
import type { Settings } from '../../figure/settings.js';
import type { ViewerAttributes } from '../attributes/viewer-attributes.js';
import type { PageTransform } from '../canvas/page-transform.js';
import type { Size } from '../canvas/viewport-observer.js';
import { measuredValues } from '../children/section-dimension.js';
import type { SectionLabel } from '../children/section-label.js';
import { childChanges, holdersOf } from '../children/viewer-child.js';
import type { ModelView } from '../state/model-view.js';
import { cssText } from '../styles/css-color.js';
import { applyStyles } from '../styles/style-sheets.js';
import { Formatter } from '../text/formatter.js';
import { Balloons, type Label } from './balloons.js';
import { TextBox } from './boxes.js';
import { LeaderEnds, pointOf, priorityOf, type Sight } from './leader-ends.js';
import { marksOf } from './marks.js';
import { labelSpecOf, Markup } from './markup.js';
import { paintBox } from './paint-box.js';
import { markPale } from './paper-colors.js';
import { ScreenDimensions, type Purpose } from './screen-dimensions.js';
import { clearOf, controlBoxesIn, ModelOutline, NO_CONTROLS, pageSetupOf, sightOf } from './screen-page.js';
import { styles } from './styles.js';

export interface AnnotationHost {
  element: ViewerAttributes;
  settings: Settings;
  transform: PageTransform;
  /** The step whose children show too. */
  step(): Element | null;
  isFadedOut(): boolean;
  theme(): Theme;
  warn(message: string): void;
  /** Asks for a frame, after which `update` is called. */
  invalidate(): void;
}

interface Placement {
  boxes: Map<TextBox, Vec4 | null>;
  /** The data of each path. */
  paths: string[];
}

/** The annotations of one model. */
export class AnnotationLayer {
  private readonly holder: HTMLElement;
  private readonly paths: SVGPathElement[];
  private readonly markup: Markup;
  private readonly ends = new LeaderEnds();
  private readonly outline = new ModelOutline();
  private readonly watchers: [MutationObserver, ResizeObserver];
  private labels = new Map<Element, Label>();
  private readonly dimensions: ScreenDimensions;
  private readonly balloons: Balloons;
  private controls = NO_CONTROLS;
  private language?: string;
  private markupRead = '';
  /** As they were when the markup was last read. */
  private readonly readAt = new LastInputs();
  /** Aborted by any change, until the next rest. */
  private search = new AbortController();
  private finished = Promise.resolve(false);
  /** What the screen shows, while a layout for paper stands in its place. */
  private putAside: Placement | null = null;

  constructor(
    private readonly host: AnnotationHost,
    readonly modelView: ModelView,
  ) {
    const root = host.element.shadowRoot!;
    applyStyles(root, { annotations: [styles] });
    this.holder = root.querySelector('.annotations')!;
    this.dimensions = new ScreenDimensions(this.holder);
    this.balloons = new Balloons(this.holder);
    const create = <Tag extends 'svg' | 'path'>(tag: Tag): SVGElementTagNameMap[Tag] =>
      document.createElementNS('http://www.w3.org/2000/svg', tag);
    this.paths = ['halo', 'lines', 'ends'].map((name) => {
      const path = create('path');
      path.classList.add(name);
      return path;
    });
    const svg = this.holder.appendChild(create('svg'));
    svg.setAttribute('aria-hidden', 'true');
    svg.append(...this.paths);
    this.markup = new Markup(() => holdersOf(host.element, host.step()), modelView.cut.model, host.warn);
    this.watchers = [
      new MutationObserver(() => this.readMarkup()),
      new ResizeObserver((entries) => this.resized(entries)),
    ];
    this.watchers[0].observe(host.element, { subtree: true, childList: true, characterData: true });
    this.read();
  }

  /** Takes in the page's children and `balloons`, and asks for a frame if they have changed. It is called for every frame. */
  read(): void {
    const { balloons } = this.host.settings;
    const same = !this.readAt.changed([childChanges(), balloons, this.host.step()]);
    if (this.watchers[0].takeRecords().length || !same) this.readMarkup();
  }

  private readMarkup(): void {
    const { markup, host } = this;
    const [labels, dimensions] = [markup.labels(), markup.dimensions()];
    const asText = JSON.stringify([
      labels.map(({ at, parts }) => [at, parts.length, parts[0], parts.at(-1)]),
      dimensions.map(({ spec }) => spec),
      host.settings.balloons,
    ]);
    const same =
      labels.every(({ element }) => this.labels.has(element)) &&
      dimensions.every(({ element }) => this.dimensions.ofPage.has(element));
    if (same && asText === this.markupRead) return;
    this.markupRead = asText;
    this.search.abort();
    const before = new Map<Element, { box: TextBox }>([...this.labels, ...this.dimensions.ofPage]);
    const boxOf = (element: HTMLElement): TextBox => {
      const known = before.get(element)?.box;
      before.delete(element);
      if (!known) this.watchers[1].observe(element);
      return known ?? new TextBox(element);
    };
    this.labels = new Map(
      labels.map(({ element, ...target }) => [
        element,
        { ...target, box: boxOf(element), anchor: null, shows: false },
      ]),
    );
    this.dimensions.ofPage = new Map(
      dimensions.map(({ element, spec }) => [element, { spec, box: boxOf(element) }]),
    );
    for (const { box } of before.values()) this.release(box);
    if (!host.settings.balloons) this.balloons.clear();
    host.invalidate();
  }

  /** For each frame that is drawn. It looks for nothing new. */
  update(): void {
    this.search.abort();
    const sight = sightOf(this.modelView, this.host.settings);
    this.ends.follow(this.allLabels(), sight);
    this.show(sight, 'motion');
  }

  /** For a picture at rest. Tells whether it came to the end before the next frame. */
  finish(): Promise<boolean> {
    const { language } = this.formatter();
    // A change of `lang` asks for no frame.
    if (language !== this.language) this.search.abort();
    this.language = language;
    if (this.search.signal.aborted)
      this.finished = runInTasks(this.lookAround((this.search = new AbortController()).signal));
    return this.finished;
  }

  /** The same, within this task. */
  finishNow(): void {
    this.read();
    this.search.abort();
    this.finished = Promise.resolve(finished(this.lookAround((this.search = new AbortController()).signal)));
  }

  private *lookAround(signal: AbortSignal): Steps<boolean> {
    if (this.host.settings.balloons) yield* findItems(this.modelView.cut.model);
    if (signal.aborted) return false;
    const sight = sightOf(this.modelView, this.host.settings);
    const balloons = this.host.settings.balloons ? this.balloons.candidates(sight) : [];
    const isClear = clearOf(
      controlBoxesIn(this.host.element.shadowRoot!, this.host.transform),
      this.modelView.size(),
    );
    for (
      const steps = this.ends.search([...this.labels.values(), ...balloons], sight, isClear);
      !steps.next().done;
    ) {
      yield;
      // The cut's paths last only until the plane moves.
      if (signal.aborted || sight.scene.cutting !== this.modelView.cutting()) {
        if (!signal.aborted) this.search.abort();
        return false;
      }
    }
    this.balloons.choose(balloons, sight, this.formatter());
    for (const box of this.allBoxes()) box.remeasure();
    this.holder.parentElement!.style.setProperty('--paper', cssText(this.host.theme().backdrop));
    this.outline.update(sight);
    this.controls = controlBoxesIn(this.host.element.shadowRoot!, this.host.transform);
    this.show(sight, 'rest');
    return true;
  }

  /** The visitor's measurements, oldest first. */
  get measurements(): DimensionSpec[] {
    return this.dimensions.measurements;
  }

  /** Gives what it measures now. */
  addMeasurement(spec: DimensionSpec): Measurement | null {
    this.dimensions.add(spec, () => {
      this.holder.parentElement!.querySelector<HTMLElement>('.view')!.focus({ preventScroll: true });
      this.removeMeasurement(spec);
    });
    this.host.invalidate();
    return measureDimension(sightOf(this.modelView, this.host.settings).scene, spec);
  }

  removeMeasurement(spec: DimensionSpec): void {
    this.dimensions.remove(spec);
    this.host.invalidate();
  }

  /** Shows what the measuring tool would make, without drawing the model again. */
  preview(spec: DimensionSpec | null): void {
    this.dimensions.preview(spec);
    this.show(sightOf(this.modelView, this.host.settings), 'motion');
  }

  /** For a drawing, which leaves out what the page's CSS does. */
  specs(): Annotations {
    this.read();
    const isDisplayed = ({ box }: { box: TextBox }): boolean =>
      getComputedStyle(box.element).display !== 'none';
    return {
      labels: [...this.labels.values()]
        .filter((label) => (label.at || label.parts.length) && isDisplayed(label))
        .map(({ box }) => labelSpecOf(box.element as SectionLabel)),
      dimensions: this.dimensions
        .all(false)
        .filter(isDisplayed)
        .flatMap(({ spec }) => spec ?? []),
      balloons: this.host.settings.balloons,
    };
  }

  /** Draws them into a picture of that size, which has no controls to keep clear of. */
  paint(context: CanvasRenderingContext2D, size: Size): void {
    const placed = this.layOut(sightOf(this.modelView, this.host.settings, size), size, 'picture');
    const { lines, ends } = marksOf(placed.dimensions, placed.labels);
    context.save();
    context.scale(size.deviceWidth / size.width, size.deviceHeight / size.height);
    this.paths.forEach((path, index) => {
      const { stroke, strokeOpacity, strokeWidth, fill } = getComputedStyle(path);
      Object.assign(context, {
        strokeStyle: stroke,
        fillStyle: fill,
        globalAlpha: +strokeOpacity,
        lineWidth: parseFloat(strokeWidth),
        lineJoin: 'round',
      });
      if (index < 2) context.stroke(new Path2D(index ? lines : lines + ends));
      else context.fill(new Path2D(ends));
    });
    for (const [{ element }, box] of placed.boxes) paintBox(context, element, box, this.host.transform);
    context.restore();
  }

  /** Lays them out for a printed picture of that size, until `showOnScreen`. `whitened` is for a dark page on white paper. */
  showOnPaper(size: Size, whitened: boolean): void {
    this.putAside ??= {
      boxes: new Map(this.allBoxes().map((box) => [box, box.box])),
      paths: this.paths.map((path) => path.getAttribute('d') ?? ''),
    };
    this.restyle(whitened);
    this.place(this.placementOf(sightOf(this.modelView, this.host.settings, size), size, 'picture'));
  }

  showOnScreen(): void {
    if (!this.putAside) return;
    this.restyle(false);
    this.place(this.putAside);
    this.putAside = null;
  }

  close(): void {
    this.showOnScreen();
    this.search.abort();
    for (const watcher of this.watchers) watcher.disconnect();
    for (const { box } of [...this.labels.values(), ...this.dimensions.ofPage.values()]) this.release(box);
    this.holder.replaceChildren();
  }

  private allLabels(): Label[] {
    return [...this.labels.values(), ...this.balloons.all()];
  }

  private allBoxes(): TextBox[] {
    return [...this.allLabels(), ...this.dimensions.all()].map(({ box }) => box);
  }

  private restyle(whitened: boolean): void {
    const boxes = this.allBoxes();
    markPale([this.paths[1], ...boxes.map(({ element }) => element)], whitened);
    for (const box of boxes) box.remeasure();
  }

  private formatter(): Formatter {
    return new Formatter(this.host.element, this.host.settings.words, this.modelView.displayUnits);
  }

  private release(box: TextBox): void {
    this.watchers[1].unobserve(box.element);
    measuredValues.delete(box.element);
    box.place(null);
  }

  /** A font or an image has arrived, or the page has restyled a label. */
  private resized(entries: ResizeObserverEntry[]): void {
    for (const { target } of entries) {
      const box = (this.labels.get(target) ?? this.dimensions.ofPage.get(target))?.box;
      const before = box?.size.join();
      box?.remeasure();
      if (box?.size.join() !== before) this.host.invalidate();
    }
  }

  private layOut(
    sight: Sight,
    size: Size,
    purpose: Purpose,
  ): { dimensions: PlacedDimension[]; labels: (PlacedLabel | null)[]; boxes: Map<TextBox, Vec4> } {
    const { panels, all: reserved } = purpose === 'picture' ? NO_CONTROLS : this.controls;
    const page = new Page(pageSetupOf(sight, this.outline.points(sight), size, reserved));
    // The places on the screen are of no use in a picture of another shape.
    const screen = this.modelView.size();
    const afresh = Math.abs(size.width - screen.width) + Math.abs(size.height - screen.height) > 2;
    const dimensions = this.dimensions.place(page, purpose, afresh);
    const boxes = new Map([...dimensions].map(([text, { box }]) => [text, box]));
    const requests = this.allLabels().flatMap((label) => {
      const [point, { box, round }] = [pointOf(label, sight), label];
      const anchor = point && page.setup.project(point);
      if (!anchor || box.size[0] < 1 || !page.holds([...anchor, ...anchor], panels)) return [];
      // A label follows its leader to another part.
      const stays = !afresh && box.part === label.anchor?.part;
      const previous = stays && box.box ? middleOfBox(box.box) : undefined;
      if (purpose !== 'picture') box.part = label.anchor?.part;
      return { box, anchor, round, previous, size: box.size, priority: priorityOf(label, sight) };
    });
    const labels = placeLabels(page, requests, purpose !== 'rest');
    labels.forEach((placed, i) => placed && boxes.set(requests[i].box, placed.box));
    return { dimensions: [...dimensions.values()], labels, boxes };
  }

  private show(sight: Sight, purpose: Purpose): void {
    this.dimensions.measure(sight.scene, () => this.formatter(), purpose === 'rest');
    if (this.putAside) return;
    if (!this.host.isFadedOut()) return this.place(this.placementOf(sight, this.modelView.size(), purpose));
    // What is measured on the way between two cuts is of neither step.
    for (const element of this.dimensions.ofPage.keys()) measuredValues.delete(element);
    this.place({ boxes: new Map(), paths: ['', '', ''] });
  }

  private placementOf(sight: Sight, size: Size, purpose: Purpose): Placement {
    const { dimensions, labels, boxes } = this.layOut(sight, size, purpose);
    const { lines, ends } = marksOf(dimensions, labels);
    return { boxes, paths: [lines + ends, lines, ends] };
  }

  private place({ boxes, paths }: Placement): void {
    for (const box of this.allBoxes()) box.place(boxes.get(box) ?? null);
    paths.forEach((data, index) => this.paths[index].setAttribute('d', data));
  }
}
