import { expect } from '@open-wc/testing';
import { unionOf } from '../../../src/math/polygons/boolean.ts';
import { measureSection } from '../../../src/section/measure/measure.ts';
import { Slicer } from '../../../src/section/slice/slicer.ts';
import { box, tube } from '../../support/solids.js';
import { cuttingOf, expectNear, expectPoint, modelOf, prismOf, sectionOf, shift, turn } from '../support.js';

const rectangle = (b, h) => box([-b / 2, -h / 2, -b], [b / 2, h / 2, b]);

describe('measureSection', () => {
  it('gives bh³/12 for a rectangle, however small or far away', () => {
    for (const [size, away] of [
      [1, 0],
      [1e-6, 0],
      [1, 5e6],
    ]) {
      // prettier-ignore
      const [b, h] = [2 * size, 6 * size];
      const model = modelOf({ solid: rectangle(b, h), matrix: shift(away, -away, away) });
      const { area, perimeter, centroid, inertia } = sectionOf(model, 'z');
      expectNear(area, b * h);
      expectNear(perimeter, 2 * (b + h));
      expectPoint(centroid, [away, -away, away], 1e-6 * size);
      for (const value of [inertia.uu, inertia.major]) expectNear(value, (b * h ** 3) / 12);
      for (const value of [inertia.vv, inertia.minor]) expectNear(value, (h * b ** 3) / 12);
      expect(inertia.angle).to.equal(0);
    }
  });

  it('turns the principal axes with the part', () => {
    for (const [degrees, angle] of [
      [30, 30],
      [-60, -60],
      [90, 90],
      [-90, 90],
      [135, -45],
    ]) {
      // prettier-ignore
      const { inertia } = sectionOf(modelOf({ solid: rectangle(2, 6), matrix: turn(degrees) }), 'z');
      expectNear(inertia.angle, angle);
      expectNear(inertia.major, 36);
    }
  });

  it('gives π(R⁴ − r⁴)/4 for a tube', () => {
    const { inertia, perimeter } = sectionOf(modelOf(tube(3, 5, 2, 1024)), 'z');
    for (const key of ['uu', 'vv', 'major', 'minor'])
      expectNear(inertia[key], (Math.PI * (5 ** 4 - 3 ** 4)) / 4, 1e-4);
    expectNear(perimeter, 16 * Math.PI);
    expect(inertia.angle).to.equal(0);
  });

  it('measures an I-beam of three touching parts as one, with no seam', () => {
    const [b, h, web, flange] = [100, 200, 6, 10];
    const plate = (width, from, to) => box([-width / 2, from, 0], [width / 2, to, 50]);
    const model = modelOf(plate(b, 0, flange), plate(web, flange, h - flange), plate(b, h - flange, h));
    const { inertia, perimeter, parts, interferences } = sectionOf(model, 'z');
    expectNear(inertia.uu, (b * h ** 3 - (b - web) * (h - 2 * flange) ** 3) / 12);
    expectNear(inertia.vv, (2 * flange * b ** 3 + (h - 2 * flange) * web ** 3) / 12);
    expectNear(perimeter, 2 * h + 4 * b - 2 * web);
    expect(parts.map(({ area }) => Math.round(area))).to.eql([1000, 1080, 1000]);
    expect(interferences).to.be.empty;
  });

  it('gives the product of inertia and the principal axes of an L-angle', async () => {
    const [b, h, t] = [4, 6, 1];
    const angle = await prismOf([[0, 0], [b, 0], [b, t], [t, t], [t, h], [0, h]]); // prettier-ignore
    const { centroid, inertia } = sectionOf(modelOf(angle), 'z');
    const area = t * (b + h - t);
    const [x, y] = [b * b + (h - t) * t, h * h + (b - t) * t].map((value) => value / (2 * (b + h - t)));
    const uu = (t * h ** 3 + (b - t) * t ** 3) / 3 - area * y * y;
    const vv = (t * b ** 3 + (h - t) * t ** 3) / 3 - area * x * x;
    const uv = (-b * h * (b - t) * (h - t) * t) / (4 * (b + h - t));
    expectPoint(centroid, [x, y, 0]);
    Object.entries({ uu, vv, uv }).forEach(([key, value]) => expectNear(inertia[key], value));
    expectNear(inertia.major * inertia.minor, uu * vv - uv * uv);
    expectNear(inertia.angle, (Math.atan((2 * uv) / (vv - uu)) * 90) / Math.PI);
  });

  it('stays exact for a speck far from the other parts', () => {
    const speck = { solid: rectangle(1e-4, 1e-4), matrix: shift(1e4, 0, 0) };
    const { area } = sectionOf(modelOf(speck, rectangle(1e-4, 2e-4)), 'z');
    expectNear(area, 3e-8);
  });

  it('gives zeros where the plane misses', () => {
    expect(sectionOf(modelOf(box()), 'z 5')).to.deep.include({
      area: 0,
      perimeter: 0,
      centroid: null,
      inertia: { uu: 0, vv: 0, uv: 0, major: 0, minor: 0, angle: 0 },
      parts: [],
    });
  });

  it('names parts, and gives loops in space that outlive the cut', () => {
    const model = modelOf({ solid: box(), name: 'Block' });
    const slicer = new Slicer(model, unionOf);
    const { parts } = measureSection(model, slicer.cut(cuttingOf(model, 'x 0.5'), 0));
    slicer.cut(cuttingOf(model, '1 1 1 0'), 0);
    expect(parts[0]).to.include({ id: 0, name: 'Block', repaired: false });
    expect(parts[0].loops[0].map(String).sort()).to.eql(['0.5,-1,-1', '0.5,-1,1', '0.5,1,-1', '0.5,1,1']);
  });
});
