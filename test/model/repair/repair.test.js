import { expect } from '@open-wc/testing';
import { prepareModel } from '../../../src/model/prepare.ts';
import { seeded } from '../../support/random.js';
import {
  box,
  cylinder,
  flipped,
  joined,
  lathe,
  moved,
  sceneOf,
  sphere,
  torus,
} from '../../support/solids.js';
import { expectSound, lineLength, mapped, modelVolume, only, patch, randomPose } from '../support.js';
import { sum, unwelded, volumeOf } from '../support.js';

const cube = (half) => box([-half, -half, -half], [half, half, half]);
const face = (solid, index) => only(solid, (t) => t >> 1 === index);
const without = (solid, ...faces) => only(solid, (t) => !faces.includes(t >> 1));
const twoSided = (solid) => joined(solid, flipped(solid));
const partlyFlipped = (solid, test) =>
  joined(
    only(solid, (t) => !test(t)),
    flipped(only(solid, test)),
  );
/** The same quads, split along their other diagonals. */
const rediagonal = ({ positions, indices }) => ({
  positions,
  indices: indices.map((_, h) => indices[h - (h % 6) + [0, 1, 5, 1, 2, 5][h % 6]]),
});
const top = (cells) => patch(cells, cells, (u, v) => [2 * u - 1, 2 * v - 1, 1]);
const wall = (radius, height, segments = 24) =>
  patch(segments, 1, (u, v) => [
    radius * Math.cos(2 * Math.PI * u),
    radius * Math.sin(2 * Math.PI * u),
    height * v,
  ]);
const disc = (z, segments) =>
  patch(segments, 1, (u, v) => [(1 - v) * Math.cos(2 * Math.PI * u), (1 - v) * Math.sin(2 * Math.PI * u), z]);
const blocks = (...places) =>
  joined(
    ...places.map((place) =>
      moved(
        cube(1),
        place.map((x) => 2 * x),
      ),
    ),
  );
const grid = Array.from({ length: 27 }, (_, i) => [i % 3, Math.floor(i / 3) % 3, Math.floor(i / 9)]);

function shaken(solid, by) {
  const random = seeded(1);
  return mapped(unwelded(solid), (point) => point.map((x) => x + random.between(-by, by)));
}

/** The solid as it is, and turned, scaled and moved. */
function forPoses(solid, check) {
  const random = seeded(7);
  for (let i = 0; i < 5; i++) {
    const { scale, apply } = i ? randomPose(random) : { scale: 1, apply: (same) => same };
    const model = prepareModel({ ...sceneOf(apply(solid)), splitBodies: true });
    if (i < 2) model.shapes.forEach((shape) => expectSound(shape));
    check(model, scale);
  }
}

