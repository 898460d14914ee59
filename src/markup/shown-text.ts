/** What a browser would show of a tree, as far as its tags and attributes tell. Style sheets are not read. */
import { scripted, struck } from '../drawing/annotations/marked-text.js';
import { linearMath } from './math.js';
import { BLOCK_TAGS, isElement, setOf, type MarkupElement, type MarkupNode } from './tree.js';

const UNSHOWN_TAGS = setOf(
  'datalist desc link meta noembed noframes noscript rp script style template title',
);
const UNPRINTED_TAGS = setOf(
  'audio canvas embed iframe img input math meter object progress select svg textarea video',
);
const STRUCK_TAGS = setOf('del s strike');

/** What the element's own `style` attribute gives the property, or the empty text. */
export const styleOf = ({ attributes }: MarkupElement, property: string): string =>
  [...(attributes.style ?? '').toLowerCase().matchAll(/([\w-]+)\s*:\s*([^;!]*)/g)]
    .findLast(([, name]) => name === property)?.[2]
    .trim() ?? '';

export function displayOf(element: MarkupElement): string {
  const { tag, attributes } = element;
  // KaTeX writes a formula twice: as MathML, and as boxes that only its style sheet puts in order.
  if (UNSHOWN_TAGS.has(tag) || attributes.class === 'katex-html') return 'none';
  const usual = BLOCK_TAGS.has(tag) ? 'block' : tag === 'td' || tag === 'th' ? 'table-cell' : 'inline';
  return styleOf(element, 'display') || ('hidden' in attributes ? 'none' : usual);
}

export const isInline = (display: string): boolean => /^(inline|contents|ruby)/.test(display);

export function scriptOf(element: MarkupElement): 'sub' | 'sup' | undefined {
  const script = styleOf(element, 'vertical-align').replace('super', 'sup') || element.tag;
  return script === 'sub' || script === 'sup' ? script : undefined;
}

export const isStruck = (element: MarkupElement): boolean =>
  STRUCK_TAGS.has(element.tag) ||
  ['text-decoration', 'text-decoration-line'].some((name) => styleOf(element, name).includes('line-through'));

type OnLeftOut = (tag: string) => void;

/** The words in place of what is not text, such as a picture. Undefined for any other element. */
export function standInFor({ tag, attributes }: MarkupElement, onLeftOut: OnLeftOut): string | undefined {
  if (!UNPRINTED_TAGS.has(tag)) return undefined;
  // An empty `alt` marks a picture that says nothing.
  if (attributes.alt !== '' && attributes.type !== 'hidden') onLeftOut(tag);
  if (attributes.type === 'checkbox') return 'checked' in attributes ? '[x]' : '[ ]';
  const text = attributes.alt ?? attributes.alttext ?? attributes['aria-label'];
  return text ? `[${text}]` : tag === 'math' ? '[…]' : '';
}

/** The text of an element's content, with those of its styles that change its meaning. */
export function marked(element: MarkupElement, text: string): string {
  const script = scriptOf(element);
  const placed = script ? scripted(text, script) : text;
  return isStruck(element) ? struck(placed) : placed;
}

function textOf(node: MarkupNode, onLeftOut: OnLeftOut): string {
  if (!isElement(node)) return node.replace(/\s+/g, ' ');
  const display = displayOf(node);
  if (display === 'none') return '';
  const math = node.tag === 'math' && linearMath(node);
  const standIn = math ? undefined : standInFor(node, onLeftOut);
  // An icon's name would crowd a label, so only a formula leaves a mark.
  if (standIn !== undefined) return node.tag === 'math' ? standIn : '';
  const gap = isInline(display) && node.tag !== 'br' ? '' : display === 'table-cell' ? ' ' : '\n';
  return gap + marked(node, (math || node.children).map((child) => textOf(child, onLeftOut)).join('')) + gap;
}

/** A label's content as plain lines. `onLeftOut` gets the tag of each thing that text cannot say. */
export const linesOf = (nodes: MarkupNode[], onLeftOut: OnLeftOut = () => {}): string =>
  nodes
    .map((node) => textOf(node, onLeftOut))
    .join('')
    .split('\n')
    .map((line) => line.replace(/ +/g, ' ').trim())
    .filter(Boolean)
    .join('\n');

/** A dimension's text, which has one line. */
export const lineOf = (nodes: MarkupNode[]): string => linesOf(nodes).replaceAll('\n', ' ');
