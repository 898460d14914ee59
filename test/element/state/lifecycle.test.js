import { aTimeout, expect, oneEvent, waitUntil } from '@open-wc/testing';
import { glbOf } from '../../support/glb.js';
import { box } from '../../support/solids.js';
import * as v from '../../support/viewer.js';

const { create, inside, MAGENTA, mount, onPage, record, shown, urlOf } = v;
const CUT = { plane: 'z 50%', 'hatch-pattern': 'none' };
const MISSING = '/no/such/model.glb';
const codeOf = (promise) => promise.catch(({ code }) => code);

describe('settled()', () => {
  it('waits for the element to be put in a page, and for its frame', async () => {
    const viewer = create({ ...CUT, src: urlOf(box()) }, v.KEYED);
    const settled = viewer.settled();
    expect(await v.callsOf(window, 'fetch', () => aTimeout(50))).to.equal(0);
    onPage(viewer);
    await settled;
    expect(shown(viewer).of([0, 0, 0])).to.deep.equal(MAGENTA);
  });

  it('outlasts a removal in the middle of a load', async () => {
    const viewer = onPage(create({ ...CUT, src: urlOf(box()) }, v.KEYED));
    const settled = viewer.settled();
    await oneEvent(viewer, 'progress');
    viewer.remove();
    expect(await v.callsOf(window, 'fetch', () => aTimeout(50))).to.equal(0);
    onPage(viewer);
    await settled;
    expect(shown(viewer).of([0, 0, 0])).to.deep.equal(MAGENTA);
  });

  it('resolves where src is taken away, and rejects for as long as a failure stands', async () => {
    const viewer = onPage(create({ src: urlOf(box()) }));
    const settled = viewer.settled();
    await oneEvent(viewer, 'progress');
    viewer.removeAttribute('src');
    await settled;
    const errors = record(viewer, 'error');
    viewer.src = MISSING;
    for (const plane of ['x', 'y']) {
      viewer.plane = plane;
      expect(await codeOf(viewer.settled())).to.equal('network');
    }
    expect(errors).to.have.length(1);
  });
});

describe('outside a page', () => {
  it('loads and measures a model, and draws it once it is put in', async () => {
    const viewer = create(CUT, v.KEYED);
    expect(await codeOf(viewer.load(new Blob(['nonsense'])))).to.equal('format');
    await viewer.load(glbOf(box([0, 0, 0], [2, 3, 4])));
    expect((await viewer.getSection())[0].area).to.be.closeTo(6, 1e-9);
    viewer.src = urlOf(box());
    expect((await viewer.getSection())[0].area).to.be.closeTo(4, 1e-9);
    expect((await v.picture(onPage(viewer))).of([0, 0, 0])).to.deep.equal(MAGENTA);
  });

  it('finishes a measurement that was under way', async () => {
    const viewer = onPage(create({ ...CUT, src: urlOf(box()) }));
    const sections = viewer.getSection();
    await oneEvent(viewer, 'progress');
    viewer.remove();
    expect((await sections)[0].area).to.be.closeTo(4, 1e-9);
  });
});

describe('a src that failed', () => {
  it('is tried again when it is set again', async () => {
    const viewer = create({ src: urlOf(box()) });
    const offline = () => () => Promise.reject(new TypeError('offline'));
    expect(await v.patched(window, 'fetch', offline, () => codeOf(onPage(viewer).settled()))).to.equal(
      'network',
    );
    await v.picture(viewer, { src: viewer.src });
    expect(viewer.model.triangles).to.equal(12);
  });

  it('is not tried for ever by a listener whose fallback fails too', async () => {
    const viewer = onPage(create({ src: `${MISSING}?first` }));
    const errors = record(viewer, 'error');
    viewer.addEventListener('error', () => (viewer.src = MISSING));
    expect(await codeOf(viewer.settled())).to.equal('network');
    expect(errors).to.have.length(2);
  });
});

