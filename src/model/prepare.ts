import { boundsAround, diagonalOf, type Bounds } from '../math/box.js';
import { cached } from '../math/collections/maps.js';
import { determinantOf, isSingular, scaleOf } from '../math/matrix.js';
import { identity, transformPoint, type Matrix } from '../math/vector.js';
import { counted, SectionViewerError } from './errors.js';
import { checkLimit } from './limits.js';
import type { Model, Part, PartGroup, Shape } from './model.js';
import { bakeTransform } from './parts/bake-transform.js';
import { boundsOf, extremesOf } from './parts/extent.js';
import { fragmentWarning, withoutFragments } from './parts/fragments.js';
import { assignHatchSlots } from './parts/hatch-slots.js';
import { joinSiblings } from './parts/join-siblings.js';
import { meshRepairer, type RepairedInstance, type RepairedMesh } from './parts/repaired-mesh.js';
import type { Group, Mesh, MeshInstance, Scene } from './scene.js';
import { buildShapes } from './shape/build-shapes.js';
import { roundingIn } from './topology/precision.js';
import { triangleCount } from './topology/welded-mesh.js';

export interface PrepareOptions {
  /** Degrees; 30 if left out. */
  creaseAngle?: number;
  /** From 0 to 1. */
  progress?: (share: number) => void;
}

const trianglesIn = ({ primitives }: Mesh): number =>
  primitives.reduce((sum, p) => sum + triangleCount(p), 0);

/** Repairs a scene and builds all that cutting and drawing need. Its vertex data is neither changed nor shared. */
export function prepareModel(scene: Scene, { creaseAngle = 30, progress }: PrepareOptions = {}): Model {
  const triangles = scene.instances.reduce((sum, { mesh }) => sum + trianglesIn(mesh), 0);
  checkLimit('triangles', triangles);
  checkLimit('parts', scene.instances.length);
  const warnings = [...scene.warnings];

  const meshes = new Set(scene.instances.map(({ mesh }) => mesh));
  const work = 2 * [...meshes].reduce((sum, mesh) => sum + trianglesIn(mesh), 0);
  let done = 0;
  let reported = 0;
  const advance = (count: number): void => {
    const share = (done += count) / work;
    if (share >= reported + 0.02 && share < 1) progress?.((reported = share));
  };

  const shapes: Shape[] = [];
  const parts: Part[] = [];
  const groups: PartGroup[] = [];
  const groupNumbers = new Map<Group, number>();
  const numberOf = (group: Group | null): number =>
    group
      ? cached(
          groupNumbers,
          group,
          () => groups.push({ name: group.name, parent: numberOf(group.parent) }) - 1,
        )
      : -1;
  const firstShapes = new Map<RepairedMesh, number>();
  const built = new Map<RepairedMesh['bodies'], Shape[]>();
  const apart = instancesOf(scene, warnings, advance);
  // A building element is a part, even where it is open and meets another.
  const joined = scene.format === 'ifc' ? apart : joinSiblings(apart, scene.splitBodies);
  checkLimit(
    'parts',
    joined.reduce((sum, { repaired }) => sum + repaired.bodies.length, 0),
  );
  for (const instance of joined) {
    const { repaired, name } = instance;
    const first = cached(firstShapes, repaired, () => {
      const { color } = repaired.mesh.attributes;
      for (const shape of cached(built, repaired.bodies, () =>
        buildShapes(repaired.mesh, repaired, creaseAngle),
      ))
        shapes.push(shape.colors ? shape : { ...shape, color });
      advance(repaired.flips.length);
      return shapes.length - repaired.bodies.length;
    });
    const names = namesOf(instance.members);
    const group = numberOf(instance.members[0].parent);
    const matrix = [
      ...instance.matrix.slice(0, 12),
      ...transformPoint(instance.matrix, repaired.mesh.offset),
      1,
    ];
    repaired.bodies.forEach((_, body) => {
      const id = parts.length;
      const own = !name ? `Part ${id + 1}` : repaired.bodies.length > 1 ? `${name} ${body + 1}` : name;
      const aliases = names.filter((alias) => alias !== own);
      parts.push({
        id,
        name: own,
        aliases,
        group,
        shape: first + body,
        ...(instance.members[0].wall && { wall: true }),
        ...placed(shapes[first + body], matrix),
      });
    });
  }
  if (!parts.length) {
    const cause = triangles
      ? 'none of its triangles has an area and finite coordinates'
      : 'it has no triangles';
    throw new SectionViewerError('format', cause);
  }

  withoutFragments(shapes, parts).forEach((focus, id) => {
    const part = parts[id];
    if (focus && focus !== part.bounds) part.tolerance = toleranceOf(shapes[part.shape], part.matrix, focus);
    part.focus = focus;
  });
  const strays = parts.filter((part) => part.focus !== part.bounds);
  if (strays.length) warnings.push(fragmentWarning(strays));
  const bounds = boundsAround(parts.map((part) => part.bounds));
  const focus = boundsAround(parts.flatMap((part) => part.focus ?? []));
  assignHatchSlots(shapes, parts);
  const extremes = extremesOf(shapes, parts, focus);
  progress?.(1);
  const { format, units, upAxis } = scene;
  return {
    format,
    shapes,
    parts,
    groups,
    triangles,
    bounds,
    focus,
    extremes,
    units,
    upAxis,
    creaseAngle,
    warnings,
    ...(scene.building && { building: scene.building }),
  };
}

