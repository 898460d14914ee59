/** The assembly as the file states it: which bodies each product has, and where its components lie. */
import { cached } from '../../math/collections/maps.js';
import { product as times } from '../../math/matrix.js';
import { identity, type Matrix } from '../../math/vector.js';
import type { Group } from '../../model/scene.js';
import { checkAssembly } from '../shared/assembly.js';
import { quoted } from '../shared/problems.js';
import { bodyOf, type Body } from './bodies.js';
import type { Exchange } from './exchange.js';
import { inverseOf, Placements } from './placements.js';
import { idOf } from './record.js';
import type { Styles } from './styles.js';

/** A product, or a representation, whose bodies belong to the nearest product above it. */
export interface Node {
  /** Null for a representation. */
  name: string | null;
  bodies: Body[];
  uses: Use[];
}

interface Use {
  node: Node;
  matrix: Matrix;
  /** The entities by which a style may refer to this use. */
  ids: number[];
}

/** A body where the assembly uses it. */
export interface Occurrence {
  body: Body;
  /** The product's own level of the hierarchy. */
  group: Group;
  matrix: Matrix;
  isHidden: boolean;
  /** The colour of this use alone. */
  color: number[] | undefined;
  /** The colour of the nearest shape around it. */
  inherited: number[] | undefined;
}

const DEFINITION = /^PRODUCT_DEFINITION($|_WITH)/;
const USAGES = ['NEXT_ASSEMBLY_USAGE_OCCURRENCE', 'QUANTIFIED_ASSEMBLY_COMPONENT_USAGE'];

