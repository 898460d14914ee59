import { elementOf, type MarkupNode } from '../../markup/tree.js';

/** The nodes as plain data, without what the page's CSS takes away. */
export const treeOf = (nodes: Iterable<Node>): MarkupNode[] =>
  [...nodes].flatMap((node): MarkupNode | [] => {
    if (node.nodeType === Node.TEXT_NODE) return node.nodeValue!;
    if (node.nodeType !== Node.ELEMENT_NODE) return [];
    const element = node as Element;
    if (getComputedStyle(element).display === 'none') return [];
    const attributes = [...element.attributes].map(({ name, value }) => [name, value]);
    return elementOf(element.localName, Object.fromEntries(attributes), treeOf(element.childNodes));
  });
