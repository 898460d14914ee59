export const [WIDTH, HEIGHT] = [1280, 720];

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Returns only when the GPU has finished the frame. */
export const readPixel = (gl) =>
  gl.readPixels(WIDTH / 2, HEIGHT / 2, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));

/** The median time of `action(percent)`, with a new place between 45% and 55% each time, after some to warm up. */
export async function medianTime(action, runs, warmUps = 2) {
  const times = [];
  for (let run = -warmUps; run < runs; run++) {
    const started = performance.now();
    await action(45.07 + (10 * (run + warmUps)) / (runs + warmUps));
    if (run >= 0) times.push(performance.now() - started);
    // Lets the page present the frame, so that this work does not fall into the next one.
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
  }
  return median(times);
}

export const AXES = { 1: ['z'], 3: ['z', 'x', 'y'] };
