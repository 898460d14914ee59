/** The built package, while its files fail to arrive. */
/* global viewer, part, area, seen */
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { after, before, describe, it } from 'node:test';
import { launchBrowser } from '../../scripts/browser.mjs';
import { DIST, LIST, open, STEPPED } from './site.mjs';

const { features } = LIST;
const reading = (src, files) => ({ src, files, result: () => area(), expected: 100 });

/**
 * `result` runs in the page once it has settled. What is `optional` may be left out with a warning, and what is
 * `asked` for by a call or a click is not fetched again until the next one.
 */
const USES = [
  reading('block.glb', ['block.glb', 'worker.js']),
  ...['stl', 'obj', 'ply', '3mf', 'step'].map((format) =>
    reading(
      `block.${format}`,
      features[format].filter((name) => name !== 'archive.js'),
    ),
  ),
  { ...reading('block.glb', features.sections), asked: true },
  reading('block.stl.gz', features.gzip),
  reading('block.igs', ['iges.js']),
  reading('draco.glb', features.draco),
  reading('meshopt.glb', features.meshopt),
  { src: 'house.ifc', files: features.ifc, result: () => viewer().model.parts.length > 1, expected: true },
  { ...reading('ktx2.glb', features.ktx2), optional: true, lasting: true },
  { attributes: `cut-path="${STEPPED}"`, files: features.always, result: () => area(), expected: 140 },
  {
    attributes: `cut-path="${STEPPED}"`,
    files: features.path,
    optional: true,
    result() {
      const before = viewer().cutPath;
      viewer()
        .shadowRoot.querySelector('.view')
        .dispatchEvent(new KeyboardEvent('keydown', { key: ']' }));
      return viewer().cutPath !== before;
    },
    expected: true,
  },
  {
    src: 'rings.glb',
    attributes: 'plane="z 0.1%"',
    files: features.detail,
    optional: true,
    // No picture waits for it.
    async result() {
      const hasCome = ({ name, responseStatus }) => name.includes('/detail-') && responseStatus === 200;
      while (!seen.warnings.length && !performance.getEntriesByType('resource').some(hasCome))
        await new Promise((resolve) => setTimeout(resolve, 50));
      return viewer().model.parts.length;
    },
    expected: 400,
  },
  {
    attributes: 'cut-window="z 50%: 0% 0%, 200% 0%, 0% 200%"',
    files: features.window,
    result: async () => Math.round((await viewer().getSection())[0].area),
    expected: 100,
  },
  {
    attributes: 'controls',
    files: ['controls.js'],
    optional: true,
    result: () => !!part('toolbar'),
    expected: true,
  },
  {
    attributes: 'balloons',
    files: features.annotations,
    optional: true,
    result: () => !!part('balloon'),
    expected: true,
  },
  {
    ...reading('block.glb', features.effects),
    attributes: 'plane="z 50%" shading="realistic"',
    optional: true,
  },
  {
    src: 'stack.glb',
    attributes: 'explode="1"',
    files: features.explode,
    optional: true,
    result: async () => (await viewer().getOffsets()).filter(({ offset }) => offset.some(Boolean)).length,
    expected: 1,
  },
  {
    attributes: 'plane="z 50%"',
    files: features.pdf,
    asked: true,
    result: async () => (await (await viewer().toPDF({ titleBlock: { title: 'Насос' } })).text()).slice(0, 4),
    expected: '%PDF',
  },
];

/** Each file goes with the first use that needs it. */
const useOf = new Map(USES.flatMap((use) => use.files.map((name) => [name, use])).reverse());

const outcomeOf = (page, { result }) =>
  page.evaluate(`viewer().settled().then(${`${result}`.replace(/^(async )?result/, '$1function')})
    .then((value) => ({ value }), ({ code, message }) => ({ code, message }))`);
const until = (page, condition) => page.waitForFunction(condition, { polling: 50, timeout: 120_000 });
const seenIn = (page) => page.evaluate(() => seen);

let browser;
before(async () => (browser = await launchBrowser()));
after(() => browser?.close());

describe('one 503 on every file', { concurrency: 3 }, () => {
  it('leaves out no file', () =>
    assert.deepEqual(
      Object.keys(LIST.files).filter((name) => !useOf.has(name)),
      [],
    ));

  for (const use of USES) {
    it(`goes unnoticed: ${use.src ?? use.attributes}`, async () => {
      const failed = new Set(['', 'dist/section-viewer.js']);
      await open(
        browser,
        use,
        (name) => !failed.has(name) && failed.add(name) && 503,
        async (page, served) => {
          assert.deepEqual(await outcomeOf(page, use), { value: use.expected });
          const { warnings, workerJobs } = await seenIn(page);
          assert.deepEqual(
            warnings.filter((text) => /load|worker|server/.test(text)),
            [],
          );
          assert.ok(workerJobs > 0);
          assert.deepEqual(
            use.files.filter((name) => !served.has(name) && useOf.get(name) === use),
            [],
          );
        },
      );
    });
  }
});

