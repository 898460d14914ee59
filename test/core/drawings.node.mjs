/**
 * The built command and `section-viewer/core`, as installed, against other programs' readers.
 * Needs ezdxf (Debian: python3-ezdxf; or set PYTHON) and rsvg-convert (librsvg2-bin). DIST names another build.
 */
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, describe } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { glbOf } from '../support/glb.js';
import { box, cylinder, lathe, moved, tube } from '../support/solids.js';
import { it, systemIt } from '../support/system.mjs';

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const PYTHON = process.env.PYTHON ?? (existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3');

const cwd = mkdtempSync(join(tmpdir(), 'drawings-'));
after(() => rmSync(cwd, { recursive: true, force: true }));
const installed = join(cwd, 'node_modules/section-viewer');
cpSync(process.env.DIST ?? inProject('dist'), join(installed, 'dist'), { recursive: true });
cpSync(inProject('package.json'), join(installed, 'package.json'));
const manifest = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
const program = join(installed, manifest.bin['section-viewer']);

const write = (name, content) => writeFileSync(join(cwd, name), content);
const read = (name) => readFileSync(join(cwd, name), 'utf8');
const command = (...args) => spawnSync(process.execPath, [program, ...args], { cwd, encoding: 'utf8' });
const assertClose = (actual, expected, share) =>
  assert.ok(Math.abs(actual - expected) <= share * expected, `${actual} is not near ${expected}`);

write('entry.mjs', "export * from 'section-viewer/core';");
const { load, SectionViewerError } = await import(pathToFileURL(join(cwd, 'entry.mjs')));

const HOSTILE_NAME = 'Вал 轴 🔩 </title><b>&"\n  0\nEOF\x01';
// A ring, a bolt in its bore with a gap round it, and a foot that a key sinks halfway into.
write(
  'pump.glb',
  glbOf(
    { name: 'Housing', solid: tube(20, 40, 30, 64) },
    { name: 'Bolt 1', solid: cylinder(10, 60, 64) },
    { name: HOSTILE_NAME, solid: box([-50, -60, -15], [50, -45, 15]) },
    { name: 'Key', solid: moved(box([-5, -5, -10], [5, 5, 10]), [50, -52, 0]) },
  ),
);
const polygon = (radius) => 32 * radius ** 2 * Math.sin(Math.PI / 32);
const AREA = polygon(40) - polygon(20) + polygon(10) + 1500 + 50;
const PITCH = Math.hypot(105, 100, 60) / 100;
const pump = await load(join(cwd, 'pump.glb'));

async function audited(options) {
  write('audited.dxf', await pump.toDXF(options));
  const report = JSON.parse(
    execFileSync(PYTHON, [inProject('test/core/inspect-dxf.py'), 'audited.dxf'], { cwd }),
  );
  assert.deepEqual(report.problems, []);
  return { ...report, total: (name) => report.hatches.reduce((sum, hatch) => sum + hatch[name], 0) };
}

describe('DXF, read by ezdxf', () => {
  systemIt("has hatch boundaries with the section's area, and patterns with the stated pitch", async () => {
    const options = { plane: 'z', units: 'mm', hatchUniform: true, hiddenLines: true };
    const { total, hatches, polylines, units, lineTypes } = await audited(options);
    const [section] = await pump.getSection(options);
    assertClose(section.area, AREA, 1e-5);
    assertClose(total('area'), section.area, 1e-5);
    assertClose(total('lineLength'), AREA / PITCH, 0.01);
    assert.deepEqual(
      hatches.map(({ holes }) => holes),
      [1, 0, 0, 0],
    );
    assert.equal(hatches[2].name, 'Вал 轴 🔩 </title><b>&"^J  0^JEOF^A');
    assert.deepEqual(
      polylines.filter(({ layer }) => layer === 'CUT').map(({ closed }) => closed),
      Array(5).fill(true),
    );
    assert.equal(units, 4);
    assert.equal(lineTypes.HIDDEN, 'DASHED');
  });

  systemIt("keeps the file's units, and scales the area", async () => {
    const { total, units } = await audited({ plane: 'z', scale: 0.01, hatchPattern: 'solid' });
    assertClose(total('area'), AREA / 1e4, 1e-5);
    assert.equal(units, 6);
  });

  systemIt('is sound in perspective with every layer, and when empty', async () => {
    const options = { plane: 'x; z', clipMode: 'intersection', view: 'camera', hiddenLines: true };
    const { polylines, total } = await audited({ ...options, hatchPattern: 'ansi36' });
    assert.deepEqual(new Set(polylines.map(({ layer }) => layer)), new Set(['CUT', 'VISIBLE', 'HIDDEN']));
    assert.ok(total('lineLength') > 0);
    assert.deepEqual((await audited({ plane: 'z -500' })).polylines, []);
  });
});

describe('SVG, rendered by rsvg-convert', () => {
  const render = (input, ...args) => execFileSync('rsvg-convert', args, { input });

  systemIt('has its true size', async () => {
    const svg = await pump.toSVG({ plane: 'z', units: 'mm', scale: 2, hiddenLines: true });
    const png = render(svg, '--dpi-x=25.4', '--dpi-y=25.4');
    // The model is 105 by 100, and the margin 5 mm.
    assertClose(png.readUInt32BE(16), 220, 0.005);
    assertClose(png.readUInt32BE(20), 210, 0.005);
  });

  systemIt(
    'opens as it is when a model in millimetres is taken for metres, and still states its true size',
    async () => {
      const svg = await pump.toSVG({ plane: 'z' });
      // The model is 105 long, and each margin 5/420 of that.
      assertClose(parseFloat(/ width="(.*?)mm"/.exec(svg)[1]), 107_500, 1e-5);
      assertClose(render(svg, '--dpi-x=25.4', '--dpi-y=25.4').readUInt32BE(16), 107.5, 0.01);
    },
  );

  systemIt('is not blank at any scale', async () => {
    const blank = render(await pump.toSVG({ plane: 'z -500' }), '--width=400').length;
    for (const scale of [1e-5, 1e-3, 1, 1000]) {
      assert.ok(
        render(await pump.toSVG({ plane: 'z', scale }), '--width=400').length > 10 * blank,
        `scale ${scale}`,
      );
    }
  });
});

describe('section-viewer/core', () => {
  it('loads bytes, and describes the model', async () => {
    const model = await load(readFileSync(join(cwd, 'pump.glb')));
    assert.deepEqual(model.bounds, { min: [-50, -60, -30], max: [55, 40, 30] });
    assert.deepEqual(model.parts[1], { id: 1, name: 'Bolt 1' });
    assert.deepEqual(await model.getSection({ plane: 'none' }), []);
  });

  it("takes the attributes' text", async () => {
    const parts = [{ match: 'bolt*', uncut: true }];
    const [section] = await pump.getSection({ plane: ' Z  50% ', clipMode: 'UNION', parts });
    assertClose(section.area, AREA - polygon(10), 1e-5);
    assert.equal(await pump.toSVG({ hatchAngle: '0.25turn' }), await pump.toSVG({ hatchAngle: 90 }));
    const smooth = await pump.toSVG({ plane: 'none' });
    assert.ok((await pump.toSVG({ plane: 'none', creaseAngle: '2deg' })).length > smooth.length);
  });

  it('rejects with errors that name the fault', async () => {
    const rejects = (promise, code, pattern) =>
      assert.rejects(
        promise,
        (error) => error instanceof SectionViewerError && error.code === code && pattern.test(error.message),
      );
    await rejects(load(join(cwd, 'absent.glb')), 'network', /absent\.glb/);
    await rejects(load(42), 'unsupported', /source/);
    await rejects(pump.toSVG({ plain: 'z' }), 'unsupported', /no option plain/);
    await rejects(pump.toDXF({ hatchDensity: 0 }), 'unsupported', /^hatchDensity must be/);
    await rejects(pump.getSection({ parts: [{ uncut: true }] }), 'unsupported', /^match must be/);
  });
});

describe('the command', () => {
  it('writes what the core gives, and takes values that start with a minus', async () => {
    const flags = [
      '--plane',
      '-z 5',
      '--hatch-angle',
      '-30',
      '--units=mm',
      '--scale',
      '1:2',
      '--hide',
      'Key',
    ];
    const { status, stderr } = command(
      'pump.glb',
      ...flags,
      '-o',
      'out/a.svg',
      '-o',
      'a.DXF',
      '-o',
      'a.json',
    );
    assert.deepEqual([status, stderr], [0, '']);
    const options = {
      plane: '-z 5',
      hatchAngle: -30,
      units: 'mm',
      scale: 0.5,
      parts: [{ match: 'Key', hide: true }],
    };
    assert.equal(read('out/a.svg'), await pump.toSVG(options));
    assert.equal(read('a.DXF'), await pump.toDXF(options));
    assert.equal(read('a.json').trim(), JSON.stringify(await pump.getSection(options)));
  });

  it('prints without -o, and warns of a huge sheet and a plane that misses', () => {
    const { stdout, stderr, status } = command('pump.glb', '--plane', 'z 500');
    assert.equal(status, 0);
    assert.match(stdout, /^<svg[^]*<\/svg>\n$/);
    for (const warning of [/--scale/, /no solid is cut/]) assert.match(stderr, warning);
  });

  it('gives its help and version', () => {
    assert.match(command('--help').stdout, /^Usage: section-viewer[^]*--plane[^]*Exit codes/);
    assert.equal(command('--version').stdout, `${manifest.version}\n`);
  });

  write('page.glb', '<!doctype html><title>Sign in</title>');
  for (const [code, args, message] of [
    [2, '', /Name a model/],
    [2, 'pump.glb --plain z', /no option --plain/],
    [2, 'pump.glb --plane', /--plane needs a value/],
    [2, 'pump.glb --plane --hidden-lines', /--plane needs a value/],
    [2, 'pump.glb --plane w', /--plane must be/],
    [2, 'pump.glb --plane z 50%', /quotes/],
    [2, 'pump.glb --clip-mode both', /--clip-mode must be/],
    [2, 'pump.glb --scale 1:0', /--scale must be/],
    [2, 'pump.glb --index 1', /--index must be/],
    [2, 'pump.glb -o cut.png', /\.svg, \.dxf, \.pdf or \.json/],
    [2, 'pump.glb --format svg -o pump.glb', /overwrite/],
    [1, 'absent.glb', /absent\.glb: there is no such file/],
    [1, 'page.glb', /page\.glb: /],
    [1, 'pump.glb -o pump.glb/cut.dxf', /cannot be written/],
  ]) {
    it(`exits with ${code} for "${args}"`, () => {
      const { status, stdout, stderr } = command(...args.split(' ').filter(Boolean));
      assert.deepEqual([status, stdout], [code, '']);
      assert.match(stderr, message);
      assert.match(stderr, /^section-viewer: .*\n$/);
    });
  }
});

describe('docs/drawings.md', () => {
  const page = readFileSync(inProject('docs/drawings.md'), 'utf8');

  it('has commands that run without a warning', () => {
    const lines = page.match(/^npx section-viewer .*/gm);
    assert.ok(lines.length > 1);
    write(
      'figure.html',
      '<section-viewer id="pump" src="pump.glb" units="mm" plane="z 50%"><section-step></section-step><section-step></section-step>',
    );
    for (const line of lines) {
      const words = line.match(/"[^"]*"|\S+/g).slice(2);
      const { status, stderr } = command(...words.map((word) => word.replaceAll('"', '')));
      assert.deepEqual([status, stderr], [0, ''], line);
    }
    assertClose(JSON.parse(read('cut.json'))[0].area, AREA, 1e-5);
  });

  it('has a Node example that runs', () => {
    write('example.mjs', /```js\n(import [^]*?)```/.exec(page)[1]);
    const printed = execFileSync(process.execPath, ['example.mjs'], { cwd, encoding: 'utf8' });
    assertClose(parseFloat(stripVTControlCharacters(printed)), AREA - polygon(10), 1e-5);
    assert.match(read('section.svg'), /Housing/);
  });
});

describe('arcs', () => {
  const inspect = () => {
    const report = JSON.parse(
      execFileSync(PYTHON, [inProject('test/core/inspect-arcs.py'), 'arcs.dxf'], { cwd }),
    );
    assert.deepEqual(report.problems, []);
    return report;
  };
  // A bush whose bore steps down from 20 to 12, in 16 facets.
  const profile = [
    [6, -10],
    [15, -10],
    [15, 10],
    [10, 10],
    [10, 0],
    [6, 0],
  ];
  const bush = async (options) => {
    write('bush.glb', glbOf({ name: 'Bush', solid: lathe(profile, 16) }));
    const model = await load(join(cwd, 'bush.glb'));
    write('arcs.dxf', await model.toDXF({ units: 'mm', ...options }));
    return { ...inspect(), svg: await model.toSVG({ units: 'mm', ...options }) };
  };

  systemIt('bring the holes of a STEP disc to DXF and JSON at their true size', () => {
    const disc = inProject('test/core/disc-holes.step');
    assert.equal(command(disc, '--plane', 'z', '--arcs', '-o', 'arcs.dxf', '-o', 'arcs.json').status, 0);
    const { circles, areas, centreLines, layers } = inspect();
    assert.deepEqual(circles.sort(), [
      ['CUT', 100],
      ['CUT', 16.42],
      ['CUT', 3],
    ]);
    assertClose(areas[0], (Math.PI / 4) * (100 ** 2 - 16.42 ** 2 - 3 ** 2), 1e-3);
    assert.deepEqual([centreLines.length, layers.CENTRE], [4, 'CENTER']);
    const [section] = JSON.parse(read('arcs.json'));
    assert.deepEqual(section.circles.map(({ diameter }) => +diameter.toFixed(4)).sort(), [100, 16.42, 3]);
  });

  systemIt('are circles in the cut and beyond it, and only where asked for', async () => {
    const { circles, svg } = await bush({ plane: 'z 3', arcs: true });
    assert.deepEqual(circles.sort(), [
      ['CUT', 20],
      ['CUT', 30],
      ['VISIBLE', 12],
    ]);
    assert.deepEqual([...svg.matchAll(/<circle [^>]*r="(.*?)"/g)].map(([, r]) => +r).sort(), [10, 15, 6]);
    const plain = await bush({ plane: 'z 3' });
    assert.deepEqual([plain.circles, plain.arcs, plain.layers.CENTRE], [[], [], undefined]);
    assert.doesNotMatch(plain.svg, /circle|centre/);
  });

  systemIt('bound the outline and the hatch of a trimmed cut', async () => {
    const { arcs, areas } = await bush({ plane: 'z 3; x 2', beyond: false, arcs: true });
    assert.deepEqual([...new Set(arcs)].sort(), [10, 15]);
    const kept = (r) => r * r * Math.acos(-2 / r) + 2 * Math.sqrt(r * r - 4);
    assertClose(areas[0], kept(15) - kept(10), 1e-3);
  });

  systemIt('give a bore that is cut lengthwise one centre line', async () => {
    const { centreLines } = await bush({ plane: '1 0.1 0 0', upAxis: 'z', arcs: true });
    assert.equal(centreLines.length, 1);
    const [x0, y0, x1, y1] = centreLines[0];
    assert.ok(Math.abs(x0) + Math.abs(x1) < 1e-4 && Math.min(y0, y1) < -10 && Math.max(y0, y1) > 10);
  });
});
