/** Lays out each body of a mended skin as a `Shape`. */
import type { Bodies } from './bodies.js';
import { fitNormals, fitPlaces, sortTriangles } from './build-tree.js';
import { chainFeatures } from './features.js';
import { noiseIn, takeRows, triangleOf } from './half-edges.js';
import type { LinkedSkin } from './mend.js';
import { BORDER_BEND, type Shape } from './model.js';
import { authoredNormals, deriveNormals, measureFaces } from './normals.js';
import type { Color } from './scene.js';
import { runTogether } from './shells.js';
import { buildVertices } from './vertices.js';

type Layout = Pick<LinkedSkin, 'xyz' | 'corners' | 'sources' | 'twins' | 'across'>;

export function buildShapes(
  skin: LinkedSkin,
  { bodies, flips, sheets }: Bodies,
  creaseAngle: number,
): Shape[] {
  const { looks } = skin;
  const pointIds = new Int32Array(skin.xyz.length / 3).fill(-1);
  const places = new Int32Array(flips.length);
  return bodies.map(({ triangles, box, closed }) => {
    const tree = sortTriangles(skin, triangles, flips, box);
    const { order, ranges, rights, surfaces } = tree;
    const layout = layOut(skin, order, flips, pointIds, places);
    const { xyz, corners, sources, twins } = layout;
    const boxes = fitPlaces(tree, xyz, corners);
    const faces = measureFaces(xyz, corners, twins, noiseIn(boxes));
    const mesh = { xyz, corners, twins, faces, bends: measureBends(layout, faces) };
    const authored = looks.normals && authoredNormals(faces, sources, looks.normals);
    const vertices = buildVertices(
      mesh,
      deriveNormals(mesh, creaseAngle, authored ?? undefined),
      sources,
      looks,
    );
    const ownSheets = sheets && takeRows(sheets, 1, order);
    return {
      ...vertices,
      color: vertices.colors ? commonestColor(vertices.colors, vertices.indices, faces) : looks.color,
      twins,
      bends: mesh.bends,
      sheets: ownSheets?.includes(1) ? ownSheets : null,
      closed,
      weldTolerance: skin.weldTolerance,
      tree: { boxes, normalBoxes: fitNormals(tree, faces), ranges, rights },
      surfaces,
      features: chainFeatures(mesh, vertices.indices, creaseAngle),
      derivedNormals: !authored,
    };
  });
}

/** The listed triangles alone, turned as `flips` says. `pointIds` (all -1) and `places` are scratch space. */
function layOut(
  skin: LinkedSkin,
  order: Uint32Array,
  flips: Uint8Array,
  pointIds: Int32Array,
  places: Int32Array,
): Layout {
  const size = 3 * order.length;
  const corners = new Uint32Array(size);
  const sources = new Uint32Array(size);
  const twins = new Int32Array(size);
  const points = new Uint32Array(Math.min(size, pointIds.length));
  let across = skin.across && new Int32Array(size).fill(-1);
  let pointCount = 0;
  for (let i = 0; i < order.length; i++) places[order[i]] = i;
  // Turning a triangle swaps its last two corners, and so its first and last half-edges.
  const moved = (h: number): number => {
    const t = triangleOf(h);
    if (h < 0 || order[places[t]] !== t) return -1;
    return 3 * places[t] + (flips[t] ? 2 - (h - 3 * t) : h - 3 * t);
  };
  for (let i = 0, h = 0; i < order.length; i++) {
    const t = order[i];
    for (let k = 0; k < 3; k++, h++) {
      const corner = 3 * t + (flips[t] && k ? 3 - k : k);
      const point = skin.corners[corner];
      if (pointIds[point] < 0) points[(pointIds[point] = pointCount++)] = point;
      corners[h] = pointIds[point];
      sources[h] = skin.sources[corner];
      const edge = 3 * t + (flips[t] ? 2 - k : k);
      twins[h] = moved(skin.twins[edge]);
      if (across) across[h] = moved(skin.across![edge]);
    }
  }
  for (let i = 0; i < pointCount; i++) pointIds[points[i]] = -1;

  // A one-sided surface, like a Möbius strip, keeps a seam where its windings meet.
  for (let h = 0; h < size; h++) {
    if (twins[h] < 0 || corners[h] !== corners[twins[h]]) continue;
    (across ??= new Int32Array(size).fill(-1))[h] = twins[h];
    twins[h] = -1;
  }
  return { xyz: takeRows(skin.xyz, 3, points.subarray(0, pointCount)), corners, sources, twins, across };
}

function measureBends(layout: Layout, faces: Float32Array): Uint8Array {
  const { twins, across } = layout;
  const bends = new Uint8Array(twins.length).fill(BORDER_BEND);
  for (let h = 0; h < twins.length; h++) {
    const twin = twins[h];
    const other = twin < 0 && across ? across[h] : twin;
    if (other < 0 || twin > h) continue;
    const side = twin < 0 && runTogether(layout, h, other) ? -1 : 1;
    const a = 4 * triangleOf(h);
    const b = 4 * triangleOf(other);
    let squared = 0;
    for (let k = 0; k < 3; k++) squared += (faces[a + k] - side * faces[b + k]) ** 2;
    const degrees = (360 / Math.PI) * Math.asin(Math.min(1, Math.sqrt(squared) / 2));
    // Rounding noise must not make the 30° between the sides of a twelve-sided prism into 31°.
    bends[h] = degrees < 0.005 ? 0 : Math.max(1, Math.ceil(degrees - 0.05));
    if (twin >= 0) bends[twin] = bends[h];
  }
  return bends;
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
