/** An external gear pump. The shafts run along z, one above the other, and the ports along x. */
import { MATERIALS, copies } from './assembly.js';
import { capScrew, stud, tappedHole } from './fasteners.js';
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
  radians,
  ring,
  rod,
  turned,
} from './workshop.js';

const TEETH = 12;
const MODULE = 4;
/** Steep enough that twelve teeth need no undercut. */
const PRESSURE_DEGREES = 25;
const BACKLASH = 0.2;
const PITCH = (TEETH * MODULE) / 2;
const TIP = PITCH + MODULE;
const SHAFT = 10;
const BUSH = 14;
const CASE = 50;
/** Distances along the shafts from the gears' middle. */
const [FACE, COVER_BACK, BUSH_END, NOSE] = [20, 38, 44, 66];

const [DRIVE, IDLER] = [{ at: [0, PITCH, 0] }, { at: [0, -PITCH, 0] }];
/** Half a turn about y takes what is at the front to the rear. */
const atRear = (place) => ({ ...place, turn: [0, 180, 0] });
const onBoltLine = (degrees, z) =>
  [1, -1].flatMap((side) =>
    degrees.map((angle) => ({ at: [...polar(side * 41, angle, [0, side * PITCH]), z] })),
  );
const boltPlaces = (z) => onBoltLine([15, 90, 165], z);
const dowelPlaces = onBoltLine([52], 0);

function gearOutline() {
  const base = PITCH * Math.cos(radians(PRESSURE_DEGREES));
  const involute = (radius) => Math.tan(Math.acos(base / radius)) - Math.acos(base / radius);
  const halfTooth = (radius) =>
    90 / TEETH + (involute(PITCH) - involute(radius) - BACKLASH / (4 * PITCH)) / radians(1);
  // Squaring crowds the points near the base circle, where the flank bends most.
  const radii = Array.from({ length: 8 }, (_, i) => base + (TIP - base) * (i / 7) ** 2);
  const flank = [
    [PITCH - 1.25 * MODULE, halfTooth(base), fillet(1)],
    ...radii.map((radius) => [radius, halfTooth(radius)]),
  ];
  const tooth = [...flank.map(([radius, angle, finish]) => [radius, -angle, finish]), ...flank.toReversed()];
  return outline(
    Array.from({ length: TEETH }, (_, i) =>
      tooth.map(([radius, angle, finish]) => [...polar(radius, angle + (360 * i) / TEETH), finish]),
    ).flat(),
  );
}

const gear = () =>
  cutFrom(plate(gearOutline(), -FACE, FACE), rod(SHAFT, -30, 30), block([0, -3, -30], [12.8, 3, 30]));

/** A round-ended key, sunk into the +x side of a shaft. */
const key = () =>
  plate(
    circle(3, [-10, 0], COARSE)
      .add(circle(3, [10, 0], COARSE))
      .hull(),
    6.5,
    12.5,
  ).rotate(ONTO_X);

const shaft = (end, ...keyways) => cutFrom(rod(SHAFT, -BUSH_END, end, undefined, chamfer(1.2)), ...keyways);

function housing() {
  const foot = outline([[-68, -92], [68, -92], [68, -80, fillet(3)], [30, -80, fillet(7)], [30, -50], [-30, -50], [-30, -80, fillet(7)], [-68, -80, fillet(3)]]); // prettier-ignore
  // prettier-ignore
  const boss = turned([
    [0, 40], [18, 40], [18, 62, fillet(4)], [28, 62, fillet(2)], [28, 72, chamfer(1)], [0, 72],
  ], FINE);
  const port = turned([[0, 0], [11, 0], [11, 52], [13, 54], [13, 70.5], [15.5, 73], [0, 73]]); // prettier-ignore
  const bothSides = (solid) => [solid.rotate(ONTO_X), solid.rotate(0, -90, 0)];
  const blank = oval([[0, -FACE], [CASE, -FACE, chamfer(1)], [CASE, FACE, chamfer(1)], [0, FACE]], PITCH); // prettier-ignore
  return cutFrom(
    joined(blank, plate(foot, -FACE + 2, FACE - 2), ...bothSides(boss)),
    ...[DRIVE, IDLER].map((place) => placed(rod(TIP + 0.15, -30, 30, FINE), place)),
    ...bothSides(port),
    ...boltPlaces(0).map((place) => placed(rod(4.5, -30, 30, COARSE), place)),
    ...dowelHoles(),
    ...[-55, 55].map((x) => placed(rod(5.5, -95, -78, COARSE), { turn: ONTO_Y, at: [x, 0, 0] })),
  );
}

