/** Tells a damaged solid from a sheet, judging one shell alone. */
import {
  boxDiagonal,
  measureTriangle,
  nextOf,
  pointAt,
  rootOf,
  sequence,
  triangleOf,
  unite,
} from './half-edges.js';
import type { LinkedSkin } from './mend.js';
import { gapBetween, lengthOf, pointOn, segmentsOf, shareAlong } from './segments.js';
import { volumeOf, type Shell } from './shells.js';
import { dot, length, minus, normalized, type Vec3 } from './vector.js';

export interface Enclosure {
  /** Signed, with the holes closed. */
  volume: number;
  solid: boolean;
  /** A solid with pinholes at most. */
  closed: boolean;
}

/** A run of borders is a pinhole, or the wide end of a crack, if it is shorter than this share of the diagonal. */
const PINHOLE = 0.08;
/** Holes under this share of the area leave a solid, whatever its form. */
const SMALL_OPENING = 0.25;
/** A flat sheet seen square on shows all its area, a half pipe 0.64 of it, a bowl half and a tube none. */
const WRAPPED_FLUX = 0.6;

/** `borders` are the shell's own. */
export function enclosureOf(skin: LinkedSkin, shell: Shell, borders: number[]): Enclosure {
  const { xyz, corners } = skin;
  const { area, flux } = shell;
  const rim = segmentsOf(skin, borders);
  const alongRim = (value: (i: number) => number): number =>
    borders.reduce((sum, _, i) => sum + value(i) * lengthOf(rim, i), 0);
  const rimLength = alongRim(() => 1);
  const centre = [0, 1, 2].map((k) => alongRim((i) => pointOn(rim, i, 0.5)[k]) / rimLength || 0) as Vec3;
  const volume = rimLength ? shell.volume - dot(flux, centre) / 3 : volumeOf([shell]);
  const openness = length(flux) / area;
  // A sheet that was modelled from both sides is closed, but empty.
  if (Math.abs(volume) <= (area * skin.noise) / 2) return { volume, solid: false, closed: false };
  if (openness < 0.02 && longestRun(skin, borders, rim) < PINHOLE * boxDiagonal(shell.box)) {
    return { volume, solid: true, closed: true };
  }
  const open = (solid: boolean): Enclosure => ({ volume, solid, closed: false });

  const opening = alongRim((i) => gapBetween(rim, i, shareAlong(rim, i, centre), centre) / 2);
  if (opening < SMALL_OPENING * area && openness < WRAPPED_FLUX) return open(true);

  // A shallow box without a lid shows most of its area, but its walls stand up all round.
  const normal = new Float64Array(4);
  const upright = alongRim((i) => {
    measureTriangle(xyz, corners, triangleOf(borders[i]), 0, normal);
    return +(Math.abs(dot(normalized([...normal]), normalized(flux))) < 0.3);
  });
  if (openness >= WRAPPED_FLUX && upright <= 0.95 * rimLength) return open(false);

  // The folds of a corrugated sheet lie on both sides of its rim, and cancel.
  let swept = 0;
  for (const t of shell.triangles) {
    measureTriangle(xyz, corners, t, 0, normal);
    const [x, y, z] = minus(pointAt(xyz, corners[3 * t]), centre);
    swept += Math.abs(x * normal[0] + y * normal[1] + z * normal[2]) / 6;
  }
  return open(Math.abs(volume) > 0.2 * swept);
}

/** The greatest length of borders that hang together. */
function longestRun({ corners }: LinkedSkin, borders: number[], rim: Float64Array): number {
  const runs = sequence(borders.length);
  const edgeAt = new Map<number, number>();
  borders.forEach((h, i) => {
    for (const point of [corners[h], corners[nextOf(h)]]) {
      unite(runs, i, edgeAt.get(point) ?? i);
      edgeAt.set(point, i);
    }
  });
  const lengths = new Float64Array(borders.length);
  return runs.reduce((most, _, i) => Math.max(most, (lengths[rootOf(runs, i)] += lengthOf(rim, i))), 0);
}