describe('a file that fails for a while', { concurrency: 4 }, () => {
  for (const [file, use] of useOf) {
    it(`is reported, and comes later: ${file}`, async () => {
      let isDown = true;
      await open(
        browser,
        use,
        (name) => isDown && name === file && 503,
        async (page, served) => {
          const outcome = await outcomeOf(page, use);
          if (use.optional)
            assert.match((await seenIn(page)).warnings.join(), /could not be (loaded|decoded)/);
          else assert.equal(outcome.code, 'network');
          // A model is not loaded again for a texture's sake.
          if (use.lasting) return;

          isDown = false;
          await page.evaluate(() => dispatchEvent(new Event('online')));
          if (!use.asked) {
            while (!served.has(file)) await new Promise((resolve) => setTimeout(resolve, 50));
            await until(page, () => viewer().model && !part('error'));
          }
          assert.deepEqual(await outcomeOf(page, use), { value: use.expected });
          const { warnings, workerJobs } = await seenIn(page);
          assert.ok(workerJobs > 0 && !warnings.join().includes('No worker'));
        },
      );
    });
  }

  it('shows no cut in place of the one asked for, and recovers with no word from the browser', async () => {
    let isDown = true;
    await open(
      browser,
      {},
      (name) => isDown && name === 'analysis.js' && 503,
      async (page) => {
        const codes = await page.evaluate(async (cutPath) => {
          await viewer().settled();
          viewer().cutPath = cutPath;
          const calls = [
            viewer().settled(),
            viewer().getSection(),
            viewer().pick(200, 100),
            viewer().toSVG(),
            viewer().toBlob(),
          ];
          return (await Promise.allSettled(calls)).map(({ reason }) => reason?.code);
        }, STEPPED);
        assert.deepEqual(codes, Array(5).fill('network'));
        await until(page, () => part('error'));
        const isBlank = () => {
          const canvas = part('canvas');
          return (
            !canvas.getContext('2d')?.getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean) &&
            !!canvas.getContext('2d')
          );
        };
        assert.ok(await page.evaluate(isBlank));
        isDown = false;
        await until(page, () => !part('error'));
        assert.ok(!(await page.evaluate(isBlank)));
        assert.equal(await page.evaluate(() => area()), 140);
      },
    );
  });
});

describe('a site that is updated', () => {
  it('keeps no name but those of the entries and the lists', () => {
    const plain = readdirSync(DIST).filter(
      (name) => /\.js$/.test(name) && !/^core-.*-[\w-]{8}\.js$/.test(name),
    );
    assert.deepEqual(plain.sort(), ['cli.js', 'core.js', 'section-viewer.js']);
    for (const name of readdirSync(`${DIST}/worker`).filter((name) => !name.endsWith('.map'))) {
      const bytes = readFileSync(`${DIST}/worker/${name}`, 'latin1').replace(
        / *\n\/\/# sourceMappingURL=.*\n$/,
        '',
      );
      assert.ok(name.includes(createHash('sha256').update(bytes, 'latin1').digest('hex').slice(0, 10)), name);
    }
  });

  it('never fetches the entry again, even under another address', async () => {
    const use = { attributes: 'plane="z 50%" controls balloons', query: '?ver=2' };
    await open(
      browser,
      use,
      () => 0,
      async (page, _, requests) => {
        assert.match(await page.evaluate(() => viewer().toSVG()), /<svg/);
        await until(page, () => part('toolbar') && part('balloon'));
        assert.deepEqual(
          requests.filter((path) => /^\/dist\/(?!worker\/)/.test(path)),
          ['/dist/section-viewer.js'],
        );
      },
    );
  });

  it('says to reload when a file is gone, and keeps the picture', async () => {
    let isUpdated = false;
    await open(
      browser,
      {},
      (name) => isUpdated && name in LIST.files && 404,
      async (page) => {
        await page.evaluate(() => viewer().settled());
        isUpdated = true;
        const messages = await page.evaluate(async () => {
          const failureOf = (call) => call.catch(({ code, message }) => `${code}: ${message}`);
          const found = [await failureOf(viewer().getSection()), await failureOf(viewer().toSVG())];
          await viewer().settled();
          return [...found, await failureOf(viewer().load(new File(['solid a\nfacet'], 'a.stl')))];
        });
        for (const message of messages) assert.match(message, /^network: .*updated: reload the page/);
      },
    );
  });

  it('says the same of a decoder', async () => {
    await open(
      browser,
      { src: 'draco.glb' },
      (name) => name === 'draco.wasm' && 404,
      async (page) => {
        assert.match((await outcomeOf(page, USES[0])).message, /draco\.wasm.*updated: reload the page/);
      },
    );
  });
});

describe('source maps', () => {
  for (const [path, text, source] of [
    [LIST.entry, 'The WebGL2 context was lost, and', 'src/element/canvas/frame-scheduler.ts'],
    [LIST.files['controls.js'], 'fullscreenchange', 'src/element/controls/controls.ts'],
    [LIST.files['worker.js'], 'it is empty', 'src/formats/'],
    [LIST.files['step.js'], 'it is a STEP file that has no entities', 'src/formats/step/index.ts'],
  ]) {
    it(`lead from ${path} to the line and column in the source`, () => {
      const lines = readFileSync(`${DIST}/${path}`, 'utf8').split('\n');
      const map = JSON.parse(readFileSync(`${DIST}/${path}.map`, 'utf8'));
      assert.ok(path.endsWith(/sourceMappingURL=(.*)\.map$/.exec(lines.at(-2))[1]));
      const line = lines.findIndex((one) => one.includes(`"${text}`));
      const found = new SourceMap(map).findEntry(line, lines[line].indexOf(`"${text}`));
      assert.ok(found.originalSource.includes(source), found.originalSource);
      const original = map.sourcesContent[map.sources.indexOf(found.originalSource)].split('\n');
      assert.ok(original[found.originalLine].startsWith(`'${text}`, found.originalColumn));
    });
  }
});
