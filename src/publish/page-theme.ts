/**
 * The colours and line widths that the author's styles give the viewer, as far as its pictures can know them without
 * a browser: plain values, in rules under no condition. Of two rules the later wins, whatever their weight.
 */
import type { CssNode, DeclarationList, StyleSheet } from 'css-tree';
import parse from 'css-tree/parser';
import { attributeOf } from '../figure/table.js';
import { parseColor } from '../markup/css-color.js';
import type { MarkupElement } from '../markup/tree.js';
import type { Theme } from '../render/frame.js';
import { PLAIN_THEME } from '../render/plain-theme.js';

const AS_WRITTEN = { parseValue: false, parseAtrulePrelude: false };

function names(part: CssNode, { tag, attributes }: MarkupElement): boolean {
  if (part.type === 'TypeSelector') return part.name === '*' || part.name.toLowerCase() === tag;
  if (part.type === 'ClassSelector') return (attributes.class ?? '').split(/\s+/).includes(part.name);
  if (part.type === 'IdSelector') return part.name === attributes.id;
  return part.type === 'PseudoClassSelector' && part.name === 'root' && tag === 'html';
}

/** Whether the selector's parts name the last element of `line`, which runs from `<html>` inward. */
function selects(parts: CssNode[], line: MarkupElement[]): boolean {
  const at = parts.findLastIndex(({ type }) => type === 'Combinator');
  if (!line.length || !parts.slice(at + 1).every((part) => names(part, line.at(-1)!))) return false;
  if (at < 0) return true;
  const { name } = parts[at] as { name: string };
  const isWithin = (count: number): boolean => selects(parts.slice(0, at), line.slice(0, count));
  return name === '>' ? isWithin(line.length - 1) : name === ' ' && line.some((_, count) => isWithin(count));
}

/** `line` runs from `<html>` to the viewer. */
export function themeOf(css: string, line: MarkupElement[]): Theme {
  const rules = (parse(css, AS_WRITTEN) as StyleSheet).children.toArray();
  const declarations = line.flatMap(({ attributes: { style = '' } }, depth) => [
    ...rules.flatMap((rule) =>
      rule.type === 'Rule' &&
      rule.prelude.type === 'SelectorList' &&
      rule.prelude.children.some(
        (selector) =>
          selector.type === 'Selector' && selects(selector.children.toArray(), line.slice(0, depth + 1)),
      )
        ? rule.block.children.toArray()
        : [],
    ),
    ...(parse(style, { ...AS_WRITTEN, context: 'declarationList' }) as DeclarationList).children.toArray(),
  ]);
  const theme = { ...PLAIN_THEME };
  for (const node of declarations) {
    if (node.type !== 'Declaration' || node.value.type !== 'Raw') continue;
    const text = node.value.value.trim();
    const color = parseColor(text);
    if (/^background(-color)?$/i.test(node.property) && color && color[3] > 0.5)
      theme.backdrop = [color[0], color[1], color[2], 1];
    for (const [key, initial] of Object.entries(PLAIN_THEME)) {
      if (node.property !== `--section-${attributeOf(key)}` || key === 'backdrop') continue;
      const size = /^\d*\.?\d+(px)?$/.test(text) ? parseFloat(text) : initial;
      Object.assign(theme, { [key]: initial === null ? (color ?? null) : size });
    }
  }
  return theme;
}
