/** Ghosts in Node's measurements and drawings. The DXF is read by ezdxf, as in `drawings.node.mjs`. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { load } from '../../dist/core.js';
import { glbOf } from '../support/glb.js';
import { box } from '../support/solids.js';

const PYTHON = process.env.PYTHON ?? (existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3');
const cwd = mkdtempSync(join(tmpdir(), 'ghosts-'));
after(() => rmSync(cwd, { recursive: true, force: true }));

// A core of 20 by 20 behind a cover of 100 by 60.
const file = join(cwd, 'cover.glb');
writeFileSync(
  file,
  glbOf(
    { name: 'Cover', solid: box([-50, -30, 0], [50, 30, 20]) },
    { name: 'Core', solid: box([-30, -10, -40], [-10, 10, -20]) },
  ),
);
const model = await load(file);
const ghosting = (match, options) => ({ units: 'mm', parts: [{ match, ghost: true }], ...options });

/** Of the lines in a layer, in millimetres. */
function lengthIn(svg, layer) {
  const group = svg.split('<g id=').find((text) => text.startsWith(`"${layer}"`)) ?? '';
  let length = 0;
  for (const [, data, closed] of group.matchAll(/M([^MZ"]+)(Z?)/g)) {
    const points = data.split('L').map((point) => point.split(' ').map(Number));
    if (closed) points.push(points[0]);
    points.slice(1).forEach(([x, y], i) => (length += Math.hypot(x - points[i][0], y - points[i][1])));
  }
  return Math.round(length);
}
const lengthsOf = (svg) => ['ghost', 'visible', 'hidden', 'cut', 'hatch'].map((name) => lengthIn(svg, name));

it('leaves a ghost out of the section, until a later rule takes it off', async () => {
  const options = ghosting('*', { plane: 'x -20' });
  options.parts.push({ match: 'Core', ghost: false });
  const [{ parts, area }] = await model.getSection(options);
  assert.deepEqual([parts.map(({ name }) => name), Math.round(area)], [['Core'], 400]);
});

it('draws a ghost as a thin outline that covers nothing', async () => {
  const svg = await model.toSVG(ghosting('Cover', { plane: 'z 10', hiddenLines: true }));
  assert.deepEqual(lengthsOf(svg), [320, 80, 0, 0, 0]);
  assert.match(svg, /<g id="ghost"[^>]* stroke-width="0.18"/);
  assert.deepEqual(lengthsOf(await model.toSVG(ghosting('*', { plane: 'z 10' }))), [400, 0, 0, 0, 0]);
});

it('outlines the cut of a ghost, by a plane or a path, where nothing beyond it is drawn', async () => {
  for (const cut of [{ plane: 'z 10' }, { cutPath: 'y: -60 5, 0 5, 0 15, 60 15' }]) {
    const svg = await model.toSVG(ghosting('Cover', { ...cut, beyond: false }));
    assert.deepEqual(lengthsOf(svg), [320, 0, 0, 0, 0]);
  }
});

it('draws nothing of a ghost behind a solid part, and has no layer without one', async () => {
  const svg = await model.toSVG(ghosting('Core', { plane: 'z 10', hiddenLines: true }));
  assert.deepEqual(lengthsOf(svg).slice(0, 4), [0, 0, 0, 320]);
  assert.doesNotMatch(svg + (await model.toDXF({ plane: 'z 10' })), /ghost/i);
});

it('gives the lines of --ghost one thin layer in the DXF of a sheet', () => {
  const program = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
  const flags = ['--units', 'mm', '--plane', 'z 10', '--ghost', 'Cover', '--sheet', 'A3'];
  execFileSync(process.execPath, [program, file, ...flags, '-o', 'sheet.dxf'], { cwd, stdio: 'pipe' });
  const script = `import ezdxf
doc = ezdxf.readfile('sheet.dxf')
print(len(doc.audit().errors), doc.layers.get('GHOST').dxf.lineweight, len(doc.modelspace().query('*[layer=="GHOST"]')) > 1)`;
  assert.equal(execFileSync(PYTHON, ['-c', script], { cwd, encoding: 'utf8' }).trim(), '0 18 True');
  assert.equal(readFileSync(join(cwd, 'sheet.dxf'), 'utf8').match(/^ *2\r?\nGHOST\r?$/gm).length, 1);
});