describe('repair of solids that close', () => {
  // prettier-ignore
  const CASES = {
    'unwelded': [unwelded(cube(1)), { volume: 8, lines: 24, triangles: 12 }],
    'shaken apart': [shaken(cube(1), 2e-5), { volume: 8, lines: 24, triangles: 12 }],
    'T-junctions': [joined(without(cube(1), 5), top(3)), { volume: 8, lines: 24 }],
    'T-junctions within a face': [
      joined(without(cube(1), 5), patch(1, 2, (u, v) => [u - 1, 2 * v - 1, 1]), patch(1, 5, (u, v) => [u, 2 * v - 1, 1])),
      { volume: 8, lines: 24 },
    ],
    'duplicates': [joined(cube(1), cube(1), face(cube(1), 2)), { volume: 8, lines: 24, triangles: 12 }],
    'triangles with a repeated corner': [cylinder(1, 2, 16), { volume: 16 * Math.sin(Math.PI / 8), triangles: 64 }],
    'a loose sliver along an edge': [
      joined(cube(1), { positions: [-1, 1, 1, 0, 1, 1, 1, 1, 1], indices: [0, 1, 2] }),
      { volume: 8, lines: 24, triangles: 12 },
    ],
    'a sliver that fills a T-junction': [
      { positions: [...cube(1).positions, 0, -1, 1], indices: [...without(cube(1), 5).indices, 4, 5, 8, 4, 8, 7, 8, 5, 7, 4, 7, 6] },
      { volume: 8, lines: 24, triangles: 14 },
    ],
    'flipped faces': [partlyFlipped(cube(1), (t) => t % 3 > 0), { volume: 8, lines: 24 }],
    'inside out': [flipped(torus(2, 1, 16, 16)), { volume: volumeOf(torus(2, 1, 16, 16)) }],
    'two-sided': [twoSided(cube(1)), { volume: 8, lines: 24, triangles: 12 }],
    'two-sided on other diagonals': [joined(cube(1), flipped(rediagonal(cube(1)))), { volume: 8, triangles: 12 }],
    'one face two-sided': [joined(flipped(face(cube(1), 3)), cube(1)), { volume: 8, triangles: 12 }],
    'face to face': [blocks([0, 0, 0], [1, 0, 0]), { volume: 16, parts: 2, triangles: 24 }],
    'face to face, inside out': [flipped(blocks([0, 0, 0], [1, 0, 0])), { volume: 16, parts: 2 }],
    'face to face, one inside out': [joined(cube(1), flipped(blocks([1, 0, 0]))), { volume: 16, parts: 2 }],
    'face to face on other diagonals': [joined(cube(1), rediagonal(blocks([1, 0, 0]))), { volume: 16, parts: 2 }],
    'face to face, two-sided': [twoSided(blocks([0, 0, 0], [1, 0, 0])), { volume: 16, parts: 2 }],
    'a stack of blocks': [blocks(...grid), { volume: 216, parts: 27 }],
    'edge to edge': [blocks([0, 0, 0], [1, 1, 0]), { volume: 16, parts: 2 }],
    'edge to edge, one inside out': [joined(cube(1), flipped(blocks([1, 1, 0]))), { volume: 16, parts: 2 }],
    'overlapping, one inside out': [joined(cube(2), flipped(blocks([1, 0.1, 0]))), { volume: 72, parts: 2 }],
    'a cavity': [joined(flipped(cube(1)), cube(2)), { volume: 56 }],
    'a cavity, all inside out': [joined(cube(1), flipped(cube(2))), { volume: 56 }],
    'a cavity, all two-sided': [twoSided(joined(cube(1), cube(2))), { volume: 56 }],
    'a cavity with half its faces flipped': [joined(partlyFlipped(cube(1), (t) => t < 5), cube(2)), { volume: 56 }],
    'an island': [joined(cube(3), flipped(cube(2)), cube(1)), { volume: 160, parts: 2 }],
    'an island that is inside out': [joined(cube(3), flipped(cube(2)), flipped(cube(1))), { volume: 160, parts: 2 }],
    'an insert that fills its cavity': [joined(cube(2), flipped(cube(1)), rediagonal(cube(1))), { volume: 64, parts: 2 }],
    'a solid embedded in another': [joined(cube(2), cube(1)), { volume: 72, parts: 2 }],
    'inside out in the hole of a ring': [
      joined(torus(3, 1, 16, 16), flipped(cube(0.5))),
      { volume: volumeOf(torus(3, 1, 16, 16)) + 1, parts: 2 },
    ],
    'a thin plate': [box([0, 0, 0], [100, 100, 0.01]), { volume: 100, triangles: 12 }],
  };
  for (const [name, [solid, { volume, parts = 1, lines, triangles }]] of Object.entries(CASES)) {
    it(name, () => {
      forPoses(solid, (model, scale) => {
        expect(model.triangles).to.equal(solid.indices.length / 3);
        expect(model.parts).to.have.length(parts);
        expect(modelVolume(model) / scale ** 3).to.be.closeTo(volume, 1e-3 * volume);
        for (const shape of model.shapes) {
          expect([shape.closed, shape.sheets, shape.twins.includes(-1)]).to.deep.equal([true, null, false]);
          if (lines) expect(lineLength(shape, shape.features) / scale).to.be.closeTo(lines, 0.01);
        }
        if (triangles) expect(sum(model.shapes, ({ indices }) => indices.length / 3)).to.equal(triangles);
      });
    });
  }
});

