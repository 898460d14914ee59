/** Where each storey's plan is cut, and which storey is the main one. */
import { cached } from '../../math/collections/maps.js';
import { sumOf } from '../../math/collections/sum.js';
import { product } from '../../math/matrix.js';
import {
  cross,
  dot,
  identity,
  length,
  minus,
  normalized,
  plus,
  pointAt,
  transformPoint,
  type Matrix,
  type Vec3,
} from '../../math/vector.js';
import type { Building } from '../../model/scene.js';
import { listOf, textOf, type IfcFile } from './ifc-file.js';
import type { PlacedMesh } from './meshes.js';
import { isA, storeyOf, wholesOf, type Product } from './products.js';

export type Element = Product & PlacedMesh;

/** Metres above the floor: over sills and furniture, and under lintels. */
const CUT_HEIGHT = 1.2;
/** A storey with this share of the walls of the largest can be the main one. */
const MAIN_SHARE = 0.4;
const PREFIXES: Record<string, number> = {
  KILO: 1e3,
  HECTO: 100,
  DECA: 10,
  DECI: 0.1,
  CENTI: 0.01,
  MILLI: 1e-3,
  MICRO: 1e-6,
};

/** Walls and their layers. */
export const isWall = (element: Product): boolean =>
  isA(element, 'IfcWall') ||
  (isA(element, 'IfcBuildingElementPart') && wholesOf(element).some((whole) => isA(whole, 'IfcWall')));

function metresIn(file: IfcFile, unit: unknown, depth = 0): number {
  const [, , prefix, factor] = file.entity(unit);
  if (typeof factor !== 'number' || depth > 8) return PREFIXES[textOf(prefix)] ?? 1;
  const [value, base] = file.entity(factor);
  return Number(value) * metresIn(file, base, depth + 1);
}

function placementOf(file: IfcFile, placement: unknown, depth = 0): Matrix {
  const [parent, axes] = file.entity(placement);
  if (!axes || depth > 100) return identity();
  const given = file.entity(axes);
  const vector = (at: number, absent: Vec3): Vec3 => {
    const [x, y, z = 0] = listOf(file.entity(given[at])[0]).map(Number);
    return x === undefined ? absent : [x, y, z];
  };
  const z = given.length > 2 ? normalized(vector(1, [0, 0, 1])) : ([0, 0, 1] as Vec3);
  const towardX = vector(given.length - 1, [1, 0, 0]);
  const x = normalized(plus(towardX, z, -dot(towardX, z)));
  const own = [...x, 0, ...cross(z, x), 0, ...z, 0, ...vector(0, [0, 0, 0]), 1];
  return product(placementOf(file, parent, depth + 1), own);
}

function sizeOf({ mesh, matrix }: PlacedMesh): { bottom: number; top: number; area: number; volume: number } {
  const turn = [...matrix.slice(0, 12), 0, 0, 0, 1];
  let [bottom, top, area, volume] = [Infinity, -Infinity, 0, 0];
  for (const { positions, indices } of mesh.primitives) {
    const corner = (i: number): Vec3 => transformPoint(turn, pointAt(positions, indices?.[i] ?? i));
    for (let i = 0; i < (indices?.length ?? positions.length / 3); i += 3) {
      const [a, b, c] = [corner(i), corner(i + 1), corner(i + 2)];
      const normal = cross(minus(b, a), minus(c, a));
      area += length(normal) / 2;
      volume += dot(a, normal) / 6;
      bottom = Math.min(bottom, a[2], b[2], c[2]);
      top = Math.max(top, a[2], b[2], c[2]);
    }
  }
  return { bottom: bottom + matrix[14], top: top + matrix[14], area, volume: Math.abs(volume) };
}

/** Undefined where nothing stands as in a building: a road, a machine, or pipes alone. */
export function buildingOf(file: IfcFile, elements: Element[]): Building | undefined {
  const stands = (element: Product): boolean =>
    isWall(element) || [element, ...wholesOf(element)].some((one) => isA(one, 'IfcColumn', 'IfcCurtainWall'));
  const sizes = new Map(elements.filter(stands).map((element) => [element, sizeOf(element)]));
  const units = listOf(file.entity(file.all('IfcProject')[0]?.[8])[0]);
  const metres = metresIn(
    file,
    units.find((unit) => file.entity(unit)[1] === 'LENGTHUNIT'),
  );
  const contents = new Map<Product | undefined, Element[]>();
  for (const element of elements) cached(contents, storeyOf(element), () => []).push(element);
  const isBuilding = elements.some(({ ancestors }) => ancestors.some((one) => isA(one, 'IfcBuilding')));
  if (contents.size > 1 || !isBuilding) contents.delete(undefined);

  const levels = [...contents]
    .map(([storey, members]) => {
      const standing = members.flatMap((element) => sizes.get(element) ?? []).filter(({ area }) => area > 0);
      const area = sumOf(standing, (size) => size.area);
      const areaAt = (z: number): number =>
        sumOf(standing, (size) => (size.bottom < z && z < size.top ? size.area : 0));
      const elevation = metres * Number(storey?.attributes[9] ?? NaN);
      const placed = storey?.attributes[5] ? metres * placementOf(file, storey.attributes[5])[14] : NaN;
      const stated = [placed, elevation].filter(Number.isFinite);
      let below = 0;
      const middle = standing
        .sort((a, b) => a.bottom - b.bottom)
        .find((size) => (below += size.area) >= area / 2);
      // Some exporters leave every storey at the origin. Then its walls tell where it is.
      const floor = stated.find((z) => areaAt(z + CUT_HEIGHT) >= area / 4) ?? middle?.bottom ?? NaN;
      const height = middle && !areaAt(floor + CUT_HEIGHT) ? (middle.top - floor) / 2 : CUT_HEIGHT;
      return {
        name: storey?.name ?? '',
        cut: +(floor + height).toFixed(3),
        area,
        offGround: Math.abs(Number.isFinite(elevation) ? elevation : floor),
        hasDoors: members.some((element) => isA(element, 'IfcDoor')),
      };
    })
    .filter(({ cut }) => Number.isFinite(cut))
    .sort((a, b) => a.cut - b.cut);

  const walled = levels.filter(({ area }) => area);
  if (!walled.length) return undefined;
  const entered = walled.some(({ hasDoors }) => hasDoors)
    ? walled.filter(({ hasDoors }) => hasDoors)
    : walled;
  const most = entered.reduce((area, level) => Math.max(area, level.area), 0);
  const main = entered
    .filter(({ area }) => area >= MAIN_SHARE * most)
    .reduce((best, level) => (level.offGround < best.offGround ? level : best));
  const walls = [...sizes].flatMap(([element, size]) => (isWall(element) && size.area > 0 ? size : []));
  return {
    storeys: levels.map(({ name, cut }) => ({ name, cut })),
    plan: main.cut,
    wallThickness: (2 * sumOf(walls, ({ volume }) => volume)) / (sumOf(walls, ({ area }) => area) || 1),
  };
}
