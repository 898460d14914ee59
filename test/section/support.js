import { expect } from '@open-wc/testing';
import { mat4 } from 'gl-matrix';
import { unionOf } from '../../src/math/polygons/boolean.ts';
import { prepareModel } from '../../src/model/prepare.ts';
import { measureSection } from '../../src/section/measure/measure.ts';
import { parsePlanes, resolvePlane } from '../../src/section/plane-text.ts';
import { removalOf } from '../../src/section/removal.ts';
import { Slicer } from '../../src/section/slice/slicer.ts';
import { sceneOf } from '../support/solids.js';

export const modelOf = (...items) => prepareModel(sceneOf(...items));

/** `planes` is the text of the `plane` attribute, or a list of planes. */
export function cuttingOf(model, planes, { mode, ...rest } = {}) {
  const specs = typeof planes === 'string' ? parsePlanes(planes) : planes;
  const styles = model.parts.map(() => ({}));
  return {
    ...removalOf(
      specs.map((spec) => resolvePlane(spec, model.bounds)),
      mode,
    ),
    styles,
    upAxis: 'y',
    ...rest,
  };
}

export function cutsOf(model, cutting) {
  const slicer = new Slicer(model, unionOf);
  return cutting.planes.map((_, index) => slicer.cut(cutting, index));
}

export const cutOf = (model, planes, rest) => cutsOf(model, cuttingOf(model, planes, rest))[0];

export const sectionOf = (model, planes, rest) => measureSection(model, cutOf(model, planes, rest));

export const expectNear = (value, wanted, share = 1e-5, message) =>
  expect(value, message).to.be.closeTo(wanted, Math.abs(wanted) * share);

export const expectPoint = (point, wanted, slack = 1e-6) =>
  wanted.forEach((value, i) => expect(point[i], `coordinate ${i}`).to.be.closeTo(value, slack));

export const shift = (x, y, z) => mat4.fromTranslation([], [x, y, z]);

export const turn = (degrees, axis = [0, 0, 1]) => mat4.fromRotation([], (degrees * Math.PI) / 180, axis);

/** Scales evenly, turns at random, and moves by `distance`. */
export function randomPlacement(random, scale = 1, distance = 0) {
  const matrix = shift(...random.direction().map((value) => value * distance));
  mat4.rotate(matrix, matrix, random.between(0, 7), random.direction());
  return mat4.scale(matrix, matrix, [scale, scale, scale]);
}

/** Keeps the triangles for whose three corners `test` holds. */
export function withTriangles({ positions, indices }, test) {
  const corners = (t) => indices.slice(3 * t, 3 * t + 3).map((i) => positions.slice(3 * i, 3 * i + 3));
  return { positions, indices: indices.filter((_, i) => test(corners(Math.floor(i / 3)))) };
}

export const withoutFace = (solid, axis, place) =>
  withTriangles(solid, (corners) => corners.some((corner) => corner[axis] !== place));

let loading;

/** manifold-3d, the independent reference. */
export function loadManifold() {
  return (loading ??= import('manifold-3d').then(async ({ default: create }) => {
    const library = await create();
    library.setup();
    return library;
  }));
}

export function solidOf(manifold) {
  const { vertProperties, triVerts } = manifold.getMesh();
  return { positions: [...vertProperties], indices: [...triVerts] };
}

/** Extrudes loops of `[x, y]` from z = -1 to 1. */
export async function prismOf(...loops) {
  const { Manifold } = await loadManifold();
  return solidOf(Manifold.extrude(loops, 2).translate([0, 0, -1]));
}
