/** Lays out each body of a repaired mesh as a `Shape`. */
import { scratch, withScratch } from '../../math/collections/scratch.js';
import { takeRows } from '../../math/collections/typed-arrays.js';
import { BORDER_BEND, type Shape } from '../model.js';
import type { Color } from '../scene.js';
import type { Bodies } from '../solids/bodies.js';
import { halfEdgesDot, triangleOf } from '../topology/half-edges.js';
import { noiseIn } from '../topology/precision.js';
import type { HalfEdgeMesh } from '../topology/welded-mesh.js';
import { fitNormals, fitPositions, sortTriangles } from '../tree/build-tree.js';
import { chainFeatures } from './feature-edges.js';
import { layOut, type BodyLayout } from './lay-out.js';
import { authoredNormals, deriveNormals, measureFaces, type ShadingMesh } from './normals.js';
import { buildVertices } from './vertices.js';

export const buildShapes = (mesh: HalfEdgeMesh, bodies: Bodies, creaseAngle: number): Shape[] =>
  withScratch(() => shapesOf(mesh, bodies, creaseAngle));

function shapesOf(mesh: HalfEdgeMesh, { bodies, flips, sheets }: Bodies, creaseAngle: number): Shape[] {
  const { attributes } = mesh;
  const pointIds = scratch(Int32Array, mesh.xyz.length / 3).fill(-1);
  const places = scratch(Int32Array, mesh.corners.length);
  const shapeOf = ({ triangles, box, closed }: Bodies['bodies'][number]): Shape => {
    const tree = sortTriangles(mesh, triangles, flips, box);
    const { order, ranges, rights, surfaces } = tree;
    const layout = layOut(mesh, order, flips, pointIds, places);
    const { xyz, corners, sources, twins } = layout;
    const boxes = fitPositions(tree, xyz, corners);
    const faces = measureFaces(xyz, corners, twins, noiseIn(boxes));
    const shading = { xyz, corners, twins, faces, bends: measureBends(layout, faces) };
    const cracks = mesh.across && bridgeCracks(shading, mesh.across, order, places);
    const authored = attributes.normals && authoredNormals(faces, sources, attributes.normals);
    const vertices = buildVertices(
      shading,
      deriveNormals(shading, creaseAngle, authored ?? undefined),
      sources,
      attributes,
    );
    const ownSheets = sheets && takeRows(sheets, 1, order);
    return {
      ...vertices,
      color: vertices.colors ? commonestColor(vertices.colors, vertices.indices, faces) : attributes.color,
      twins,
      bends: shading.bends,
      cracks,
      sheets: ownSheets?.includes(1) ? ownSheets : null,
      closed,
      weldTolerance: mesh.weldTolerance,
      gridStep: mesh.gridStep,
      scatter: mesh.scatter,
      tree: { boxes, normalBoxes: fitNormals(tree, faces), ranges, rights },
      surfaces,
      features: chainFeatures(shading, vertices.indices, creaseAngle),
      derivedNormals: !authored,
    };
  };
  return bodies.map((body) => withScratch(() => shapeOf(body)));
}

/** Also parts the twins that run the same way, which is where the windings of a Möbius strip meet. */
function measureBends({ corners, twins }: BodyLayout, faces: Float32Array): Uint8Array {
  const bends = new Uint8Array(twins.length).fill(BORDER_BEND);
  for (let h = 0; h < twins.length; h++) {
    const twin = twins[h];
    if (twin < h) continue;
    const together = corners[h] === corners[twin];
    bends[h] = bends[twin] = bendBetween(faces, h, twin, together ? -1 : 1);
    if (together) twins[h] = twins[twin] = -1;
  }
  return bends;
}

/** Gives each crack's bend to one of its sides, so that its line is drawn once, and lists them as `Shape.cracks`. */
function bridgeCracks(
  shading: ShadingMesh,
  across: Int32Array,
  order: Uint32Array,
  places: Int32Array,
): Uint32Array {
  const { faces, bends } = shading;
  const cracks: number[] = [];
  // Any rule will do that favours the same face all along a crack.
  const rankOf = (h: number): number => {
    const at = 4 * triangleOf(h);
    return 0.81 * faces[at] + 0.53 * faces[at + 1] + 0.25 * faces[at + 2];
  };
  for (const old of halfEdgesAtCracks(across, order)) {
    // The far side of a crack may belong to another body.
    if (order[triangleOf(places[across[old]])] !== triangleOf(across[old])) continue;
    const h = places[old];
    const other = places[across[old]];
    const yields =
      rankOf(h) < rankOf(other) && halfEdgesDot(shading, h, h) < 9 * halfEdgesDot(shading, other, other);
    bends[h] = yields ? 0 : bendBetween(faces, h, other, halfEdgesDot(shading, h, other) > 0 ? -1 : 1);
    if (bends[h]) cracks.push(h, other);
  }
  return new Uint32Array(cracks);
}

function halfEdgesAtCracks(across: Int32Array, triangles: Uint32Array): number[] {
  const found: number[] = [];
  for (let i = 0; i < triangles.length; i++) {
    for (let h = 3 * triangles[i], end = h + 3; h < end; h++) if (across[h] >= 0) found.push(h);
  }
  return found;
}

/** `side` is -1 where the two faces are wound against each other. */
function bendBetween(faces: Float32Array, h: number, other: number, side: number): number {
  const a = 4 * triangleOf(h);
  const b = 4 * triangleOf(other);
  const x = faces[a] - side * faces[b];
  const y = faces[a + 1] - side * faces[b + 1];
  const z = faces[a + 2] - side * faces[b + 2];
  const squared = x * x + y * y + z * z;
  if (squared < 1e-8) return 0;
  const degrees = (360 / Math.PI) * Math.asin(Math.min(1, Math.sqrt(squared) / 2));
  // Rounding noise must not make the 30° between the sides of a twelve-sided prism into 31°.
  return Math.max(1, Math.ceil(degrees - 0.05));
}

/** Judged by area, from a sample of the triangles, with similar colours counted together. */
function commonestColor(colors: Uint8Array, indices: Uint32Array, faces: Float32Array): Color {
  const areas = new Map<number, number>();
  const count = indices.length / 3;
  let most = -1;
  let best = 0;
  for (let t = 0; t < count; t += Math.ceil(count / 4096)) {
    const at = 4 * indices[3 * t];
    const key = ((colors[at] >> 4) << 8) | (colors[at + 1] & 0xf0) | (colors[at + 2] >> 4);
    const area = (areas.get(key) ?? 0) + faces[4 * t + 3];
    areas.set(key, area);
    if (area > most) [most, best] = [area, at];
  }
  return [0, 1, 2, 3].map((k) => colors[best + k] / 255) as Color;
}
