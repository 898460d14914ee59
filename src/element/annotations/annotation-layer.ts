/** Labels, balloons and dimensions over the picture. This loads on demand. */
import type { Annotations, DimensionSpec, Measurement } from '../../annotations/annotation.js';
import { dimensionText } from '../../annotations/dimension-text.js';
import { middleOfBox, Page, type Point2 } from '../../annotations/layout/page.js';
import { placeDimensions, type PlacedDimension } from '../../annotations/layout/place-dimensions.js';
import { placeLabels, type PlacedLabel } from '../../annotations/layout/place-labels.js';
import { measureDimension } from '../../annotations/measure-dimension.js';
import { yielder } from '../../loading/yielding.js';
import type { Vec4 } from '../../math/vector.js';
import { itemsOf } from '../../model/parts/like-parts.js';
import type { Theme } from '../../render/frame.js';
import type { Settings } from '../attributes/settings.js';
import type { ViewerAttributes } from '../attributes/viewer-attributes.js';
import type { PageTransform } from '../canvas/page-transform.js';
import type { Size } from '../canvas/viewport-observer.js';
import { measuredValues } from '../children/section-dimension.js';
import type { SectionLabel } from '../children/section-label.js';
import type { ModelView } from '../state/model-view.js';
import { cssText } from '../styles/css-color.js';
import { applyStyles } from '../styles/style-sheets.js';
import { Formatter } from '../text/formatter.js';
import { filled } from '../text/words.js';
import { ownBox, TextBox } from './boxes.js';
import { LeaderEnds, pointOf, priorityOf, type Sight, type Target } from './leader-ends.js';
import { marksOf } from './marks.js';
import { labelSpecOf, Markup } from './markup.js';
import { paintBox } from './paint-box.js';
import { ModelOutline, pageSetupOf, reservedIn, sightOf } from './screen-page.js';
import { styles } from './styles.js';

export interface AnnotationHost {
  element: ViewerAttributes;
  settings: Settings;
  transform: PageTransform;
  theme(): Theme;
  warn(message: string): void;
  /** Asks for a frame, after which `update` is called. */
  invalidate(): void;
}

interface Label extends Target {
  box: TextBox;
  round?: boolean;
}

interface Dimension {
  box: TextBox;
  spec: DimensionSpec | null;
  measurement: Measurement | null;
  /** The cuts that it was measured on. */
  measuredOn?: object;
  choice?: number;
}

/** More would not fit round any picture. */
const MOST_BALLOONS = 150;

/** The annotations of one model. */
export class AnnotationLayer {
  private readonly holder: HTMLElement;
  private readonly paths: SVGPathElement[];
  private readonly markup: Markup;
  private readonly ends = new LeaderEnds();
  private readonly outline = new ModelOutline();
  private readonly watchers: [MutationObserver, ResizeObserver];
  private labels = new Map<Element, Label>();
  private dimensions = new Map<Element, Dimension>();
  private readonly balloons = new Map<number, Label>();
  /** The visitor's own, and then the one that the measuring tool is about to make. */
  private readonly measured = new Map<DimensionSpec, Dimension>();
  private draft: Dimension | null = null;
  private reserved: Vec4[] = [];
  private markupRead = '';
  /** Aborted by any change, until the next rest. */
  private search = new AbortController();
  private finished = Promise.resolve(false);

  constructor(
    private readonly host: AnnotationHost,
    readonly modelView: ModelView,
  ) {
    const root = host.element.shadowRoot!;
    applyStyles(root, { annotations: [styles] });
    this.holder = root.querySelector('.annotations')!;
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
    this.markup = new Markup(host.element, modelView.cut.model, host.warn);
    this.watchers = [
      new MutationObserver(() => this.read()),
      new ResizeObserver((entries) => this.resized(entries)),
    ];
    this.watchers[0].observe(host.element, { subtree: true, childList: true, characterData: true });
    this.read();
  }

  /** Takes in the page's children and `balloons`, and asks for a frame if they have changed. */
  read(): void {
    const { markup, host } = this;
    const [labels, dimensions] = [markup.labels(), markup.dimensions()];
    const asText = JSON.stringify([
      labels.map(({ at, parts }) => [at, parts.length, parts[0], parts.at(-1)]),
      dimensions.map(({ spec }) => spec),
      host.element.balloons,
    ]);
    const same =
      labels.every(({ element }) => this.labels.has(element)) &&
      dimensions.every(({ element }) => this.dimensions.has(element));
    if (same && asText === this.markupRead) return;
    this.markupRead = asText;
    this.search.abort();
    const before = new Map<Element, { box: TextBox }>([...this.labels, ...this.dimensions]);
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
    this.dimensions = new Map(
      dimensions.map(({ element, spec }) => [element, { spec, box: boxOf(element), measurement: null }]),
    );
    for (const { box } of before.values()) this.release(box);
    if (!host.element.balloons) this.dropBalloons(new Set());
    host.invalidate();
  }

