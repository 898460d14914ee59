/** A machine is a list of `{ name, solid, material, turn?, at? }` in millimetres, placed as `placed` does. */
import { mat4, quat } from 'gl-matrix';
import { glbOf } from './glb.js';

const METRES_PER_MM = 0.001;

const metal = (color, roughness) => ({ color, metallic: 1, roughness });
const nonMetal = (color, roughness) => ({ color, metallic: 0, roughness });

export const MATERIALS = {
  bluePaint: nonMetal('#3f78b5', 0.38),
  paleBluePaint: nonMetal('#6b9bc9', 0.38),
  greenPaint: nonMetal('#3f8a7c', 0.38),
  paleGreenPaint: nonMetal('#78ab9c', 0.38),
  stainless: metal('#cfd4da', 0.28),
  steel: metal('#9ba4ae', 0.38),
  blackSteel: metal('#5c636d', 0.42),
  bronze: metal('#cf8a4a', 0.38),
  brass: metal('#dfb54e', 0.3),
  mirrorBrass: metal('#dfb54e', 0.08),
  ptfe: nonMetal('#f6f2e6', 0.55),
  graphite: nonMetal('#55565c', 0.65),
  rubber: nonMetal('#2c2d31', 0.85),
  redRubber: nonMetal('#d5402f', 0.75),
  redVinyl: nonMetal('#d5402f', 0.45),
};

/** One numbered part at each place, all sharing one solid. */
export const copies = (name, solid, material, places) =>
  places.map((place, i) => ({ name: `${name} ${i + 1}`, solid, material, ...place }));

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
      ...part.material,
      color: linearColor(part.material.color),
      matrix: matrixOf(part),
    })),
  );
}
