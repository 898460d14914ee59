/**
 * Drops the points of a polyline (x, y, z, …) that a picture cannot show, in place, and gives the new count.
 * A run of points is replaced by its chord while it moves forward within `strip` of the line it set out on.
 * On an arc, the chord is then off by a quarter of `strip`.
 */
export function simplify(points: Float64Array, count: number, strip: number, zScale: number): number {
  const limit = strip * strip;
  let kept = 0;
  let dx = 0;
  let dy = 0;
  let dz = 0;
  let heading = 0;
  let reached = 0;
  for (let at = 3, end = 3 * count; at < end; at += 3) {
    const x = points[at] - points[kept];
    const y = points[at + 1] - points[kept + 1];
    const z = (points[at + 2] - points[kept + 2]) * zScale;
    const squared = x * x + y * y + z * z;
    if (heading === 0) {
      if (squared === 0) continue;
      dx = x;
      dy = y;
      dz = z;
      heading = reached = squared;
      continue;
    }
    const along = x * dx + y * dy + z * dz;
    if (squared <= limit || (along >= reached && squared * heading - along * along <= limit * heading)) {
      reached = along;
      continue;
    }
    // The last point that fitted starts the next run, which looks at this point again.
    at -= 3;
    kept += 3;
    points[kept] = points[at];
    points[kept + 1] = points[at + 1];
    points[kept + 2] = points[at + 2];
    heading = 0;
  }
  if (heading === 0) return kept / 3 + 1;
  for (let axis = 0; axis < 3; axis++) points[kept + 3 + axis] = points[3 * count - 3 + axis];
  return kept / 3 + 2;
}