/** The products that nothing contains. Throws for a cycle or an assembly past the limits. */
export function rootProducts(exchange: Exchange, placements = new Placements(exchange)): Node[] {
  const follow = (id: number): number => exchange.referencesOf(id)[0];
  const typeOf = (id: number): string => exchange.entity(id).type;
  const products = new Map<number, Node>();
  const productAt = (definition: number): Node =>
    cached(products, definition, () => {
      const [id = '', name] = exchange.entity(follow(follow(definition))).strings;
      return { name: name || id, bodies: [], uses: [] };
    });

  // The representations of each product and of each usage, and the product of each representation.
  const shapesOf = new Map<number, number[]>();
  const owners = new Map<number, number>();
  const aspects: [definition: number, shape: number][] = [];
  for (const { references } of exchange.all('SHAPE_DEFINITION_REPRESENTATION')) {
    const [subject, shape] = [follow(references[0]), references[1]];
    if (typeOf(subject) === 'SHAPE_ASPECT') aspects.push([follow(follow(subject)), shape]);
    cached(shapesOf, subject, () => []).push(shape);
    if (DEFINITION.test(typeOf(subject))) owners.set(shape, subject);
  }
  const placings = new Map<number, number[]>();
  for (const { references } of exchange.all('CONTEXT_DEPENDENT_SHAPE_REPRESENTATION'))
    cached(placings, follow(references[1]), () => []).push(references[0]);
  const endsOf = (relation: number): number[] => exchange.record(relation).values.slice(2, 4).map(idOf);
  const isPlacing = new Set([...placings.values()].flat());
  const related = new Map<number, number[]>();
  for (const relation of exchange.idsOf('SHAPE_REPRESENTATION_RELATIONSHIP'))
    if (!isPlacing.has(relation))
      for (const end of endsOf(relation)) cached(related, end, () => []).push(relation);

  /** The given representations and all that are related to them, short of another product's. */
  function familyOf(shapes: number[]): Map<number, Matrix> {
    const family = new Map(shapes.map((shape) => [shape, identity()]));
    for (const [shape, matrix] of family) {
      for (const relation of related.get(shape) ?? []) {
        const [first, second] = endsOf(relation);
        const other = first === shape ? second : first;
        if (family.has(other) || owners.has(other)) continue;
        const move = placements.ofRelationship(relation);
        family.set(other, times(matrix, other === first ? move : inverseOf(move)));
      }
    }
    return family;
  }
  const bodies = new Map<number, Body | undefined>();
  const mappings: { node: Node; item: number; shape: number }[] = [];
  /** Adds each item once, though several representations of a product may list it. */
  function fill(parent: Node, shapes: Map<number, Matrix>, seen: Set<number>, only?: RegExp): void {
    for (const [shape, matrix] of shapes) {
      if (typeOf(shape) === 'DRAUGHTING_MODEL') continue;
      const node: Node = { name: null, bodies: [], uses: [] };
      parent.uses.push({ node, matrix, ids: [shape] });
      for (const item of placements.shapeOf(shape).items) {
        if (seen.has(item) || (only && !only.test(typeOf(item)))) continue;
        seen.add(item);
        const body = cached(bodies, item, () => bodyOf(exchange, item, shape));
        if (body) node.bodies.push(body);
        else if (typeOf(item) === 'MAPPED_ITEM') mappings.push({ node, item, shape });
      }
    }
  }
  const itemsOf = new Map<number, Set<number>>();
  const families = new Map<number, Map<number, Matrix>>();
  for (const [definition, shapes] of shapesOf) {
    if (!DEFINITION.test(typeOf(definition))) continue;
    const family = cached(families, definition, () => familyOf(shapes));
    fill(
      productAt(definition),
      family,
      cached(itemsOf, definition, () => new Set()),
    );
  }
  // Most aspects only point at faces that a solid has, but some exporters keep whole bodies there.
  for (const [definition, shape] of aspects) {
    const seen = itemsOf.get(definition);
    if (seen) fill(productAt(definition), new Map([[shape, identity()]]), seen, /BREP|SURFACE_MODEL/);
  }

  const contained = new Set<Node>();
  const targetOf = (item: number): number => exchange.referencesOf(follow(item))[1];
  function mappedMatrix(item: number, shape: number): Matrix {
    const [map, to] = exchange.referencesOf(item);
    const [from, inner] = exchange.referencesOf(map);
    return placements.between(from, inner, to, shape);
  }
  const mappedItems = new Set(exchange.types.get('MAPPED_ITEM'));
  // A component may be placed by a mapped item, by a relationship, or by both.
  const mappedUses = new Map<string, number[]>();
  for (const [outer, items] of itemsOf)
    for (const item of items)
      if (mappedItems.has(item))
        cached(mappedUses, `${outer} ${owners.get(targetOf(item))}`, () => []).push(item);
  const replaced = new Set<number>();
  for (const usage of USAGES.flatMap((type) => exchange.types.get(type) ?? [])) {
    const [outer, inner] = exchange.referencesOf(usage);
    const [{ uses }, node] = [productAt(outer), productAt(inner)];
    const shapes = shapesOf.get(usage) ?? [];
    const add = (matrix: Matrix, id: number): number =>
      uses.push({ node, matrix, ids: [usage, id, ...shapes] });
    contained.add(node);
    const mapped = mappedUses.get(`${outer} ${inner}`) ?? [];
    const relation = placings.get(usage)?.[0];
    if (relation !== undefined) {
      const [first, second] = endsOf(relation);
      const [child, parent] = [families.get(inner), families.get(outer)];
      const isReversed = !child?.has(first) && (child?.has(second) || parent?.has(first));
      const matrix = placements.ofRelationship(relation);
      add(isReversed ? inverseOf(matrix) : matrix, relation);
      for (const item of mapped.splice(0)) replaced.add(item);
    } else if (!mapped.length) {
      const [shape] = shapes;
      const item = [...placements.shapeOf(shape).items].find((item) => mappedItems.has(item));
      add(item === undefined ? identity() : mappedMatrix(item, shape), item ?? usage);
    }
  }
  const blocks = new Map<number, Node>();
  // Filling a block may add to the list.
  for (const { node: parent, item, shape } of mappings) {
    if (replaced.has(item)) continue;
    const target = targetOf(item);
    const node = owners.has(target)
      ? productAt(owners.get(target)!)
      : cached(blocks, target, () => {
          const block = { name: null, bodies: [], uses: [] };
          fill(block, familyOf([target]), new Set());
          return block;
        });
    contained.add(node);
    parent.uses.push({ node, matrix: mappedMatrix(item, shape), ids: [item] });
  }

  // A file need not have products: then its representations stand for themselves.
  if (![...bodies.values()].some(Boolean)) {
    const types = [...exchange.types.keys()].filter((type) => /SHAPE_REPRESENTATION/.test(type));
    const shapes = types
      .filter((type) => !/^CONTEXT|RELATIONSHIP/.test(type))
      .flatMap((type) => exchange.idsOf(type));
    fill(productAt(-1), new Map(shapes.map((shape) => [shape, identity()])), new Set(mappedItems));
  }

  const all = [...products.values()];
  const roots = all.filter((product) => !contained.has(product));
  const nameOf = ({ name }: Node): string => quoted(name ?? '');
  const childrenOf = ({ uses }: Node): Node[] => uses.map(({ node }) => node);
  checkAssembly(
    roots,
    (node) => ({ parts: node.bodies.length, triangles: 0, children: childrenOf(node) }),
    nameOf,
  );
  // A cycle that no root reaches is made only of contained products.
  const reached = new Set(roots);
  for (const node of reached) for (const child of childrenOf(node)) reached.add(child);
  const strays = all.filter((product) => !reached.has(product));
  checkAssembly(strays, (node) => ({ parts: 0, triangles: 0, children: childrenOf(node) }), nameOf);
  return roots;
}

/** A product's components come before its own bodies. */
export function occurrencesOf(roots: Node[], styles?: Styles): Occurrence[] {
  type State = Omit<Occurrence, 'body'>;
  const occurrences: Occurrence[] = [];
  const path: number[] = [];
  function styled(outer: State, ids: number[]): State {
    const state = { ...outer };
    for (const id of ids) {
      state.isHidden ||= !!styles?.hidden.has(id);
      state.inherited = styles?.colors.get(id) ?? state.inherited;
      for (const { contexts, color, isHidden } of styles?.overrides.get(id) ?? []) {
        if (!contexts.every((context) => path.includes(context))) continue;
        state.isHidden ||= isHidden;
        state.color ??= color;
      }
    }
    return state;
  }
  function visit({ bodies, uses }: Node, state: State): void {
    for (const isProduct of [true, false]) {
      for (const { node, matrix, ids } of uses) {
        if ((node.name !== null) !== isProduct) continue;
        const group = node.name === null ? state.group : { name: node.name, parent: state.group };
        for (const id of ids) path.push(id);
        visit(node, { ...styled(state, ids), group, matrix: times(state.matrix, matrix) });
        path.length -= ids.length;
      }
    }
    for (const body of bodies) occurrences.push({ ...styled(state, [body.id]), body });
  }
  for (const root of roots) {
    const group = { name: root.name ?? '', parent: null };
    visit(root, { group, matrix: identity(), isHidden: false, color: undefined, inherited: undefined });
  }
  return occurrences;
}
