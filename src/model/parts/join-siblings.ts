/** Joins the instances that are open alone, but close together. */
import { boxAround, boxDiagonal, cornersOf } from '../../math/box.js';
import { cached } from '../../math/collections/maps.js';
import { sequence } from '../../math/collections/typed-arrays.js';
import { rootOf, unite } from '../../math/collections/union-find.js';
import { relativeTo, scaleOf } from '../../math/matrix.js';
import { minus, plus, transformPoint, type Vec3 } from '../../math/vector.js';
import type { Group, Mesh } from '../scene.js';
import { boxOf } from '../solids/shells.js';
import {
  distanceFromSegment,
  indexSegments,
  pointOn,
  segmentLength,
  segmentsOf,
  shareAlong,
} from '../topology/edge-segments.js';
import { bakeTransform } from './bake-transform.js';
import { repairPrimitives, type RepairedInstance, type RepairedMesh } from './repaired-mesh.js';

/** Pieces close together if at least this share of their borders meet. A box that lacks two faces has 0.625. */
const MEETING_SHARE = 0.6;
/** Borders meet within this share of a piece's diagonal. */
const REACH = 5e-3;
/** More open edges than this, each instance counted, are foliage or the like. */
const MAX_BORDERS = 400_000;

function siblingGroupsOf(instances: RepairedInstance[]): Map<Group | null, RepairedInstance[]> {
  const siblingGroups = new Map<Group | null, RepairedInstance[]>();
  for (const instance of instances)
    cached(siblingGroups, instance.members[0].parent, () => []).push(instance);
  return siblingGroups;
}

/** Siblings get the first chance to close each other, so that neighbouring solids are not drawn in. */
export function joinSiblings(instances: RepairedInstance[], splitBodies: boolean): RepairedInstance[] {
  const siblingGroups = siblingGroupsOf(instances);
  const repairedMeshes = new Map<string, RepairedMesh>();
  const meshIds = new Map<Mesh, number>();

  const join = (pieces: RepairedInstance[]): RepairedInstance => {
    const members = pieces.flatMap((piece) => piece.members);
    const [{ matrix, parent, name }] = members;
    const moves = members.map((member) => relativeTo(matrix, member.matrix));
    // Copies of a joined solid still share their geometry.
    const key = members
      .map(({ mesh }, i) => [cached(meshIds, mesh, () => meshIds.size), moves[i].map((x) => +x.toFixed(12))])
      .join();
    const repaired = cached(repairedMeshes, key, () => {
      const primitives = members.flatMap(({ mesh }, i) =>
        mesh.primitives.map((p) => bakeTransform(p, moves[i])),
      );
      const coarsest = (key: 'noise' | 'gridStep'): number =>
        pieces.reduce((most, piece) => Math.max(most, piece.repaired.mesh[key] * scaleOf(piece.matrix)), 0) /
        scaleOf(matrix);
      const made = repairPrimitives(primitives, splitBodies, coarsest('noise'));
      made.mesh.gridStep = coarsest('gridStep');
      return made;
    });
    const whole = members.length >= siblingGroups.get(parent)!.length;
    return { repaired, matrix, members, name: (whole && parent?.name) || name };
  };
  const joinWithin = (
    groups: Iterable<RepairedInstance[]>,
    setsIn: (group: RepairedInstance[]) => RepairedInstance[][],
    isSound: (whole: RepairedMesh) => boolean,
  ): void => {
    const wholes = new Map<RepairedInstance, RepairedInstance>();
    for (const pieces of [...groups].flatMap(setsIn)) {
      const whole = join(pieces);
      if (isSound(whole.repaired)) for (const piece of pieces) wholes.set(piece, whole);
    }
    instances = [...new Set(instances.map((instance) => wholes.get(instance) ?? instance))];
  };
  // Tiles meet too, but make only a bigger sheet.
  const encloses = ({ sheets }: RepairedMesh): boolean => sheets?.includes(0) !== false;
  joinWithin(siblingGroups.values(), closingSets, encloses);
  if (siblingGroups.size > 1) joinWithin([instances], closingSets, encloses);
  joinWithin(siblingGroupsOf(instances).values(), hollowSets, ({ insideOut }) => !insideOut);
  return instances;
}

/** Where one sibling holds all the others, it and those that face inward, which may be its cavities. */
function hollowSets(siblings: RepairedInstance[]): RepairedInstance[][] {
  const cavities = siblings.filter(({ repaired }) => repaired.insideOut);
  if (cavities.length === 0) return [];
  const boxes = siblings.map(({ repaired: { bodies, mesh }, matrix }) => {
    const box = boxOf(bodies);
    const corners = cornersOf({ min: box.slice(0, 3) as Vec3, max: box.slice(3) as Vec3 });
    return { box: boxAround(...corners.map((corner) => transformPoint(matrix, plus(corner, mesh.offset)))) };
  });
  const size = boxDiagonal(boxOf(boxes));
  const outer = siblings.find(({ repaired }, i) => !repaired.insideOut && boxDiagonal(boxes[i].box) >= size);
  return outer ? [[outer, ...cavities]] : [];
}

/** The sets of two or more whose borders meet. */
function closingSets(group: RepairedInstance[]): RepairedInstance[][] {
  const pieces = group.filter(({ repaired }) => repaired.bodies.some((body) => !body.closed));
  const meshes = pieces.map(({ repaired }) => repaired.mesh);
  if (meshes.length < 2 || meshes.reduce((sum, { borders }) => sum + borders.length, 0) > MAX_BORDERS)
    return [];
  const owners = meshes.flatMap(({ borders }, i) => borders.map(() => i));
  const segments = new Float64Array(6 * owners.length);
  let size = 0;
  meshes.forEach((mesh, owner) => {
    const own = segmentsOf(mesh, mesh.borders);
    for (let i = 0; i < mesh.borders.length; i++) {
      const [start, end] = [0, 1].map((share) =>
        transformPoint(pieces[owner].matrix, plus(pointOn(own, i, share), mesh.offset)),
      );
      segments.set([...start, ...minus(end, start)], 6 * size++);
    }
  });
  const reaches = meshes.map(
    ({ diagonal, noise }, i) => (REACH * diagonal + 2 * noise) * scaleOf(pieces[i].matrix),
  );

  const search = indexSegments(segments);
  const sets = sequence(pieces.length);
  const meets = owners.map((owner, i) => {
    const middle = pointOn(segments, i, 0.5);
    let met = false;
    search(i, 0.5, reaches[owner], (j) => {
      const share = Math.max(0, Math.min(1, shareAlong(segments, j, middle)));
      if (owners[j] === owner || distanceFromSegment(segments, j, share, middle) > reaches[owner]) return;
      unite(sets, owner, owners[j]);
      met = true;
    });
    return met;
  });

  const margins = new Float64Array(pieces.length);
  owners.forEach(
    (owner, i) => (margins[rootOf(sets, owner)] += segmentLength(segments, i) * (+meets[i] - MEETING_SHARE)),
  );
  const members = pieces.map((): RepairedInstance[] => []);
  pieces.forEach((piece, i) => members[rootOf(sets, i)].push(piece));
  return members.filter((set, i) => set.length > 1 && margins[i] > 0);
}
