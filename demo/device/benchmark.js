/** Times the element as a page would drive it: by its properties, once in each animation frame. */
import { MODELS } from '../catalog.js';
import { glbOf } from '../models/glb.js';
import { torusKnot } from '../models/torus-knot.js';

/** 10,000 rings of 100 shapes, and 600 triangles each. */
function repeatedAssembly() {
  const shapes = Array.from({ length: 100 }, (_, i) =>
    torusKnot({ p: 1, q: 1 + (i % 2), tube: 0.3 + i / 1000, segments: 25, sides: 12 }),
  );
  const placed = (_, i) => {
    const place = [4 * (i % 25), 4 * (Math.floor(i / 25) % 20), 3 * Math.floor(i / 500) + (i % 7) / 4];
    return { solid: shapes[i % 100], matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, ...place, 1] };
  };
  return glbOf(...Array.from({ length: 10_000 }, placed));
}

export async function blobAt(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address} answered ${response.status}`);
  return response.blob();
}

export const BENCHMARKS = [
  { title: 'Small model', file: () => glbOf(torusKnot()) },
  { title: 'Assembly', file: () => blobAt(MODELS.valve.src) },
  { title: 'Repeated assembly', file: repeatedAssembly },
];

/** Each takes the share of its way, from 0 to 1. */
const MOTIONS = {
  orbit: (share) => ({ cameraOrbit: `${35 + 50 * Math.sin(2 * Math.PI * share)}deg 65deg auto` }),
  drag: (share) => ({ plane: `z ${50 + 25 * Math.sin(2 * Math.PI * share)}%` }),
};

const canvasOf = (viewer) => viewer.shadowRoot.querySelector('[part~=canvas]');

/** Reading a pixel waits until the GPU has done all that it was sent. */
function waitForGpu(viewer) {
  const gl = canvasOf(viewer).getContext('webgl2');
  gl?.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
}

async function timeToRest(viewer, started = performance.now()) {
  await viewer.settled();
  waitForGpu(viewer);
  return performance.now() - started;
}

async function timeMotion(viewer, motion, { seen, motionMs, signal }) {
  const fullWidth = canvasOf(viewer).width;
  const started = performance.now();
  const gaps = [];
  let [frames, drawnAt, resolution, wasHidden] = [seen.frames, started, 1, document.hidden];
  const watching = new AbortController();
  document.addEventListener('visibilitychange', () => (wasHidden = true), { signal: watching.signal });
  for (let now = started; now - started < motionMs && !signal.aborted;) {
    Object.assign(viewer, motion((now - started) / motionMs));
    await new Promise(requestAnimationFrame);
    now = performance.now();
    if (seen.frames === frames) continue;
    gaps.push(now - drawnAt);
    [frames, drawnAt] = [seen.frames, now];
    resolution = Math.min(resolution, canvasOf(viewer).width / fullWidth);
  }
  watching.abort();
  signal.throwIfAborted();
  waitForGpu(viewer);
  const ms = performance.now() - started;
  return { gaps: gaps.sort((a, b) => a - b), ms, resolution, wasHidden, restMs: await timeToRest(viewer) };
}

/** `viewer` is new, and in the page. */
export async function runBenchmark(viewer, { file }, options) {
  const source = await file();
  Object.assign(viewer, MOTIONS.orbit(0), MOTIONS.drag(0));
  const started = performance.now();
  await viewer.load(source);
  const firstMs = await timeToRest(viewer, started);
  const { width, height } = canvasOf(viewer);
  const { triangles, parts } = viewer.model;
  const motions = {};
  for (const [name, motion] of Object.entries(MOTIONS))
    motions[name] = await timeMotion(viewer, motion, options);
  return { triangles, parts: parts.length, width, height, firstMs, motions };
}
