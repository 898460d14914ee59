/** A page and its files, with no inline script or style. All but the page are named by their content. */
import { GENERATED, MOVED_STYLE } from '../markup/published-page.js';
import { elementOf, type MarkupElement } from '../markup/tree.js';
import { bytesOfText, hashOf } from './bytes.js';
import { contentOf, type Content } from './content.js';
import { needsOf } from './needed-features.js';
import { packageOf } from './package-files.js';
import { elementsOf, generated, layoutOf, pageOf } from './page.js';
import { withPictures } from './pictures.js';
import type { Publication } from './publication.js';
import type { Store } from './resources.js';

export const INDEX = 'index.html';
const FOLDER = 'files/';

/** The policy forbids `style` attributes, so each becomes a rule, which three ids' weight lets win as it did. */
function moveStyles(content: Content): string[] {
  const rules = elementsOf(content).flatMap(({ attributes }) => {
    const style = attributes.style?.replace(/\s+/g, ' ');
    delete attributes.style;
    if (!style) return [];
    attributes[MOVED_STYLE] = style;
    return `[${MOVED_STYLE}=${JSON.stringify(style)}]:not(#_#_#_) { ${style} }`;
  });
  return [...new Set(rules)];
}

const preloadOf = (href: string): MarkupElement =>
  generated(
    'link',
    href.endsWith('.js')
      ? { rel: 'modulepreload', href }
      : { rel: 'preload', href, as: 'fetch', crossorigin: '' },
  );

/**
 * Runs after the viewer's script, and where that has failed shows the page as it is without scripts. It is a classic
 * script, as a page on disk may load those but no module.
 */
const fallbackScript = (
  sheet: string,
  withoutScripts: string,
): string => `if (!customElements.get('section-viewer')) {
  for (const still of document.querySelectorAll('noscript[${GENERATED}]')) still.outerHTML = still.textContent;
  document.querySelector('link[href="${sheet}"]').href = '${withoutScripts}';
}
`;

/** Each file by its path. */
export async function folderOf(source: Publication): Promise<Map<string, Uint8Array>> {
  const written = new Map<string, Uint8Array>();
  /** Gives the address from any of the other files. */
  const add = (name: string, bytes: Uint8Array): string => {
    const hashed = name.replace(/\.\w+$/, `-${hashOf(bytes).slice(0, 10)}$&`);
    written.set(FOLDER + hashed, bytes);
    return hashed;
  };
  const fromSheet: Store = (bytes, type, name) => add(`${name}.${/\/(\w+)/.exec(type)![1]}`, bytes);
  const store: Store = (...file) => FOLDER + fromSheet(...file);
  const sheetOf = (name: string, css: string): Record<string, string> => ({
    rel: 'stylesheet',
    href: store(bytesOfText(`${css}\n`), 'text/css', name),
  });

  const content = await contentOf(source, store, fromSheet);
  const needOf = needsOf(content, source.model);
  // What no visitor asks for costs them nothing, and the page that frames this one may call any method.
  const { files, entryWith, notices } = await packageOf(source, needOf, ['figure', 'button', 'script']);
  const added = files.map((file) => ({ ...file, address: add(file.name, file.bytes) }));
  const table = added.map(({ name, address }) => `"${name}":new URL("./${address}",import.meta.url)`);
  const entry = FOLDER + add('section-viewer.js', entryWith(`{${table}}`));
  const src = FOLDER + add('model.glb', source.model);
  add('THIRD-PARTY-LICENSES.txt', bytesOfText(notices));

  const pictured = withPictures(content, store);
  const page = { ...content, viewer: pictured.viewer };
  const layout = [layoutOf(content), pictured.css, ...moveStyles(page)].join('\n');
  const sheet = sheetOf('page', layout);
  const withoutScripts = sheetOf('without-scripts', layout.replace(/\(scripting: ?none\)/g, 'all'));
  const fallback = FOLDER + add('fallback.js', bytesOfText(fallbackScript(sheet.href, withoutScripts.href)));
  const head = [
    generated('link', sheet),
    ...(content.css ? [elementOf('link', sheetOf('figure', content.css))] : []),
    generated('script', { type: 'module', src: entry }),
    generated('script', { defer: '', src: fallback }),
    ...[src, ...added.flatMap(({ isUrgent, address }) => (isUrgent ? FOLDER + address : []))].map(preloadOf),
  ];
  return written.set(INDEX, bytesOfText(pageOf(page, { src, head })));
}
