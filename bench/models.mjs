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

/** 25 × 20 × 10 bushes of 600 triangles, with sharp edges and a rounded one. No two are the same size. */
export function assembly() {
  const bush = (_, i) => {
    const [inner, outer, half] = [0.5 + (i % 13) / 100, 1 + i / 50_000, 1];
    const round = [0, 1, 2, 3, 4].map((step) => (step * Math.PI) / 8);
    const profile = [
      [inner, -half],
      [outer + 0.2, -half],
      [outer + 0.2, 0.3 - half],
      [outer, 0.3 - half],
      ...round.map((angle) => [outer - 0.3 + 0.3 * Math.cos(angle), half - 0.3 + 0.3 * Math.sin(angle)]),
      [inner, half],
    ];
    const place = [3 * (i % 25), 3 * (Math.floor(i / 25) % 20), 2.1 * Math.floor(i / 500) + (i % 7) * 0.3];
    return {
      solid: lathe(profile, 30),
      name: `Bush ${i + 1}`,
      matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, ...place, 1],
    };
  };
  return glbOf(...Array.from({ length: 5000 }, bush));
}
