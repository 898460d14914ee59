/** `section-viewer publish`. It loads only for that verb. */
import { readFile } from 'node:fs/promises';
import { basename, join, relative, resolve } from 'node:path';
import { CUT_KINDS } from '../figure/settings.js';
import { stepIndexOf } from '../figure/step-option.js';
import { figureOfStep } from '../figure/steps.js';
import { attributeOf } from '../figure/table.js';
import { messageOf } from '../formats/failure.js';
import { readFigure } from '../markup/read-figure.js';
import { childrenNamed, elementOf, type MarkupElement } from '../markup/tree.js';
import type { Model } from '../model/model.js';
import { folderOf, iframeOf, INDEX, oneFileOf, packModel, type Publication } from '../publish/index.js';
import { sectionsOf } from '../section/measure/sections.js';
import { missedCutWarning, missesModel } from './missed-cut.js';
import type { PublishCommand } from './publish-arguments.js';
import { namingFlags } from './read-options.js';
import { resolve as resolveFigure } from './resolve.js';
import { openInput, type Input } from './source.js';
import { Misuse } from './stack.js';
import { isSameFile, replaceFile } from './write-file.js';
import { writeFolder } from './write-folder.js';

export interface Outcome {
  page: string;
  /** Of all that was written. */
  bytes: number;
  iframe: string;
}

const CUT_ATTRIBUTES = CUT_KINDS.map(attributeOf);

const stemOf = (name: string): string => name.replace(/(\.\w+)?(\.gz)?$/i, '').replaceAll('_', ' ');

/** As for a drawing, flags lie over each step as a further step would. */
function viewerOf(
  { page, context }: Input,
  { attributes, children, step, title }: PublishCommand,
): MarkupElement {
  const viewer = page
    ? structuredClone(page.viewer)
    : elementOf('section-viewer', {
        alt: title ?? stemOf(context.name),
        'camera-orbit': 'auto',
        controls: '',
      });
  const steps = childrenNamed(viewer, 'section-step');
  const stated = Object.keys(attributes);
  const replaced = [
    ...stated,
    ...(stated.some((name) => CUT_ATTRIBUTES.includes(name)) ? CUT_ATTRIBUTES : []),
    ...(attributes['camera-focus'] ? ['camera-target'] : []),
  ];
  for (const holder of [viewer, ...steps]) for (const name of replaced) delete holder.attributes[name];
  // To choose tools is to ask for them.
  Object.assign(viewer.attributes, 'tools' in attributes && { controls: '' }, attributes);
  viewer.children.push(...children);
  const shown = step ?? page?.step;
  if (!shown) return viewer;
  const ids = steps.map(({ attributes }) => attributes.id ?? '');
  try {
    const index = namingFlags(() => stepIndexOf(shown, ids));
    viewer.attributes.step = ids[index] || `${index + 1}`;
  } catch (error) {
    throw new Misuse(messageOf(error), { cause: error });
  }
  return viewer;
}

/** Other warnings are left to the making of the page. */
function opensOnMissedCut(viewer: MarkupElement, model: Model): boolean {
  const warn = (): void => {};
  const { figure: own, steps, shown } = readFigure(viewer, warn);
  const figure = steps.length ? figureOfStep(own, steps[shown]) : own;
  const resolver = resolveFigure({ figure, warn, stated: {} }, model);
  return missesModel(sectionsOf(model, resolver.cutting(resolver.optics(1))));
}

/** The page's place may differ on the site, but this is right for a page in the present folder. */
function addressOf(path: string): string {
  const below = relative('.', resolve(path));
  return (below.startsWith('..') ? basename(path) : below).split(/[\\/]/).map(encodeURIComponent).join('/');
}

export async function publish(
  command: PublishCommand,
  onWarning: (message: string) => void,
): Promise<Outcome> {
  const { publishTo, isFolder } = command;
  const input = await openInput(command.model, { src: command.src });
  const { page, context } = input;
  const output = isFolder ? join(publishTo, INDEX) : publishTo;
  // A folder has its own guard, which lets it be published from itself.
  for (const path of isFolder ? [] : [input.path, page?.path])
    if (path && (await isSameFile(path, output)))
      throw new Misuse('The output would overwrite the page or its model');
  const viewer = viewerOf(input, command);
  const { glb, prepared, warnings } = await packModel(input.bytes, context);
  if (opensOnMissedCut(viewer, prepared)) warnings.push(missedCutWarning(prepared));
  warnings.forEach((warning) => onWarning(warning));
  const source: Publication = {
    viewer,
    model: glb,
    prepared,
    title: command.title || page?.title || viewer.attributes.alt || stemOf(context.name),
    lang: page?.lang,
    dir: page?.dir,
    styles: page?.styles,
    ancestors: page?.ancestors,
    slips: page?.slips,
    // This code lies in `dist/`.
    readFile: (path) => readFile(new URL(path, import.meta.url)),
    readResource: page?.read,
    onWarning,
  };
  const iframe = iframeOf(addressOf(output), source, !isFolder);
  if (!isFolder) {
    const html = await oneFileOf(source);
    await replaceFile(output, html);
    return { page: output, bytes: Buffer.byteLength(html), iframe };
  }
  const files = await folderOf(source);
  await writeFolder(publishTo, files, INDEX);
  return { page: output, bytes: [...files.values()].reduce((sum, { length }) => sum + length, 0), iframe };
}
