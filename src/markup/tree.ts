/** Markup as plain data, which needs no DOM. */

export interface MarkupElement {
  tag: string;
  /** A switch that is on has the empty text. */
  attributes: Record<string, string>;
  children: MarkupNode[];
}

/** Text is a string, with its character references resolved. */
export type MarkupNode = MarkupElement | string;

export const elementOf = (
  tag: string,
  attributes: Record<string, string> = {},
  children: MarkupNode[] = [],
): MarkupElement => ({ tag, attributes, children });

export const isElement = (node: MarkupNode): node is MarkupElement => typeof node !== 'string';

export const childrenNamed = (parent: MarkupElement, tag: string): MarkupElement[] =>
  parent.children.filter(isElement).filter((child) => child.tag === tag);

/** In the order of the document. */
export function descendantsOf(parent: MarkupElement, found: MarkupElement[] = []): MarkupElement[] {
  for (const child of parent.children.filter(isElement)) {
    found.push(child);
    descendantsOf(child, found);
  }
  return found;
}

export const textContentOf = (node: MarkupNode): string =>
  isElement(node) ? node.children.map(textContentOf).join('') : node;

export const integerOr = (text: string | undefined, otherwise: number): number =>
  [parseInt(text ?? '', 10)].find(Number.isSafeInteger) ?? otherwise;

export const setOf = (names: string): ReadonlySet<string> => new Set(names.trim().split(/\s+/));

/** The children of a viewer or a step that are no part of a caption. */
export const FIGURE_TAGS = setOf('section-part section-label section-dimension');

/** Those that a browser sets on lines of their own. */
export const BLOCK_TAGS = setOf(`
  address article aside blockquote caption center dd details div dl dt fieldset figcaption figure footer form h1 h2 h3 h4
  h5 h6 header hgroup hr legend li main menu nav ol p pre section summary table tbody tfoot thead tr ul`);
