/** An entity's parameters by position, for where the order of its references is not enough. */

/** A reference is its id, an enumeration keeps its dots, and a typed value is a list of one. */
export type Value = number | string | null | Value[];

export interface EntityRecord {
  /** Several for a complex entity, and none for a missing one. */
  types: string[];
  /** A complex entity's come in the order that a simple one's would: those of supertypes first. */
  values: Value[];
}

const SUPERTYPES = [
  'REPRESENTATION',
  'REPRESENTATION_ITEM',
  'REPRESENTATION_RELATIONSHIP',
  'MANIFOLD_SOLID_BREP',
  'TESSELLATED_FACE',
  'TESSELLATED_SURFACE_SET',
  'MEASURE_WITH_UNIT',
];

function rankOf(type: string): number {
  if (type === 'REPOSITIONED_TESSELLATED_ITEM') return SUPERTYPES.length + 1;
  return SUPERTYPES.includes(type) ? SUPERTYPES.indexOf(type) : SUPERTYPES.length;
}

export const listOf = (value: Value | undefined): Value[] => (Array.isArray(value) ? value : []);
export const idOf = (value: Value | undefined): number => (typeof value === 'number' ? value : -1);
export const idsIn = (value: Value | undefined): number[] => listOf(value).map(idOf);
export const textOf = (value: Value | undefined): string => (typeof value === 'string' ? value : '');
export const numberOf = (value: Value | undefined): number => (typeof value === 'number' ? value : NaN);
export const isA = ({ types }: EntityRecord, pattern: RegExp): boolean =>
  types.some((type) => pattern.test(type));

export function parseRecord(statement: string, unescaped: (text: string) => string): EntityRecord {
  const parts: { type: string; values: Value[] }[] = [];
  const open: Value[][] = [];
  for (const [token] of statement.matchAll(/'[^']*(?:''[^']*)*'|[A-Z_]\w*\(?|[^\s,;()']+|[()]/g)) {
    const list = open.at(-1);
    if (token === ')') open.pop();
    else if (token.endsWith('(')) {
      const values: Value[] = [];
      if (list) list.push(values);
      else if (token !== '(') parts.push({ type: token.slice(0, -1), values });
      else continue;
      open.push(values);
    } else if (token[0] === "'") list?.push(unescaped(token.slice(1, -1)).trim());
    else if (token === '$' || token === '*') list?.push(null);
    else {
      const number = Number(token[0] === '#' ? token.slice(1) : token);
      list?.push(Number.isNaN(number) ? token : number);
    }
  }
  parts.sort((a, b) => rankOf(a.type) - rankOf(b.type));
  return { types: parts.map(({ type }) => type), values: parts.flatMap(({ values }) => values) };
}
