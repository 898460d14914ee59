import { expect } from '@open-wc/testing';
import { firstPath } from '../../../src/element/input/path/first-path.ts';
import { legTrackOf, nudged } from '../../../src/element/input/path/leg-track.ts';
import { reversed, slid, specOf, withoutStep, withStep } from '../../../src/element/input/path/path-edits.ts';
import { faultOf, legsOf } from '../../../src/section/path/cut-path.ts';
import { formatPath, parsePath, resolvePath } from '../../../src/section/path/path-text.ts';
import { seeded } from '../../support/random.js';

const BOUNDS = { min: [0, 0, 0], max: [100, 40, 10] };
const STEPPED = 'z: 0 10, 40 10, 40 30, 100 30';
const chosenOf = (text, leg) => ({ path: resolvePath(parsePath(text), BOUNDS), leg });
const textOf = ({ path }, before) => formatPath(specOf(path, before && parsePath(before), BOUNDS));

describe('path edits', () => {
  it("keep the chosen leg while it passes its neighbour's level", () => {
    const level = slid(chosenOf(STEPPED, 2), 10, BOUNDS);
    expect([textOf(level), level.leg]).to.eql(['z: 0 10, 40 10, 100 10', 1]);
    const past = slid(level, 4, BOUNDS);
    expect([textOf(past), past.leg]).to.eql(['z: 0 10, 40 10, 40 4, 100 4', 2]);
  });

  it('keep the percentages that have not moved', () => {
    const text = 'z: 0% 25%, 40% 25%, 40% 25%, 40% 75%, 100% 75%';
    expect(textOf(slid(chosenOf(text, 2), 35, BOUNDS), text)).to.equal('z: 0% 25%, 40% 25%, 40% 35, 100% 35');
  });

  it('stop a key at the centre of a hole, and let the next one leave it', () => {
    const centres = [[70, 30.3, 0], [20, 30.1, 0]]; // prettier-ignore
    const after = ({ path, leg }) => nudged(legTrackOf(path, leg, BOUNDS), centres, 2, BOUNDS);
    expect(after(chosenOf(STEPPED, 2))).to.equal(30.3);
    expect(after(slid(chosenOf(STEPPED, 2), 30.3, BOUNDS))).to.equal(31.1);
  });

  it('start along the holes, from the plane where they lie in it', () => {
    const holes = (axis) => (axis === 2 ? [[20, 30, 0]] : []);
    const scene = { bounds: BOUNDS, toViewer: [0, 1, 0], up: 1 };
    expect(textOf(firstPath([0, -1, 0, 10], holes, scene))).to.equal('z: 100 10, 50 10, 50 30, 0 30');
    expect(textOf(firstPath([0, 0, -1, 5], holes, scene))).to.equal('z: 100 20, 50 20, 50 30, 0 30');
  });

  it('never give a faulty path, and never turn a leg that slides', () => {
    const starts = [STEPPED, 'y: 0% 50%, 50% 50%, 50% 50%, 50% 100%', 'z: 0 0, 20 20, 50 20, 90 22, 99 5', 'x: 0 0, 1 1']; // prettier-ignore
    let most = 0;
    for (let seed = 0; seed < 16; seed++) {
      const random = seeded(seed);
      let text = starts[seed % starts.length];
      for (let i = 0; i < 60; i++) {
        const { path } = chosenOf(text, 0);
        const chosen = { path, leg: random.integer(path.points.length - 1) };
        const kind = random.integer(8);
        const place = kind % 2 ? 10 * random.integer(6) : random.between(-10, 110);
        const edits = [() => reversed(chosen), () => withoutStep(chosen, BOUNDS), ...Array(2).fill(() => withStep(chosen, [], BOUNDS))]; // prettier-ignore
        const edited = (edits[kind] ?? (() => slid(chosen, place, BOUNDS)))() ?? chosen;
        text = textOf(edited, text);
        expect(parsePath(text), text).to.be.an('object');
        const read = chosenOf(text, 0).path;
        expect(faultOf(read), text).to.be.null;
        expect(read.points.length, text).to.equal(edited.path.points.length);
        const [before, after] = [legsOf(path)[chosen.leg].way, legsOf(read)[edited.leg].way];
        if (!edits[kind]) after.forEach((value, k) => expect(value, text).to.be.closeTo(before[k], 1e-5));
        most = Math.max(most, read.points.length - 1);
      }
    }
    expect(most).to.equal(16);
  });
});
