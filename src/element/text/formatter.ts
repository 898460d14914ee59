/** Numbers, names and the description of the cut, in the page's words and language. */
import type { NumberStyle } from '../../annotations/dimension-text.js';
import type { DisplayUnits } from '../../model/units.js';
import type { Bounds } from '../../math/box.js';
import type { PlaneCut } from '../../section/cut.js';
import type { PlaneSpace } from '../../figure/plane-space.js';
import { decimalsFor, trackOf } from '../input/plane-edits.js';
import { filled, unitNameOf, withUnits, wordFor, type Words } from '../../figure/words.js';

export function languageOf(element: Element | undefined): string | undefined {
  if (!element) return undefined;
  const tag = element.closest('[lang]')?.getAttribute('lang');
  if (!tag) return languageOf((element.getRootNode() as ShadowRoot).host);
  try {
    return Intl.getCanonicalLocales(tag)[0];
  } catch {
    return undefined;
  }
}

export class Formatter {
  readonly language: string | undefined;

  constructor(
    host: Element,
    readonly words: Words,
    readonly display: DisplayUnits,
  ) {
    this.language = languageOf(host);
  }

  get unitName(): string {
    return unitNameOf(this.words, this.display);
  }

  get numberStyle(): NumberStyle {
    return {
      ...this.display,
      language: this.language,
      withUnits: (value) => this.withUnits(this.words.length, value),
    };
  }

  axis(axis: number): string {
    return wordFor(this.words, 'axis', 'xyz'[axis]);
  }

  /** Without grouping, so that it can be edited. */
  coordinate(value: number, bounds: Bounds): string {
    const maximumFractionDigits = decimalsFor(bounds, 3e-4 * this.display.factor);
    const rounded = +(value * this.display.factor).toFixed(maximumFractionDigits) + 0;
    return rounded.toLocaleString(this.language, {
      maximumFractionDigits,
      useGrouping: false,
      numberingSystem: 'latn',
    });
  }

  length(value: number, bounds: Bounds): string {
    return this.withUnits(this.words.length, this.coordinate(value, bounds));
  }

  area(inFileUnits: number): string {
    const value = inFileUnits * this.display.factor ** 2;
    const digits = value < 1e3 ? { maximumSignificantDigits: 4 } : { maximumFractionDigits: 0 };
    return this.withUnits(this.words.area, value.toLocaleString(this.language, digits));
  }

  partName(name: string): string {
    const number = /^Part (\d+)$/.exec(name)?.[1];
    return number ? filled(this.words.unnamedPart, { number }) : name;
  }

  describe({ specs, path, window, bounds, focus }: PlaneSpace, cuts: PlaneCut[]): string {
    const { words } = this;
    const count = new Set(cuts.flatMap((cut) => cut.parts.map(({ part }) => part))).size;
    if (path) return filled(words.cutAlongPath, { legs: cuts.length, count });
    if (window) return filled(words.cutByWindow, { count });
    if (specs.length === 0) return words.uncutModel;
    const places = specs.map((spec) => {
      const track = trackOf(spec, bounds);
      const place = this.length(track.place, focus);
      return track.axis === null
        ? filled(words.tiltedPlace, { place })
        : filled(words.axisPlace, { axis: this.axis(track.axis), place });
    });
    return filled(words.cutAt, { places: places.join('; '), count });
  }

  private withUnits(template: string, value: string): string {
    return withUnits(this.words, this.display, template, value);
  }
}
