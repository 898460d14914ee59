/** The fonts of a PDF, from the disk. */
import { basename } from 'node:path';
import { SHIPPED_FONT, type FontSources } from '../drawing/pdf/typesetter.js';
import type { FontOption } from '../drawing/request.js';
import { aboutFile } from '../formats/failure.js';
import { shippedFiles } from '../network/file-urls.js';
import { bytesOf, pathOf, readBytes } from './load.js';

const read = (source: string | URL): Promise<Uint8Array> => {
  const path = pathOf(source);
  return readBytes(path).catch((error) => Promise.reject(aboutFile(`The font ${basename(path)}`, error)));
};

export async function fontSourcesOf(font: FontOption | undefined): Promise<FontSources> {
  const own = typeof font === 'string' || font instanceof URL ? await read(font) : font && bytesOf(font);
  return { own, shipped: () => read(shippedFiles()[SHIPPED_FONT]) };
}
