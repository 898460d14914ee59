import { expect } from '@open-wc/testing';
import { middleOfBox } from '../../src/annotations/layout/geometry.ts';
import { Page } from '../../src/annotations/layout/page.ts';
import { placeDimensions } from '../../src/annotations/layout/place-dimensions.ts';
import { placeLabels } from '../../src/annotations/layout/place-labels.ts';
import { itemsOf } from '../../src/model/parts/like-parts.ts';
import { prepareModel } from '../../src/model/prepare.ts';
import { seeded } from '../support/random.js';
import { box, moved, sceneOf, tube } from '../support/solids.js';

/** A page with a hatched rectangle in the middle, seen square on. */
function pageOf(width, height, [left, top, right, bottom]) {
  const outline = [[left, top], [right, top], [right, bottom], [left, bottom]]; // prettier-ignore
  return new Page({
    ...{ area: [0, 0, width, height], reserved: [[0, height - 40, width, height]], em: 13, outline },
    ...{
      project: ([x, y]) => [x, y],
      toViewer: [0, 0, 1],
      capNormals: [[0, 0, 1]],
      meetsCap: (box) => overlap(box, [left, top, right, bottom]),
    },
  });
}

const overlap = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
const turn = (a, b, c) => Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
const cross = ([a, b], [c, d]) => turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
const piecesOf = (line) => line.slice(1).map((point, i) => [line[i], point]);

function expectApart(boxes, width, height, model) {
  boxes.forEach((one, i) => {
    expect(one[0] >= 0 && one[1] >= 0 && one[2] <= width && one[3] <= height - 40).to.be.true;
    expect([model, ...boxes.slice(i + 1)].some((other) => overlap(one, other))).to.be.false;
  });
}

describe('the layout of labels', () => {
  const requestsOf = (random, count, model) =>
    Array.from({ length: count }, (_, i) => ({
      anchor: [random.between(model[0], model[2]), random.between(model[1], model[3])],
      size: [random.between(30, 110), 18],
      priority: count - i,
    }));

  for (const [width, height, model, count, least] of [
    [800, 600, [220, 150, 580, 420], 20, 20],
    [360, 420, [50, 130, 310, 260], 40, 6],
  ]) {
    it(`keeps ${count} apart and uncrossed at ${width} px, and drops the least first`, () => {
      for (let seed = 0; seed < 12; seed++) {
        const placed = placeLabels(pageOf(width, height, model), requestsOf(seeded(seed), count, model));
        const shown = placed.filter(Boolean);
        expect(shown.length, `seed ${seed}`).to.be.at.least(least);
        expect(placed.slice(0, shown.length)).to.deep.equal(shown);
        expectApart(shown.map(({ box }) => box), width, height, model); // prettier-ignore
        const pieces = shown.flatMap(({ leader }) => piecesOf(leader));
        expect(pieces.some((one) => pieces.some((other) => cross(one, other)))).to.be.false;
      }
    });
  }

  it('holds still while the anchors move a little', () => {
    const model = [220, 150, 580, 420];
    const requests = requestsOf(seeded(3), 8, model);
    const before = placeLabels(pageOf(800, 600, model), requests);
    const next = requests.map((request, i) => ({
      ...request,
      anchor: request.anchor.map((value) => value + 1),
      previous: middleOfBox(before[i].box),
    }));
    placeLabels(pageOf(800, 600, model), next).forEach(({ box }, i) =>
      expect(box[0]).to.be.closeTo(before[i].box[0], 1e-9),
    );
  });

  it('leads no leader through the end of another', () => {
    const page = () => pageOf(800, 600, [220, 150, 580, 420]);
    const first = { anchor: [400, 360], size: [60, 18], priority: 2 };
    const [from, to] = placeLabels(page(), [first])[0].leader;
    const anchor = from.map((value, k) => value + 0.4 * (to[k] - value));
    const [{ leader }] = placeLabels(page(), [first, { anchor, size: [60, 18], priority: 1 }]);
    const [dx, dy] = leader[1].map((value, k) => value - from[k]);
    const away = Math.abs(dx * (anchor[1] - from[1]) - dy * (anchor[0] - from[0])) / Math.hypot(dx, dy);
    expect(away).to.be.above(6);
  });

  it('takes a label round to its anchor at rest, but not in motion', () => {
    const request = { anchor: [560, 280], size: [60, 18], priority: 1, previous: [100, 260] };
    const [moving, resting] = [true, false].map(
      (inMotion) => placeLabels(pageOf(800, 600, [220, 150, 580, 420]), [request], inMotion)[0],
    );
    expect(middleOfBox(moving.box)).to.deep.equal([100, 260]);
    expect(resting.box[0]).to.be.within(580, 620);
  });

  it('gives way to a growing model by small steps, and seldom by a jump', () => {
    const modelOf = (grown) => [220 - grown, 150 - grown, 580 + grown, 420 + grown];
    const requests = requestsOf(seeded(3), 8, modelOf(0));
    let before = placeLabels(pageOf(800, 600, modelOf(0)), requests);
    const moves = [];
    for (let grown = 3; grown <= 45; grown += 3) {
      const next = requests.map((request, i) => ({ ...request, previous: middleOfBox(before[i].box) }));
      before = placeLabels(pageOf(800, 600, modelOf(grown)), next, true);
      expectApart(before.map(({ box }) => box), 800, 600, modelOf(grown)); // prettier-ignore
      before.forEach(({ box }, i) => {
        const [x, y] = middleOfBox(box);
        moves.push(Math.hypot(x - next[i].previous[0], y - next[i].previous[1]));
      });
    }
    const count = (least) => moves.filter((move) => move > least).length;
    expect(count(1)).to.be.above(20);
    expect(count(45)).to.be.below(count(1) / 10);
  });
});

