/** A two-piece flanged ball valve with a 50 mm bore, open. The flow runs along x and the stem along y. */
import { MATERIALS, copies } from './assembly.js';
import { hexBolt, nut, stud, tappedHole, washer } from './fasteners.js';
import {
  COARSE,
  FINE,
  ONTO_X,
  ONTO_Y,
  arc,
  block,
  chamfer,
  circle,
  cutFrom,
  fillet,
  joined,
  outline,
  oval,
  placed,
  plate,
  polar,
  ring,
  rod,
  turned,
} from './workshop.js';

const BORE = 25;
const BALL = 40;
const SHELL = 56;
const STEM = 9;
const PACKING = 15;
/** Places along the flow. */
const [SEAT_BACK, JOINT, COVER_BACK, PIPE_FACE] = [37, 44, 58, 108];
/** Heights along the stem. */
const [BOX_FLOOR, GLAND_NOSE, PAD_TOP, GLAND_TOP, LEVER_SEAT] = [63, 83, 92, 106, 118];

const alongFlow = (profile) => turned(profile, FINE).rotate(ONTO_X);
const upright = (solid) => solid.rotate(ONTO_Y);
const mirrored = (profile) => profile.map(([radius, x, finish]) => [radius, -x, finish]).reverse();

const boltCircle = (radius, count, firstDegrees, x) =>
  Array.from({ length: count }, (_, i) => ({
    turn: ONTO_X,
    at: [x, ...polar(radius, firstDegrees + (360 * i) / count)],
  }));
const studPlaces = (x) => boltCircle(62, 6, 0, x);
const glandBoltPlaces = (y) => [-31, 31].map((x) => ({ turn: ONTO_Y, at: [x, y, 0] }));
const drilled = (hole, places) => places.map((place) => placed(hole, place));
const pipeBoltHoles = (x) => drilled(rod(9, -24, 24), boltCircle(63.5, 8, 22.5, x));

/** From the pipe's outside, round the raised-face flange, into the bore, and on to the mouth of the seat's pocket. */
// prettier-ignore
const PIPE_END = [
  [34, 77, fillet(8)], [42, 87, fillet(5)], [82.5, 87, fillet(3)], [82.5, 106, chamfer(1.5)], [48, 106],
  [46, PIPE_FACE], [BORE, PIPE_FACE, chamfer(1)], [BORE, SEAT_BACK], [35, SEAT_BACK], [35, 27],
];

function body() {
  // prettier-ignore
  const shell = alongFlow([
    [34, -48, fillet(9)], ...arc(SHELL, -45, 20, 13), [50.5, 26, fillet(2)], [74, 26, fillet(3)],
    [74, JOINT, chamfer(1)], [51, JOINT], [51, JOINT - 3], [44, JOINT - 3], [44, -17, fillet(14)],
    ...mirrored(PIPE_END),
  ]);
  // The shell is a sphere here, so the fillet at the neck's foot is a turned shape too.
  // prettier-ignore
  const neck = turned([[0, 46], [30, 46], [29.5, 47.2], [23, 53, fillet(9)], [23, 85], [0, 85]], FINE);
  // prettier-ignore
  const stuffingBox = turned([
    [0, 38], [13.5, 38], [13.5, 49], [STEM, 49], [STEM, BOX_FLOOR], [PACKING, BOX_FLOOR], [PACKING, 99], [0, 99],
  ]);
  return cutFrom(
    joined(shell, upright(neck), upright(plate(glandOutline(), 79, PAD_TOP))),
    upright(stuffingBox),
    ...pipeBoltHoles(-PIPE_FACE),
    ...drilled(tappedHole(10, 13), studPlaces(JOINT)),
    ...drilled(tappedHole(8, 14), glandBoltPlaces(PAD_TOP)),
  );
}

function bodyEnd() {
  // prettier-ignore
  const blank = alongFlow([
    [44, 27, chamfer(1.5)], [44, JOINT], [74, JOINT, chamfer(1)], [74, COVER_BACK, fillet(3)],
    [34, COVER_BACK, fillet(8)], ...PIPE_END,
  ]);
  return cutFrom(blank, ...pipeBoltHoles(PIPE_FACE), ...drilled(rod(5.5, -1, 16, COARSE), studPlaces(JOINT)));
}

const glandOutline = () =>
  circle(25, [0, 0], FINE)
    .add(circle(11, [-31, 0]))
    .add(circle(11, [31, 0]))
    .hull();

/** The seats share the ball's profile points, so the two touch exactly. */
const ballArc = (from, to) => arc(BALL, from, to, (to - from) / 5);

const ball = () =>
  cutFrom(alongFlow([...ballArc(-50, 50), [BORE, 30], [BORE, -30]]), block([-5, 32, -30], [5, 45, 30]));

const seat = () =>
  turned([...ballArc(35, 50), [BORE, 32], [BORE, SEAT_BACK], [35, SEAT_BACK], [35, 23]], FINE);

/** The stem's top and the lever's hole have two flats. */
const withFlats = (solid) =>
  cutFrom(solid, ...[6.5, -16.5].map((z) => block([-12, LEVER_SEAT, z], [12, 150, z + 10])));

