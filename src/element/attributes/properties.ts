/** An element's reactive properties, from a table of settings. */
import type { PropertyDeclaration, PropertyDeclarations } from 'lit';
import type { Parser } from '../../figure/parsers.js';
import { attributeOf, type Table } from '../../figure/table.js';
import { parseNumber } from '../../section/plane-text.js';

/** A number where the text is one, and otherwise the text, so that a warning can quote it. */
const numberOrText = (text: string | null): number | string | null =>
  text === null || Number.isNaN(parseNumber(text.trim())) ? text : Number(text);

/** Lit would otherwise write `src=""`. */
const absentIfEmpty = { toAttribute: (text: string): string | null => text || null };

function declarationOf({ kind, initial }: Parser): PropertyDeclaration {
  if (kind === 'flag') return { type: Boolean, reflect: true };
  if (kind === 'json') return {};
  const converter = kind === 'number' ? numberOrText : initial === '' ? absentIfEmpty : undefined;
  return { ...(converter && { converter }), useDefault: initial !== null, reflect: true };
}

export const declarationsOf = (table: Table): PropertyDeclarations =>
  Object.fromEntries(
    Object.entries(table).map(([name, parser]) => [
      name,
      { attribute: attributeOf(name), ...declarationOf(parser) },
    ]),
  );

/** Call in the constructor. */
export function setInitialValues(element: HTMLElement, table: Table): void {
  for (const [name, { initial }] of Object.entries(table)) Reflect.set(element, name, initial);
}
