import { expect } from '@open-wc/testing';
import { detail } from '../../src/element/lazy/detail.ts';
import { prepareModel } from '../../src/model/prepare.ts';
import { framesOf, HEIGHT, painter, WIDTH, withLimit } from '../support/frames.js';
import { seeded } from '../support/random.js';
import { box, moved, sceneOf, sphere, torus, tube } from '../support/solids.js';
import { callsOf, differing, inside, mount, picture, patched } from '../support/viewer.js';

const placed = (solid, x, y, z, scaleX = 1) => ({
  solid,
  matrix: [scaleX, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, 0, x, y, z, 1],
});

const [small, large, open] = [tube(0.2, 0.4, 0.8, 24), sphere(0.8, 64), box([-1, -1, -1], [0.2, 0.3, 0.4])];
open.indices.length -= 6;
const MIXED = [
  ...[torus(3, 0.7, 120, 50), moved(open, [0, 0.1, -1])].map((solid) => placed(solid, 0, 0, 0)),
  ...[-2, -1, 0, 1, 2].map((x) => placed(small, x, x / 3, 1.5, x % 2 ? -1 : 1)),
  placed(large, 1, 1, 0),
  placed(large, -3, -3, 1, -1.5),
];
/** Some of these are large enough to be batches of their own. */
const KINDS = { copies: {}, instances: { copies: false } };

