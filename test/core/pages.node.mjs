/** Node and the command, given a web page in place of a model. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { after, describe, it } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { load } from '../../dist/core.js';
import { serve } from '../../scripts/serve.mjs';
import { documentOf } from '../formats/gltf/document.js';
import { glbOf } from '../support/glb.js';
import { box } from '../support/solids.js';

const cwd = mkdtempSync(join(tmpdir(), 'pages-'));
after(() => rmSync(cwd, { recursive: true, force: true }));

function write(name, content) {
  mkdirSync(dirname(join(cwd, name)), { recursive: true });
  writeFileSync(join(cwd, name), content);
  return join(cwd, name);
}

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const command = (...args) => spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: 'utf8' });
const areasOf = (sections) => sections.map(({ area }) => Math.round(area));
const pageCountOf = (pdf) =>
  Buffer.from(pdf)
    .toString('latin1')
    .match(/\/Type \/Page\b/g).length;

// Across x, y and z the block has areas of 600, 300 and 200. The lid adds 20 across x and 10 across y.
const GLB = glbOf(
  { name: 'Block', solid: box([0, 0, 0], [10, 20, 30]) },
  { name: 'Lid', solid: box([0, 0, 30], [10, 20, 31]) },
);
write('site/models/my block.glb', GLB);
const viewer = (src, more = '') => `<section-viewer src="${src}" plane="z 5" units="mm" ${more}>`;
const HTML = `<!doctype html><title>The block</title><script>throw 1</script>
  ${viewer('../models/my%20block.glb?v=2', 'step="side"')}
    <section-step heading="Top">From above.</section-step>
    <section-step id="side" heading="Side" plane="x 5"><section-part match="Lid" hide></section-part></section-step>
    <section-step id="both" plane="x 5; y 5"></section-step>
  </section-viewer>
  <section-viewer id="front" src="/models/my block.glb" plane="y 5" hatch-angle="steep"></section-viewer>`;
const PAGE = write('site/docs/page.html', HTML);

describe('a page in Node', () => {
  it('gives the step that the viewer shows, or the one asked for', async () => {
    const model = await load(PAGE);
    assert.deepEqual(
      [model.warnings, model.units, model.steps[1]],
      [[], 'mm', { id: 'side', heading: 'Side' }],
    );
    for (const [step, areas] of [
      [undefined, [600]],
      [1, [200]],
      ['1', [200]],
      ['both', [155, 155]],
    ])
      // prettier-ignore
      assert.deepEqual(areasOf(await model.getSection({ step })), areas);
    assert.match(await model.toSVG(), /<title>The block</);
    for (const step of [0, 4, 'top', '', null])
      await assert.rejects(
        model.toSVG({ step }),
        /step must be a step's number, from 1 to 3, or its id: side, both/,
      );
    await assert.rejects((await load(GLB)).getSection({ step: 1 }), /no <section-step>/);
  });

  it("lays the options over a step's attributes, and adds to its children", async () => {
    const model = await load(PAGE);
    assert.deepEqual(areasOf(await model.getSection({ plane: 'y 5' })), [300]);
    assert.deepEqual(areasOf(await model.getSection({ parts: [{ match: 'Lid', hide: false }] })), [620]);
  });

  it('takes the viewer or the step that an id names, and warns of a bad attribute', async () => {
    for (const model of [
      await load(`${PAGE}#front`),
      await load(`${pathToFileURL(PAGE)}#front`),
      await load(Buffer.from(HTML), { name: 'page.html#front', sideFiles: { 'models/my block.glb': GLB } }),
    ]) {
      assert.deepEqual(areasOf(await model.getSection()), [310]);
      assert.match(model.warnings.join('|'), /^hatch-angle="steep" was ignored[^|]*$/);
    }
    assert.equal((await (await load(`${PAGE}#both`)).getSection()).length, 2);
    await assert.rejects(load(`${PAGE}#back`), /page.html: .*the id "back". It has #front/);
    assert.equal((await load(write('part#2.glb', GLB))).triangles, 24);
  });

  it('finds the model through <base>, within the page, and with its own side files', async () => {
    const split = documentOf((d) => d.node({ mesh: d.mesh() }));
    const sideFiles = {
      'a/m.gltf': Buffer.from(split.text('m.bin')),
      'm.bin': GLB,
      'a/m.bin': Uint8Array.from(split.binary),
    };
    assert.equal((await load(Buffer.from(viewer('a/m.gltf')), { sideFiles })).triangles, 1);
    for (const html of [
      `<base href="site/models/">${viewer('my block.glb')}`,
      `<base href="/site/">${viewer('models/my block.glb')}`,
      viewer(pathToFileURL(join(cwd, 'site/models/my block.glb'))),
      viewer(`data:model/gltf-binary;base64,${Buffer.from(GLB).toString('base64')}`),
    ])
      assert.equal((await load(write('no-extension', html))).triangles, 24);
  });

  it('fetches nothing, and says what to do', async (test) => {
    const server = await serve({ '/block.glb': GLB });
    test.after(() => server.close());
    const { origin } = server;
    for (const [html, cause] of [
      [viewer(`${origin}/block.glb`), 'not a local file'],
      [viewer(`${origin.replace('http:', '')}/block.glb`), 'not a local file'],
      [`<base href="${origin}/">${viewer('block.glb')}`, 'not a local file'],
      [viewer('/elsewhere/block.glb'), "site's root"],
      [viewer('100%.glb'), 'there is no file'],
      ['<section-viewer>', 'names no model'],
    ]) {
      const path = write('remote.html', html);
      await assert.rejects(load(path), new RegExp(`remote.html: .*${cause}.*--src`));
      assert.equal((await load(path, { src: GLB })).triangles, 24);
    }
  });

  it('reads nothing from the disk for a page that is given as bytes', async () => {
    const html = viewer(pathToFileURL(join(cwd, 'site/models/my block.glb')));
    await assert.rejects(load(Buffer.from(html)), /not among the side files/);
  });

  it('still knows a web page that has taken the place of a model', async () => {
    const login = write('login.glb', '<!doctype html><title>Sign in</title>');
    await assert.rejects(load(login), {
      code: 'format',
      message: /^login.glb: .*login or error page.*not a model/,
    });
    await assert.rejects(load(write('a.html', viewer('login.glb'))), /login.glb: .*login or error page/);
    await assert.rejects(load(write('b.html', `<!-- ${viewer('a.glb')} -->`)), /only in a comment/);
  });

  it('gives a PDF with a page for each step, or for one', async () => {
    const model = await load(PAGE);
    const counts = [{}, { step: 'side' }, { sheet: 'A4' }].map(async (options) =>
      pageCountOf(await model.toPDF({ ...options, onWarning: assert.fail })),
    );
    assert.deepEqual(await Promise.all(counts), [3, 1, 3]);
  });
});

describe('a page in the command', () => {
  it('takes --step, and flags that only the page makes sense of', () => {
    const { status, stderr } = command(PAGE, '--step', 'both', '--index', '1', '-o', 'a.json', '-o', 'a.svg');
    assert.deepEqual([status, stderr], [0, '']);
    assert.deepEqual(areasOf(JSON.parse(readFileSync(join(cwd, 'a.json')))), [155, 155]);
  });

  it("moves a step's plane with --every", () => {
    assert.equal(command(PAGE, '--step', '1', '--every', '12', '-o', 'slices/%d.json').status, 0);
    const places = readdirSync(join(cwd, 'slices')).map(
      (name) => JSON.parse(readFileSync(join(cwd, 'slices', name)))[0].plane[3],
    );
    assert.deepEqual(places, [5, 17, 29]);
  });

  it("packs the page's model", async () => {
    assert.equal(command(`${PAGE}#front`, '--format', 'json').status, 0);
    assert.equal(command('pack', `${PAGE}#front`, '-o', 'packed.glb').status, 0);
    assert.equal((await load(join(cwd, 'packed.glb'))).triangles, 24);
    assert.match(command('pack', PAGE, '-o', 'site/models/my block.glb').stderr, /overwrite/);
  });

  it('counts as misuse what the page rules out', () => {
    for (const [args, message] of [
      [['--step', '4'], /--step must be/],
      [['--step', 'both', '--every', '5', '-o', '%d.svg'], /one plane, not 2. Give one with --plane/],
    ]) {
      const { status, stderr } = command(PAGE, ...args);
      assert.match(stderr, message);
      assert.equal(status, 2);
    }
  });
});
