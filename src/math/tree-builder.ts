/** Top-down building of bounding-volume hierarchies, for `BoxTree` and for the triangles of each shape. */

/** A record is six 16-bit keys, then the 32-bit number of its item. */
export const RECORD_KEYS = 8;
export const KEY_RANGE = 65535;

/** Below this, runs are simply halved, so no tree is deeper than 60. */
const FREE_DEPTH = 36;
const SAMPLES = 16;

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

/** Splits the records in place, first between the given runs of them, then along the key that spreads widest. */
export function buildTreeLayout(
  keys: Uint16Array,
  groupStarts: ArrayLike<number>,
  leafSize: number,
): TreeLayout {
  const words = new Int32Array(keys.buffer);
  const ranges: number[] = [];
  const rights: number[] = [];
  const groupNodes: number[] = [];

  const addRun = (start: number, end: number, depth: number): void => {
    const node = rights.push(0) - 1;
    ranges.push(start, end);
    if (end - start <= leafSize) return;
    let middle = depth < FREE_DEPTH ? split(keys, words, start, end) : start;
    if (middle === start || middle === end) middle = (start + end) >>> 1;
    addRun(start, middle, depth + 1);
    rights[node] = rights.length;
    addRun(middle, end, depth + 1);
  };
  const addGroups = (first: number, last: number, depth: number): void => {
    if (last - first === 1) {
      groupNodes.push(rights.length);
      return addRun(groupStarts[first], groupStarts[last], depth);
    }
    const node = rights.push(0) - 1;
    const middle = (first + last) >> 1;
    ranges.push(groupStarts[first], groupStarts[last]);
    addGroups(first, middle, depth + 1);
    rights[node] = rights.length;
    addGroups(middle, last, depth + 1);
  };
  addGroups(0, groupStarts.length - 1, 0);

  const order = new Uint32Array(words.length / 4);
  for (let i = 0; i < order.length; i++) order[i] = words[4 * i + 3];
  return { order, ranges: new Uint32Array(ranges), rights: new Uint32Array(rights), groupNodes };
}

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

/** Fills six numbers for each node: a leaf's from `boxOfRun`, and any other's from its children. */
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
