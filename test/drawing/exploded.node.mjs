/** Exploded drawings. The offsets are given here, so that every expected place follows from the boxes' corners. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe } from 'node:test';
import { compose } from '../../src/drawing/compose.ts';
import { draw } from '../../src/drawing/draw.ts';
import { composeSheet } from '../../src/drawing/sheet/compose-sheet.ts';
import { resolverOf } from '../../src/poster/picture.ts';
import { markupOf, modelOf } from '../poster/figures.mjs';
import { seeded } from '../support/random.js';
import { box, cylinder, moved, tube } from '../support/solids.js';
import { it, systemIt } from '../support/system.mjs';

const PAIR = modelOf(
  { name: 'Base', solid: box([0, 0, -10], [40, 20, 10]) },
  { name: 'Lid', solid: box([40, 0, -10], [60, 20, 10]) },
);

function requestOf(model, attributes, children = '', options = {}) {
  const { figure } = markupOf(`units="mm" ${attributes}`, children);
  const occasion = { aspect: 1.5, title: '', language: 'en', options: { frame: 'model', ...options } };
  return resolverOf(model, figure, {}).drawingRequest(figure, occasion);
}

const EXTENT = { min: [-200, -200, -200], max: [200, 200, 200] };
const apart = (request, offsets, trails = []) => ({
  ...request,
  exploded: { offsets: Float64Array.from(offsets.flat()), trails, extent: EXTENT },
});
const lidAt = (offset, attributes, children, options, trails) =>
  apart(requestOf(PAIR, attributes, children, options), [[0, 0, 0], offset], trails);
const drawingOf = (request, model = PAIR) => compose(model, request, true, () => {});

const rounded = (values) => values.map((value) => Math.round(100 * value) / 100 + 0);
const pairsOf = (points) =>
  Array.from({ length: points.length / 2 }, (_, i) => [points[2 * i], points[2 * i + 1]]);
const boxOf = (paths) =>
  rounded(
    [Math.min, Math.max].flatMap((end) =>
      [0, 1].map((k) => end(...paths.flatMap(pairsOf).map((at) => at[k]))),
    ),
  );
const sidesOf = (points, closed) =>
  pairsOf(points).flatMap((at, i, all) => (closed || i ? [[all.at(i - 1), at]] : []));
const sum = (values) => values.reduce((all, value) => all + value, 0);
const loopsOf = ({ regions }, id) => regions.filter(({ part }) => part === id).flatMap(({ loops }) => loops);
const areaOf = (drawing, id) =>
  sum(
    loopsOf(drawing, id)
      .flatMap((loop) => sidesOf(loop, true))
      .map(([a, b]) => (a[0] * b[1] - a[1] * b[0]) / 2),
  );
const linesOf = (drawing, layer, id) => drawing.lines[layer].get(id) ?? [];
const lengthOf = (...which) =>
  sum(
    linesOf(...which)
      .flatMap(({ points, closed }) => sidesOf(points, closed))
      .map(([a, b]) => Math.hypot(a[0] - b[0], a[1] - b[1])),
  );
const reachOf = (...which) => boxOf(linesOf(...which).map(({ points }) => points));
const isWithin = ([x, y], [left, bottom, right, top]) => x >= left && x <= right && y >= bottom && y <= top;

describe('an exploded drawing', () => {
  it('cuts a part where it sits, wherever it has gone', () => {
    for (const z of [0, 50, -50]) {
      const drawing = drawingOf(lidAt([30, 5, z], 'plane="z 0"'));
      assert.deepEqual(boxOf(loopsOf(drawing, 1)), [70, 5, 90, 25]);
      assert.deepEqual(reachOf(drawing, 'cut', 1), [70, 5, 90, 25]);
      assert.deepEqual(boxOf(loopsOf(drawing, 0)), [0, 0, 40, 20]);
    }
  });

  it('hides the cap and the lines of whichever part is behind', () => {
    const random = seeded(1);
    for (let round = 0; round < 12; round++) {
      const [x, y, z] = [random.between(-38, -22), random.between(2, 18), round % 2 ? 30 : -30];
      const drawing = drawingOf(lidAt([x, y, z], 'plane="z 0"', '', { hiddenLines: true }));
      const covered = 20 * (20 - y);
      const expected = z > 0 ? [800 - covered, 400, 20, 0] : [800, 400 - covered, 0, 20 + 2 * (20 - y)];
      [
        areaOf(drawing, 0),
        areaOf(drawing, 1),
        lengthOf(drawing, 'hidden', 0),
        lengthOf(drawing, 'hidden', 1),
      ].forEach((value, i) =>
        assert.ok(Math.abs(value - expected[i]) < 0.3, `${[x, y, z]}: ${value}, not ${expected[i]}`),
      );
    }
  });

  it('hatches only the smaller of two caps that overlap in one plane', () => {
    const drawing = drawingOf(lidAt([-5, 0, 0], 'plane="z 0"'));
    assert.deepEqual(rounded([areaOf(drawing, 0), areaOf(drawing, 1)]), [700, 400]);
  });

  it('carries the cuts of several planes and of a path', () => {
    const twice = drawingOf(lidAt([30, 40, 7], 'plane="z 0; y 12"'));
    assert.deepEqual(boxOf(loopsOf(twice, 1)), [70, 40, 90, 52]);
    const stepped = drawingOf(lidAt([30, 40, 7], 'cut-path="y: -5 -4, 50 -4, 50 4, 65 4"'));
    assert.deepEqual(rounded([areaOf(stepped, 1), lengthOf(stepped, 'cut', 1)]), [400, 80]);
    assert.deepEqual(boxOf(loopsOf(stepped, 1)), [70, 40, 90, 60]);
  });

  it('carries the floor of a window', () => {
    const drawing = drawingOf(lidAt([30, 40, 7], 'cut-window="z 0: 30 5, 50 5, 50 15, 30 15"'));
    assert.deepEqual([0, 1].map((id) => boxOf(loopsOf(drawing, id))), [[30, 5, 40, 15], [70, 45, 80, 55]]); // prettier-ignore
  });

  it('moves ghosts, circles and centre lines', () => {
    const ghost = drawingOf(
      lidAt([30, 5, 9], 'plane="z 0"', '<section-part match="Lid" ghost></section-part>'),
    );
    assert.deepEqual(reachOf(ghost, 'ghost', 1), [70, 5, 90, 25]);
    const model = modelOf(tube(10, 20, 10), tube(4, 10, 10));
    const request = requestOf(model, 'plane="z 50%"', '', { arcs: true });
    const drawing = drawingOf(apart(request, [[0, 0, 0], [50, 8, 3]]), model); // prettier-ignore
    const circles = linesOf(drawing, 'cut', 1).map(({ curves: [{ center, radius }] }) =>
      rounded([...center, radius]),
    );
    assert.deepEqual(circles.sort(), [[50, 8, 10], [50, 8, 4]]); // prettier-ignore
    const middles = drawing.centreLines.map(
      ({ from, to }) => `${rounded(from.map((at, k) => (at + to[k]) / 2))}`,
    );
    assert.deepEqual(middles.sort(), ['0,0', '0,0', '50,8', '50,8']);
  });

  const TRAILS = [{ part: 1, points: [[80, 10, -5], [30, 10, -5]] }]; // prettier-ignore

  it('draws a trail only where no part covers it, on a layer that only trails bring', () => {
    const request = lidAt([30, 0, 0], 'plane="z 0"', '', { hiddenLines: true }, TRAILS);
    const drawing = drawingOf(request);
    assert.deepEqual(reachOf(drawing, 'trails', 1), [40, 10, 70, 10]);
    assert.equal(drawing.lines.hidden.size, 0);
    assert.match(
      draw(PAIR, 'svg', request),
      /<g id="trails"[^>]*dasharray="3.5 0.8 0.6 0.8">\n<g data-part="1"/,
    );
    for (const format of ['svg', 'dxf'])
      assert.doesNotMatch(draw(PAIR, format, lidAt([30, 0, 0], 'plane="z 0"')), /trails/i);
    assert.equal(drawingOf(lidAt([30, 0, 0], 'plane="x 20"', '', {}, TRAILS)).lines.trails.size, 0);
  });

  systemIt('has its trails in a sound DXF', () => {
    const folder = mkdtempSync(join(tmpdir(), 'exploded-'));
    const script = `import ezdxf, sys
doc = ezdxf.readfile(sys.argv[1])
layer = doc.layers.get('TRAILS').dxf
print(len(doc.audit().errors), layer.linetype in doc.linetypes, layer.linetype, len(doc.modelspace().query('*[layer=="TRAILS"]')))`;
    const python = process.env.PYTHON ?? (existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3');
    try {
      for (const options of [{}, { sheet: 'A4' }]) {
        const file = join(folder, 'pair.dxf');
        writeFileSync(file, draw(PAIR, 'dxf', lidAt([30, 0, 0], 'plane="z 0"', '', options, TRAILS)));
        assert.equal(`${execFileSync(python, ['-c', script, file])}`.trim(), '0 True TRAILS 1');
      }
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  it('takes annotations along, and leaves out a distance between parted parts', () => {
    const children = `<section-label at="55 15 0">Here</section-label>
      <section-dimension from="45 0 0" to="60 0 0"></section-dimension>
      <section-dimension from="0 0 0" to="60 0 0"></section-dimension>`;
    const { labels, balloons, dimensions, omissions } = drawingOf(
      lidAt([30, 5, 9], 'plane="z 0" balloons', children),
    ).annotations;
    assert.deepEqual(rounded(labels[0].leader[0]), [85, 20]);
    assert.ok(
      isWithin(balloons[0].leader[0], [0, 0, 40, 20]) && isWithin(balloons[1].leader[0], [70, 5, 90, 25]),
    );
    assert.deepEqual(
      dimensions.map(({ value, points }) => rounded([value, ...points[0], ...points[1]])),
      [[15, 75, 5, 90, 5]],
    );
    assert.match(`${omissions}`, /from 0 0 0 is between parts that have moved apart/);
  });

  it('does not unfold a path, and says so', () => {
    const warnings = [];
    const request = lidAt([30, 0, 0], 'cut-path="y: -5 0, 30 0, 65 8"', '', { unfold: true });
    draw(PAIR, 'svg', request, undefined, (message) => warnings.push(message));
    assert.match(`${warnings}`, /unfold was ignored/);
    assert.equal(boxOf(loopsOf(drawingOf(request), 1))[2], 90);
  });
});

describe('an exploded sheet', () => {
  const STACK = modelOf(
    { name: 'Block', solid: box([-30, -30, -20], [30, 30, 0]) },
    { name: 'Sealed', solid: box([-3, -3, -12], [3, 3, -8]) },
    ...[20, 16, 12].map((radius, i) => ({
      name: `Ring ${'ABC'[i]}`,
      solid: moved(tube(5, radius, 4, 24), [0, 0, 2 + 4 * i]),
    })),
    { name: 'Pin', solid: moved(cylinder(0.03, 8, 8), [25, 25, 4]) },
  );
  const sheetOf = (options) => {
    const request = requestOf(STACK, 'plane="none"', '', { sheet: 'A3', ...options });
    return composeSheet(
      STACK,
      apart(
        request,
        [0, 0, 50, 90, 125, 30].map((z) => [0, 0, z]),
      ),
    );
  };

  it('has one large view clear of the tables, with a balloon for every item', () => {
    const { views, texts } = sheetOf();
    const [{ drawing, origin }] = views;
    assert.equal(views.length, 1);
    const { balloons } = drawing.annotations;
    assert.deepEqual(balloons.map(({ item }) => item), [1, 2, 3, 4, 5, 6]); // prettier-ignore
    assert.deepEqual([...drawing.lines.hidden.keys()], [1], 'what nothing shows of is dashed');
    const paths = [
      ...[...drawing.lines.visible.values()].flat().map(({ points }) => points),
      ...balloons.map(({ text }) => text.box),
    ];
    const points = paths
      .flatMap(pairsOf)
      .map((at) => at.map((value, k) => value / drawing.paperMillimetre + origin[k]));
    assert.ok(points.every((at) => isWithin(at, [10, 10, 410, 287])));
    assert.ok(!points.some((at) => isWithin(at, [240, 10, 410, 43]) || isWithin(at, [350, 43, 410, 81])));
    const [left, bottom, right, top] = boxOf([points.flat()]);
    assert.ok(Math.max((right - left) / 400, (top - bottom) / 277) > 0.75);
    for (const word of ['Sealed', 'Ring B', 'Not to scale'])
      assert.ok(
        texts.some(({ text }) => text === word),
        word,
      );
  });

  it('takes a scale that fits, and refuses one that does not', () => {
    assert.equal(sheetOf({ scale: 0.5 }).views[0].drawing.paperMillimetre, 2);
    assert.throws(() => sheetOf({ scale: 20 }), /scale 20:1 is too large .* fits is [12]:1/);
  });
});
