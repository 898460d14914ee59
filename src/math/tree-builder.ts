/** Top-down building of bounding-volume hierarchies, for `BoxTree` and for the triangles of each shape. */
import { finished, type Steps } from './steps.js';

/** A record is six 16-bit keys, then the 32-bit number of its item. */
export const RECORD_KEYS = 8;
export const KEY_RANGE = 65535;

/** Below this, runs are simply halved, so no tree is deeper than 60. */
const FREE_DEPTH = 36;
const SAMPLES = 16;
const RECORDS_A_STEP = 50_000;

/** Node 0 is the root, and a node's left child follows it directly. */
export interface TreeLayout {
  /** The items, so that each node covers a run of them. */
  order: Uint32Array;
  /** Two a node: its first place in `order`, and one past its last. */
  ranges: Uint32Array;
  /** The right child, or 0 for a leaf. */
  rights: Uint32Array;
  /** The node of each group. */
  groupNodes: number[];
}

/**
 * Splits the records in place, first between the given runs of them, then along the key that spreads widest.
 * It pauses every few milliseconds.
 */
export function* treeLayoutSteps(
  keys: Uint16Array,
  groupStarts: ArrayLike<number>,
  leafSize: number,
): Steps<TreeLayout> {
  const words = new Int32Array(keys.buffer, keys.byteOffset, keys.length / 2);
  const ranges: number[] = [];
  const rights: number[] = [];
  const groupNodes: number[] = [];
  // For each node to come: what it spans, its depth, the node whose right child it is or -1, and 1 if it spans groups.
  const stack = [0, groupStarts.length - 1, 0, -1, 1];
  for (let work = 0; stack.length;) {
    const ofGroups = stack.pop()!;
    const parent = stack.pop()!;
    const depth = stack.pop()!;
    const last = stack.pop()!;
    const first = stack.pop()!;
    const node = rights.push(0) - 1;
    const start = ofGroups ? groupStarts[first] : first;
    const end = ofGroups ? groupStarts[last] : last;
    ranges.push(start, end);
    if (parent >= 0) rights[parent] = node;
    if (ofGroups && last - first > 1) {
      const middle = (first + last) >> 1;
      stack.push(middle, last, depth + 1, node, 1, first, middle, depth + 1, -1, 1);
      continue;
    }
    if (ofGroups) groupNodes.push(node);
    if (end - start <= leafSize) continue;
    let middle = depth < FREE_DEPTH ? split(keys, words, start, end) : start;
    if (middle === start || middle === end) middle = (start + end) >>> 1;
    stack.push(middle, end, depth + 1, node, 0, start, middle, depth + 1, -1, 0);
    if ((work += end - start) < RECORDS_A_STEP) continue;
    work = 0;
    yield;
  }

  const order = new Uint32Array(words.length / 4);
  for (let i = 0; i < order.length; i++) order[i] = words[4 * i + 3];
  return { order, ranges: new Uint32Array(ranges), rights: new Uint32Array(rights), groupNodes };
}

export const buildTreeLayout = (...values: Parameters<typeof treeLayoutSteps>): TreeLayout =>
  finished(treeLayoutSteps(...values));

/** Gives the start of the upper half. */
function split(keys: Uint16Array, words: Int32Array, start: number, end: number): number {
  // An odd step does not fall into line with the two triangles of each quad.
  const step = (((end - start) / SAMPLES) | 1) * RECORD_KEYS;
  let widest = -1;
  let key = 0;
  let pivot = 0;
  for (let k = 0; k < 6; k++) {
    let low = KEY_RANGE;
    let high = 0;
    let sum = 0;
    let count = 0;
    for (let at = start * RECORD_KEYS + k; at < end * RECORD_KEYS; at += step, count++) {
      const value = keys[at];
      low = Math.min(low, value);
      high = Math.max(high, value);
      sum += value;
    }
    if (high - low > widest) {
      widest = high - low;
      key = k;
      pivot = (sum / count) | 0;
    }
  }
  for (let i = start, j = end - 1; ; i++, j--) {
    while (i <= j && keys[i * RECORD_KEYS + key] <= pivot) i++;
    while (i < j && keys[j * RECORD_KEYS + key] > pivot) j--;
    if (i >= j) return i;
    for (let k = 0; k < 4; k++) {
      const word = words[4 * i + k];
      words[4 * i + k] = words[4 * j + k];
      words[4 * j + k] = word;
    }
  }
}

/** Fills six numbers for each node, the last first: a leaf's from `boxOfRun`, and any other's from its children. */
export function fitNodeBoxes<T extends Float32Array | Float64Array | Int8Array>(
  { ranges, rights }: Pick<TreeLayout, 'ranges' | 'rights'>,
  boxes: T,
  boxOfRun: (start: number, end: number) => number[],
): T {
  for (let node = rights.length - 1; node >= 0; node--) {
    const at = 6 * node;
    const right = 6 * rights[node];
    const box = right ? null : boxOfRun(ranges[2 * node], ranges[2 * node + 1]);
    for (let k = 0; k < 3; k++) {
      boxes[at + k] = box ? box[k] : Math.min(boxes[at + 6 + k], boxes[right + k]);
      boxes[at + 3 + k] = box ? box[k + 3] : Math.max(boxes[at + 9 + k], boxes[right + 3 + k]);
    }
  }
  return boxes;
}