describe('culling', () => {
  for (const [kind, options] of Object.entries(KINDS)) {
    it(`leaves the picture of ${kind} as it is, from seeded random cameras, planes and offsets`, () => {
      const bead = tube(0.05, 0.15, 0.3, 8);
      const beads = Array.from({ length: 12 }, (_, i) =>
        placed(bead, i / 2 - 3, 2, (i % 3) - 1, i % 4 ? 1 : -1),
      );
      const model = prepareModel(sceneOf(...MIXED, ...beads));
      const frameOf = framesOf(model);
      const [culled, whole] = [painter(options), painter({ culling: false })];
      const random = seeded(11);
      let drawn = 0;
      for (let round = 0; round < 16; round++) {
        const moves = round % 7 === 3;
        const frame = frameOf({
          planes: Array.from({ length: random.integer(5) }, () => [
            ...random.direction(),
            random.between(-0.5, 2),
          ]),
          clipMode: round % 3 ? 'union' : 'intersection',
          orbit: `${random.between(0, 360)} ${random.between(0, 180)} ${random.between(15, 110)}%`,
          target: random.direction().join(' '),
          optics: { fieldOfView: random.between(20, 80), orthographic: round % 4 === 0 },
          displayMode: ['shaded', 'shaded-edges', 'visible-line', 'x-ray', 'shaded'][round % 5],
          styles: model.parts.map((_, id) => ({
            uncut: (id + round) % 9 === 0,
            hide: (id + round) % 11 === 5,
          })),
          offsets: moves ? Float64Array.from(model.parts.flatMap(() => random.direction())) : undefined,
        });
        const reference = whole.paint(frame);
        // Where a hidden edge meets a silhouette, a pixel or two of it show unless it was culled.
        expect(differing(culled.paint(frame), reference, 70), `round ${round}`).to.be.at.most(
          frame.displayMode === 'shaded' ? 4 : 60,
        );
        drawn += WIDTH * HEIGHT - reference.count([0, 0, 0, 0], 0);
      }
      expect(drawn / 16).to.be.above(WIDTH * HEIGHT * 0.15);
    });

    it(`sends no vertex for ${kind} that are hidden, cut away or out of the picture`, () => {
      const row = Array.from({ length: 100 }, (_, i) => placed(small, i, 0, 0));
      const model = prepareModel(sceneOf(...row));
      const frameOf = framesOf(model);
      const { verticesOf } = painter({ ...options, draws: false });
      // The copy to the canvas.
      const bare = 3;
      const all = verticesOf(frameOf());
      expect(all).to.be.above(100 * small.indices.length * 0.4);
      expect(verticesOf(frameOf({ styles: row.map(() => ({ hide: true })) }))).to.equal(bare);
      expect(verticesOf(frameOf({ planes: [[-1, 0, 0, -5]] }))).to.equal(bare);
      for (const tenth of [
        { planes: [[-1, 0, 0, 9.5]] },
        { styles: row.map((_, i) => ({ hide: i >= 10 })) },
        { orbit: '0 90 14', target: '50 0 0' },
      ])
        expect(verticesOf(frameOf(tenth)), Object.keys(tenth)[0]).to.be.within(all / 25, all / 4);
    });

    it(`moves ${kind} to where a model that was built so has them, and uploads no geometry`, async () => {
      const random = seeded(5);
      const offsets = MIXED.map(() => random.direction().map((value) => value / 2));
      const built = MIXED.map(({ solid, matrix }, id) => ({
        solid,
        matrix: matrix.map((value, i) => value + (offsets[id][i - 12] ?? 0)),
      }));
      const wanted = framesOf(prepareModel(sceneOf(...built)))();
      const frame = framesOf(prepareModel(sceneOf(...MIXED)))({ view: wanted.view, focus: wanted.focus });
      const reference = painter().paint(wanted);
      const { gl, paint } = painter(options);
      expect(differing(paint(frame), reference, 70)).to.be.above(2000);
      let bytes = 0;
      const counted = (original) =>
        function (target, ...values) {
          bytes += values.find((value) => value?.byteLength)?.byteLength ?? 0;
          original.call(this, target, ...values);
        };
      const there = await patched(gl, 'bufferData', counted, () =>
        patched(gl, 'bufferSubData', counted, () =>
          paint({ ...frame, offsets: Float64Array.from(offsets.flat()) }),
        ),
      );
      expect(differing(there, reference, 70)).to.be.below(60);
      expect(bytes).to.be.at.most(4 * MIXED.length);
    });
  }

  it('of single triangles, for a software renderer, sends fewer vertices and leaves the picture as it is', () => {
    const frameOf = framesOf(prepareModel(sceneOf(...MIXED, placed(torus(2, 0.2, 300, 120), 0, 1, 0))));
    const [fine, plain] = [true, false].map((isSlowerThanPage) => {
      const own = painter();
      withLimit(own, { isSlowerThanPage });
      return own;
    });
    const random = seeded(3);
    for (let round = 0; round < 6; round++) {
      const frame = frameOf({
        detail: () => detail,
        planes: [[...random.direction(), 1]],
        orbit: `${random.between(0, 360)} ${random.between(0, 180)} ${random.between(60, 110)}%`,
        optics: { orthographic: round % 3 === 0 },
        displayMode: round % 4 ? 'shaded-edges' : 'hidden-line',
        edges: round === 5 ? 'all' : 'feature',
        pixelRatio: 1 + (round % 2),
      });
      // As for clusters above: a triangle smaller than a pixel can be rounded into facing the eye.
      expect(differing(fine.paint(frame), plain.paint(frame), 0), `round ${round}`).to.be.at.most(4);
      expect(fine.gpu.vertices).to.be.below(plain.gpu.vertices);
    }
  });

  for (const kind of ['instances', 'separate meshes']) {
    it(`draws 400 cut ${kind} in a handful of calls`, async () => {
      const ring = tube(0.2, 0.4, 1, 12);
      const rings = Array.from({ length: 400 }, (_, i) =>
        placed(kind === 'instances' ? ring : { ...ring }, i % 20, 0, Math.floor(i / 20)),
      );
      const viewer = await mount(rings, { plane: 'y 0.1; x 15; z 15' });
      const context = inside(viewer, 'canvas').getContext('webgl2');
      const multiDraw = context.getExtension('WEBGL_multi_draw');
      const methods = [
        ...['drawElements', 'drawElementsInstanced', 'drawArrays'].map((name) => [context, name]),
        ...(multiDraw ? ['multiDrawElementsWEBGL', 'multiDrawArraysWEBGL'] : []).map((name) => [
          multiDraw,
          name,
        ]),
      ];
      let calls = 0;
      for (const [i, [owner, name]] of methods.entries())
        calls += await callsOf(owner, name, () => picture(viewer, { plane: `y 0.2${i}; x 15; z 15` }));
      expect(calls).to.be.within(3, 20);
    });
  }
});
