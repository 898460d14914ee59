/** A bounding-volume tree over boxes in the picture. */
import type { Vec4 } from '../math/vector.js';

/** A box is min x, min y, max x, max y, and the z of its nearest point. */
export const BOX_SIZE = 5;

const LEAF_ITEMS = 6;

/** Node 0 is the root, and a node's two children lie side by side. */
export interface BoxTree {
  boxes: Float64Array;
  /** Two a node. A leaf: its run of `items`, from and to. Otherwise its first child, and -1. */
  links: Int32Array;
  items: Uint32Array;
}

/** Sorts the run into two at the middle of its widest spread, and returns where the second begins. */
function split(keys: Float32Array, items: Uint32Array, from: number, to: number): number {
  let [axis, spread, middle] = [0, 0, 0];
  const step = 1 + ((to - from) >> 6);
  for (let k = 0; k < 3; k++) {
    let [low, high] = [Infinity, -Infinity];
    for (let i = from; i < to; i += step) {
      const key = keys[3 * items[i] + k];
      if (key < low) low = key;
      if (key > high) high = key;
    }
    if (high - low > spread) [axis, spread, middle] = [k, high - low, (low + high) / 2];
  }
  let boundary = from;
  for (let i = from; i < to; i++) {
    const item = items[i];
    if (keys[3 * item + axis] >= middle) continue;
    items[i] = items[boundary];
    items[boundary++] = item;
  }
  return boundary > from && boundary < to ? boundary : (from + to) >> 1;
}

function enclose(boxes: Float64Array, at: number, others: ArrayLike<number>, from: number): void {
  for (let k = 0; k < BOX_SIZE; k++) {
    const value = others[from + k];
    if (k < 2 ? value < boxes[at + k] : value > boxes[at + k]) boxes[at + k] = value;
  }
}

export function buildBoxTree(itemBoxes: ArrayLike<number>): BoxTree {
  const items = new Uint32Array(itemBoxes.length / BOX_SIZE).map((_, i) => i);
  const keys = new Float32Array(3 * items.length);
  for (let i = 0, at = 0; i < items.length; i++, at += BOX_SIZE) {
    keys[3 * i] = (itemBoxes[at] + itemBoxes[at + 2]) / 2;
    keys[3 * i + 1] = (itemBoxes[at + 1] + itemBoxes[at + 3]) / 2;
    keys[3 * i + 2] = itemBoxes[at + 4];
  }
  const links = [0, items.length];
  for (let at = 0; at < links.length; at += 2) {
    const [from, to] = [links[at], links[at + 1]];
    if (to - from <= LEAF_ITEMS) continue;
    const middle = split(keys, items, from, to);
    links[at] = links.length / 2;
    links[at + 1] = -1;
    links.push(from, middle, middle, to);
  }
  const boxes = new Float64Array((links.length / 2) * BOX_SIZE).fill(-Infinity);
  for (let node = links.length / 2 - 1; node >= 0; node--) {
    const [at, from, to] = [node * BOX_SIZE, links[2 * node], links[2 * node + 1]];
    boxes[at] = boxes[at + 1] = Infinity;
    if (to < 0) for (let i = from; i < from + 2; i++) enclose(boxes, at, boxes, i * BOX_SIZE);
    else for (let i = from; i < to; i++) enclose(boxes, at, itemBoxes, items[i] * BOX_SIZE);
  }
  return { boxes, links: Int32Array.from(links), items };
}

/** All items that meet the box and reach nearer than `z`, and a few that only come close. */
export function itemsNear({ boxes, links, items }: BoxTree, box: Vec4, z = -Infinity): number[] {
  const found: number[] = [];
  for (const stack = [0]; stack.length;) {
    const node = stack.pop()!;
    const at = node * BOX_SIZE;
    if (boxes[at] > box[2] || boxes[at + 1] > box[3] || boxes[at + 2] < box[0] || boxes[at + 3] < box[1])
      continue;
    if (boxes[at + 4] <= z) continue;
    const [from, to] = [links[2 * node], links[2 * node + 1]];
    if (to < 0) stack.push(from, from + 1);
    for (let i = from; i < to; i++) found.push(items[i]);
  }
  return found;
}
