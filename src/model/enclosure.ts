/** Tells a damaged solid from a sheet, judging one shell alone. */
import { measureTriangle, pointAt, triangleOf } from './half-edges.js';
import type { LinkedSkin } from './mend.js';
import { middleOf, segmentsOf } from './seams.js';
import { volumeOf, type Shell } from './shells.js';
import { cross, dot, length, minus, normalized, plus, type Vec3 } from './vector.js';

/** Holes under this share of the area leave a solid, whatever its form. */
const SMALL_OPENING = 0.25;
/** A flat sheet seen square on shows all its area, a half pipe 0.64 of it, a bowl half and a tube none. */
const WRAPPED_FLUX = 0.6;

/** `volume` is signed, with the holes closed. `borders` are the shell's own. */
export function enclosureOf(
  skin: LinkedSkin,
  shell: Shell,
  borders: number[],
): { volume: number; solid: boolean } {
  const { xyz, corners } = skin;
  const { area, flux } = shell;
  const rim = segmentsOf(skin, borders);
  const rimLength = rim.reduce((sum, edge) => sum + edge.length, 0);
  const centre = rim.reduce<Vec3>((sum, e) => plus(sum, middleOf(e), e.length / rimLength), [0, 0, 0]);
  const volume = rimLength ? shell.volume - dot(flux, centre) / 3 : volumeOf([shell]);
  // A sheet that was modelled from both sides is closed, but empty.
  if (Math.abs(volume) <= (area * skin.noise) / 2) return { volume, solid: false };

  const opening = rim.reduce(
    (sum, e) => sum + (length(cross(minus(e.start, centre), e.along)) * e.length) / 2,
    0,
  );
  const openness = length(flux) / area;
  if (opening < SMALL_OPENING * area && openness < WRAPPED_FLUX) return { volume, solid: true };

  // A shallow box without a lid shows most of its area, but its walls stand up all round.
  const normal = new Float64Array(4);
  const upright = borders.reduce((sum, h, i) => {
    measureTriangle(xyz, corners, triangleOf(h), 0, normal);
    return sum + (Math.abs(dot(normalized(normal), normalized(flux))) < 0.3 ? rim[i].length : 0);
  }, 0);
  if (openness >= WRAPPED_FLUX && upright <= 0.95 * rimLength) return { volume, solid: false };

  // The folds of a corrugated sheet lie on both sides of its rim, and cancel.
  let swept = 0;
  for (const t of shell.triangles) {
    measureTriangle(xyz, corners, t, 0, normal);
    swept += Math.abs(dot(normal, minus(pointAt(xyz, corners[3 * t]), centre))) / 6;
  }
  return { volume, solid: Math.abs(volume) > 0.2 * swept };
}
