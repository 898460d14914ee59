/** A model that lies within a page, and not in a file beside it. */
import type { Page } from './page.js';
import { descendantsOf, textContentOf } from './tree.js';

type Bytes = Uint8Array<ArrayBuffer>;

function bytesOfLetters(letters: string): Bytes {
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < letters.length; i++) bytes[i] = letters.charCodeAt(i);
  return bytes;
}

export const bytesOfBase64 = (text: string): Bytes => bytesOfLetters(atob(text));

/** Null for any other address. Throws where its base64 is damaged. */
export function bytesOfDataUrl(address: string): Bytes | null {
  const head = /^\s*data:[^,]*,/i.exec(address)?.[0];
  if (!head) return null;
  const letters = address
    .slice(head.length)
    .split('#')[0]
    .replace(/[^\p{ASCII}\p{Cs}]+/gu, encodeURIComponent)
    .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return bytesOfLetters(/;\s*base64\s*,$/i.test(head) ? atob(letters) : letters);
}

/** From a `data:` address, or from a block of base64 in a `<script>` that is no script. Null where the page has neither. */
export function embeddedModelOf({ root, viewer }: Pick<Page, 'root' | 'viewer'>): Bytes | null {
  const src = viewer?.attributes.src?.trim() ?? '';
  if (src && !src.startsWith('#')) return bytesOfDataUrl(src);
  const block = descendantsOf(root).find(
    ({ tag, attributes: { id, type = '' } }) =>
      tag === 'script' && (src ? id === src.slice(1) : /^(model\/|application\/octet-stream)/.test(type)),
  );
  return block ? bytesOfBase64(textContentOf(block)) : null;
}
