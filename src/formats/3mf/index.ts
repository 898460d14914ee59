import { mat4 } from 'gl-matrix';
import { product } from '../../math/matrix.js';
import { identity, type Matrix } from '../../math/vector.js';
import type { Group, Mesh, MeshInstance, Units } from '../../model/scene.js';
import type { Reader } from '../reader.js';
import { checkAssembly } from '../shared/assembly.js';
import { malformed, quoted } from '../shared/problems.js';
import { meshOf, type Triangles } from './mesh.js';
import type { ModelObject, ModelPart, Reference } from './model-part.js';
import { partLoader, rootPathOf } from './package.js';
import { readSettings, type Volume } from './slicers.js';
import { Zip } from '../shared/zip.js';

/** The unit that coordinates are given in, and the millimetres in one of the file's. */
const UNITS = new Map<string, [Units, number]>([
  ['micron', ['mm', 0.001]],
  ['millimeter', ['mm', 1]],
  ['centimeter', ['cm', 10]],
  ['inch', ['in', 25.4]],
  ['foot', ['ft', 304.8]],
  ['meter', ['m', 1000]],
]);

const LEFT_OUT = {
  helper: 'Left out supports and slicer modifiers, which are not material.',
  negative: 'Left out negative volumes; they are not subtracted from their parts.',
};

/** An object, with only what is material. */
interface Content {
  name: string;
  bodies: { name: string; mesh: Mesh; triangles: number }[];
  children: Child[];
}

interface Child {
  object: ModelObject;
  part: ModelPart;
  matrix: Matrix;
  /** A slicer's name for this use of the object. */
  name: string;
}

function unitOf({ unit }: ModelPart): [Units, number] {
  const known = UNITS.get(unit.replace(/re$/, 'er'));
  if (!known) throw malformed(`it has the unknown unit ${quoted(unit)}`);
  return known;
}

const scaling = (factor: number): Matrix => mat4.fromScaling(identity(), [factor, factor, factor]) as Matrix;

/** The runs of triangles that a slicer lists as volumes. Unless they cover the mesh exactly, it has changed since. */
function rangesOf({ indices }: Triangles, volumes: Volume[], warnings: Set<string>): Volume[] {
  const count = indices.length / 3;
  const ranges = volumes
    .filter(({ first }) => first >= 0)
    .sort((a, b) => a.first - b.first || a.last - b.last);
  const fits = ({ first, last }: Volume, i: number): boolean =>
    Number.isInteger(first) && first <= last + 1 && last + 1 === (ranges[i + 1]?.first ?? count);
  if (ranges[0]?.first === 0 && ranges.every(fits)) return ranges;
  if (ranges.length)
    warnings.add('Ignored slicer volumes that do not fit their mesh, so modifiers may show as material.');
  return [{ name: '', kind: 'material', id: -1, first: 0, last: count - 1 }];
}

export const read: Reader = (bytes, { progress }) => {
  const warnings = new Set<string>();
  const zip = new Zip(bytes);
  const partAt = partLoader(zip, warnings, progress);
  const root = partAt(rootPathOf(zip));
  const settings = readSettings(zip, warnings);
  const isMaterial = (kind: Volume['kind']): boolean => kind === 'material' || !warnings.add(LEFT_OUT[kind]);

  function childrenOf(references: Reference[], owner: ModelPart, volumes: Volume[]): Child[] {
    const byId = new Map(volumes.map((volume) => [volume.id, volume]));
    return references.flatMap(({ path, id, matrix }, i) => {
      const part = path ? partAt(path) : owner;
      const object = part.objects.get(id);
      if (!object) throw malformed(`it refers to object ${id}, which it does not define`);
      // Two volumes of different kinds may share one mesh, and so one id; their order tells them apart.
      const volume = volumes[i]?.id === id ? volumes[i] : byId.get(id);
      if (!isMaterial(volume?.kind ?? (object.isMaterial ? 'material' : 'helper'))) return [];
      const rescale = scaling(unitOf(part)[1] / unitOf(owner)[1]);
      return { object, part, matrix: product(matrix, rescale), name: volume?.name ?? '' };
    });
  }

  const contents = new Map<ModelObject, Content>();
  function contentOf({ object, part }: Child): Content {
    if (contents.has(object)) return contents.get(object)!;
    const { name = '', volumes = [] } = (part === root && settings.get(object.id)) || {};
    const { triangles } = object;
    const bodies = (triangles ? rangesOf(triangles, volumes, warnings) : [])
      .filter(({ kind, first, last }) => isMaterial(kind) && last >= first)
      .map(({ name, first, last }) => ({
        name,
        mesh: meshOf(triangles!, first, last + 1),
        triangles: last + 1 - first,
      }));
    const content = {
      name: name || object.name,
      bodies,
      children: childrenOf(object.components, part, volumes),
    };
    contents.set(object, content);
    return content;
  }

  if (!root.items.length) throw malformed('its build lists no objects');
  const items = childrenOf(root.items, root, []);
  checkAssembly(
    items,
    (child) => {
      const { bodies, children } = contentOf(child);
      return {
        parts: bodies.length,
        triangles: bodies.reduce((sum, body) => sum + body.triangles, 0),
        children,
      };
    },
    ({ object }) => `object ${object.id}`,
  );

  const instances: MeshInstance[] = [];
  function place(child: Child, above: Matrix, parent: Group | null, inherited: string): void {
    const { name, bodies, children } = contentOf(child);
    const matrix = product(above, child.matrix);
    const group = { name: child.name || name || inherited, parent };
    // An object that only wraps one thing lends it its name.
    const isWrapper = bodies.length + children.length === 1;
    for (const { name, mesh } of bodies) {
      if (isWrapper) instances.push({ name: group.name || name, parent, mesh, matrix });
      else instances.push({ name: name || group.name, parent: group, mesh, matrix });
    }
    for (const next of children) place(next, matrix, group, isWrapper ? group.name : '');
  }
  const isMicron = root.unit === 'micron';
  if (isMicron) warnings.add('The file is in microns; its coordinates are given in millimetres.');
  for (const item of items) place(item, scaling(isMicron ? 0.001 : 1), null, '');
  if (!instances.length)
    throw malformed(
      warnings.size ? `it has no triangles to show (${[...warnings].join(' ')})` : 'it has no triangles',
    );
  return {
    format: '3mf',
    instances,
    splitBodies: false,
    units: unitOf(root)[0],
    upAxis: 'z',
    warnings: [...warnings],
  };
};
