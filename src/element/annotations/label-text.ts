/** A label's content as plain lines, for a drawing. */
import { linesOf as linesOfTree, marked, standInFor } from '../../markup/shown-text.js';
import { elementOf } from '../../markup/tree.js';
import { attributesOf, treeOf } from '../export/tree-of.js';

/** For a label outside a page, which has no computed style. */
const BLOCKS = 'address, blockquote, dd, div, dt, figcaption, h1, h2, h3, h4, h5, h6, hr, li, p, pre, tr';

const displayOf = (element: Element): string =>
  getComputedStyle(element).display ||
  (element.matches('script, style, template, [hidden]')
    ? 'none'
    : element.matches(BLOCKS)
      ? 'block'
      : 'inline');

function textIn(parent: Element, labelShows: boolean, onLeftOut: (tag: string) => void): string {
  const { display, flexDirection, visibility } = getComputedStyle(parent);
  const isRow = display.endsWith('flex') && flexDirection.startsWith('row');
  let text = '';
  for (const node of parent.childNodes) {
    // While the label itself is hidden, all in it inherits that.
    if (node.nodeType === Node.TEXT_NODE && !(labelShows && visibility === 'hidden'))
      text += node.nodeValue!.replace(/\s+/g, ' ');
    if (node.nodeType !== Node.ELEMENT_NODE) continue;
    const element = node as Element;
    const own = displayOf(element);
    if (own === 'none') continue;
    const isInline = /^(inline|contents|ruby)/.test(own) && element.localName !== 'br';
    const gap = isInline ? '' : isRow || own === 'table-cell' ? ' ' : '\n';
    const bare = elementOf(element.localName, attributesOf(element));
    const isText = standInFor(bare, () => {}) === undefined;
    text += isText
      ? gap + marked(bare, textIn(element, labelShows, onLeftOut)) + gap
      : linesOfTree(treeOf([element]), onLeftOut);
  }
  return text;
}

/** One line for each that its markup and its CSS break, without what they hide. */
export const linesOf = (label: Element, onLeftOut: (tag: string) => void): string =>
  textIn(label, getComputedStyle(label).visibility === 'visible', onLeftOut)
    .split('\n')
    .map((line) => line.replace(/ +/g, ' ').trim())
    .filter(Boolean)
    .join('\n');
