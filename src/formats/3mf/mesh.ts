import { GrowableArray } from '../../math/collections/growable.js';
import { takeRows } from '../../math/collections/typed-arrays.js';
import { checkLimit } from '../../model/limits.js';
import type { Mesh, Primitive, Texture } from '../../model/scene.js';
import { coloringOf, colorOf, materialOf, UNPAINTED } from '../shared/materials.js';
import { counted } from '../shared/problems.js';
import type { Appearance, Properties } from './properties.js';
import type { Xml } from './xml.js';

export interface Triangles {
  positions: Float64Array;
  indices: Uint32Array;
  /** The appearance of a corner, by its place in `indices`. */
  appearanceAt(corner: number): Appearance;
}

/** Reads the `<mesh>` at which `xml` stands. `group` and `index` are its object's property, or -1. */
export function readTriangles(
  xml: Xml,
  properties: Properties,
  [group, index]: number[],
  warnings: Set<string>,
  pace: (at: number) => void,
): Triangles {
  const positions = new GrowableArray(Float64Array);
  const indices = new GrowableArray(Uint32Array);
  // For each triangle, its group and its corners' indices; -1 or absent where it has its object's.
  const own = new GrowableArray(Int32Array);

  function readVertex(): void {
    positions.push(xml.number('x'));
    positions.push(xml.number('y'));
    positions.push(xml.number('z'));
    pace(xml.at);
  }
  let highest = -1;
  const outOfRange = (vertex: number): Error =>
    xml.error(
      `has the index ${vertex}, which is out of range for ${counted(positions.length / 3, 'vertex', 'vertices')}`,
    );
  function readCorner(attribute: string): void {
    const vertex = xml.number(attribute);
    if (vertex >>> 0 !== vertex) throw outOfRange(vertex);
    if (vertex > highest) highest = vertex;
    indices.push(vertex);
  }
  function readTriangle(): void {
    const ownGroup = properties.isEmpty ? -1 : xml.number('pid', group);
    const first = ownGroup < 0 ? -1 : xml.number('p1', ownGroup === group ? -1 : 0);
    if (first >= 0) {
      own.padTo((4 * indices.length) / 3, -1);
      own.push(ownGroup);
      own.push(first);
      own.push(xml.number('p2', first));
      own.push(xml.number('p3', first));
    }
    readCorner('v1');
    readCorner('v2');
    readCorner('v3');
    checkLimit('triangles', indices.length / 3);
    pace(xml.at);
  }

  xml.each(null, () => {
    if (xml.is('vertices')) xml.each('vertex', readVertex);
    else if (xml.is('triangles')) xml.each('triangle', readTriangle);
    else if (xml.is('beamlattice')) warnings.add('Skipped a beam lattice.');
  });
  if (highest >= positions.length / 3) throw outOfRange(highest);

  const usual = properties.appearance(properties.isEmpty ? -1 : group, index);
  function appearanceAt(corner: number): Appearance {
    const at = 4 * Math.floor(corner / 3);
    if (at >= own.length || own.values[at] < 0) return usual;
    return properties.appearance(own.values[at], own.values[at + 1 + (corner % 3)]);
  }
  return { positions: positions.view(), indices: indices.view(), appearanceAt };
}

/** The triangles from `first` up to `end`, as one primitive for each texture and one for the rest. */
export function meshOf({ positions, indices, appearanceAt }: Triangles, first: number, end: number): Mesh {
  const appearance = appearanceAt(3 * first);
  let alike = 3 * first;
  while (alike < 3 * end && appearanceAt(alike) === appearance) alike++;
  if (alike === 3 * end && !appearance.texture) {
    const material =
      appearance.rgb === UNPAINTED ? null : materialOf(colorOf(appearance.rgb, appearance.alpha));
    return { primitives: [{ positions, indices: indices.subarray(3 * first, 3 * end), material }] };
  }

  const batches = new Map<Texture | undefined, GrowableArray<Uint32Array>>();
  for (let corner = 3 * first; corner < 3 * end; corner += 3) {
    const { texture } = appearanceAt(corner);
    if (!batches.has(texture)) batches.set(texture, new GrowableArray(Uint32Array));
    for (let k = 0; k < 3; k++) batches.get(texture)!.push(corner + k);
  }
  const primitives = [...batches].map(([texture, list]): Primitive => {
    const corners = list.view();
    const geometry = { positions: takeRows(positions, 3, takeRows(indices, 1, corners)), indices: null };
    const coloring = coloringOf(corners.map((corner) => appearanceAt(corner).rgb));
    if (!texture) return { ...geometry, ...coloring };
    const uvs = new Float32Array(2 * corners.length).map(
      (_, i) => appearanceAt(corners[i >> 1]).uv?.[i & 1] ?? 0,
    );
    return {
      ...geometry,
      ...coloring,
      uvs,
      material: materialOf(coloring.material?.color ?? [1, 1, 1, 1], texture),
    };
  });
  return { primitives };
}