describe('hairline cracks', () => {
  it('carries orientation over caps meshed apart from their wall, and draws each rim once', () => {
    forPoses(joined(wall(1, 2, 48), flipped(disc(2, 37)), disc(0, 41)), (model, scale) => {
      const [shape] = model.shapes;
      expect([model.parts.length, shape.closed, shape.bends.includes(255)]).to.deep.equal([1, true, false]);
      expect(modelVolume(model) / scale ** 3).to.be.closeTo(2 * Math.PI, 0.05);
      expect(lineLength(shape, shape.features) / scale).to.be.closeTo(4 * Math.PI, 0.8);
    });
  });

  it('draws no line where a crack crosses a smooth face', () => {
    const ball = sphere(1, 24);
    const halves = [
      only(ball, (t) => t < 312),
      moved(
        only(ball, (t) => t >= 312),
        [0, -0.002, 0],
      ),
    ];
    forPoses(joined(halves[0], flipped(halves[1])), ({ shapes }) => {
      expect(shapes.map(({ closed, features }) => [closed, features.vertices.length])).to.deep.equal([
        [true, 0],
      ]);
    });
  });

  it('keeps a surface of loose triangles as one closed part', () => {
    forPoses(shaken(torus(2, 1, 16, 16), 1e-3), ({ shapes }) => {
      expect(shapes.map(({ closed, sheets }) => [closed, sheets])).to.deep.equal([[true, null]]);
    });
  });
});

describe('damaged solids', () => {
  const apart = (solid) =>
    joined(
      ...[0, 1, 2, 3, 4, 5].map((i) =>
        mapped(face(solid, i), (point) => point.map((x, k) => (k === i >> 1 ? x : 0.95 * x))),
      ),
    );
  const CASES = {
    'a box without a face': without(cube(1), 0),
    'a box without two neighbouring faces': without(cube(1), 0, 2),
    'a box without a face, inside out': flipped(without(cube(1), 0)),
    'a shallow box without a lid': without(box([0, 0, 0], [10, 10, 1]), 5),
    'a thin plate without one edge': without(box([0, 0, 0], [10, 10, 0.2]), 0),
    'a tube without ends': wall(1, 3),
    'a short tube without ends': wall(1, 0.3),
    'a ball with holes': only(sphere(1, 16), (t) => t % 41 > 3),
    'faces that stop short of each other': apart(cube(1)),
    'faces that stop short of each other, inside out': flipped(apart(cube(1))),
  };
  for (const [name, solid] of Object.entries(CASES)) {
    it(`takes ${name} for a solid`, () => {
      forPoses(solid, ({ shapes }) => {
        expect(shapes.map(({ closed, sheets }) => [closed, sheets])).to.deep.equal([[false, null]]);
        expect(volumeOf(shapes[0])).to.be.above(0);
      });
    });
  }

  it('keeps the bore of a pipe without ends facing inward', () => {
    const [outer, bore] = [wall(2, 3), flipped(wall(1.5, 3))];
    for (const pipe of [joined(outer, bore), flipped(joined(outer, bore))]) {
      const [shape] = prepareModel(sceneOf(pipe)).shapes;
      const ends = {
        ...shape,
        positions: [0, 0, 0, ...shape.positions],
        indices: shape.indices.map((i) => i + 1),
      };
      // Cones from the axis to the walls hold two thirds of the volume.
      expect(volumeOf(ends)).to.be.closeTo((2 / 3) * 3 * 12 * Math.sin(Math.PI / 12) * (4 - 2.25), 1e-4);
    }
  });
});

