/**
 * The assembly as the file states it. The decoder flattens all below an assembly's first level, and loses the
 * colours of faces and bodies in parts that are moved, so these are read here.
 */
import { cached } from '../../math/collections/maps.js';
import type { Group } from '../../model/scene.js';
import { checkAssembly } from '../shared/assembly.js';
import { quoted } from '../shared/problems.js';
import type { Exchange } from './exchange.js';
import { colorsOf } from './styles.js';

const SOLID = /^(MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|FACETED_BREP)$/;

/** A solid or a shell. Colours are sRGB. */
export interface Body {
  name: string;
  isSolid: boolean;
  color: number[] | undefined;
  faceColors: (number[] | undefined)[];
}

export interface Product {
  name: string;
  bodies: Body[];
  children: Product[];
}

/** A body where the assembly uses it. */
export interface Occurrence {
  body: Body;
  product: Product;
  /** The product's own level of the hierarchy. */
  group: Group;
}

function bodiesReader(exchange: Exchange): (representation: number) => Body[] {
  const colors = colorsOf(exchange);
  function bodyOf(item: number, shells: number[], representation: number): Body {
    const { type, strings } = exchange.entity(item);
    const faceColors = shells.flatMap((shell) => {
      const { type, references } = exchange.entity(shell);
      const faces = type.startsWith('ORIENTED') ? exchange.entity(references[0]).references : references;
      return faces.map((face) => colors.get(face));
    });
    const color = colors.get(shells[0]) ?? colors.get(item) ?? colors.get(representation);
    return { name: strings[0] ?? '', isSolid: SOLID.test(type), color, faceColors };
  }
  const known = new Map<number, Body[]>();
  return (representation) =>
    cached(known, representation, () =>
      exchange.entity(representation).references.flatMap((item) => {
        const { type, references: shells } = exchange.entity(item);
        if (SOLID.test(type)) return bodyOf(item, shells, representation);
        return type === 'SHELL_BASED_SURFACE_MODEL'
          ? shells.map((shell) => bodyOf(item, [shell], representation))
          : [];
      }),
    );
}

/** The products that nothing contains. Throws for a cycle or an assembly past the limits. */
export function rootProducts(exchange: Exchange): Product[] {
  const follow = (id: number): number => exchange.entity(id).references[0];
  const products = new Map<number, Product>();
  function productAt(definition: number): Product {
    if (!products.has(definition)) {
      const [id = '', name] = exchange.entity(follow(follow(definition))).strings;
      products.set(definition, { name: name || id, bodies: [], children: [] });
    }
    return products.get(definition)!;
  }

  const related = new Map<number, number[]>();
  for (const { references } of exchange.all('SHAPE_REPRESENTATION_RELATIONSHIP')) {
    cached(related, references[0], () => []).push(references[1]);
    cached(related, references[1], () => []).push(references[0]);
  }
  const bodiesIn = bodiesReader(exchange);
  for (const { references } of exchange.all('SHAPE_DEFINITION_REPRESENTATION')) {
    const [definition, representation] = [follow(references[0]), references[1]];
    if (!/^PRODUCT_DEFINITION($|_WITH)/.test(exchange.entity(definition).type)) continue;
    const { bodies } = productAt(definition);
    for (const body of [representation, ...(related.get(representation) ?? [])].flatMap(bodiesIn))
      bodies.push(body);
  }
  const contained = new Set<Product>();
  for (const { references } of exchange.all('NEXT_ASSEMBLY_USAGE_OCCURRENCE')) {
    const child = productAt(references[1]);
    productAt(references[0]).children.push(child);
    contained.add(child);
  }

  const all = [...products.values()];
  const roots = all.filter((product) => !contained.has(product));
  const nameOf = ({ name }: Product): string => quoted(name);
  checkAssembly(roots, ({ bodies, children }) => ({ parts: bodies.length, triangles: 0, children }), nameOf);
  // A cycle that no root reaches is made only of contained products.
  const reached = new Set(roots);
  for (const { children } of reached) for (const child of children) reached.add(child);
  const strays = all.filter((product) => !reached.has(product));
  checkAssembly(strays, ({ children }) => ({ parts: 0, triangles: 0, children }), nameOf);
  return roots;
}

/** In the order of the decoder's meshes: within each component of a root, solids come before shells. */
export function occurrencesOf(roots: Product[]): Occurrence[] {
  function collect(product: Product, parent: Group | null, list: Occurrence[]): Occurrence[] {
    const group = { name: product.name, parent };
    for (const child of product.children) {
      if (parent) collect(child, group, list);
      else for (const occurrence of solidsFirst(collect(child, group, []))) list.push(occurrence);
    }
    const own = product.bodies.map((body) => ({ body, product, group }));
    for (const occurrence of solidsFirst(own)) list.push(occurrence);
    return list;
  }
  const solidsFirst = (list: Occurrence[]): Occurrence[] =>
    list.sort((a, b) => +b.body.isSolid - +a.body.isSolid);
  return roots.flatMap((root) => collect(root, null, []));
}
