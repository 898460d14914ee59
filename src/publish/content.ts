/** What of the author's page is published: its figure, the elements round it and their styles. */
import { readFigure, type MarkupFigure } from '../markup/read-figure.js';
import { sanitize, sanitizeViewer } from '../markup/sanitize.js';
import { tellsOf } from '../markup/slips.js';
import { withoutStrayLabels } from '../markup/stray-labels.js';
import { descendantsOf, elementOf, isElement, setOf, type MarkupElement } from '../markup/tree.js';
import type { Model } from '../model/model.js';
import { DEFAULT_CREASE_ANGLE } from '../model/shape/crease-angle.js';
import { buildModel } from '../worker/build-model.js';
import { figureStylesOf } from './figure-styles.js';
import type { Publication } from './publication.js';
import { Resources, type Store } from './resources.js';

export interface Content {
  /** Without a `src`. */
  viewer: MarkupElement;
  /** Empty copies, from `<html>` and `<body>` inward. One of them is a `<main>`. */
  ancestors: MarkupElement[];
  markup: MarkupFigure;
  model: Model;
  css: string;
  title: string;
  lang: string;
  warn(message: string): void;
}

const WRAPPERS = setOf('html body article aside div figure main section');

export const titleOf = ({ title, viewer }: Pick<Publication, 'title' | 'viewer'>): string =>
  title?.trim() || viewer.attributes.alt?.trim() || 'Section view';

function wrapperOf({ tag, attributes }: MarkupElement): MarkupElement {
  const kept = Object.entries(attributes).filter(([name]) => /^(class|id|style|data-.*)$/.test(name));
  const [copy] = sanitize([elementOf('div', Object.fromEntries(kept))]) as MarkupElement[];
  return { ...copy, tag: WRAPPERS.has(tag) ? tag : 'div' };
}

function ancestorsOf(given: MarkupElement[] = []): MarkupElement[] {
  const [html = elementOf('html'), body = elementOf('body'), ...inner] = given.map(wrapperOf);
  return [html, body, ...(inner.some(({ tag }) => tag === 'main') ? [] : [elementOf('main')]), ...inner];
}

async function viewerOf(
  { attributes, children }: MarkupElement,
  resources: Resources,
  warn: Content['warn'],
  slips: string[] = [],
): Promise<MarkupElement> {
  slips.forEach(warn);
  const own = Object.entries(attributes).filter(
    ([name]) => !/^(src|poster|with-credentials|hidden)$/.test(name),
  );
  const content = children.filter((child) => !isElement(child) || child.attributes.slot !== 'poster');
  const viewer = sanitizeViewer(elementOf('section-viewer', Object.fromEntries(own), content), {
    onRemove: (what) => tellsOf(slips, what) || warn(`${what} is left out of the published page.`),
  });
  for (const { attributes } of descendantsOf(viewer)) {
    const { src, href } = attributes;
    const address = src?.trim() && (await resources.addressOf(src.trim()));
    if (address) attributes.src = address;
    else delete attributes.src;
    if (href && !/^\s*([a-z]+:|[#/])/i.test(href))
      warn(`The link to ${href.slice(0, 200)} works only if that lies beside the published page.`);
  }
  return viewer;
}

/** A packed model is whole, and needs no decoder but meshopt's. */
function readPacked({ model }: Publication): Promise<Model> {
  const refuse = (): Promise<never> => Promise.reject(new Error('it is not a packed model'));
  const context = { name: 'model', skipMaps: true, progress() {}, sideFile: refuse, wasm: refuse };
  return buildModel(model.slice(), context, DEFAULT_CREASE_ANGLE);
}

/** `fromSheet` is as `store`, but gives the address from the style sheet. */
export async function contentOf(given: Publication, store: Store, fromSheet = store): Promise<Content> {
  const said = new Set<string>();
  const warn = (message: string): void => {
    if (!said.has(message)) given.onWarning?.(message);
    said.add(message);
  };
  const source = { ...given, onWarning: warn };
  const viewer = await viewerOf(source.viewer, new Resources(source, store), warn, source.slips);
  const ancestors = ancestorsOf(source.ancestors);
  const elements = [...ancestors, viewer, ...descendantsOf(viewer)];
  const lang = source.lang || 'en';
  Object.assign(ancestors[0].attributes, { lang }, source.dir && { dir: source.dir });
  const model = source.prepared ?? (await readPacked(source));
  return {
    viewer,
    ancestors,
    markup: withoutStrayLabels(readFigure(viewer, warn), model, warn),
    model,
    css: await figureStylesOf(source.styles ?? [], elements, new Resources(source, fromSheet)),
    title: titleOf(source),
    lang: viewer.attributes.lang || lang,
    warn,
  };
}
