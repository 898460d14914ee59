import { parse, rgb } from 'culori';
import type { Color } from '../model/scene.js';

/** A CSS colour as sRGB, clipped to its gamut as a browser's canvas would. */
export function parseColor(text: string): Color | undefined {
  let color;
  try {
    color = rgb(parse(text.toLowerCase()));
  } catch {
    return undefined;
  }
  // The library also takes hex digits without their sign.
  if (!color || /^[\da-f]+$/i.test(text)) return undefined;
  const { r = 0, g = 0, b = 0, alpha = 1 } = color;
  return [r, g, b, alpha].map((value) => Math.min(Math.max(value, 0), 1)) as Color;
}
