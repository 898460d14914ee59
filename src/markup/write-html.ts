/** Writes a tree as HTML that a person can read. It removes nothing: see `sanitize.ts`. */
import {
  BLOCK_TAGS,
  FIGURE_TAGS,
  isElement,
  setOf,
  textContentOf,
  type MarkupElement,
  type MarkupNode,
} from './tree.js';

const VOID_TAGS = setOf('area base br col embed hr img input link meta source track wbr');
const RAW_TAGS = setOf('iframe noembed noframes noscript script style xmp');
const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\u00a0': '&nbsp;',
  '\r': '&#13;',
};

export const escapeText = (text: string): string => text.replace(/[&<>\u00a0\r]/g, (sign) => ESCAPES[sign]);

export const escapeAttribute = (text: string): string => escapeText(text).replaceAll('"', ESCAPES['"']);

const isName = (name: string): boolean => /^[^\s"'<>/=\0]+$/.test(name);

export function startTag({ tag, attributes }: MarkupElement): string {
  const written = Object.entries(attributes)
    .filter(([name]) => isName(name))
    .map(([name, value]) => (value ? ` ${name}="${escapeAttribute(value)}"` : ` ${name}`));
  return `<${tag}${written.join('')}>`;
}

/** With its white space as it is. */
function exact(node: MarkupNode, isForeign = false): string {
  if (!isElement(node)) return escapeText(node);
  const { tag, children } = node;
  if (VOID_TAGS.has(tag) && !isForeign) return startTag(node);
  const within = tag === 'svg' || tag === 'math' || (isForeign && tag !== 'foreignObject');
  const content =
    RAW_TAGS.has(tag) && !isForeign
      ? textContentOf(node).replace(new RegExp(`</(?=${tag})`, 'gi'), '<\\/')
      : children.map((child) => exact(child, within)).join('');
  // A parser drops the first line break in these.
  const lead = /^(pre|textarea|listing)$/.test(tag) && content[0] === '\n' ? '\n' : '';
  return `${startTag(node)}${lead}${content}</${tag}>`;
}

const standsAlone = (node: MarkupNode): node is MarkupElement =>
  isElement(node) &&
  (BLOCK_TAGS.has(node.tag) || FIGURE_TAGS.has(node.tag) || /^section-(viewer|step)$/.test(node.tag));

/** Only at the ends of a line, where no browser shows it. */
const trimmed = (text: string): string => text.replace(/^[ \t\n]+|(?<![ \t\n])[ \t\n]+$/g, '');

function linesOf(nodes: MarkupNode[], indent: string): string[] {
  const lines: string[] = [];
  let run = '';
  const endRun = (): void => {
    if (trimmed(run)) lines.push(indent + trimmed(run));
    run = '';
  };
  for (const node of nodes) {
    if (!standsAlone(node)) {
      run += exact(node);
      continue;
    }
    endRun();
    const [start, end] = [indent + startTag(node), `</${node.tag}>`];
    // A dimension's text is read without regard to its tags.
    if (/^(pre|hr|section-dimension)$/.test(node.tag)) lines.push(indent + exact(node));
    else if (node.children.some(standsAlone))
      lines.push([start, ...linesOf(node.children, `${indent}  `), indent + end].join('\n'));
    else lines.push(start + linesOf(node.children, '').join('') + end);
  }
  endRun();
  return lines;
}

/** Each block stands on a line of its own, after `indent`. */
export const writeHtml = (nodes: MarkupNode | MarkupNode[], indent = ''): string =>
  linesOf([nodes].flat(), indent).join('\n');
