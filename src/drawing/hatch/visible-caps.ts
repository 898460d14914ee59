/** What is seen of each cap. */
import { BoxTree } from '../../math/box-tree.js';
import { diagonalOf } from '../../math/box.js';
import { isSliver, reverse, type Path } from '../../math/polygons/path.js';
import { rectOf, rectsOverlap, rectToBox } from '../../math/rect.js';
import type { Vec3, Vec4 } from '../../math/vector.js';
import type { Model } from '../../model/model.js';
import { distanceTo } from '../../section/plane.js';
import type { Occlusion } from '../hidden-lines/occlusion.js';
import type { Tolerances } from '../tolerances.js';
import type { Cap } from '../view/cap-faces.js';
import { keepInside, keepSide } from '../view/clip-volume.js';
import { FACE_SIZE, NOISE } from '../view/occluders.js';
import { project, type Projection } from '../view/projection.js';
import { OccluderOutline } from './occluder-outline.js';

export interface VisibleCap extends Cap {
  /** In the picture. Outer loops run counter-clockwise, and holes clockwise. */
  loops: Path[];
}

const flattened = (points: Vec3[]): number[] => points.flatMap(([x, y]) => [x, y]);

function projectCap(
  cap: Cap,
  projection: Projection,
): VisibleCap & { box: Vec4; farthest: number; cropped: boolean } {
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
export function visibleCaps(
  model: Model,
  caps: Cap[],
  { faces, tree }: Occlusion,
  box: Vec4,
  { epsilon, grid }: Tolerances,
): VisibleCap[] {
  const { projection } = faces;
  const sizeOf = ({ cut }: Cap): number => diagonalOf(model.parts[cut.part].bounds);
  const projected = caps
    .map((cap) => projectCap(cap, projection))
    .filter(({ loops }) => loops.length)
    .sort((a, b) => sizeOf(a) - sizeOf(b));
  const capTree = new BoxTree(projected.length, (i) => rectToBox(projected[i].box));

  return projected.flatMap((cap, rank) => {
    const { cut, view } = cap;
    const occluders = new OccluderOutline({ x: box[0], y: box[1], cell: grid });
    for (const other of capTree.itemsMeeting(rectToBox(cap.box))) {
      if (
        other >= rank ||
        !projected[other].view.liesWith(view, 2 * epsilon) ||
        !rectsOverlap(projected[other].box, cap.box)
      )
        continue;
      for (const loop of projected[other].loops) occluders.add(loop);
    }
    for (const face of tree.itemsMeeting(rectToBox(cap.box, cap.farthest + epsilon, Infinity))) {
      const corners = faces.corners(face);
      const noise = faces.data[face * FACE_SIZE + NOISE];
      const isInFront = (corner: Vec3): boolean =>
        distanceTo(view.plane, corner) > 2 * epsilon + noise * (1 + corner[2] * projection.convergence);
      if (corners.some(isInFront)) occluders.add(flattened(keepSide(corners, view.plane)));
    }
    const loops =
      occluders.isEmpty && !cap.cropped
        ? cap.loops
        : occluders.subtractFrom(cap.loops).filter((loop) => !isSliver(loop, epsilon));
    return loops.length ? [{ cut, view, loops }] : [];
  });
}
