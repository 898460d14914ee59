/** A web page in place of a model. With its parser, this loads only for one. No script is run, and nothing is fetched. */
import { stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { aboutFile } from '../formats/failure.js';
import { bytesOfDataUrl, embeddedModelOf } from '../markup/embedded-model.js';
import { readPage, type Page } from '../markup/page.js';
import { readFigure, type MarkupFigure } from '../markup/read-figure.js';
import type { MarkupElement } from '../markup/tree.js';
import { SectionViewerError } from '../model/errors.js';
import { baseName, findPath, unescaped } from '../worker/file-paths.js';
import { bytesOf, follow, openSource, readBytes, type LoadOptions, type OpenSource } from './load.js';

type Bytes = Uint8Array<ArrayBuffer>;

export interface PageFile extends Page {
  viewer: MarkupElement;
  /** Undefined for a page that was given as bytes. */
  path: string | undefined;
  figure: MarkupFigure;
  /** Its slips, and what the element would warn of in this markup. */
  warnings: string[];
  /** A file that the page names, such as a picture. The message of a failure is the cause alone. */
  read(address: string): Promise<Bytes>;
}

const unreachable = (cause: string): SectionViewerError => new SectionViewerError('network', cause);

const isFile = async (path: string | undefined): Promise<boolean> =>
  !!path && !!(await stat(path).catch(() => undefined))?.isFile();

/** Stands for the site that a page is served from, so that an address from its root can be told from others. */
const SITE = 'https://site.invalid';

function urlOf(address: string, base: string, page: string): URL | undefined {
  try {
    return new URL(address, new URL(base, page));
  } catch {
    return undefined;
  }
}

/** The root of a built site is one of the folders above its page, so the nearest that holds the file is taken. */
async function fromRoot(page: string, path: string): Promise<string> {
  for (let folder = dirname(resolve(page)); ; folder = dirname(folder)) {
    if (await isFile(join(folder, path))) return join(folder, path);
    if (folder === dirname(folder))
      throw unreachable("it starts at the site's root, and no folder above the page holds it");
  }
}

async function pathOfAddress(address: string, base: string, page: string | undefined): Promise<string> {
  // As an address, a drive's letter would be a scheme.
  if (page && /^[a-z]:[\\/]/i.test(address.trim())) return address.trim();
  const served = ['a', 'b'].map((folder) => urlOf(address, base, `${SITE}${`/${folder}`.repeat(99)}/`));
  const isOnDisk = served[0]?.protocol === 'file:' && !served[0].host;
  if (served[0]?.origin !== SITE && !isOnDisk)
    throw unreachable('it is not a local file, and nothing is fetched');
  if (!page) throw unreachable('it is not among the side files given');
  if (!isOnDisk && served[0]!.href === served[1]!.href) return fromRoot(page, unescaped(served[0]!.pathname));
  const path = fileURLToPath(
    urlOf(address, base, pathToFileURL(page).href)!.href.replace(/%(?![\da-f]{2})/gi, '%25'),
  );
  return (await isFile(path)) ? path : ((await follow(dirname(path), basename(path))) ?? path);
}

function missingViewer({ ids }: Page, id: string): SectionViewerError {
  const known = ids.filter(Boolean).map((id) => `#${id}`);
  return new SectionViewerError(
    'format',
    !ids.length
      ? 'it is a web page, not a model, and its <section-viewer> is only in a comment, a script or a template'
      : `it has no <section-viewer> with the id "${id}". ${known.length ? `It has ${known.join(', ')}` : 'Leave that off for the first'}`,
  );
}

const withoutQuery = (address: string): string => address.trim().split(/[?#]/)[0];

/** The page's figure, and its model. `id` names the viewer, and may be empty. */
export async function openPage(
  { bytes, context: { name }, path }: OpenSource,
  id: string,
  { sideFiles = {}, src: ownSrc }: LoadOptions,
): Promise<OpenSource & { page: PageFile }> {
  let parsed: Page;
  try {
    parsed = readPage(bytes, id);
  } catch (error) {
    throw aboutFile(name, error);
  }
  const { viewer, base } = parsed;
  if (!viewer) throw aboutFile(name, missingViewer(parsed, id));
  const warnings = [...parsed.slips];
  const figure = readFigure(viewer, (message) => warnings.push(message));
  if (parsed.step) figure.shown = figure.steps.findIndex((step) => step.id === parsed.step);

  const given = Object.keys(sideFiles);
  async function locate(address: string): Promise<Bytes | string> {
    const inline = bytesOfDataUrl(address);
    if (inline) return inline;
    const index = findPath(given, withoutQuery(address));
    return index >= 0 ? bytesOf(sideFiles[given[index]]) : pathOfAddress(address, base, path);
  }
  const read = async (address: string): Promise<Bytes> => {
    const found = await locate(address);
    return typeof found === 'string' ? readBytes(found) : found;
  };
  const page = { ...parsed, viewer, path, figure, warnings, read };
  if (ownSrc !== undefined) return { ...(await openSource(ownSrc, { sideFiles })), page };

  const { src } = figure;
  const advice =
    "Name a copy of the model on this disk in its src, or with --src, or with load()'s option src";
  try {
    const embedded = embeddedModelOf(parsed);
    if (embedded) return { ...(await openSource(embedded, { name, sideFiles })), page };
  } catch (error) {
    throw aboutFile(`${name}: the model within it`, error);
  }
  const file = withoutQuery(src);
  if (!file)
    throw new SectionViewerError('format', `${name}: its <section-viewer> names no model. ${advice}`);
  try {
    const found = await locate(src);
    if (typeof found === 'string' && !(await isFile(found))) throw unreachable(`there is no file ${found}`);
    return { ...(await openSource(found, { name: unescaped(baseName(file)), sideFiles }, file)), page };
  } catch (error) {
    const failure = aboutFile(`${name}: src="${src.slice(0, 200)}"`, error);
    throw failure.code === 'network' ? unreachable(`${failure.message}. ${advice}`) : failure;
  }
}
