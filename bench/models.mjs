/** The benchmark's generated models, as GLB files. */
import { glbOf } from '../demo/models/glb.js';
import { torusKnot } from '../demo/models/torus-knot.js';
import { torus } from '../test/support/solids.js';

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
