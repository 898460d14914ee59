/** What only some cuts need: paths, fasteners, walls, and a polygon library for loops that cross or touch. */
export { unionOf } from '../math/polygons/boolean.js';
export { withFasteners } from '../section/fasteners.js';
export { pathRemovalOf } from '../section/path/path-removal.js';
export { withWallsJoined } from '../section/slice/wall-joints.js';
