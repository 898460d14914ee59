/** Fetching what a model needs besides its own file, as it loads or later. */
import { SectionViewerError } from '../model/errors.js';
import type { Model } from '../model/model.js';
import { unescaped } from '../worker/file-paths.js';
import type { Bytes, Decoder } from '../worker/messages.js';
import {
  downloadPart,
  downloadShipped,
  resolveSideFile,
  sideCredentials,
  type Download,
} from './download.js';

export interface ModelAddress {
  /** After redirects. Empty for a model that was not fetched. */
  url: string;
  withCredentials: boolean;
}

/** By a model's parts, which its copies for other crease angles share. */
export const addresses = new WeakMap<Model['parts'], ModelAddress>();

export async function fetchSideFile(
  reference: string,
  model: ModelAddress | undefined,
  signal: AbortSignal,
): Promise<Download> {
  const name = unescaped(reference.replace(/\?.*/s, ''));
  if (!model?.url) throw new SectionViewerError('network', `${name}: it is not among the files given`);
  const url = resolveSideFile(reference, model.url);
  const credentials = sideCredentials(url, model.url, model.withCredentials);
  return downloadPart(url.href, name, { credentials, signal });
}

export const fetchDecoder = (decoder: Decoder, signal: AbortSignal): Promise<Bytes> =>
  downloadShipped(`${decoder}.wasm`, `the decoder ${decoder}.wasm`, signal);
