/** Crowded layouts, checked by plain geometry. */
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { Page } from '../../src/annotations/layout/page.ts';
import { placeAllLabels } from '../../src/annotations/layout/place-all-labels.ts';
import { placeLabels } from '../../src/annotations/layout/place-labels.ts';
import { seeded } from '../support/random.js';

const EM = 10;
const [WIDTH, HEIGHT] = [500, 240];
const OUTLINE = [[0, 0], [WIDTH, 0], [WIDTH, HEIGHT], [0, HEIGHT]]; // prettier-ignore

const pageOf = (margin) =>
  new Page({
    ...{ area: [-margin, -margin, WIDTH + margin, HEIGHT + margin], reserved: [], em: EM, outline: OUTLINE },
    ...{ project: ([x, y]) => [x, y], toViewer: [0, 0, 1], capNormals: [], meetsCap: () => false },
  });

/** Half of them lie in one knot, as the parts of a valve train do. */
function crowd(seed, balloons, labels) {
  const random = seeded(seed);
  const knot = [random.between(0, WIDTH - 90), random.between(0, HEIGHT - 90)];
  return Array.from({ length: balloons + labels }, (_, i) => ({
    anchor: i % 2 ? knot.map((at) => at + random.between(0, 90)) : [WIDTH, HEIGHT].map((side) => random.between(0, side)), // prettier-ignore
    size: i < balloons ? [2.2 * EM, 2.2 * EM] : [random.between(30, 90), 1.25 * EM],
    round: i < balloons,
    priority: random.between(0, 1),
  }));
}

const turn = (a, b, c) => Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
const cross = ([a, b], [c, d]) => turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
const piecesOf = (line) => line.slice(1).map((point, i) => [line[i], point]);
const middleOf = (box) => [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];

function pointsAlong([a, b]) {
  const count = Math.ceil(Math.hypot(b[0] - a[0], b[1] - a[1]) / 2);
  return Array.from({ length: count + 1 }, (_, i) => a.map((at, k) => at + ((b[k] - at) * i) / count));
}

function distanceTo([left, top, right, bottom], round, x, y) {
  if (round) return Math.hypot(x - (left + right) / 2, y - (top + bottom) / 2) - (right - left) / 2;
  return Math.hypot(Math.max(left - x, x - right, 0), Math.max(top - y, y - bottom, 0));
}

function assertClear(requests, placed, name) {
  const shown = placed.flatMap((label, i) =>
    label ? { ...label, round: requests[i].round, pieces: piecesOf(label.leader) } : [],
  );
  for (const one of shown) {
    const points = one.pieces.flatMap(pointsAlong);
    for (const { box, round, pieces } of shown.filter((other) => other !== one)) {
      const gap = points.reduce((least, at) => Math.min(least, distanceTo(box, round, at[0], at[1])), EM);
      assert.ok(gap >= (round ? 0.25 : 0.2) * EM, `${name}: a leader passes ${gap} from another label`);
      assert.ok(!one.pieces.some((a) => pieces.some((b) => cross(a, b))), `${name}: leaders cross`);
      assert.ok([0, 1].some((k) => box[k] >= one.box[k + 2] || one.box[k] >= box[k + 2]), `${name}: overlap`); // prettier-ignore
    }
  }
  return shown.length;
}

describe('a crowd of balloons and labels', () => {
  it('keeps off the leaders of others on a screen, at rest and in motion', () => {
    for (let seed = 0; seed < 6; seed++) {
      let requests = crowd(seed, 36, 4);
      for (let frame = 0; frame < 5; frame++) {
        const placed = placeLabels(pageOf(140), requests, frame > 0);
        assert.ok(assertClear(requests, placed, `seed ${seed}, frame ${frame}`) >= 12);
        requests = requests.map(({ anchor: [x, y], ...rest }, i) => ({
          ...rest,
          anchor: [x + (HEIGHT / 2 - y) / 40, y + (x - WIDTH / 2) / 80],
          previous: placed[i] ? middleOf(placed[i].box) : undefined,
        }));
      }
    }
  });

  for (const [balloons, labels] of [
    [40, 0],
    [60, 4],
    [100, 0],
    [0, 50],
  ]) {
    // prettier-ignore
    it(`has room on paper for all of ${balloons} balloons and ${labels} labels`, () => {
      for (let seed = 0; seed < 2; seed++) {
        const requests = crowd(seed, balloons, labels);
        const placed = placeAllLabels(pageOf(700), requests);
        assert.equal(assertClear(requests, placed, `seed ${seed}`), requests.length, `seed ${seed}`);
      }
    });
  }
});
