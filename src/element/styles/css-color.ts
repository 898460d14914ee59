import type { Color } from '../../model/scene.js';

function fromRgbText(text: string): Color | undefined {
  const match = /^rgba?\(([\d.]+), ([\d.]+), ([\d.]+)(?:, ([\d.]+))?\)$/.exec(text);
  return match ? [+match[1] / 255, +match[2] / 255, +match[3] / 255, +(match[4] ?? 1)] : undefined;
}

/** Any CSS colour as sRGB. What is not plain `rgb()` is painted, so that the browser does the converting. */
export function parseColor(text: string): Color | undefined {
  const plain = fromRgbText(text);
  if (plain) return plain;
  const context = document.createElement('canvas').getContext('2d', { willReadFrequently: true });
  if (!context) return undefined;
  // A fill style that cannot be read leaves the one before it.
  const before = context.createLinearGradient(0, 0, 0, 0);
  context.fillStyle = before;
  context.fillStyle = text;
  if (typeof context.fillStyle !== 'string') return undefined;
  context.fillRect(0, 0, 1, 1);
  return (
    fromRgbText(context.fillStyle) ??
    (Array.from(context.getImageData(0, 0, 1, 1).data, (byte) => byte / 255) as Color)
  );
}

export const cssText = ([r, g, b, a]: Color): string => `rgb(${r * 255} ${g * 255} ${b * 255} / ${a})`;
