/** The way back from a page to what it can be published from. */
import { gunzipSync } from 'fflate';
import { embeddedModelOf } from '../markup/embedded-model.js';
import { readPage, type Page } from '../markup/page.js';
import { sanitizeViewer, type SanitizeOptions } from '../markup/sanitize.js';
import type { MarkupElement } from '../markup/tree.js';
import type { Bytes } from './bytes.js';

export interface Published extends Pick<
  Page,
  'ids' | 'title' | 'lang' | 'dir' | 'styles' | 'ancestors' | 'slips'
> {
  /** Sanitized. It keeps its `src` only where the model lies elsewhere. */
  viewer: MarkupElement;
  /** Null where the page does not hold it. */
  model: Bytes | null;
}

/** Takes any page, and gives null if it has no viewer. Throws for a later format or a damaged model. */
export function readPublished(source: Uint8Array | string, options?: SanitizeOptions): Published | null {
  const page = readPage(source);
  const { ids, title, lang, dir, styles, ancestors, slips } = page;
  if (!page.viewer) return null;
  const viewer = sanitizeViewer(page.viewer, options);
  const stored = embeddedModelOf(page);
  if (stored) delete viewer.attributes.src;
  const model = stored?.[0] === 0x1f && stored[1] === 0x8b ? (gunzipSync(stored) as Bytes) : stored;
  return { viewer, model, ids, title, lang, dir, styles, ancestors, slips };
}
