import { expect } from '@open-wc/testing';
import { draw } from '../../src/drawing/draw.ts';
import { drawInWorker } from '../../src/loading/draw-in-worker.ts';
import { pool } from '../../src/loading/worker-pool.ts';
import { modelOf, requestOf } from '../drawing/support.js';
import { failureOf } from '../formats/gltf/document.js';
import { torus } from '../support/solids.js';
import { forbidWorkers, useHarness } from './harness.js';

describe('drawInWorker', () => {
  const page = useHarness();
  afterEach(() => pool.closeIdle());

  // Large enough for its arrays to be handed over and not cloned.
  const model = modelOf(torus(30, 10, 100, 30));
  const request = requestOf(model, { plane: 'z 0' });
  const drawn = (options, asked = request) =>
    drawInWorker(model, 'svg', asked, { onProgress() {}, signal: new AbortController().signal, ...options });

  it('draws what the page would, and leaves the page its model', async () => {
    const shares = [];
    const text = await drawn({ onProgress: (share) => shares.push(share) });
    expect(page.workers.size).to.equal(1);
    expect(model.shapes[0].indices).to.have.length(18_000);
    expect(text === draw(model, 'svg', request)).to.be.true;
    expect(shares).to.eql(shares.toSorted((a, b) => a - b)).and.not.be.empty;
    expect(await failureOf(drawn({}, { ...request, options: { scale: -1 } }))).to.match(
      /^unsupported: scale/,
    );
  });

  it('ends the worker when aborted', async () => {
    const controller = new AbortController();
    const error = await drawn({ signal: controller.signal, onProgress: () => controller.abort() }).catch(
      (e) => e,
    );
    expect(error.name).to.equal('AbortError');
    expect(page.workers.size).to.equal(0);
  });

  it('draws on the page where workers are forbidden', async () => {
    forbidWorkers();
    expect((await drawn()) === draw(model, 'svg', request)).to.be.true;
  });
});
