/** Where nodes, their GPU instances and the joints of skins are, in double precision. */
import type { GLTF, GLTFNode } from '@loaders.gl/gltf';
import { mat4 } from 'gl-matrix';
import { product } from '../../math/matrix.js';
import { identity, type Matrix, type Vec3, type Vec4 } from '../../math/vector.js';
import { checkLimit } from '../../model/limits.js';
import { malformed } from '../shared/problems.js';
import { countOf, readAttribute } from './accessors.js';
import type { Buffers } from './buffers.js';
import { extensionOf, itemAt, listOf } from './json.js';

/** Exporters write NaN as null. It stays NaN here, so that the part is left out with a warning. */
function numbersOf(value: unknown, defaults: number[]): number[] {
  if (value === undefined || value === null) return defaults;
  if (!Array.isArray(value) || value.length !== defaults.length)
    throw malformed('a node has a damaged transform');
  return value.map((number) => (typeof number === 'number' ? number : NaN));
}

function compose(translation: unknown, rotation: unknown, scale: unknown): Matrix {
  const turn = numbersOf(rotation, [0, 0, 0, 1]);
  const size = Math.hypot(...turn) || 1;
  return mat4.fromRotationTranslationScale(
    identity(),
    turn.map((value) => value / size) as Vec4,
    numbersOf(translation, [0, 0, 0]) as Vec3,
    numbersOf(scale, [1, 1, 1]) as Vec3,
  ) as Matrix;
}

export const localMatrix = (node: GLTFNode): Matrix =>
  node.matrix ? numbersOf(node.matrix, identity()) : compose(node.translation, node.rotation, node.scale);

const instancingOf = (node: GLTFNode): Record<string, number> =>
  extensionOf<{ attributes?: Record<string, number> }>(node, 'EXT_mesh_gpu_instancing')?.attributes ?? {};

/** Undefined for a node without GPU instancing. */
export function instanceCount(json: GLTF, node: GLTFNode): number | undefined {
  const [accessor] = Object.values(instancingOf(node));
  return accessor === undefined ? undefined : countOf(json, accessor);
}

export function instanceMatrices(buffers: Buffers, node: GLTFNode): Matrix[] | undefined {
  const count = instanceCount(buffers.json, node);
  if (count === undefined) return undefined;
  const columns = ['TRANSLATION', 'ROTATION', 'SCALE'].map((name) => {
    const accessor = instancingOf(node)[name];
    return accessor === undefined ? undefined : readAttribute(buffers, accessor);
  });
  return Array.from({ length: count }, (_, i) => {
    const [translation, rotation, scale] = columns.map(
      (column) => column && [...column.values.subarray(i * column.width, (i + 1) * column.width)],
    );
    return compose(translation, rotation, scale);
  });
}

/** Gives for a skin's index the matrices from its mesh's coordinates to the file's, one for each joint. */
export function jointReader(buffers: Buffers): (skin: unknown) => Matrix[] {
  const { json } = buffers;
  const parents = new Map<unknown, number>();
  listOf(json.nodes).forEach((node, index) =>
    listOf(node?.children).forEach((child) => parents.set(child, index)),
  );
  const known = new Map<unknown, Matrix>();
  function worldMatrix(index: unknown, depth = 1): Matrix {
    checkLimit('levels of nesting', depth);
    if (!known.has(index)) {
      const local = localMatrix(itemAt(json.nodes, index, 'node'));
      known.set(
        index,
        parents.has(index) ? product(worldMatrix(parents.get(index), depth + 1), local) : local,
      );
    }
    return known.get(index)!;
  }
  return (skin) => {
    const { joints, inverseBindMatrices } = itemAt(json.skins, skin, 'skin');
    const binds = inverseBindMatrices === undefined ? undefined : readAttribute(buffers, inverseBindMatrices);
    return listOf(joints).map((joint, i) =>
      product(
        worldMatrix(joint),
        numbersOf(binds && [...binds.values.subarray(16 * i, 16 * i + 16)], identity()),
      ),
    );
  };
}
