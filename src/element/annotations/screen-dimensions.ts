/** The dimensions over the picture: the page's, the visitor's, and the one that the measuring tool is about to make. */
import type { DimensionSpec, Measurement } from '../../annotations/annotation.js';
import { shownMeasurement } from '../../annotations/carriers.js';
import { dimensionText } from '../../annotations/dimension-text.js';
import type { Page } from '../../annotations/layout/page.js';
import {
  placeDimensions,
  type DimensionRequest,
  type PlacedDimension,
} from '../../annotations/layout/place-dimensions.js';
import { measureDimension } from '../../annotations/measure-dimension.js';
import type { CutModel } from '../../annotations/part-map.js';
import { measuredValues } from '../children/section-dimension.js';
import type { Formatter } from '../text/formatter.js';
import { filled } from '../../figure/words.js';
import { ownBox, type TextBox } from './boxes.js';

export interface Dimension {
  box: TextBox;
  spec: DimensionSpec | null;
  measurement?: Measurement | null;
  /** The same where it is drawn, which in an exploded view may be nowhere. */
  shown?: Measurement | null;
  /** The cuts that it was measured on. */
  measuredOn?: object;
  /** Its shape on the screen. Null where it had no room, and undefined where it has not been placed. */
  choice?: number | null;
}

/** A layout is for the screen in motion, for the screen at rest, or for a saved picture. */
export type Purpose = 'motion' | 'rest' | 'picture';

function searchesFor(purpose: Purpose, wasPlaced: boolean, isDue: boolean): DimensionRequest['searches'] {
  if (purpose === 'rest' || !wasPlaced) return 'for plainer';
  return purpose === 'picture' || isDue ? 'on fault' : 'if lost';
}

export class ScreenDimensions {
  ofPage = new Map<Element, Dimension>();
  private readonly ofVisitor = new Map<DimensionSpec, Dimension>();
  private draft: Dimension | null = null;
  private turn = 0;

  constructor(private readonly holder: HTMLElement) {}

  /** Oldest first. */
  get measurements(): DimensionSpec[] {
    return [...this.ofVisitor.keys()];
  }

  all(withDraft = true): Dimension[] {
    const draft = withDraft && this.draft ? [this.draft] : [];
    return [...this.ofPage.values(), ...this.ofVisitor.values(), ...draft];
  }

  add(spec: DimensionSpec, onRemove: () => void): void {
    const box = ownBox(this.holder, 'measurement');
    const button = Object.assign(document.createElement('button'), { type: 'button', textContent: '×' });
    button.addEventListener('click', onRemove);
    box.element.append(button);
    this.ofVisitor.set(spec, { spec, box });
  }

  remove(spec: DimensionSpec): void {
    this.ofVisitor.get(spec)?.box.element.remove();
    this.ofVisitor.delete(spec);
  }

  preview(spec: DimensionSpec | null): void {
    if (!spec) this.draft?.box.element.remove();
    this.draft = spec && { spec, box: this.draft?.box ?? ownBox(this.holder, 'measurement') };
  }

  /** Measures those that the cut may have changed. With `rewrite` all texts are written, as units or words may differ. */
  measure(scene: CutModel, formatter: () => Formatter, rewrite: boolean): void {
    const stale = this.all().filter(({ measuredOn }) => rewrite || measuredOn !== scene.cuts);
    if (stale.length) this.write(stale, scene, formatter());
    for (const dimension of this.all())
      dimension.shown = dimension.measurement && shownMeasurement(scene, dimension.measurement);
  }

  private write(stale: Dimension[], scene: CutModel, { numberStyle, words }: Formatter): void {
    for (const dimension of stale) {
      const { spec, box } = dimension;
      if (dimension.measuredOn !== scene.cuts) dimension.measurement = spec && measureDimension(scene, spec);
      dimension.measuredOn = scene.cuts;
      const { measurement } = dimension;
      if (!measurement) {
        measuredValues.delete(box.element);
        continue;
      }
      measuredValues.set(box.element, measurement.value);
      const text = dimensionText(measurement, spec!.text, numberStyle);
      box.setText(text);
      box.element
        .querySelector(':scope.measurement > button')
        ?.setAttribute('aria-label', filled(words.removeMeasurement, { value: text }));
    }
  }

  /** In motion they take turns to look for a better shape. */
  place(page: Page, purpose: Purpose, afresh: boolean): Map<TextBox, PlacedDimension> {
    const shown = this.all(purpose !== 'picture').filter(({ shown, box }) => shown && box.size[0] > 1);
    const due = this.turn++ % shown.length;
    const placed = placeDimensions(
      page,
      shown.map(({ shown: measurement, box, choice }, i) => ({
        measurement: measurement!,
        size: box.size,
        previous: afresh ? undefined : (choice ?? undefined),
        searches: searchesFor(purpose, choice !== undefined, i === due),
      })),
    );
    if (purpose !== 'picture')
      shown.forEach((dimension, i) => (dimension.choice = placed[i]?.choice ?? null));
    return new Map(shown.flatMap(({ box }, i) => (placed[i] ? [[box, placed[i]]] : [])));
  }
}
