/** Metric fasteners along z, with plain shanks. Each bears on the plane z = 0 from above. */
import { COARSE, chamfer, circle, cutFrom, fillet, joined, plate, ring, rod, turned } from './workshop.js';

/** Across flats, and heights of a nut and of a bolt's head, by thread size. */
const HEXAGONS = {
  8: { flats: 13, nut: 6.8, head: 5.3 },
  10: { flats: 16, nut: 8.4, head: 6.4 },
  12: { flats: 18, nut: 10.8, head: 7.5 },
};

const hexagon = (flats, from, to) => plate(circle(flats / Math.sqrt(3), [0, 0], 6), from, to);

function chamferedHexagon(flats, height) {
  const [face, rim, drop] = [0.47 * flats, 0.6 * flats, 0.085 * flats];
  // prettier-ignore
  const blank = turned([[0, 0], [face, 0], [rim, drop], [rim, height - drop], [face, height], [0, height]], COARSE);
  return blank.intersect(hexagon(flats, -1, height + 1));
}

// prettier-ignore
const shank = (size, length) =>
  turned([[0, -length], [size / 2, -length, chamfer(size / 10)], [size / 2, 1], [0, 1]], COARSE);

export const nut = (size) =>
  cutFrom(chamferedHexagon(HEXAGONS[size].flats, HEXAGONS[size].nut), rod(size / 2, -1, 2 * size, COARSE));

export const washer = (size, thickness) => ring(0.53 * size, size, 0, thickness, COARSE);

export const stud = (size, from, to) => rod(size / 2, from, to, COARSE, chamfer(size / 10));

export const hexBolt = (size, length) =>
  joined(chamferedHexagon(HEXAGONS[size].flats, HEXAGONS[size].head), shank(size, length));

export const capScrew = (size, length) =>
  cutFrom(
    joined(rod(0.8 * size, 0, size, COARSE, fillet(size / 10)), shank(size, length)),
    hexagon(0.75 * size, 0.45 * size, 2 * size),
  );

/** A blind hole down from z = 0, with a drill's point, that a shank of this size fits exactly. */
// prettier-ignore
export const tappedHole = (size, depth) =>
  turned([[0, -depth - size / 4], [size / 12, -depth - size / 4], [size / 2, -depth], [size / 2, 1], [0, 1]], COARSE);
