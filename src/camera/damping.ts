/** Damped motion between two poses, the same at any frame rate. */
import { length, minus, plus } from '../math/vector.js';
import type { Pose } from './orbit.js';

const TIME_CONSTANT_MS = 55;
const REST_DEGREES = 0.03;
const REST_SHARE = 3e-4;

/** It turns the shorter way round, and zooms by even factors. */
export function poseBetween(from: Pose, to: Pose, share: number): Pose {
  const left = 1 - share;
  const apart = from.azimuth - to.azimuth;
  return {
    azimuth: to.azimuth + (apart - 360 * Math.round(apart / 360)) * left,
    polar: to.polar + (from.polar - to.polar) * left,
    distance: to.distance * (from.distance / to.distance) ** left,
    target: plus(to.target, minus(from.target, to.target), left),
  };
}

/** The pose after `elapsedMs`, or null once it has come to rest at the goal. */
export function damp(from: Pose, goal: Pose, elapsedMs: number): Pose | null {
  const pose = poseBetween(from, goal, 1 - Math.exp(-elapsedMs / TIME_CONSTANT_MS));
  const turn = Math.hypot(pose.azimuth - goal.azimuth, pose.polar - goal.polar);
  const zoom = Math.abs(Math.log(pose.distance / goal.distance));
  const shift = length(minus(pose.target, goal.target)) / goal.distance;
  return turn > REST_DEGREES || zoom + shift > REST_SHARE ? pose : null;
}
