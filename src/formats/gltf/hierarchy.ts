/** Walks the default scene, from the JSON alone, and lists the parts to be placed. */
import type { GLTF, GLTFMeshPrimitive, GLTFNode } from '@loaders.gl/gltf';
import { cached } from '../../math/collections/maps.js';
import { product } from '../../math/matrix.js';
import { identity, type Matrix } from '../../math/vector.js';
import { SectionViewerError } from '../../model/errors.js';
import { checkLimit, LIMITS } from '../../model/limits.js';
import type { Group } from '../../model/scene.js';
import { malformed } from '../shared/problems.js';
import { surfacesOf, trianglesOf } from './geometry.js';
import { itemAt, listOf } from './json.js';
import { bestName, isMeaningful, isVisible, nameOf, splitsByMaterial } from './naming.js';
import { instanceCount, localMatrix } from './transforms.js';

export interface SceneListing {
  parts: ListedPart[];
  /** The primitives that are made of triangles, by the index of each mesh in use. */
  surfaces: Map<unknown, GLTFMeshPrimitive[]>;
}

export interface ListedPart {
  name: string;
  parent: Group | null;
  /** The nodes whose meshes make the part. They all have this matrix. */
  nodes: GLTFNode[];
  matrix: Matrix;
}

/** A node with the totals of all that lies in and below it. */
interface Branch {
  node: GLTFNode;
  shown: boolean;
  /** Those with something to show. */
  children: Branch[];
  joined: boolean;
  parts: number;
  triangles: number;
  levels: number;
  visits: number;
}

function rootsOf(json: GLTF): unknown[] {
  const scenes = listOf(json.scenes);
  if (scenes.length > 0) return [...new Set(listOf(itemAt(scenes, json.scene ?? 0, 'scene').nodes))];
  const nodes = listOf(json.nodes);
  const children = new Set(nodes.flatMap((node) => listOf(node?.children)));
  const roots = [...nodes.keys()].filter((index) => !children.has(index));
  // Where every node has a parent, the walk finds the cycle.
  return roots.length > 0 ? roots : [...nodes.keys()];
}

/** Each node is measured once, so a file that multiplies itself through shared nodes is refused unexpanded. */
function measure(json: GLTF, surfaces: SceneListing['surfaces'], warnings: Set<string>): Branch[] {
  const meshTriangles = new Map<unknown, number>();
  const trianglesIn = (index: unknown): number =>
    cached(meshTriangles, index, () => {
      const primitives = surfacesOf(itemAt(json.meshes, index, 'mesh'), warnings);
      surfaces.set(index, primitives);
      return primitives.reduce((sum, primitive) => sum + trianglesOf(json, primitive), 0);
    });

  // Null marks the nodes on the path that is being walked.
  const branches = new Map<unknown, Branch | null>();
  function branchAt(index: unknown, depth: number): Branch {
    const known = branches.get(index);
    if (known === null) throw malformed(`its nodes form a cycle: node ${index} contains itself`);
    checkLimit('levels of nesting', depth + (known?.levels ?? 1));
    if (known) return known;
    branches.set(index, null);
    const node = itemAt(json.nodes, index, 'node');
    const visible = isVisible(node);
    const each = visible && node.mesh !== undefined ? trianglesIn(node.mesh) : 0;
    const parts = each && (instanceCount(json, node) ?? 1);
    const branch: Branch = {
      node,
      shown: parts > 0,
      children: [],
      joined: false,
      parts,
      triangles: parts * each,
      levels: 1,
      visits: 1,
    };
    for (const childIndex of visible ? listOf(node.children) : []) {
      const child = branchAt(childIndex, depth + 1);
      branch.levels = Math.max(branch.levels, child.levels + 1);
      if (child.parts === 0) continue;
      branch.children.push(child);
      branch.parts += child.parts;
      branch.triangles += child.triangles;
      branch.visits += child.visits;
    }
    branch.joined = splitsByMaterial(
      json,
      node,
      branch.children.map((child) => child.node),
    );
    if (branch.joined) branch.parts = 1;
    branches.set(index, branch);
    return branch;
  }

  const roots = rootsOf(json).map((index) => branchAt(index, 0));
  // Some exporters list every node as a root of the scene, children too.
  const inner = new Set([...branches.values()].flatMap((branch) => branch!.children));
  return roots.filter((root) => root.parts > 0 && !inner.has(root));
}

export function listScene(json: GLTF, warnings: Set<string>): SceneListing {
  // A library of meshes, with no nodes, is shown as it lies.
  if (listOf(json.nodes).length === 0) {
    json = { ...json, scenes: [], nodes: listOf(json.meshes).map((_, mesh) => ({ mesh })) };
  }
  const listing: SceneListing = { parts: [], surfaces: new Map() };
  const roots = measure(json, listing.surfaces, warnings);
  const total = (key: 'parts' | 'triangles' | 'visits'): number =>
    roots.reduce((sum, root) => sum + root[key], 0);
  checkLimit('parts', total('parts'));
  checkLimit('triangles', total('triangles'));
  if (total('visits') > listOf(json.nodes).length + 10 * LIMITS.parts) {
    throw new SectionViewerError('limit', 'its shared nodes expand to too large a hierarchy');
  }

  /** `wrapper` is the name of the nearest ancestor that holds nothing but this branch's one part. */
  function place(branch: Branch, above: Matrix, parent: Group | null, wrapper: string): void {
    const { node, children } = branch;
    const matrix = product(above, localMatrix(node));
    const own = nameOf(node);
    if (branch.joined) {
      const nodes = children.map((child) => child.node);
      listing.parts.push({ name: own, parent, nodes, matrix: product(matrix, localMatrix(nodes[0])) });
      return;
    }
    if (branch.shown) {
      const mesh = nameOf(itemAt(json.meshes, node.mesh, 'mesh'));
      // An assembly's name would make its parts alike, so it only stands in for no name at all.
      const name = bestName([own, wrapper, mesh]) || (parent?.name ?? '');
      listing.parts.push({ name, parent, nodes: [node], matrix });
    }
    const group = own ? { name: own, parent } : parent;
    const wraps = !branch.shown && children.length === 1 && branch.parts === 1;
    for (const child of children)
      place(child, matrix, group, wraps ? (isMeaningful(own) ? own : wrapper) : '');
  }
  for (const root of roots) place(root, identity(), null, '');
  return listing;
}
