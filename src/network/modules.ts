/**
 * Loads the package's own scripts on demand. The build turns each `import()` into a call of `importFile`.
 *
 * A browser remembers a failed import for good, and one that is static cannot be given another address. So no built
 * file imports another: it exports `link`, which is handed what it needs and gives what it offers.
 */
import { messageOf, networkError } from '../formats/failure.js';
import { fileUrls } from './addresses.js';
import { isRemote, probe, withRetries } from './retry.js';

type Exports = Record<string, unknown>;

/** The build adds this to the page's entry: what its chunks use of it. */
declare const sectionViewerShared: (() => Exports) | undefined;

export const GONE = 'The site has probably been updated: reload the page';

const loadings = new Map<string, Promise<Exports>>();
/** How often each file has been imported. */
const tries = new Map<string, number>();

async function fetchModule(name: string): Promise<Exports> {
  const url = fileUrls()[name];
  if (!url) throw new Error(`this page was published without ${name}`);
  const tried = tries.get(name) ?? 0;
  tries.set(name, tried + 1);
  const unused = tried && isRemote(url) ? `${url}${url.includes('?') ? '&' : '?'}retry=${tried}` : url;
  try {
    return await import(/* @vite-ignore */ /* webpackIgnore: true */ unused);
  } catch (error) {
    if (!isRemote(url)) throw error;
    // The error does not tell why. Single-page sites answer any unknown path with their front page.
    const answer = await probe({ url });
    if (answer && (!answer.ok || answer.headers.get('content-type')?.includes('html')))
      throw networkError(`${name} is not on the server. ${GONE}`);
    throw networkError(messageOf(error), { url });
  }
}

async function load(name: string): Promise<Exports> {
  const module = await withRetries(() => fetchModule(name));
  // The worker and the decoders' scripts stand alone.
  if (typeof module.link !== 'function') return module;
  const entry = typeof sectionViewerShared === 'function' ? sectionViewerShared() : undefined;
  return module.link({ entry, loader: { importFile } });
}

/** By its plain name. A failure is not remembered. */
export function importFile(name: string): Promise<Exports> {
  if (!loadings.has(name)) {
    const loading = load(name);
    loading.catch(() => loadings.delete(name));
    loadings.set(name, loading);
  }
  return loadings.get(name)!;
}

/** Resolves only if the file can be had now, even if it has been loaded before. */
export const checkFile = (name: string): Promise<unknown> =>
  loadings.get(name)?.then(() => withRetries(() => fetchModule(name))) ?? importFile(name);

/** Fetches scripts ahead of their use, which is where a failure is reported. Unbuilt sources have none. */
export function preload(names: readonly string[]): void {
  for (const name of names) if (name in fileUrls()) importFile(name).catch(() => null);
}
