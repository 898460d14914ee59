import { scratch } from './scratch.js';

/** Its high bits are the well-mixed ones. */
export function hashOf(x: number, y: number, z: number): number {
  let hash = Math.imul(x ^ (x >>> 15), 0x9e3779b1) ^ y;
  hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) ^ z;
  return Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35);
}

/** Numbers the distinct triples of 32-bit words in order of first appearance, in scratch memory. `firsts` has one triple of each. */
export function numberTriples(words: Uint32Array): { ids: Uint32Array; firsts: Uint32Array } {
  const count = words.length / 3;
  const ids = scratch(Uint32Array, count);
  const firsts = scratch(Uint32Array, count);
  const shift = Math.clz32(count + (count >> 2) + 1);
  const table = scratch(Uint32Array, 2 ** (32 - shift));
  const mask = table.length - 1;
  // As floats, 0 and -0 are one place.
  const wordAt = (i: number): number => (words[i] === 0x80000000 ? 0 : words[i] | 0);
  let distinct = 0;
  for (let i = 0; i < count; i++) {
    const x = wordAt(3 * i);
    const y = wordAt(3 * i + 1);
    const z = wordAt(3 * i + 2);
    for (let slot = hashOf(x, y, z) >>> shift; ; slot = (slot + 1) & mask) {
      const other = table[slot] - 1;
      if (other < 0) {
        table[slot] = i + 1;
        firsts[distinct] = i;
        ids[i] = distinct++;
        break;
      }
      if (wordAt(3 * other) === x && wordAt(3 * other + 1) === y && wordAt(3 * other + 2) === z) {
        ids[i] = ids[other];
        break;
      }
    }
  }
  return { ids, firsts: firsts.subarray(0, distinct) };
}
