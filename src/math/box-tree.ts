/** A bounding-volume hierarchy over boxes. Rectangles are boxes with no depth. */
import { boxDiagonal, emptyBox, growBox, meetsBox } from './box.js';
import { sequence } from './collections/typed-arrays.js';
import { buildTreeLayout, fitNodeBoxes, KEY_RANGE, RECORD_KEYS, type TreeLayout } from './tree-builder.js';

export class BoxTree {
  readonly layout: TreeLayout;
  /** Six a node. */
  readonly nodeBoxes: Float64Array;
  private readonly itemBoxes: Float64Array;
  // No tree is deeper than 60.
  private readonly stack = new Uint32Array(64);
  private readonly query = new Float64Array(6);

  /** `boxOf` may give the same array each time. Big leaves make the tree quicker to build and slower to search. */
  constructor(count: number, boxOf: (item: number) => ArrayLike<number>, leafSize = 8) {
    const boxes = (this.itemBoxes = new Float64Array(6 * count));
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
    const layout = (this.layout = buildTreeLayout(keys, [0, count], leafSize));
    this.nodeBoxes = fitNodeBoxes(layout, new Float64Array(6 * layout.rights.length), (start, end) =>
      boxOfRun(layout.order, start, end),
    );
  }

  /** Calls `visit` with each item whose box meets the given one, until it returns true. It must not search this tree. */
  search(box: ArrayLike<number>, visit: (item: number) => boolean | void): void {
    const { nodeBoxes, itemBoxes, stack, query } = this;
    const { order, ranges, rights } = this.layout;
    for (let k = 0; k < 6; k++) query[k] = box[k];
    for (let node = 0, depth = 0; ;) {
      if (meetsBox(nodeBoxes, 6 * node, query)) {
        if (rights[node]) {
          stack[depth++] = rights[node++];
          continue;
        }
        for (let i = ranges[2 * node], end = ranges[2 * node + 1]; i < end; i++) {
          if (meetsBox(itemBoxes, 6 * order[i], query) && visit(order[i])) return;
        }
      }
      if (depth === 0) return;
      node = stack[--depth];
    }
  }

  itemsMeeting(box: ArrayLike<number>): number[] {
    const items: number[] = [];
    this.search(box, (item) => void items.push(item));
    return items;
  }
}
