import { GrowableArray } from '../../math/collections/growable.js';
import { takeRows } from '../../math/collections/typed-arrays.js';
import { identity } from '../../math/vector.js';
import { checkLimit } from '../../model/limits.js';
import type { Primitive } from '../../model/scene.js';
import type { Reader } from '../reader.js';
import { coloringOf, isUniform } from '../shared/materials.js';
import { triangulate } from '../shared/polygon.js';
import { counted, malformed, quoted, unsupported } from '../shared/problems.js';
import { progressReporter, Scanner } from '../shared/scanner.js';
import { toAsciiCompatible } from '../text.js';
import { readElement, type Table } from './elements.js';
import { readHeader, type Element } from './header.js';
import { binaryValues, freeFormValues, textValues, type Values } from './values.js';

function checkCounts(elements: Element[], values: Values, bytes: number): void {
  // The last value of a text file needs no space after it.
  let left = bytes + 1;
  for (const { name, count, properties } of elements) {
    left -= count * properties.reduce((sum, p) => sum + values.leastBytes(p.lengthType ?? p.type), 0);
    if (left < 0)
      throw malformed(
        `it is cut short: it is too small for the ${counted(count, 'row')} of ${quoted(name)} that it states`,
      );
    if (name === 'face') checkLimit('triangles', count);
  }
}

function addStrips({ vertices, ends }: Table, indices: GrowableArray<Uint32Array>): void {
  const list = vertices.values;
  let at = 0;
  for (const end of ends.view()) {
    for (let start = at; at < end; at++) {
      if (list[at] < 0) start = at + 1;
      if (at < start + 2) continue;
      const odd = (at - start) & 1;
      indices.push(list[at - 2 + odd]);
      indices.push(list[at - 1 - odd]);
      indices.push(list[at]);
      checkLimit('triangles', indices.length / 3);
    }
  }
}

function primitiveOf(
  points: Table,
  faces: Table | undefined,
  strips: Table | undefined,
  warnings: string[],
): Primitive {
  const { normals, rgbs } = points;
  const positions = points.positions!;
  const corners = new GrowableArray(Uint32Array);
  // Where both have colours, the one that varies is the one that was meant.
  const faceRgbs = !rgbs || isUniform(rgbs) ? faces?.rgbs : undefined;
  const triangleRgbs = new GrowableArray(Uint32Array);
  let skipped = 0;
  if (faces) {
    const [vertices, ends] = [faces.vertices.values, faces.ends.view()];
    checkLimit('triangles', faces.vertices.length - 2 * ends.length);
    for (let face = 0, start = 0; face < ends.length; start = ends[face++]) {
      if (ends[face] - start < 3) skipped++;
      else triangulate(positions, vertices, start, ends[face] - start, corners);
      if (faceRgbs) triangleRgbs.padTo(corners.length / 3, faceRgbs[face]);
    }
    for (let i = 0; i < corners.length; i++) corners.values[i] = vertices[corners.values[i]];
  }
  if (strips) addStrips(strips, corners);
  if (!corners.length) throw malformed('it has no triangles');
  if (skipped) warnings.push(`Skipped ${counted(skipped, 'face')} with fewer than three vertices.`);

  const indices = corners.view();
  if (!faceRgbs || isUniform(faceRgbs)) {
    const paint = rgbs ?? faceRgbs;
    return { positions, indices, normals, material: null, ...(paint && coloringOf(paint)) };
  }
  triangleRgbs.padTo(indices.length / 3, faceRgbs[0]);
  return {
    positions: takeRows(positions, 3, indices),
    indices: null,
    normals: normals && takeRows(normals, 3, indices),
    ...coloringOf(triangleRgbs.view(), 3),
  };
}

/** A row is as a rule a line. Other layouts count only if they use up every number, so a wrong count still shows. */
function readText<T>(scanner: Scanner, readTables: (values: Values) => T): T {
  try {
    return readTables(textValues(scanner));
  } catch (fault) {
    try {
      const values = freeFormValues(scanner);
      const tables = readTables(values);
      if (!values.hasMore()) return tables;
    } catch {
      // The first fault has the line that is wrong.
    }
    throw fault;
  }
}

export const read: Reader = (bytes, { progress }) => {
  const scanner = new Scanner(toAsciiCompatible(bytes));
  const { encoding, elements, hasTexture } = readHeader(scanner);
  const values =
    encoding === 'ascii' ? textValues(scanner) : binaryValues(scanner, encoding.includes('little'));
  checkCounts(elements, values, scanner.bytes.length - scanner.at);
  const vertexCount = elements.find(({ name }) => name === 'vertex')?.count;
  if (!vertexCount) throw malformed('it has no vertices');
  if (!elements.some(({ name, count }) => count && (name === 'face' || name === 'tristrips')))
    throw unsupported('it is a point cloud, which has no faces to cut');

  const pace = progressReporter(scanner.bytes.length, progress);
  const start = scanner.at;
  const readTables = (from: Values): Map<string, Table> => {
    scanner.at = start;
    const tables = new Map<string, Table>();
    for (const element of elements) {
      if (tables.has(element.name))
        throw malformed(`its header has the element ${quoted(element.name)} twice`);
      tables.set(
        element.name,
        readElement(element, from, vertexCount, () => pace(scanner.at)),
      );
    }
    return tables;
  };
  const tables = encoding === 'ascii' ? readText(scanner, readTables) : readTables(values);
  const warnings: string[] = [];
  if (values.hasMore()) warnings.push('Ignored data after the rows that the header states.');
  if (hasTexture) warnings.push('A texture is left out: those of PLY files are not read.');
  const primitive = primitiveOf(tables.get('vertex')!, tables.get('face'), tables.get('tristrips'), warnings);
  const instances = [{ name: '', parent: null, mesh: { primitives: [primitive] }, matrix: identity() }];
  return { format: 'ply', instances, splitBodies: true, units: null, upAxis: 'y', warnings };
};
