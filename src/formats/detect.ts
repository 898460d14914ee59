/** Tells formats apart by their bytes, and says what a file is when it is no model that we read. */
import { SectionViewerError } from '../model/errors.js';
import type { Format } from '../model/scene.js';
import { toAsciiCompatible } from './text.js';

const HEAD_BYTES = 1 << 18;
const READ = 'glTF, GLB, STL, OBJ, 3MF, PLY, IFC, STEP or IGES';

/** 7z, RAR, Zstandard and xz. */
const COMPRESSED = ['7z\xbc\xaf', 'Rar!', '(\xb5/\xfd', '\xfd7zX'];

const UNSUPPORTED: [string, RegExp][] = [
  ['an ifcXML', /^<[^]{0,999}\b(ifcXML|iso_10303_28)\b/],
  ['an FBX', /^(Kaydara FBX|; FBX)/],
  ['a COLLADA', /^<[^]{0,999}COLLADA\b/],
  ['an AMF', /^(<[^]{0,999})?<amf\b/],
  ['an X3D or VRML', /^(<[^]{0,999})?<X3D\b|^#(VRML|X3D)/],
  ['a DXF', /^(999\s+.*\s+)?0\s+SECTION\s|^AutoCAD Binary DXF/],
  ['a DWG', /^AC10\d\d/],
  ['a USD', /^(#usda|PXR-USDC)/],
  ['a Blender', /^BLENDER[-_\d]/],
  ['a Rhino 3DM', /^3D Geometry File Format/],
  ['a 3DS', /^MM[^]{4}.\0\n\0\0\0/],
  ['a SketchUp', /^[^]{0,4}S\0?k\0?e\0?t\0?c\0?h\0?U\0?p\0? \0?M/],
  ['a Parasolid', /^\*\*ABCDEFGH/],
  ['an ACIS', /^(ACIS|ASM) BinaryFile|^\d+ \d+ \d+ \d+\s[^]{0,200}ACIS/],
  ['a JT', /^Version [\d.]+ JT/],
  ['a CATIA', /^V5_CFV2/],
  ['an Open CASCADE BREP', /^(DBRep_Drawable|CASCADE Topology)/],
  ['an OFF', /^[CN]?OFF(\s+[\d#]| BINARY)/],
  ['a VTK', /^# vtk /],
  ['a bare Draco', /^DRACO/],
  ['a G-code', /^(;.*[\r\n]+)*[GM]\d+\s/],
];

const NOT_MODELS: [string, RegExp][] = [
  ['a Git LFS pointer that stands in for the file', /^version https:\/\/git-lfs/],
  ['a server’s error reply', /^(<\?xml[^>]*>\s*)?<Error>/],
  ['an image', /^(.PNG|.{6}JFIF|.{6}Exif|GIF8|RIFF[^]{4}WEBP|(<\?xml[^]{0,999})?<svg)/],
  ['an OBJ’s material library', /^[ \t]*newmtl\s/im],
  ['a PDF document', /^%PDF/],
  ['an XML document', /^<\?xml(?![^]{0,999}<html)/],
  ['a web page (perhaps a login or error page)', /^<[!a-z]/i],
];

/** Also true of a file that is cut short or has bytes to spare, so that its reader can say so. */
function resemblesBinaryStl(bytes: Uint8Array, view: DataView): boolean {
  const count = view.getUint32(80, true);
  const stored = Math.floor((bytes.length - 84) / 50);
  const isText = bytes.subarray(80, 1084).every((byte) => byte > 8);
  if (isText || (!count && (bytes.length - 84) % 50)) return false;
  if (!stored) return !bytes[83];
  const sampled = 9 * Math.min(stored, count || stored, 40);
  let [likely, zeros] = [0, 0];
  for (let i = 0; i < sampled; i++) {
    const size = Math.abs(view.getFloat32(96 + 50 * Math.floor(i / 9) + 4 * (i % 9), true));
    if (!size) zeros++;
    else if (size > 1e-20 && size < 1e12) likely++;
  }
  return likely > 0 && likely + zeros > 0.85 * sampled;
}

/** True if all the facets that it states are there, whatever its header says and whatever follows them. */
export function isWholeBinaryStl(bytes: Uint8Array): boolean {
  if (bytes.length < 84) return false;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const count = view.getUint32(80, true);
  const spare = bytes.length - 84 - 50 * count;
  return spare === 0 || (spare > 0 && count > 0 && resemblesBinaryStl(bytes, view));
}

/** The header is free text, so with a count and facets after it the file is an STL, even one that is cut short. */
const isLabelledBinaryStl = (bytes: Uint8Array, view: DataView): boolean =>
  bytes.length >= 134 &&
  !bytes[83] &&
  bytes[0] > 0 &&
  bytes.subarray(0, 80).every((byte, i) => (byte ? byte > 8 && (!i || bytes[i - 1] > 0) : true)) &&
  resemblesBinaryStl(bytes, view);

/** Without comments, and with continued lines joined. */
const statementsOf = (head: string): string =>
  head
    .replace(/(?<!\d\.)#.*/g, '')
    .replace(/\\[ \t]*\r?\n/g, ' ')
    .trimStart();

const FACET = /\b(facet\s+normal\s[^]{0,400}|outer\s+loop\s+)\bvertex\s/i;
const VERTEX = /^[ \t]*(v[ \t]+[-+]?[.,]?\d|mtllib[ \t])/im;

/** For a file whose very first statement is one of STL or OBJ, whatever its comments and names say. */
function meshFormatOf(statements: string): Format | undefined {
  if (/^(solid|facet)\b/i.test(statements) && FACET.test(statements)) return 'stl';
  if (/^(v[nt]?|[fgos]|mtllib|usemtl)\s/i.test(statements) && VERTEX.test(statements)) return 'obj';
  return undefined;
}

/** The start of the text, and more of it where that is all comment. */
function headOf(bytes: Uint8Array, size = HEAD_BYTES): string {
  const head = new TextDecoder()
    .decode(toAsciiCompatible(bytes.subarray(0, size)))
    .replaceAll('\u00a0', ' ')
    .trimStart();
  const isComment = head[0] === '#' && statementsOf(head).length < 1000;
  return isComment && size < Math.min(bytes.length, 64 * HEAD_BYTES) ? headOf(bytes, 8 * size) : head;
}

function textFormatOf(head: string, isWhole: boolean): Format | undefined {
  if (/^ply(\s+(format|comment)\s|[ \t]*[\r\n])/i.test(head)) return 'ply';
  if (/^(\/\*[^]{0,4000}\*\/\s*)?ISO-10303-21\s*;/i.test(head))
    return /FILE_SCHEMA[\s(]*'IFC/i.test(head) ? 'ifc' : 'step';
  if (/^(.{0,72}[SC][ 0]{6}1[^]*|(,|1H).{0,71})G[ 0]{6}1/.test(head)) return 'iges';
  if (head[0] === '{') {
    if (!isWhole || /"(asset|accessors|bufferViews|buffers|meshes|nodes|scenes)"\s*:/.test(head))
      return 'gltf';
  }
  if (/^[<{[]/.test(head)) return undefined;
  const statements = statementsOf(head);
  if (FACET.test(statements)) return 'stl';
  if (VERTEX.test(statements)) return 'obj';
  return undefined;
}

/** Any zip counts as '3mf' until it is opened. Throws a `SectionViewerError` whose message is the cause alone. */
export function detectFormat(bytes: Uint8Array): Format | 'gzip' {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  // A binary STL's header may hold anything, so its exact size is the first test.
  if (bytes.length >= 84 && bytes.length === 84 + 50 * view.getUint32(80, true)) return 'stl';
  const magic = String.fromCharCode(...bytes.subarray(0, 4));
  if (magic === 'PK\x03\x04' || magic === 'PK\x05\x06') return '3mf';
  if (magic.startsWith('\x1f\x8b\x08')) return 'gzip';
  if (isWholeBinaryStl(bytes) || isLabelledBinaryStl(bytes, view)) return 'stl';
  if (magic === 'glTF') return 'gltf';
  const refuse = (kind: string, advice = `export it as ${READ}`): never => {
    throw new SectionViewerError('unsupported', `it is ${kind} file, which is not read: ${advice}`);
  };
  if (COMPRESSED.some((mark) => magic.startsWith(mark))) refuse('a compressed', 'unpack it first');
  if (/^ustar(\0| {2}\0)/.test(String.fromCharCode(...bytes.subarray(257, 265))))
    refuse('a tar', 'unpack it first');
  if (magic === '\xd0\xcf\x11\xe0') refuse('a native CAD or office');

  const head = headOf(bytes);
  const binaryStl = bytes.length >= 84 && resemblesBinaryStl(bytes, view);
  const mesh = !binaryStl && meshFormatOf(statementsOf(head));
  if (mesh) return mesh;
  const start = head.slice(0, 5000);
  for (const [kind, pattern] of UNSUPPORTED) if (pattern.test(start)) refuse(kind);
  const format = textFormatOf(head, bytes.length <= HEAD_BYTES);
  // OBJ has no mark of its own, so a binary STL's header can pass for it.
  if (format && !(format === 'obj' && binaryStl)) return format;
  if (binaryStl || /^solid\b/i.test(head)) return 'stl';

  const quoted = `“${start.replace(/\s+/g, ' ').slice(0, 80).trim()}”`;
  const kind = /^[{[]\s*["{[\]}]/.test(start)
    ? `a JSON reply (${quoted})`
    : NOT_MODELS.find(([, pattern]) => pattern.test(start))?.[0];
  const cause = !head
    ? 'it is empty'
    : kind
      ? `it is ${kind}, not a model`
      : `it is not ${READ}${/[\0\ufffd]/.test(start) ? '' : `: it starts with ${quoted}`}`;
  throw new SectionViewerError('format', cause);
}
