import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { vec3 } from 'gl-matrix';
import { CrossSection } from '../../demo/models/workshop.js';
import { planExplosion } from '../../src/explode/plan-explosion.ts';
import { offsetsAt, trailsAt } from '../../src/explode/plan.ts';
import { finished } from '../../src/math/steps.ts';
import { seeded } from '../support/random.js';
import {
  assertNonePassesThrough,
  block,
  boxWithLid,
  copies,
  drilled,
  explode,
  flanges,
  modelOf,
  poseOf,
  ring,
  rod,
  screw,
  stack,
  stillTogether,
} from './assemblies.mjs';

const SEEDS = Number(process.env.SEEDS ?? 4);

const near = (found, expected, slack = 0.02) =>
  assert.ok(vec3.distance(found, expected) <= slack, `${found} is not ${expected}`);

function assertAlongZ([x, y, z], sign) {
  assert.ok(Math.hypot(x, y) < 1e-3 * Math.abs(z) && sign * z > 0, `${[x, y, z]} is not along ${sign} z`);
}

/** Makes the assembly for each seed, turns it, and checks that nothing passes through before the rest of the checks. */
function forSeeds(make, check, count = SEEDS) {
  for (let seed = 0; seed < count; seed++) {
    const random = seeded(seed);
    const parts = make(random);
    const view = explode(parts, { pose: poseOf(random), baked: seed % 2 === 1 });
    try {
      assertNonePassesThrough(view);
      check(view, parts);
    } catch (error) {
      throw new Error(`Seed ${seed}: ${error.message}`, { cause: error });
    }
  }
}

