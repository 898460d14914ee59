/** Morphs and skins, fixed in the pose that the file stores. */
import type { GLTFMeshPrimitive } from '@loaders.gl/gltf';
import { cofactorsOf, determinantOf } from '../../math/matrix.js';
import { normalized, scaled, transformPoint, type Matrix } from '../../math/vector.js';
import type { Primitive } from '../../model/scene.js';
import { malformed } from '../shared/problems.js';
import type { Geometry } from './geometry.js';
import { listOf } from './json.js';

export function morph(
  primitive: Primitive,
  source: GLTFMeshPrimitive,
  geometry: Geometry,
  weights: number[],
): void {
  const blend = <T extends Float32Array | Float64Array>(base: T, name: string): T => {
    const values = base.slice() as T;
    listOf(source.targets).forEach((target, t) => {
      const offsets = weights[t] ? geometry.parallel(target?.[name], 3) : undefined;
      if (offsets?.width !== 3) return;
      for (let i = 0; i < values.length; i++) values[i] += weights[t] * offsets.values[i];
    });
    return values;
  };
  primitive.positions = blend(primitive.positions, 'POSITION');
  primitive.normals &&= blend(primitive.normals, 'NORMAL');
}

const transformNormal = (m: Matrix, normal: ArrayLike<number>): number[] =>
  normalized(scaled(transformPoint(cofactorsOf(m), normal), determinantOf(m) < 0 ? -1 : 1));

/** Moves the vertices into the file's coordinates. `rest` places those that no joint holds. */
export function skin(primitive: Primitive, geometry: Geometry, joints: Matrix[], rest: Matrix): void {
  const influences = [];
  for (let set = 0; ; set++) {
    const [numbers, weights] = ['JOINTS', 'WEIGHTS'].map((name) => geometry.attribute(`${name}_${set}`, 4));
    if (numbers?.width !== 4 || weights?.width !== 4) break;
    influences.push([numbers.values, weights.values]);
  }
  const positions = Float64Array.from(primitive.positions);
  const normals = primitive.normals?.slice();
  const blended: Matrix = new Array(16);
  for (let v = 0; 3 * v < positions.length; v++) {
    blended.fill(0);
    let total = 0;
    for (const [numbers, weights] of influences) {
      for (let i = 4 * v; i < 4 * v + 4; i++) {
        if (!(weights[i] > 0)) continue;
        const joint = joints[numbers[i]];
        if (!joint) throw malformed(`a vertex refers to joint ${numbers[i]}, which its skin does not have`);
        for (let k = 0; k < 16; k++) blended[k] += weights[i] * joint[k];
        total += weights[i];
      }
    }
    for (let k = 0; k < 16; k++) blended[k] = total ? blended[k] / total : rest[k];
    positions.set(transformPoint(blended, positions.subarray(3 * v, 3 * v + 3)), 3 * v);
    normals?.set(transformNormal(blended, normals.subarray(3 * v, 3 * v + 3)), 3 * v);
  }
  Object.assign(primitive, { positions }, normals && { normals });
}
