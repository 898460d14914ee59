/** The clock is simulated where a GPU's speed counts, so that no result depends on this machine's. */
import { expect, waitUntil } from '@open-wc/testing';
import { finished } from '../../src/math/steps.ts';
import { prepareModel } from '../../src/model/prepare.ts';
import { detail } from '../../src/element/lazy/detail.ts';
import { simplifyShape } from '../../src/render/detail/simplify-shape.ts';
import { GpuQueue, SMALL_FRAME } from '../../src/render/gl/gpu-queue.ts';
import { framesOf, HEIGHT, painter, WIDTH, withLimit } from '../support/frames.js';
import { mockGpu } from '../support/mock-gpu.js';
import { box, sceneOf, sphere, torus, tube } from '../support/solids.js';
import { CLEAR, differing, MAGENTA, patched } from '../support/viewer.js';

const at = (solid, x, y, z) => ({ solid, matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1] });
const ring = torus(1, 0.4, 32, 16);
/** Of 1,024 triangles each. */
const grid = (side, layers) =>
  Array.from({ length: side * side * layers }, (_, i) =>
    at(ring, 3 * (i % side), 3 * (Math.floor(i / side) % side), Math.floor(i / side / side)),
  );
const covered = ({ data }) => Array.from({ length: WIDTH * HEIGHT }, (_, i) => data[4 * i + 3] > 127);

/** Frames at 60 Hz for three seconds, each of `vertices` or of the budget. Gives the queue. */
async function queueAfter({ speed, vertices, lateMs = 0, cpuMs = 2, stallMs = 0 }) {
  let now = 1000;
  const gl = { UNSIGNALED: 1, SIGNALED: 2, flush() {} };
  const gpu = mockGpu(gl, { speed, now: () => now });
  const { fenceSync } = gl;
  gl.fenceSync = () => ({ due: fenceSync().due + lateMs });
  const queue = new GpuQueue(gl);
  gpu.freeAt = now + stallMs;
  await patched(performance, 'now', () => () => now, () => {
    for (let next = now; now < 4000; now += 4) {
      if (queue.isBehind || now < next) continue;
      const count = Math.min(vertices, queue.budget);
      next = now + 16;
      now += cpuMs;
      gl.drawArrays(0, 0, count);
      queue.submit(count);
    }
    now = Infinity;
    void queue.inFlight;
  }); // prettier-ignore
  return queue;
}

describe('the budget of a frame', () => {
  for (const lateMs of [0, 50])
    it(`comes to what a slow GPU does in a thirtieth of a second, with fences ${lateMs} ms late`, async () => {
      const { budget } = await queueAfter({ speed: 150e6, vertices: 90e6, lateMs });
      expect(budget).to.be.within(150e6 / 60, 150e6 / 30);
    });

  for (const [cause, options] of Object.entries({
    'late fences': { lateMs: 100 },
    'a busy thread': { cpuMs: 70, lateMs: 50 },
    'one stall': { stallMs: 400 },
  }))
    it(`is not lowered for ${cause}`, async () => {
      const { budget } = await queueAfter({ speed: 3e9, vertices: 6e6, ...options });
      expect(budget).to.be.above(6e6);
    });

  it('tells a software renderer from the slowest GPU, even with late fences', async () => {
    const verdicts = [];
    for (const options of [
      { speed: 2e6 },
      { speed: 50e6 },
      { speed: 3e9, lateMs: 100 },
      { speed: 3e9, stallMs: 400 },
    ])
      verdicts.push((await queueAfter({ vertices: 6e5, ...options })).isSlowerThanPage);
    expect(verdicts).to.deep.equal([true, false, false, false]);
  });

  it('grows with a GPU that keeps up', async () =>
    expect((await queueAfter({ speed: 6e9, vertices: 40e6 })).budget).to.be.above(40e6));
});

