import { expect } from '@open-wc/testing';
import { cutWay } from '../../src/figure/transition/cut-between.ts';
import { faultOf } from '../../src/section/path/cut-path.ts';
import { pathRemovalOf } from '../../src/section/path/path-removal.ts';
import { isCutAway, removalOf } from '../../src/section/removal.ts';
import { resolveWindow, windowCutOf } from '../../src/section/window/window-removal.ts';
import { parseWindow } from '../../src/section/window/window-text.ts';
import { seeded } from '../support/random.js';

const BOUNDS = { min: [-2, -1, 0], max: [2, 1, 3] };
const NONE = { planes: [], clipMode: 'union' };
const planes = (list, clipMode = 'union') => ({ planes: list, clipMode });
const path = (axis, ...points) => ({ ...NONE, path: { axis, points } });
const windowed = (text) => ({ ...NONE, window: resolveWindow(parseWindow(text), BOUNDS) });

const random = seeded(1);
const POINTS = Array.from({ length: 600 }, () =>
  BOUNDS.min.map((low, k) => random.between(low, BOUNDS.max[k])),
);

function removed(cut) {
  const removal = cut.window
    ? windowCutOf(cut.window, [])
    : cut.path
      ? pathRemovalOf(cut.path, BOUNDS)
      : removalOf(cut.planes, cut.clipMode);
  return POINTS.map((point) => isCutAway(removal, point, 0));
}

const differing = (a, b) => a.filter((value, i) => value !== b[i]).length;

const CUTS = {
  none: NONE,
  top: planes([[0, 0, -1, 1.5]]),
  low: planes([[0, 0, -1, 0.5]]),
  bottom: planes([[0, 0, 1, -1.5]]),
  side: planes([[-1, 0, 0, 0]]),
  tilted: planes([[0.6, 0, -0.8, 1]]),
  corner: planes([[-1, 0, 0, 0], [0, 0, -1, 1.5]], 'intersection'), // prettier-ignore
  slab: planes([[0, 0, -1, 2], [0, 0, 1, -1]]), // prettier-ignore
  box: planes([[1, 0, 0, 1], [-1, 0, 0, 1], [0, 1, 0, 0.5], [0, -1, 0, 0.5], [0, 0, 1, -1], [0, 0, -1, 2]]), // prettier-ignore
  stepped: path(2, [-2, 0], [0, 0], [0, 0.5], [2, 0.5]),
  shifted: path(2, [-2, -0.5], [1, -0.5], [1, 0.2], [2, 0.2]),
  half: path(2, [0, -1], [0, 0], [2, 0]),
  quarterKept: path(2, [2, 0], [0, 0], [0, -1]),
  slot: path(2, [-1, -1], [-1, 0], [1, 0], [1, -1]),
  window: windowed('z 1: -1 -0.5, 1 -0.5, 1 0.5, -1 0.5'),
  deeper: windowed('z 0.2: -1.5 -0.8, 0 -0.8, 0 0.5, -1.5 0.5'),
  concave: windowed('-x 1: -2 0.5, 0.5 0.5, 0.5 1.5, 0 1.5, 0 2.5, -2 2.5'),
};

describe('the cut between two steps', () => {
  it('starts as the one, ends as the other, and never jumps', () => {
    for (const [fromName, from] of Object.entries(CUTS)) {
      for (const [toName, to] of Object.entries(CUTS)) {
        const way = cutWay(from, to, BOUNDS);
        let before = removed(from);
        for (let i = 0; i <= 60; i++) {
          const cut = way.at(i / 60);
          expect(cut.planes.length).to.be.at.most(6);
          expect(cut.path ? faultOf(cut.path) : null).to.equal(null);
          const now = removed(cut);
          expect(differing(now, before), `${fromName} to ${toName}, at ${i}`).to.be.at.most(
            i ? 0.15 * POINTS.length : 0,
          );
          before = now;
        }
        expect(differing(before, removed(to)), `${fromName} to ${toName}`).to.equal(0);
      }
    }
  });

  it('slides a plane evenly, and turns one about the middle', () => {
    expect(cutWay(CUTS.top, CUTS.low, BOUNDS).at(0.25).planes).to.deep.equal([[0, 0, -1, 1.25]]);
    const [turned] = cutWay(CUTS.top, CUTS.side, BOUNDS).at(0.5).planes;
    [-1, 0, -1, 1.5].forEach((value, k) => expect(turned[k]).to.be.closeTo(value * Math.SQRT1_2, 1e-12));
  });

  it('makes the model whole between cuts that have no natural way', () => {
    for (const pair of [
      'top bottom',
      'corner slab',
      'stepped top',
      'stepped half',
      'window top',
      'window concave',
    ]) {
      const way = cutWay(...pair.split(' ').map((name) => CUTS[name]), BOUNDS);
      expect(way.closes, pair).to.be.true;
      expect(removed(way.at(0.5)), pair).not.to.include(true);
    }
    for (const pair of ['top corner', 'top slab', 'stepped shifted', 'window deeper'])
      expect(cutWay(...pair.split(' ').map((name) => CUTS[name]), BOUNDS).closes, pair).to.be.false;
  });
});