describe('sheets', () => {
  const random = seeded(3);
  const leaf = patch(4, 4, (u, v) => [u, v, 0.3 * u * u]);
  const CASES = {
    flat: top(2),
    'gently curved': leaf,
    folded: only(cube(1), (t) => t < 2 || t > 9),
    corrugated: patch(64, 1, (u, v) => [4 * u, v, 0.5 * Math.sin(8 * Math.PI * u)]),
    'two-sided': twoSided(leaf),
    'two-sided on other diagonals': joined(top(3), flipped(rediagonal(top(3)))),
    'a floor and a ceiling': joined(face(cube(1), 4), face(cube(1), 5)),
    foliage: joined(
      ...Array.from({ length: 20 }, () => {
        const [a, b, c] = [random.direction(), random.direction(), random.direction()];
        return patch(1, 1, (u, v) => a.map((x, k) => 3 * x + u * b[k] + v * c[k]));
      }),
    ),
    'a Möbius strip': patch(32, 1, (u, v) => {
      const radius = 2 + (v - 0.5) * Math.cos(Math.PI * u);
      return [
        radius * Math.cos(2 * Math.PI * u),
        radius * Math.sin(2 * Math.PI * u),
        (v - 0.5) * Math.sin(Math.PI * u),
      ];
    }),
  };
  for (const [name, solid] of Object.entries(CASES)) {
    it(name, () => {
      forPoses(solid, ({ shapes }) => {
        expect(shapes.map(({ closed, sheets }) => [closed, sheets?.includes(0)])).to.deep.equal([
          [false, false],
        ]);
      });
    });
  }

  it('tells a decal and a fin from the solid that carries them', () => {
    const fin = patch(1, 1, (u, v) => [1 + u, 1 + u, 2 * v - 1]);
    const decal = patch(1, 1, (u, v) => [u / 2, v / 2, 1.001]);
    const [shape] = prepareModel(sceneOf(joined(cube(1), fin, decal))).shapes;
    expect(sum(shape.sheets, Number)).to.equal(4);
    const solid = only({ positions: shape.positions, indices: [...shape.indices] }, (t) => !shape.sheets[t]);
    expect(volumeOf(solid)).to.be.closeTo(8, 1e-6);
  });
});

describe('any input', () => {
  it('gives sound shapes for random triangles on a small lattice', () => {
    for (let seed = 0; seed < 60; seed++) {
      const random = seeded(seed);
      const side = 2 + random.integer(3);
      const positions = Array.from({ length: 9 * (5 + random.integer(60)) }, () => random.integer(side));
      const solid = { positions, indices: positions.slice(0, positions.length / 3).map((_, i) => i) };
      const scene = sceneOf(seed % 3 ? solid : shaken(solid, 1e-5));
      for (const shape of prepareModel({ ...scene, splitBodies: seed % 2 > 0 }).shapes) expectSound(shape);
    }
  });

  it('restores a solid whose triangles are flipped, repeated, unwelded and shuffled at random', () => {
    const solid = lathe([[1, 0], [3, 0], [3, 1], [2, 1.5], [1, 3]], 12); // prettier-ignore
    for (let seed = 0; seed < 20; seed++) {
      const random = seeded(seed);
      const triangles = Array.from({ length: solid.indices.length / 3 }, (_, t) =>
        solid.indices.slice(3 * t, 3 * t + 3),
      )
        .flatMap((three) => Array(1 + random.integer(3)).fill(three))
        .map((three) => [random.next(), random.integer(2) ? three : three.toReversed()])
        .sort((a, b) => a[0] - b[0]);
      const damaged = shaken(
        { ...solid, indices: triangles.flatMap(([, three]) => three) },
        (seed % 2) * 1e-5,
      );
      const model = prepareModel(sceneOf(damaged));
      expect(model.shapes[0].indices).to.have.length(solid.indices.length);
      expect(modelVolume(model)).to.be.closeTo(volumeOf(solid), 0.01);
    }
  });

  it('keeps the tree shallow where sizes double from one triangle to the next', () => {
    const growing = Array.from({ length: 90 }, (_, i) =>
      mapped(cube(1), (point) => point.map((x) => (x + 5) * 2 ** (i - 45))),
    );
    expectSound(prepareModel(sceneOf(joined(...growing))).shapes[0]);
  });
});
