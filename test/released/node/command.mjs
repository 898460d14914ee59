import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { checkPackedPlate } from './packed.mjs';
import { includesAll, matches, rectangle, sameLines } from '../support/compare.js';
import { DRAWING_CASES } from '../support/drawing-cases.js';
import { readDxf, readPdf, readSvg } from '../support/drawings.js';
import { BAD_FILES, BRICK, PLATE } from '../support/models.js';
import { kebabCase } from '../support/outputs.js';
import { SECTION_CASES } from '../support/section-cases.js';
import { COMMAND, SHEETS } from '../surface.js';
import { FONT, folderWith, inPackage, packageJson } from './files.mjs';

const { done, failed, misused } = COMMAND.exitCodes;
const script = inPackage(packageJson.bin[COMMAND.name]);

/** Runs in a new folder that holds `model.obj`, and checks the exit code. */
async function run(args, { model = PLATE, exitCode = done } = {}) {
  const cwd = folderWith({ 'model.obj': model });
  const { code, stdout, stderr } = await new Promise((resolve) =>
    execFile(process.execPath, [script, ...args], { cwd }, (error, stdout, stderr) =>
      resolve({ code: error ? error.code : 0, stdout, stderr }),
    ),
  );
  assert.equal(code, exitCode, `The exit code is ${code}, not ${exitCode}. ${stderr}`);
  return { stdout, stderr, cwd, read: (name, encoding = 'utf8') => readFileSync(join(cwd, name), encoding) };
}

const flagsOf = ({ parts = [], labels = [], dimensions = [], titleBlock, ...options }) => [
  ...parts.flatMap(({ match, ...style }) => [`--${Object.keys(style)}`, match]),
  ...labels.flatMap(({ match, at, text }) => ['--label', `${match ?? at}=${text}`]),
  ...dimensions.flatMap(({ type = 'distance', from, at, to, along, text }) => [
    '--dimension',
    `${type} ${[from, at, to].filter(Boolean).join(', ')}${along ? ` along ${along}` : ''}${text ? `=${text}` : ''}`,
  ]),
  ...Object.entries({ ...options, ...titleBlock }).flatMap(([name, value]) =>
    typeof value === 'boolean'
      ? [`--${value ? '' : 'no-'}${kebabCase(name)}`]
      : [`--${kebabCase(name)}`, `${value}`],
  ),
];

describe('released: the command', { concurrency: 2 }, () => {
  for (const { name, model, options, check } of [...SECTION_CASES, ...DRAWING_CASES]) {
    it(name, async () => {
      const { read } = await run(
        ['model.obj', ...flagsOf(options), '-o', 'a.json', '-o', 'a.svg', '--output', 'a.dxf'],
        { model },
      );
      check({
        sections: JSON.parse(read('a.json')),
        svg: readSvg(read('a.svg')),
        dxf: readDxf(read('a.dxf')),
      });
    });
  }

  it('takes every flag', async () => void (await run(['model.obj', ...COMMAND.flags.flat()])));

  it('prints an SVG, with a scale as a ratio, and the camera view that a camera flag implies', async () => {
    const { stdout } = await run(['model.obj', '--scale', '1:5', '--aspect', '1:2']);
    const { title, desc, width, height } = readSvg(stdout);
    matches([title, desc, parseFloat(width) / parseFloat(height)], ['model.obj', 'Scale 1:5', 0.5]);
  });

  it('prints another format, and joins repeated planes', async () => {
    const { stdout } = await run(['model.obj', '--format', 'json', '--plane', '-z 5', '--plane', 'x 25%']);
    matches(JSON.parse(stdout), [{ plane: [0, 0, 1, -5] }, { plane: [-1, 0, 0, 40] }]);
  });

  it('writes a PDF, in the font that is given', async () => {
    const { read } = await run([
      'model.obj',
      '-o',
      'a.pdf',
      '-o',
      'b',
      '--format',
      'pdf',
      '--font',
      FONT.path,
    ]);
    for (const name of ['a.pdf', 'b']) {
      const { size, fonts } = readPdf(read(name, null));
      matches(size, SHEETS.A3);
      includesAll(fonts, [FONT.name], 'the fonts');
    }
  });

  for (const [plane, places] of [
    ['z', [32, 36]],
    ['-z 35', [31, 35, 39]],
  ]) {
    it(`--every numbers the slices of "${plane}" along the axis`, async () => {
      const { cwd, read } = await run(
        ['model.obj', '--plane', plane, '--every', '4', '-o', 'out/%02d.json'],
        { model: BRICK },
      );
      const names = places.map((_, i) => `0${i + 1}.json`);
      matches(readdirSync(join(cwd, 'out')).sort(), names);
      matches(
        names.map((name) => JSON.parse(read(`out/${name}`))[0].origin[2]),
        places,
      );
    });
  }

  it('--every keeps the model’s coordinates', async () => {
    const { read } = await run(['model.obj', '--plane', 'z', '--every', '10', '-o', '%d.dxf'], {
      model: BRICK,
    });
    sameLines(readDxf(read('1.dxf')).linesOn('CUT'), [rectangle(10, 20, 50, 40)]);
  });

  it('packs a model, and prints both names', async () => {
    const { stdout, read } = await run(['pack', 'model.obj', '-o', 'site/model.glb']);
    assert.match(stdout, /model\.obj.*site\/model\.glb/);
    await checkPackedPlate(read('site/model.glb', null));
  });

  for (const flag of COMMAND.helpFlags) {
    it(`${flag} names every flag`, async () => {
      const named = (await run([flag])).stdout.match(/-[\w-]+/g);
      includesAll(
        named,
        [
          ...COMMAND.flags.map(([name]) => name),
          ...COMMAND.otherFlags,
          ...COMMAND.helpFlags,
          ...COMMAND.versionFlags,
        ],
        'the help',
      );
    });
  }

  for (const flag of COMMAND.versionFlags) {
    it(`${flag} prints the version`, async () =>
      assert.equal((await run([flag])).stdout.trim(), packageJson.version));
  }

  for (const [what, exitCode, args, model] of [
    ['a missing model', failed, ['missing.obj']],
    ['a file that is no model', failed, ['model.obj'], BAD_FILES.format],
    ['an output that cannot be written', failed, ['model.obj', '-o', 'model.obj/a.svg']],
    ['no model', misused, []],
    ['an unknown flag', misused, ['model.obj', '--nonsense']],
    ['pack without an output', misused, ['pack', 'model.obj']],
    ['--every without a number in the name', misused, ['model.obj', '--every', '5', '-o', 'a.svg']],
    ['a bad value', misused, ['model.obj', '--plane', 'nonsense']],
  ]) {
    it(`exits with ${exitCode} for ${what}, and says why on standard error`, async () => {
      const { stdout, stderr } = await run(args, { model, exitCode });
      assert.equal(stdout, '');
      assert.notEqual(stderr, '');
    });
  }
});
