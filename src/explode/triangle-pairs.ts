/** Tests of two triangles, each given as nine numbers from a place in an array. They run millions of times, so they allocate nothing. */

/** Triangles in one plane do not cross. */
export function trianglesCross(a: Float64Array, i: number, b: Float64Array, j: number): boolean {
  const ux = b[j + 3] - b[j];
  const uy = b[j + 4] - b[j + 1];
  const uz = b[j + 5] - b[j + 2];
  const vx = b[j + 6] - b[j];
  const vy = b[j + 7] - b[j + 1];
  const vz = b[j + 8] - b[j + 2];
  const nx = uy * vz - uz * vy;
  const ny = uz * vx - ux * vz;
  const nz = ux * vy - uy * vx;
  const level = nx * b[j] + ny * b[j + 1] + nz * b[j + 2];
  for (let k = 0; k < 3; k++)
    heights[k] = nx * a[i + 3 * k] + ny * a[i + 3 * k + 1] + nz * a[i + 3 * k + 2] - level;
  if (heights[0] > 0 === heights[1] > 0 && heights[0] > 0 === heights[2] > 0) return false;

  // The ends of the first's cut by the second's plane, each as its weights of the second's corners.
  const squared = nx * nx + ny * ny + nz * nz;
  for (let k = 0, end = 0; k < 3; k++) {
    const next = (k + 1) % 3;
    if (heights[k] > 0 === heights[next] > 0) continue;
    const share = heights[k] / (heights[k] - heights[next]);
    const from = i + 3 * k;
    const to = i + 3 * next;
    const x = a[from] + share * (a[to] - a[from]) - b[j];
    const y = a[from + 1] + share * (a[to + 1] - a[from + 1]) - b[j + 1];
    const z = a[from + 2] + share * (a[to + 2] - a[from + 2]) - b[j + 2];
    polygon[end] = nx * (y * vz - z * vy) + ny * (z * vx - x * vz) + nz * (x * vy - y * vx);
    polygon[end + 1] = nx * (uy * z - uz * y) + ny * (uz * x - ux * z) + nz * (ux * y - uy * x);
    polygon[end + 2] = squared - polygon[end] - polygon[end + 1];
    end += 3;
  }
  let first = 0;
  let last = 1;
  for (let k = 0; k < 3; k++) {
    const from = polygon[k];
    const to = polygon[k + 3];
    if (from <= 0 && to <= 0) return false;
    if (from < 0) first = Math.max(first, from / (from - to));
    else if (to < 0) last = Math.min(last, from / (from - to));
  }
  return first < last;
}

/** Whether the first, moved along z by anything from `least` to `most`, meets the second. */
export function trianglesMeet(
  a: Float64Array,
  i: number,
  b: Float64Array,
  j: number,
  least: number,
  most: number,
): boolean {
  const ux = b[j + 3] - b[j];
  const uy = b[j + 4] - b[j + 1];
  const vx = b[j + 6] - b[j];
  const vy = b[j + 7] - b[j + 1];
  const area = ux * vy - uy * vx;
  if (!area) return false;
  // Each corner of the first as its weights of the second's corners, and its way to the second's plane.
  for (let k = 0; k < 3; k++) {
    const x = a[i + 3 * k] - b[j];
    const y = a[i + 3 * k + 1] - b[j + 1];
    const u = (polygon[4 * k] = (x * vy - y * vx) / area);
    const v = (polygon[4 * k + 1] = (ux * y - uy * x) / area);
    const w = (polygon[4 * k + 2] = 1 - u - v);
    polygon[4 * k + 3] = w * b[j + 2] + u * b[j + 5] + v * b[j + 8] - a[i + 3 * k + 2];
  }
  for (let k = 0; k < 3; k++) if (polygon[k] <= 0 && polygon[4 + k] <= 0 && polygon[8 + k] <= 0) return false;
  const count = clip(polygon, clip(clipped, clip(polygon, 3, 0, clipped), 1, polygon), 2, clipped);
  let reaches = false;
  let isAhead = false;
  for (let k = 0; k < count; k++) {
    reaches ||= clipped[4 * k + 3] <= most;
    isAhead ||= clipped[4 * k + 3] >= least;
  }
  return reaches && isAhead;
}

/** Keeps the part of a polygon, four numbers a corner, in which one of them is positive. Gives its count of corners. */
function clip(from: Float64Array, count: number, which: number, to: Float64Array): number {
  let at = 0;
  for (let here = 0, before = 4 * count - 4; here < 4 * count; before = here, here += 4) {
    const isIn = from[here + which] > 0;
    if (isIn !== from[before + which] > 0) {
      const share = from[before + which] / (from[before + which] - from[here + which]);
      for (let k = 0; k < 4; k++) to[at++] = from[before + k] + share * (from[here + k] - from[before + k]);
    }
    if (isIn) for (let k = 0; k < 4; k++) to[at++] = from[here + k];
  }
  return at / 4;
}

const heights = new Float64Array(3);
const polygon = new Float64Array(40);
const clipped = new Float64Array(40);
