/** Stand-ins for the network and a watch on workers, put back after each test. */
import { acquireModel } from '../../src/loading/model-cache.ts';

export const stlOf = ({ positions, indices }) => {
  const bytes = new Uint8Array(84 + (50 * indices.length) / 3);
  const view = new DataView(bytes.buffer);
  view.setUint32(80, indices.length / 3, true);
  indices.forEach((index, i) => {
    for (let k = 0; k < 3; k++) {
      view.setFloat32(96 + 50 * Math.floor(i / 3) + 12 * (i % 3) + 4 * k, positions[3 * index + k], true);
    }
  });
  return bytes;
};

export const answer = (body, { url, ...init } = {}) =>
  Object.defineProperty(new Response(body, init), 'url', { value: url ?? '' });

export const nextTask = () => new Promise((resolve) => setTimeout(resolve));

export function useHarness() {
  const { fetch, Worker } = window;
  const harness = {
    /** `hold.shares` lists the progress that it has reported. */
    acquire(source, options) {
      const shares = [];
      const onProgress = (share) => shares.push(share);
      const hold = acquireModel(source, { withCredentials: false, creaseAngle: 30, onProgress, ...options });
      harness.holds.push(hold);
      return { ...hold, shares };
    },
  };

  beforeEach(() => {
    // A route is a body, or a function that gives a Response.
    Object.assign(harness, { routes: {}, requests: [], workers: new Set(), mostWorkers: 0, holds: [] });
    window.fetch = async (url, init) => {
      harness.requests.push({ url, ...init });
      const route = harness.routes[url];
      return typeof route === 'function' ? route(init) : answer(route, { status: route ? 200 : 404 });
    };
    window.Worker = class extends Worker {
      constructor(...parameters) {
        super(...parameters);
        harness.mostWorkers = Math.max(harness.mostWorkers, harness.workers.add(this).size);
      }
      terminate() {
        harness.workers.delete(this);
        super.terminate();
      }
    };
  });

  afterEach(async () => {
    harness.holds.forEach((hold) => hold.release());
    await nextTask();
    Object.assign(window, { fetch, Worker });
  });
  return harness;
}

export function forbidWorkers() {
  window.Worker = function () {
    throw new DOMException('Refused', 'SecurityError');
  };
}
