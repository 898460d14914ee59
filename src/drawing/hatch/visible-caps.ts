/** What is seen of each cap. */
import { diagonalOf } from '../../math/box.js';
import { isSliver, reverse, type Path } from '../../math/polygons/path.js';
import { rectOf } from '../../math/rect.js';
import type { Vec3, Vec4 } from '../../math/vector.js';
import type { Model } from '../../model/model.js';
import { distanceTo } from '../../section/plane.js';
import { buildBoxTree, itemsNear } from '../box-tree.js';
import type { Cap } from '../view/cap-faces.js';
import { keepInside, keepSide } from '../view/clip-volume.js';
import { Cover } from './occluder-outline.js';
import { FACE_SIZE, NOISE } from '../view/occluders.js';
import type { Occlusion } from '../hidden-lines/occlusion.js';
import { project, type Projection } from '../view/projection.js';
import type { Tolerances } from '../tolerances.js';

export interface SeenCap extends Cap {
  /** In the picture. Outer loops run counter-clockwise, and holes clockwise. */
  loops: Path[];
}

const flattened = (points: Vec3[]): number[] => points.flatMap(([x, y]) => [x, y]);

const meet = (a: Vec4, b: Vec4): boolean => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

function projectCap(
  cap: Cap,
  projection: Projection,
): SeenCap & { box: Vec4; farthest: number; cropped: boolean } {
  let cropped = false;
  let farthest = Infinity;
  const loops = cap.cut.loops.map((loop) => {
    const whole = cap.view.inView(loop);
    const kept = keepInside(whole, projection.frustum);
    cropped ||= kept !== whole;
    const points = kept.map((point) => project(projection, point));
    for (const [, , z] of points) farthest = Math.min(farthest, z);
    const path = Float64Array.from(flattened(points));
    return cap.view.side < 0 ? reverse(path) : path;
  });
  return { ...cap, loops: loops.filter((loop) => loop.length), box: rectOf(loops), farthest, cropped };
}

/** `box` holds all faces and caps. Where caps overlap, that of the smaller part is on top. */
export function seenCaps(
  model: Model,
  caps: Cap[],
  { faces, tree }: Occlusion,
  box: Vec4,
  { hair, grid }: Tolerances,
): SeenCap[] {
  const { projection } = faces;
  const sizeOf = ({ cut }: Cap): number => diagonalOf(model.parts[cut.part].bounds);
  const projected = caps
    .map((cap) => projectCap(cap, projection))
    .filter(({ loops }) => loops.length)
    .sort((a, b) => sizeOf(a) - sizeOf(b));
  const capTree = buildBoxTree(projected.flatMap((cap) => [...cap.box, 0]));

  return projected.flatMap((cap, rank) => {
    const { cut, view } = cap;
    const cover = new Cover(box[0], box[1], grid);
    for (const other of itemsNear(capTree, cap.box)) {
      if (other >= rank || projected[other].view !== view || !meet(projected[other].box, cap.box)) continue;
      for (const loop of projected[other].loops) cover.add(loop);
    }
    for (const face of itemsNear(tree, cap.box, cap.farthest + hair)) {
      const corners = faces.corners(face);
      const noise = faces.data[face * FACE_SIZE + NOISE];
      const isInFront = (corner: Vec3): boolean =>
        distanceTo(view.plane, corner) > 2 * hair + noise * (1 + corner[2] * projection.convergence);
      if (corners.some(isInFront)) cover.add(flattened(keepSide(corners, view.plane)));
    }
    const loops =
      cover.isEmpty && !cap.cropped
        ? cap.loops
        : cover.subtractFrom(cap.loops).filter((loop) => !isSliver(loop, hair));
    return loops.length ? [{ cut, view, loops }] : [];
  });
}