describe('a page of plain HTML', () => {
  it("hears the markup's warnings in a script that follows the element's", async () => {
    const frame = document.createElement('iframe');
    frame.srcdoc = `<script type="module" src="/dist/section-viewer.js"></script>
      <section-viewer plane="sideways"></section-viewer>
      <script type="module">
        window.heard = [];
        document.querySelector('section-viewer').addEventListener('warning', ({ detail }) => heard.push(detail.message));
      </script>`;
    await oneEvent(onPage(frame), 'load');
    expect(frame.contentWindow.heard).to.have.length(1);
    expect(frame.contentWindow.heard[0]).to.contain('plane="sideways"');
  });

  it('can move a viewer into a frame and back', async () => {
    const frame = Object.assign(document.createElement('iframe'), {
      srcdoc: '<!doctype html>',
      width: 500,
      height: 400,
    });
    await oneEvent(onPage(frame), 'load');
    const viewer = create({ ...CUT, src: urlOf(box()), controls: '' }, v.KEYED);
    for (const { body } of [frame.contentDocument, document, frame.contentDocument]) {
      body.append(viewer);
      expect((await v.picture(viewer)).of([0, 0, 0])).to.deep.equal(MAGENTA);
      expect([viewer.clientHeight, inside(viewer, 'button').offsetHeight]).to.deep.equal([300, 32]);
    }
  });

  it('brings the bar up to the progress of a download that stalls', async () => {
    const body = new ReadableStream({ start: (stream) => stream.enqueue(new Uint8Array(500)) });
    const stalling = () => async () => new Response(body, { headers: { 'content-length': '1000' } });
    await v.patched(window, 'fetch', stalling, async () => {
      const viewer = onPage(create({ src: '/stalls.glb', loading: 'eager' }));
      const events = v.record(viewer, 'progress');
      const shown = () => inside(viewer, '.progress div')?.getBoundingClientRect().width / 400;
      await waitUntil(() => shown() > 0.1, 'the bar stayed', { timeout: 10_000 });
      expect(shown()).to.be.closeTo(events.at(-1).totalProgress, 1e-3);
    });
  });

  it('prints a viewer that has loaded but never been on screen', async () => {
    const viewer = onPage(
      create({ ...CUT, src: urlOf(box()), loading: 'eager' }, `${v.KEYED} margin-top: 3000px`),
    );
    await oneEvent(viewer, 'load');
    dispatchEvent(new Event('beforeprint'));
    expect(shown(viewer).of([0, 0, 0])).to.deep.equal(MAGENTA);
  });

  for (const parallel of [true, false]) {
    it(`asks for no link status while the GPU compiles, except to print, ${parallel ? 'with' : 'without'} parallel compiling`, async () => {
      const GL = WebGL2RenderingContext.prototype;
      let [asked, polls] = [0, 0];
      const extensions = (original) =>
        function (name) {
          return name === 'KHR_parallel_shader_compile' ? (parallel ? {} : null) : original.call(this, name);
        };
      const compiling = (original) =>
        function (program, name) {
          asked += name === GL.LINK_STATUS;
          return name === 0x91b1 ? (polls++, false) : original.call(this, program, name);
        };
      const viewer = await v.patched(GL, 'getExtension', extensions, () =>
        mount(box(), { ...CUT, 'display-mode': 'wireframe' }),
      );
      viewer.displayMode = 'shaded';
      await v.patched(GL, 'getProgramParameter', compiling, () =>
        v.patched(
          GL,
          'getSyncParameter',
          () => () => (polls++, GL.UNSIGNALED),
          async () => {
            while (polls < 3 && !asked) await new Promise(requestAnimationFrame);
            expect(asked).to.equal(0);
            dispatchEvent(new Event('beforeprint'));
            expect(asked).to.be.above(0);
            expect(shown(viewer).of([0, 0, 0])).to.deep.equal(MAGENTA);
          },
        ),
      );
    });
  }

  it('shows a slotted poster, and not the last picture, until each model is drawn', async () => {
    const viewer = await mount(box());
    viewer.innerHTML = '<p slot="poster">Soon</p>';
    const visible = () =>
      [viewer.firstChild, inside(viewer, 'canvas')].map((element) =>
        element.checkVisibility({ visibilityProperty: true }),
      );
    viewer.src = urlOf(box());
    await viewer.updateComplete;
    expect(visible()).to.deep.equal([true, false]);
    await waitUntil(() => !visible()[0], 'the poster stays', { timeout: 20_000 });
    expect(visible()).to.deep.equal([false, true]);
  });
});
