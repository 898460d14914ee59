/** Every body of a STEP or IGES file is shown or named, as built. */
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { load } from 'section-viewer/core';
import { stepOf } from './writer.js';

const folder = mkdtempSync(join(tmpdir(), 'bodies-'));
after(() => rmSync(folder, { recursive: true, force: true }));
function open(text) {
  writeFileSync(join(folder, 'model'), text);
  return load(join(folder, 'model'));
}
const areaAt = async (model, plane) => (await model.getSection({ plane }))[0].area;
const near = (found, expected, share = 1e-6) =>
  assert.ok(Math.abs(found - expected) <= share * Math.abs(expected) + 1e-6, `${found} is not ${expected}`);
const expectBounds = ({ bounds }, expected) =>
  [...bounds.min, ...bounds.max].forEach((value, k) => near(value, expected[k]));

const QUADS = [
  [1, 3, 4, 2],
  [5, 6, 8, 7],
  [1, 2, 6, 5],
  [3, 7, 8, 4],
  [1, 5, 7, 3],
  [2, 4, 8, 6],
];
const NORMALS = [
  [0, 0, -1],
  [0, 0, 1],
  [0, -1, 0],
  [0, 1, 0],
  [-1, 0, 0],
  [1, 0, 0],
];
const cornersOf = (size, low = 0) =>
  [...Array(8).keys()].map((i) => [1, 2, 4].map((bit) => low + (i & bit ? size : 0)));
const list = (items) => `(${items.map((item) => (Array.isArray(item) ? list(item) : item))})`;
const coordinates = (add, size, low) => add(`COORDINATES_LIST('',8,${list(cornersOf(size, low))})`);
const TRIANGLES = list(
  QUADS.flatMap(([a, b, c, d]) => [
    [a, b, c],
    [a, c, d],
  ]),
);

function tessellated({ add }, { size = 10, low = 0, link = '$' } = {}) {
  const points = coordinates(add, size, low);
  const faces = QUADS.map((quad) =>
    add(`TRIANGULATED_FACE('',${points},4,(),$,${list(quad)},((1,2,3),(1,3,4)))`),
  );
  return add(`TESSELLATED_SOLID('',(${faces}),${link})`);
}

function shell({ add, point, axes }, size, low) {
  const corners = cornersOf(size, low);
  const points = corners.map(point);
  const faces = QUADS.map((quad, i) => {
    const bound = add(`FACE_OUTER_BOUND('',${add(`POLY_LOOP('',(${quad.map((k) => points[k - 1])}))`)},.T.)`);
    const plane = add(`PLANE('',${axes(corners[quad[0] - 1], [NORMALS[i], NORMALS[(i + 2) % 6]])})`);
    return add(`FACE_SURFACE('',(${bound}),${plane},.T.)`);
  });
  return add(`CLOSED_SHELL('',(${faces}))`);
}
const faceted = (tools) => tools.add(`FACETED_BREP('',${shell(tools, 10)})`);
const styled = ({ add }, item) =>
  add(`STYLED_ITEM('',(${add('PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.)))')}),${item})`);
/** Each product lies 100 above the one before. */
const stackOf = (products) => ({
  name: 'Stack',
  children: Object.entries(products).map(([name, items], i) => [{ name, items }, [0, 0, 100 * i]]),
});

