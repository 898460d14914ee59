import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { load, SectionViewerError } from 'section-viewer/core';
import { HOUSE, ifcOf } from '../../support/ifc.js';
import { includesAll, matches } from '../support/compare.js';
import { DRAWING_CASES, PART_STYLE_CASES } from '../support/drawing-cases.js';
import { readPdf, readSvg } from '../support/drawings.js';
import { BAD_FILES, bytesOf, PLATE, PLATE_INFO } from '../support/models.js';
import { outputsOf } from '../support/outputs.js';
import { PLANE_CASES, SECTION_CASES } from '../support/section-cases.js';
import { CORE_OPTIONS, ELEMENTS, SHEETS } from '../surface.js';
import { FONT, folderWith } from './files.mjs';
import { checkPackedPlate } from './packed.mjs';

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

  it('takes every option in every method', async () => {
    const model = await load(path);
    await outputsOf(model, CORE_OPTIONS);
    matches(readPdf(await model.toPDF(CORE_OPTIONS)).size, SHEETS.A2);
  });

  it('has each size of sheet', async () => {
    const model = await load(path);
    for (const [sheet, [width, height]] of Object.entries(SHEETS))
      matches(readSvg(await model.toSVG({ sheet })), { width: `${width}mm`, height: `${height}mm` });
  });

  it('makes a PDF of A3 in Helvetica, or in a font from a path, a file: URL or bytes', async () => {
    const model = await load(path);
    const bytes = await model.toPDF();
    assert.ok(bytes instanceof Uint8Array);
    matches(readPdf(bytes), { size: SHEETS.A3, fonts: ['Helvetica'] });
    for (const font of [FONT.path, pathToFileURL(FONT.path), readFileSync(FONT.path)])
      includesAll(readPdf(await model.toPDF({ font })).fonts, [FONT.name], 'the fonts');
  });

  it('tells onWarning of a label that is left out', async () => {
    const warnings = [];
    await (
      await load(path)
    ).toSVG({ labels: [{ match: 'Nut', text: 'Nut' }], onWarning: (text) => warnings.push(text) });
    assert.match(warnings.join(), /Nut/);
  });

  it('opens a file that version 1 of pack wrote', () =>
    checkPackedPlate(readFileSync(new URL('../support/plate-packed-v1.glb', import.meta.url))));

  it('opens a building at its floor plan, and matches by name, class, GlobalId and storey', async () => {
    const model = await load(bytesOf(ifcOf(HOUSE)));
    assert.equal(model.units, 'm');
    const [south, west, pane] = [4 * 0.2, 3.8 * 0.2, 0.1];
    matches(await model.getSection(), [{ plane: [0, 0, -1, 1.2], area: south + west + pane }]);
    for (const [match, area] of [
      ['Pane', south + west],
      ['IfcWall', pane],
      ['2O2Fr$t4X7Zf8NOew3FKE5', south + pane],
      ['Ground', 0],
    ])
      matches(await model.getSection({ plane: 'z 1.2', parts: [{ match, hide: true }] }), [{ area }]);
  });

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
