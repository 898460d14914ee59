/** Solids built in code. Each is `{ positions, indices }` in plain arrays, counter-clockwise from outside. */

export function box(min = [-1, -1, -1], max = [1, 1, 1]) {
  const positions = [];
  for (let corner = 0; corner < 8; corner++) {
    positions.push(...[0, 1, 2].map((axis) => ((corner >> axis) & 1 ? max : min)[axis]));
  }
  // The faces come in the order -x, +x, -y, +y, -z, +z.
  const faces = [[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]]; // prettier-ignore
  return { positions, indices: faces.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]) };
}

/** A surface that closes on itself both ways; `point(i, j)` gives its vertices. */
export function wrappedGrid(columns, rows, point) {
  const positions = [];
  const indices = [];
  const at = (i, j) => (i % columns) * rows + (j % rows);
  for (let i = 0; i < columns; i++) {
    for (let j = 0; j < rows; j++) {
      positions.push(...point(i, j));
      indices.push(at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j), at(i + 1, j + 1), at(i, j + 1));
    }
  }
  return { positions, indices };
}

/** Turns a counter-clockwise profile of `[radius, z]` about the z axis. Points on the axis give zero-area triangles. */
export const lathe = (profile, segments = 64) =>
  wrappedGrid(segments, profile.length, (i, j) => {
    const [radius, z] = profile[j];
    const turn = (2 * Math.PI * i) / segments;
    return [radius * Math.cos(turn), radius * Math.sin(turn), z];
  });

// prettier-ignore
export const tube = (inner, outer, height, segments) =>
  lathe([[inner, -height / 2], [outer, -height / 2], [outer, height / 2], [inner, height / 2]], segments);

export const cylinder = (radius, height, segments) => tube(0, radius, height, segments);

const arc = (count, point) => Array.from({ length: count }, (_, i) => point(i));

export const sphere = (radius, segments = 48) =>
  lathe(
    arc(segments / 2 + 1, (i) => [
      i === segments / 2 ? 0 : radius * Math.sin((2 * Math.PI * i) / segments),
      -radius * Math.cos((2 * Math.PI * i) / segments),
    ]),
    segments,
  );

export const torus = (major, minor, segments = 48, sides = 24) =>
  lathe(
    arc(sides, (i) => [
      major + minor * Math.cos((2 * Math.PI * i) / sides),
      minor * Math.sin((2 * Math.PI * i) / sides),
    ]),
    segments,
  );

export const flipped = ({ positions, indices }) => ({ positions, indices: indices.toReversed() });

export const moved = ({ positions, indices }, offset) => ({
  positions: positions.map((value, i) => value + offset[i % 3]),
  indices,
});

export const joined = (...solids) =>
  solids.reduce((all, solid) => ({
    positions: all.positions.concat(solid.positions),
    indices: all.indices.concat(solid.indices.map((index) => index + all.positions.length / 3)),
  }));

/** A reader's `Scene` from solids, or from `{ solid, name, matrix, color }`. The same solid twice is instanced. */
export function sceneOf(...items) {
  const meshes = new Map();
  const instances = items.map((item) => {
    const {
      solid = item,
      name = '',
      matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1],
      color,
    } = item;
    if (!meshes.has(solid)) {
      const material = color ? { color, texture: null, alphaMode: 'opaque', alphaCutoff: 0.5 } : null;
      const positions = Float64Array.from(solid.positions);
      meshes.set(solid, { primitives: [{ positions, indices: Uint32Array.from(solid.indices), material }] });
    }
    return { name, parent: null, mesh: meshes.get(solid), matrix: [...matrix] };
  });
  return { format: 'gltf', instances, splitBodies: false, units: null, upAxis: 'y', warnings: [] };
}
