import { expect } from '@open-wc/testing';
import { Ray, Triangle, Vector3 } from 'three';
import { dot, minus, normalized, plus, scaled, transformPoint } from '../../src/math/vector.ts';
import { pick } from '../../src/section/pick.ts';
import { distanceTo } from '../../src/section/plane.ts';
import { seeded } from '../support/random.js';
import { box, torus, tube } from '../support/solids.js';
import { cutsOf, cuttingOf, expectPoint, modelOf, randomPlacement } from './support.js';

const downFrom = (x, y, z = 10) => ({ origin: [x, y, z], direction: [0, 0, -1], start: 0 });

function pickIn(model, planes, ray, rest, options) {
  const cutting = cuttingOf(model, planes, rest);
  return pick(model, cutting, cutsOf(model, cutting), ray, options);
}

/** Every crossing of the ray with every triangle, nearest first. */
function crossingsOf(items, { origin, direction }) {
  const ray = new Ray(new Vector3(...origin), new Vector3(...direction));
  const crossings = [];
  items.forEach(({ solid: { positions, indices }, matrix }, part) => {
    for (let i = 0; i < indices.length; i += 3) {
      const corners = indices
        .slice(i, i + 3)
        .map((v) => new Vector3(...transformPoint(matrix, positions.slice(3 * v, 3 * v + 3))));
      const point = ray.intersectTriangle(...corners, false, new Vector3());
      const normal = point && Triangle.getNormal(...corners, new Vector3()).toArray();
      if (point) crossings.push({ part, t: point.distanceTo(ray.origin), normal, onCap: false });
    }
  });
  return crossings;
}

describe('pick', () => {
  it('hits the cap, and looks down a bore', () => {
    const model = modelOf(tube(1, 2, 4, 16));
    expect(pickIn(model, 'z 0.5', downFrom(1.5, 0))).to.eql({
      part: 0,
      point: [1.5, 0, 0.5],
      normal: [0, 0, 1],
      onCap: true,
    });
    expect(pickIn(model, 'z 0.5', downFrom(0, 0))).to.be.null;
    expect(pickIn(model, 'none', downFrom(1.5, 0))).to.include({ onCap: false });
  });

  it('takes a face in the plane as cut away', () => {
    expect(pickIn(modelOf(box()), 'z 100%', downFrom(0, 0)).onCap).to.be.true;
    expect(pickIn(modelOf(box()), 'z 0%', downFrom(0, 0))).to.be.null;
  });

  it('skips hidden parts, takes uncut ones whole, and prefers the smaller cap', () => {
    const model = modelOf(box([-0.2, -0.2, -1], [0.2, 0.2, 1.5]), box());
    const seen = (style, options) => pickIn(model, 'z 0', downFrom(0, 0), { styles: [style, {}] }, options);
    expect(seen({})).to.include({ part: 0, onCap: true });
    expect(seen({ hide: true })).to.include({ part: 1, onCap: true });
    expectPoint(seen({ uncut: true }).point, [0, 0, 1.5]);
    expect(seen({ uncut: true }, { capsOnly: true })).to.include({ part: 1, onCap: true });
  });

  it('looks behind the eye only where the ray starts there', () => {
    const model = modelOf(box());
    expect(pickIn(model, 'z 0', downFrom(0, 0, -5))).to.be.null;
    expectPoint(pickIn(model, 'z 0', { ...downFrom(0, 0, -5), start: -Infinity }).point, [0, 0, 0]);
  });

  it('agrees with a search of all triangles', () => {
    const random = seeded(11);
    const solid = torus(1, 0.4, 12, 8);
    const items = [-3, 0, 3].map((x, i) => {
      const matrix = randomPlacement(random).map((value, k) => (k < 3 ? value * [1, -1, 0.6][i] : value));
      return { solid, matrix: matrix.with(12, x) };
    });
    const model = modelOf(...items);
    const seen = { true: 0, false: 0 };
    for (let round = 0; round < 300; round++) {
      const planes = [0, 1].map(() => [...random.direction(), random.between(-0.5, 0.5)]);
      const mode = round % 2 ? 'union' : 'intersection';
      const origin = scaled(random.direction(), 9);
      const aim = plus([3 * random.integer(3) - 3, 0, 0], random.direction());
      const ray = { origin, direction: normalized(minus(aim, origin)), start: 0 };
      const at = (t) => plus(origin, ray.direction, t);
      const isKept = (t) => planes[round % 2 ? 'every' : 'some']((plane) => distanceTo(plane, at(t)) > 0);

      const crossings = crossingsOf(items, ray);
      const caps = planes.flatMap((plane) => {
        const t = -distanceTo(plane, origin) / dot(plane, ray.direction);
        const part = [0, 1, 2].find((id) => crossings.filter((c) => c.part === id && c.t < t).length % 2);
        return part !== undefined && isKept(t + 1e-7) !== isKept(t - 1e-7)
          ? { part, t, normal: plane, onCap: true }
          : [];
      });
      const [wanted] = [...crossings.filter(({ t }) => isKept(t)), ...caps].sort((a, b) => a.t - b.t);
      const hit = pickIn(model, planes, ray, { mode });
      expect(hit && [hit.part, hit.onCap], `round ${round}`).to.eql(
        wanted ? [wanted.part, wanted.onCap] : null,
      );
      if (!hit) continue;
      seen[hit.onCap]++;
      expectPoint(hit.point, at(wanted.t), 1e-4);
      expectPoint(hit.normal, scaled(wanted.normal, -Math.sign(dot(wanted.normal, ray.direction))), 1e-4);
    }
    expect(Math.min(seen.true, seen.false)).to.be.above(8);
  });
});
