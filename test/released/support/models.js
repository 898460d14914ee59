/** Models of boxes, whose sections can be worked out on paper. They are OBJ text: unitless, with y up. */

/** Corner `i` has the box's high x, y or z where bit 0, 1 or 2 is set. Faces wind outward. */
const FACES = [
  [0, 4, 6, 2],
  [1, 3, 7, 5],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 2, 3, 1],
  [4, 5, 7, 6],
];

function box(min, max, faces = FACES) {
  const corner = (i) => [0, 1, 2].map((axis) => ((i >> axis) & 1 ? max : min)[axis]);
  const vertices = Array.from({ length: 8 }, (_, i) => `v ${corner(i).join(' ')}\n`);
  return [...vertices, ...faces.map((face) => `f ${face.map((i) => i - 8).join(' ')}\n`)].join('');
}

const cavity = (min, max) =>
  box(
    min,
    max,
    FACES.map((face) => face.toReversed()),
  );

/**
 * From 0, 0, -10 to 160, 60, 30, so its middle is 80, 30, 10. Seen from +z, cut at z = 10:
 *
 *     60 +-----------------------+
 *        |   +---+   Plate       |
 *        |   |   |   . . . . .   |   +---+
 *        |   +---+   .  Key  .   |   |   | Post
 *      0 +-----------------------+   +---+
 *        0   20  40  60     100 120 140 160
 *
 * Only the plate is cut, through its cavity. The post and the key lie behind it.
 */
export const PLATE = [
  'o Plate\n',
  box([0, 0, 0], [120, 60, 30]),
  cavity([20, 30, 5], [40, 50, 15]),
  'o Post\n',
  box([140, 0, -10], [160, 30, -5]),
  'o Key\n',
  box([60, 10, -10], [100, 30, -5]),
].join('');

export const PLATE_DIAGONAL = Math.hypot(160, 60, 40);

export const PLATE_INFO = {
  triangles: 48,
  bounds: { min: [0, 0, -10], max: [160, 60, 30] },
  units: null,
  parts: [
    { id: 0, name: 'Plate' },
    { id: 1, name: 'Post' },
    { id: 2, name: 'Key' },
  ],
};

/** 40 by 20 by 10 about 30, 30, 35, so that no axis, side or share of it can pass for another. */
export const BRICK = `o Brick\n${box([10, 20, 30], [50, 40, 40])}`;

/** Two cubes of 40 that overlap by 10 along x. */
export const PAIR = `o Left\n${box([0, 0, 0], [40, 40, 40])}o Right\n${box([30, 0, 0], [70, 40, 40])}`;

/** A cube of 40 without its -x face. */
export const OPEN_CUBE = `o Cube\n${box([0, 0, 0], [40, 40, 40], FACES.slice(1))}`;

/** A file that fails with each of these error codes. */
export const BAD_FILES = {
  format: '<!doctype html><title>Sign in</title>',
  unsupported: JSON.stringify({ asset: { version: '1.0' } }),
  // Nodes may be nested 1,000 deep.
  limit: JSON.stringify({
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: Array.from({ length: 1100 }, (_, i) => (i < 1099 ? { children: [i + 1] } : {})),
  }),
};

export const bytesOf = (text) => new TextEncoder().encode(text);

const SIDES = 64;

/** A tube along z from 0 to 30, with diameters of 20 and 60. Its outlines are polygons of 64 sides. */
export const TUBE = [
  'o Tube\n',
  ...Array.from({ length: SIDES }, (_, side) => {
    const [cos, sin] = [Math.cos, Math.sin].map((ratio) => ratio((2 * Math.PI * side) / SIDES));
    const profile = [[10, 0], [30, 0], [30, 30], [10, 30]]; // prettier-ignore
    return profile.map(([radius, z]) => `v ${radius * cos} ${radius * sin} ${z}\n`).join('');
  }),
  ...Array.from({ length: 4 * SIDES }, (_, i) => {
    const at = (side, corner) => 1 + 4 * (((i >> 2) + side) % SIDES) + ((i + corner) % 4);
    return `f ${at(0, 0)} ${at(1, 0)} ${at(1, 1)} ${at(0, 1)}\n`;
  }),
].join('');

/** A pin 100 long on the z axis and 10 square, beside a block. */
export const PINNED = `o Pin\n${box([-5, -5, 0], [5, 5, 100])}o Block\n${box([10, -20, 30], [50, 20, 70])}`;
