import { cross, dot, minus, normalized, pointAt } from '../../math/vector.js';
import { findShells, volumeOf } from '../solids/shells.js';
import { forEachNonManifoldEdge, nextOf, previousOf, triangleOf } from '../topology/half-edges.js';
import type { WeldedMesh } from '../topology/welded-mesh.js';

/** Faces within this many radians of each other lie face to face. */
const TOUCHING_ANGLE = 2e-3;

/** Gives each half-edge a twin or -1. Where more than two faces meet, those that bound one solid are paired. */
export function pairTwins(mesh: WeldedMesh, cycles: Int32Array): Int32Array {
  const { xyz, corners } = mesh;
  const twins = cycles.map((other, h) => (other !== h && cycles[other] === h ? other : -1));
  const { shells, shellOf, flips } = findShells(mesh, twins, null);
  const insideOut = volumeOf(shells) < 0;

  forEachNonManifoldEdge(cycles, (halfEdges) => {
    const [first] = halfEdges;
    const origin = pointAt(xyz, corners[first]);
    const apexOffsetOf = (h: number): number[] => minus(pointAt(xyz, corners[previousOf(h)]), origin);
    const axis = normalized(minus(pointAt(xyz, corners[nextOf(first)]), origin));
    const v = cross(axis, apexOffsetOf(first));
    const u = cross(v, axis);
    let faces = halfEdges.map((h) => {
      const t = triangleOf(h);
      // Turning about the axis, material begins at a face that runs against it.
      const begins = ((corners[h] !== corners[first]) !== (flips[t] === 1)) !== insideOut;
      // Of faces that coincide, later ones count as deeper in the material, so that each copy of a skin closes on itself.
      const inward = (begins ? 1 : -1) * TOUCHING_ANGLE * (1 + h / corners.length / 2);
      const angle = Math.atan2(dot(apexOffsetOf(h), v), dot(apexOffsetOf(h), u)) + inward;
      return { h, begins, patch: shellOf[t], angle: (angle + 2 * Math.PI) % (2 * Math.PI) };
    });
    const join = (a: number, b: number): void => {
      twins[a] = b;
      twins[b] = a;
    };

    // A patch that comes to the edge just twice closes on itself there.
    faces.sort((a, b) => a.patch - b.patch);
    faces.forEach(({ h, patch }, i) => {
      const twice = faces[i + 1]?.patch === patch && faces[i + 2]?.patch !== patch;
      if (twice && faces[i - 1]?.patch !== patch) join(h, faces[i + 1].h);
    });

    // The rest match like brackets, in two turns since material may span the starting angle.
    faces = faces.filter(({ h }) => twins[h] < 0).sort((a, b) => a.angle - b.angle);
    const begun: number[] = [];
    for (const turn of [0, 1]) {
      for (const { h, begins } of faces) {
        if (begins && !turn) begun.push(h);
        else if (!begins && twins[h] < 0 && begun.length) join(h, begun.pop()!);
      }
    }
    // Two that are left over belong together, though one is flipped.
    faces = faces.filter(({ h }) => twins[h] < 0);
    if (faces.length === 2) join(faces[0].h, faces[1].h);
  });
  return twins;
}
