/** The drafting rule for bolts, shafts, pins and balls: they are not sectioned along their length. */
import { dot } from '../math/vector.js';
import type { Model } from '../model/model.js';
import { symmetryAxisOf } from '../model/shape/symmetry-axis.js';
import type { Cutting } from './cut.js';
import type { PartStyle } from './part-style.js';
import type { Slicer } from './slice/slicer.js';

/** A plane within 30° of an axis runs along it. */
const ALONG_SINE = 0.5;

/** By the styles as given: those that leave only the fasteners to cut, and the last outcome. */
const known = new WeakMap<PartStyle[], { probe: PartStyle[]; key: string; styles: PartStyle[] }>();

/**
 * Makes `uncut` each fastener that caps meet only lengthwise. Any other is cut as usual, and so is gone where all of
 * it is removed. The styles stay the same object until one of them changes.
 */
export function withFasteners(model: Model, cutting: Cutting, slicer: Slicer): Cutting {
  const { styles, planes } = cutting;
  if (!styles.some(({ fastener }) => fastener)) return cutting;
  const last = known.get(styles) ?? {
    probe: styles.map((style) => (style.fastener ? { ...style, ghost: false } : { hide: true })),
    key: '',
    styles,
  };
  known.set(styles, last);
  const lengthwise = new Map<number, boolean>();
  planes.forEach((plane, index) => {
    for (const { part: id } of slicer.cut({ ...cutting, styles: last.probe }, index).parts) {
      const part = model.parts[id];
      const axis = symmetryAxisOf(model.shapes[part.shape], part);
      lengthwise.set(id, lengthwise.get(id) !== false && !(axis && Math.abs(dot(axis, plane)) > ALONG_SINE));
    }
  });
  const key = [...lengthwise.keys()].filter((id) => lengthwise.get(id)).join();
  if (key !== last.key) {
    last.key = key;
    last.styles = styles.map((style, id) => (lengthwise.get(id) ? { ...style, uncut: true } : style));
  }
  return { ...cutting, styles: last.styles };
}
