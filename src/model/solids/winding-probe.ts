/** Lines along the axes, which tell what surrounds a shell. */
import { BoxTree } from '../../math/box-tree.js';
import { boxAround, emptyBox, growBox } from '../../math/box.js';
import { normalized, plus, pointAt, scaled, type Vec3 } from '../../math/vector.js';
import { measureTriangle } from '../topology/triangle-normal.js';
import type { WeldedMesh } from '../topology/welded-mesh.js';
import { trianglesOf, type Shell, type Shells } from './shells.js';

const SAMPLES = 4;
export const LINES = 3 * SAMPLES;

/** For each shell that a line crosses, its winding number as counted in each of the line's two directions. */
export type Windings = Map<number, [number, number]>;

export interface WindingProbe {
  /** Sends `LINES` lines through points just over `depth` behind the shell's faces, or before them if `side` is -1. */
  lines(shell: Shell, side: number, depth?: number): Windings[];
  /** The work so far is out of all proportion to the mesh. */
  exhausted(): boolean;
}

/** Only the `targets` are seen by the lines. `uses` is how many shells will be probed. */
export function windingProbeOf(
  mesh: WeldedMesh,
  { shellOf, flips }: Shells,
  targets: Shell[],
  uses: number,
): WindingProbe {
  const { xyz, corners } = mesh;
  const triangles = trianglesOf(targets);
  const tree = new BoxTree(
    triangles.length,
    (i) => {
      const box = emptyBox();
      for (let k = 0; k < 3; k++) {
        const at = 3 * corners[3 * triangles[i] + k];
        growBox(box, xyz[at], xyz[at + 1], xyz[at + 2]);
      }
      return box;
    },
    Math.max(8, triangles.length / (64 * uses)),
  );
  const normal = new Float64Array(4);
  let budget = 1e6 + 20 * shellOf.length;

  const line = (point: Vec3, axis: number): Windings => {
    const windings: Windings = new Map();
    const box = boxAround(point);
    box[axis] = -Infinity;
    box[axis + 3] = Infinity;
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    const turn = (p: number, q: number): number =>
      (xyz[p + u] - point[u]) * (xyz[q + v] - point[v]) - (xyz[p + v] - point[v]) * (xyz[q + u] - point[u]);
    tree.search(box, (i) => {
      budget--;
      const t = triangles[i];
      const a = 3 * corners[3 * t];
      const b = 3 * corners[3 * t + 1];
      const c = 3 * corners[3 * t + 2];
      const wa = turn(b, c);
      const wb = turn(c, a);
      const wc = turn(a, b);
      if (!(wa * wb > 0 && wa * wc > 0)) return;
      const ahead =
        (wa * xyz[a + axis] + wb * xyz[b + axis] + wc * xyz[c + axis]) / (wa + wb + wc) > point[axis];
      const counts = windings.get(shellOf[t]) ?? [0, 0];
      counts[+ahead] += (wa > 0 === ahead) === !flips[t] ? 1 : -1;
      windings.set(shellOf[t], counts);
    });
    return windings;
  };

  /** The biggest triangle in one stretch of the shell, at a place that lines up with no regular mesh. */
  const sample = ({ triangles: own }: Shell, stretch: number, depth: number): Vec3 => {
    const start = Math.floor((own.length * stretch) / SAMPLES);
    let best = own[start];
    let most = 0;
    for (const t of own.subarray(start, start + Math.min(64, own.length / SAMPLES))) {
      measureTriangle(xyz, corners, t, 0, normal);
      if (normal[3] > most) [best, most] = [t, normal[3]];
    }
    measureTriangle(xyz, corners, best, 0, normal);
    return [0.2137, 0.3271, 0.4592].reduce<Vec3>(
      (sum, weight, k) => plus(sum, pointAt(xyz, corners[3 * best + ((k + stretch) % 3)]), weight),
      scaled(normalized([...normal]), flips[best] ? depth : -depth),
    );
  };

  return {
    lines: (shell, side, depth = 0) =>
      Array.from({ length: SAMPLES }, (_, i) => sample(shell, i, side * (depth + 4 * mesh.noise))).flatMap(
        (point) => [0, 1, 2].map((axis) => line(point, axis)),
      ),
    exhausted: () => budget < 0,
  };
}
