/** From what the author gives to a piece of work. */
import { aboutFile } from '../../src/formats/failure.ts';
import { mayBePage } from '../../src/markup/is-page.ts';
import { elementOf } from '../../src/markup/tree.ts';
import { treeOf } from './dom.js';
import { MODEL_FILE, PAGE_FILE, withoutFigure } from './file-kinds.js';
import { workOf } from './work.js';

export const awaitsModel = ({ source }) => source.model === 'own' && !source.address && !source.files.length;

export async function openStory() {
  const response = await fetch('valve.html');
  if (!response.ok) throw new Error(`The example could not be loaded (${response.status}).`);
  const page = new DOMParser().parseFromString(await response.text(), 'text/html');
  const [viewer] = treeOf([page.querySelector('section-viewer')]);
  return workOf({ model: 'valve' }, viewer, { lang: page.documentElement.lang });
}

async function pageAmong(files) {
  for (const file of files.filter(({ name }) => PAGE_FILE.test(name))) {
    const bytes = new Uint8Array(await file.arrayBuffer());
    if (mayBePage(bytes)) return { file, bytes };
    if (files.length === 1) throw withoutFigure(file.name);
  }
  return null;
}

/** Only a file's bytes can tell. What passes here and is damaged is refused once the viewer has tried it. */
async function refuseUnlessModel(files) {
  const { detectFormat } = await import('../../src/formats/detect.ts');
  let refusal;
  for (const file of files) {
    try {
      return void detectFormat(new Uint8Array(await file.arrayBuffer()));
    } catch (error) {
      refusal ??= aboutFile(file.name, error);
    }
  }
  throw refusal;
}

/** The work may have `notices`, which tell what was left out of it. */
export async function openFiles(files, present) {
  const page = await pageAmong(files);
  if (page) {
    const others = files.filter((file) => file !== page.file);
    return (await import('./open-page.js')).openPage(page.file.name, page.bytes, others);
  }
  const model = files.find((file) => MODEL_FILE.test(file.name));
  if (!model) await refuseUnlessModel(files);
  const { name } = model ?? files[0];
  const src = encodeURIComponent(name);
  // A link or a page that came without its model has been waiting for this.
  if (awaitsModel(present)) {
    const viewer = { ...present.viewer, attributes: { ...present.viewer.attributes, src } };
    return { ...present, viewer, source: { ...present.source, files } };
  }
  const alt = name.replace(/\.[^.]*$/, '');
  return workOf({ files }, elementOf('section-viewer', { src, alt, 'camera-orbit': 'auto', controls: '' }));
}
