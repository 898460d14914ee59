/** The installed package, on the kinds of page that people have. */
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe } from 'node:test';
import { launchBrowser } from '../../scripts/browser.mjs';
import { serve } from '../../scripts/serve.mjs';
import { documentOf } from '../formats/gltf/document.js';
import { it, systemIt } from '../support/system.mjs';
import {
  bytesOnDisk,
  installAlone,
  installApps,
  installFromGit,
  pack,
  run,
  sampleModels,
} from './install.mjs';
import { visit } from './visit.mjs';

const MOST_INSTALLED_MB = 35;

const policy = (text) => ({ 'content-security-policy': `default-src 'self'; ${text}` });
const STRICT = policy("script-src 'self' 'wasm-unsafe-eval'");
const ALL_MODELS = ['', '/block.stl', '/draco.glb', '/meshopt.glb', '/ktx2.glb', '/block.step'];

const pageWith = (...scripts) =>
  `<!doctype html>${scripts.map((src) => `<script type="module" src="${src}"></script>`).join('')}
  <section-viewer src="/block.glb" plane="z 50%" controls></section-viewer>`;

/** Runs in the page: how many steps there are, and the heading, caption and cut areas of the one shown. */
async function shownStep(viewer) {
  await new Promise(requestAnimationFrame);
  await viewer.settled();
  const step = viewer.querySelector('section-step[data-visible]');
  const slotted = step?.shadowRoot.querySelector('slot').assignedNodes();
  return [
    viewer.children.length,
    step?.shadowRoot.querySelector('[part=heading]').textContent ?? null,
    slotted
      ?.map((node) => node.textContent)
      .join('')
      .trim() ?? null,
    (await viewer.getSection()).map(({ area }) => Math.round(area)),
  ];
}

/** Runs in the page. The app's button says which step the app has heard of. */
async function followLink(button, id) {
  await new Promise(requestAnimationFrame);
  await new Promise((resolve) => {
    addEventListener('hashchange', () => setTimeout(resolve), { once: true });
    location.hash = id;
  });
  await new Promise(requestAnimationFrame);
  return button.textContent;
}

