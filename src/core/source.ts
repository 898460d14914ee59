/** What Node and the command take: a model, or a web page that shows one. */
import { existsSync } from 'node:fs';
import { detectFormat } from '../formats/detect.js';
import { messageOf } from '../formats/failure.js';
import { mayBePage } from '../markup/is-page.js';
import { SectionViewerError } from '../model/errors.js';
import { unescaped } from '../worker/file-paths.js';
import { openSource, type LoadOptions, type OpenSource, type Source } from './load.js';
import type { PageFile } from './page-file.js';

/** `bytes`, `context` and `path` are the model's. */
export interface Input extends OpenSource {
  page: PageFile | null;
}

/** The file, and what follows its `#`. A file may have that sign in its own name. */
function splitFragment(source: Source, name = ''): [Source, string] {
  if (source instanceof URL || (typeof source === 'string' && /^file:/i.test(source)))
    return [source, unescaped(new URL(source).hash.slice(1))];
  if (typeof source !== 'string') return [source, /\.x?html?#(.*)/i.exec(name)?.[1] ?? ''];
  const at = source.lastIndexOf('#');
  const isSplit = at > 0 && !existsSync(source) && existsSync(source.slice(0, at));
  return isSplit ? [source.slice(0, at), source.slice(at + 1)] : [source, ''];
}

/** Here a web page would have done, so the error says what this one lacks. */
function refuseWebPage({ bytes, context }: OpenSource): void {
  try {
    detectFormat(bytes);
  } catch (error) {
    if (!messageOf(error).startsWith('it is a web page')) return;
    throw new SectionViewerError(
      'format',
      `${context.name}: ${messageOf(error)}, and has no <section-viewer>`,
    );
  }
}

/** The bytes tell which it is. `page.html#id` names one of a page's viewers. */
export async function openInput(source: Source, options: LoadOptions = {}): Promise<Input> {
  const [file, id] = splitFragment(source, options.name);
  const opened = await openSource(file, options);
  if (mayBePage(opened.bytes)) return (await import('./page-file.js')).openPage(opened, id, options);
  refuseWebPage(opened);
  const needless = options.src !== undefined ? 'src' : file !== source && `#${id}`;
  if (needless)
    throw new SectionViewerError(
      'unsupported',
      `${opened.context.name}: it is no web page, so ${needless} is of no use`,
    );
  return { ...opened, page: null };
}
