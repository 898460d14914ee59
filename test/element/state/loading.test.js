import { aTimeout, expect, oneEvent } from '@open-wc/testing';
import { glbOf } from '../../support/glb.js';
import { itInChromium } from '../../support/input.js';
import { box, joined, tube } from '../../support/solids.js';
import * as v from '../../support/viewer.js';

const { create, inside, MAGENTA, mount, onPage, picture, record, urlOf } = v;
const failureOf = (promise) =>
  promise.then(
    () => expect.fail('it should have been refused'),
    (error) => error,
  );

describe('loading', () => {
  it('reports rising progress, then load, and describes the model', async () => {
    const src = urlOf({ solid: box([0, 0, 0], [1, 2, 3]), name: 'Block' });
    const viewer = onPage(create({ src }));
    const [progress, loads] = [record(viewer, 'progress'), record(viewer, 'load')];
    expect(viewer.model).to.be.null;
    await oneEvent(viewer, 'progress');
    await viewer.updateComplete;
    expect(inside(viewer, '[part=progress]').hidden).to.be.false;
    await viewer.settled();
    const shares = progress.map(({ totalProgress }) => totalProgress);
    expect(shares).to.deep.equal(shares.toSorted((a, b) => a - b));
    expect([shares[0], shares.at(-1)]).to.deep.equal([0, 1]);
    expect(loads).to.deep.equal([{ url: src }]);
    expect(inside(viewer, '[part=progress]').hidden).to.be.true;
    expect(viewer.model).to.deep.equal({
      triangles: 12,
      bounds: { min: [0, 0, 0], max: [1, 2, 3] },
      units: 'm',
      parts: [{ id: 0, name: 'Block' }],
    });
    viewer.units = 'in';
    expect(viewer.model.units).to.equal('in');
  });

  for (const [code, src] of Object.entries({
    network: '/no/such/model.glb',
    format: URL.createObjectURL(new Blob([glbOf(box()).slice(0, 200)])),
  })) {
    it(`shows a ${code} error, and goes on with the next src`, async () => {
      const viewer = await mount(box(), {});
      const errors = record(viewer, 'error');
      viewer.src = src;
      const error = await failureOf(viewer.settled());
      expect(error).to.be.instanceOf(Error);
      expect(errors).to.deep.equal([{ code, message: error.message }]);
      expect(inside(viewer, '[part=error]').innerText).to.contain(error.message);
      expect(viewer.model).to.be.null;
      expect(v.shown(viewer).count(MAGENTA)).to.equal(0);
      expect((await picture(viewer, { src: urlOf(box()) })).count(MAGENTA)).to.be.above(1000);
      expect(inside(viewer, '[part=error]').hidden).to.be.true;
    });
  }

  it('says so where there is no WebGL2', async () => {
    const viewer = create({ src: urlOf(box()) });
    const errors = record(viewer, 'error');
    const error = await v.patched(
      HTMLCanvasElement.prototype,
      'getContext',
      () => () => null,
      () => failureOf(onPage(viewer).settled()),
    );
    expect(errors).to.deep.equal([{ code: 'webgl', message: error.message }]);
    expect(inside(viewer, '[part=error]').innerText).to.contain('WebGL2');
  });

  it('shows the last src when it changes during a load', async () => {
    const viewer = onPage(create({ src: urlOf(tube(1, 2, 1, 4000)) }));
    const [loads, errors] = [record(viewer, 'load'), record(viewer, 'error')];
    const early = viewer.settled();
    await oneEvent(viewer, 'progress');
    viewer.src = '/no/such/model.glb';
    await viewer.updateComplete;
    viewer.src = urlOf(box());
    await early;
    await aTimeout(100);
    expect(viewer.model.triangles).to.equal(12);
    expect([loads, errors]).to.deep.equal([[{ url: viewer.src }], []]);
  });

  it('takes bytes, a Blob and Files, and empties when src is removed', async () => {
    const bytes = glbOf(box());
    const viewer = await mount(tube(1, 2, 1));
    for (const source of [bytes.buffer, new Blob([bytes]), [new File([bytes], 'a.glb')]]) {
      await viewer.load(source);
      expect(viewer.model.triangles).to.equal(12);
    }
    await picture(viewer, { src: urlOf(box()) });
    expect((await picture(viewer, { src: null })).count(MAGENTA)).to.equal(0);
    expect(viewer.model).to.be.null;
  });

  it('shows a file name as text', async () => {
    const viewer = onPage(create());
    await failureOf(viewer.load(new File(['nonsense'], '<img src=x>.glb')));
    expect(inside(viewer, '[part=error]').innerText).to.contain('<img src=x>.glb');
    expect(inside(viewer, 'img')).to.be.null;
  });

  it('waits behind its poster until it nears the viewport, unless it is eager', async () => {
    const far = 'margin-top: 3000px';
    const poster = "data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg'/>";
    const lazy = onPage(create({ src: urlOf(box()), poster }, far));
    await oneEvent(onPage(create({ src: urlOf(box()), loading: 'eager' }, far)), 'load');
    await aTimeout(100);
    expect(lazy.model).to.be.null;
    expect(inside(lazy, 'img').checkVisibility()).to.be.true;
    lazy.scrollIntoView();
    await oneEvent(lazy, 'load');
    await lazy.settled();
    expect(inside(lazy, 'img').checkVisibility()).to.be.false;
  });

  for (const [what, height, overflow] of [
    ['the viewport', innerHeight, 'visible'],
    ['a scrolling box', 100, 'auto'],
  ]) {
    itInChromium(`loads from 300 px below ${what}`, async () => {
      const page = onPage(document.createElement('div'));
      page.style.cssText = `position: absolute; top: 0; width: 500px; height: ${height}px; overflow: ${overflow}`;
      const [near, far] = [290, 310].map((gap) =>
        page.appendChild(create({ src: urlOf(box()) }, `position: absolute; top: ${height + gap}px`)),
      );
      await oneEvent(near, 'load');
      await aTimeout(500);
      expect(far.model).to.be.null;
    });
  }
});

