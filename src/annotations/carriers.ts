/** The parts that a written point belongs to, so that what is attached to it can follow them in an exploded view. */
import { diagonalOf } from '../math/box.js';
import { cached } from '../math/collections/maps.js';
import { windingAt } from '../math/polygons/path.js';
import { dot, length, lerp, minus, plus, pointAt, transformPoint, type Vec3 } from '../math/vector.js';
import type { Model, Part } from '../model/model.js';
import { nearestOn } from '../section/measure/penetration-depth.js';
import { offsetOf } from '../section/offsets.js';
import { distanceTo } from '../section/plane.js';
import type { Measurement } from './annotation.js';
import type { CutModel } from './part-map.js';

/** Of the model's size. A point is written to a few digits, and parts that touch both hold it. */
const SLACK = 1e-3;

interface Near {
  part: number;
  distance: number;
}

/** From the point to the part's surface, or `most` if that is less. */
function distanceToPart({ shapes }: Model, { shape, matrix }: Part, point: Vec3, most: number): number {
  const { tree, positions, indices } = shapes[shape];
  const scale = Math.max(...[0, 4, 8].map((column) => length(matrix.slice(column))));
  const leastTo = (node: number): number => {
    const [min, max] = [0, 1].map((end) => pointAt(tree.boxes, 2 * node + end));
    return (
      length(minus(transformPoint(matrix, lerp(min, max, 0.5)), point)) -
      (scale * diagonalOf({ min, max })) / 2
    );
  };
  for (const stack = [0]; stack.length;) {
    const node = stack.pop()!;
    if (leastTo(node) >= most) continue;
    if (tree.rights[node]) {
      stack.push(...[node + 1, tree.rights[node]].sort((a, b) => leastTo(b) - leastTo(a)));
      continue;
    }
    for (let at = 3 * tree.ranges[2 * node]; at < 3 * tree.ranges[2 * node + 1]; at += 3) {
      const corners = [0, 1, 2].map((k) =>
        minus(transformPoint(matrix, pointAt(positions, indices[at + k])), point),
      );
      const distance = length(nearestOn(corners));
      if (distance < most) most = distance;
    }
  }
  return most;
}

/** The parts whose surfaces are nearest, within the slack. */
function nearestParts({ model, cutting }: CutModel, point: Vec3, slack: number): Near[] {
  const byBox = model.parts
    .filter(({ id }) => !cutting.styles[id]?.hide)
    .map((part) => ({
      part,
      least: length(
        point.map((value, k) => Math.max(part.bounds.min[k] - value, 0, value - part.bounds.max[k])),
      ),
    }))
    .sort((a, b) => a.least - b.least);
  const found: Near[] = [];
  let reach = Infinity;
  for (const { part, least } of byBox) {
    if (least > reach) break;
    const distance = distanceToPart(model, part, point, reach);
    found.push({ part: part.id, distance });
    reach = Math.min(reach, distance + slack);
  }
  return found.filter(({ distance }) => distance < reach);
}

const capsHolding = ({ cuts }: CutModel, point: Vec3, slack: number): number[] =>
  cuts.flatMap(({ frame: { plane, origin, u, v }, parts }) => {
    if (Math.abs(distanceTo(plane, point)) > slack) return [];
    const [x, y] = [u, v].map((axis) => dot(minus(point, origin), axis));
    return parts.flatMap(({ part, loops }) => (windingAt(loops, x, y) ? part : []));
  });

const known = new WeakMap<Vec3, { cuts: object; parts: number[] }>();

/** Those that the point lies on, and else the nearest. The smallest is first. */
function carriersOf(scene: CutModel, point: Vec3): number[] {
  const { model, cuts } = scene;
  if (known.get(point)?.cuts !== cuts) known.delete(point);
  return cached(known, point, () => {
    const slack = SLACK * diagonalOf(model.focus);
    const near = nearestParts(scene, point, slack);
    const onCaps = capsHolding(scene, point, slack);
    const others = onCaps.length ? near.filter(({ distance }) => distance <= slack) : near;
    const sizeOf = (part: number): number => diagonalOf(model.parts[part].bounds);
    return {
      cuts,
      parts: [...onCaps, ...others.map(({ part }) => part)].sort((a, b) => sizeOf(a) - sizeOf(b)),
    };
  }).parts;
}

/** Where a point of the assembly is shown. */
export const shownPoint = (scene: CutModel, point: Vec3): Vec3 =>
  scene.offsets ? plus(point, offsetOf(scene.offsets, carriersOf(scene, point)[0] ?? 0)) : point;

/** What moves all the points alike, or undefined where their parts have moved apart. */
function commonOffset(scene: CutModel, points: Vec3[]): Vec3 | undefined {
  const [first, ...others] = points.map((point) =>
    carriersOf(scene, point).map((part) => offsetOf(scene.offsets, part)),
  );
  const hair = 1e-9 * diagonalOf(scene.model.focus);
  return first.find((offset) =>
    others.every((all) => all.some((other) => length(minus(offset, other)) <= hair)),
  );
}

/** The measurement where it is shown, with its value as it was. Null between parts that have moved apart. */
export function shownMeasurement(scene: CutModel, measurement: Measurement): Measurement | null {
  if (!scene.offsets) return measurement;
  const points = Object.entries(measurement).filter(([name]) =>
    ['from', 'at', 'to', 'center'].includes(name),
  ) as [string, Vec3][];
  const offset =
    measurement.part === undefined
      ? commonOffset(
          scene,
          points.map(([, point]) => point),
        )
      : offsetOf(scene.offsets, measurement.part);
  if (!offset) return null;
  return {
    ...measurement,
    ...Object.fromEntries(points.map(([name, point]) => [name, plus(point, offset)])),
  };
}
