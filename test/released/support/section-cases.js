/**
 * What planes and the fields of a `Section` mean. A case has a model, options as `section-viewer/core` takes them,
 * and a check of the sections. The element, Node and the command all run these.
 */
import { matches, rectangle, sameLines, signedArea } from './compare.js';
import { BRICK, OPEN_CUBE, PAIR, PINNED, PLATE, TUBE } from './models.js';

const giving = (name, model, options, expected) => ({
  name,
  model,
  options,
  check: ({ sections }) => matches(sections, expected),
});

/** `a·x + b·y + c·z + d ≥ 0` is kept, and `u` and `v` are right and up from the removed side. */
export const PLANE_CASES = [
  ['x 15', { plane: [-1, 0, 0, 15], origin: [15, 30, 35], u: [0, 0, -1], v: [0, 1, 0], area: 200 }],
  ['-x 15', { plane: [1, 0, 0, -15], u: [0, 0, 1], v: [0, 1, 0], area: 200 }],
  ['y 25', { plane: [0, -1, 0, 25], u: [1, 0, 0], v: [0, 0, -1], area: 400 }],
  ['-y 25', { plane: [0, 1, 0, -25], u: [1, 0, 0], v: [0, 0, 1], area: 400 }],
  ['z 32', { plane: [0, 0, -1, 32], u: [1, 0, 0], v: [0, 1, 0], area: 800 }],
  ['-z 32', { plane: [0, 0, 1, -32], u: [-1, 0, 0], v: [0, 1, 0], area: 800 }],
  ['x 25%', { plane: [-1, 0, 0, 20] }],
  ['-x 25%', { plane: [1, 0, 0, -20] }],
  ['z', { plane: [0, 0, -1, 35] }],
  [' -Z ', { plane: [0, 0, 1, -35] }],
  ['0 0 2 -64', { plane: [0, 0, 1, -32] }],
  // It crosses the brick's height of 20 at a slope of 3 in 4, for a length of 25.
  ['4, 3, 0, -210', { plane: [0.8, 0.6, 0, -42], area: 250, centroid: [30, 30, 35] }],
  ['z 100%', { area: 800 }],
  ['z 0%', { area: 0, centroid: null, parts: [] }],
  ['auto', { plane: [0, 0, -1, 35] }],
].map(([plane, section]) => giving(`plane "${plane}"`, BRICK, { plane }, [section]));

/** The plate is 120 by 60 about 60, 30, less a square of 20 about 30, 40. Its moments follow by parallel axes. */
function checkPlate({ sections }) {
  const [solid, hole] = [7200, 400];
  const area = solid - hole;
  const [x, y] = [(solid * 60 - hole * 30) / area, (solid * 30 - hole * 40) / area];
  const uu = (120 * 60 ** 3 - 20 ** 4) / 12 + solid * (30 - y) ** 2 - hole * (40 - y) ** 2;
  const vv = (60 * 120 ** 3 - 20 ** 4) / 12 + solid * (60 - x) ** 2 - hole * (30 - x) ** 2;
  const uv = solid * (60 - x) * (30 - y) - hole * (30 - x) * (40 - y);
  const [mean, radius] = [(uu + vv) / 2, Math.hypot((uu - vv) / 2, uv)];
  const angle = (Math.atan2(-2 * uv, uu - vv) * 90) / Math.PI;
  matches(sections, [
    {
      plane: [0, 0, -1, 10],
      origin: [80, 30, 10],
      u: [1, 0, 0],
      v: [0, 1, 0],
      area,
      perimeter: 360 + 80,
      centroid: [x, y, 10],
      inertia: { uu, vv, uv, major: mean + radius, minor: mean - radius, angle },
      parts: [{ id: 0, name: 'Plate', area, repaired: false }],
      interferences: [],
    },
  ]);
  const { loops } = sections[0].parts[0];
  for (const point of loops.flat()) matches(point[2], 10);
  matches(
    loops.map(signedArea).sort((a, b) => a - b),
    [-hole, solid],
  );
  sameLines(
    loops.map((points) => ({ points, closed: true })),
    [rectangle(0, 0, 120, 60), rectangle(20, 30, 40, 50)],
  );
}

export const SECTION_CASES = [
  { name: 'the fields of a section', model: PLATE, options: { plane: 'z 10' }, check: checkPlate },
  giving('no plane gives no section', BRICK, { plane: 'none' }, []),
  giving('union removes what any plane removes', BRICK, { plane: 'x 20; y 25' }, [
    { area: 5 * 10, centroid: [20, 22.5, 35] },
    { area: 10 * 10, centroid: [15, 25, 35] },
  ]),
  giving(
    'intersection removes what all planes remove',
    BRICK,
    { plane: 'x 20; y 25', clipMode: 'intersection' },
    [
      { area: 15 * 10, centroid: [20, 32.5, 35] },
      { area: 30 * 10, centroid: [35, 25, 35] },
    ],
  ),
  giving('the up axis turns u and v, and not the coordinates', BRICK, { plane: 'x 15', upAxis: 'z' }, [
    { origin: [15, 30, 35], u: [0, 1, 0], v: [0, 0, 1] },
  ]),
  giving('an overlap counts once, and is listed', PAIR, { plane: 'z' }, [
    {
      area: 2800,
      perimeter: 220,
      parts: [{ area: 1600 }, { area: 1600 }],
      interferences: [{ parts: [0, 1], area: 400 }],
    },
  ]),
  giving('a missing face is bridged, and marked', OPEN_CUBE, { plane: 'z' }, [
    { parts: [{ area: 1600, repaired: true }] },
  ]),
  giving('an uncut part has no section', PAIR, { plane: 'z', parts: [{ match: 'l*T', uncut: true }] }, [
    { parts: [{ id: 1, name: 'Right' }] },
  ]),
  ...['z: 0 25, 30 25, 30 35, 60 35', 'z: 0% 25%, 50% 25%, 50% 75%, 100% 75%'].map((cutPath) =>
    giving(
      `the path "${cutPath}" replaces the plane, and removes what is on its right`,
      BRICK,
      { plane: 'x 15', cutPath },
      [
        { plane: [0, 1, 0, -25], area: 200, centroid: [20, 25, 35] },
        { plane: [-1, 0, 0, 30], area: 100, centroid: [30, 30, 35] },
        { plane: [0, 1, 0, -35], area: 200, centroid: [40, 35, 35] },
      ],
    ),
  ),
  giving(
    'a fastener is whole where the cut runs along it',
    PINNED,
    { plane: 'y 0', parts: [{ match: 'Pin', fastener: true }] },
    [{ area: 1600 }],
  ),
  giving(
    'and sectioned where it runs across',
    PINNED,
    { plane: 'z 50', parts: [{ match: 'Pin', fastener: true }] },
    [{ area: 1700 }],
  ),
  {
    name: 'circles are listed at their true size',
    model: TUBE,
    options: { plane: 'z 10' },
    check: ({ sections }) =>
      matches(
        sections[0].circles.toSorted((a, b) => a.diameter - b.diameter),
        [
          { center: [0, 0, 10], diameter: 20, part: 0, hole: true },
          { center: [0, 0, 10], diameter: 60, part: 0, hole: false },
        ],
      ),
  },
];
