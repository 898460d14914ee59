/** The tree that other viewers see, in metres with y up. */
import { quat } from 'gl-matrix';
import { cached } from '../../math/collections/maps.js';
import { columnsOf, determinantOf } from '../../math/matrix.js';
import { dot, length, scaled, transformPoint, type Matrix, type Vec3 } from '../../math/vector.js';
import type { Group, Scene } from '../../model/scene.js';
import { MILLIMETRES } from '../../model/units.js';

interface Node {
  name?: string;
  mesh?: number;
  children?: number[];
  translation?: number[];
  rotation?: number[];
  scale?: number[];
}

export interface Placement extends Group {
  mesh: number;
  matrix: Matrix;
  origin?: number[];
}

const AXES: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const PAIRS = [
  [0, 1],
  [0, 2],
  [1, 2],
];
const Z_TO_Y = [-Math.SQRT1_2, 0, 0, Math.SQRT1_2];

const isSquare = (a: Vec3, b: Vec3, slack: number): boolean =>
  Math.abs(dot(a, b)) <= slack * length(a) * length(b);

const unless = (values: number[], usual: string): number[] | undefined =>
  values.join() === usual ? undefined : values;

/** From columns at right angles to each other. */
function turnAndScale(columns: Vec3[], mirrored: boolean): Node {
  const scale = columns.map((column, k) => (mirrored && !k ? -1 : 1) * length(column));
  const turn = quat.fromMat3(
    [0, 0, 0, 1],
    columns.flatMap((column, k) => scaled(column, 1 / scale[k])),
  );
  return { rotation: unless([...quat.normalize(turn, turn)], '0,0,0,1'), scale: unless(scale, '1,1,1') };
}

/** A node cannot shear, but two can: Jacobi rotations part the matrix into square columns and a turn before them. */
function transformsOf(matrix: Matrix): Node[] {
  const columns = columnsOf(matrix);
  const mirrored = determinantOf(matrix) < 0;
  if (PAIRS.every(([i, j]) => isSquare(columns[i], columns[j], 1e-6)))
    return [turnAndScale(columns, mirrored)];
  const turn = [...AXES];
  for (let sweep = 0; sweep < 12; sweep++) {
    for (const [i, j] of PAIRS) {
      const [a, b] = [columns[i], columns[j]];
      if (isSquare(a, b, 1e-14)) continue;
      const angle = Math.atan((2 * dot(a, b)) / (dot(a, a) - dot(b, b))) / 2;
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      for (const list of [columns, turn]) {
        const [u, v] = [list[i], list[j]];
        list[i] = u.map((value, k) => cos * value + sin * v[k]) as Vec3;
        list[j] = v.map((value, k) => cos * value - sin * u[k]) as Vec3;
      }
    }
  }
  const back = turn.map((_, k) => turn.map((column) => column[k]) as Vec3);
  return [turnAndScale(columns, mirrored), turnAndScale(back, false)];
}

/** The first node is the root. A model without units is taken to be in millimetres, as in a drawing. */
export function nodesOf(placements: Placement[], { units, upAxis }: Scene): Node[] {
  const scale = unless(Array(3).fill(MILLIMETRES[units ?? 'mm'] / 1000), '1,1,1');
  const nodes: Node[] = [{ rotation: upAxis === 'z' ? Z_TO_Y : undefined, scale }];
  const attach = (parent: Node, node: Node): Node => (
    (parent.children ??= []).push(nodes.push(node) - 1),
    node
  );
  const groups = new Map<Group, Node>();
  const nodeOf = (group: Group | null): Node =>
    group ? cached(groups, group, () => attach(nodeOf(group.parent), { name: group.name })) : nodes[0];

  for (const { name, parent, mesh, matrix, origin = [0, 0, 0] } of placements) {
    const [outer, inner] = transformsOf(matrix);
    const translation = unless(transformPoint(matrix, origin as Vec3), '0,0,0');
    const node = attach(nodeOf(parent), { name: name || undefined, translation, ...outer });
    (inner ? attach(node, inner) : node).mesh = mesh;
  }
  return nodes;
}
