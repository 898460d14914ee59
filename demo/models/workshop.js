/**
 * The few operations that the machines are made with, in millimetres. Each blank gets its normals before it is cut or
 * joined, so they stay true across the slivers that those operations leave.
 */
import Module from 'manifold-3d';

const wasm = await Module();
wasm.setup();
export const { CrossSection, Manifold } = wasm;

/** Facets in a full turn. Round faces that touch must use the same number, or they would overlap. */
export const FINE = 72;
export const MEDIUM = 48;
export const COARSE = 24;

const CREASE_DEGREES = 29;
const FILLET_STEP_RADIANS = Math.PI / 10;

export const shaded = (solid) => solid.calculateNormals(0, CREASE_DEGREES);

export const radians = (degrees) => (degrees * Math.PI) / 180;

export const polar = (radius, degrees, [x, y] = [0, 0]) => [
  x + radius * Math.cos(radians(degrees)),
  y + radius * Math.sin(radians(degrees)),
];

/** Points on a circle, both ends included. */
export const arc = (radius, from, to, steps, centre) =>
  Array.from({ length: steps + 1 }, (_, i) => polar(radius, from + ((to - from) * i) / steps, centre));

/** The third item of a profile's corner. */
export const chamfer = (size) => ({ chamfer: size });
export const fillet = (radius) => ({ fillet: radius });

function cornerPoints(before, [x, y, finish], after) {
  if (!finish) return [[x, y]];
  const [back, on] = [before, after].map((point) => Math.atan2(point[1] - y, point[0] - x));
  const toward = (angle, length) => [x + length * Math.cos(angle), y + length * Math.sin(angle)];
  if (finish.chamfer) return [toward(back, finish.chamfer), toward(on, finish.chamfer)];
  const opening = Math.atan2(Math.sin(on - back), Math.cos(on - back));
  const centre = toward(back + opening / 2, finish.fillet / Math.abs(Math.sin(opening / 2)));
  const side = Math.sign(opening);
  const sweep = opening - side * Math.PI;
  const from = (back * 180) / Math.PI - side * 90;
  const steps = Math.ceil(Math.abs(sweep) / FILLET_STEP_RADIANS - 1e-6);
  return arc(finish.fillet, from, from + (sweep * 180) / Math.PI, steps, centre);
}

/** A flat shape from corners `[x, y, finish?]`, in either direction. */
export const outline = (corners) =>
  new CrossSection(
    [
      corners.flatMap((corner, i) =>
        cornerPoints(corners.at(i - 1), corner, corners[(i + 1) % corners.length]),
      ),
    ],
    'NonZero',
  );

export const circle = (radius, centre = [0, 0], segments = MEDIUM) =>
  CrossSection.circle(radius, segments).translate(centre);

/** Turns a profile of `[radius, z, finish?]` about the z axis. */
export const turned = (profile, segments = MEDIUM) => shaded(outline(profile).revolve(segments));

/** A tube along z; `finish` goes on its outer edges. */
// prettier-ignore
export const ring = (inner, outer, from, to, segments, finish) =>
  turned([[inner, from], [outer, from, finish], [outer, to, finish], [inner, to]], segments);

export const rod = (radius, from, to, segments, finish) => ring(0, radius, from, to, segments, finish);

/** A flat shape extruded along z. */
export const plate = (shape, from, to) => shaded(shape.extrude(to - from).translate(0, 0, from));

export const block = (min, max) => shaded(Manifold.cube(max.map((end, i) => end - min[i])).translate(min));

/** Two half turns of a profile, joined by straight sides, with their centres at y = ±`reach`. */
export function oval(profile, reach, segments = FINE) {
  // Half a facet's turn keeps vertices off the line where the halves part.
  const round = outline(profile)
    .revolve(segments)
    .rotate(0, 0, 180 / segments);
  return shaded(round.warp((point) => (point[1] += Math.sign(point[1]) * reach)));
}

/** Rotations that take the z axis onto x and onto y. */
export const ONTO_X = [0, 90, 0];
export const ONTO_Y = [-90, 0, 0];

/** `turn` is degrees about x, y and z in that order; the solid is then moved to `at`. */
export const placed = (solid, { turn = [0, 0, 0], at = [0, 0, 0] }) => solid.rotate(turn).translate(at);

export const joined = (...solids) => Manifold.union(solids);
export const cutFrom = (blank, ...tools) => Manifold.difference([blank, ...tools]);
