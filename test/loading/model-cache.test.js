import { expect, waitUntil } from '@open-wc/testing';
import { SectionViewerError } from '../../src/model/errors.ts';
import { documentOf, failureOf } from '../formats/gltf/document.js';
import { box } from '../support/solids.js';
import { answer, forbidWorkers, nextTask, stlOf, useHarness } from './harness.js';

// No request leaves the page: the harness answers them all.
const SITE = 'https://models.test';
const brick = (width = 2) => stlOf(box([0, 0, 0], [width, 3, 4]));

describe('acquireModel in a worker', () => {
  const page = useHarness();

  it('fetches and prepares a URL once, reports rising progress, and frees all with the last holder', async () => {
    page.routes[`${SITE}/a`] = brick();
    const [first, second] = [page.acquire(`${SITE}/a`), page.acquire(`${SITE}/a`, { creaseAngle: 60 })];
    first.release();
    first.release();
    const model = await second.model;
    expect(model).to.deep.include({
      triangles: 12,
      creaseAngle: 30,
      bounds: { min: [0, 0, 0], max: [2, 3, 4] },
    });
    expect(first.shares).to.eql([]);
    expect(second.shares).to.eql([...new Set(second.shares)].sort((a, b) => a - b));
    expect(second.shares.at(-1)).to.equal(1);

    const late = page.acquire(`${SITE}/a`);
    expect(await late.model).to.equal(model);
    expect([page.requests.length, page.mostWorkers]).to.eql([1, 1]);
    second.release();
    late.release();
    await nextTask();
    expect(page.workers.size).to.equal(0);
    page.acquire(`${SITE}/a`);
    expect(page.requests).to.have.length(2);
  });

  it('shares a few workers between many models, and ends them once idle', async () => {
    const widths = Array.from({ length: 12 }, (_, i) => i + 1);
    const models = await Promise.all(widths.map((width) => page.acquire(brick(width)).model));
    expect(models.map(({ bounds }) => bounds.max[0])).to.eql(widths);
    expect(page.mostWorkers).to.be.within(2, 4);
    await waitUntil(() => page.workers.size === 0, 'workers stay alive', { timeout: 30_000 });
  });

  it('cancels the download and the work', async () => {
    page.routes[`${SITE}/slow.stl`] = ({ signal }) => new Promise((_, reject) => (signal.onabort = reject));
    const downloading = page.acquire(`${SITE}/slow.stl`);
    downloading.release();
    expect(page.requests[0].signal.aborted).to.be.true;
    expect(await failureOf(downloading.model)).to.match(/^network/);

    const working = page.acquire(brick(), { onProgress: () => working.release() });
    expect(await failureOf(working.model)).to.match(/^network: .*cancelled/);
    expect(page.workers.size).to.equal(0);
  });

  it('fetches side files from beside the final URL, with credentials for that origin alone', async () => {
    const document = documentOf((d) => {
      const attributes = { TEXCOORD_0: d.accessor([0, 0, 1, 0, 0, 1], 2) };
      d.node({ mesh: d.mesh({ attributes, material: d.textured({ uri: 'https://other.test/paint.png' }) }) });
    });
    page.routes[`${SITE}/latest`] = () =>
      answer(document.text('data\\100% #1.bin'), { url: `${SITE}/v2/a.gltf?key=1` });
    page.routes[`${SITE}/v2/data/100%25%20%231.bin`] = Uint8Array.from(document.binary);
    const { warnings } = await page.acquire(`${SITE}/latest`, { withCredentials: true }).model;
    expect(
      page.requests.map(({ url, credentials }) => `${new URL(url).host} ${credentials}`),
    ).to.have.members(['models.test include', 'models.test include', 'other.test omit']);
    expect(warnings.join()).to.match(/paint\.png: the server answered 404/);
  });

  it('asks for a glTF’s only buffer before any worker has, and stops when it is let go', async () => {
    window.Worker = class extends Worker {
      postMessage() {}
    };
    page.routes[`${SITE}/a.gltf`] = documentOf((d) => d.node({ mesh: d.mesh() })).text('a.bin');
    page.routes[`${SITE}/a.bin`] = () => new Promise(() => {});
    const hold = page.acquire(`${SITE}/a.gltf`);
    await waitUntil(() => page.requests.length === 2);
    const { url, signal } = page.requests[1];
    expect(url).to.equal(`${SITE}/a.bin`);
    hold.release();
    await hold.model.catch(() => null);
    expect(signal.aborted).to.be.true;
  });

  it('fetches no buffer that is over the limit, or that nothing uses', async () => {
    const document = documentOf((d) => d.node({ mesh: d.mesh() }));
    const json = JSON.parse(await new Response(document.text('a.bin')).text());
    const [buffer] = json.buffers;
    page.routes[`${SITE}/a.bin`] = Uint8Array.from(document.binary);
    page.routes[`${SITE}/huge.gltf`] = JSON.stringify({
      ...json,
      buffers: [{ uri: 'huge.bin', byteLength: 2 ** 40 }],
    });
    page.routes[`${SITE}/spare.gltf`] = JSON.stringify({
      ...json,
      buffers: [buffer, { ...buffer, uri: 'spare.bin' }],
    });
    expect(await page.acquire(`${SITE}/huge.gltf`).model.catch(({ code }) => code)).to.equal('limit');
    await page.acquire(`${SITE}/spare.gltf`).model;
    expect(page.requests.map(({ url }) => url.slice(SITE.length))).to.eql([
      '/huge.gltf',
      '/spare.gltf',
      '/a.bin',
    ]);
  });

  it('rejects with the page’s own error class, and does not remember a failure', async () => {
    page.routes[`${SITE}/my%20part.stl?token=secret`] = '<!doctype html><html><body>Log in</body></html>';
    const error = await page.acquire(`${SITE}/my%20part.stl?token=secret`).model.catch((error) => error);
    expect(error).to.be.instanceOf(SectionViewerError).and.include({ code: 'format' });
    expect(error.message).to.match(/^my part\.stl: .*web page/);
    page.routes[`${SITE}/my%20part.stl?token=secret`] = brick();
    expect((await page.acquire(`${SITE}/my%20part.stl?token=secret`).model).triangles).to.equal(12);
  });

  it('falls back to the page when the worker fails to start', async () => {
    window.Worker = class extends Worker {
      constructor() {
        super('/test/worker/no-such-worker.js');
      }
    };
    const { triangles, warnings } = await page.acquire(brick()).model;
    expect(triangles).to.equal(12);
    expect(warnings.join()).to.match(/^No worker could start/);
  });

  it('asks again after a passing fault, but not for a file that is missing', async () => {
    const broken = new ReadableStream({ start: (stream) => stream.error(new TypeError('Reset')) });
    const answers = [answer('', { status: 503 }), answer(broken), answer(brick())];
    page.routes[`${SITE}/a.stl`] = () => answers.shift();
    expect((await page.acquire(`${SITE}/a.stl`).model).triangles).to.equal(12);
    await failureOf(page.acquire(`${SITE}/b.stl`).model);
    expect(page.requests.map(({ url }) => url.slice(-5))).to.eql(['a.stl', 'a.stl', 'a.stl', 'b.stl']);
  });
});

