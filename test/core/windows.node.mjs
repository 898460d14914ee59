/** Broken-out sections and `reveal` in Node and the command, as built. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { load } from 'section-viewer/core';
import { glbOf } from '../support/glb.js';
import { box, moved, sphere } from '../support/solids.js';

const GLB = glbOf(
  { solid: box([0, 0, 0], [100, 60, 40]), name: 'Block' },
  { solid: moved(sphere(2), [30, 30, 10]), name: 'Ball' },
);
const model = await load(GLB);
const COMMON = { units: 'mm', onWarning: assert.fail };
/** It opens through the block's right side. */
const NOTCH = { ...COMMON, cutWindow: 'z 30: 60 10, 120 10, 120 50, 80 50, 80 30, 60 30' };

const cwd = mkdtempSync(join(tmpdir(), 'windows-'));
after(() => rmSync(cwd, { recursive: true, force: true }));
writeFileSync(join(cwd, 'block.glb'), GLB);
const program = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const command = (...args) =>
  spawnSync(process.execPath, [program, 'block.glb', ...args], { cwd, encoding: 'utf8' });

/** The points of each polyline on a DXF's layer. */
const linesOn = (dxf, layer) =>
  dxf
    .replace(/^ +|\r/gm, '')
    .split(/\n0\n(?=[A-Z])/)
    .filter((entity) => entity.startsWith('LWPOLYLINE') && entity.includes(`\n8\n${layer}\n`))
    .map((entity) => Array.from(entity.matchAll(/\n10\n(\S+)\n20\n(\S+)/g), ([, x, y]) => [+x, +y]));

describe('a broken-out section', () => {
  it('has a thin break line for its rim, and a heavy outline only where the part itself ends', async () => {
    const dxf = await model.toDXF({ ...NOTCH, frame: 'model', hiddenLines: true });
    assert.deepEqual(linesOn(dxf, 'CUT').map((line) => line.map(([x, y]) => [Math.round(x), Math.round(y)]).sort()), [[[100, 10], [100, 50]]]); // prettier-ignore
    const rim = linesOn(dxf, 'BREAK').flat();
    const corners = [[100, 10], [60, 10], [60, 30], [80, 30], [80, 50], [100, 50]]; // prettier-ignore
    for (const [x, y] of corners)
      assert.ok(
        rim.some((point) => Math.hypot(point[0] - x, point[1] - y) < 1e-3),
        `${x} ${y}`,
      );
    const strays = rim.map(([x, y]) => Math.min(...[x - 60, x - 80, y - 10, y - 30, y - 50].map(Math.abs)));
    assert.ok(Math.max(...strays) > 0.3 && Math.max(...strays) < 1, 'It has small zigzags.');
    assert.ok(
      linesOn(dxf, 'HIDDEN')
        .flat()
        .every(([x]) => x < 33),
    );
    const svg = await model.toSVG(NOTCH);
    const widthOf = (layer) => +new RegExp(`<g id="${layer}"[^>]* stroke-width="([\\d.]+)"`).exec(svg)[1];
    assert.equal(widthOf('cut') / widthOf('break'), 2);
  });

  it('has neither a cutting line nor a title on a sheet', async () => {
    const marksOf = async (options) => {
      const dxf = await model.toDXF({ ...options, sheet: 'A3' });
      return [
        linesOn(dxf, 'CUTTING-LINE').length > 0,
        /\nA\S+A\r?\n/.test(dxf.slice(dxf.indexOf('ENTITIES'))),
        linesOn(dxf, 'BREAK').length > 0,
      ];
    };
    assert.deepEqual(await marksOf({ ...COMMON, plane: 'z 30' }), [true, true, false]);
    assert.deepEqual(await marksOf(NOTCH), [false, false, true]);
  });

  it('is an error where its outline is bad, also on this model alone', async () => {
    for (const cutWindow of ['z 30: 0 0, 9 9, 9 0, 0 9', 'z 30: 0 0, 100% 100%, 100 0, 0 60'])
      await assert.rejects(model.getSection({ cutWindow }), /^.*cutWindow.*crosses itself/);
  });

  it('is a flag of the command, which cannot stack it', () => {
    const { stdout } = command('--cut-window', NOTCH.cutWindow, '--format', 'json');
    assert.match(stdout, /"area": ?1200\b/);
    assert.match(
      command('--cut-window', NOTCH.cutWindow, '--every', '5', '-o', '%d.svg').stderr,
      /with --cut-window/,
    );
  });
});

describe('reveal, in Node', () => {
  it('is square to the model on a sheet, even where the window toward the camera is not', async () => {
    const options = { ...COMMON, reveal: 'Ball' };
    const [floor] = await model.getSection(options);
    assert.ok(floor.plane.slice(0, 3).every((value) => Math.abs(value) < 0.99));
    const svg = await model.toSVG({ ...options, sheet: 'A3' });
    for (const size of [100, 60, 40]) assert.match(svg, new RegExp(`>${size}<`));
  });

  it('warns of a name that matches nothing', () => {
    const { status, stderr } = command('--reveal', 'Nothing', '--format', 'json');
    assert.equal(status, 0);
    assert.match(stderr, /reveal="Nothing" names no part/);
  });
});
