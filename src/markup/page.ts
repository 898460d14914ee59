/** Parses a web page as a browser would, and finds its viewer. Nothing is run or fetched. */
// Node's own decoder reads windows-1252 as Latin-1, and differs from browsers in several other encodings.
import { getBOMEncoding, legacyHookDecode, normalizeEncoding } from '@exodus/bytes/encoding.js';
import sniff from 'html-encoding-sniffer';
import { html, parse, parseFragment, type DefaultTreeAdapterTypes as Parsed } from 'parse5';
import { undoPublishing } from './published-page.js';
import { slipsIn } from './slips.js';
import {
  descendantsOf,
  elementOf,
  isElement,
  textContentOf,
  type MarkupElement,
  type MarkupNode,
} from './tree.js';

/** A `<style>` or a linked style sheet. `media` may be empty. */
export type PageStyle = { media: string } & ({ css: string } | { href: string });

export interface Page {
  /** The `<html>` element. Comments, and what a `<template>` holds, are left out. */
  root: MarkupElement;
  /** Null where there is none, or none that the id names. */
  viewer: MarkupElement | null;
  /** The elements round the viewer, from `root` inward. */
  ancestors: MarkupElement[];
  /** The id of each viewer in the page, or the empty text. */
  ids: string[];
  /** The id, where it names a step of the viewer. Otherwise empty, as is each of the next four that the page lacks. */
  step: string;
  /** As the viewer inherits them. */
  lang: string;
  dir: string;
  title: string;
  /** The `href` of `<base>`, as written. */
  base: string;
  styles: PageStyle[];
  /** A warning for each unknown name and missing end tag in the viewer. */
  slips: string[];
}

/** Browsers nest no deeper, and so code may walk a tree by recursion. */
const MAX_DEPTH = 512;

/** The elements that the source gives no end tag. */
const unclosed = new WeakSet<MarkupElement>();

function nodesOf(parent: Parsed.ParentNode): MarkupNode[] {
  const top: MarkupNode[] = [];
  const stack = parent.childNodes.map((node) => ({ node, into: top, depth: 1 })).reverse();
  while (stack.length) {
    const { node, into, depth } = stack.pop()!;
    if ('value' in node) {
      const last = into.at(-1);
      if (typeof last === 'string') into[into.length - 1] = last + node.value;
      else into.push(node.value);
    } else if ('tagName' in node) {
      // Within SVG or MathML these tags are no elements of ours.
      const isForeign = node.namespaceURI !== html.NS.HTML && node.tagName.startsWith('section-');
      const attributes = node.attrs.map(({ prefix, name, value }) => [
        prefix ? `${prefix}:${name}` : name,
        value,
      ]);
      const element = elementOf(isForeign ? 'g' : node.tagName, Object.fromEntries(attributes));
      if (node.sourceCodeLocation && !node.sourceCodeLocation.endTag) unclosed.add(element);
      into.push(element);
      for (const child of node.childNodes.toReversed())
        stack.push({ node: child, into: depth < MAX_DEPTH ? element.children : into, depth: depth + 1 });
    }
  }
  return top;
}

const rootOf = (text: string): MarkupElement =>
  nodesOf(parse(text, { sourceCodeLocationInfo: true })).find(isElement)!;

