import { expect } from '@open-wc/testing';
import { unionOf } from '../../../src/math/polygons/boolean.ts';
import { areaOf, lengthOf, windingAt } from '../../../src/math/polygons/path.ts';
import { Slicer } from '../../../src/section/slice/slicer.ts';
import { seeded } from '../../support/random.js';
import { box, cylinder, flipped, joined, moved, tube } from '../../support/solids.js';
import {
  cutOf,
  cuttingOf,
  expectNear,
  modelOf,
  prismOf,
  shift,
  withoutFace,
  withTriangles,
} from '../support.js';

const onlyPart = (solid, plane) => {
  const { parts } = cutOf(modelOf(solid), plane);
  expect(parts).to.have.length(1);
  return parts[0];
};

const wall = withTriangles(box(), (corners) => corners.every(([x]) => x === 1));

describe('Slicer', () => {
  it('gives outer loops counter-clockwise and holes clockwise, without points in line', () => {
    const { loops, area, perimeter, box: extent, repaired } = onlyPart(tube(1, 2, 1, 4), 'z 0.1');
    expect(loops.map((loop) => loop.length)).to.eql([8, 8]);
    expect(loops.map((loop) => Math.round(areaOf(loop))).sort()).to.eql([-2, 8]);
    expectNear(area, 6);
    expectNear(perimeter, 12 * Math.SQRT2);
    extent.forEach((value, i) => expectNear(value, i < 2 ? -2 : 2));
    expect(repaired).to.be.false;
  });

  it('draws one outline round shells that overlap, touch or lie within each other', () => {
    for (const [other, area, perimeter] of [
      [moved(box(), [1, 1, 0]), 7, 12],
      [box([1, -0.5, -0.5], [2, 0.5, 0.5]), 5, 10],
      [box([-0.5, -0.5, -2], [0.5, 0.5, 2]), 4, 8],
    ]) {
      const cut = onlyPart(joined(box(), other), 'z 0.2');
      expect(cut.loops).to.have.length(1);
      expectNear(cut.area, area);
      expectNear(cut.perimeter, perimeter);
    }
  });

  it('shows nothing where the plane only touches an edge or a corner', () => {
    for (const plane of ['-1 -1 0 2', '1 1 0 -2', '-1 -1 -1 3', '1 1 1 -3']) {
      expect(cutOf(modelOf(box()), plane).parts, plane).to.be.empty;
    }
  });

  it('removes a step that lies in the plane, and caps what is kept', async () => {
    const stairs = await prismOf([[0, 0], [3, 0], [3, 1], [1, 1], [1, 2], [0, 2]]); // prettier-ignore
    expectNear(onlyPart(stairs, 'y 1').area, 6);
    expectNear(onlyPart(stairs, '-y 1').area, 2);
  });

  it('gives a sheet a line and no cap, whether it has one side or two', () => {
    for (const sheet of [wall, joined(wall, flipped(wall))]) {
      const { loops, lines, area } = onlyPart(sheet, 'z 0.3');
      expect([loops.length, lines.length, area]).to.eql([0, 1, 0]);
      expectNear(lengthOf(lines[0]), 2);
    }
  });

  it('leaves out hidden and uncut parts, and follows a change of styles', () => {
    const model = modelOf(...[0, 3, 6].map((x) => moved(box(), [x, 0, 0])));
    const slicer = new Slicer(model, unionOf);
    const ids = (styles) => slicer.cut(cuttingOf(model, 'z', { styles }), 0).parts.map(({ part }) => part);
    expect(ids([{ hide: true }, {}, { uncut: true }])).to.eql([1]);
    expect(ids([{}, {}, {}])).to.eql([0, 1, 2]);
  });

  it('puts each instance in its own place', () => {
    const solid = box();
    const matrices = [shift(-5, 1, 0), shift(5, -1, 0), [2, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]];
    const { parts } = cutOf(modelOf(...matrices.map((matrix) => ({ solid, matrix }))), 'z 0.5');
    expect(parts.map((part) => part.box.map((value) => Math.round(value) + 0))).to.eql([
      [-6, 0, -4, 2],
      [4, -2, 6, 0],
      [-2, -1, 2, 1],
    ]);
    expect(parts.map(({ loops }) => windingAt(loops, 5, -1))).to.eql([0, 1, 0]);
  });

  it('keeps the paths of one plane while another is cut again and again', () => {
    const model = modelOf(cylinder(1, 2, 2000));
    const slicer = new Slicer(model, unionOf);
    const [first] = slicer.cut(cuttingOf(model, 'z 0; x 2'), 0).parts;
    for (let i = 0; i < 300; i++) slicer.cut(cuttingOf(model, `z 0; x ${i / 400}`), 1);
    expectNear(areaOf(first.loops[0]), Math.PI);
    expectNear(slicer.cut(cuttingOf(model, 'z 0; x 0'), 0).parts[0].area, Math.PI / 2);
    expect(slicer.cut(cuttingOf(model, 'z 0; x 3'), 0).parts[0]).to.equal(first);
  });
});

