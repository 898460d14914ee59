/** Sheets from Node and the command, checked by their geometry. It needs what drawings.node.mjs does. */
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, describe } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { glbOf } from '../support/glb.js';
import { box, moved, tube } from '../support/solids.js';
import { it, systemIt } from '../support/system.mjs';

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const PYTHON = process.env.PYTHON ?? (existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3');
const dist = resolve(process.env.DIST ?? inProject('dist'));
const { load } = await import(pathToFileURL(join(dist, 'core.js')));

const cwd = mkdtempSync(join(tmpdir(), 'sheets-'));
after(() => rmSync(cwd, { recursive: true, force: true }));
async function modelOf(name, ...parts) {
  writeFileSync(join(cwd, name), glbOf(...parts));
  return load(join(cwd, name));
}
const block = await modelOf('block.glb', { name: 'Block', solid: box([0, 0, 0], [120, 40, 60]) });
const SHEET = { sheet: 'A3', units: 'mm', plane: 'z 20', onWarning: assert.fail };

const near = (actual, expected) =>
  [actual]
    .flat()
    .forEach((value, i) =>
      assert.ok(Math.abs(value - [expected].flat()[i]) < 0.02, `${actual} is not ${expected}`),
    );

/** The text of a group, which holds others. */
function group(svg, id) {
  const start = svg.indexOf(`<g id="${id}"`);
  let depth = 0;
  for (const { 0: tag, index } of start < 0 ? [] : svg.slice(start).matchAll(/<g\b|<\/g>/g))
    if (!(depth += tag === '<g' ? 1 : -1)) return svg.slice(start, start + index);
  return '';
}
const pointsOf = (text) =>
  [...text.matchAll(/(?:[ML]|A\S+ \S+ 0 0 [01] )(-?[\d.]+) (-?[\d.]+)/g)].map(([, x, y]) => [+x, +y]);
const boxOf = (points) =>
  [Math.min, Math.max].flatMap((pick) =>
    [0, 1].map((k) => points.reduce((most, point) => pick(most, point[k]), points[0][k])),
  );
const overlap = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
/** With about Helvetica's widths. */
const textsOf = (svg) =>
  [
    ...svg.matchAll(/<text x="(.*?)" y="(.*?)" text-anchor="(\w+)"(?: font-size="(.*?)")?.*?>(.*?)<\/text>/g),
  ].map(([, x, y, anchor, size = 3.5, text]) => {
    const width =
      size * [...text].reduce((sum, letter) => sum + ({ W: 0.944, '…': 1, ' ': 0.278 }[letter] ?? 0.53), 0);
    const left = x - width * { start: 0, middle: 0.5, end: 1 }[anchor];
    return { text, box: [left, y - 0.72 * size, left + width, +y] };
  });
const wordsOf = (svg, id) => textsOf(group(svg, id)).map(({ text }) => text);
const outlineOf = (svg, id) => boxOf(pointsOf(group(svg, id)));

/** The direction of each arrow on the cutting line, with y down. */
const arrowsOf = (svg) =>
  [...group(svg, 'cutting-line').matchAll(/fill="#000" d="(.*?)"/g)].map(([, data]) => {
    const [tip, a, b] = pointsOf(data);
    const way = tip.map((value, k) => value - (a[k] + b[k]) / 2);
    return way.map((value) => value / Math.hypot(...way));
  });

function assertTidy(svg) {
  const border = outlineOf(svg, 'border');
  const texts = textsOf(svg);
  const all = boxOf([...pointsOf(svg), ...texts.flatMap(({ box }) => [box.slice(0, 2), box.slice(2)])]);
  near(all, border);
  texts.forEach((a, i) =>
    texts.slice(0, i).forEach((b) => assert.ok(!overlap(a.box, b.box), `${a.text} lies on ${b.text}`)),
  );
  const views = ['section', 'second', 'pictorial'].map((id) => outlineOf(svg, id));
  const tables = [...group(svg, 'table').matchAll(/ d="(.*?)"/g)].map(([, data]) => boxOf(pointsOf(data)));
  const notes = textsOf(group(svg, 'notes')).map(({ box }) => box);
  views.forEach((view, i) =>
    assert.ok(![...views.slice(0, i), ...tables, ...notes].some((other) => overlap(view, other))),
  );
}

describe('a sheet', () => {
  it('has the views in line, at true size, with arrows in the direction of sight', async () => {
    for (const [projectionAngle, side] of [
      ['first', 1],
      ['third', -1],
    ]) {
      const svg = await block.toSVG({ ...SHEET, scale: 1, projectionAngle });
      assert.match(svg, /width="420mm" height="297mm"/);
      assertTidy(svg);
      const [section, plan] = [outlineOf(svg, 'cut'), outlineOf(svg, 'second-visible')];
      near([section[2] - section[0], section[3] - section[1], plan[3] - plan[1]], [120, 40, 60]);
      near([plan[0], plan[2]], [section[0], section[2]]);
      assert.equal(Math.sign(plan[1] - section[1]), side);
      // From above, z runs down the page, and what is kept lies at less z.
      near(pointsOf(group(svg, 'cutting-line'))[0][1], plan[1] + 20);
      near(arrowsOf(svg).flat(), [0, -1, 0, -1]);
      assert.equal(arrowsOf(svg).length, 2);
    }
  });

  it('takes the largest standard scale, with the weights and hatch of paper', async () => {
    for (const [units, sheet, scale] of [
      ['mm', 'A0', '5:1'],
      ['cm', 'A4', '1:10'],
      ['m', 'tabloid', '1:500'],
    ]) {
      const svg = await block.toSVG({ ...SHEET, plane: 'z 20', units, sheet });
      assertTidy(svg);
      assert.ok(wordsOf(svg, 'table').includes(scale), `${wordsOf(svg, 'table')}`);
      assert.match(group(svg, 'cut'), /stroke-width="0.5"/);
      const [a, , b] = pointsOf(group(svg, 'hatch'));
      near(Math.abs(a[0] + a[1] - b[0] - b[1]) / Math.SQRT2, 2.5);
    }
    await assert.rejects(
      block.toSVG({ ...SHEET, scale: 10 }),
      /scale 10:1 is too large for the sheet A3. The largest standard scale that fits is 2:1/,
    );
  });

  it('carries the bends of a path', async () => {
    const svg = await block.toSVG({ ...SHEET, scale: 1, cutPath: 'y: 0 10, 50 10, 50 45, 120 45' });
    assertTidy(svg);
    const [left, top] = outlineOf(svg, 'second-visible');
    const points = pointsOf(group(svg, 'cutting-line'));
    for (const z of [10, 45])
      assert.ok(points.some(([x, y]) => Math.hypot(x - left - 50, y - top - z) < 0.02));
    assert.equal(arrowsOf(svg).length, 2);
  });

  it('is tidy for any cut', async () => {
    for (const cut of [
      { plane: 'none' },
      { plane: 'z 500' },
      { plane: '1 2 3 -190' },
      { plane: 'x 60; z 30', clipMode: 'intersection' },
      { plane: 'x 60; y 20; z 30', index: 1, view: 'camera' },
      { cutPath: 'y: 0 30, 60 30, 100 60', beyond: false },
    ]) {
      const svg = await block.toSVG({ ...SHEET, ...cut, sheet: 'A4' });
      assertTidy(svg);
      assert.equal(wordsOf(svg, 'notes').includes('A–A'), cut.plane !== 'none');
      for (const { box } of textsOf(group(svg, 'cutting-line')))
        assert.ok(!overlap(box, outlineOf(svg, 'second-visible')));
    }
  });

  it('invents nothing in the title block', async () => {
    const blank = wordsOf(await block.toSVG({ ...SHEET, alt: 'A block' }), 'table');
    assert.equal(
      `${blank}`,
      'Title,Material,Drawn by,Date,Scale,2:1,Units,mm,Size,A3,Drawing number,Revision,First angle',
    );
    const args = [
      'block.glb',
      '--units',
      'mm',
      '--plane',
      'z 20',
      '--sheet',
      'a3',
      '--title',
      '<Block>',
      '--revision',
      'B',
    ];
    const { stdout } = spawnSync(process.execPath, [join(dist, 'cli.js'), ...args], {
      cwd,
      encoding: 'utf8',
    });
    assert.deepEqual(
      wordsOf(stdout, 'table').filter((word) => !blank.includes(word)),
      ['&#60;Block&#62;', 'B'],
    );
    for (const bad of [
      { sheet: 'A9' },
      { projectionAngle: 3 },
      { titleBlock: { name: 'x' } },
      { titleBlock: { date: {} } },
    ])
      await assert.rejects(block.toSVG({ ...SHEET, ...bad }), new RegExp(`${Object.keys(bad)[0]}.* must be`));
  });

  it('counts like parts, and numbers them', async () => {
    const rings = [0, 1, 2].map((i) => ({
      name: `Ring ${i}`,
      solid: moved(tube(5, 10, 8, 24), [30 * i, 15, 20]),
    }));
    const model = await modelOf(
      'rings.glb',
      { name: 'Base', solid: box([-15, 0, 0], [75, 5, 40]) },
      ...rings,
    );
    const svg = await model.toSVG(SHEET);
    assertTidy(svg);
    assert.match(`${wordsOf(svg, 'table')}`, /Item,Qty,Name,1,1,Base,2,3,Ring$/);
    assert.deepEqual(wordsOf(svg, 'balloons').sort(), ['1', '2']);
  });

  it('says what did not fit, of 500 kinds of part with long names', async () => {
    const parts = Array.from({ length: 500 }, (_, i) => ({
      name: `${i}${'W'.repeat(300)}`,
      solid: moved(box([0, 0, 0], [8, 8, 30 + i / 10]), [10 * (i % 25), 10 * Math.floor(i / 25), 0]),
    }));
    const warnings = [];
    const svg = await (
      await modelOf('many.glb', ...parts)
    ).toSVG({
      ...SHEET,
      sheet: 'A4',
      titleBlock: { title: 'W'.repeat(5000), author: 'W W '.repeat(99) },
      labels: [{ match: '7W*', text: 'word '.repeat(2000) }],
      onWarning: (message) => warnings.push(message),
    });
    assertTidy(svg);
    const listed = wordsOf(svg, 'table').filter((word) => /^\d+W+…$/.test(word)).length;
    const notes = wordsOf(svg, 'notes');
    assert.ok(listed > 20);
    for (const note of [
      `Items left off the list: ${500 - listed}`,
      'Dimensions and labels left out: 1',
      'Text that ends in … is shortened.',
    ])
      assert.ok(notes.includes(note), `${notes}`);
    assert.match(`${warnings}`, /parts list has no room/);
  });

  systemIt('is a sound DXF in paper millimetres, whose dimensions read true', async () => {
    const dimensions = [
      { from: '0 0 20', to: '70 0 20' },
      { from: '0 40 5', to: '0 40 50' },
    ];
    for (const [options, sizes] of [
      [{}, [40, 60, 120]],
      [{ dimensions }, [45, 70]],
    ]) {
      writeFileSync(
        join(cwd, 'sheet.dxf'),
        await block.toDXF({ ...SHEET, units: 'in', displayUnits: 'in', scale: 1 / 25.4 / 2, ...options }),
      );
      const report = JSON.parse(
        execFileSync(PYTHON, [inProject('test/core/inspect-annotations.py'), 'sheet.dxf'], { cwd }),
      );
      assert.deepEqual(report.problems, []);
      const found = report.dimensions.sort((a, b) => a.measurement - b.measurement);
      assert.deepEqual(
        found.map(({ shown }) => +shown[0]),
        sizes,
      );
      near(
        found.map(({ measurement }) => 2 * measurement),
        sizes,
      );
      near(
        found.map(({ measurement, factor }) => measurement * factor),
        sizes,
      );
      assert.ok(report.texts.some(({ shown }) => shown === 'A–A'));
    }
  });
});
