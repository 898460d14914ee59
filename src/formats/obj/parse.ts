/** Reads an OBJ's statements into flat lists. Faces may come before their vertices, so they are kept whole. */
import { GrowableArray } from '../../math/collections/growable.js';
import { checkLimit } from '../../model/limits.js';
import type { Group } from '../../model/scene.js';
import { pathBeforeComment } from '../shared/lines.js';
import { counted, quoted } from '../shared/problems.js';
import { isDigit, isNoBreakSpace, progressReporter, Scanner } from '../shared/scanner.js';

const SLASH = 47;
const MINUS = 45;
const PLUS = 43;
const HASH = 35;
const FREE_FORM = /^(cstype|deg|bmat|step|curv2?|surf|parm|trim|hole|scrv|sp|end|con|vp)$/;
const HARMLESS = /^(s|mg|lod|bevel|[cd]_interp|usemap|maplib|shadow_obj|trace_obj|[cs]tech|vc|vw|off)$/;

/** A group's faces, or an object's where it has no groups. */
export interface ObjPart extends Group {
  /** For each material's name, the first face and the end of each run of faces that use it. */
  runs: Map<string, number[]>;
}

export class ObjFile {
  readonly positions = new GrowableArray(Float64Array);
  /** Three for each vertex, NaN or absent where it has none. */
  readonly colors = new GrowableArray(Float32Array);
  readonly normals = new GrowableArray(Float32Array);
  readonly uvs = new GrowableArray(Float32Array);
  /** For each corner of each face, counted from 0. The last two are -1 or absent where it has none. */
  readonly cornerVertices = new GrowableArray(Int32Array);
  readonly cornerUvs = new GrowableArray(Int32Array);
  readonly cornerNormals = new GrowableArray(Int32Array);
  /** Each face's first corner, and then the end of the last. */
  readonly faceStarts = new GrowableArray(Uint32Array);
  readonly parts: ObjPart[] = [];
  readonly libraries = new Set<string>();
  readonly warnings = new Set<string>();

  private readonly scanner: Scanner;
  private object: Group | null = null;
  private group = '';
  private material = '';
  /** The present object's parts, by group. */
  private groups = new Map<string, ObjPart>();
  /** Where the next face goes; null after any change of object, group or material. */
  private run: number[] | null = null;
  private triangles = 0;
  private highest = { vertex: -1, at: 0 };
  private strangers = { count: 0, first: '' };

  constructor(bytes: Uint8Array, progress: (share: number) => void) {
    const scanner = (this.scanner = new Scanner(bytes));
    const pace = progressReporter(bytes.length, progress);
    this.faceStarts.push(0);
    while (scanner.nextWord()) {
      if (scanner.take('v')) this.readVertex();
      else if (scanner.take('f') || scanner.take('fo')) this.readFace();
      else if (scanner.take('vn')) this.readLoosely(this.normals, 3);
      else if (scanner.take('vt')) this.readLoosely(this.uvs, 2);
      else if (bytes[scanner.at] !== HASH && !scanner.take('s')) this.readStatement();
      scanner.skipLine();
      pace(scanner.at);
    }
    const vertexCount = this.positions.length / 3;
    if (this.highest.vertex >= vertexCount) {
      scanner.at = this.highest.at;
      throw this.outOfRange(this.highest.vertex + 1);
    }
    const { count, first } = this.strangers;
    if (count)
      this.warnings.add(`Skipped ${counted(count, 'unknown statement')}, the first being ${quoted(first)}.`);
  }

  private readVertex(): void {
    const { scanner, positions, colors } = this;
    const start = positions.length;
    for (let k = 0; k < 3; k++) positions.push(scanner.numberOf('a vertex'));
    if (!scanner.moreOnLine()) return;
    const red = scanner.number();
    if (!scanner.moreOnLine()) {
      // A fourth number alone is a weight, which only curves use, or shows a number split as in "1 234.5".
      if (red !== 1) this.warnings.add('Ignored the fourth number of vertices that have four.');
      return;
    }
    colors.padTo(start, NaN);
    colors.push(red);
    for (let k = 1; k < 3; k++) colors.push(scanner.numberOf('a vertex colour'));
  }

  private readLoosely(list: GrowableArray<Float32Array>, count: number): void {
    for (let k = 0; k < count; k++) list.push((this.scanner.moreOnLine() && this.scanner.number()) || 0);
  }

