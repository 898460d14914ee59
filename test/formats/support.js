/** Reads files with one reader directly, so that nothing turns a stray exception into a named error. */
import { expect } from '@open-wc/testing';
import { SectionViewerError } from '../../src/model/errors.ts';
import { cross, dot, length, minus, transformPoint } from '../../src/math/vector.ts';
import { seeded } from '../support/random.js';

export const bytesOf = (file) => (typeof file === 'string' ? new TextEncoder().encode(file) : file);

export const joined = (...pieces) => Uint8Array.from(pieces.flatMap((piece) => [...bytesOf(piece)]));

export const latin1 = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));

export function utf16(text, littleEndian) {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), littleEndian);
  return new Uint8Array(view.buffer);
}

/** The ways that a text gets saved. */
export const ENCODINGS = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16LE': (text) => utf16(`\ufeff${text}`, true),
  'UTF-16BE': (text) => utf16(`\ufeff${text}`, false),
  'UTF-16LE with no mark': (text) => utf16(text, true),
  'UTF-16BE with no mark': (text) => utf16(text, false),
  'UTF-32': (text) => new Uint8Array(Uint32Array.from(`\ufeff${text}`, (c) => c.codePointAt(0)).buffer),
  'Windows-1252': latin1,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'tabs and blank lines': (text) => `\n${text.replaceAll(' ', '\t').replaceAll('\n', ' \n\n  ')}`,
  'no last line end': (text) => text.trimEnd(),
  'an end-of-file byte': (text) => `${text}\x1a`,
};

/** As text comes out of a web page. */
export const pasted = (text) => text.replaceAll(' ', '\u00a0');

export const contextWith = (files = {}) => ({
  name: 'test',
  progress() {},
  async sideFile(reference) {
    if (reference in files) return bytesOf(files[reference]);
    throw new SectionViewerError('network', `${reference}: not found`);
  },
});

/** "code: message", for a named error only. */
export async function refusalOf(action) {
  try {
    await action();
  } catch (error) {
    if (error.name !== 'SectionViewerError') throw error;
    return `${error.code}: ${error.message}`;
  }
  return 'no error';
}

/** A 2 × 3 × 4 box, wound outward. */
export const BOX = {
  points: Array.from({ length: 8 }, (_, i) => [(i & 1 ? 2 : 0) - 0.5, i & 2 ? 3 : 0, i & 4 ? 4 : 0]),
  quads: ['0231', '4576', '0154', '2673', '0462', '1375'].map((quad) => [...quad].map(Number)),
  get triangles() {
    return this.quads.flatMap(([a, b, c, d]) => [
      [a, b, c],
      [a, c, d],
    ]);
  },
};

export function trianglesOf({ instances }) {
  return instances.flatMap(({ mesh, matrix }) =>
    mesh.primitives.flatMap(({ positions, indices }) => {
      const point = (i) => transformPoint(matrix, positions.subarray(3 * (indices?.[i] ?? i)));
      const count = (indices?.length ?? positions.length / 3) / 3;
      return Array.from({ length: count }, (_, i) => [0, 1, 2].map((k) => point(3 * i + k)));
    }),
  );
}

const sumOver = (scene, measure) => trianglesOf(scene).reduce((sum, corners) => sum + measure(...corners), 0);
export const volumeOf = (scene) => sumOver(scene, (a, b, c) => dot(a, cross(b, c)) / 6);
export const areaOf = (scene) => sumOver(scene, (a, b, c) => length(cross(minus(b, a), minus(c, a))) / 2);

export function boundsOf(scene) {
  const points = trianglesOf(scene).flat();
  return [Math.min, Math.max].map((pick) => [0, 1, 2].map((k) => pick(...points.map((point) => point[k]))));
}

export const namesOf = ({ instances }) => instances.map(({ name }) => name);
export const primitivesOf = ({ instances }) => instances.flatMap(({ mesh }) => mesh.primitives);

export function expectBox(scene, message) {
  const expected = BOX.triangles.map((triangle) => triangle.map((i) => BOX.points[i]));
  expect(trianglesOf(scene), message).to.eql(expected);
}

const SPLINTERS = ['-1', '0', '4294967295', '1e999', 'nan', '99999999999999999999', ...'\n\r ,./\\<>"\'#;()'];

function mutated(file, random) {
  const bytes = [...bytesOf(file)];
  for (let edits = 1 + random.integer(3); edits--;) {
    const [at, span] = [random.integer(bytes.length), 1 + random.integer(24)];
    const kind = random.integer(12);
    if (kind === 0) bytes.length = at;
    else if (kind < 3) bytes.splice(at, span);
    else if (kind < 5) bytes.splice(random.integer(bytes.length), 0, ...bytes.slice(at, at + span));
    else if (kind < 8) bytes[at] = random.integer(256);
    else bytes.splice(at, random.integer(2), ...bytesOf(SPLINTERS[random.integer(SPLINTERS.length)]));
  }
  return Uint8Array.from(bytes);
}

function isSound({ positions, indices, colors, normals, uvs }) {
  const count = positions.length / 3;
  const fits = (values, width) => !values || values.length === width * count;
  const inRange = indices ? indices.length % 3 === 0 && indices.every((i) => i < count) : count % 3 === 0;
  return inRange && fits(colors, 4) && fits(normals, 3) && fits(uvs, 2);
}

/** Each damaged copy must give a sound scene or a named error, and both must occur. */
export async function expectToSurviveMutation(file, read, { rounds = 400, mayRefuse = true } = {}) {
  const outcomes = new Set();
  for (let seed = 0; seed < rounds; seed++) {
    const outcome = await refusalOf(async () => {
      const scene = await read(mutated(file, seeded(seed)));
      if (!primitivesOf(scene).every(isSound)) throw new Error('The scene is unsound');
    }).catch((error) => expect.fail(`Seed ${seed}: ${error.stack}`));
    outcomes.add(outcome === 'no error');
  }
  expect([...outcomes]).to.have.members(mayRefuse ? [true, false] : [true]);
}
