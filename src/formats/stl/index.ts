import { identity } from '../../math/vector.js';
import { isWholeBinaryStl } from '../detect.js';
import type { Reader } from '../reader.js';
import { joinLines } from '../shared/lines.js';
import { toAsciiCompatible } from '../text.js';
import { readBinary } from './binary.js';
import { readText } from './text.js';

/** Binary files often start with "solid" too, but only text goes on to a facet, or is free of control bytes. */
function asText(bytes: Uint8Array): Uint8Array | null {
  if (isWholeBinaryStl(bytes)) return null;
  const head = toAsciiCompatible(bytes.subarray(0, 4096));
  const isText =
    head.every((byte) => byte > 8) || /\sfacet\s[^]*\svertex\s/i.test(new TextDecoder().decode(head));
  return isText ? joinLines(toAsciiCompatible(bytes)) : null;
}

export const read: Reader = (bytes, { progress }) => {
  const warnings: string[] = [];
  const text = asText(bytes);
  const solids = text
    ? readText(text, warnings, progress)
    : [{ name: '', primitive: readBinary(bytes, warnings) }];
  const instances = solids.map(({ name, primitive }) => ({
    name,
    parent: null,
    mesh: { primitives: [primitive] },
    matrix: identity(),
  }));
  return { format: 'stl', instances, splitBodies: true, units: null, upAxis: 'z', warnings };
};
