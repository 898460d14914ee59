/** A product may hold a body twice, exact and tessellated, with nothing to say that the two are one. */
import { cross, dot, minus, pointAt, transformPoint, type Matrix } from '../../math/vector.js';
import type { Mesh } from '../../model/scene.js';

/** How far a coarse tessellation may be from its body, in its box and in its volume. */
const [BOX_SHARE, VOLUME_SHARE] = [0.08, 0.2];

export interface Extent {
  min: number[];
  max: number[];
  /** About the centre of the box, so that it means something for an open surface too. */
  volume: number;
}

export function extentOf(placed: { mesh: Mesh; matrix: Matrix }[]): Extent {
  function eachTriangle(visit: (corners: number[][]) => void): void {
    for (const { mesh, matrix } of placed)
      for (const { positions, indices } of mesh.primitives)
        for (let i = 0; i < indices!.length; i += 3)
          visit([0, 1, 2].map((k) => transformPoint(matrix, pointAt(positions, indices![i + k]))));
  }
  const [min, max] = [Infinity, -Infinity].map((far) => [far, far, far]);
  eachTriangle((corners) => {
    for (const corner of corners)
      for (let k = 0; k < 3; k++)
        [min[k], max[k]] = [Math.min(min[k], corner[k]), Math.max(max[k], corner[k])];
  });
  const centre = min.map((low, k) => (low + max[k]) / 2);
  let volume = 0;
  eachTriangle(([a, b, c]) => (volume += dot(minus(a, centre), cross(minus(b, a), minus(c, a))) / 6));
  return { min, max, volume: Math.abs(volume) };
}

export function areTwins(exact: Extent, other: Extent): boolean {
  const sizes = minus(exact.max, exact.min);
  const noise = 1e-5 * Math.max(...sizes);
  const isNear = (size: number, k: number): boolean =>
    Math.max(Math.abs(exact.min[k] - other.min[k]), Math.abs(exact.max[k] - other.max[k])) <=
    BOX_SHARE * size + noise;
  const slack = VOLUME_SHARE * exact.volume + noise * Math.max(...sizes) ** 2;
  return sizes.every(isNear) && Math.abs(exact.volume - other.volume) <= slack;
}