describe('Slicer, on damaged solids', () => {
  it('cuts each step of a drag as it would a first plane, past steps and holes in the mesh', () => {
    const random = seeded(5);
    const steps = [0, 1, 2, 3].map((i) => box([3 * i, 0, i / 4], [3 * i + 1, 1 + i, 1 + i / 4]));
    const model = modelOf(joined(...steps), withoutFace(box([0, 6, 0.1], [2, 8, 1.6]), 0, 2));
    const slicer = new Slicer(model, unionOf);
    for (let i = 0, z = -0.1; i < 300; i++) {
      z += random.between(-0.05, 0.064);
      // Now and then the plane lies on a face, or is the other way round.
      const at = i % 7 ? z : Math.round(4 * z) / 4;
      const side = i % 50 < 40 ? 1 : -1;
      const holds = (low, high) => (side > 0 ? at > low && at <= high : at >= low && at < high);
      const { parts } = slicer.cut(cuttingOf(model, [[0, 0, -side, side * at]]), 0);
      const wanted = [0, 1, 2, 3].reduce((sum, k) => sum + (1 + k) * holds(k / 4, 1 + k / 4), 0);
      const area = parts.reduce((sum, cut) => sum + cut.area, 0);
      expect(area, `step ${i}`).to.be.closeTo(wanted + 4 * holds(0.1, 1.6), 1e-5);
    }
  });

  it('joins across T-junctions without calling it a repair', () => {
    const halves = [box([-1, -1, -1], [1, 1, 0]), box([-1, -1, 0], [1, 1, 1])];
    const side = halves.map((half) => withTriangles(half, (corners) => corners.every(([x]) => x === 1)));
    const cut = onlyPart(joined(withoutFace(box(), 0, 1), ...side), '0.1 0.2 -1 0.4');
    expectNear(cut.area, 4 * Math.hypot(0.1, 0.2, 1));
    expect([cut.loops.length, cut.lines.length, cut.repaired]).to.eql([1, 0, false]);
  });

  it('closes each wall of a tube that lacks its ends, and leaves the bore open', () => {
    for (const inner of [0.1, 1.9]) {
      const model = modelOf(withoutFace(tube(inner, 2, 6, 32), 2, 3));
      const { parts } = cutOf(model, 'x 0');
      expectNear(
        parts.reduce((sum, { area }) => sum + area, 0),
        12 * (2 - inner),
      );
      expect(parts.map(({ loops }) => windingAt(loops, 0, 0))).to.eql([0]);
      expect(parts[0].repaired).to.be.true;
    }
  });

  it('does not bridge a narrow slot, although its lips are nearest', async () => {
    const fork = await prismOf([[0, 0], [9, 0], [9, 5], [4.6, 5], [4.6, 1], [4.4, 1], [4.4, 5], [0, 5]]); // prettier-ignore
    const cut = onlyPart(withoutFace(fork, 1, 5), 'z 0');
    expectNear(cut.area, 45 - 0.8);
    expect(cut.loops).to.have.length(1);
  });

  it('caps no void where a bridge has to cross a bore', () => {
    const torn = withTriangles(tube(1.8, 2, 6, 48), (corners) =>
      corners.some(([x, y]) => x < 1 || Math.hypot(x, y) < 1.9),
    );
    const { parts } = cutOf(modelOf(torn), 'z 0');
    const at = (x) => parts.some(({ loops }) => windingAt(loops, x, 0.01) !== 0);
    expect([-1.9, 0, 1.5].map(at)).to.eql([true, false, false]);
  });
});
