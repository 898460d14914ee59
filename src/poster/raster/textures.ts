/** A material's image, small enough to be sampled without mipmaps. */
import { convertIndexedToRgb, decode, hasPngSignature } from 'fast-png';
import jpeg from 'jpeg-js';
import { cached } from '../../math/collections/maps.js';
import type { Texture } from '../../model/scene.js';

/** From texture coordinates to sRGB and alpha, from 0 to 255. The result is overwritten by the next call. */
export type Sampler = (u: number, v: number) => Uint8ClampedArray;

interface Image {
  width: number;
  height: number;
  /** Grey or RGB, with or without alpha, each up to `most`. */
  data: ArrayLike<number>;
  most: number;
}

const MOST_SIDE = 512;
/** As in WebGL. */
const [CLAMP_TO_EDGE, MIRRORED_REPEAT] = [0x812f, 0x8370];

function imageOf(bytes: Uint8Array): Image {
  if (!hasPngSignature(bytes)) return { ...jpeg.decode(bytes, { useTArray: true }), most: 255 };
  const png = decode(bytes);
  if (!png.palette && png.depth >= 8) return { ...png, most: 2 ** png.depth - 1 };
  const levels = 2 ** png.depth;
  const greys = Array.from({ length: levels }, (_, i) => Array(3).fill((255 * i) / (levels - 1)));
  return { ...png, data: convertIndexedToRgb({ ...png, palette: png.palette ?? greys }), most: 255 };
}

function wrapped(place: number, mode: number, size: number): number {
  const mirrored = Math.abs(place - 2 * Math.round(place / 2));
  const share =
    mode === CLAMP_TO_EDGE ? place : mode === MIRRORED_REPEAT ? mirrored : place - Math.floor(place);
  return Math.min(Math.max(Math.floor(share * size), 0), size - 1) || 0;
}

function samplerFor({ width, height, data, most }: Image, { wrapS, wrapT }: Texture): Sampler {
  const channels = Math.round(data.length / (width * height));
  const [columns, rows] = [width, height].map((side) => Math.min(side, MOST_SIDE));
  const sums = new Float32Array(4 * columns * rows);
  const counts = new Uint32Array(columns * rows);
  for (let y = 0, from = 0; y < height; y++) {
    for (let x = 0; x < width; x++, from += channels) {
      const at = Math.floor((y * rows) / height) * columns + Math.floor((x * columns) / width);
      for (let k = 0; k < 3; k++) sums[4 * at + k] += data[channels < 3 ? from : from + k];
      sums[4 * at + 3] += channels % 2 ? most : data[from + channels - 1];
      counts[at]++;
    }
  }
  const texel = new Uint8ClampedArray(4);
  return (u, v) => {
    const at = wrapped(v, wrapT, rows) * columns + wrapped(u, wrapS, columns);
    for (let k = 0; k < 4; k++) texel[k] = (255 * sums[4 * at + k]) / (most * counts[at]);
    return texel;
  };
}

const samplers = new WeakMap<Texture, Sampler | null>();

/** Null where it is no PNG or JPEG that can be read. */
export const samplerOf = (texture: Texture): Sampler | null =>
  cached(samplers, texture, () => {
    try {
      return samplerFor(imageOf(texture.bytes), texture);
    } catch {
      return null;
    }
  });
