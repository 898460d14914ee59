/** A machine is a list of `{ name, solid, color, turn?, at? }` in millimetres, placed as `placed` does. */
import { mat4, quat } from 'gl-matrix';
import { glbOf } from './glb.js';

const METRES_PER_MM = 0.001;

export const COLORS = {
  bluePaint: '#3f78b5',
  paleBluePaint: '#6b9bc9',
  greenPaint: '#3f8a7c',
  paleGreenPaint: '#78ab9c',
  stainless: '#cfd4da',
  steel: '#9ba4ae',
  blackSteel: '#5c636d',
  bronze: '#cf8a4a',
  brass: '#dfb54e',
  ptfe: '#f6f2e6',
  graphite: '#55565c',
  rubber: '#2c2d31',
  redVinyl: '#d5402f',
};

/** One numbered part at each place, all sharing one solid. */
export const copies = (name, solid, color, places) =>
  places.map((place, i) => ({ name: `${name} ${i + 1}`, solid, color, ...place }));

function linearColor(hex) {
  const channels = hex.match(/\w\w/g).map((pair) => parseInt(pair, 16) / 255);
  return [...channels.map((c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4)), 1];
}

function meshOf(solid) {
  const { numProp, numVert, vertProperties, triVerts } = solid.getMesh();
  const positions = new Float32Array(3 * numVert);
  const normals = new Float32Array(3 * numVert);
  for (let vertex = 0; vertex < numVert; vertex++) {
    const [x, y, z, ...normal] = vertProperties.subarray(vertex * numProp, vertex * numProp + 6);
    positions.set([x * METRES_PER_MM, y * METRES_PER_MM, z * METRES_PER_MM], 3 * vertex);
    normals.set(
      normal.map((value) => value / Math.hypot(...normal)),
      3 * vertex,
    );
  }
  return { positions, normals, indices: triVerts };
}

function matrixOf({ turn = [0, 0, 0], at = [0, 0, 0] }) {
  const offset = at.map((value) => value * METRES_PER_MM);
  const matrix = mat4.fromRotationTranslation([], quat.fromEuler([], ...turn, 'zyx'), offset);
  // Quarter turns come out exact.
  return matrix.map((value) => +value.toFixed(12));
}

/** The machine as a GLB file, in metres. */
export function assemble(parts) {
  const meshes = new Map(
    [...new Set(parts.map((part) => part.solid))].map((solid) => [solid, meshOf(solid)]),
  );
  return glbOf(
    ...parts.map((part) => ({
      name: part.name,
      solid: meshes.get(part.solid),
      color: linearColor(part.color),
      matrix: matrixOf(part),
    })),
  );
}
