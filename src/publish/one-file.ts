/** A page that holds all that it needs. */
import { gzipSync } from 'fflate';
import { elementOf, type MarkupElement } from '../markup/tree.js';
import { base64Of, bytesOfText, policyHashOf, textOfBytes } from './bytes.js';
import { contentOf } from './content.js';
import { needsOf } from './needed-features.js';
import { packageOf } from './package-files.js';
import { generated, layoutOf, pageOf } from './page.js';
import { withPictures } from './pictures.js';
import type { Publication } from './publication.js';
import type { Store } from './resources.js';

const MODEL_ID = 'section-viewer-model';
const ENTRY = 'section-viewer.js';

/**
 * Gives each block an address, and then runs the entry. Scripts get `data:` addresses, since the worker of a page
 * without an origin cannot import the page's blobs.
 */
const LOADER = `
const unpacked = async ({ textContent }, type) => {
  const letters = atob(textContent);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i);
  const stream = new Response(bytes).body.pipeThrough(new DecompressionStream('gzip'));
  return new Blob([await new Response(stream).arrayBuffer()], { type });
};
const addressOf = async (block) => {
  if (!block.dataset.file?.endsWith('.js')) return URL.createObjectURL(await unpacked(block));
  const reader = new FileReader();
  reader.readAsDataURL(await unpacked(block, 'text/javascript'));
  await new Promise((resolve) => (reader.onloadend = resolve));
  return reader.result;
};
const blocks = [...document.querySelectorAll('script[data-file]')];
const [src, ...addresses] = await Promise.all([document.getElementById('${MODEL_ID}'), ...blocks].map(addressOf));
globalThis.sectionViewerAddresses = Object.fromEntries(blocks.map(({ dataset }, i) => [dataset.file, addresses[i]]));
document.querySelector('section-viewer').setAttribute('src', src);
await import(sectionViewerAddresses['${ENTRY}']);
`;

/** It names no host, so the page can ask for nothing. */
const policy = (): string =>
  [
    "default-src 'none'",
    `script-src ${policyHashOf(LOADER)} data: blob: 'wasm-unsafe-eval'`,
    'worker-src blob: data:',
    'connect-src blob:',
    'img-src data: blob:',
    'font-src data:',
    "style-src 'unsafe-inline'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');

const dataUrlOf: Store = (bytes, type) => `data:${type};base64,${base64Of(bytes)}`;

/** Without a date, so that the same figure gives the same file. */
const blockOf = (attributes: Record<string, string>, bytes: Uint8Array): MarkupElement =>
  elementOf('script', { type: 'application/gzip', ...attributes }, [
    base64Of(gzipSync(bytes, { level: bytes.length > 1e7 ? 6 : 9, mtime: 0 })),
  ]);

/** PDFKit works out the address of a file that it never reads, and none can be relative to a `data:` address. */
const withBase = (script: Uint8Array): Uint8Array =>
  bytesOfText(textOfBytes(script).replaceAll('import.meta.url', '`file:///`'));

export async function oneFileOf(source: Publication): Promise<string> {
  const content = await contentOf(source, dataUrlOf);
  const needOf = needsOf(content, source.model);
  const { files, entryWith, notices } = await packageOf(source, needOf, ['figure', 'button']);
  const entry = { name: ENTRY, bytes: entryWith('globalThis.sectionViewerAddresses') };
  const { viewer, css } = withPictures(content, dataUrlOf);
  return pageOf(
    { ...content, viewer },
    {
      src: `#${MODEL_ID}`,
      policy: policy(),
      head: [
        // Or the browser would ask the server for one.
        generated('link', { rel: 'icon', href: 'data:,' }),
        generated('style', {}, `${layoutOf(content)}\n${css}`),
        ...(content.css ? [elementOf('style', {}, [content.css])] : []),
      ],
      tail: [
        blockOf({ id: MODEL_ID }, source.model),
        ...[entry, ...files].map(({ name, bytes }) =>
          blockOf({ 'data-file': name }, name.endsWith('.js') ? withBase(bytes) : bytes),
        ),
        elementOf('script', { type: 'module' }, [LOADER]),
        elementOf('script', { type: 'text/plain', id: 'section-viewer-licences' }, [`\n${notices}`]),
      ],
    },
  );
}
