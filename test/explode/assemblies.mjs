/** Seeded assemblies, turned at random, and what `manifold-3d` says of their motion. They stand along z. */
import assert from 'node:assert/strict';
import { mat4, vec3 } from 'gl-matrix';
import { Manifold } from '../../demo/models/workshop.js';
import { planExplosion } from '../../src/explode/plan-explosion.ts';
import { offsetsAt } from '../../src/explode/plan.ts';
import { finished } from '../../src/math/steps.ts';
import { prepareModel } from '../../src/model/prepare.ts';
import { sceneOf } from '../support/solids.js';

export const block = (min, max) => Manifold.cube(max.map((side, k) => side - min[k])).translate(min);
export const rod = (radius, from, to, sides = 16) =>
  Manifold.cylinder(to - from, radius, radius, sides).translate(0, 0, from);
export const ring = (inner, outer, from, to) => rod(outer, from, to).subtract(rod(inner, from - 1, to + 1));
/** Its head bears on z = 0. */
export const screw = (radius, length, sides) =>
  rod(radius, -length, 0, sides).add(rod(1.7 * radius, 0, radius, 6));
export const drilled = (solid, hole, places) =>
  places.reduce((rest, at) => rest.subtract(hole.translate(at)), solid);
export const copies = (name, solid, places) => places.map((at) => ({ name, solid, at }));

export function boxWithLid(random, { hole = 2, sides } = {}) {
  const [x, y, z, lid] = [
    random.between(20, 50),
    random.between(20, 50),
    random.between(15, 60),
    random.between(2, 6),
  ];
  const corners = (level) => [-1, 1].flatMap((i) => [-1, 1].map((j) => [i * (x - 5), j * (y - 5), level]));
  const plate = (from, to) => drilled(block([-x, -y, from], [x, y, to]), rod(2.2, -1, 20), corners(0));
  const [inside, outside] = [
    block([10 - x, 10 - y, 4 - z], [x - 10, y - 10, 9]),
    block([-x, -y, -z], [x, y, 0]),
  ];
  return [
    { name: 'Box', solid: drilled(outside.subtract(inside), rod(hole, -10, 1), corners(0)) },
    { name: 'Gasket', solid: plate(0, 1).subtract(inside) },
    { name: 'Lid', solid: plate(1, 1 + lid) },
    { name: 'Load', solid: block([-4, -6, 4 - z], [5, 6, 12 - z]) },
    ...copies('Screw', screw(2, lid + 8, sides), corners(1 + lid)),
  ];
}

export function stack(random) {
  let top = 0;
  const rings = Array.from({ length: 3 + random.integer(4) }, (_, i) => ({
    name: `Ring ${'ABCDEFG'[i]}`,
    solid: ring(5, random.between(7, 18), top, (top += random.between(1, 9))),
  }));
  return [{ name: 'Shaft', solid: rod(5, 0, top + 4).add(rod(22, -6, 0)) }, ...rings];
}

export function flanges(random) {
  const [count, radius] = [3 + random.integer(4), random.between(28, 40)];
  const circle = (z) =>
    Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count).map((turn) => [
      radius * Math.cos(turn),
      radius * Math.sin(turn),
      z,
    ]);
  const flange = (from, pipe) =>
    drilled(ring(12, radius + 9, from, from + 8).add(pipe), rod(3.3, -20, 20), circle(0));
  return [
    { name: 'Lower', solid: flange(-8, ring(12, 16, -50, -1)) },
    { name: 'Upper', solid: flange(0, ring(12, 16, 1, random.between(15, 35))) },
    ...copies('Bolt', screw(3, 26), circle(8)),
    ...copies('Washer', ring(3.2, 6, -1, 0), circle(-8)),
    ...copies('Nut', rod(5.5, -5, 0, 6).subtract(rod(3, -6, 1)), circle(-9)),
  ];
}

/** A turn, a scale and a move. */
export function poseOf(random) {
  const scale = 10 ** random.between(-3, 1);
  const pose = mat4.fromTranslation(
    [],
    random.direction().map((value) => 300 * scale * value),
  );
  mat4.rotate(pose, pose, random.between(0, 6), random.direction());
  return mat4.scale(pose, pose, [scale, scale, scale]);
}

