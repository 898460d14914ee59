import { GrowableArray } from '../../math/collections/growable.js';
import { takeRows } from '../../math/collections/typed-arrays.js';
import { checkLimit } from '../../model/limits.js';
import type { Primitive } from '../../model/scene.js';
import { triangulate } from '../shared/polygon.js';
import { counted, malformed } from '../shared/problems.js';
import { isDigit, progressReporter, Scanner } from '../shared/scanner.js';

interface Solid {
  name: string;
  primitive: Primitive;
}

const [HASH, POINT] = [35, 46];

/** Skips to the next word that is not in a comment. */
function nextWord(scanner: Scanner): boolean {
  while (scanner.nextWord() && scanner.bytes[scanner.at] === HASH) scanner.skipLine();
  return !scanner.done;
}

/** Stops at a comment, but not at the "#" of "1.#IND". */
function skipWord(scanner: Scanner): void {
  const { bytes, at: start } = scanner;
  scanner.skipWord();
  for (let at = start + 1; at < scanner.at; at++)
    if (bytes[at] === HASH && bytes[at - 1] !== POINT) scanner.at = at;
}

/** Reads to the end of the line, or to the next facet where a whole file is on one line. */
function nameOf(scanner: Scanner, warnings = new Set<string>()): string {
  const start = scanner.at;
  let end = -1;
  while (end < 0 && scanner.moreOnLine()) {
    const word = scanner.at;
    if (!scanner.take('facet')) scanner.skipWord();
    else if (scanner.moreOnLine() && scanner.take('normal')) end = word;
  }
  if (end < 0) scanner.skipLine();
  else scanner.at = end;
  return new Scanner(scanner.bytes.subarray(start, scanner.at)).name(warnings).replace(/^"(.*)"$/, '$1');
}

/** Replaces the last `size` vertices with the triangles of their polygon. */
function splitPolygon(positions: GrowableArray<Float64Array>, size: number): void {
  const points = positions.view().slice(-3 * size);
  const corners = new GrowableArray(Uint32Array);
  triangulate(
    points,
    Array.from({ length: size }, (_, i) => i),
    0,
    size,
    corners,
  );
  positions.length -= 3 * size;
  for (const value of takeRows(points, 3, corners.view())) positions.push(value);
}

/** Reads from after "facet" through "endfacet". Normals are often junk, so all but the vertices is passed over. */
function readFacet(scanner: Scanner, positions: GrowableArray<Float64Array>): void {
  let size = 0;
  for (;;) {
    if (!nextWord(scanner)) throw malformed('it is a text STL that is cut short in the middle of a facet');
    const word = scanner.at;
    if (scanner.take('vertex')) {
      for (let k = 0; k < 3; k++) {
        if (!nextWord(scanner)) throw scanner.error('has a vertex with too few numbers');
        positions.push(scanner.number());
      }
      if (scanner.moreOnLine() && isDigit(scanner.bytes[scanner.at]))
        throw scanner.error('has a vertex with more than three numbers');
      size++;
    } else if (scanner.take('endfacet')) break;
    else if (scanner.take('end') && scanner.moreOnLine()) {
      if (scanner.take('facet')) break;
    } else if (scanner.take('facet') || scanner.take('endsolid')) {
      scanner.at = word;
      break;
    } else skipWord(scanner);
  }
  if (size < 3) throw scanner.error(`ends a facet that has ${counted(size, 'vertex', 'vertices')}`);
  if (size > 3) splitPolygon(positions, size);
}

export function readText(bytes: Uint8Array, warnings: string[], progress: (share: number) => void): Solid[] {
  const scanner = new Scanner(bytes);
  const pace = progressReporter(bytes.length, progress);
  const positions = new GrowableArray(Float64Array);
  const starts = [{ name: '', at: 0 }];
  let ending: 'facet' | 'endsolid' | 'other' = 'other';
  const doubts = new Set<string>();
  while (nextWord(scanner)) {
    if (scanner.take('facet')) {
      readFacet(scanner, positions);
      checkLimit('triangles', positions.length / 9);
      pace(scanner.at);
      ending = 'facet';
    } else if (
      scanner.take('endsolid') ||
      (scanner.take('end') && scanner.moreOnLine() && scanner.take('solid'))
    ) {
      nameOf(scanner);
      ending = 'endsolid';
    } else if (scanner.take('solid')) {
      if (starts.at(-1)!.at === positions.length) starts.pop();
      checkLimit('parts', starts.push({ name: nameOf(scanner, doubts), at: positions.length }));
      ending = 'other';
    } else if (scanner.take('vertex')) throw scanner.error('has a vertex outside any facet');
    else {
      scanner.skipLine();
      if (ending === 'facet') ending = 'other';
    }
  }
  if (ending === 'other') throw malformed('it is a text STL that is cut short: it has no “endsolid”');
  if (!positions.length) throw malformed('it has no triangles');
  if (ending === 'facet') warnings.push('The file has no “endsolid”, so it may be cut short.');
  warnings.push(...doubts);
  return starts
    .map(({ name, at }, i) => ({
      name,
      primitive: {
        positions: positions.view().subarray(at, starts[i + 1]?.at),
        indices: null,
        material: null,
      },
    }))
    .filter(({ primitive }) => primitive.positions.length > 0);
}
