import { expect } from '@open-wc/testing';
import { mat4 } from 'gl-matrix';
import { determinantOf } from '../../src/math/matrix.ts';
import { cross, dot, length, minus, normalized, transformPoint } from '../../src/math/vector.ts';

export const at = (array, index) => [...array.slice(3 * index, 3 * index + 3)];
export const next = (h) => h - (h % 3) + ((h + 1) % 3);
export const cornersOf = ({ positions, indices }, t) => at(indices, t).map((index) => at(positions, index));
export const trianglesOf = ({ indices }) => Array.from({ length: indices.length / 3 }, (_, t) => t);
export const sum = (items, value) => [...items].reduce((total, item) => total + value(item), 0);

/** Twice the area long. */
export function normalOf(solid, t) {
  const [a, b, c] = cornersOf(solid, t);
  return cross(minus(b, a), minus(c, a));
}

export const volumeOf = (solid) =>
  sum(trianglesOf(solid), (t) => dot(minus(cornersOf(solid, t)[0], solid.positions), normalOf(solid, t)) / 6);

export const modelVolume = ({ parts, shapes }) =>
  sum(parts, ({ shape, matrix }) => volumeOf(shapes[shape]) * Math.abs(determinantOf(matrix)));

export const chainsOf = ({ starts, vertices }) =>
  [...starts.slice(1)].map((end, i) => [...vertices.slice(starts[i], end)]);

export const lineLength = ({ positions }, chains) =>
  sum(chainsOf(chains), (chain) =>
    sum(chain.slice(1).keys(), (i) => length(minus(at(positions, chain[i]), at(positions, chain[i + 1])))),
  );

export const only = ({ positions, indices }, keep) => ({
  positions,
  indices: indices.filter((_, h) => keep(Math.floor(h / 3))),
});

export const unwelded = ({ positions, indices }) => ({
  positions: indices.flatMap((index) => at(positions, index)),
  indices: [...indices.keys()],
});

export const mapped = ({ positions, indices }, move) => ({
  positions: Array.from({ length: positions.length / 3 }, (_, i) => move(at(positions, i))).flat(),
  indices,
});

/** An open surface over the unit square. */
export function patch(columns, rows, point) {
  const solid = { positions: [], indices: [] };
  for (let i = 0; i <= columns; i++) {
    for (let j = 0; j <= rows; j++) {
      const [a, b] = [i * (rows + 1) + j, (i + 1) * (rows + 1) + j];
      solid.positions.push(...point(i / columns, j / rows));
      if (i < columns && j < rows) solid.indices.push(a, b, b + 1, a, b + 1, a + 1);
    }
  }
  return solid;
}

/** A turn, a scale between a millionth and a million, and a move of up to a thousand times the size. */
export function randomPose(random) {
  const scale = 10 ** random.between(-6, 6);
  const shift = random.direction().map((x) => x * scale * 10 ** random.between(0, 3));
  const matrix = mat4.fromTranslation([], shift);
  mat4.rotate(matrix, matrix, random.between(0, 6), random.direction());
  mat4.scale(matrix, matrix, [scale, scale, scale]);
  return { scale, matrix, apply: (solid) => mapped(solid, (point) => transformPoint(matrix, point)) };
}

/** Checks what `Shape` promises of any input. */
export function expectSound(shape, creaseAngle = 30) {
  const { positions, normals, indices, twins, bends, tree, surfaces, features } = shape;
  const faults = new Set();
  const check = (promise, holds) => holds || faults.add(promise);
  const placeOf = (h) =>
    at(positions, indices[h])
      .map((x) => x + 0)
      .join();
  const edgeOf = (h) => [placeOf(h), placeOf(next(h))].sort().join();

  let vertices = 0;
  indices.forEach((vertex, h) => {
    check('first-use order', vertex <= vertices);
    vertices = Math.max(vertices, vertex + 1);
    check('unit normals', Math.abs(length(at(normals, vertex)) - 32767) < 4);
    const twin = twins[h];
    if (twin < 0) return;
    check('mutual twins', twins[twin] === h && bends[twin] === bends[h] && bends[h] <= 180);
    check('twins run back', placeOf(h) === placeOf(next(twin)) && placeOf(next(h)) === placeOf(twin));
  });
  check('no spare vertices', 3 * vertices === positions.length && positions.every(Number.isFinite));

  const run = (node) => [...tree.ranges.slice(2 * node, 2 * node + 2)];
  const visit = (node, depth) => {
    const [start, end] = run(node);
    check('shallow tree', depth <= 60);
    for (let h = 3 * start; h < 3 * end; h++) {
      const inside = (x, k) => x >= tree.boxes[6 * node + k] && x <= tree.boxes[6 * node + k + 3];
      check('boxes hold their triangles', at(positions, indices[h]).every(inside));
    }
    const right = tree.rights[node];
    if (!right) return check('small leaves', end > start && end - start <= 32);
    check(
      'children divide the run',
      `${run(node + 1)},${run(right)}` === [start, run(right)[0], run(right)[0], end].join(),
    );
    visit(node + 1, depth + 1);
    return visit(right, depth + 1);
  };
  visit(0, 0);
  check(
    'surfaces cover all',
    3 * sum(surfaces, ({ node }) => run(node)[1] - run(node)[0]) === indices.length,
  );

  const drawn = chainsOf(features).flatMap((chain, c) =>
    chain.slice(1).map((vertex, i) => {
      const edge = [chain[i], vertex]
        .map((v) =>
          at(positions, v)
            .map((x) => x + 0)
            .join(),
        )
        .sort()
        .join();
      check('chains name their half-edges', edge === edgeOf(features.halfEdges[features.starts[c] + i]));
      return edge;
    }),
  );
  const wanted = new Set([...bends.keys()].filter((h) => bends[h] > creaseAngle).map(edgeOf));
  check('each feature once', drawn.length === wanted.size && drawn.every((edge) => wanted.delete(edge)));
  expect([...faults]).to.deep.equal([]);
}

export const unitNormalOf = (solid, t) => normalized(normalOf(solid, t));