describe('acquireModel where workers are forbidden', () => {
  const page = useHarness();
  beforeEach(forbidWorkers);
  const failureFor = (source) => failureOf(page.acquire(source).model);
  const split = documentOf((d) => d.node({ mesh: d.mesh(box()) }));

  it('takes a Blob, a buffer or a view, and leaves the caller’s bytes alone', async () => {
    const bytes = brick();
    for (const source of [
      new Blob([bytes]),
      bytes.buffer,
      new DataView(Uint8Array.of(1, ...bytes, 1).buffer, 1, bytes.length),
    ]) {
      expect((await page.acquire(source).model).bounds.max).to.eql([2, 3, 4]);
    }
    expect(bytes).to.eql(brick());
  });

  it('finds the model among files by its bytes, and its side files in any case', async () => {
    const list = new DataTransfer();
    list.items.add(new File(['Notes on the part.'], 'readme.txt'));
    list.items.add(new File([Uint8Array.from(split.binary)], 'MY DATA.BIN'));
    list.items.add(new File([split.text('buffers/my%20data.bin')], 'download'));
    expect((await page.acquire(list.files).model).triangles).to.equal(12);
  });

  it('says which of several models it shows', async () => {
    const { warnings } = await page.acquire([new File([brick()], 'a.stl'), new File([brick()], 'b.stl')])
      .model;
    expect(warnings).to.have.length(2).and.include('Only a.stl is shown, and not b.stl.');
  });

  it('names the file and the cause', async () => {
    page.routes[`${SITE}/a.gltf`] = split.text('a.bin');
    page.routes[`${SITE}/down.glb`] = () => Promise.reject(new TypeError('Failed to fetch'));
    expect(await failureFor(`${SITE}/gone.glb`)).to.equal('network: gone.glb: the server answered 404');
    expect(await failureFor(`${SITE}/down.glb`)).to.match(/^network: down\.glb: .*CORS/);
    expect(await failureFor(`${SITE}/a.gltf`)).to.equal('network: a.gltf: a.bin: the server answered 404');
    for (const start of [
      '<!DOCTYPE html>',
      '\ufeff<!-- Gateway -->\n<html>',
      '<?xml version="1.0"?><html lang="en">',
    ]) {
      page.routes[`${SITE}/a.bin`] = `${start}${' '.repeat(1000)}`;
      expect(await failureFor(`${SITE}/a.gltf`)).to.match(/^network: a\.gltf: a\.bin: .*web page/);
    }
    expect(await failureFor([new File([split.text('a.bin')], 'a.gltf')])).to.match(
      /^network: a\.gltf: a\.bin: .*not among/,
    );
    expect(await failureFor(new File([], 'a.stl'))).to.match(/^format: a\.stl: .*empty/);
    expect(await failureFor(new ArrayBuffer(0))).to.match(/^format: .*empty/);
    expect(await failureFor([])).to.match(/^format: No file/);
    expect(await failureFor(null)).to.match(/^format: .*not a File/);
  });

  it('reads a stream that is longer than announced', async () => {
    const bytes = brick();
    const start = (stream) => {
      for (let at = 0; at < bytes.length; at += 50) stream.enqueue(bytes.slice(at, at + 50));
      stream.close();
    };
    page.routes[`${SITE}/zipped`] = () =>
      answer(new ReadableStream({ start }), { headers: { 'content-length': 120 } });
    expect((await page.acquire(`${SITE}/zipped`).model).bounds.max).to.eql([2, 3, 4]);
  });

  it('refuses more than 1 GiB, announced or streamed, and stops the download', async () => {
    // The pages of an array that is never written take no memory.
    const start = (stream) => [1, 2 ** 30].forEach((length) => stream.enqueue(new Uint8Array(length)));
    page.routes[`${SITE}/announced`] = () => answer('', { headers: { 'content-length': 2 ** 30 + 1 } });
    page.routes[`${SITE}/streamed`] = () => answer(new ReadableStream({ start }));
    for (const name of ['announced', 'streamed']) {
      expect(await failureFor(`${SITE}/${name}`)).to.match(/^limit: .*1,073,741,825 bytes/);
      expect(page.requests.at(-1).signal.aborted).to.be.true;
    }
  });
});