  /** For each frame that is drawn. It looks for nothing new. */
  update(): void {
    this.search.abort();
    const sight = sightOf(this.modelView, this.host.settings);
    this.ends.follow(this.allLabels(), sight);
    this.show(sight);
  }

  /** For a picture at rest. Tells whether it came to the end before the next frame. */
  finish(): Promise<boolean> {
    if (this.search.signal.aborted)
      this.finished = this.lookAround((this.search = new AbortController()).signal);
    return this.finished;
  }

  private async lookAround(signal: AbortSignal): Promise<boolean> {
    const pause = yielder(signal);
    const sight = sightOf(this.modelView, this.host.settings);
    const items = this.host.element.balloons ? itemsOf(sight.scene.model) : [];
    const balloons = items.map(
      ({ number, parts }): Target =>
        this.balloons.get(number) ?? { at: undefined, parts, anchor: null, shows: false },
    );
    for (const steps = this.ends.search([...this.labels.values(), ...balloons], sight); !steps.next().done;) {
      await pause().catch(() => null);
      // The cut's paths last only until the plane moves.
      if (signal.aborted || sight.scene.cutting !== this.modelView.cutting()) {
        if (!signal.aborted) this.search.abort();
        return false;
      }
    }
    const seen = items.filter((_, i) => balloons[i].shows);
    const numbers = new Set(
      seen
        .sort((a, b) => priorityOf(balloons[b.number - 1], sight) - priorityOf(balloons[a.number - 1], sight))
        .slice(0, MOST_BALLOONS)
        .map(({ number }) => number),
    );
    this.dropBalloons(numbers);
    for (const { number, name } of items.filter((item) => numbers.has(item.number))) {
      const box =
        this.balloons.get(number)?.box ?? ownBox(this.holder, number > 99 ? 'balloon wide' : 'balloon');
      box.setText(String(number));
      box.element.setAttribute('role', 'img');
      box.element.setAttribute(
        'aria-label',
        filled(this.host.settings.words.balloon, { number, name: this.formatter().partName(name) }),
      );
      // In the order of their numbers, for a screen reader.
      this.holder.append(box.element);
      this.balloons.set(number, { ...balloons[number - 1], box, round: true });
    }
    for (const { box } of [...this.allLabels(), ...this.allDimensions()]) box.remeasure();
    this.holder.parentElement!.style.setProperty('--paper', cssText(this.host.theme().backdrop));
    this.outline.update(sight);
    this.reserved = reservedIn(this.host.element.shadowRoot!, this.host.transform);
    this.show(sight);
    return true;
  }

  /** The visitor's measurements, oldest first. */
  get measurements(): DimensionSpec[] {
    return [...this.measured.keys()];
  }

  /** Gives what it measures now. */
  addMeasurement(spec: DimensionSpec): Measurement | null {
    const box = ownBox(this.holder, 'measurement');
    const remove = Object.assign(document.createElement('button'), { type: 'button', textContent: '×' });
    remove.addEventListener('click', () => {
      this.holder.parentElement!.querySelector<HTMLElement>('.view')!.focus({ preventScroll: true });
      this.removeMeasurement(spec);
    });
    box.element.append(remove);
    this.measured.set(spec, { spec, box, measurement: null });
    this.host.invalidate();
    return measureDimension(sightOf(this.modelView, this.host.settings).scene, spec);
  }

  removeMeasurement(spec: DimensionSpec): void {
    this.measured.get(spec)?.box.element.remove();
    this.measured.delete(spec);
    this.host.invalidate();
  }

  /** Shows what the measuring tool would make, without drawing the model again. */
  preview(spec: DimensionSpec | null): void {
    if (!spec) this.draft?.box.element.remove();
    this.draft = spec && {
      spec,
      box: this.draft?.box ?? ownBox(this.holder, 'measurement'),
      measurement: null,
    };
    this.show(sightOf(this.modelView, this.host.settings));
  }

  /** For a drawing. */
  specs(): Annotations {
    this.read();
    return {
      labels: [...this.labels].flatMap(([element, { at, parts }]) =>
        at || parts.length ? labelSpecOf(element as SectionLabel) : [],
      ),
      dimensions: [...this.dimensions.values(), ...this.measured.values()].flatMap(({ spec }) => spec ?? []),
      balloons: this.host.element.balloons,
    };
  }

