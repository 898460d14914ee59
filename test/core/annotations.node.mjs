/** Labels, balloons and dimensions from Node and the command. It needs what drawings.node.mjs does. */
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, describe } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { glbOf } from '../support/glb.js';
import { box, cylinder, moved, tube } from '../support/solids.js';
import { it, systemIt } from '../support/system.mjs';

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const PYTHON = process.env.PYTHON ?? (existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3');
const dist = resolve(process.env.DIST ?? inProject('dist'));
const { load } = await import(pathToFileURL(join(dist, 'core.js')));

const cwd = mkdtempSync(join(tmpdir(), 'annotations-'));
after(() => rmSync(cwd, { recursive: true, force: true }));
const command = (...args) =>
  spawnSync(
    process.execPath,
    [join(dist, 'cli.js'), 'pump.glb', '--plane', 'z 0', '--units', 'mm', ...args],
    { cwd, encoding: 'utf8' },
  );

writeFileSync(
  join(cwd, 'pump.glb'),
  glbOf(
    { name: 'Housing', solid: tube(20, 40, 30, 64) },
    { name: 'Foot', solid: box([-50, -60, -15], [50, -45, 15]) },
    { name: 'Pin 1', solid: moved(cylinder(3, 20, 32), [-45, -38, 0]) },
    { name: 'Pin 2', solid: moved(cylinder(3, 20, 32), [45, -38, 0]) },
    { name: 'Lid', solid: box([-5, -5, 20], [5, 5, 22]) },
  ),
);
const pump = await load(join(cwd, 'pump.glb'));
const CUT = { plane: 'z 0', units: 'mm', onWarning: assert.fail };

async function audited(options) {
  writeFileSync(join(cwd, 'audited.dxf'), await pump.toDXF({ ...CUT, ...options }));
  const report = JSON.parse(
    execFileSync(PYTHON, [inProject('test/core/inspect-annotations.py'), 'audited.dxf'], { cwd }),
  );
  assert.deepEqual(report.problems, []);
  return report;
}

const textsOf = (svg) =>
  [...svg.matchAll(/<text x="(.*?)" y="(.*?)".*?>(.*?)<\/text>/g)].map(([, x, y, text]) => ({
    at: [+x, +y],
    text: text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
  }));
const wordsOf = (svg) => textsOf(svg).map(({ text }) => text);

const WIDTH = { from: '-50 -60 0', to: [50, -60, 0] };
const CORNER = { type: 'angle', from: '50 -45 0', at: '-50 -60 0', to: '50 -60 0' };
/** Each with its true size and its type in DXF. */
const DIMENSIONS = [
  [WIDTH, 100, 0],
  [{ from: '50 -60 0', to: '0 40 0', along: 'y' }, 100, 0],
  [{ from: '-50 -45 0', to: '-20 -5 0' }, 50, 0],
  [{ type: 'thickness', at: '20 -46 0' }, 15, 0],
  [{ type: 'diameter', at: '0 19 0' }, 40, 3],
  [{ type: 'radius', at: '0 41 0' }, 40, 4],
  [CORNER, (Math.atan(0.15) * 180) / Math.PI, 5],
  [{ type: 'angle', from: '50 -60 0', at: '50 -45 0', to: '0 -45 0' }, 90, 5],
];

describe('dimensions in a drawing', () => {
  for (const scale of [1, 0.2, 25]) {
    systemIt(`measure alike in ezdxf at a scale of ${scale}`, async () => {
      const { dimensions } = await audited({
        arcs: scale < 1,
        scale,
        displayUnits: 'cm',
        dimensions: DIMENSIONS.map(([spec]) => spec),
      });
      assert.equal(dimensions.length, DIMENSIONS.length);
      dimensions.forEach(({ layer, type, measurement, factor, override, shown, arrows }, i) => {
        const [, size, code] = DIMENSIONS[i];
        const isAngle = code === 5;
        assert.deepEqual([layer, type, override], ['DIMENSIONS', code, isAngle ? '<>' : '<> cm']);
        assert.ok(
          Math.abs(measurement / (isAngle ? 1 : scale) / size - 1) < 1e-4,
          `${measurement} for ${size}`,
        );
        assert.ok(Math.abs(measurement * (isAngle ? 1 : factor) - /[\d.]+/.exec(shown[0])[0]) < 0.05);
        assert.ok(arrows > 0);
      });
    });
  }

  systemIt('state the true size where the view foreshortens', async () => {
    const { dimensions } = await audited({ view: 'camera', dimensions: [WIDTH] });
    assert.deepEqual([dimensions[0].override, ...dimensions[0].shown], ['100 mm', '100 mm']);
    assert.ok(dimensions[0].measurement < 99);
  });

  it('read in display units, within their text', async () => {
    const dimensions = [{ ...WIDTH, text: 'Foot {value}' }];
    assert.deepEqual(wordsOf(await pump.toSVG({ ...CUT, dimensions, displayUnits: 'in' })), [
      'Foot 3.937 in',
    ]);
    assert.deepEqual(wordsOf(await pump.toSVG({ ...CUT, dimensions, units: 'cm' })), ['Foot 100 cm']);
  });
});

describe('labels and balloons in a drawing', () => {
  systemIt('end on their parts, and give like parts one number', async () => {
    const { leaders, texts } = await audited({ labels: [{ match: 'Hous*', text: 'Ring' }], balloons: true });
    const [{ origin }] = await pump.getSection(CUT);
    const radius = Math.hypot(...leaders[0].tip.map((value, k) => value + origin[k]));
    assert.ok(radius > 20 && radius < 40, `${radius}`);
    assert.ok(leaders.every(({ drawn }) => drawn.includes('LWPOLYLINE')));
    assert.deepEqual(
      texts.map(({ layer, shown }) => `${layer} ${shown}`),
      ['LABELS Ring', 'BALLOONS 1', 'BALLOONS 2', 'BALLOONS 3'],
    );
  });

  systemIt('keep text as text, in any script', async () => {
    const lines = [
      'Вал 轴 🔩 שסתום',
      '</text><b>&"',
      String.raw`\P{\fA;x}\U+0041 ^J^`,
      '%%c 5%%%d <> %<a>%',
      '\\',
      '轴'.repeat(16),
      '轴'.repeat(16),
    ];
    const options = {
      labels: [{ match: 'Foot', text: lines.join('\n') }],
      dimensions: [{ ...WIDTH, text: '<> %%d \\X{value}' }],
    };
    const { texts, dimensions } = await audited(options);
    assert.equal(texts[0].shown, lines.join('\n'));
    assert.doesNotMatch(texts[0].raw, /%%|%<|\\U\+/);
    assert.deepEqual(dimensions[0].shown, ['<> %%d \\X100 mm']);
    assert.equal(dimensions[0].override.split('<>').length, 2);
    const svg = await pump.toSVG({ ...CUT, ...options });
    assert.deepEqual(wordsOf(svg).slice(1), lines);
    execFileSync('rsvg-convert', ['-o', 'text.png'], { cwd, input: svg });
  });

  for (const view of ['section', 'camera']) {
    it(`grow the sheet of a ${view} view, so that a crowd is all there`, async () => {
      const labels = Array.from({ length: 30 }, (_, i) => ({
        match: ['Housing', 'Foot', 'Pin*'][i % 3],
        text: `Note ${i}`,
      }));
      const svg = await pump.toSVG({ ...CUT, view, labels });
      const size = /viewBox="0 0 (.*?) (.*?)"/.exec(svg).slice(1).map(Number);
      assert.deepEqual(
        wordsOf(svg),
        labels.map(({ text }) => text),
      );
      for (const { at } of textsOf(svg))
        assert.ok(at.every((value, k) => value > 3.5 && value < size[k] - 3.5));
    });
  }

  it('leave out, with a warning each, what cannot be shown', async () => {
    const warnings = [];
    const svg = await pump.toSVG({
      ...CUT,
      onWarning: (message) => warnings.push(message),
      labels: ['Nothing', 'Lid', 'Foot'].map((match) => ({ match, text: match })),
      dimensions: [{ from: '0 30 0', to: '0 30 -15' }, { from: '1 1 1', to: '1 1 1' }, WIDTH],
    });
    assert.deepEqual(wordsOf(svg), ['100 mm', 'Foot']);
    assert.equal(warnings.length, 4);
    assert.match(
      warnings.join(),
      /end on.*nothing to measure.*"Nothing" names no part.*"Lid" points at nothing/,
    );
  });

  it('add nothing where none shows', async () => {
    const unseen = { ...CUT, labels: [{ match: 'Nothing', text: 'x' }], onWarning() {} };
    for (const method of ['toSVG', 'toDXF'])
      assert.equal(await pump[method](unseen), await pump[method](CUT));
  });

  it('refuse options that cannot be read', async () => {
    for (const options of [
      { labels: [{ text: 'x' }] },
      { labels: [{ at: [1, 2], text: 'x' }] },
      { dimensions: [{ type: 'radius' }] },
      { displayUnits: 'yd' },
    ])
      await assert.rejects(pump.toSVG(options), { code: 'unsupported' });
  });
});

describe('annotations from the command', () => {
  it('are those of Node', async () => {
    const { stdout, stderr, status } = command(
      ...[
        '--label',
        'Foot',
        '--label',
        '-30 0 0=a=b',
        '--label',
        'Nothing',
        '--balloons',
        '--display-units',
        'cm',
      ],
      ...[
        '--dimension',
        '-50 -60 0, 50 -45 0 along x=L {value}',
        '--dimension',
        'angle 50 -45 0, -50 -60 0, 50 -60 0',
      ],
    );
    const labels = [
      { match: 'Foot', text: 'Foot' },
      { at: '-30 0 0', text: 'a=b' },
    ];
    const dimensions = [{ ...WIDTH, to: '50 -45 0', along: 'x', text: 'L {value}' }, CORNER];
    assert.equal(
      stdout,
      await pump.toSVG({ ...CUT, labels, dimensions, balloons: true, displayUnits: 'cm' }),
    );
    assert.match(stderr, /^section-viewer: warning: .*"Nothing".*\n$/);
    assert.equal(status, 0);
  });

  it('say how they are written', () => {
    const { stderr, status } = command('--dimension', 'angle 0 0 0');
    assert.match(stderr, /"angle x y z, x y z, x y z"/);
    assert.equal(status, 2);
  });
});
