/** Frames made by hand, for a renderer without an element. */
import { frameModel, parseOrbit, parseTarget } from '../../src/camera/orbit.ts';
import { unionOf } from '../../src/math/polygons/boolean.ts';
import { paintMovedCaps } from '../../src/render/exploded/moved-caps.ts';
import { trails } from '../../src/render/exploded/trails.ts';
import { CONTEXT_OPTIONS, Renderer } from '../../src/render/renderer.ts';
import { DEFAULT_HATCH } from '../../src/section/hatch/hatch.ts';
import { removalOf } from '../../src/section/removal.ts';
import { Slicer } from '../../src/section/slice/slicer.ts';
import { mockGpu } from './mock-gpu.js';
import { pixelsOf } from './viewer.js';

export const [WIDTH, HEIGHT] = [320, 240];
const THEME = { outlineWidth: 2, edgeWidth: 1, dashSize: 6, dashGap: 3, backdrop: [1, 1, 1, 1] };

/** Gives a function from a few settings to a frame of the model. What it does not know goes into the frame. */
export function framesOf(model) {
  const source = { model, images: new Map() };
  const slicer = new Slicer(model, unionOf);
  const plain = model.parts.map(() => ({}));
  return ({
    planes = [],
    clipMode,
    styles = plain,
    orbit = '35 65 auto',
    target = 'auto',
    optics,
    ...rest
  } = {}) => {
    const cutting = { ...removalOf(planes, clipMode), styles, upAxis: 'y' };
    const lens = { upAxis: 'y', fieldOfView: 30, orthographic: false, aspect: WIDTH / HEIGHT, ...optics };
    return {
      ...{ source, focus: model.focus, cutting, width: WIDTH, height: HEIGHT, pixelRatio: 1, resolution: 1 },
      ...{ tolerance: 1e-5, theme: THEME, overlaps: [], edges: 'feature', hatch: DEFAULT_HATCH },
      view: frameModel(model, parseOrbit(orbit), parseTarget(target), lens),
      cuts: planes.map((_, index) => slicer.cut(cutting, index)),
      displayMode: 'shaded-edges',
      exploded: { caps: paintMovedCaps, trails },
      ...rest,
    };
  };
}

/** A renderer whose GPU is watched. The options are those of `mockGpu`. */
export function painter({ culling = true, copies = true, ...options } = {}) {
  const canvas = Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT });
  const gl = canvas.getContext('webgl2', CONTEXT_OPTIONS);
  const gpu = mockGpu(gl, { draws: true, ...options });
  const renderer = new Renderer(gl, { culling, copies });
  const verticesOf = (frame) => {
    gpu.vertices = 0;
    renderer.draw(frame);
    return gpu.vertices;
  };
  return {
    ...{ gl, gpu, renderer, verticesOf },
    pixels: () => pixelsOf(canvas),
    paint: (frame) => (verticesOf(frame), pixelsOf(canvas)),
  };
}

/** Sets what the painter's renderer takes its GPU to be. */
export const withLimit = ({ renderer }, limits) =>
  Object.defineProperties(
    renderer.gpu.queue,
    Object.fromEntries(Object.entries(limits).map(([name, value]) => [name, { value, writable: true }])),
  );
