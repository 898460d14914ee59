/** What a visitor can do to a pose. Places in the picture run from -1 to 1, rightward and upward. */
import { plus } from '../math/vector.js';
import { viewpointOf, type Optics, type Pose } from './orbit.js';

const NEAREST_DIAGONALS = 0.002;
const FARTHEST_DIAGONALS = 100;

export const turned = (pose: Pose, azimuth: number, polar: number): Pose => ({
  ...pose,
  azimuth: pose.azimuth + azimuth,
  polar: Math.min(Math.max(pose.polar + polar, 0), 180),
});

/** Slides the model across the picture. */
export function panned(pose: Pose, optics: Optics, x: number, y: number): Pose {
  const { right, up, halfHeight, aspect } = viewpointOf(pose, optics);
  return { ...pose, target: plus(plus(pose.target, right, -x * halfHeight * aspect), up, -y * halfHeight) };
}

/** Multiplies the distance, and keeps what is at (x, y) in its place. */
export function zoomed(pose: Pose, optics: Optics, diagonal: number, factor: number, x = 0, y = 0): Pose {
  const nearest = Math.min(pose.distance, diagonal * NEAREST_DIAGONALS);
  const farthest = Math.max(pose.distance, diagonal * FARTHEST_DIAGONALS);
  const distance = Math.min(Math.max(pose.distance * factor, nearest), farthest);
  const drift = distance / pose.distance - 1;
  return {
    ...panned(pose, optics, (x + (optics.aside?.covered ?? 0)) * drift, (y - (optics.covered ?? 0)) * drift),
    distance,
  };
}
