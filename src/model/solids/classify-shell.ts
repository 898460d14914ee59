/** Tells a damaged solid from a sheet, judging one shell alone. */
import { boxDiagonal } from '../../math/box.js';
import { dot, length, minus, normalized, pointAt, type Vec3 } from '../../math/vector.js';
import { borderComponents, findHoles, measureHoleFill, type Holes } from '../repair/holes.js';
import { pointOn, segmentLength, segmentsOf } from '../topology/edge-segments.js';
import { nextOf, triangleOf } from '../topology/half-edges.js';
import { roundingIn } from '../topology/precision.js';
import { measureTriangle } from '../topology/triangle-normal.js';
import type { HalfEdgeMesh } from '../topology/welded-mesh.js';
import { volumeOf, type Shell } from './shells.js';

export interface ShellClass {
  /** Signed, with the holes closed. */
  volume: number;
  solid: boolean;
  /** A solid with pinholes at most. */
  closed: boolean;
  /** Given for a solid that is not closed. */
  holes?: Holes;
}

/** A run of borders is a pinhole, or the wide end of a crack, if it is shorter than this share of the diagonal. */
const PINHOLE = 0.08;
/** Holes under this share of the area leave a solid, whatever its form. */
const SMALL_OPENING = 0.25;
/** A sheet bent into a U or a V has one warped rim, which spans more than this share of its area. */
const WIDE_OPENING = 0.69;
/** A flat sheet seen square on shows all its area, a half pipe 0.64 of it, a bowl half and a tube none. */
const WRAPPED_FLUX = 0.6;

/** `borders` are the shell's own. */
export function classifyShell(
  mesh: HalfEdgeMesh,
  shell: Shell,
  borders: number[],
  flips: Uint8Array,
): ShellClass {
  const { xyz, corners } = mesh;
  const { area, flux } = shell;
  const rim = segmentsOf(mesh, borders);
  const alongRim = (value: (i: number) => number): number =>
    borders.reduce((sum, _, i) => sum + value(i) * segmentLength(rim, i), 0);
  const rimLength = alongRim(() => 1);
  const centre = [0, 1, 2].map((k) => alongRim((i) => pointOn(rim, i, 0.5)[k]) / rimLength || 0) as Vec3;
  const volume = rimLength ? shell.volume - dot(flux, centre) / 3 : volumeOf([shell]);
  const openness = length(flux) / area;
  // A sheet that was modelled from both sides is closed, but empty.
  const noise = Math.min(mesh.noise, 4 * roundingIn(shell.box) + 5e-7 * boxDiagonal(shell.box));
  if (Math.abs(volume) <= (area * noise) / 2) return { volume, solid: false, closed: false };
  if (openness < 0.02 && longestBorder(mesh, borders, rim) < PINHOLE * boxDiagonal(shell.box)) {
    return { volume, solid: true, closed: true };
  }
  if (shell.triangles.length === 1) return { volume, solid: false, closed: false };

  const holes = findHoles(mesh, shell.triangles);
  const open = (solid: boolean): ShellClass => ({
    volume,
    solid,
    closed: false,
    holes: solid ? holes : undefined,
  });

  const { count, area: opening, volume: fillVolume } = measureHoleFill(mesh, holes, flips, centre);
  // The walls of a thin shell nearly cancel, so only with its holes closed does the volume tell its inside.
  if (opening < SMALL_OPENING * area && openness < WRAPPED_FLUX) {
    return { volume: volume + fillVolume, solid: true, closed: false, holes };
  }
  const warped = opening > WIDE_OPENING * area && length(flux) < 0.9 * opening;
  // Cracks join the two rims of a tube into one, but those face opposite ways.
  if (warped && count === 1 && (openness > 0.05 || !mesh.across) && !isPinched(mesh, borders))
    return open(false);

  // A shallow box without a top shows most of its area, but its walls stand up all round.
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
function longestBorder(mesh: HalfEdgeMesh, borders: number[], rim: Float64Array): number {
  const lengths = new Float64Array(borders.length);
  return borderComponents(mesh, borders).reduce(
    (most, run, i) => Math.max(most, (lengths[run] += segmentLength(rim, i))),
    0,
  );
}

/** Holes that have run together touch at points, so they have more edges than points. */
const isPinched = ({ corners }: HalfEdgeMesh, borders: number[]): boolean =>
  new Set(borders.flatMap((h) => [corners[h], corners[nextOf(h)]])).size < borders.length;
