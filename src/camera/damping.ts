/** Damped motion between two poses, the same at any frame rate. */
import { length, minus, plus } from '../math/vector.js';
import type { Pose } from './orbit.js';

const TIME_CONSTANT_MS = 55;
const REST_DEGREES = 0.03;
const REST_SHARE = 3e-4;

/** The pose after `elapsedMs`, or null once it has come to rest at the goal. */
export function damp(from: Pose, goal: Pose, elapsedMs: number): Pose | null {
  const left = Math.exp(-elapsedMs / TIME_CONSTANT_MS);
  const apart = from.azimuth - goal.azimuth;
  const turn = (apart - 360 * Math.round(apart / 360)) * left;
  const tilt = (from.polar - goal.polar) * left;
  const zoom = Math.log(from.distance / goal.distance) * left;
  const shift = minus(from.target, goal.target);
  const moving =
    Math.hypot(turn, tilt) > REST_DEGREES ||
    Math.abs(zoom) + (length(shift) * left) / goal.distance > REST_SHARE;
  if (!moving) return null;
  return {
    azimuth: goal.azimuth + turn,
    polar: goal.polar + tilt,
    distance: goal.distance * Math.exp(zoom),
    target: plus(goal.target, shift, left),
  };
}
