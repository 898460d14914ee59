import { checkLimit } from '../../model/limits.js';
import type { Primitive } from '../../model/scene.js';
import { coloringOf, packed, UNPAINTED } from '../shared/materials.js';
import { counted, malformed } from '../shared/problems.js';

const HEADER_BYTES = 84;
const FACET_BYTES = 50;
/** What an attribute holds when the exporter never set it. */
const FILLERS = [0, 0x2020, 0xcccc, 0xcdcd, 0xffff];

export function readBinary(bytes: Uint8Array, warnings: string[]): Primitive {
  if (bytes.length < HEADER_BYTES) throw malformed('it is a binary STL that is cut short in its header');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const stated = view.getUint32(80, true);
  const stored = Math.floor((bytes.length - HEADER_BYTES) / FACET_BYTES);
  if (stated > stored) {
    throw malformed(
      `it is a binary STL that is cut short: it states ${counted(stated, 'triangle')} and holds ${stored.toLocaleString('en')}`,
    );
  }
  // Exporters that stream their output cannot go back to fill in the count.
  const count = stated || stored;
  if (!count) throw malformed('it has no triangles');
  checkLimit('triangles', count);
  if (!stated)
    warnings.push('The header states no triangles, so their number was taken from the file’s size.');
  if (count < stored) {
    const spare = bytes.length - HEADER_BYTES - FACET_BYTES * count;
    warnings.push(
      `Ignored ${counted(spare, 'byte')} after the ${counted(count, 'triangle')} that the header states.`,
    );
  }

  const positions = new Float32Array(9 * count);
  for (let facet = 0; facet < count; facet++) {
    const at = HEADER_BYTES + FACET_BYTES * facet + 12;
    for (let k = 0; k < 9; k++) positions[9 * facet + k] = view.getFloat32(at + 4 * k, true);
  }
  const rgbs = facetColors(bytes, view, count);
  return { positions, indices: null, material: null, ...(rgbs && coloringOf(rgbs, 3)) };
}

/**
 * A facet's last two bytes may hold five bits a channel. Materialise puts "COLOR=" and a default in the header,
 * has red lowest, and clears the top bit of a facet with its own colour. VisCAM has blue lowest, and sets it.
 */
function facetColors(bytes: Uint8Array, view: DataView, count: number): Uint32Array | null {
  const attributeOf = (facet: number): number =>
    view.getUint16(HEADER_BYTES + FACET_BYTES * facet + 48, true);
  const label = String.fromCharCode(...bytes.subarray(0, 77)).indexOf('COLOR=');
  const isMaterialise = label >= 0;
  const fallback = isMaterialise ? view.getUint32(label + 6) >>> 8 : UNPAINTED;

  const first = attributeOf(0);
  let alike = 1;
  while (alike < count && attributeOf(alike) === first) alike++;
  if (alike === count && FILLERS.includes(first)) return isMaterialise ? Uint32Array.of(fallback) : null;

  const rgbs = new Uint32Array(count).fill(fallback);
  let painted = isMaterialise;
  for (let facet = 0; facet < count; facet++) {
    const bits = attributeOf(facet);
    if (bits >= 0x8000 === isMaterialise) continue;
    const low = bits & 31;
    const high = (bits >> 10) & 31;
    rgbs[facet] = packed(isMaterialise ? low : high, (bits >> 5) & 31, isMaterialise ? high : low, 31);
    painted = true;
  }
  return painted ? rgbs : null;
}