describe('an assembly, turned at random', () => {
  it('gives up its screws along their axes, then its lid, and then what is inside', () => {
    forSeeds(boxWithLid, (view) => {
      const [box, gasket, lid, load, ...screws] = view.offsets(1);
      near(box, [0, 0, 0]);
      for (const offset of [gasket, lid, load, ...screws]) assertAlongZ(offset, 1);
      for (const offset of screws) near(offset, screws[0]);
      for (const id of view.ids('Screw')) assert.deepEqual(view.span(id, 2), [0, view.span(2, 0)[0]]);
      assert.deepEqual([stillTogether(view), view.plan.stuck], [[], []]);
    });
  });

  it('spreads a stack along its shaft, in order and no farther than it needs', () => {
    forSeeds(stack, (view) => {
      const rises = view.offsets(1).slice(1);
      rises.forEach((offset, i) => assertAlongZ(vec3.subtract([], offset, rises[i - 1] ?? [0, 0, 0]), 1));
      const boxes = view.solids(1).map((solid) => solid.boundingBox());
      boxes.slice(1).forEach(({ min }, i) => {
        const gap = min[2] - boxes[i].max[2];
        assert.ok(gap > 1 && gap < 12, `a gap of ${gap}`);
      });
    });
  });

  it('takes the nuts of a flange one way and its bolts the other, each kind in line', () => {
    forSeeds(flanges, (view) => {
      const offsets = view.offsets(1);
      for (const [name, sign] of Object.entries({ Upper: 1, Bolt: 1, Washer: -1, Nut: -1 })) {
        const ids = view.ids(name);
        assertAlongZ(offsets[ids[0]], sign);
        for (const amount of view.corners)
          for (const id of ids) near(view.offsets(amount)[id], view.offsets(amount)[ids[0]]);
      }
      assert.deepEqual(stillTogether(view), []);
    });
  });

  for (const [fit, options] of Object.entries({
    'other facets than its hole': { sides: 11 },
    'a thread that overlaps its hole': { hole: 1.65 },
    'no hole': { hole: 0.01 },
  }))
    it(`draws out a screw with ${fit}`, () => {
      const check = (view) => {
        for (const offset of view.offsets(1).slice(1)) assertAlongZ(offset, 1);
        assert.deepEqual(stillTogether(view), []);
      };
      forSeeds((random) => boxWithLid(random, options), check, SEEDS / 2);
    });

  it('comes apart as well with triangles missing and turned over', () => {
    const spoil = ({ positions, indices }) => ({ positions, indices: indices.slice(9).reverse() });
    forSeeds(
      (random) => boxWithLid(random).map((part) => ({ ...part, spoil })),
      (view) => assert.deepEqual(stillTogether(view), []),
      SEEDS / 2,
    );
  });

  it('keeps a ring in its groove, and takes the two out together', () => {
    const make = () => [
      { name: 'Block', solid: block([-30, -30, -20], [30, 30, 0]).subtract(rod(8, -15, 1)) },
      { name: 'Plug', solid: rod(8, -15, 5).subtract(ring(6, 9, -10, -7)) },
      { name: 'Seal', solid: ring(6, 8, -10, -7) },
      { name: 'Cap', solid: rod(12, 5, 8) },
      ...copies('Foot', rod(4, -24, -20), [
        [20, 20, 0],
        [-20, 20, 0],
        [0, -20, 0],
      ]),
    ];
    forSeeds(make, (view) => {
      assertAlongZ(view.offsets(1)[1], 1);
      assert.deepEqual(stillTogether(view), ['Seal 2 and Plug 1']);
      assert.deepEqual([view.plan.stuck, view.plan.muchIsStuck], [[1, 2], false]);
    });
  });

  it('leaves the links of a chain as they are, and says so', () => {
    const link = ring(7, 10, -1.5, 1.5);
    const make = () =>
      [0, 1, 2].map((i) => ({ name: 'Link', solid: link.rotate(90 * i, 0, 0), at: [13 * i, 0, 0] }));
    forSeeds(make, ({ plan }) =>
      assert.deepEqual([plan.moves, plan.stuck, plan.muchIsStuck], [[], [0, 1, 2], true]),
    );
  });

  it('keeps a wire whole that is made of like bends', () => {
    const bend = CrossSection.circle(1, 8).translate(20, 0).revolve(32, 90);
    const make = () => [
      { name: 'Tray', solid: block([-30, -30, -5], [30, 30, -1]) },
      ...[0, 90, 180, 270].map((turn) => ({ name: 'Bend', solid: bend.rotate(0, 0, turn) })),
    ];
    forSeeds(make, (view) => {
      const [, ...bends] = view.offsets(1);
      assertAlongZ(bends[0], 1);
      for (const offset of bends) near(offset, bends[0]);
    });
  });

  it('lifts a piston out with its pin, which then leaves sideways', () => {
    const pin = rod(3, -9, 9).rotate(0, 90, 0).translate(0, 0, -10);
    const make = () => [
      { name: 'Cylinder', solid: rod(25, -40, 0).subtract(rod(10, -30, 1)) },
      { name: 'Piston', solid: rod(10, -20, -2).subtract(pin.scale([2, 1, 1])) },
      { name: 'Pin', solid: pin },
    ];
    forSeeds(make, (view) => {
      const [, piston, pin] = view.offsets(1);
      assertAlongZ(piston, 1);
      near([0, pin[1], pin[2]], piston);
      assert.deepEqual(stillTogether(view), []);
    });
  });

  it('takes a nut off its stud and then out from under a roof', () => {
    const frame = block([-30, -15, -5], [30, 15, 25]).subtract(block([-20, -20, 0], [40, 20, 20]));
    const make = () => [
      { name: 'Frame', solid: frame.add(rod(3, -1, 8)) },
      { name: 'Nut', solid: ring(3, 6, 0, 5) },
    ];
    forSeeds(make, (view) => {
      assert.deepEqual(stillTogether(view), []);
      assertAlongZ(view.offsets(view.corners[1])[1], 1);
      assert.equal(trailsAt(view.plan, 1)[0].points.length, 3);
    });
  });

  it('takes off a sub-assembly as a unit before it comes apart', () => {
    const parent = { name: 'Spindle', parent: null };
    const make = (random) => [
      { name: 'Table', solid: block([-60, -60, -16], [60, 60, -6]) },
      ...stack(random).map((part) => ({ ...part, parent })),
    ];
    forSeeds(make, (view) => {
      for (const id of view.ids('Ring')) assert.ok(view.span(id, 1)[0] >= view.span(1, 0)[1]);
      assert.deepEqual(stillTogether(view), []);
    });
  });

  it('parts a heap of blocks, with screws in them from every side', () => {
    const make = (random) => {
      const cells = [0, 1, 2, 3, 4, 5, 6, 7].filter((cell) => cell < 2 || random.next() < 0.7);
      return cells.flatMap((cell) => {
        const signs = [1, 2, 4].map((bit) => (cell & bit ? 1 : -1));
        const sizes = signs.map(() => random.between(16, 24));
        const middle = signs.map((sign, k) => (sign * sizes[k]) / 2);
        const k = random.integer(3);
        const turn = [
          [0, 90 * signs[0], 0],
          [-90 * signs[1], 0, 0],
          [90 - 90 * signs[2], 0, 0],
        ][k];
        const at = middle.with(k, signs[k] * sizes[k]);
        const solid = block(
          sizes.map((size) => -size / 2),
          sizes.map((size) => size / 2),
        ).translate(middle);
        return [
          { name: 'Block', solid: drilled(solid, rod(2, -9, 1).rotate(turn), [at]) },
          { name: 'Screw', solid: screw(2, 8).rotate(turn), at },
        ];
      });
    };
    forSeeds(make, (view) => assert.deepEqual(stillTogether(view), []));
  });

  it('goes the same way as when it is square to its file', () => {
    // A round assembly's box, and so its gaps, depend a little on where its facets are.
    for (const make of [boxWithLid, stack, flanges])
      forSeeds(
        make,
        (view, parts) =>
          explode(parts)
            .offsets(1)
            .forEach((offset, id) => near(view.offsets(1)[id], offset, vec3.length(offset) / 100)),
        SEEDS / 2,
      );
  });
});

