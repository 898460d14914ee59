/** Assertions that run both in a browser and in Node. */

/** Numbers must be near and lists of one length. An object may have more fields than are expected. */
export function matches(actual, expected, slack = 1e-3, path = 'value') {
  const fail = () => {
    throw new Error(`${path} is ${JSON.stringify(actual)}, not ${JSON.stringify(expected)}`);
  };
  if (typeof expected === 'number') {
    if (typeof actual !== 'number' || !(Math.abs(actual - expected) <= slack)) fail();
  } else if (expected === null || typeof expected !== 'object') {
    if (actual !== expected) fail();
  } else {
    if (!actual || typeof actual !== 'object') fail();
    if (Array.isArray(expected) && !(Array.isArray(actual) && actual.length === expected.length)) fail();
    for (const key of Object.keys(expected)) matches(actual[key], expected[key], slack, `${path}.${key}`);
  }
}

export function includesAll(existing, released, what) {
  const missing = released.filter((name) => !existing.includes(name));
  if (missing.length) throw new Error(`Missing from ${what}: ${JSON.stringify(missing)}`);
}

export const rectangle = (left, bottom, right, top) => ({
  points: [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ],
  closed: true,
});

/** Positive for a counter-clockwise loop. */
export const signedArea = (points) =>
  segmentsOf([{ points, closed: true }]).reduce((sum, [a, b]) => sum + (a[0] * b[1] - b[0] * a[1]) / 2, 0);

export const segmentsOf = (lines) =>
  lines.flatMap(({ points, closed }) =>
    (closed ? points : points.slice(0, -1)).map((point, i) => [point, points[(i + 1) % points.length]]),
  );

const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

export const lengthOf = (lines) => segmentsOf(lines).reduce((sum, [a, b]) => sum + distance(a, b), 0);

/** The same ink, wherever each line starts, whichever way it runs and however it is split. */
export function sameLines(actual, expected, what = 'the lines') {
  const isOn = ([a, b], point) =>
    distance(a, point) + distance(point, b) < distance(a, b) + 0.01 &&
    Math.abs(signedArea([a, b, point])) < 0.005 * distance(a, b);
  const wanted = segmentsOf(expected);
  const stray = segmentsOf(actual).find(
    (ends) => !wanted.some((line) => ends.every((end) => isOn(line, end))),
  );
  if (stray) throw new Error(`${JSON.stringify(stray)} does not belong in ${what}`);
  matches(lengthOf(actual), lengthOf(expected), 0.05, `the length of ${what}`);
}

/** The least and greatest x and y of the lines. */
export function boxOf(lines) {
  const along = (axis) => lines.flatMap(({ points }) => points.map((point) => point[axis]));
  return {
    min: [0, 1].map((axis) => Math.min(...along(axis))),
    max: [0, 1].map((axis) => Math.max(...along(axis))),
  };
}