  /** Draws them into a picture of that size, which has no controls to keep clear of. */
  paint(context: CanvasRenderingContext2D, size: Size): void {
    const placed = this.layOut(sightOf(this.modelView, this.host.settings, size), size, [], false);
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

  close(): void {
    this.search.abort();
    for (const watcher of this.watchers) watcher.disconnect();
    for (const { box } of [...this.labels.values(), ...this.dimensions.values()]) this.release(box);
    this.holder.replaceChildren();
  }

  private allLabels(): Label[] {
    return [...this.labels.values(), ...this.balloons.values()];
  }

  private allDimensions(withDraft = true): Dimension[] {
    return [
      ...this.dimensions.values(),
      ...this.measured.values(),
      ...(withDraft && this.draft ? [this.draft] : []),
    ];
  }

  private formatter(): Formatter {
    return new Formatter(this.host.element, this.host.settings.words, this.modelView.displayUnits);
  }

  private release(box: TextBox): void {
    this.watchers[1].unobserve(box.element);
    measuredValues.delete(box.element);
    box.place(null);
  }

  private dropBalloons(but: Set<number>): void {
    for (const [number, { box }] of this.balloons)
      if (!but.has(number) && this.balloons.delete(number)) box.element.remove();
  }

  /** A font or an image has arrived, or the page has restyled a label. */
  private resized(entries: ResizeObserverEntry[]): void {
    for (const { target } of entries) {
      const box = (this.labels.get(target) ?? this.dimensions.get(target))?.box;
      const before = box?.size.join();
      box?.remeasure();
      if (box?.size.join() !== before) this.host.invalidate();
    }
  }

  private measure({ scene }: Sight): void {
    const formatter = this.formatter();
    for (const dimension of this.allDimensions()) {
      const { spec, box } = dimension;
      if (dimension.measuredOn !== scene.cuts) dimension.measurement = spec && measureDimension(scene, spec);
      dimension.measuredOn = scene.cuts;
      const { measurement } = dimension;
      if (!measurement) {
        measuredValues.delete(box.element);
        continue;
      }
      measuredValues.set(box.element, measurement.value);
      const text = dimensionText(measurement, spec!.text, formatter.numberStyle);
      box.setText(text);
      box.element
        .querySelector(':scope.measurement > button')
        ?.setAttribute('aria-label', filled(formatter.words.removeMeasurement, { value: text }));
    }
  }

  private layOut(
    sight: Sight,
    size: Size,
    reserved: Vec4[],
    onScreen: boolean,
  ): { dimensions: (PlacedDimension | null)[]; labels: (PlacedLabel | null)[]; boxes: Map<TextBox, Vec4> } {
    const page = new Page(pageSetupOf(sight, this.outline.points(sight), size, reserved));
    const boxes = new Map<TextBox, Vec4>();
    const shown = this.allDimensions(onScreen).filter(
      ({ measurement, box }) => measurement && box.size[0] > 1,
    );
    const dimensions = placeDimensions(
      page,
      shown.map(({ measurement, box, choice }) => ({
        measurement: measurement!,
        size: box.size,
        previous: choice,
      })),
    );
    dimensions.forEach((placed, i) => {
      if (placed) boxes.set(shown[i].box, placed.box);
      if (onScreen) shown[i].choice = placed?.choice;
    });
    const requests = this.allLabels().flatMap((label) => {
      const [point, { box, round }] = [pointOf(label), label];
      const anchor = point && page.setup.project(point);
      if (!anchor || box.size[0] < 1 || !page.holds([...anchor, ...anchor])) return [];
      const previous: Point2 | undefined = box.box ? middleOfBox(box.box) : undefined;
      return { box, anchor, round, previous, size: box.size, priority: priorityOf(label, sight) };
    });
    const labels = placeLabels(page, requests);
    labels.forEach((placed, i) => placed && boxes.set(requests[i].box, placed.box));
    return { dimensions, labels, boxes };
  }

  private show(sight: Sight): void {
    this.measure(sight);
    const { dimensions, labels, boxes } = this.layOut(sight, this.modelView.size(), this.reserved, true);
    for (const { box } of [...this.allLabels(), ...this.allDimensions()]) box.place(boxes.get(box) ?? null);
    const { lines, ends } = marksOf(dimensions, labels);
    [lines + ends, lines, ends].forEach((data, index) => this.paths[index].setAttribute('d', data));
  }
}