const dowelHoles = () => dowelPlaces.map((place) => placed(rod(3, -FACE - 9, FACE + 9, COARSE), place));

/** A cover as it sits at the front. `drive` is the boss and the bore for the drive shaft. */
function cover(drive) {
  // prettier-ignore
  const blank = oval([
    [0, FACE], [31, FACE], [31, FACE + 3], [35, FACE + 3], [35, FACE], [CASE, FACE, chamfer(1)],
    [CASE, COVER_BACK, fillet(2.5)], [0, COVER_BACK],
  ], PITCH);
  const idler = blindBearing();
  return cutFrom(
    joined(blank, placed(drive.boss, DRIVE), placed(idler.boss, IDLER)),
    placed(drive.bore, DRIVE),
    placed(idler.bore, IDLER),
  );
}

// prettier-ignore
const bossTo = (radius, end) =>
  turned([[0, 30], [radius + 3.1, 30], [radius + 3.1, COVER_BACK - 0.1], [radius, COVER_BACK + 0.4, fillet(3)], [radius, end, fillet(3)], [0, end]], FINE);

// prettier-ignore
const blindBearing = () => ({
  boss: bossTo(20, 54),
  bore: turned([[0, 10], [BUSH, 10], [BUSH, BUSH_END], [11, BUSH_END], [11, 47], [0, 47]]),
});

// prettier-ignore
const sealedBearing = () => ({
  boss: bossTo(24, NOSE),
  bore: turned([
    [0, 10], [BUSH, 10], [BUSH, BUSH_END], [11.5, BUSH_END], [11.5, 51], [17.5, 51], [17.5, 60], [19, 60], [19, 62],
    [17.5, 62], [17.5, 70], [0, 70],
  ]),
});

// prettier-ignore
const lipSeal = () =>
  turned([[15, 51], [17.5, 51], [17.5, 60], [11.5, 60], [11.5, 57], [SHAFT, 54], [SHAFT, 53], [12.5, 52.5], [13, 57.5], [15, 57.5]]);

export function gearPump() {
  const holes = (hole, z) => [...boltPlaces(z).map((place) => placed(hole, place)), ...dowelHoles()];
  const front = cutFrom(cover(sealedBearing()), ...holes(rod(4.5, 0, 20, COARSE), FACE - 1));
  const rear = cutFrom(placed(cover(blindBearing()), atRear({})), ...holes(tappedHole(8, 13), -FACE));
  // A tooth of the drive gear points straight down, into a gap of the idler.
  const drive = { ...DRIVE, turn: [0, 0, 30] };
  const idler = { ...IDLER, turn: [0, 0, -15] };
  const outerKey = { turn: drive.turn, at: [0, PITCH, 85] };
  const coverSeal = oval(arc(1.5, 0, 337.5, 15, [33, FACE + 1.5]), PITCH);
  return [
    { name: 'Housing', solid: housing(), material: MATERIALS.greenPaint },
    { name: 'Front cover', solid: front, material: MATERIALS.paleGreenPaint },
    { name: 'Rear cover', solid: rear, material: MATERIALS.paleGreenPaint },
    ...copies('Gear', gear(), MATERIALS.brass, [drive, idler]),
    {
      name: 'Shaft, drive',
      solid: shaft(102, key(), key().translate(0, 0, 85)),
      material: MATERIALS.stainless,
      ...drive,
    },
    { name: 'Shaft, idler', solid: shaft(BUSH_END, key()), material: MATERIALS.stainless, ...idler },
    ...copies('Key', key(), MATERIALS.blackSteel, [drive, idler, outerKey]),
    ...copies('Bush', ring(SHAFT, BUSH, FACE, BUSH_END), MATERIALS.bronze, [
      DRIVE,
      IDLER,
      atRear(DRIVE),
      atRear(IDLER),
    ]),
    ...copies('Cover seal', coverSeal, MATERIALS.redRubber, [{}, atRear({})]),
    { name: 'Lip seal', solid: lipSeal(), material: MATERIALS.redRubber, ...DRIVE },
    {
      name: 'Circlip',
      solid: cutFrom(ring(15, 19, 60, 62), block([-22, -3, 59], [0, 3, 63])),
      material: MATERIALS.blackSteel,
      ...DRIVE,
    },
    ...copies('Dowel', stud(6, -FACE - 8, FACE + 8), MATERIALS.stainless, dowelPlaces),
    ...copies('Bolt', capScrew(8, 70), MATERIALS.blackSteel, boltPlaces(COVER_BACK)),
  ];
}
