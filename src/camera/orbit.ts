/** The text of the camera attributes, and the geometry of an orbit. Angles are in degrees. */
import type { Units, UpAxis } from '../model/scene.js';
import { vec3 } from 'gl-matrix';
import { centreOf, diagonalOf, type Bounds } from '../math/box.js';
import { cross, dot, plus, type Vec3 } from '../math/vector.js';
import { parseNumber } from '../section/plane-text.js';
import { projectPoint, type Viewpoint } from '../section/viewpoint.js';

/** A bare number is in the file's units, and a percentage is of the distance that frames the model. */
export interface Length {
  value: number;
  unit: Units | '%' | '';
}

export interface Angles {
  azimuth: number;
  /** Down from the up axis. */
  polar: number;
}

export interface Orbit extends Angles {
  distance: Length;
}

/** What a camera frames. */
export interface Subject {
  bounds: Bounds;
  extremes: Vec3[];
  units: Units | null;
  /** An automatic target slides across the picture until the extremes are in the middle of it. */
  centred?: boolean;
}

/** Null stands for the middle of the model on that axis. */
export type Target = [Length | null, Length | null, Length | null];

export interface Optics {
  upAxis: UpAxis;
  /** Vertical. */
  fieldOfView: number;
  orthographic: boolean;
  aspect: number;
  /** The share of the picture's height, at its foot, that something else covers. */
  covered?: number;
  /** Makes room at the right: the share of the width that is covered, and how many times smaller the picture is drawn. */
  aside?: { covered: number; shrink: number };
}

export interface Pose extends Angles {
  distance: number;
  target: Vec3;
}

export const DEFAULT_ORBIT: Orbit = { azimuth: 35, polar: 65, distance: { value: 100, unit: '%' } };
export const DEFAULT_TARGET: Target = [null, null, null];
export const DEFAULT_FIELD_OF_VIEW = 30;
export const RADIANS_PER_DEGREE = Math.PI / 180;

const METRES: Record<Units, number> = { mm: 0.001, cm: 0.01, m: 1, in: 0.0254, ft: 0.3048 };
const DEGREES: Record<string, number> = { '': 1, deg: 1, rad: 1 / RADIANS_PER_DEGREE, turn: 360 };
const FILL = 0.88;

const wordsOf = (text: string): string[] => text.toLowerCase().split(/\s+/).filter(Boolean);

function splitUnit(word: string): [number, string] {
  const unit = /(deg|rad|turn|mm|cm|m|in|ft|%|)$/.exec(word)![0];
  return [parseNumber(word.slice(0, word.length - unit.length).trim()), unit];
}

/** NaN where the text cannot be read. */
export function parseAngle(text: string): number {
  const [value, unit] = splitUnit(text);
  return value * DEGREES[unit];
}

function parseLength(word: string): Length | undefined {
  const [value, unit] = splitUnit(word);
  return Number.isNaN(value) || (unit && unit in DEGREES) ? undefined : ({ value, unit } as Length);
}

/** `auto` alone, or three words, each of which may be `auto` or be left off the end. Undefined where the text cannot be read. */
export function parseOrbit(text: string): Orbit | 'auto' | undefined {
  if (wordsOf(text).join() === 'auto') return 'auto';
  const [first = 'auto', second = 'auto', third = 'auto', ...rest] = wordsOf(text);
  const azimuth = first === 'auto' ? DEFAULT_ORBIT.azimuth : parseAngle(first);
  const polar = second === 'auto' ? DEFAULT_ORBIT.polar : parseAngle(second);
  const distance = third === 'auto' ? DEFAULT_ORBIT.distance : parseLength(third);
  if (rest.length || Number.isNaN(azimuth + polar) || !distance || distance.value <= 0) return undefined;
  return { azimuth, polar: Math.min(Math.max(polar, 0), 180), distance };
}

export function parseTarget(text: string): Target | undefined {
  const [x = 'auto', y = 'auto', z = 'auto', ...rest] = wordsOf(text);
  const target = [x, y, z].map((word) => (word === 'auto' ? null : parseLength(word)));
  const readable = target.every((length) => length !== undefined && length?.unit !== '%');
  return readable && !rest.length ? (target as Target) : undefined;
}

/** The two attributes' text for a pose, with enough digits to place the picture within a hundredth of a pixel. */
export function formatPose({ azimuth, polar, distance, target }: Pose): { orbit: string; target: string } {
  const decimals = Math.min(Math.max(Math.ceil(6 - Math.log10(distance)), 0), 100);
  const turned = azimuth - 360 * Math.round(azimuth / 360);
  return {
    orbit: `${+turned.toFixed(4)}deg ${+polar.toFixed(4)}deg ${+distance.toPrecision(7)}`,
    target: target.map((value) => +value.toFixed(decimals)).join(' '),
  };
}

