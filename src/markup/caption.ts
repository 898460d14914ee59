/** A caption as blocks of styled text, for paper. The element and Node both read it here. */
import { scripted } from '../drawing/annotations/marked-text.js';
import type { Block, Span, TextStyle } from '../drawing/manual/request.js';
import { linearMath } from './math.js';
import { displayOf, isInline, isStruck, linesOf, scriptOf, standInFor, styleOf } from './shown-text.js';
import { gridOf } from './table-grid.js';
import {
  childrenNamed,
  FIGURE_TAGS,
  integerOr,
  isElement,
  setOf,
  type MarkupElement,
  type MarkupNode,
} from './tree.js';

const BOLD_TAGS = setOf('b dt h1 h2 h3 h4 h5 h6 strong summary th');
const ITALIC_TAGS = setOf('address cite dfn em i var');
const INDENTED_TAGS = setOf('blockquote dd menu ol ul');
const UNDERLINED_TAGS = setOf('ins u');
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
    script: outer.script ?? scriptOf(element),
    strike: outer.strike || isStruck(element),
    underline: outer.underline || UNDERLINED_TAGS.has(tag),
  };
}

function contextIn(element: MarkupElement, outer: Context): Context {
  const { tag } = element;
  const own = /^h[1-6]$/.test(tag) ? 'heading' : tag === 'li' ? 'item' : tag === 'pre' ? 'pre' : outer.kind;
  return {
    kind: outer.kind === 'row' ? 'row' : own,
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

  constructor(private readonly onLeftOut: (tag: string) => void) {}

  read(node: MarkupNode, outer: Context): void {
    if (!isElement(node))
      return this.write(outer.kind === 'pre' ? node : node.replace(/[ \t\n\f\r]+/g, ' '), outer);
    const { tag } = node;
    const display = displayOf(node);
    if (display === 'none' || FIGURE_TAGS.has(tag)) return;
    if (tag === 'br') return this.write('\n', outer);
    const math = tag === 'math' && linearMath(node);
    const standIn = math ? undefined : standInFor(node, this.onLeftOut);
    if (standIn !== undefined) return this.read(standIn, outer);
    // There is one height for a superscript, so one within another is spelt out.
    const script = outer.style.script && scriptOf(node);
    if (script) return this.read(scripted(linesOf(node.children, this.onLeftOut), script), outer);
    const context = contextIn(node, outer);
    const isInCell = outer.kind === 'row';
    const apart = (): void => {
      if (isInline(display)) return;
      if (!isInCell) this.open = null;
      else if (display !== 'table-cell' && /[^\n]$/.test(this.lastText ?? '')) this.write('\n', outer);
    };
    apart();
    // A table within a cell has no columns of its own.
    if (display === 'table-cell' && /[^\n]$/.test(this.lastText ?? '')) this.read(' | ', outer);
    if (tag === 'li') this.marker = outer.nextMarker(node);
    if (tag === 'q') this.write('“', context);
    if (tag === 'table' && !isInCell) this.readTable(node, context);
    else for (const child of math || node.children) this.read(child, context);
    if (tag === 'q') this.write('”', context);
    if (tag === 'li') this.marker = '';
    apart();
  }

  private get lastText(): string | undefined {
    return this.open?.cells.at(-1)?.at(-1)?.text;
  }

  private readTable(table: MarkupElement, outer: Context): void {
    for (const caption of childrenNamed(table, 'caption')) this.read(caption, outer);
    const rows = gridOf(table)
      .filter(({ cells }) => cells.length)
      .map(({ holders, cells }) => {
        const context = holders.reduce((around, holder) => contextIn(holder, around), {
          ...outer,
          kind: 'row',
        } as Context);
        this.open = null;
        const block = this.blockFor(context, []);
        for (const { element } of cells) {
          block.cells.push([]);
          if (element) for (const child of element.children) this.read(child, contextIn(element, context));
        }
        return { block, cells: cells.map(({ span, continues }) => ({ span, continues })) };
      });
    this.open = null;
    const texts = rows.flatMap(({ block }) => block.cells.flat().map(({ text }) => text));
    const letter = /\p{L}/u.exec(texts.join(''))?.[0] ?? '';
    rows.forEach(({ block, cells }, i) => (block.grid = { cells, letter, isFirst: !i }));
  }

  private blockFor({ kind, depth }: Context, cells: Span[][]): Block {
    if (!this.open) {
      this.blocks.push((this.open = { kind, cells, depth, marker: this.marker }));
      this.marker = '';
    }
    return this.open;
  }

  private write(given: string, context: Context): void {
    const before = this.lastText ?? ' ';
    const text = context.kind !== 'pre' && /[ \n]$/.test(before) ? given.replace(/^ /, '') : given;
    if (text)
      this.blockFor(context, [[]])
        .cells.at(-1)!
        .push({ text, ...context.style });
  }
}

/** `onLeftOut` gets the tag of each thing that paper has no place for, such as a picture. */
export function captionOf(nodes: MarkupNode[], onLeftOut: (tag: string) => void = () => {}): Block[] {
  const reader = new Reader(onLeftOut);
  for (const node of nodes)
    reader.read(node, { kind: 'paragraph', depth: 0, style: {}, nextMarker: () => '•' });
  return reader.blocks.filter(({ cells, grid }) => grid || cells.flat().some(({ text }) => text.trim()));
}
