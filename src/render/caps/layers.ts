import { BoxTree } from '../../math/box-tree.js';
import { rectsOverlap, rectToBox } from '../../math/rect.js';
import type { Vec4 } from '../../math/vector.js';

/**
 * Sorts items into layers within which no two boxes overlap, so that a layer can share one stencil count.
 * An item lands above every earlier one that it overlaps, so the order of painting holds as the plane moves.
 */
export function layersOf<T extends { box: Vec4 }>(items: T[]): T[][] {
  if (!items.length) return [];
  const tree = new BoxTree(items.length, (index) => rectToBox(items[index].box));
  const levels = new Int32Array(items.length);
  const layers: T[][] = [];
  items.forEach((item, index) => {
    tree.search(rectToBox(item.box), (other) => {
      if (other < index && levels[other] >= levels[index] && rectsOverlap(item.box, items[other].box))
        levels[index] = levels[other] + 1;
    });
    (layers[levels[index]] ??= []).push(item);
  });
  return layers;
}
