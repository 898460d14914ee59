/** Buffers and buffer views: from the GLB, data URIs or side files, and unpacked where meshopt packed them. */
import type { GLTF, GLTFBufferView, GLTF_EXT_meshopt_compression as Meshopt } from '@loaders.gl/gltf';
import { cached } from '../../math/collections/maps.js';
import { checkLimit } from '../../model/limits.js';
import { loadCode, requireWebAssembly } from '../failure.js';
import type { ReadContext } from '../reader.js';
import { malformed } from '../shared/problems.js';
import type { Container } from './container.js';
import { deferred, extensionOf, itemAt, listOf, textOf, wholeNumber } from './json.js';

type Bytes = Uint8Array<ArrayBuffer>;
type MeshoptDecoder = typeof import('meshoptimizer/decoder').MeshoptDecoder;

export interface Buffers {
  json: GLTF;
  view(index: unknown): Bytes;
  /** Call before allocating: a small file can ask for the same bytes any number of times. */
  reserve(bytes: number): void;
}

/** Decoded here and not by `fetch`, which a content security policy would have to allow. */
function decodeDataUri(uri: string): Bytes {
  const comma = uri.indexOf(',');
  let text = uri.slice(comma + 1);
  if (text.includes('%')) {
    text = text.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  }
  try {
    if (/;base64$/i.test(uri.slice(0, comma))) text = atob(text);
  } catch {
    throw malformed('a data URI in it is not valid base64');
  }
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export const readUri = async (uri: string, context: ReadContext): Promise<Bytes> =>
  /^data:/i.test(uri) ? decodeDataUri(uri) : context.sideFile(uri);

const meshoptOf = (view: GLTFBufferView): Meshopt | undefined =>
  extensionOf(view, 'EXT_meshopt_compression') ?? extensionOf(view, 'KHR_meshopt_compression');

async function loadMeshopt(): Promise<MeshoptDecoder> {
  requireWebAssembly();
  const { MeshoptDecoder } = await loadCode('the meshopt decoder', import('meshoptimizer/decoder'));
  await MeshoptDecoder.ready;
  return MeshoptDecoder;
}

export async function loadBuffers({ json, binary }: Container, context: ReadContext): Promise<Buffers> {
  const views = listOf(json.bufferViews);
  const used = new Set(views.map((view) => (meshoptOf(view) ?? view)?.buffer));
  const load = async (index: number): Promise<Bytes> => {
    const { uri, byteLength } = itemAt(json.buffers, index, 'buffer');
    if (textOf(uri)) {
      if (typeof byteLength === 'number') checkLimit('bytes', byteLength);
      return readUri(textOf(uri), context);
    }
    if (index === 0 && binary) return binary;
    throw malformed(`buffer ${index} has no data`);
  };
  const [meshopt, buffers] = await Promise.all([
    views.some(meshoptOf) ? deferred(loadMeshopt()) : undefined,
    Promise.all(
      listOf(json.buffers).map((_, index) => (used.has(index) ? deferred(load(index)) : undefined)),
    ),
  ]);

  let reserved = 0;
  const reserve = (bytes: number): void => checkLimit('bytes', (reserved += bytes));

  function range(place: GLTFBufferView | Meshopt, what: string): Bytes {
    const uri = textOf(itemAt(json.buffers, place.buffer, 'buffer').uri);
    const bytes = buffers[place.buffer]!();
    const start = wholeNumber(place.byteOffset ?? 0, `the offset of ${what}`);
    const end = start + wholeNumber(place.byteLength, `the length of ${what}`);
    if (end > bytes.length) {
      const buffer = uri && !/^data:/i.test(uri) ? uri : `buffer ${place.buffer}`;
      throw malformed(`${buffer} is cut short: it has ${bytes.length} bytes, and ${what} needs ${end}`);
    }
    return bytes.subarray(start, end);
  }

  function unpack(packed: Meshopt, what: string): Bytes {
    const decoder = meshopt!();
    const source = range(packed, what);
    const count = wholeNumber(packed.count, `the count of ${what}`);
    const stride = wholeNumber(packed.byteStride, `the stride of ${what}`);
    reserve(count * stride);
    const bytes = new Uint8Array(count * stride);
    try {
      decoder.decodeGltfBuffer(bytes, count, stride, source, packed.mode, packed.filter);
    } catch {
      throw malformed(`the meshopt data of ${what} is damaged`);
    }
    return bytes;
  }

  const opened = new Map<unknown, Bytes>();
  const view = (index: unknown): Bytes =>
    cached(opened, index, () => {
      const place = itemAt(views, index, 'buffer view');
      const packed = meshoptOf(place);
      return packed ? unpack(packed, `buffer view ${index}`) : range(place, `buffer view ${index}`);
    });
  return { json, view, reserve };
}
