/** Cracks: open edges that run along each other, between faces that were meshed apart. */
import {
  distanceFromSegment,
  indexSegments,
  liesOver,
  pointOn,
  segmentLength,
  segmentsOf,
  shareAlong,
} from '../topology/edge-segments.js';
import { halfEdgesDot, triangleOf } from '../topology/half-edges.js';
import { measureTriangle } from '../topology/triangle-normal.js';
import type { WeldedMesh } from '../topology/welded-mesh.js';

/** The widest crack, as shares of the mesh's diagonal and of the longer of its two edges. */
const CRACK_DIAGONALS = 5e-3;
const CRACK_LENGTHS = 1.5;
/** Faces that lie on each other are more often the walls of two bodies, or of a hole, so their crack is narrower. */
const FOLDED_LENGTHS = 0.02;
const FOLDED_COSINE = 0.99;

const [ownNormal, otherNormal] = [new Float64Array(4), new Float64Array(4)];

/** Whether two triangles lie on each other, as the copies of a face do, rather than meet at these half-edges. */
function foldsOnto(mesh: WeldedMesh, h: number, other: number): boolean {
  measureTriangle(mesh.xyz, mesh.corners, triangleOf(h), 0, ownNormal);
  measureTriangle(mesh.xyz, mesh.corners, triangleOf(other), 0, otherNormal);
  const alike = ownNormal[0] * otherNormal[0] + ownNormal[1] * otherNormal[1] + ownNormal[2] * otherNormal[2];
  return (
    alike ** 2 > FOLDED_COSINE ** 2 * ownNormal[3] * otherNormal[3] &&
    alike * halfEdgesDot(mesh, h, other) > 0
  );
}

/**
 * For each open half-edge, the one across the crack at its middle, or -1. Null where there are no cracks.
 * Widens the mesh's weld tolerance to span them.
 */
export function findCracks(mesh: WeldedMesh, open: number[]): Int32Array | null {
  const segments = segmentsOf(mesh, open);
  const search = indexSegments(segments);
  const widest = CRACK_DIAGONALS * mesh.diagonal;
  let across: Int32Array | null = null;
  open.forEach((h, i) => {
    const middle = pointOn(segments, i, 0.5);
    const length = segmentLength(segments, i);
    let nearest = widest;
    let best = Infinity;
    search(i, 0.5, Math.min(widest, 4 * length + 2 * mesh.noise), (j) => {
      const share = shareAlong(segments, j, middle);
      const clamped = Math.max(0, Math.min(1, share));
      const gap = distanceFromSegment(segments, j, clamped, middle);
      if (gap >= Math.min(widest, best) || triangleOf(open[j]) === triangleOf(h)) return;
      const otherLength = segmentLength(segments, j);
      // The next edge along the same border is near too, but end on.
      if (Math.abs(share - clamped) * otherLength > 0.2 * Math.min(gap, length)) return;
      if (gap > CRACK_LENGTHS * Math.max(length, otherLength)) return;
      if (gap > mesh.noise && liesOver(mesh, h, segments, i, pointOn(segments, j, clamped))) return;
      // A face's own copy is often nearer than its neighbour.
      const folded = foldsOnto(mesh, h, open[j]);
      const score = folded ? gap + widest : gap;
      if (score >= best || (folded && gap > FOLDED_LENGTHS * Math.max(length, otherLength))) return;
      [nearest, best] = [gap, score];
      (across ??= new Int32Array(mesh.corners.length).fill(-1))[h] = open[j];
    });
    if (nearest < widest) mesh.weldTolerance = Math.max(mesh.weldTolerance, 1.5 * nearest);
  });
  return across;
}
