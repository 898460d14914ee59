import { boxDiagonal, emptyBox, growBox } from './box.js';
import { sequence } from './collections/typed-arrays.js';
import { fitBoxes, KEY_RANGE, partition, RECORD_KEYS } from './tree-builder.js';

/** Calls `visit` with each item whose box meets the given one, until it returns true. */
export type BoxSearch = (box: ArrayLike<number>, visit: (item: number) => boolean | void) => void;

/** Big leaves make it quicker to build and slower to search. */
export function indexBoxes(count: number, boxOf: (item: number) => number[], leafSize = 8): BoxSearch {
  const boxes = new Float64Array(6 * count);
  for (let item = 0; item < count; item++) {
    const box = boxOf(item);
    for (let k = 0; k < 6; k++) boxes[6 * item + k] = box[k];
  }
  const boxOfRun = (items: Uint32Array, start: number, end: number): number[] => {
    const box = emptyBox();
    for (let i = start; i < end; i++) {
      const at = 6 * items[i];
      growBox(box, boxes[at], boxes[at + 1], boxes[at + 2]);
      growBox(box, boxes[at + 3], boxes[at + 4], boxes[at + 5]);
    }
    return box;
  };

  // Keyed by both corners, long boxes part company with short ones.
  const all = boxOfRun(sequence(count), 0, count);
  const scale = KEY_RANGE / boxDiagonal(all);
  const keys = new Uint16Array(RECORD_KEYS * count);
  const words = new Uint32Array(keys.buffer);
  for (let item = 0; item < count; item++) {
    for (let k = 0; k < 6; k++) keys[RECORD_KEYS * item + k] = (boxes[6 * item + k] - all[k % 3]) * scale;
    words[4 * item + 3] = item;
  }
  const tree = partition(keys, [0, count], leafSize);
  const { order, ranges, rights } = tree;
  const nodeBoxes = fitBoxes(tree, new Float64Array(6 * rights.length), (start, end) =>
    boxOfRun(order, start, end),
  );

  // No tree is deeper than 60, and no search starts another.
  const stack = new Uint32Array(64);
  return (box, visit) => {
    const [x0, y0, z0, x1, y1, z1] = [box[0], box[1], box[2], box[3], box[4], box[5]];
    const meets = (all: Float64Array, at: number): boolean =>
      all[at] <= x1 &&
      all[at + 3] >= x0 &&
      all[at + 1] <= y1 &&
      all[at + 4] >= y0 &&
      all[at + 2] <= z1 &&
      all[at + 5] >= z0;
    for (let node = 0, depth = 0; ;) {
      if (meets(nodeBoxes, 6 * node)) {
        if (rights[node]) {
          stack[depth++] = rights[node++];
          continue;
        }
        for (let i = ranges[2 * node], end = ranges[2 * node + 1]; i < end; i++) {
          if (meets(boxes, 6 * order[i]) && visit(order[i])) return;
        }
      }
      if (depth === 0) return;
      node = stack[--depth];
    }
  };
}