describe('rules', () => {
  const parts = boxWithLid(seeded(1));
  const screws = [4, 5, 6, 7];
  const under = (rules) => explode(parts, { rules });

  it('hold a part in place, and with it what it holds', () => {
    const view = under({ overrides: [{ parts: [2], explode: 'none' }] });
    assertNonePassesThrough(view);
    for (const id of [0, 2, 3]) near(view.offsets(1)[id], [0, 0, 0]);
    for (const id of screws) assertAlongZ(view.offsets(1)[id], 1);
    assert.ok(view.plan.stuck.includes(3) && !view.plan.stuck.includes(2));
  });

  it('move parts as one', () => {
    const view = under({ overrides: [{ parts: [2, ...screws], explode: 'whole' }] });
    assertNonePassesThrough(view);
    for (const amount of view.corners)
      for (const id of screws) near(view.offsets(amount)[id], view.offsets(amount)[2]);
    assertAlongZ(view.offsets(1)[2], 1);
  });

  it('send a part a given way once that is free, in the coordinates of the file', () => {
    const pose = poseOf(seeded(2));
    const view = explode(parts, { pose, rules: { overrides: [{ parts: [2], explode: pose.slice(0, 3) }] } });
    assertNonePassesThrough(view);
    const [gasket, lid] = view.offsets(1).slice(1);
    assert.ok(lid[0] > 20);
    near([0, lid[1], lid[2]], [0, 0, 0]);
    assertAlongZ(gasket, 1);
  });

  it('send a part a given way even where that is never free', () => {
    const view = under({ overrides: [{ parts: [3], explode: [0, 0, -2] }] });
    assertNonePassesThrough(view, [3]);
    assertAlongZ(view.offsets(1)[3], -1);
    assert.deepEqual(stillTogether(view), []);
  });

  it('let the later of two win', () => {
    const overrides = [
      { parts: screws, explode: 'none' },
      { parts: [4], explode: [0, 0, 1] },
    ];
    const offsets = under({ overrides }).offsets(1);
    assertAlongZ(offsets[4], 1);
    near(offsets[5], [0, 0, 0]);
  });

  it('treat hidden parts as if they were not there', () => {
    const offsets = under({ hidden: [1, 2] }).offsets(1);
    const without = explode(parts.toSpliced(1, 2)).offsets(1);
    offsets.toSpliced(1, 2).forEach((offset, id) => near(offset, without[id]));
    assert.deepEqual(under({ hidden: [...parts.keys()] }).plan.moves, []);
  });
});

describe('a plan', () => {
  const parts = boxWithLid(seeded(3));
  const model = modelOf(parts);
  const shares = [];
  const plan = finished(planExplosion(model, {}, (share) => shares.push(share)));

  it('is plain data, and the same each time', () => {
    assert.deepEqual(structuredClone(plan), finished(planExplosion(structuredClone(model))));
  });

  it('is made with progress that rises to 1', () => {
    assert.deepEqual(
      shares,
      shares.toSorted((a, b) => a - b),
    );
    assert.ok(shares.length > 5 && shares[0] >= 0 && shares.at(-1) === 1);
  });

  it('starts from rest, and moves without a jump', () => {
    assert.ok(offsetsAt(plan, 0).every((value) => value === 0));
    assert.deepEqual(trailsAt(plan, 0), []);
    for (let step = 0; step < 1000; step++) {
      const [before, after] = [step, step + 1].map((at) => offsetsAt(plan, at / 1000));
      assert.ok(before.every((value, i) => Math.abs(after[i] - value) < 1));
    }
  });

  it("leads a screw's trail from its tip back into its hole", () => {
    const { min, max } = model.parts[4].bounds;
    const tip = [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2, min[2]];
    const { points } = trailsAt(plan, 1).find(({ part }) => part === 4);
    near(points[0], vec3.add([], tip, offsetsAt(plan, 1).subarray(12, 15)));
    near(points.at(-1), tip);
  });

  it('moves nothing of a single part', () => {
    assert.deepEqual(explode(parts.slice(0, 1)).plan.moves, []);
  });
});