/** A piece of HTML, such as a caption. */
export const parseNodes = (text: string): MarkupNode[] => nodesOf(parseFragment(text));

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** What the first `<meta>` that names an encoding says. A page that could be read this far is not UTF-16. */
function declaredEncoding(root: MarkupElement): string | undefined {
  for (const { tag, attributes } of descendantsOf(root)) {
    if (tag !== 'meta') continue;
    const isPragma = attributes['http-equiv']?.toLowerCase() === 'content-type';
    const label =
      attributes.charset ?? (isPragma && /charset\s*=\s*["']?([^\s"';]+)/i.exec(attributes.content)?.[1]);
    const name = label && normalizeEncoding(label);
    if (name) return name.startsWith('utf-16') ? 'utf-8' : name === 'x-user-defined' ? 'windows-1252' : name;
  }
  return undefined;
}

function rootOfBytes(bytes: Uint8Array): MarkupElement {
  const rootIn = (encoding: string): MarkupElement => rootOf(legacyHookDecode(bytes, encoding));
  // UTF-16 shows in the zero of the first letter, even without its mark.
  const wide = !bytes[0] !== !bytes[1] && (bytes[0] ? 'utf-16le' : 'utf-16be');
  const certain = getBOMEncoding(bytes) ?? wide;
  if (certain) return rootIn(certain);
  const guess = sniff(bytes, { defaultEncoding: isUtf8(bytes) ? 'utf-8' : 'windows-1252' });
  const root = rootIn(guess);
  // The prescan sees only the first kilobyte. A browser starts again where it meets a declaration after that.
  const declared = declaredEncoding(root);
  return declared && declared !== normalizeEncoding(guess) ? rootIn(declared) : root;
}

/** From `parent` down to the first element that fits. */
function pathTo(parent: MarkupElement, fits: (element: MarkupElement) => boolean): MarkupElement[] {
  if (fits(parent)) return [parent];
  for (const child of parent.children.filter(isElement)) {
    const path = pathTo(child, fits);
    if (path.length) return [parent, ...path];
  }
  return [];
}

const isViewer = ({ tag }: MarkupElement): boolean => tag === 'section-viewer';

function styleOf(element: MarkupElement): PageStyle | [] {
  const { rel = '', href, media = '', name, content = '' } = element.attributes;
  if (element.tag === 'meta' && name === 'color-scheme' && /^[a-z ]+$/i.test(content))
    return { css: `:root { color-scheme: ${content} }`, media: '' };
  if (element.tag === 'style') return { css: textContentOf(element), media };
  const kinds = rel.toLowerCase().split(/\s+/);
  const applies =
    kinds.includes('stylesheet') && !kinds.includes('alternate') && !('disabled' in element.attributes);
  return element.tag === 'link' && applies && href ? { href, media } : [];
}

/**
 * `id` may be that of a viewer, of one of its steps, or of an element round it. Text is taken as already decoded.
 * A published page reads as what it was made from. Throws for one of a later format.
 */
export function readPage(source: Uint8Array | string, id = ''): Page {
  const root = typeof source === 'string' ? rootOf(source) : rootOfBytes(source);
  undoPublishing(root);
  const all = descendantsOf(root);
  const toNamed = id ? pathTo(root, ({ attributes }) => attributes.id === id) : [root];
  const named = toNamed.at(-1);
  const viewer = toNamed.findLast(isViewer) ?? (named && pathTo(named, isViewer).at(-1)) ?? null;
  const ancestry = viewer ? pathTo(root, (element) => element === viewer) : [root];
  const inherited = (name: string): string =>
    ancestry.findLast(({ attributes }) => name in attributes)?.attributes[name].trim() ?? '';
  const inPictures = new Set(all.filter(({ tag }) => tag === 'svg').flatMap((svg) => descendantsOf(svg)));
  const title = all.find((element) => element.tag === 'title' && !inPictures.has(element)) ?? '';
  return {
    root,
    viewer,
    ancestors: ancestry.slice(0, -1),
    ids: all.filter(isViewer).map(({ attributes }) => attributes.id ?? ''),
    step: named?.tag === 'section-step' && viewer?.children.includes(named) ? id : '',
    lang: inherited('lang'),
    dir: inherited('dir'),
    title: textContentOf(title).replace(/\s+/g, ' ').trim(),
    base: all.find(({ tag, attributes }) => tag === 'base' && 'href' in attributes)?.attributes.href ?? '',
    styles: all.flatMap(styleOf),
    slips: viewer ? slipsIn(viewer, (element) => unclosed.has(element)) : [],
  };
}
