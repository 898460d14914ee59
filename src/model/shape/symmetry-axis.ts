/** The axis of a bolt, a shaft, a nut or a washer. */
import { mat3 } from 'gl-matrix';
import { length, normalized, type Vec3 } from '../../math/vector.js';
import type { Part, Shape } from '../model.js';
import { measureTriangle } from '../topology/triangle-normal.js';

/** Spreads that differ by less than this share of their sum are those of a ball. */
const ROUND = 0.02;

const known = new WeakMap<Shape, number[][]>();

/** How the surface's points spread about their middle, and how its normals do. Each is a symmetric matrix. */
function spreadsOf({ positions, indices }: Shape): number[][] {
  const [points, normals, sums] = [9, 9, 3].map((size) => new Array<number>(size).fill(0));
  const [normal, corners] = [new Float64Array(4), new Float64Array(12)];
  let total = 0;
  for (let t = 0; t < indices.length / 3; t++) {
    measureTriangle(positions, indices, t, 0, normal);
    const area = Math.sqrt(normal[3]);
    if (!area) continue;
    total += area;
    for (let k = 0; k < 3; k++) {
      for (let i = 0; i < 3; i++) corners[3 * i + k] = positions[3 * indices[3 * t + i] + k] - positions[k];
      corners[9 + k] = corners[k] + corners[3 + k] + corners[6 + k];
      sums[k] += (area * corners[9 + k]) / 3;
    }
    for (let at = 0; at < 9; at++) {
      const [j, k] = [at % 3, Math.floor(at / 3)];
      for (let i = 0; i < 12; i += 3) points[at] += (area * corners[i + j] * corners[i + k]) / 12;
      normals[at] += (normal[j] * normal[k]) / area;
    }
  }
  return [points.map((value, at) => value - (sums[at % 3] * sums[Math.floor(at / 3)]) / total), normals];
}

/** What is left when a ball's spread is taken away, as shares of the whole. */
function deviationOf(spread: number[], turn: mat3): number[] {
  const turned = mat3.multiply([], mat3.multiply([], turn, spread), mat3.transpose([], turn)) as number[];
  return turned.map((value, at) => value / (turned[0] + turned[4] + turned[8]) - (at % 4 ? 0 : 1 / 3));
}

/**
 * The principal direction that differs most from the other two, or null for a ball. A stubby pin spreads its points
 * as evenly as a ball does, but not its normals too.
 */
export function symmetryAxisOf(shape: Shape, { matrix }: Part): Vec3 | null {
  if (!known.has(shape)) known.set(shape, spreadsOf(shape));
  const [points, normals] = known.get(shape)!;
  const turn = mat3.fromMat4([], matrix);
  let deviation = [
    deviationOf(points, turn),
    deviationOf(normals, mat3.transpose([], mat3.invert([], turn)!)),
  ].find((other) => mat3.frob(other) > ROUND);
  if (!deviation) return null;
  // Squared again and again, only its largest direction is left.
  for (let round = 0; round < 10; round++) {
    const unit = mat3.multiplyScalar([], deviation, 1 / mat3.frob(deviation));
    deviation = mat3.multiply([], unit, unit) as number[];
  }
  const columns = [0, 3, 6].map((at) => deviation.slice(at, at + 3));
  return normalized(columns.reduce((most, column) => (length(column) > length(most) ? column : most)));
}
