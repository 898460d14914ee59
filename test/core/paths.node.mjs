/** Textbook sections along a path, and stacks of slices, as built. Needs ezdxf, as drawings.node.mjs does. */
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { after, describe } from 'node:test';
import { fileURLToPath } from 'node:url';
import Module from 'manifold-3d';
import { load } from 'section-viewer/core';
import { glbOf } from '../support/glb.js';
import { it, systemIt } from '../support/system.mjs';

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const PYTHON = process.env.PYTHON ?? (existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3');
const program = inProject(JSON.parse(readFileSync(inProject('package.json'), 'utf8')).bin['section-viewer']);
const cwd = mkdtempSync(join(tmpdir(), 'paths-'));
after(() => rmSync(cwd, { recursive: true, force: true }));

const wasm = await Module();
wasm.setup();
const block = (size, at = [0, 0, 0]) => wasm.Manifold.cube(size).translate(at);
const rod = (radius, height, x = 0, y = 0) =>
  wasm.Manifold.cylinder(height, radius, radius, 48).translate([x, y, 0]);
const drilled = (solid, holes) => holes.reduce((rest, [r, x, y]) => rest.subtract(rod(r, 99, x, y)), solid);
function save(name, solid) {
  const { vertProperties: positions, triVerts: indices } = solid.getMesh();
  writeFileSync(
    join(cwd, `${name}.glb`),
    glbOf({ name, solid: { positions: [...positions], indices: [...indices] } }),
  );
}
const SIN_60 = Math.sqrt(3) / 2;
save(
  'plate',
  drilled(block([100, 40, 10]), [
    [5, 20, 10],
    [5, 70, 30],
  ]),
);
save('ledge', block([100, 40, 10]).add(block([100, 20, 25], [0, 20, 0])));
save('rib', block([100, 40, 10]).add(block([100, 4, 25], [0, 18, 0])));
save(
  'flange',
  drilled(rod(50, 10).add(rod(20, 25)), [
    [10, 0, 0],
    [4, -40, 0],
    [4, 20, 40 * SIN_60],
    [4, 20, -40 * SIN_60],
  ]),
);
save('bush', drilled(rod(20, 40).add(rod(28, 8)), [[12, 0, 0]]));
save('pin', rod(20, 40));

const command = (...args) =>
  spawnSync(process.execPath, [program, '--units', 'mm', '--up-axis', 'z', ...args], {
    cwd,
    encoding: 'utf8',
  });
// One reader for all files, as it is slow to start.
let reader, answers;
after(() => reader?.stdin.end());
async function inspect(file) {
  reader ??= spawn(PYTHON, [inProject('test/core/inspect-lines.py')], {
    cwd,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  answers ??= createInterface(reader.stdout)[Symbol.asyncIterator]();
  reader.stdin.write(`${file}\n`);
  const found = JSON.parse((await answers.next()).value);
  assert.deepEqual(found.problems, []);
  return { ...found, on: (name) => found.lines.filter(({ layer }) => layer === name) };
}
async function draw(name, cutPath, options) {
  const model = await load(join(cwd, `${name}.glb`));
  const common = { units: 'mm', upAxis: 'z', frame: 'model', onWarning: assert.fail };
  writeFileSync(join(cwd, 'out.dxf'), await model.toDXF({ ...common, cutPath, ...options }));
  return inspect('out.dxf');
}
const round = (value) => +value.toFixed(2) + 0;
const boxOf = ({ points }) =>
  [Math.min, Math.max].flatMap((f) => [0, 1].map((k) => round(f(...points.map((p) => p[k])))));
const boxesOf = (lines) => lines.map(boxOf).sort((a, b) => a[0] - b[0]);
const areasOf = ({ hatches }) => hatches.map((loops) => loops.map(Math.round).sort((a, b) => a - b));
/** The layer, bottom and top of each solid or dashed segment that runs up the picture at `x`. */
const uprightAt = ({ lines }, x) =>
  lines.flatMap(({ layer, points }) =>
    points.slice(1).flatMap((b, i) => {
      const [left, bottom, right, top] = boxOf({ points: [points[i], b] });
      return layer !== 'CENTRE' && left === x && right === x ? [[layer, bottom, top]] : [];
    }),
  );

describe('a stepped section', () => {
  const PATH = 'z: 0 10, 40 10, 40 30, 100 30';
  for (const options of [{ hiddenLines: true }, { beyond: false }, { unfold: true }]) {
    systemIt(`shows both staggered holes, and no step, with ${JSON.stringify(options)}`, async () => {
      const drawing = await draw('plate', PATH, options);
      assert.deepEqual(boxesOf(drawing.on('CUT')), [
        [0, 0, 15, 10],
        [25, 0, 65, 10],
        [75, 0, 100, 10],
      ]);
      assert.ok(drawing.on('CUT').every(({ closed }) => closed));
      assert.deepEqual(uprightAt(drawing, 40), []);
      assert.deepEqual(areasOf(drawing), [[150, 250, 400]]);
    });
  }

  systemIt('draws a line where material ends at the step', async () => {
    const drawing = await draw('ledge', PATH);
    assert.deepEqual(uprightAt(drawing, 40), [['CUT', 10, 25]]);
    assert.deepEqual(
      drawing.on('CUT').map(({ closed }) => closed),
      [true],
    );
    assert.deepEqual(areasOf(drawing), [[1000 + 60 * 15]]);
    assert.deepEqual(uprightAt(await draw('rib', PATH), 40), [['VISIBLE', 10, 25]]);
  });

  systemIt('does not face a first leg that only leads in', async () => {
    const drawing = await draw('plate', 'z: 10 0, 10 10, 30 10, 30 0');
    assert.deepEqual(boxesOf(drawing.on('CUT')), [
      [10, 0, 15, 10],
      [25, 0, 30, 10],
    ]);
  });

  systemIt('has, in a camera view, an outline for each plane, however many legs lie in it', async () => {
    const view = { view: 'camera', beyond: false };
    assert.equal((await draw('ledge', 'z: 0 10, 40 10, 100 10', view)).on('CUT').length, 1);
    assert.equal((await draw('ledge', 'z: 0 10, 40 10, 100 15', view)).on('CUT').length, 2);
  });
});

describe('an aligned section', () => {
  const PATH = `z: -60 0, 0 0, 30 ${60 * SIN_60}`;

  systemIt('shows both bolt holes of a flange at their true radius, with their centre lines', async () => {
    const drawing = await draw('flange', PATH, { unfold: true, arcs: true });
    assert.deepEqual(boxesOf(drawing.on('CUT')), [
      [-50, 0, -44, 10],
      [-36, 0, -10, 25],
      [10, 0, 36, 25],
      [44, 0, 50, 10],
    ]);
    assert.deepEqual(areasOf(drawing), [[60, 60, 410, 410]]);
    assert.deepEqual(
      boxesOf(drawing.on('CENTRE')).map(([x]) => x),
      [-40, 0, 40],
    );
    assert.deepEqual(uprightAt(drawing, 0), []);
    // The rims beyond the bore run on across the bend.
    assert.equal(
      boxesOf(drawing.on('VISIBLE')).filter(([left, , right]) => left === -10 && right === 10).length,
      2,
    );
  });

  systemIt('foreshortens the slanted leg without unfold', async () => {
    assert.deepEqual(
      boxesOf((await draw('flange', PATH, { beyond: false })).on('CUT')).at(-1),
      [22, 0, 25, 10],
    );
  });

  systemIt('moves dimensions and labels with their leg', async () => {
    const at = (radius, z) => `${radius / 2} ${radius * SIN_60} ${z}`;
    const notes = {
      dimensions: [{ from: at(10, 0), to: at(40, 0) }],
      labels: [{ at: at(47, 5), text: 'Rim' }],
      balloons: true,
    };
    const { dimensions, leaders } = await draw('flange', PATH, { unfold: true, ...notes });
    assert.deepEqual(dimensions.map(round), [30]);
    assert.equal(leaders.length, 2);
    assert.deepEqual(leaders[0].map(round), [47, 5]);
  });
});

describe('a half section', () => {
  systemIt('has no centre line where the corner misses the model', async () => {
    assert.deepEqual((await draw('pin', 'z: -40 0, 30 0, 30 -40')).on('CENTRE'), []);
  });

  for (const [name, area] of [
    ['bush', 8 * 40 + 8 * 8],
    ['pin', 20 * 40],
  ]) {
    systemIt(`of a ${name} meets the outside at a centre line alone`, async () => {
      const drawing = await draw(name, 'z: -40 0, 0 0, 0 -40', { hiddenLines: true });
      assert.deepEqual(uprightAt(drawing, 0), []);
      assert.deepEqual(areasOf(drawing), [[area]]);
      const [[left, bottom, right, top], ...others] = boxesOf(drawing.on('CENTRE'));
      assert.deepEqual([left, right, others], [0, 0, []]);
      assert.ok(bottom < 0 && bottom > -5 && top > 40 && top < 45);
      assert.deepEqual(
        uprightAt(drawing, 20).map(([layer]) => layer),
        ['VISIBLE'],
      );
    });
  }
});

describe('for cutters', () => {
  const [plate, stepped] = ['offset-plate', 'stepped-block'].map((name) =>
    inProject(`test/core/${name}.stl`),
  );
  const read = (file) => readFileSync(join(cwd, file), 'utf8');

  systemIt("keeps the model's coordinates", async () => {
    command(plate, '--plane', 'z 6', '--frame', 'model', '--no-beyond', '-o', 'plate.dxf');
    assert.deepEqual(boxesOf((await inspect('plate.dxf')).on('CUT')), [[10, 20, 190, 120]]);
  });

  it('writes slices in the middle of each layer, on one sheet, and says nothing into a pipe', () => {
    const { status, stderr } = command(
      stepped,
      '--plane',
      '-z',
      '--every',
      '10',
      '--no-beyond',
      '-o',
      'a/%02d.svg',
      '-o',
      'a/%d.json',
    );
    assert.deepEqual([status, stderr], [0, '']);
    assert.deepEqual(readdirSync(join(cwd, 'a')).sort(), ['01.svg', '02.svg', '1.json', '2.json']);
    const [low, high] = [1, 2].map((i) => JSON.parse(read(`a/${i}.json`))[0]);
    assert.deepEqual([low.origin[2], high.origin[2], round(high.area)], [5, 15, 400]);
    assert.equal(read('a/01.svg').split('\n')[0], read('a/02.svg').split('\n')[0]);
    assert.notEqual(read('a/01.svg'), read('a/02.svg'));
  });

  it('passes through a stated place, and skips the end faces', () => {
    assert.equal(command(stepped, '--plane', 'z 0', '--every', '4', '-o', 'b/%d.json').stderr, '');
    const places = readdirSync(join(cwd, 'b'))
      .sort()
      .map((file) => JSON.parse(read(`b/${file}`))[0].origin[2]);
    assert.deepEqual(places, [4, 8, 12, 16]);
  });

  it('refuses what cannot be a stack, and writes nothing', () => {
    for (const [message, ...args] of [
      [/%d/, '--every', '5', '-o', 'c/one.svg'],
      [/above zero/, '--every', '0'],
      [/cut-path/, '--every', '5', '--cut-path', 'z: 0 0, 1 0'],
      [/one plane, not 2/, '--every', '5', '--plane', 'x; z'],
      [/2000 slices.*limit is 1000/, '--every', '0.01', '--plane', 'z'],
      [/--frame must be/, '--frame', 'world'],
    ]) {
      const { status, stderr } = command(stepped, '-o', 'c/%d.svg', ...args);
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
    assert.ok(!existsSync(join(cwd, 'c')));
  });
});