/** Each of `parts` is `{ name, solid, at?, parent?, mesh? }`. With `baked`, the pose is in the vertices. */
export function modelOf(parts, pose = mat4.identity([]), baked = false) {
  const meshes = new Map();
  const items = parts.map(({ name, solid, at = [0, 0, 0], spoil = (mesh) => mesh }) => {
    const matrix = mat4.translate([], pose, at);
    const meshOf = (placed) =>
      spoil({ positions: placed.getMesh().vertProperties, indices: placed.getMesh().triVerts });
    if (baked) return { name, solid: meshOf(solid.transform(matrix)) };
    if (!meshes.has(solid)) meshes.set(solid, meshOf(solid));
    return { name, solid: meshes.get(solid), matrix };
  });
  const scene = sceneOf(...items);
  parts.forEach(({ parent = null }, id) => (scene.instances[id].parent = parent));
  const model = prepareModel(scene);
  assert.equal(model.parts.length, parts.length);
  return model;
}

/** Plans the posed assembly, and gives its offsets back in the assembly's own coordinates. */
export function explode(parts, { pose = mat4.identity([]), baked, rules } = {}) {
  const plan = finished(planExplosion(modelOf(parts, pose, baked), rules));
  const back = mat4.invert([], pose).fill(0, 12, 15);
  const offsets = (amount) => {
    const all = offsetsAt(plan, amount);
    return parts.map((_, id) => vec3.transformMat4([], all.subarray(3 * id, 3 * id + 3), back));
  };
  const solids = (amount) =>
    offsets(amount).map((offset, id) =>
      parts[id].solid.translate(vec3.add([], offset, parts[id].at ?? [0, 0, 0])),
    );
  const corners = [...new Set([0, ...plan.moves.map(({ to }) => to)])].sort((a, b) => a - b);
  return {
    plan,
    offsets,
    solids,
    corners,
    ids: (name) => parts.flatMap((part, id) => (part.name.startsWith(name) ? id : [])),
    /** The amounts between which one part moves against another. */
    span(a, b) {
      const between = corners.map((amount) => vec3.subtract([], offsets(amount)[a], offsets(amount)[b]));
      const moving = corners.flatMap((_, i) =>
        i && vec3.distance(between[i], between[i - 1]) > 1e-6 ? i : [],
      );
      return [corners[moving[0] - 1], corners[moving.at(-1)]];
    },
    pairs: parts.flatMap((_, a) => parts.slice(0, a).map((_, b) => [a, b])),
    nameOf: (pair) => pair.map((id) => `${parts[id].name} ${id}`).join(' and '),
  };
}

function boxesMeet(a, b, margin) {
  const [ours, theirs] = [a.boundingBox(), b.boundingBox()];
  return [0, 1, 2].every((k) => ours.min[k] < theirs.max[k] + margin && theirs.min[k] < ours.max[k] + margin);
}

/** More than rounding gives where faces slide on each other. The smallest parts have about 80. */
const SHARED_VOLUME = 0.3;

const overlap = (a, b) => boxesMeet(a, b, -1e-3) && a.intersect(b).volume() > SHARED_VOLUME;

/** Each pair is looked at every 2 units of its own motion, which is less than any two parts are thick together. */
export function assertNonePassesThrough({ offsets, solids, corners, pairs, nameOf }, skipped = []) {
  const [rest, stops] = [solids(0), corners.map(offsets)];
  for (const [a, b] of pairs) {
    if (skipped.includes(a) || skipped.includes(b) || overlap(rest[a], rest[b])) continue;
    const way = stops.map((stop) => vec3.subtract([], stop[a], stop[b]));
    for (let i = 1; i < way.length; i++) {
      const steps = Math.ceil(vec3.distance(way[i - 1], way[i]) / 2 - 1e-6);
      for (let step = 1; step <= steps; step++) {
        // Faces that are a last bit from sliding on each other can make manifold-3d give a false volume.
        const moved = rest[a].translate(
          vec3.lerp([], way[i - 1], way[i], step / steps).map((value) => +value.toFixed(6)),
        );
        if (overlap(moved, rest[b]))
          assert.fail(`${nameOf([a, b])} share ${moved.intersect(rest[b]).volume()} before ${corners[i]}`);
        moved.delete();
      }
    }
  }
}

/** Names the pairs that are within one unit of each other at the end. */
export function stillTogether({ solids, pairs, nameOf }) {
  const end = solids(1);
  return pairs.filter(([a, b]) => boxesMeet(end[a], end[b], 1) && end[a].minGap(end[b], 1) < 1).map(nameOf);
}