export function axesOf({ azimuth, polar }: Angles, upAxis: UpAxis): Pick<Viewpoint, 'right' | 'up' | 'back'> {
  const [turn, tilt] = [azimuth * RADIANS_PER_DEGREE, polar * RADIANS_PER_DEGREE];
  const upright = (x: number, y: number, z: number): Vec3 => (upAxis === 'y' ? [x, y, z] : [x, -z, y]);
  const back = upright(Math.sin(tilt) * Math.sin(turn), Math.cos(tilt), Math.sin(tilt) * Math.cos(turn));
  const right = upright(Math.cos(turn), 0, -Math.sin(turn));
  return { right, up: cross(back, right), back };
}

/** The angles from which the camera looks against a unit vector. Along the up axis, +x is to the right. */
export function anglesOf(back: ArrayLike<number>, upAxis: UpAxis): Angles {
  const [x, y, z] = upAxis === 'y' ? [back[0], back[1], back[2]] : [back[0], back[2], -back[1]];
  const level = Math.hypot(x, z);
  return {
    azimuth: level > 1e-9 ? Math.atan2(x, z) / RADIANS_PER_DEGREE : 0,
    polar: Math.atan2(level, y) / RADIANS_PER_DEGREE,
  };
}

const slopeOf = (optics: Optics): number => Math.tan((optics.fieldOfView * RADIANS_PER_DEGREE) / 2);

/** The least distance from the target at which the whole subject is in the picture, with a margin. */
export function framingDistance(subject: Subject, angles: Angles, target: Vec3, optics: Optics): number {
  const { right, up, back } = axesOf(angles, optics.upAxis);
  const slopeX = slopeOf(optics) * optics.aspect * FILL;
  const slopeY = slopeOf(optics) * (1 - (optics.covered ?? 0)) * FILL;
  const clearance = diagonalOf(subject.bounds) * 0.02;
  let distance = clearance;
  const offset: Vec3 = [0.5, 0.5, 0.5];
  for (const point of subject.extremes) {
    vec3.subtract(offset, point, target);
    const needed = Math.max(
      Math.abs(dot(offset, right)) / slopeX,
      Math.abs(dot(offset, up)) / slopeY,
      clearance,
    );
    distance = Math.max(distance, needed + (optics.orthographic ? 0 : dot(offset, back)));
  }
  return distance;
}

/** The target, moved so that the subject has even margins. In perspective each round only comes closer. */
function centred(subject: Subject, angles: Angles, target: Vec3, optics: Optics): Vec3 {
  for (let round = 0; round < 4; round++) {
    const distance = framingDistance(subject, angles, target, optics);
    const view = viewpointOf({ ...angles, distance, target }, { ...optics, covered: 0 });
    const places = subject.extremes.map((point) => projectPoint(view, point));
    const [x, y] = [0, 1].map((axis) => {
      const values = places.map((place) => place[axis]);
      const [low, high] = [Math.min, Math.max].map((most) => places[values.indexOf(most(...values))]);
      // A near point moves farther across the picture than the target does.
      const speed = optics.orthographic ? 2 : distance / low[2] + distance / high[2];
      return ((low[axis] + high[axis]) * view.halfHeight) / speed;
    });
    target = plus(plus(target, view.right, x * view.aspect), view.up, y);
  }
  return target;
}

/** A target that is that point, in the file's own units. */
export const targetAt = (point: Vec3): Target => point.map((value) => ({ value, unit: '' })) as Target;

export function poseOf(subject: Subject, orbit: Orbit, aim: Target, optics: Optics): Pose {
  // A unitless model counts as metres here, as it would on <model-viewer>.
  const inFileUnits = ({ value, unit }: Length): number =>
    unit && unit !== '%' ? (value * METRES[unit]) / METRES[subject.units ?? 'm'] : value;
  const centre = centreOf(subject.bounds);
  let target = aim.map((length, axis) => (length ? inFileUnits(length) : centre[axis])) as Vec3;
  if (subject.centred && !aim.some(Boolean)) target = centred(subject, orbit, target, optics);
  const distance =
    orbit.distance.unit === '%'
      ? (framingDistance(subject, orbit, target, optics) * orbit.distance.value) / 100
      : inFileUnits(orbit.distance);
  return { azimuth: orbit.azimuth, polar: orbit.polar, distance, target };
}

export const viewpointOf = (pose: Pose, optics: Optics): Viewpoint => ({
  ...axesOf(pose, optics.upAxis),
  target: pose.target,
  distance: pose.distance,
  halfHeight: pose.distance * slopeOf(optics) * (optics.aside?.shrink ?? 1),
  aspect: optics.aspect,
  orthographic: optics.orthographic,
  lift: optics.covered,
  shift: optics.aside && -optics.aside.covered,
});

/** Keeps in sight, left of a panel, as much of the points' width as the view shows without one. */
export function asideOf(points: Vec3[], view: Viewpoint, covered: number): Optics['aside'] {
  const reach = Math.max(...points.map((point) => Math.abs(projectPoint(view, point)[0])));
  return { covered, shrink: Math.max(Math.min(reach / FILL, 1) / (1 - covered), 1) };
}

/** The view that the camera attributes describe. */
export const frameModel = (subject: Subject, orbit: Orbit, target: Target, optics: Optics): Viewpoint =>
  viewpointOf(poseOf(subject, orbit, target, optics), optics);
