/** Keeps of a tree only what is known to be harmless, so that nothing in it can run as script. */
import { FIGURE_ATTRIBUTES } from './own-attributes.js';
import { elementOf, isElement, setOf, type MarkupElement, type MarkupNode } from './tree.js';

export interface SanitizeOptions {
  /** Gets each harmless address that the page would fetch, and gives the one to write, or null for none. */
  resource?(address: string, element: MarkupElement): string | null;
  /** Told of each thing that is left out, such as `<script>` or `onclick`. */
  onRemove?(what: string): void;
}

const CONTENT_TAGS = setOf(`
  a abbr b bdi bdo blockquote br caption cite code col colgroup dd del details dfn div dl dt em figcaption figure h1 h2 h3
  h4 h5 h6 hr i img ins kbd li mark ol p pre q rp rt ruby s samp small span strong sub summary sup table tbody td tfoot th
  thead time tr u ul var wbr`);

/** These go with their content. Any other tag that is not allowed leaves its content behind. */
const DROPPED_TAGS = setOf(`
  applet audio canvas datalist embed frame frameset head iframe math noembed noframes noscript object plaintext script
  select style svg template textarea title video xmp`);

const COMMON_ATTRIBUTES = setOf('class dir hidden id lang role slot style title translate');

const OWN_ATTRIBUTES = new Map([
  ...FIGURE_ATTRIBUTES,
  ['a', setOf('href hreflang rel target')],
  ['img', setOf('alt height src width')],
  ['ol', setOf('reversed start type')],
  ['li', setOf('value')],
  ['td', setOf('colspan rowspan')],
  ['th', setOf('colspan rowspan scope')],
  ['col', setOf('span')],
  ['colgroup', setOf('span')],
  ['details', setOf('open')],
  ['time', setOf('datetime')],
]);

/** Empty for a relative address. A browser skips spaces and control codes before it and within it. */
const schemeOf = (address: string): string =>
  /^([a-z][a-z\d+.-]*):/i.exec(address.replace(/[\s\p{Cc}]/gu, ''))?.[1].toLowerCase() ?? '';

/** CSS fetches through a function, which an escape can disguise. */
const isPlainStyle = (css: string): boolean =>
  !/[\\@<{}]/.test(css) &&
  [...css.matchAll(/([\w-]*)\(/g)].every(([, name]) =>
    /^(|rgba?|hsla?|hwb|(ok)?l(ab|ch)|color(-mix)?|light-dark|calc|min|max|clamp|var)$/i.test(name),
  );

function valueOf(element: MarkupElement, name: string, { resource }: SanitizeOptions): string | null {
  const value = element.attributes[name];
  const isAllowed =
    COMMON_ATTRIBUTES.has(name) ||
    /^(aria-[a-z]+|data-[\w-]+)$/.test(name) ||
    OWN_ATTRIBUTES.get(element.tag)?.has(name);
  if (!isAllowed) return null;
  if (name === 'style') return isPlainStyle(value) ? value : null;
  if (name === 'href') return /^(|https?|mailto|tel)$/.test(schemeOf(value)) ? value : null;
  if (name !== 'src' && name !== 'poster') return value;
  // These are only ever read as a picture or a model, in which no script runs.
  if (!/^(|https?|file|data|blob)$/.test(schemeOf(value))) return null;
  return resource ? resource(value, element) : value;
}

function cleaned(element: MarkupElement, options: SanitizeOptions): MarkupElement {
  const attributes = Object.keys(element.attributes).flatMap((name) => {
    const value = valueOf(element, name, options);
    if (value === null) options.onRemove?.(`${name} on <${element.tag}>`);
    return value === null ? [] : [[name, value]];
  });
  return elementOf(element.tag, Object.fromEntries(attributes), sanitize(element.children, options));
}

/** For a caption, a label's content, or a whole viewer. The nodes given are not changed. */
export const sanitize = (nodes: MarkupNode[], options: SanitizeOptions = {}): MarkupNode[] =>
  nodes.flatMap((node): MarkupNode | MarkupNode[] => {
    if (!isElement(node)) return node;
    if (CONTENT_TAGS.has(node.tag) || OWN_ATTRIBUTES.has(node.tag)) return cleaned(node, options);
    options.onRemove?.(`<${node.tag}>`);
    return DROPPED_TAGS.has(node.tag) ? [] : sanitize(node.children, options);
  });

export const sanitizeViewer = (viewer: MarkupElement, options: SanitizeOptions = {}): MarkupElement =>
  cleaned({ ...viewer, tag: 'section-viewer' }, options);
