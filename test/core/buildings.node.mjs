/** IFC files, as built, in Node. */
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { load } from 'section-viewer/core';
import { HOUSE, ifcOf } from '../support/ifc.js';

const open = (text) => load(new TextEncoder().encode(text), { name: 'house.ifc' });
const near = (found, expected, slack = 1e-5) =>
  assert.ok(Math.abs(found - expected) <= slack, `${found} is not ${expected}`);
const PLAN_AREA = 4 * 0.2 + 3.8 * 0.2 + 0.1;

describe('IFC', () => {
  const far = [2_600_000.125, 5_400_000.375, 412.5];
  for (const options of [
    { schema: 'IFC2X3', unit: 0.001 },
    { schema: 'IFC4', unit: 0.3048 },
    { schema: 'IFC4X3_ADD2' },
    { origin: far },
    { origin: far, unit: 0.001 },
  ]) {
    it(`opens as the ground floor's plan, in metres: ${JSON.stringify(options)}`, async () => {
      const origin = options.origin ?? [0, 0, 0];
      const model = await open(ifcOf(HOUSE, options));
      assert.deepEqual([model.units, model.warnings, model.parts.length], ['m', [], 7]);
      [0, 0, -3].forEach((value, i) => near(model.bounds.min[i], origin[i] + value));
      [5, 4, 6].forEach((value, i) => near(model.bounds.max[i], origin[i] + value));
      const [{ plane, area, interferences }] = await model.getSection();
      [0, 0, -1, origin[2] + 1.2].forEach((value, i) => near(plane[i], value));
      near(area, PLAN_AREA);
      assert.deepEqual(interferences, []);
    });
  }

  it('stays exact where the far coordinates are in the shapes themselves', async () => {
    const opening = { at: [far[0] + 2, far[1] - 0.1, 0], size: [1, 0.4, 2] };
    const elements = [{ type: 'IfcWall', name: 'Far', at: [far[0], far[1], 0], size: [5, 0.2, 3], opening }];
    const model = await open(ifcOf([{ name: 'Ground', elevation: 0, elements }]));
    near(model.bounds.max[1], far[1] + 0.2);
    near((await model.getSection())[0].area, 0.8);
  });

  it('matches by name, class, GlobalId and storey', async () => {
    const model = await open(ifcOf(HOUSE));
    for (const [match, left] of [
      ['Küche', ['South', 'Pane']],
      ['IfcWall', ['Pane']],
      ['IfcWallStandardCase', ['Küche', 'Pane']],
      ['IfcBuildingElement', []],
      ['2O2Fr$t4X7Zf8NOew3FKE5', ['South', 'Pane']],
      ['Ground', []],
      ['Upper', ['South', 'Küche', 'Pane']],
    ]) {
      const [{ parts }] = await model.getSection({ parts: [{ match, hide: true }] });
      assert.deepEqual(
        parts.map(({ name }) => name),
        left,
        match,
      );
    }
  });

  it('counts the elements that cannot be meshed', async () => {
    const elements = [...HOUSE[0].elements, { type: 'IfcBeam', name: 'Odd' }];
    const { warnings } = await open(ifcOf([{ ...HOUSE[0], elements }]));
    assert.deepEqual(warnings, ['Skipped 1 element that could not be meshed: “Odd”.']);
  });

  it('names what is wrong with a file', async () => {
    for (const [text, code, message] of [
      [ifcOf(HOUSE).slice(0, 2000), 'format', /^house.ifc: .*cut short/],
      [ifcOf(HOUSE, { schema: 'IFC2X2_FINAL' }), 'unsupported', /IFC2X2_FINAL/],
      [ifcOf([]), 'format', /no elements/],
    ])
      await assert.rejects(open(text), { code, message });
  });

  it('turns a long plan to fit its sheet', async () => {
    const elements = [{ type: 'IfcWall', name: 'Long', size: [0.3, 30, 3] }, HOUSE[0].elements[0]];
    const model = await open(ifcOf([{ name: 'Ground', elevation: 0, elements }]));
    const svg = await model.toSVG({ sheet: 'A3', scale: 0.01 });
    assert.match(svg, />1:100</);
    assert.doesNotMatch(svg, />Qty</);
  });

  it('draws walls that touch with one hatch, and no line between them', async () => {
    const wall = (at, size) => ({ type: 'IfcWall', name: 'Wall', at, size });
    const butted = [
      wall([0, 0, 0], [2, 0.2, 3]),
      wall([2, 0, 0], [3, 0.2, 3]),
      wall([1, 0.2, 0], [0.2, 2, 3]),
    ];
    const model = await open(ifcOf([{ name: 'Ground', elevation: 0, elements: butted }]));
    const codes = (await model.toDXF({ view: 'section' }))
      .split('ENTITIES')[1]
      .split('ENDSEC')[0]
      .replace(/\s+/g, ' ');
    assert.equal(new Set(codes.match(/ 53 \S+ 43 \S+ 44 \S+ 45 \S+/g)).size, 1);
    let length = 0;
    for (const polyline of codes.split('LWPOLYLINE').slice(1)) {
      const points = [...polyline.matchAll(/ 10 (\S+) 20 (\S+)/g)].map(([, x, y]) => [+x, +y]);
      points.slice(1).forEach(([x, y], i) => (length += Math.hypot(x - points[i][0], y - points[i][1])));
    }
    near(length, 2 * 5.2 + 2 * 2, 0.01);
  });
});
