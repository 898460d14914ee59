/** Fetching a model and its side files, within the size limit, with credentials for its own origin alone. */
import { aboutFile, messageOf, networkError, outageOf } from '../formats/failure.js';
import { copyInto } from '../math/collections/typed-arrays.js';
import { runInTasks, type AsyncSteps } from '../math/steps.js';
import { SectionViewerError } from '../model/errors.js';
import { checkLimit, LIMITS } from '../model/limits.js';
import { fileUrls } from '../network/addresses.js';
import { GONE } from '../network/modules.js';
import { isRemote, isTransient, withRetries } from '../network/retry.js';
import type { Bytes } from '../worker/messages.js';
import { baseName, isDiskPath, unescaped } from '../worker/file-paths.js';

/** Where a download of unknown length is shown as half done. */
const TYPICAL_BYTES = 2 ** 22;

/** A page may start with a comment or an XML declaration. */
const WEB_PAGE = /^\s*(<[!?][^]*)?<(!doctype html|html|head|body|meta|script|form)[\s>]/i;

export interface Download {
  bytes: Bytes;
  /** After redirects. */
  url: string;
  isWebPage: boolean;
  /** For how many milliseconds the server lets it be used again without asking. */
  lifetime: number;
}

/** `arrived` is all that has come so far. */
type Progress = (share: number, arrived: Bytes) => void;

interface Init {
  credentials: RequestCredentials;
  signal: AbortSignal;
}

/** For messages, so without the query, which may hold a token. */
export function nameOfUrl(url: string): string {
  if (/^(data|blob):/i.test(url)) return 'model';
  return unescaped(baseName(url.replace(/[?#].*/s, '').replace(/\/+$/, ''))) || 'model';
}

async function* readBody(response: Response, progress: Progress): AsyncSteps<Bytes> {
  // With a content encoding, which another origin need not reveal, this is less than what arrives.
  const announced = Number(response.headers.get('content-length')) || 0;
  checkLimit('bytes', announced);
  const reader = response.body?.getReader();
  let bytes = new Uint8Array(announced);
  let length = 0;
  for (let chunk; (chunk = (await reader?.read())?.value);) {
    const end = length + chunk.length;
    checkLimit('bytes', end);
    if (end > bytes.length) {
      const larger = new Uint8Array(Math.min(2 * end, LIMITS.bytes));
      yield* copyInto(larger, bytes.subarray(0, length));
      bytes = larger;
    }
    bytes.set(chunk, length);
    length = end;
    progress(length / (length <= announced ? announced : length + TYPICAL_BYTES), bytes.subarray(0, length));
    yield;
  }
  return bytes.subarray(0, length);
}

function lifetimeOf({ headers }: Response): number {
  const rules = headers.get('cache-control') ?? '';
  if (/\bno-(store|cache)\b/i.test(rules)) return 0;
  const maxAge = /\bmax-age="?(\d+)/i.exec(rules);
  if (maxAge) return 1000 * +maxAge[1];
  return headers.has('expires')
    ? Math.max(Date.parse(headers.get('expires')!) - Date.now() || 0, 0)
    : Infinity;
}

function networkCause(url: string, error: unknown): string {
  const foreign = isRemote(url) && !url.startsWith(`${globalThis.origin}/`);
  const hint = foreign ? '; a server on another origin must allow this page by CORS' : '';
  return `it could not be fetched (${messageOf(error)})${hint}`;
}

async function downloadOnce(url: string, init: Init, progress: Progress): Promise<Download> {
  const outage = isRemote(url) ? { url, credentials: init.credentials } : undefined;
  try {
    const response = await fetch(url, init);
    if (!response.ok) {
      const message = `the server answered ${response.status} ${response.statusText}`.trim();
      throw networkError(message, isTransient(response.status) ? outage : undefined);
    }
    const bytes = await runInTasks(readBody(response, progress), init.signal);
    const isWebPage = WEB_PAGE.test(new TextDecoder().decode(bytes.subarray(0, 2000)));
    return { bytes, url: response.url || url, isWebPage, lifetime: lifetimeOf(response) };
  } catch (error) {
    if (error instanceof SectionViewerError) throw error;
    throw networkError(networkCause(url, error), error instanceof TypeError ? outage : undefined);
  }
}

/** The error's message starts with `name`. The body of a refused answer ends when `signal` aborts. */
export const download = (
  url: string,
  name: string,
  init: Init,
  progress: Progress = () => {},
): Promise<Download> =>
  withRetries(() => downloadOnce(url, init, progress), init.signal).catch((error) =>
    Promise.reject(aboutFile(name, error)),
  );

/** A file that a model or a reader needs. Single-page sites answer any unknown path with their front page. */
export async function downloadPart(url: string, name: string, init: Init): Promise<Download> {
  const part = await download(url, name, init);
  const { bytes, isWebPage } = part;
  if (isWebPage) throw new SectionViewerError('network', `${name}: the server sent a web page in its place`);
  return bytes.length === bytes.buffer.byteLength ? part : { ...part, bytes: bytes.slice() };
}

/** One of the package's own files, by its plain name. */
export async function downloadShipped(file: string, name: string, signal: AbortSignal): Promise<Bytes> {
  try {
    return (await downloadPart(fileUrls()[file], name, { credentials: 'same-origin', signal })).bytes;
  } catch (error) {
    throw outageOf(error) || signal.aborted ? error : networkError(`${messageOf(error)}. ${GONE}`);
  }
}

export function resolveSideFile(reference: string, modelUrl: string): URL {
  const path = (isDiskPath(reference) ? baseName(reference) : reference)
    .replaceAll('\\', '/')
    .replace(/#|%(?![\da-f]{2})/gi, encodeURIComponent);
  try {
    const url = new URL(
      path,
      /^(https?|blob):/i.test(path) && !/^https?:/i.test(modelUrl) ? undefined : modelUrl,
    );
    if (/^(https?|blob):$/.test(url.protocol) || url.protocol === new URL(modelUrl).protocol) return url;
  } catch {
    // A model from a blob: or data: URL has no folder.
  }
  throw new SectionViewerError('network', `${unescaped(reference)}: it has no address that can be fetched`);
}

export function sideCredentials(url: URL, modelUrl: string, withCredentials: boolean): RequestCredentials {
  if (url.origin !== new URL(modelUrl).origin) return 'omit';
  // On the page's own origin this sends as much as "include" would, and nothing after a redirect away from it.
  return withCredentials && url.origin !== globalThis.origin ? 'include' : 'same-origin';
}
