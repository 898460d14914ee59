/** The page, as both forms have it. */
import { FORMAT_META, FORMAT_VERSION, GENERATED } from '../markup/published-page.js';
import { descendantsOf, elementOf, type MarkupElement } from '../markup/tree.js';
import { startTag, writeHtml } from '../markup/write-html.js';
import type { Content } from './content.js';
import { EITHER_SCHEME, LAYOUT } from './page-layout.js';

export interface PageParts {
  src: string;
  /** Before anything that it governs. */
  policy?: string;
  head: MarkupElement[];
  /** After the figure, so that it shows while these arrive. */
  tail?: MarkupElement[];
}

export const generated = (
  tag: string,
  attributes: Record<string, string>,
  ...text: string[]
): MarkupElement => elementOf(tag, { ...attributes, [GENERATED]: '' }, text);

export const elementsOf = ({ ancestors, viewer }: Content): MarkupElement[] => [
  ...ancestors,
  viewer,
  ...descendantsOf(viewer),
];

export function layoutOf(content: Content): string {
  const styles = [content.css, ...elementsOf(content).map(({ attributes }) => attributes.style)].join();
  return /color|background|--section-/i.test(styles) ? LAYOUT : `${EITHER_SCHEME}\n${LAYOUT}`;
}

export function pageOf(
  { viewer, ancestors, title }: Content,
  { src, policy, head, tail = [] }: PageParts,
): string {
  const [html, body, ...wrappers] = ancestors;
  const meta = (name: string, content: string): MarkupElement => elementOf('meta', { name, content });
  const heading = generated('h1', { class: 'sv-title' }, title);
  const lines = (elements: MarkupElement[]): string[] => elements.map((element) => writeHtml(element));
  return [
    '<!doctype html>',
    startTag(html),
    '<head>',
    ...lines([
      elementOf('meta', { charset: 'utf-8' }),
      ...(policy ? [elementOf('meta', { 'http-equiv': 'Content-Security-Policy', content: policy })] : []),
      meta('viewport', 'width=device-width, initial-scale=1'),
      meta('generator', 'section-viewer publish'),
      meta(FORMAT_META, `${FORMAT_VERSION}`),
      elementOf('title', {}, [title]),
      ...head,
    ]),
    '</head>',
    startTag(body),
    ...wrappers.map((wrapper) => startTag(wrapper) + (wrapper.tag === 'main' ? writeHtml(heading) : '')),
    writeHtml({ ...viewer, attributes: { src, ...viewer.attributes } }),
    ...wrappers.toReversed().map(({ tag }) => `</${tag}>`),
    ...lines(tail),
    '</body>',
    '</html>',
    '',
  ].join('\n');
}