  /** As written: from 1, or negative to count back; 0 where there is none. */
  private readIndex(): number {
    const { scanner } = this;
    const { bytes } = scanner;
    const sign = bytes[scanner.at] === MINUS ? -1 : 1;
    if (sign < 0 || bytes[scanner.at] === PLUS) scanner.at++;
    let index = 0;
    while (isDigit(bytes[scanner.at])) index = 10 * index + (bytes[scanner.at++] - 48);
    return sign * index;
  }

  private readAttribute(corners: GrowableArray<Int32Array>, count: number): void {
    if (this.scanner.bytes[this.scanner.at] !== SLASH) return;
    this.scanner.at++;
    const index = this.readIndex();
    if (!index) return;
    corners.padTo(this.cornerVertices.length, -1);
    const row = index < 0 ? count + index : index - 1;
    corners.push(row >= 0 && row < 2 ** 31 ? row : 2 ** 31 - 1);
  }

  private readFace(): void {
    const { scanner, cornerVertices, highest } = this;
    const start = cornerVertices.length;
    while (scanner.moreOnLine()) {
      const word = scanner.at;
      const index = this.readIndex();
      this.readAttribute(this.cornerUvs, this.uvs.length / 2);
      this.readAttribute(this.cornerNormals, this.normals.length / 3);
      const goesOn = scanner.bytes[scanner.at] > HASH && !isNoBreakSpace(scanner.bytes, scanner.at);
      if (goesOn || scanner.at === word) {
        scanner.at = word;
        throw scanner.error(`has ${quoted(scanner.word())} where a face’s vertex should be`);
      }
      const vertex = index < 0 ? this.positions.length / 3 + index : index - 1;
      if (vertex < 0) throw this.outOfRange(index);
      if (vertex > highest.vertex) {
        highest.vertex = vertex;
        highest.at = word;
      }
      cornerVertices.push(vertex);
    }
    const size = cornerVertices.length - start;
    if (size < 3) {
      if (scanner.done) throw scanner.error('has a face with too few vertices');
      for (const list of [cornerVertices, this.cornerUvs, this.cornerNormals])
        list.length = Math.min(list.length, start);
      this.warnings.add('Skipped faces with fewer than three vertices.');
      return;
    }
    checkLimit('triangles', (this.triangles += size - 2));
    const run = (this.run ??= this.startRun());
    run[run.length - 1]++;
    this.faceStarts.push(cornerVertices.length);
  }

  private outOfRange(index: number): Error {
    const vertices = counted(this.positions.length / 3, 'vertex', 'vertices');
    return this.scanner.error(`has the index ${index}, which is out of range for ${vertices} counted from 1`);
  }

  private startRun(): number[] {
    let part = this.groups.get(this.group);
    if (!part) {
      part = { name: this.group || (this.object?.name ?? ''), parent: this.object, runs: new Map() };
      this.groups.set(this.group, part);
      checkLimit('parts', this.parts.push(part));
    }
    const runs = part.runs.get(this.material) ?? [];
    part.runs.set(this.material, runs);
    runs.push(this.faceStarts.length - 1, this.faceStarts.length - 1);
    return runs;
  }

  private readStatement(): void {
    const { scanner } = this;
    const start = scanner.at;
    const [keyword] = scanner.word().toLowerCase().split('#');
    scanner.at = Math.min(scanner.at, start + keyword.length);
    if (keyword === 'o') {
      // Some exporters name a layer with "g" just before each object.
      const layer = this.group && !this.groups.has(this.group) ? { name: this.group, parent: null } : null;
      this.object = { name: scanner.name(this.warnings), parent: layer };
      this.groups = new Map();
      this.group = '';
    } else if (keyword === 'g') this.group = scanner.name(this.warnings).replace(/^(default|\(null\))$/i, '');
    else if (keyword === 'usemtl') this.material = scanner.restOfLine();
    else if (keyword === 'mtllib') this.libraries.add(pathBeforeComment(scanner.restOfLine()));
    else if (keyword === 'l' || keyword === 'p') this.warnings.add('Skipped points and lines.');
    else if (FREE_FORM.test(keyword)) this.warnings.add('Skipped free-form curves and surfaces.');
    else if (/^[vf][^a-z_]/.test(keyword)) {
      // To pass over a vertex would shift every index after it.
      scanner.at = start;
      throw scanner.error(`has ${quoted(keyword)}, which needs a plain space after its first letter`);
    } else if (!HARMLESS.test(keyword) && !this.strangers.count++) this.strangers.first = keyword;
    this.run = null;
  }
}
