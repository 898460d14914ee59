/** The parts as the planner sees them: along the assembly's main axes, and about its middle. */
import { boxDiagonal, centreOf } from '../math/box.js';
import { cofactorsOf, columnsOf, product, scaleOf } from '../math/matrix.js';
import type { Steps } from '../math/steps.js';
import { dot, length, normalized, pointAt, scaled, transformPoint } from '../math/vector.js';
import type { Matrix, Vec3 } from '../math/vector.js';
import type { Model, Part, Shape } from '../model/model.js';
import { findItems, itemsOf } from '../model/parts/like-parts.js';
import { farthestVertex } from '../model/tree/query-tree.js';
import { AXES, Directions, mainAxesOf, type Direction } from './directions.js';
import { traitsOf, type Flat, type ShapeTraits } from './shape-traits.js';

export interface Body {
  /** Its index among the bodies. */
  index: number;
  part: Part;
  /** Like parts have the same. */
  item: number;
  shape: Shape;
  traits: ShapeTraits;
  matrix: Matrix;
  box: number[];
  diagonal: number;
  thickness: number;
  /** How far its vertices may be from where they should be. */
  noise: number;
  axis: Direction | null;
  flats: (Flat & { direction: Direction })[];
  centre: Vec3;
}

export interface Assembly {
  bodies: Body[];
  directions: Directions;
  /** From the bodies' coordinates to the file's. It only turns and moves. */
  toFile: Matrix;
}

export const turned = (matrix: Matrix, vector: Vec3): Vec3 =>
  [0, 1, 2].map((k) => matrix[k] * vector[0] + matrix[4 + k] * vector[1] + matrix[8 + k] * vector[2]) as Vec3;

/** How far it reaches along a vector. */
export function reachOf({ shape, matrix }: Pick<Body, 'shape' | 'matrix'>, vector: Vec3): number {
  const local = columnsOf(matrix).map((column) => dot(column, vector));
  return dot(vector, transformPoint(matrix, pointAt(shape.positions, farthestVertex(shape, local))));
}

function placedTraits(traits: ShapeTraits, matrix: Matrix): { axis: Vec3 | null; flats: Flat[] } {
  const cofactors = cofactorsOf(matrix);
  const flats = traits.flats.map(({ normal, point, area }) => {
    const across = turned(cofactors, normal);
    const side = Math.sign(dot(across, turned(matrix, normal)));
    return {
      normal: scaled(normalized(across), side),
      point: transformPoint(matrix, point),
      area: area * length(across),
    };
  });
  return { axis: traits.axis && normalized(turned(matrix, traits.axis)), flats };
}

export function* assemblyOf(model: Model, parts: Part[]): Steps<Assembly> {
  const suggested: { vector: Vec3; weight: number }[] = [];
  for (const { shape, matrix } of parts) {
    const traits = traitsOf(model.shapes[shape]);
    const { axis, flats } = placedTraits(traits, matrix);
    for (const { normal, area } of flats.slice(0, 8)) suggested.push({ vector: normal, weight: area });
    if (axis) suggested.push({ vector: axis, weight: (traits.thickness * scaleOf(matrix)) ** 2 });
    yield;
  }
  const axes = mainAxesOf(suggested);
  const middle = centreOf(model.focus);
  const toFile = [...axes.flatMap((axis) => [...axis, 0]), ...middle, 1];
  const fromFile = [0, 1, 2].flatMap((k) => [...axes.map((axis) => axis[k]), 0]);
  fromFile.push(...axes.map((axis) => -dot(axis, middle)), 1);

  yield* findItems(model);
  const items = new Map(itemsOf(model).flatMap(({ number, parts }) => parts.map((id) => [id, number])));
  const directions = new Directions();
  for (const axis of AXES) directions.near(axis);
  const bodies: Body[] = [];
  for (const part of parts) {
    const shape = model.shapes[part.shape];
    const traits = traitsOf(shape);
    const matrix = product(fromFile, part.matrix);
    const { axis, flats } = placedTraits(traits, matrix);
    const box = [-1, 1].flatMap((side) =>
      AXES.map((way) => side * reachOf({ shape, matrix }, scaled(way, side))),
    );
    bodies.push({
      index: bodies.length,
      part,
      item: items.get(part.id)!,
      shape,
      traits,
      matrix,
      box,
      diagonal: boxDiagonal(box),
      thickness: traits.thickness * Math.min(...columnsOf(matrix).map(length)),
      noise: Math.max(part.tolerance, Math.max(shape.gridStep, shape.scatter) * scaleOf(matrix)),
      axis: axis && directions.near(axis),
      flats: flats.map((flat) => ({ ...flat, direction: directions.near(flat.normal) })),
      centre: transformPoint(matrix, traits.centre),
    });
    yield;
  }
  return { bodies, directions, toFile };
}
