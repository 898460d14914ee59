/**
 * A frame of one triangle, to draw while the model loads. A driver may compile a program only at its first draw with each
 * state, so this takes that wait off the first real frame.
 */
import type { Bounds } from '../math/box.js';
import { identity, type Vec4 } from '../math/vector.js';
import type { Model, Shape } from '../model/model.js';
import { DEFAULT_HATCH } from '../section/hatch/hatch.js';
import { frameOf } from '../section/plane.js';
import type { Frame } from './frame.js';
import { removalOf } from '../section/removal.js';

export type WarmUp = Pick<Frame, 'width' | 'height' | 'pixelRatio' | 'displayMode' | 'theme'>;

export function warmUpFrame(given: WarmUp): Frame {
  const bounds: Bounds = { min: [0, 0, 0], max: [1, 1, 0] };
  const corners = Uint32Array.of(0, 1, 2);
  const shape = {
    positions: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0),
    normals: new Int16Array(9),
    color: [1, 1, 1, 1],
    indices: corners,
    twins: new Int32Array(3).fill(-1),
    bends: new Uint8Array(3),
    closed: true,
    tree: {
      boxes: Float32Array.of(0, 0, 0, 1, 1, 0),
      normalBoxes: Int8Array.of(0, 0, 1, 0, 0, 1),
      ranges: Uint32Array.of(0, 1),
      rights: Uint32Array.of(0),
    },
    surfaces: [{ node: 0, material: null }],
    features: { starts: Uint32Array.of(0, 3), vertices: corners, halfEdges: corners },
  } as Shape;
  const part = { id: 0, shape: 0, matrix: identity(), bounds, hatchSlot: 0 };
  const plane: Vec4 = [0, 0, -1, 1];
  const cut = {
    part: 0,
    loops: [Float64Array.of(0, 0, 9, 0, 0, 9)],
    lines: [],
    area: 1,
    perimeter: 1,
    repaired: false,
  };
  return {
    ...given,
    source: { model: { shapes: [shape], parts: [part], bounds, focus: bounds } as Model, images: new Map() },
    view: {
      target: [0, 0, 0],
      right: [1, 0, 0],
      up: [0, 1, 0],
      back: [0, 0, 1],
      distance: 99,
      halfHeight: 99,
      aspect: 1,
      orthographic: true,
    },
    focus: bounds,
    resolution: 1,
    draft: true,
    cutting: { ...removalOf([plane]), styles: [{}], upAxis: 'y' },
    tolerance: 0,
    cuts: [{ frame: frameOf(plane, bounds, 'y'), parts: [{ ...cut, box: [0, 0, 9, 9] }] }],
    overlaps: [],
    edges: 'feature',
    hatch: DEFAULT_HATCH,
  };
}
