import { elementOf, type MarkupNode } from '../../markup/tree.js';

export const attributesOf = (element: Element): Record<string, string> =>
  Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value]));

/** The nodes as plain data, without what the page's CSS takes away. */
export const treeOf = (nodes: Iterable<Node>): MarkupNode[] =>
  [...nodes].flatMap((node): MarkupNode | [] => {
    if (node.nodeType === Node.TEXT_NODE) return node.nodeValue!;
    if (node.nodeType !== Node.ELEMENT_NODE) return [];
    const element = node as Element;
    if (getComputedStyle(element).display === 'none') return [];
    return elementOf(element.localName, attributesOf(element), treeOf(element.childNodes));
  });
