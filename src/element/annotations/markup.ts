/** Reads the page's labels and dimensions, and warns once of each that cannot be used. */
import type { DimensionSpec, LabelSpec } from '../../annotations/annotation.js';
import { dimensionOf, missingPoints } from '../../figure/figure.js';
import { lineOf } from '../../markup/shown-text.js';
import type { Model } from '../../model/model.js';
import { partsMatching } from '../../section/part-style.js';
import type { SectionDimension } from '../children/section-dimension.js';
import type { SectionLabel } from '../children/section-label.js';
import { childrenOf, readValues } from '../children/viewer-child.js';
import { treeOf } from '../export/tree-of.js';
import { linesOf } from './label-text.js';

export function labelSpecOf(label: SectionLabel): LabelSpec {
  const leftOut: string[] = [];
  const text = linesOf(label, (tag) => leftOut.push(tag));
  return { at: label[readValues](() => {}).values.at, match: label.match ?? undefined, text, leftOut };
}

export class Markup {
  private readonly complaints = new WeakMap<Element, string>();
  private readonly matches = new Map<string, number[]>();

  constructor(
    /** The viewer, and any step. */
    private readonly holders: () => Element[],
    private readonly model: Model,
    private readonly warn: (message: string) => void,
  ) {}

  /** A label with neither parts nor a point cannot show. */
  labels(): { element: SectionLabel; at: LabelSpec['at']; parts: number[] }[] {
    return this.children<SectionLabel>('section-label').map((element) => {
      const { at } = element[readValues](this.warn).values;
      const match = String(element.match ?? '');
      if (!at && match && !this.matches.has(match)) this.matches.set(match, partsMatching(this.model, match));
      const parts = (!at && this.matches.get(match)) || [];
      // An attribute that cannot be read has had its own warning.
      const fault = match
        ? `match="${match.slice(0, 200)}" names no part of this model.`
        : element.at
          ? ''
          : 'needs match or at.';
      this.complain(element, at || parts.length ? '' : fault);
      return { element, at, parts };
    });
  }

  /** The spec is null where it cannot be measured. */
  dimensions(): { element: SectionDimension; spec: DimensionSpec | null }[] {
    return this.children<SectionDimension>('section-dimension').map((element) => {
      const { values } = element[readValues](this.warn);
      // A type that cannot be read has had its own warning.
      const known = [values.type, ''].includes(
        String(element.type ?? '')
          .trim()
          .toLowerCase(),
      );
      const missing = missingPoints(values);
      const absent = missing.filter((name) => !element[name]);
      this.complain(
        element,
        known && absent.length ? `of type ${values.type} needs ${absent.join(' and ')}.` : '',
      );
      return {
        element,
        spec: missing.length ? null : dimensionOf(values, lineOf(treeOf(element.childNodes))),
      };
    });
  }

  private children<Child>(tag: string): Child[] {
    return this.holders().flatMap((holder) => childrenOf<Child>(holder, tag));
  }

  private complain(element: Element, fault: string): void {
    if (fault && this.complaints.get(element) !== fault) this.warn(`<${element.localName}> ${fault}`);
    this.complaints.set(element, fault);
  }
}