describe('tessellated STEP', () => {
  const cube = { name: 'Cube', items: (tools) => [tessellated(tools)] };

  it('has faces, strips, fans and surface sets', async () => {
    const strips = list(QUADS.slice(0, 3).map(([a, b, c, d]) => [a, b, d, c]));
    const fans = list(QUADS.slice(3));
    const kinds = {
      Faces: cube.items,
      Complex: ({ add }) => [
        add(
          `TESSELLATED_SHELL('',(${add(`COMPLEX_TRIANGULATED_FACE('',${coordinates(add, 10)},8,(),$,(),${strips},${fans})`)}),$)`,
        ),
      ],
      Set: ({ add }) => [add(`TRIANGULATED_SURFACE_SET('',${coordinates(add, 10)},8,(),(),${TRIANGLES})`)],
      Moved: ({ add, axes }) => [
        add(
          `(GEOMETRIC_REPRESENTATION_ITEM() REPOSITIONED_TESSELLATED_ITEM(${axes([0, 0, 50])}) REPRESENTATION_ITEM('') TESSELLATED_GEOMETRIC_SET((${add(`COMPLEX_TRIANGULATED_SURFACE_SET('',${coordinates(add, 10)},8,(),(),${strips},${fans})`)})) TESSELLATED_ITEM())`,
        ),
      ],
    };
    const model = await open(stepOf(stackOf(kinds)));
    assert.deepEqual([model.parts.map(({ name }) => name), model.warnings], [Object.keys(kinds), []]);
    for (const z of [5, 105, 205, 355]) near(await areaAt(model, `z ${z}`), 100);
  });

  it('is placed through every level, in its units', async () => {
    const turned = {
      name: 'Turned',
      children: [
        [
          cube,
          [1, 0, 0],
          [
            [0, 0, 1],
            [0, 1, 0],
          ],
        ],
      ],
    };
    const model = await open(stepOf({ name: 'Top', children: [[turned, [0, 0, 2]]] }, { inches: true }));
    expectBounds(
      model,
      [-9, 0, 2, 1, 10, 12].map((inches) => 25.4 * inches),
    );
  });

  it('is placed by a relationship that names the assembly first', async () => {
    const text = stepOf({ name: 'Top', children: [[cube, [5, 0, 0]]] });
    const reversed = text.replace(
      /((?:\(REPRESENTATION_RELATIONSHIP|DEFINED_TRANSFORMATION)\('','',)(#\d+),(#\d+)/g,
      '$1$3,$2',
    );
    assert.notEqual(reversed, text);
    expectBounds(await open(reversed), [5, 0, 0, 15, 10, 10]);
  });

  it('is placed by mapped items', async () => {
    function items(tools) {
      const { add, axes, space } = tools;
      const shape = add(`TESSELLATED_SHAPE_REPRESENTATION('',(${tessellated(tools)}),${space})`);
      const map = add(`REPRESENTATION_MAP(${axes([1, 0, 0])},${shape})`);
      return [0, 20].map((x) => add(`MAPPED_ITEM('',${map},${axes([x, 0, 0])})`));
    }
    const model = await open(stepOf({ name: 'Row', items }));
    expectBounds(model, [-1, 0, 0, 29, 10, 10]);
    near(await areaAt(model, 'z 5'), 200);
  });

  it('is refused for a corner that it does not have', () =>
    assert.rejects(open(stepOf(cube).replace('(1,3,4,2)', '(1,3,4,9)')), {
      code: 'format',
      message: /list of coordinates/,
    }));
});

describe('the bodies of a STEP file', () => {
  const products = {
    Hollow(tools) {
      const cavity = tools.add(`ORIENTED_CLOSED_SHELL('',*,${shell(tools, 4, 3)},.F.)`);
      return [
        tools.add(
          `(BREP_WITH_VOIDS((${cavity})) FACETED_BREP() GEOMETRIC_REPRESENTATION_ITEM() MANIFOLD_SOLID_BREP(${shell(tools, 10)}) REPRESENTATION_ITEM('') SOLID_MODEL())`,
        ),
      ];
    },
    Linked(tools) {
      const link = faceted(tools);
      return [link, tessellated(tools, { link })];
    },
    Unlinked: (tools) => [faceted(tools), tessellated(tools)],
    Mixed: (tools) => [faceted(tools), tessellated(tools, { size: 4, low: 20 })],
    Ball({ add, axes, point }) {
      const bound = add(
        `FACE_BOUND('',${add(`VERTEX_LOOP('',${add(`VERTEX_POINT('',${point([0, 0, 5])})`)})`)},.T.)`,
      );
      const face = add(
        `ADVANCED_FACE('',(${bound}),${add(`SPHERICAL_SURFACE('',${axes([0, 0, 0])},5.)`)},.T.)`,
      );
      return [add(`MANIFOLD_SOLID_BREP('',${add(`CLOSED_SHELL('',(${face}))`)})`)];
    },
    Block: ({ add, axes }) => [add(`CSG_SOLID('',${add(`BLOCK('',${axes([0, 0, 0])},1.,1.,1.)`)})`)],
    Ghost(tools) {
      const body = faceted(tools);
      tools.add(`INVISIBILITY((${styled(tools, body)}))`);
      return [body];
    },
    Layered(tools) {
      const body = tessellated(tools);
      tools.add(`INVISIBILITY((${tools.add(`PRESENTATION_LAYER_ASSIGNMENT('','',(${body}))`)}))`);
      return [body];
    },
    Plate: (tools) => [tools.add(`FACETED_BREP('',${shell(tools, 5000)})`)],
  };
  let model;
  before(async () => {
    const section = (name) => `DATA('${name}',('AUTOMOTIVE_DESIGN'));`;
    const text = stepOf(stackOf(products)).replace('DATA;', section('one'));
    model = await open(text.replace('\n#50 =', `\nENDSEC;\n${section('two')}$&`));
  });

  it('keep their cavities', async () => near(await areaAt(model, 'z 5'), 84));

  it('are there once, though both exact and tessellated', async () => {
    assert.deepEqual(
      model.parts.map(({ name }) => name.replace(/\W.*/, '')),
      ['Hollow', 'Linked', 'Unlinked', 'Mixed', 'Mixed', 'Ball', 'Plate'],
    );
    near(await areaAt(model, 'z 322'), 16);
  });

  it('are each meshed to their own size', async () => {
    for (const z of [0, 3]) near(await areaAt(model, `z ${400 + z}`), Math.PI * (25 - z * z), 0.005);
  });

  it('are meshed well enough also where there are many', async () => {
    const ball = { name: 'Ball', items: products.Ball };
    const children = Array.from({ length: 21 }, (_, i) => [ball, [0, 0, 1000 * i]]);
    const balls = await open(stepOf({ name: 'Balls', children }));
    for (const z of [0, 1, 2]) near(await areaAt(balls, `z ${z}`), Math.PI * (25 - z * z), 0.005);
  });

  it('are named when they are left out, and named sections are no damage', () =>
    assert.deepEqual(model.warnings, [
      'Left out 1 body of a kind that is not read (CSG or swept): “Block”.',
      'Left out 2 bodies that the file marks as invisible: “Ghost”, “Layered”.',
    ]));

  it('are named in the error when none can be shown', () =>
    assert.rejects(open(stepOf({ name: 'Block', items: products.Block })), {
      code: 'unsupported',
      message: /CSG.*“Block”/,
    }));
});

describe('IGES', () => {
  /** A cube of six bilinear B-spline surfaces that nothing joins, and a CSG sphere. */
  function igesOf(unit) {
    const corners = cornersOf(10);
    const entities = QUADS.map(([a, b, c, d]) => [
      128,
      1,
      1,
      1,
      1,
      0,
      0,
      1,
      0,
      0,
      ...'001100111111',
      ...[a, b, d, c].flatMap((k) => corners[k - 1]),
      0,
      1,
      0,
      1,
    ]);
    entities.push([158, 1, 0, 0, 0]);
    const sections = {
      S: [''],
      G: [',,1HC,1HC,1HC,1HC,32,38,6,308,15,1HC,1.,', `${unit},1,1.,15H20200101.000000,0.001,10.,,,11,0;`],
      D: [],
      P: [],
    };
    const fields = (...values) => values.map((value) => `${value}`.padStart(8)).join('');
    for (const values of entities) {
      const lines = `${values};`.match(/.{0,60}[,;]/g);
      const entry = sections.D.length + 1;
      sections.D.push(
        fields(values[0], sections.P.length + 1, 0, 0, 0, 0, 0, 0, '00000000'),
        fields(values[0], 0, 2, lines.length, 0),
      );
      sections.P.push(...lines.map((line) => line.padEnd(64) + fields(entry)));
    }
    const numbered = (letter, number) => letter + `${number}`.padStart(7);
    sections.T = [
      Object.entries(sections)
        .map(([letter, { length }]) => numbered(letter, length))
        .join(''),
    ];
    return Object.entries(sections)
      .flatMap(([letter, lines]) => lines.map((line, i) => `${line.padEnd(72)}${numbered(letter, i + 1)}\n`))
      .join('');
  }

  it('has solids', async () => {
    const file = '../../../node_modules/occt-import-js/test/testfiles/cube-10x10mm/Cube 10x10.igs';
    const model = await open(readFileSync(new URL(file, import.meta.url)));
    assert.deepEqual([model.parts.length, model.units, model.warnings], [1, 'mm', []]);
    near(await areaAt(model, 'z 50%'), 100);
  });

  it('joins loose faces, converts inches and counts CSG solids, even with no line ends', async () => {
    const model = await open(igesOf('1,4HINCH').replaceAll('\n', ''));
    assert.deepEqual(
      [model.parts.length, model.warnings],
      [1, ['Left out 1 CSG solid: this kind is not read.']],
    );
    near(await areaAt(model, 'z 100'), 254 ** 2);
  });

  it('is refused when cut short', () =>
    assert.rejects(open(igesOf('2,2HMM').slice(0, -200)), { code: 'format', message: /cut short/ }));
});
