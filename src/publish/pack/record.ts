/** Stores a scene's fields without knowing them, so that what a reader adds later needs no new version. */
import type { Fields, PackedRecord } from '../../formats/gltf/packed-record.js';
import { cached } from '../../math/collections/maps.js';
import { identity } from '../../math/vector.js';
import type { Group, Scene } from '../../model/scene.js';
import type { Placement } from './nodes.js';

const isGroup = (value: object): value is Group => 'name' in value && 'parent' in value;

export function recordOf(
  scene: Scene,
  placements: Placement[],
): Pick<PackedRecord, 'scene' | 'groups' | 'instances'> {
  const numbers = new Map<Group, number>();
  const numberOf = (group: Group | null): number | undefined =>
    group ? cached(numbers, group, () => (numberOf(group.parent), numbers.size)) : undefined;

  // Null is tagged too, as the glTF reader takes it for a field that is not set.
  function store(value: unknown): unknown {
    if (value === null) return { $null: true };
    if (typeof value === 'number' && !Number.isFinite(value)) return { $number: String(value) };
    if (typeof value !== 'object') return value;
    if (Array.isArray(value)) return value.map(store);
    if (Object.getPrototypeOf(value) !== Object.prototype || 'mesh' in value)
      throw new TypeError('A scene holds data that pack cannot store');
    return isGroup(value) ? { $group: numberOf(value) } : fieldsOf(value);
  }
  const fieldsOf = (owner: object, ...except: string[]): Fields =>
    Object.fromEntries(
      Object.entries(owner).flatMap(([key, value]) => (except.includes(key) ? [] : [[key, store(value)]])),
    );

  const instances = placements.map((placement) => ({
    ...fieldsOf(placement, 'parent', 'matrix', 'origin'),
    parent: numberOf(placement.parent),
    mesh: placement.mesh,
    matrix: placement.matrix.join() === identity().join() ? undefined : [...placement.matrix],
  }));
  const fields = fieldsOf(scene, 'instances');
  const groups: PackedRecord['groups'] = [];
  // A group's fields may name further groups, which this loop then reaches.
  for (const group of numbers.keys())
    groups.push({ ...fieldsOf(group, 'parent'), parent: numberOf(group.parent) });
  return { scene: fields, groups, instances };
}
