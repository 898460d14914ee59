/** Takes a published file, or any page with a figure, back to a piece of work. Nothing in it is run or fetched. */
import { aboutFile } from '../../src/formats/failure.ts';
import { tellsOf } from '../../src/markup/slips.ts';
import { descendantsOf } from '../../src/markup/tree.ts';
import { readPublished } from '../../src/publish/read-published.ts';
import { MODELS } from '../catalog.js';
import { MODEL_FILE, withoutFigure } from './file-kinds.js';
import { workOf } from './work.js';

/** The last part of its path. */
function fileNameOf(address) {
  const name = address.split(/[?#]/)[0].split(/[/\\]/).pop();
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

const dataUrlOf = (file) =>
  new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), {
      onload: () => resolve(reader.result),
      onerror: () => reject(reader.error),
    });
    reader.readAsDataURL(file);
  });

const fileAt = (address, files) => files.find(({ name }) => name === fileNameOf(address ?? ''));

/** Pictures that came with the page go into its tree, which is all that is kept of it. */
async function takePictures(viewer, files) {
  for (const { tag, attributes } of descendantsOf(viewer)) {
    const file = tag === 'img' && fileAt(attributes.src, files);
    if (file) attributes.src = await dataUrlOf(file);
  }
}

async function withSheet(style, files) {
  const file = fileAt(style.href, files);
  return file ? { css: await file.text(), media: style.media } : style;
}

function sourceOf(src, files) {
  const named = fileAt(src, files);
  if (named) return { files: files.filter((file) => file === named || !MODEL_FILE.test(file.name)) };
  const model = ['valve', 'pump'].find((key) => MODELS[key].src === src);
  return model ? { model } : {};
}

/** `files` came with the page, and may hold its model, its pictures and its style sheets. */
export async function openPage(name, bytes, files) {
  const removed = new Set();
  let published;
  try {
    published = readPublished(bytes, { onRemove: (what) => removed.add(what) });
  } catch (error) {
    throw aboutFile(name, error);
  }
  if (!published) throw withoutFigure(name);
  const { viewer, model, ids, slips, ...page } = published;
  for (const what of removed) if (tellsOf(slips, what)) removed.delete(what);
  await takePictures(viewer, files);
  page.styles = await Promise.all(page.styles.map((style) => withSheet(style, files)));
  if (model) viewer.attributes = { src: 'model.glb', ...viewer.attributes };
  const source = model ? { files: [new File([model], 'model.glb')] } : sourceOf(viewer.attributes.src, files);
  const notices = [
    ...slips.slice(0, 12),
    removed.size && `Left out of the page, for safety: ${[...removed].slice(0, 12).join(', ')}.`,
    ids.length > 1 && `The page has ${ids.length} figures. This is the first.`,
  ];
  return { ...workOf(source, viewer, page), notices: notices.filter(Boolean) };
}