function instancesOf(
  scene: Scene,
  warnings: string[],
  advance: (triangles: number) => void,
): RepairedInstance[] {
  const repairedMeshes = new Map<Mesh, RepairedMesh>();
  const repair = meshRepairer(scene.splitBodies);
  const joined: RepairedInstance[] = [];
  let [skipped, lost, flattened] = [0, 0, 0];
  for (const source of scene.instances) {
    let { mesh, matrix } = source;
    if (!trianglesIn(mesh)) continue;
    // The bound keeps squares and volumes finite too.
    if (!matrix.every((value) => Math.abs(value) < 1e38)) {
      lost++;
      continue;
    }
    if (isSingular(matrix)) {
      flattened++;
      mesh = { primitives: mesh.primitives.map((primitive) => bakeTransform(primitive, source.matrix)) };
      matrix = identity();
    }
    const repaired = cached(repairedMeshes, mesh, () => {
      const made = repair(mesh);
      advance(trianglesIn(mesh));
      return made;
    });
    skipped += repaired.mesh.skipped;
    if (repaired.bodies.length)
      joined.push({ repaired, matrix, name: source.name, members: [{ ...source, mesh, matrix }] });
  }
  if (skipped) warnings.push(`Skipped ${counted(skipped, 'triangle')} with non-finite coordinates.`);
  if (lost) warnings.push(`Skipped ${counted(lost, 'part')} with a non-finite transform.`);
  if (flattened) warnings.push(`The file scales ${counted(flattened, 'part')} flat or to nothing.`);
  return joined;
}

function namesOf(members: MeshInstance[]): string[] {
  const names = new Set<string>();
  for (const member of members) {
    for (const alias of member.aliases ?? []) names.add(alias);
    for (let level: Group | null = member, depth = 0; level; level = level.parent) {
      checkLimit('levels of nesting', depth++);
      if (level.name) names.add(level.name);
    }
  }
  return [...names];
}

function placed(shape: Shape, matrix: Matrix): Omit<Part, 'id' | 'name' | 'aliases' | 'group' | 'shape'> {
  const bounds = boundsOf(shape, matrix);
  const tolerance = toleranceOf(shape, matrix, bounds);
  return { matrix, mirrored: determinantOf(matrix) < 0, bounds, focus: bounds, tolerance, hatchSlot: 0 };
}

function toleranceOf(shape: Shape, matrix: Matrix, bounds: Bounds): number {
  const diagonal = diagonalOf(bounds);
  const rounding = Math.max(
    roundingIn(shape.tree.boxes) * scaleOf(matrix),
    roundingIn([...bounds.min, ...bounds.max]),
  );
  return 2e-6 * diagonal + Math.min(rounding + shape.scatter * scaleOf(matrix), 1e-4 * diagonal);
}
