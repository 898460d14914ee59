import type { Vec4 } from '../../math/vector.js';

/**
 * Sorts items into layers within which no two boxes overlap, so that a layer can share one stencil count.
 * An item lands above every earlier one that it overlaps, so the order of painting holds as the plane moves.
 */
export function layersOf<T extends { box: Vec4 }>(items: T[]): T[][] {
  let left = Infinity;
  let right = -Infinity;
  for (const { box } of items) {
    left = Math.min(left, box[0]);
    right = Math.max(right, box[2]);
  }
  const strips = Array.from({ length: Math.ceil(Math.sqrt(items.length)) + 1 }, (): number[] => []);
  const perUnit = (strips.length - 1) / (right - left || 1);
  const boxes = new Float64Array(4 * items.length);
  const levels = new Int32Array(items.length);
  const layers: T[][] = [];
  items.forEach((item, index) => {
    const [minU, minV, maxU, maxV] = item.box;
    boxes.set(item.box, 4 * index);
    let level = 0;
    for (let strip = Math.floor((minU - left) * perUnit); strip <= (maxU - left) * perUnit; strip++) {
      for (const other of strips[strip]) {
        const at = 4 * other;
        if (boxes[at + 1] < maxV && minV < boxes[at + 3] && boxes[at] < maxU && minU < boxes[at + 2]) {
          level = Math.max(level, levels[other] + 1);
        }
      }
      strips[strip].push(index);
    }
    levels[index] = level;
    (layers[level] ??= []).push(item);
  });
  return layers;
}
