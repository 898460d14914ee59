/** What counts for a picture: the parts that show, without stray fragments. */
import { boundsAround, type Bounds } from '../math/box.js';
import type { Model, Part } from '../model/model.js';
import type { PartStyle } from './part-style.js';

export interface Focus {
  /** Never empty: where nothing shows, the hidden parts count. */
  parts: Part[];
  bounds: Bounds;
  /** The largest of the parts' own. */
  tolerance: number;
}

const known = new WeakMap<PartStyle[], { all: Part[]; focus: Focus }>();

/** The same object for the same list of styles, which must not change. */
export function focusOf({ parts: all }: Model, styles: PartStyle[]): Focus {
  const last = known.get(styles);
  if (last?.all === all) return last.focus;
  const shown = all.filter(({ id, focus }) => focus && !styles[id]?.hide);
  const parts = shown.length ? shown : all.filter(({ focus }) => focus);
  const focus = {
    parts,
    bounds: boundsAround(parts.map((part) => part.focus!)),
    tolerance: parts.reduce((most, part) => Math.max(most, part.tolerance), 0),
  };
  known.set(styles, { all, focus });
  return focus;
}
