import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { load, SectionViewerError } from 'section-viewer/core';
import { matches } from '../support/compare.js';
import { DRAWING_CASES, PART_STYLE_CASES } from '../support/drawing-cases.js';
import { readSvg } from '../support/drawings.js';
import { BAD_FILES, bytesOf, PLATE, PLATE_INFO } from '../support/models.js';
import { outputsOf } from '../support/outputs.js';
import { PLANE_CASES, SECTION_CASES } from '../support/section-cases.js';
import { CORE_OPTIONS, ELEMENTS } from '../surface.js';
import { folderWith } from './files.mjs';

const rejectsWith = (promise, code) =>
  assert.rejects(promise, (error) => {
    assert.ok(error instanceof SectionViewerError && error instanceof Error);
    matches(error, { name: 'SectionViewerError', code });
    return true;
  });

const titleOf = async (model) => readSvg(await model.toSVG()).title;

describe('released: section-viewer/core', () => {
  const path = join(folderWith({ 'plate.obj': PLATE }), 'plate.obj');

  for (const { name, model, options, check } of [
    ...PLANE_CASES,
    ...SECTION_CASES,
    ...DRAWING_CASES,
    ...PART_STYLE_CASES,
  ]) {
    it(name, async () => check(await outputsOf(await load(bytesOf(model)), options)));
  }

  it('loads a path, a file: URL or bytes', async () => {
    for (const source of [path, pathToFileURL(path), bytesOf(PLATE), bytesOf(PLATE).buffer]) {
      matches(await load(source), { ...PLATE_INFO, warnings: [] });
    }
  });

  it('titles a drawing with the name given, or the file’s', async () => {
    assert.equal(await titleOf(await load(path)), 'plate.obj');
    assert.equal(await titleOf(await load(path, { name: 'Other' })), 'Other');
  });

  it('takes side files, and warns of a missing one', async () => {
    const bytes = bytesOf(`mtllib paint.mtl\nusemtl red\n${PLATE}`);
    const sideFiles = { 'paint.mtl': bytesOf('newmtl red\nKd 1 0 0\n') };
    assert.deepEqual((await load(bytes, { sideFiles })).warnings, []);
    assert.match((await load(bytes)).warnings.join(), /paint\.mtl/);
  });

  it('takes every option in all three methods', async () =>
    void (await outputsOf(await load(path), CORE_OPTIONS)));

  it('takes the values of the attributes', async () => {
    const model = await load(path);
    for (const [, option, , values = [true]] of ELEMENTS['section-viewer'].attributes) {
      if (option in CORE_OPTIONS) for (const value of values) await model.getSection({ [option]: value });
    }
  });

  it('makes a camera view 4 by 3', async () => {
    const { width, height } = readSvg(await (await load(path)).toSVG({ view: 'camera' }));
    matches(parseFloat(width) / parseFloat(height), 4 / 3);
  });

  it('fails with the element’s codes', async () => {
    await rejectsWith(load(`${path}.missing`), 'network');
    for (const [code, text] of Object.entries(BAD_FILES)) await rejectsWith(load(bytesOf(text)), code);
    await rejectsWith((await load(path)).toSVG({ plane: 'nonsense' }), 'unsupported');
    await rejectsWith((await load(path)).getSection({ nonsense: true }), 'unsupported');
  });
});
