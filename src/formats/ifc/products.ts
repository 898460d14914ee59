/** The file's products, and which lies in which. */
import { cached } from '../../math/collections/maps.js';
import { checkLimit } from '../../model/limits.js';
import type { Group } from '../../model/scene.js';
import { listOf, textOf, type Attributes, type IfcFile } from './ifc-file.js';

export interface Product {
  id: number;
  name: string;
  globalId: string;
  /** Its own class, and then those above it. */
  classes: string[];
  attributes: Attributes;
  /** What it is a piece of or lies in, from the nearest outward. */
  ancestors: Product[];
}

/** Each relation with the places of its whole and its pieces. A later one wins. */
const RELATIONS = [
  ['IfcRelVoidsElement', 4, 5],
  ['IfcRelFillsElement', 4, 5],
  ['IfcRelNests', 4, 5],
  ['IfcRelContainedInSpatialStructure', 5, 4],
  ['IfcRelAggregates', 4, 5],
] as const;

const NOT_MATERIAL = [
  'IfcSpace',
  'IfcSpatialZone',
  'IfcExternalSpatialStructureElement',
  'IfcFeatureElementSubtraction',
  'IfcVirtualElement',
  'IfcAnnotation',
  'IfcGrid',
  'IfcPort',
  'IfcPositioningElement',
  'IfcLinearElement',
  'IfcStructuralItem',
  'IfcStructuralActivity',
];

/** Identifiers and types of representations that have no volume to lose. */
const NO_BODY =
  /^(axis|footprint|box|boundingbox|annotation|profile|plan|clearance|lighting|cog|point|curve|geometric(curve)?set)/i;
const GLASS = /\b(glass?|glazing|verglasung|verre|vidrio|vetro)\b(?!.*(wool|wolle|fib|foam))/i;

export const isA = ({ classes }: Product, ...types: string[]): boolean =>
  types.some((type) => classes.includes(type));

export const isMaterial = (product: Product): boolean => !isA(product, ...NOT_MATERIAL);

export const storeyOf = ({ ancestors }: Product): Product | undefined =>
  ancestors.find((ancestor) => isA(ancestor, 'IfcBuildingStorey'));

/** The elements that it is a piece of, such as a stair. A door is no piece of the wall whose opening it fills. */
export function wholesOf({ ancestors }: Product): Product[] {
  const end = ancestors.findIndex((ancestor) => !isA(ancestor, 'IfcElement') || !isMaterial(ancestor));
  return end < 0 ? ancestors : ancestors.slice(0, end);
}

export function productsOf(file: IfcFile, supertypes: Record<string, string[]>): Product[] {
  const products = new Map<unknown, Product>();
  for (const [type, above] of Object.entries(supertypes)) {
    const classes = [type, ...above];
    for (const id of file.idsOf(type)) {
      const attributes = file.entity(id);
      const [globalId, , name] = attributes.map(textOf);
      products.set(id, { id, name: name || type, globalId, classes, attributes, ancestors: [] });
    }
  }
  const parents = new Map<unknown, Product | undefined>();
  for (const [type, whole, pieces] of RELATIONS) {
    for (const relation of file.all(type))
      for (const id of listOf(relation[pieces])) parents.set(id, products.get(relation[whole]));
  }
  for (const product of products.values()) {
    const chain = new Set([product]);
    for (let next = parents.get(product.id); next && !chain.has(next); next = parents.get(next.id))
      checkLimit('levels of nesting', chain.add(next).size);
    product.ancestors = [...chain].slice(1);
  }
  return [...products.values()].sort((a, b) => a.id - b.id);
}

/** Whether the file gives it more than lines, points or a bounding box. */
export function hasBody(file: IfcFile, { attributes }: Product): boolean {
  const representations = listOf(file.entity(attributes[6])[2]).map((id) => file.entity(id));
  if (!representations.length) return attributes[6] !== undefined;
  return representations.some(([, name, type]) => !NO_BODY.test(textOf(name)) && !NO_BODY.test(textOf(type)));
}

/** The ids of the products whose one material is glass by its name. */
export function madeOfGlass(file: IfcFile): Set<unknown> {
  const glasses = new Set<unknown>(
    file.idsOf('IfcMaterial').filter((id) => GLASS.test(textOf(file.entity(id)[0]))),
  );
  const relations = glasses.size ? file.all('IfcRelAssociatesMaterial') : [];
  return new Set(relations.flatMap((relation) => (glasses.has(relation[5]) ? listOf(relation[4]) : [])));
}

/** Gives a product's place in the parts list: under its building if there are several, its storey and its wholes. */
export function grouping(products: Product[]): (product: Product) => Group | null {
  const levels = ['IfcBuildingStorey', 'IfcFacilityPart'];
  const facilities = ['IfcBuilding', 'IfcFacility'];
  if (products.filter((product) => isA(product, ...facilities)).length > 1) levels.push(...facilities);
  const groups = new Map<Product, Group>();
  return (product) =>
    [
      ...wholesOf(product),
      ...product.ancestors.filter((ancestor) => isA(ancestor, ...levels)),
    ].reduceRight<Group | null>(
      (parent, level) => cached(groups, level, () => ({ name: level.name, parent })),
      null,
    );
}
