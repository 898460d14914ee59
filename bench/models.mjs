/** The benchmark's generated models, as GLB files. */
import { glbOf } from '../demo/models/glb.js';
import { torusKnot } from '../demo/models/torus-knot.js';
import { lathe, torus } from '../test/support/solids.js';

export function knot(triangles) {
  const sides = Math.round(Math.sqrt(triangles / 100));
  return glbOf(torusKnot({ p: 2, q: 3, sides, segments: Math.round(triangles / 2 / sides) }));
}

/** 45 × 45 rings of 384 triangles in the plane z = 0. None shares its mesh, so none can share its cut. */
export function rings() {
  const [major, minor] = [1, 0.35];
  const ring = torus(major, minor, 24, 8);
  const normals = ring.positions.map((value, i, all) => {
    const [x, y] = all.slice(i - (i % 3), i - (i % 3) + 2);
    return (i % 3 === 2 ? value : value * (1 - major / Math.hypot(x, y))) / minor;
  });
  const placed = (_, i) => ({
    solid: { ...ring, normals },
    name: `Ring ${i + 1}`,
    matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 3 * (i % 45), 3 * Math.floor(i / 45), 0, 1],
  });
  return glbOf(...Array.from({ length: 45 * 45 }, placed));
}

/** A bush of 600 triangles, with sharp edges and a rounded one. No two numbers give the same size. */
function bush(number) {
  const [inner, outer, half] = [0.5 + (number % 13) / 100, 1 + number / 50_000, 1];
  const round = [0, 1, 2, 3, 4].map((step) => (step * Math.PI) / 8);
  const profile = [
    [inner, -half],
    [outer + 0.2, -half],
    [outer + 0.2, 0.3 - half],
    [outer, 0.3 - half],
    ...round.map((angle) => [outer - 0.3 + 0.3 * Math.cos(angle), half - 0.3 + 0.3 * Math.sin(angle)]),
    [inner, half],
  ];
  return lathe(profile, 30);
}

/** Layers of bushes, each `columns` by `rows`. */
function bushes(count, columns, rows, solidOf) {
  const placed = (_, i) => {
    const layer = Math.floor(i / columns / rows);
    const place = [3 * (i % columns), 3 * (Math.floor(i / columns) % rows), 2.1 * layer + (i % 7) * 0.3];
    return {
      solid: solidOf(i),
      name: `Bush ${i + 1}`,
      matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, ...place, 1],
    };
  };
  return glbOf(...Array.from({ length: count }, placed));
}

/** 5,000 parts, each of its own shape. */
export const assembly = () => bushes(5000, 25, 20, bush);

/** 50,000 parts of 100 shapes: 30 million triangles. */
export function repeated() {
  const shapes = Array.from({ length: 100 }, (_, i) => bush(50 * i));
  return bushes(50_000, 40, 25, (i) => shapes[i % 100]);
}
