/** Units and placements. All matrices are in millimetres. */
import { cached } from '../../math/collections/maps.js';
import { relativeTo, product } from '../../math/matrix.js';
import {
  cross,
  dot,
  identity,
  length,
  normalized,
  plus,
  scaled,
  type Matrix,
  type Vec3,
} from '../../math/vector.js';
import type { Exchange } from './exchange.js';
import { idOf, idsIn, isA, listOf, numberOf, textOf, type Value } from './record.js';

const PREFIXES = new Map(
  Object.entries({
    KILO: 1e6,
    HECTO: 1e5,
    DECA: 1e4,
    DECI: 100,
    CENTI: 10,
    MILLI: 1,
    MICRO: 1e-3,
    NANO: 1e-6,
  }),
);
const MAX_CONVERSIONS = 8;
const [X, Y, Z]: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export const inverseOf = (matrix: Matrix): Matrix => relativeTo(matrix, identity());

export class Placements {
  private readonly units = new Map<number, number>();
  private readonly shapes = new Map<number, { items: Set<number>; context: number }>();

  constructor(private readonly exchange: Exchange) {}

  shapeOf(representation: number): { items: Set<number>; context: number } {
    return cached(this.shapes, representation, () => {
      const { values } = this.exchange.record(representation);
      return { items: new Set(idsIn(values[1])), context: idOf(values[2]) };
    });
  }

  /** The millimetres in a representation's unit of length. */
  unitOf(representation: number): number {
    const { context } = this.shapeOf(representation);
    return cached(this.units, context, () => {
      const sizes = this.exchange.referencesOf(context).map((unit) => this.sizeOf(unit, 0));
      return sizes.find((size) => size > 0) ?? 1;
    });
  }

  /** From the axes of an `AXIS2_PLACEMENT_3D` or a `CARTESIAN_TRANSFORMATION_OPERATOR_3D` to those around it. */
  frameOf(id: number, unit: number): Matrix {
    const record = this.exchange.record(id);
    const isOperator = isA(record, /^CARTESIAN_TRANSFORMATION_OPERATOR/);
    const [, location, axis, reference] = record.values;
    const [first, second, origin, scale, third] = isOperator
      ? record.values.slice(-5)
      : [reference, null, location, null, axis];
    const z = normalized(this.vectorOf(third) ?? Z);
    const across = [this.vectorOf(first) ?? X, X, Y].map((one) => plus(one, z, -dot(one, z)));
    const x = normalized(across.find((one) => length(one) > 1e-12) ?? X);
    const y = cross(z, x);
    const isMirrored = dot(y, this.vectorOf(second) ?? y) < 0;
    const columns = [x, scaled(y, isMirrored ? -1 : 1), z].map((one) => scaled(one, numberOf(scale) || 1));
    return [...columns.flatMap((one) => [...one, 0]), ...scaled(this.vectorOf(origin) ?? [0, 0, 0], unit), 1];
  }

  /** Lays the frame `from` of one representation on the frame `to` of another. */
  between(from: number, inner: number, to: number, outer: number): Matrix {
    return product(this.frameOf(to, this.unitOf(outer)), inverseOf(this.frameOf(from, this.unitOf(inner))));
  }

  /** From a relationship's first representation to its second. */
  ofRelationship(id: number): Matrix {
    const [, , first, second, operator] = this.exchange.record(id).values.map(idOf);
    const record = this.exchange.record(operator);
    if (!record.types.length) return identity();
    if (!isA(record, /^ITEM_DEFINED/)) return this.frameOf(operator, this.unitOf(second));
    const [, , from, to] = record.values.map(idOf);
    const has = (shape: number, item: number): boolean => this.shapeOf(shape).items.has(item);
    // Some exporters give the two frames in the wrong order.
    const isSwapped = !has(first, from) && !has(second, to) && (has(first, to) || has(second, from));
    return isSwapped ? this.between(to, first, from, second) : this.between(from, first, to, second);
  }

  private vectorOf(id: Value | undefined): Vec3 | undefined {
    const [x, y, z] = listOf(this.exchange.record(idOf(id)).values[1]).map(numberOf);
    return x || y || z ? [x || 0, y || 0, z || 0] : undefined;
  }

  /** Not a number, unless it is a unit of length. */
  private sizeOf(unit: number, depth: number): number {
    const record = this.exchange.record(unit);
    const metre = record.values.indexOf('.METRE.');
    if (metre >= 0) return PREFIXES.get(textOf(record.values[metre - 1]).slice(1, -1)) ?? 1000;
    if (!isA(record, /^CONVERSION_BASED_UNIT/) || depth > MAX_CONVERSIONS) return NaN;
    for (const id of this.exchange.referencesOf(unit)) {
      const measure = this.exchange.record(id);
      if (!isA(measure, /MEASURE_WITH_UNIT$/)) continue;
      const [size, base] = measure.values;
      return numberOf(listOf(size)[0] ?? size) * this.sizeOf(idOf(base), depth + 1);
    }
    return NaN;
  }
}