describe('a frame in motion', () => {
  const theme = { outlineWidth: 0, edgeWidth: 1, capColor: [1, 0, 1, 1], backdrop: [1, 1, 1, 1] };
  const moving = { draft: true, detail: () => detail, theme, planes: [[0, 0, -1, 3.1]] };
  const BUDGET = 300_000;

  for (const [kind, copies] of Object.entries({ copies: true, instances: false })) {
    it(`of ${kind} keeps to its budget, its outline and its caps, does not waver, and is whole at rest`, async () => {
      // Three shapes, since so many copies of one would be instanced.
      const rings = [ring, { ...ring }, { ...ring }];
      const model = prepareModel(
        sceneOf(...grid(10, 5).map((item, i) => ({ ...item, solid: rings[i % 3] }))),
      );
      const frameOf = framesOf(model);
      const own = painter({ copies });
      withLimit(own, { budget: BUDGET, isSlowerThanPage: false });
      const whole = own.paint(frameOf({ ...moving, draft: false }));
      expect(own.gpu.vertices).to.be.above(2 * BUDGET);
      own.gpu.draws = false;
      let turn = 0;
      const step = () => own.verticesOf(frameOf({ ...moving, orbit: `${40 + (turn++ % 2) / 10} 65 auto` }));
      await waitUntil(() => step() <= BUDGET, 'never within its budget', { timeout: 20_000 });
      const sizes = Array.from({ length: 10 }, step).slice(2);
      expect(Math.max(...sizes)).to.be.within(BUDGET / 3, BUDGET);
      expect(Math.max(...sizes) / Math.min(...sizes)).to.be.below(1.02);

      own.gpu.draws = true;
      const reduced = own.paint(frameOf(moving));
      expect(own.gpu.vertices).to.be.at.most(BUDGET);
      const [before, after] = [whole, reduced].map(covered);
      const changed = before.filter((value, i) => value !== after[i]).length;
      expect(changed).to.be.below(0.05 * before.filter(Boolean).length);
      expect(whole.count(MAGENTA)).to.be.above(1000);
      expect(reduced.count(MAGENTA) / whole.count(MAGENTA)).to.be.closeTo(1, 0.05);
      expect(differing(own.paint(frameOf({ ...moving, draft: false })), whole, 0)).to.equal(0);
    });
  }

  for (const displayMode of ['visible-line', 'wireframe'])
    it(`still shows the parts that have lost their edges, in ${displayMode}`, async () => {
      const model = prepareModel(sceneOf(...grid(10, 5)));
      const frameOf = framesOf(model);
      const own = painter();
      withLimit(own, { budget: BUDGET, isSlowerThanPage: false });
      const inked = ({ data }) => data.filter((value, i) => i % 4 === 3 && value > 40).length;
      const area = inked(own.paint(frameOf({ displayMode: 'shaded' })));
      const lines = (azimuth) => frameOf({ ...moving, planes: [], displayMode, orbit: `${azimuth} 65 auto` });
      own.gpu.draws = false;
      let turn = 0;
      const isReduced = () =>
        own.verticesOf(lines(36 + (turn++ % 2))) <= SMALL_FRAME && !!own.renderer.model.coarse;
      await waitUntil(isReduced, 'never within its budget', {
        timeout: 20_000,
      });
      own.gpu.draws = true;
      expect(inked(own.paint(lines(35))) / area).to.be.closeTo(1, 0.1);
    });

  it('is whole for a small model, however slow the GPU', () => {
    const frameOf = framesOf(prepareModel(sceneOf(...grid(4, 4))));
    const own = painter({ draws: false });
    withLimit(own, { budget: 1000 });
    const asked = () => expect.fail('It asked for the code that reduces');
    const whole = own.verticesOf(frameOf());
    own.verticesOf(frameOf({ orbit: '0 65 auto', draft: true, detail: asked }));
    expect(own.verticesOf(frameOf({ draft: true, detail: asked }))).to.equal(whole);
  });
});

describe('a large frame at rest', () => {
  it('goes in pieces, of which the GPU holds two at most, and shows only when it is complete', () => {
    const frameOf = framesOf(prepareModel(sceneOf(...grid(12, 5))));
    const frame = frameOf({ displayMode: 'shaded', planes: [[0, 0, -1, 3.1]] });
    const own = painter({ copies: false });
    const whole = own.paint(frame);
    const hidden = frame.cutting.styles.map(() => ({ hide: true }));
    own.paint(frameOf({ styles: hidden }));
    const queue = withLimit(own, { piece: 1, inFlight: 2 });
    const again = { ...frame };
    let pauses = 0;
    for (; own.renderer.draw(again, true) === 'unfinished'; pauses++) {
      queue.inFlight = 2;
      const { vertices } = own.gpu;
      expect(own.renderer.draw(again, true)).to.equal('unfinished');
      expect(own.gpu.vertices).to.equal(vertices);
      expect(own.pixels().count(CLEAR, 0)).to.equal(WIDTH * HEIGHT);
      // There is room until the next piece is sent.
      queue.inFlight = 1;
      queue.submit = () => (queue.inFlight = 2);
    }
    expect(pauses).to.be.above(3);
    expect(differing(own.pixels(), whole, 0)).to.equal(0);
  });

  it('has no draw that a browser would refuse, for one large shape or for many instances', () => {
    for (const items of [[torus(3, 1, 600, 400)], grid(30, 12)]) {
      const { gpu, verticesOf } = painter({ draws: false, culling: false });
      const model = prepareModel(sceneOf(...items));
      expect(verticesOf(framesOf(model)({ edges: 'all' }))).to.be.at.least(6 * model.triangles);
      expect(gpu.largest).to.be.below(3 * SMALL_FRAME);
    }
  });
});

describe('a simpler shape', () => {
  const slanted = ({ positions, indices }) => ({
    indices,
    positions: positions.map((value, i, all) => {
      const [x, y, z] = all.slice(i - (i % 3), i - (i % 3) + 3);
      return [(x + z) / Math.SQRT2, y, (z - x) / Math.SQRT2][i % 3];
    }),
  });
  const SOLIDS = {
    ball: sphere(1, 48),
    tube: tube(0.8, 1, 3, 96),
    'slanted rod': slanted(tube(0.02, 0.05, 9, 64)),
  };

  for (const [name, solid] of Object.entries(SOLIDS))
    it(`of a ${name} has fewer triangles at each level, and half its area or more`, () => {
      const [shape] = prepareModel(sceneOf(solid)).shapes;
      const areaOf = (indices) => {
        let area = 0;
        for (let h = 0; h < indices.length; h += 3) {
          const [a, b, c] = [0, 1, 2].map((k) => shape.positions.subarray(3 * indices[h + k]));
          const [u, v] = [b, c].map((p) => [0, 1, 2].map((k) => p[k] - a[k]));
          area += Math.hypot(...[0, 1, 2].map((k) => u[k] * v[(k + 1) % 3] - v[k] * u[(k + 1) % 3])) / 2;
        }
        return area;
      };
      const levels = finished(simplifyShape(shape)).filter(Boolean).flat();
      levels.forEach((indices, i) => {
        expect(indices.length).to.be.below(0.6 * (levels[i - 1] ?? shape.indices).length);
        expect(areaOf(indices) / areaOf(shape.indices)).to.be.within(0.5, 1.3);
      });
      expect(levels.at(-1).length / 3).to.be.at.most(32);
    });

  it('is not made of a box', () =>
    expect(finished(simplifyShape(prepareModel(sceneOf(box())).shapes[0])).filter(Boolean)).to.deep.equal(
      [],
    ));
});
