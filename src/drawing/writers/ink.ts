/** The colours, weights and dashes that SVG and PDF share. */
import { distanceBetween } from '../../math/circle-fit.js';
import type { Color } from '../../model/scene.js';
import { hatchInk } from '../../section/hatch/hatch.js';
import type { Line } from '../../section/measure/curves.js';
import { CENTRE_DASH, type Region } from '../drawing.js';
import { pitchInPicture } from '../hatch/hatch-lines.js';

/** Hatch lines are made thinner than their weight before they take up more than this share of their pitch. */
const HATCH_INK = 0.2;

/** Of 15. Fainter than the rest, as on the screen, or an assembly's hidden edges drown its visible ones. */
export const HIDDEN_GREY = 7;

/** `ink` is null for black. `widest` limits the weight of the hatch, in the drawing's units. */
export function paintOf(region: Region): { fill: Color | 'black' | null; ink: Color | null; widest: number } {
  const { color, hatch } = region;
  const ink = color && hatchInk(color);
  const fill = hatch.pattern === 'solid' ? (ink ?? 'black') : color;
  return { fill, ink, widest: HATCH_INK * pitchInPicture(region) };
}

/** Fitted so that the line has a long dash at both ends and in its middle. None if it is too short for that. */
export function centreDashes(line: Line, paperMillimetre: number): number[] {
  const period = CENTRE_DASH.reduce((sum, dash) => sum + dash);
  const size = distanceBetween(line.from, line.to);
  const periods = 2 * Math.round((size / paperMillimetre - CENTRE_DASH[0]) / period / 2);
  return periods > 0 ? CENTRE_DASH.map((dash) => (dash * size) / (periods * period + CENTRE_DASH[0])) : [];
}
