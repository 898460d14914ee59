/** The directions that an assembly's parts suggest. Nearly equal ones are one object, so they can be compared and be keys. */
import { cached } from '../math/collections/maps.js';
import { cross, dot, normalized, plus, scaled, type Vec3 } from '../math/vector.js';

export interface Direction {
  /** Opposite directions differ in the lowest bit. */
  id: number;
  vector: Vec3;
  opposite: Direction;
}

/** Half a degree. */
const SAME = 0.009;

export const AXES: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export const areParallel = (a: Direction, b: Direction): boolean => a === b || a === b.opposite;

export class Directions {
  private count = 0;
  /** By the size of the first coordinate, which a direction shares with its opposite. */
  private readonly bins = new Map<number, Direction[]>();

  /** The first known direction that is near the unit vector, or else a new one. */
  near(vector: Vec3, within = SAME): Direction {
    const bin = Math.floor(Math.abs(vector[0]) / SAME);
    for (const step of [0, -1, 1])
      for (const known of this.bins.get(bin + step) ?? []) {
        const cosine = dot(known.vector, vector);
        if (Math.abs(cosine) > 1 - within ** 2 / 2) return cosine > 0 ? known : known.opposite;
      }
    const made = { id: this.count++, vector } as Direction;
    made.opposite = { id: this.count++, vector: scaled(vector, -1), opposite: made };
    cached(this.bins, bin, () => []).push(made);
    return made;
  }

  /** An author's direction is kept as it is given. */
  given(vector: Vec3): Direction {
    return this.near(vector, 1e-5);
  }
}

/** Three axes at right angles, of which the last is the unit vector. The others lie as near x, y or z as they can. */
export function frameAbout(vector: Vec3, hint?: Vec3): Vec3[] {
  const sizes = vector.map(Math.abs);
  hint ??= AXES[sizes.indexOf(Math.min(...sizes))];
  const first = normalized(plus(hint, vector, -dot(hint, vector)));
  return [first, cross(vector, first), vector];
}

/** The axes that most of the weight lies along. They are the file's, where the model is square to its file. */
export function mainAxesOf(suggested: { vector: Vec3; weight: number }[]): Vec3[] {
  const directions = new Directions();
  const sums = new Map<number, { vector: Vec3; weight: number }>();
  for (const { vector, weight } of suggested) {
    const { id } = directions.near(vector);
    const sum = cached(sums, id >> 1, () => ({ vector: [0, 0, 0] as Vec3, weight: 0 }));
    sum.vector = plus(sum.vector, vector, id & 1 ? -weight : weight);
    sum.weight += weight;
  }
  const ranked = [...sums.values()]
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight)
    .map(({ vector }) => normalized(vector));
  if (!ranked.length) return AXES;
  const second = ranked.find((other) => Math.abs(dot(other, ranked[0])) < SAME);
  const axes = frameAbout(ranked[0], second);
  const isSquare = axes.every((axis) => axis.filter((value) => Math.abs(value) > 3e-4).length === 1);
  return isSquare ? AXES : axes;
}
