import type { Color, Material, Primitive, Texture } from '../../model/scene.js';

/** WebGL's wrap modes and filters. */
export const [REPEAT, CLAMP_TO_EDGE, MIRRORED_REPEAT] = [10497, 33071, 33648];
export const [NEAREST, LINEAR] = [9728, 9729];

/** For faces without a colour in a mesh where others have one. */
export const UNPAINTED = 0xbdc4cc;

export const clamped = (value: number): number => (value > 0 ? Math.min(value, 1) : 0);

export function toSrgb(linear: number): number {
  if (linear >= 1) return 1;
  return linear > 0.0031308 ? 1.055 * linear ** (1 / 2.4) - 0.055 : clamped(12.92 * linear);
}

/** An alpha of zero is taken as opaque: exporters write it for "not set", and nobody exports the invisible. */
export function materialOf(color: ArrayLike<number>, texture: Texture | null = null): Material {
  const alpha = clamped(color[3]) || 1;
  return {
    color: [clamped(color[0]), clamped(color[1]), clamped(color[2]), alpha],
    texture,
    alphaMode: alpha < 1 ? 'blend' : 'opaque',
    alphaCutoff: 0.5,
  };
}

export const textureOf = (name: string, bytes: Uint8Array<ArrayBuffer>): Texture => ({
  name,
  bytes,
  wrapS: REPEAT,
  wrapT: REPEAT,
  magFilter: LINEAR,
});

/** From 0xRRGGBB. */
export const colorOf = (rgb: number, alpha = 1): Color => [
  ((rgb >> 16) & 255) / 255,
  ((rgb >> 8) & 255) / 255,
  (rgb & 255) / 255,
  alpha,
];

/** To 0xRRGGBB, from channels that run from 0 to `full`. */
export function packed(red: number, green: number, blue: number, full: number): number {
  const byte = (value: number): number => Math.round(255 * clamped(value / full));
  return (byte(red) << 16) | (byte(green) << 8) | byte(blue);
}

export const isUniform = (rgbs: Uint32Array): boolean => rgbs.every((rgb) => rgb === rgbs[0]);

/** Paints with 0xRRGGBB values, each for `repeat` vertices in a row. One colour throughout becomes a material. */
export function coloringOf(rgbs: Uint32Array, repeat = 1): Pick<Primitive, 'material' | 'colors'> {
  if (isUniform(rgbs)) return { material: materialOf(colorOf(rgbs[0])) };
  const colors = new Uint8Array(4 * repeat * rgbs.length);
  for (let i = 0, at = 0; i < rgbs.length; i++) {
    for (let k = 0; k < repeat; k++) {
      colors[at++] = rgbs[i] >> 16;
      colors[at++] = rgbs[i] >> 8;
      colors[at++] = rgbs[i];
      colors[at++] = 255;
    }
  }
  return { material: null, colors };
}