function stem() {
  // prettier-ignore
  const shaft = turned([
    [0, 41], [13, 41, chamfer(1)], [13, 46.5], [STEM, 46.5],
    [STEM, 54], [6, 54], [6, 58], [STEM, 58], [STEM, LEVER_SEAT + 6.5], [0, LEVER_SEAT + 6.5],
  ]);
  const thread = stud(12, LEVER_SEAT, LEVER_SEAT + 23);
  return joined(withFlats(upright(joined(shaft, thread))), block([-5, 33, -8], [5, 42, 8]));
}

/** Chevron rings; the lowest and the highest have one flat face. */
function packing() {
  const height = (GLAND_NOSE - BOX_FLOOR) / 4;
  const face = (level) => {
    const y = BOX_FLOOR + level * height;
    return level % 4 === 0 ? [[STEM, y], [PACKING, y]] : [[STEM, y - 1], [12, y + 1], [PACKING, y - 1]]; // prettier-ignore
  };
  return [0, 1, 2, 3].map((level) => ({
    name: `Packing ring ${level + 1}`,
    solid: upright(turned([...face(level), ...face(level + 1).reverse()])),
    material: level % 2 ? MATERIALS.ptfe : MATERIALS.graphite,
  }));
}

const gland = () =>
  cutFrom(
    upright(joined(rod(PACKING, GLAND_NOSE, 99), plate(glandOutline(), 97, GLAND_TOP))),
    upright(rod(STEM, 80, 110)),
    ...drilled(rod(4.5, -12, 1, COARSE), glandBoltPlaces(GLAND_TOP)),
  );

function lever() {
  const [low, high] = [LEVER_SEAT, LEVER_SEAT + 14];
  // prettier-ignore
  const side = outline([
    [20, low], [-46, low, fillet(17)], [-72, high, fillet(10)], [-176, high],
    [-176, high + 7], [-73.8, high + 7, fillet(17)], [-47.8, low + 7, fillet(10)], [20, low + 7],
  ]);
  const plan = circle(18).add(outline([[0, -11], [0, 11], [-180, 11], [-180, -11]])); // prettier-ignore
  const bar = plate(side, -20, 20).intersect(upright(plate(plan, low - 1, high + 8)));
  const sleeve = oval([[0, -182], [7.5, -182, fillet(5)], [7.5, -92], [9, -88], [9, -84, fillet(1.5)], [0, -84]], 8, COARSE); // prettier-ignore
  return [
    {
      name: 'Lever',
      solid: cutFrom(bar, withFlats(upright(rod(STEM, low - 1, low + 8)))),
      material: MATERIALS.steel,
    },
    {
      name: 'Grip',
      solid: cutFrom(placed(sleeve.rotate(0, 0, 90), { turn: ONTO_X, at: [0, high + 3.5, 0] }), bar),
      material: MATERIALS.redVinyl,
    },
  ];
}

export const ballValve = () => [
  { name: 'Body', solid: body(), material: MATERIALS.bluePaint },
  { name: 'Body end', solid: bodyEnd(), material: MATERIALS.paleBluePaint },
  { name: 'Ball', solid: ball(), material: MATERIALS.mirrorBrass },
  ...copies('Seat', seat(), MATERIALS.ptfe, [{ turn: [0, -90, 0] }, { turn: ONTO_X }]),
  {
    name: 'Body seal',
    solid: ring(44, 51, JOINT - 3, JOINT, FINE),
    material: MATERIALS.redRubber,
    turn: ONTO_X,
  },
  { name: 'Stem', solid: stem(), material: MATERIALS.stainless },
  { name: 'Thrust washer', solid: ring(STEM, 13.5, 46.5, 49), material: MATERIALS.ptfe, turn: ONTO_Y },
  {
    name: 'Stem seal',
    solid: turned(arc(1.5, 0, 337.5, 15, [7.5, 56])),
    material: MATERIALS.rubber,
    turn: ONTO_Y,
  },
  ...packing(),
  { name: 'Gland', solid: gland(), material: MATERIALS.bronze },
  ...lever(),
  {
    name: 'Washer, lever',
    solid: washer(12, 2),
    material: MATERIALS.steel,
    turn: ONTO_Y,
    at: [0, LEVER_SEAT + 7, 0],
  },
  {
    name: 'Nut, lever',
    solid: nut(12),
    material: MATERIALS.stainless,
    turn: ONTO_Y,
    at: [0, LEVER_SEAT + 9, 0],
  },
  ...copies('Bolt, gland', hexBolt(8, 25), MATERIALS.stainless, glandBoltPlaces(GLAND_TOP)),
  ...copies('Bolt, body', stud(10, -12, 28), MATERIALS.steel, studPlaces(JOINT)),
  ...copies('Washer, body', washer(10, 2), MATERIALS.steel, studPlaces(COVER_BACK)),
  ...copies('Nut, body', nut(10), MATERIALS.stainless, studPlaces(COVER_BACK + 2)),
];
