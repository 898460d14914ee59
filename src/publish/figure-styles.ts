/** Of a page's style sheets, the rules that can bear on its figure. */
import type { Atrule, CssNode, Rule, StyleSheet } from 'css-tree';
import parse from 'css-tree/parser';
import type { PageStyle } from '../markup/page.js';
import type { MarkupElement } from '../markup/tree.js';
import { textOfBytes } from './bytes.js';
import type { Resources } from './resources.js';

const GROUPS = /^(media|supports|layer|container|scope|starting-style)$/;
const STRING = /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'/.source;
/** Strings are matched too, so that an address within one is passed over. */
const URL_OR_STRING = new RegExp(`\\burl\\(\\s*(${STRING}|[^)\\s]*)\\s*\\)|${STRING}`, 'gi');
const PREFIXES: Record<string, string | undefined> = {
  TypeSelector: '',
  ClassSelector: '.',
  IdSelector: '#',
};

const unquoted = (text: string): string => text.replace(/^["']|["']$/g, '').replace(/\\([^\da-f])/gi, '$1');

/** From the page, for an address in the sheet at `base`. */
const joined = (base: string, address: string): string =>
  /^([a-z][\w+.-]*:|[/#])/i.test(address) ? address : base.replace(/[^/?#]*([?#].*)?$/s, '') + address;

interface Sheet {
  css: string;
  /** Its own address, which is last, and those of the sheets that import it. */
  chain: string[];
}

class Filter {
  private readonly names: Set<string>;

  constructor(
    elements: MarkupElement[],
    private readonly resources: Resources,
    /** The rules that are kept, to look for the names of fonts and animations in. Without it, none of those is. */
    private readonly uses = '',
  ) {
    this.names = new Set(
      elements.flatMap(({ tag, attributes: { id, class: classes = '' } }) => [
        tag,
        `#${id}`,
        ...classes.split(/\s+/).map((name) => `.${name}`),
      ]),
    );
  }

  async style(style: PageStyle, chain: string[] = []): Promise<string> {
    let sheet: Sheet = { css: 'css' in style ? style.css : '', chain };
    if ('href' in style && !chain.includes(style.href) && chain.length < 8) {
      const bytes = await this.resources.read(style.href);
      sheet = { css: bytes ? textOfBytes(bytes) : '', chain: [...chain, style.href] };
    }
    const tree = parse(sheet.css, { positions: true, parseValue: false, parseAtrulePrelude: false });
    const kept = await this.rules((tree as StyleSheet).children.toArray(), sheet);
    return kept && style.media ? `@media ${style.media} {\n${kept}\n}` : kept;
  }

  private async rules(nodes: CssNode[], sheet: Sheet): Promise<string> {
    const kept: string[] = [];
    for (const node of nodes) {
      if (node.type === 'Atrule') kept.push(await this.atRule(node, sheet));
      else if (node.type === 'Rule' && this.mayMatch(node)) kept.push(await this.whole(node, sheet));
    }
    return kept.filter(Boolean).join('\n');
  }

  /** Only a name that no element has rules a selector out. */
  private mayMatch({ prelude }: Rule): boolean {
    const isAbsent = (part: CssNode): boolean => {
      const prefix = PREFIXES[part.type];
      if (prefix === undefined || !('name' in part) || /[*|]|\\\d/.test(part.name as string)) return false;
      const name = unquoted(part.name as string);
      return !this.names.has(prefix ? prefix + name : name.toLowerCase());
    };
    return (
      prelude.type === 'Raw' ||
      prelude.children.some((selector) => selector.type !== 'Selector' || !selector.children.some(isAbsent))
    );
  }

  private async atRule(rule: Atrule, sheet: Sheet): Promise<string> {
    const name = rule.name.toLowerCase();
    const prelude = rule.prelude?.type === 'Raw' ? rule.prelude.value.trim() : '';
    if (name === 'import') return this.imported(prelude, sheet);
    if (GROUPS.test(name) && rule.block) {
      const kept = await this.rules(rule.block.children.toArray(), sheet);
      return kept && `@${name} ${prelude} {\n${kept}\n}`;
    }
    const text = sheet.css.slice(rule.loc!.start.offset, rule.loc!.end.offset);
    const defined = name === 'font-face' ? /font-family\s*:\s*([^;}]*)/i.exec(text)?.[1] : prelude;
    const isUsed =
      name === 'layer' || (!!defined && this.uses.includes(unquoted(defined.trim()).toLowerCase()));
    return isUsed && name !== 'charset' ? this.whole(rule, sheet) : '';
  }

  private async imported(prelude: string, { chain }: Sheet): Promise<string> {
    const [found] = prelude.matchAll(URL_OR_STRING);
    if (!found) return '';
    const [, layer, layerName = '', media] =
      /^\s*(layer(?:\((.*?)\))?)?(?:\s*supports\(.*?\)+)?\s*(.*)/is.exec(prelude.slice(found[0].length))!;
    const href = joined(chain.at(-1) ?? '', unquoted(found[1] ?? found[0]));
    const kept = await this.style({ href, media }, chain);
    return kept && layer ? `@layer ${layerName} {\n${kept}\n}` : kept;
  }

  /** As written, but for its addresses. */
  private async whole({ loc }: CssNode, { css, chain }: Sheet): Promise<string> {
    const text = css.slice(loc!.start.offset, loc!.end.offset);
    const written: string[] = [];
    for (const [all, given] of text.matchAll(URL_OR_STRING)) {
      if (given === undefined || unquoted(given).startsWith('#')) written.push(all);
      else {
        const address = await this.resources.addressOf(joined(chain.at(-1) ?? '', unquoted(given)));
        written.push(address === null ? 'none' : `url(${JSON.stringify(address)})`);
      }
    }
    return text.replace(URL_OR_STRING, () => written.shift()!);
  }
}

/** `elements` is all that the published page has of the author's. */
export async function figureStylesOf(
  styles: PageStyle[],
  elements: MarkupElement[],
  resources: Resources,
): Promise<string> {
  const pass = async (uses?: string): Promise<string> => {
    const filter = new Filter(elements, resources, uses);
    return (await Promise.all(styles.map((style) => filter.style(style)))).filter(Boolean).join('\n');
  };
  const inline = elements.map(({ attributes }) => attributes.style ?? '').join(';');
  return pass(((await pass()) + inline).toLowerCase());
}
