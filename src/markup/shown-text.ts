/** What a browser would show of a tree, as far as its tags and attributes tell. Style sheets are not read. */
import { BLOCK_TAGS, isElement, setOf, type MarkupElement, type MarkupNode } from './tree.js';

const UNSHOWN_TAGS = setOf(
  'audio canvas datalist desc iframe link meta noembed noframes noscript rp script style template title video',
);

/** What the element's own `style` attribute gives the property, or the empty text. */
export const styleOf = ({ attributes }: MarkupElement, property: string): string =>
  [...(attributes.style ?? '').toLowerCase().matchAll(/([\w-]+)\s*:\s*([^;!]*)/g)]
    .findLast(([, name]) => name === property)?.[2]
    .trim() ?? '';

export function displayOf(element: MarkupElement): string {
  const { tag, attributes } = element;
  if (UNSHOWN_TAGS.has(tag)) return 'none';
  const usual = BLOCK_TAGS.has(tag) ? 'block' : tag === 'td' || tag === 'th' ? 'table-cell' : 'inline';
  return styleOf(element, 'display') || ('hidden' in attributes ? 'none' : usual);
}

export const isInline = (display: string): boolean => /^(inline|contents|ruby)/.test(display);

function textOf(node: MarkupNode): string {
  if (!isElement(node)) return node.replace(/\s+/g, ' ');
  const display = displayOf(node);
  if (display === 'none') return '';
  const gap = isInline(display) && node.tag !== 'br' ? '' : display === 'table-cell' ? ' ' : '\n';
  return gap + node.children.map(textOf).join('') + gap;
}

/** A label's content as plain lines. */
export const linesOf = (nodes: MarkupNode[]): string =>
  nodes
    .map(textOf)
    .join('')
    .split('\n')
    .map((line) => line.replace(/ +/g, ' ').trim())
    .filter(Boolean)
    .join('\n');