describe('a file that changes at its URL', () => {
  /** Serves a box that is one longer at each request. */
  function serving(cacheControl, action) {
    let requests = 0;
    const answer = () => async () =>
      new Response(glbOf(box([0, 0, 0], [++requests, 1, 1])), { headers: { 'cache-control': cacheControl } });
    return v.patched(window, 'fetch', answer, action);
  }
  const TAG = '<section-viewer src="/part.glb" loading="eager" style="height: 50px"></section-viewer>';
  const lengthIn = (viewer) => viewer.settled().then(() => viewer.model.bounds.max[0]);

  it('is fetched again by an element that replaces the first', () =>
    serving('no-store', async () => {
      const holder = onPage(document.createElement('div'));
      for (const length of [1, 2, 3]) {
        holder.innerHTML = TAG;
        expect(await lengthIn(holder.firstChild)).to.equal(length);
      }
    }));

  for (const [cacheControl, later] of [
    ['no-store', 2],
    ['no-cache', 2],
    ['max-age=0', 2],
    ['max-age=600', 1],
  ]) {
    it(`is shared by viewers that come together, and by a later one as ${cacheControl} says`, () =>
      serving(cacheControl, async () => {
        const holder = onPage(document.createElement('div'));
        holder.innerHTML = `${TAG}<section-viewer src="/part.glb" hidden></section-viewer>`;
        expect(await lengthIn(holder.firstChild)).to.equal(1);
        expect(await lengthIn(holder.lastChild)).to.equal(1);
        holder.insertAdjacentHTML('beforeend', TAG);
        expect(await lengthIn(holder.lastChild)).to.equal(later);
      }));
  }
});

describe('the polygon library', () => {
  it('is waited for by the first picture of a small model whose loops cross', async () => {
    const crossing = joined(box([0, 0, -1], [2, 2, 1]), box([1, 1, -1.5], [3, 3, 1.5]));
    const attributes = { ...v.FRONT, plane: 'z 0', 'hatch-pattern': 'none', src: urlOf(crossing) };
    const viewer = onPage(create(attributes, v.KEYED));
    await oneEvent(viewer, 'load');
    while (!v.shown(viewer).count(MAGENTA)) await new Promise(requestAnimationFrame);
    // The first box's side runs through the second, and is no outline.
    expect(v.shown(viewer).of([2, 1.5, 0])).to.deep.equal(MAGENTA);
  });
});