describe('the installed package', () => {
  let home, tarball, app, dist, browser;
  const servers = [];
  const start = async (routes, headers) => servers[servers.push(await serve(routes, { headers })) - 1].origin;
  const site = (headers, html = pageWith('/dist/section-viewer.js'), folder = dist) =>
    start({ '/index.html': html, '/dist/': folder, '/': join(app, 'public') }, headers);
  const node = (...parameters) => run(app, process.execPath, ...parameters);

  before(async () => {
    home = await mkdtemp(join(tmpdir(), 'section-viewer-'));
    app = join(home, 'app');
    dist = join(app, 'node_modules/section-viewer/dist');
    tarball = await pack(home);
    await installApps(app, tarball, await sampleModels());
    browser = await launchBrowser();
  });

  after(async () => {
    await browser?.close();
    servers.forEach((server) => server.close());
    await rm(home, { recursive: true, force: true });
  });

  it(`takes under ${MOST_INSTALLED_MB} MB with all that it depends on`, async (test) => {
    await installAlone(join(home, 'alone'), tarball);
    const megabytes = (await bytesOnDisk(join(home, 'alone/node_modules'))) / 1e6;
    test.diagnostic(`It takes ${megabytes.toFixed(1)} MB.`);
    assert.ok(megabytes < MOST_INSTALLED_MB, `${megabytes} MB`);
  });

  it('works from a script tag on another origin, also where blob: workers are forbidden', async () => {
    const cdn = await start({ '/v1/': dist }, { 'access-control-allow-origin': '*' });
    const html = pageWith(`${cdn}/v1/section-viewer.js`);
    const open = await site({}, html);
    const guarded = await site(
      policy(`script-src ${cdn} 'wasm-unsafe-eval'; connect-src 'self' ${cdn}`),
      html,
    );
    await visit(browser, open, ({ shows, draws }) => shows(ALL_MODELS).then(draws), [open, cdn]);
    await visit(browser, guarded, ({ shows }) => shows(ALL_MODELS, { inWorker: false }), [guarded, cdn]);
  });

  it('works under a strict policy', async () => {
    await visit(browser, await site(STRICT), async ({ shows, draws, failure, violations }) => {
      await shows(ALL_MODELS);
      await draws();
      assert.equal(await failure('/house.ifc'), undefined);
      assert.deepEqual(await violations(), []);
    });
  });

  it('shows plain GLB and STL without WebAssembly, and says what other formats need', async () => {
    await visit(browser, await site(policy("script-src 'self'")), async ({ shows, failure, violations }) => {
      await shows(['', '/block.stl']);
      assert.deepEqual(await violations(), []);
      for (const src of ['/draco.glb', '/meshopt.glb', '/block.step', '/house.ifc']) {
        assert.match(await failure(src), /^unsupported: .*'wasm-unsafe-eval'/);
      }
      await shows(['/block.glb']);
    });
  });

  it('works where workers are forbidden', async () => {
    const origin = await site(policy("script-src 'self' 'wasm-unsafe-eval'; worker-src 'none'"));
    await visit(browser, origin, ({ shows, draws }) => shows(ALL_MODELS, { inWorker: false }).then(draws));
  });

  it('comes to no harm when its script is loaded twice', async () => {
    const html = pageWith(
      '/dist/section-viewer.js',
      '/dist/section-viewer.js?ver=2',
      '/copy/section-viewer.js',
    );
    const origin = await start({
      '/index.html': html,
      '/dist/': dist,
      '/copy/': dist,
      '/': join(app, 'public'),
    });
    await visit(browser, origin, ({ shows }) => shows(['', '/draco.glb']));
  });

  it('has types for the tag and its events, in TypeScript, React and Vue', async () => {
    await node('node_modules/vue-tsc/bin/vue-tsc.js', '--noEmit');
  });

  for (const [vite, pages] of [
    ['vite', ['react', 'vue']],
    ['vite-7', []],
  ]) {
    async function checkApps(origin) {
      await visit(browser, origin, ({ shows, draws }) => shows(ALL_MODELS).then(draws));
      for (const name of pages) {
        await visit(browser, `${origin}/${name}.html`, async ({ page, shows }) => {
          await shows(['']);
          await page.waitForFunction(() => document.querySelector('output').textContent === '12 triangles');
          if (name === 'vue')
            await page.waitForFunction(() => document.querySelector('section-dimension').value === 10);
        });
      }
    }

    it(`works in a build by ${vite}, with ${['plain TypeScript', ...pages].join(', ')}`, async () => {
      await node('build.mjs', vite, ...pages);
      await checkApps(await start({ '/': join(app, 'dist', vite) }, STRICT));
    });

    it(`works in the dev server of ${vite}`, async () => {
      const server = spawn(process.execPath, ['dev.mjs', vite], {
        cwd: app,
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      try {
        const [origin] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
        await checkApps(String(origin).trim());
      } finally {
        server.kill();
      }
    });
  }

  it('follows steps that React and Vue add, change and remove', async () => {
    await node('build.mjs', 'vite', 'react-steps', 'vue-steps');
    const origin = await start({ '/': join(app, 'dist/vite') }, STRICT);
    for (const name of ['react', 'vue']) {
      await visit(browser, `${origin}/${name}-steps.html`, async ({ page }) => {
        const shown = () => page.$eval('section-viewer', shownStep);
        const edit = () => page.$eval('button', (button) => button.click());
        const follow = (id) => page.$eval('button', followLink, id);
        await page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }]);
        assert.deepEqual(await shown(), [1, 'Across', 'Cut once.', [100]]);
        await edit();
        assert.deepEqual(await shown(), [2, 'Across', 'Cut once.', [100]]);
        assert.equal(await follow('whole'), 'whole');
        assert.deepEqual(await shown(), [2, 'Whole', 'Not cut.', []]);
        await edit();
        assert.equal(await follow('across'), 'across');
        assert.deepEqual(await shown(), [2, 'Corner', 'Cut twice.', [50, 50]]);
        await page.waitForSelector('section-label[data-visible]');
        await edit();
        assert.deepEqual(await shown(), [1, 'Corner', 'Cut twice.', [50, 50]]);
        await edit();
        assert.deepEqual(await shown(), [0, null, null, [100]]);
        assert.deepEqual(await page.evaluate(() => window.seen.warnings), []);
      });
    }
  });

  it('renders on a server, in React and Vue, and the markup then shows the model', async () => {
    for (const markup of JSON.parse(await node('server.mjs'))) {
      const html = `<!doctype html><script type="module" src="/dist/section-viewer.js"></script>${markup}`;
      await visit(browser, await site(STRICT, html), ({ shows }) => shows(['']));
    }
  });

  it('reads each format in Node, and has its command', async () => {
    for (const name of ['block.glb', 'draco.glb', 'meshopt.glb', 'block.step']) {
      const script = `import { load } from 'section-viewer/core'; console.log((await load('public/${name}')).triangles)`;
      assert.equal(await node('--input-type=module', '-e', script), '12\n');
    }
    await run(app, 'npx', '--no', 'section-viewer', 'public/block.stl', '--plane', 'z 50%', '-o', 'cut.svg');
    assert.match(await readFile(join(app, 'cut.svg'), 'utf8'), /<svg/);
  });

  it('finds side files on disk as Windows would, and names those that it cannot', async () => {
    const split = documentOf((d) => d.node({ mesh: d.mesh() }));
    await mkdir(join(app, 'Data'));
    await writeFile(join(app, 'Data/My Part.BIN'), Uint8Array.from(split.binary));
    await writeFile(join(app, 'found.gltf'), split.text('data\\my%20part.bin'));
    await writeFile(join(app, 'lost.gltf'), split.text('gone.bin'));
    const script = `import { load } from 'section-viewer/core';
      for (const path of ['found.gltf', 'lost.gltf', 'none.glb', 'Data']) {
        console.log(await load(path).then((model) => model.triangles, (error) => error.message));
      }`;
    assert.deepEqual((await node('--input-type=module', '-e', script)).trim().split('\n'), [
      '1',
      'lost.gltf: gone.bin: there is no such file',
      'none.glb: there is no such file',
      'Data: it is not a file',
    ]);
  });

  it('names in its notices every package that it contains', async () => {
    const notices = await readFile(join(dist, '../THIRD-PARTY-NOTICES.md'), 'utf8');
    const licenses = await readFile(join(dist, 'THIRD-PARTY-LICENSES.txt'), 'utf8');
    const bundled = Array.from(licenses.matchAll(/^={79}\n\n?(\S+) \d+\.\d/gm), ([, name]) => name);
    assert.ok(bundled.includes('occt-import-js'));
    assert.deepEqual(
      bundled.filter((name) => !notices.includes(`\`${name}\``)),
      [],
    );
  });

  systemIt('builds itself when installed from a git URL, and shows a model', async () => {
    await installFromGit(join(home, 'git'));
    const built = join(home, 'git/node_modules/section-viewer/dist');
    assert.match(await readFile(join(built, 'types/index.d.ts'), 'utf8'), /SectionViewer/);
    await visit(browser, await site(STRICT, undefined, built), ({ shows }) => shows(['', '/draco.glb']));
  });
});
