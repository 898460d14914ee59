/** A caption as blocks of styled text, for paper. The element and Node both read it here. */
import type { Block, Span, TextStyle } from '../drawing/manual/request.js';
import { displayOf, isInline, styleOf } from './shown-text.js';
import { FIGURE_TAGS, isElement, setOf, type MarkupElement, type MarkupNode } from './tree.js';

const BOLD_TAGS = setOf('b dt h1 h2 h3 h4 h5 h6 strong summary th');
const ITALIC_TAGS = setOf('address cite dfn em i var');
const INDENTED_TAGS = setOf('blockquote dd menu ol ul');
const PICTURE_TAGS = setOf('img math svg');
const ROMAN = Object.entries({ m: 1000, cm: 900, d: 500, cd: 400, c: 100, xc: 90, l: 50, xl: 40, x: 10, ix: 9, v: 5, iv: 4, i: 1 }); // prettier-ignore

interface Context {
  kind: Block['kind'];
  depth: number;
  style: TextStyle;
  /** Gives the marker of the next item of the list that it is in. */
  nextMarker(item: MarkupElement): string;
}

function numeral(number: number, type = '1'): string {
  if (number < 1 || number > 3999 || !/^[ai]$/i.test(type)) return `${number}`;
  let text = '';
  if (/a/i.test(type)) {
    for (; number > 0; number = Math.floor((number - 1) / 26))
      text = String.fromCharCode(97 + ((number - 1) % 26)) + text;
  } else {
    for (const [letters, worth] of ROMAN) for (; number >= worth; number -= worth) text += letters;
  }
  return /[AI]/.test(type) ? text.toUpperCase() : text;
}

const integerOr = (text: string | undefined, otherwise: number): number =>
  [parseInt(text ?? '', 10)].find(Number.isSafeInteger) ?? otherwise;

function markersOf({ tag, attributes, children }: MarkupElement, depth: number): Context['nextMarker'] {
  if (tag !== 'ol') return () => (depth % 2 ? '–' : '•');
  const by = 'reversed' in attributes ? -1 : 1;
  const count = children.filter((child) => isElement(child) && child.tag === 'li').length;
  let last = integerOr(attributes.start, by < 0 ? count : 1) - by;
  return (item) => `${numeral((last = integerOr(item.attributes.value, last + by)), attributes.type)}.`;
}

function styleIn(element: MarkupElement, outer: TextStyle): TextStyle {
  const { tag } = element;
  const [weight, slant] = [styleOf(element, 'font-weight'), styleOf(element, 'font-style')];
  return {
    bold: weight ? weight.startsWith('bold') || +weight >= 600 : BOLD_TAGS.has(tag) || outer.bold,
    italic: slant ? slant !== 'normal' : ITALIC_TAGS.has(tag) || outer.italic,
    script: tag === 'sub' || tag === 'sup' ? tag : outer.script,
  };
}

function contextIn(element: MarkupElement, outer: Context): Context {
  const { tag } = element;
  const own = /^h[1-6]$/.test(tag) ? 'heading' : tag === 'li' ? 'item' : tag === 'pre' ? 'pre' : outer.kind;
  return {
    kind: outer.kind === 'row' || tag === 'tr' ? 'row' : own,
    depth: outer.depth + +INDENTED_TAGS.has(tag),
    style: styleIn(element, outer.style),
    nextMarker: /^(ol|ul|menu)$/.test(tag) ? markersOf(element, outer.depth) : outer.nextMarker,
  };
}

class Reader {
  readonly blocks: Block[] = [];
  private open: Block | null = null;
  /** It waits for the first text of its item, which may be in a paragraph of its own. */
  private marker = '';

  constructor(private readonly onPicture: () => void) {}

  read(node: MarkupNode, outer: Context): void {
    if (!isElement(node))
      return this.write(outer.kind === 'pre' ? node : node.replace(/[ \t\n\f\r]+/g, ' '), outer);
    const { tag, attributes } = node;
    const display = displayOf(node);
    if (display === 'none' || FIGURE_TAGS.has(tag)) return;
    if (tag === 'br') return this.write('\n', outer);
    if (PICTURE_TAGS.has(tag)) {
      // An empty `alt` marks a picture that says nothing.
      if (attributes.alt !== '') this.onPicture();
      const text = attributes.alt ?? attributes['aria-label'];
      return this.read(text ? `[${text}]` : '', outer);
    }
    const context = contextIn(node, outer);
    const isCell = display === 'table-cell' && outer.kind === 'row';
    const apart = (): void => {
      if (isInline(display) || isCell) return;
      if (outer.kind !== 'row') this.open = null;
      else if (/[^\n]$/.test(this.open?.cells.at(-1)?.at(-1)?.text ?? '')) this.write('\n', outer);
    };
    apart();
    if (isCell) this.blockFor(context, []).cells.push([]);
    if (tag === 'li') this.marker = outer.nextMarker(node);
    if (tag === 'q') this.write('“', context);
    for (const child of node.children) this.read(child, context);
    if (tag === 'q') this.write('”', context);
    if (tag === 'li') this.marker = '';
    if (isCell)
      for (let more = Math.min(integerOr(attributes.colspan, 1), 20); more > 1; more--)
        this.open!.cells.push([]);
    apart();
  }

  private blockFor({ kind, depth }: Context, cells: Span[][]): Block {
    if (!this.open) {
      this.blocks.push((this.open = { kind, cells, depth, marker: this.marker }));
      this.marker = '';
    }
    return this.open;
  }

  private write(given: string, context: Context): void {
    const before = this.open?.cells.at(-1)?.at(-1)?.text ?? ' ';
    const text = context.kind !== 'pre' && /[ \n]$/.test(before) ? given.replace(/^ /, '') : given;
    if (text)
      this.blockFor(context, [[]])
        .cells.at(-1)!
        .push({ text, ...context.style });
  }
}

/** Paper has no place for a picture in a caption: its `alt` stands in, and `onPicture` is told. */
export function captionOf(nodes: MarkupNode[], onPicture: () => void = () => {}): Block[] {
  const reader = new Reader(onPicture);
  for (const node of nodes)
    reader.read(node, { kind: 'paragraph', depth: 0, style: {}, nextMarker: () => '•' });
  return reader.blocks.filter(({ cells }) => cells.flat().some(({ text }) => text.trim()));
}