describe('the layout of dimensions', () => {
  it('takes an overall length off the model, though its points lie in the middle', () => {
    const measurement = { type: 'distance', value: 300, from: [250, 280, 0], to: [550, 280, 0] };
    const [{ arrows }] = placeDimensions(pageOf(800, 600, [250, 130, 550, 430]), [
      { measurement, size: [60, 17] },
    ]);
    for (const { tip } of arrows) expect(Math.abs(tip[1] - 280)).to.be.within(150, 200);
  });

  it('leads text off the hatch where the page has no room for the line beside the model', () => {
    const model = [0, 200, 360, 330];
    const measurement = { type: 'distance', value: 340, from: [10, 265, 0], to: [350, 265, 0] };
    const page = pageOf(360, 600, model);
    // As in a perspective, in which a line that is set off grows out of the picture.
    page.setup.project = ([x, y]) => [180 + (x - 180) * (1 + Math.abs(y - 265) / 500), y];
    const [{ box, arrows }] = placeDimensions(page, [{ measurement, size: [60, 17] }]);
    expectApart([box], 360, 600, model);
    for (const { tip } of arrows) expect(tip[0]).to.be.within(0, 360);
  });

  for (const radii of [
    [100, 12],
    [100, 40],
    [100, 70, 40],
  ]) {
    it(`gives concentric diameters of ${radii} lines of their own, through no text`, () => {
      const center = [400, 280, 0];
      const page = pageOf(800, 600, [300, 180, 500, 380]);
      page.setup.meetsCap = (box) =>
        !(radii.at(-1) > 35 && box.every((at, i) => Math.abs(at - center[i & 1]) < 35));
      const circle = { type: 'diameter', center, u: [1, 0, 0], v: [0, 1, 0], start: 0, sweep: 2 * Math.PI };
      const placed = placeDimensions(
        page,
        radii.map((radius) => ({ measurement: { ...circle, radius }, size: [50, 17] })),
      );
      const slopes = placed.map(({ arrows: [{ way }] }) => (way[1] / way[0]).toFixed(2));
      expect(new Set(slopes).size).to.equal(radii.length);
      for (const {
        box: [left, top, right, bottom],
      } of placed) {
        const diagonals = [
          [
            [left, top],
            [right, bottom],
          ],
          [
            [left, bottom],
            [right, top],
          ],
        ];
        for (const piece of placed.flatMap(({ lines }) => lines.flatMap(piecesOf)))
          expect(diagonals.some((diagonal) => cross(diagonal, piece))).to.be.false;
      }
    });
  }

  it('leaves text on a cap that has come under it only while it may not search, and never on other text', () => {
    const wall = { measurement: { type: 'thickness', value: 8, from: [400, 280, 0], to: [400, 288, 0] } };
    const placedOn = (model, ...requests) =>
      placeDimensions(
        pageOf(800, 600, model),
        requests.map((request) => ({ ...wall, size: [60, 17], ...request })),
      );
    const [small, large] = [[395, 280, 405, 288], [300, 200, 500, 370]]; // prettier-ignore
    const [{ choice: previous, box }] = placedOn(small, {});
    expect(overlap(box, large)).to.be.true;
    const hurried = placedOn(large, { previous, searches: 'if lost' }, { previous, searches: 'if lost' });
    expect(hurried[0].box).to.deep.equal(box);
    expect(overlap(hurried[1].box, box)).to.be.false;
    expect(overlap(placedOn(large, { previous })[0].box, large)).to.be.false;
  });

  it('keeps text off the hatch and off other text, with arrows on what is measured', () => {
    const model = [250, 180, 550, 380];
    for (let seed = 0; seed < 12; seed++) {
      const random = seeded(seed);
      const point = () => [random.between(280, 520), random.between(210, 350), 0];
      const [center, wall] = [point(), point()];
      const circle = { center, radius: 20, u: [1, 0, 0], v: [0, 1, 0], start: 0, sweep: 2 * Math.PI };
      const measurements = [
        { type: 'diameter', ...circle },
        { type: 'thickness', from: wall, to: wall.with(1, wall[1] + 8) },
        { type: 'distance', from: [250, 180, 0], to: [550, 380, 0], along: 0 },
        { type: 'distance', from: point(), to: point() },
        { type: 'angle', from: point(), at: point(), to: point() },
      ];
      const placed = placeDimensions(
        pageOf(800, 600, model),
        measurements.map((it) => ({ measurement: { value: 1, ...it }, size: [60, 17] })),
      );
      expectApart(placed.map(({ box }) => box), 800, 600, model); // prettier-ignore
      const tips = placed.map(({ arrows }) => arrows.map(({ tip }) => tip));
      for (const [x, y] of tips[0]) expect(Math.hypot(x - center[0], y - center[1])).to.be.closeTo(20, 1e-9);
      expect(tips[1].map(([, y]) => y)).to.deep.equal([wall[1], wall[1] + 8]);
      expect([tips[2][1][0] - tips[2][0][0], tips[2][1][1] - tips[2][0][1]]).to.deep.equal([300, 0]);
    }
  });
});

describe('like parts', () => {
  it('are instances, or have one size and one name but for a number', () => {
    const nut = tube(1, 2, 1, 6);
    const at = (x, scale = 1) => [scale, 0, 0, 0, 0, scale, 0, 0, 0, 0, scale, 0, x, 0, 0, 1];
    const model = prepareModel(
      sceneOf(
        { solid: nut, name: 'Nut 1', matrix: at(0) },
        { solid: box([9, 0, 0], [10, 2, 3]), name: 'Key' },
        { solid: nut, name: 'Lock nut', matrix: at(20) },
        { solid: moved(nut, [30, 5, 0]), name: 'Nut.002' },
        { solid: nut, name: 'Nut 3', matrix: at(40, 2) },
        { solid: box([50, 0, 0], [53, 1, 2]), name: 'Key' },
        { solid: box([60, 0, 0], [61, 2, 3]), name: 'Shim' },
        { solid: box([70, 0, 0], [71, 2, 3.1]), name: 'Key' },
      ),
    );
    expect(itemsOf(model).map(({ parts }) => parts)).to.deep.equal([[0, 2, 3], [1, 5], [4], [6], [7]]);
    expect(itemsOf(model)[0]).to.include({ number: 1, name: 'Nut' });
  });
});
