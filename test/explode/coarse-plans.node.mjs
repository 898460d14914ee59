/** The plans that do not go part by part: a building's, and that of a model past the limit. */
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { planExplosion } from '../../src/explode/plan-explosion.ts';
import { coarsened, piecesOf } from '../../src/explode/pieces.ts';
import { MOST_PARTS, offsetsAt } from '../../src/explode/plan.ts';
import { finished } from '../../src/math/steps.ts';
import { prepareModel } from '../../src/model/prepare.ts';
import { box, sceneOf } from '../support/solids.js';

function modelOf(items, building) {
  const scene = sceneOf(...items);
  items.forEach(({ parent = null, aliases }, id) => Object.assign(scene.instances[id], { parent, aliases }));
  return prepareModel({ ...scene, building });
}

const offsetsOf = (model, rules, amount = 1) => {
  const all = offsetsAt(finished(planExplosion(model, rules)), amount);
  return model.parts.map(({ id }) => [...all.subarray(3 * id, 3 * id + 3)]);
};

describe('a building', () => {
  const storeys = ['Cellar', 'Ground', 'Upper'].map((name, i) => ({ name, cut: 3 * i + 1.2, parent: null }));
  const items = [
    ...storeys.flatMap((parent, i) => [
      { name: 'Slab', solid: box([0, 0, 3 * i - 0.2], [10, 8, 3 * i]), parent },
      { name: 'Wall', solid: box([0, 0, 3 * i], [10, 0.2, 3 * i + 2.8]), parent },
    ]),
    { name: 'Roof', solid: box([0, 0, 8.8], [10, 8, 9]), parent: storeys[2], aliases: ['IfcRoof'] },
    { name: 'Desk in no storey', solid: box([4, 4, 3], [5, 5, 4]) },
  ];
  const model = modelOf(items, { storeys, plan: 4.2, wallThickness: 0.2 });

  it('comes apart by storeys, straight up', () => {
    const offsets = offsetsOf(model);
    assert.ok(offsets.every(([x, y]) => x === 0 && y === 0));
    const [cellar, , ground, , upper] = offsets.map(([, , z]) => z);
    assert.deepEqual(
      offsets.map(([, , z]) => z),
      [0, 0, ground, ground, upper, upper, upper, ground],
    );
    for (const gap of [ground - cellar, upper - ground]) assert.ok(gap > 2 && gap < 8, `a gap of ${gap}`);
  });

  it('lifts the top storey first', () => {
    assert.deepEqual(
      offsetsOf(model, {}, 0.2).map(([, , z]) => z > 0),
      items.map(({ parent }) => parent === storeys[2]),
    );
  });

  it('loses its roof if it has one storey', () => {
    const bungalow = modelOf(items.slice(4, 7), { storeys: storeys.slice(2), plan: 7.2, wallThickness: 0.2 });
    assert.deepEqual(
      offsetsOf(bungalow).map(([, , z]) => z > 0),
      [false, false, true],
    );
  });

  it('leaves no room for a hidden storey, and follows rules', () => {
    const overrides = [
      { parts: [6], explode: 'none' },
      { parts: [5], explode: [0, -1, 0] },
    ];
    const offsets = offsetsOf(model, { hidden: [2, 3, 7], overrides });
    assert.equal(offsets[4][2], offsetsOf(model)[2][2]);
    assert.deepEqual(offsets[6], [0, 0, 0]);
    assert.ok(offsets[5][1] < 0 && offsets[5][2] === offsets[4][2]);
  });
});

describe('a model past the limit', () => {
  const cube = box([0, 0, 0], [1, 1, 1]);
  const at = (x, y, z, size = 1) => [size, 0, 0, 0, 0, size, 0, 0, 0, 0, size, 0, x, y, z, 1];

  it('comes apart by sub-assemblies, and says so', () => {
    const shelves = Array.from({ length: 8 }, (_, i) => ({ name: `Shelf ${i}`, parent: null }));
    const items = Array.from({ length: MOST_PARTS + 1 }, (_, i) => {
      const [shelf, place] = [i % 8, Math.floor(i / 8)];
      return {
        solid: cube,
        parent: shelves[shelf],
        matrix: at(2 * (place % 25), 2 * Math.floor(place / 25), 2 * shelf),
      };
    });
    const { bySubassembly, moveOf } = finished(planExplosion(modelOf(items)));
    assert.ok(bySubassembly);
    assert.equal(new Set(moveOf).size, 8);
    assert.ok(moveOf.every((move, id) => move === moveOf[id % 8]));
  });

  it('keeps small parts on the large ones where it has no sub-assemblies', () => {
    const items = [0, 10, 20].flatMap((x) =>
      [at(x, 0, 0, 5), at(x, 0, 5), at(x + 3, 0, 5)].map((matrix) => ({ solid: cube, matrix })),
    );
    const model = modelOf(items);
    const sets = coarsened(piecesOf(model, {}), model, 3).map(({ parts }) => parts.map(({ id }) => id));
    assert.deepEqual(sets, [
      [0, 1, 2],
      [3, 4, 5],
      [6, 7, 8],
    ]);
  });
});
