/** Puts into a viewer its poster, and the pictures for a reader without scripts. */
import type { Figure } from '../figure/figure.js';
import { figureOfStep } from '../figure/steps.js';
import { parseColor } from '../markup/css-color.js';
import { parseNodes } from '../markup/page.js';
import { GENERATED } from '../markup/published-page.js';
import { aboutStep } from '../markup/slips.js';
import { childrenNamed, isElement, type MarkupElement } from '../markup/tree.js';
import { posterOf, stillOf, type PictureOptions } from '../poster/index.js';
import type { Content } from './content.js';
import { DARK_PAGE, EITHER_SCHEME } from './page-layout.js';
import { themeOf } from './page-theme.js';
import { generated, layoutOf } from './page.js';
import type { Store } from './resources.js';

/** `css` places the poster, and lays the viewer out until it is defined. */
export function withPictures(content: Content, store: Store): { viewer: MarkupElement; css: string } {
  const { viewer, ancestors, markup, model, title, lang, warn } = content;
  const { figure, steps } = markup;
  const options: PictureOptions = {
    address: (png) => store(png, 'image/png', 'poster'),
    warn,
    theme: themeOf(content.css, [...ancestors, viewer]),
    darkBackdrop: layoutOf(content).includes(EITHER_SCHEME) ? parseColor(DARK_PAGE) : undefined,
  };
  const stillFor = (shown: Figure, name: string, say = warn): MarkupElement =>
    generated('noscript', {}, stillOf(model, shown, { ...options, warn: say, language: lang, title: name }));

  const { html, css } = posterOf(model, figure, steps, options);
  const poster = parseNodes(html).find(isElement)!;
  poster.attributes[GENERATED] = '';
  const stepElements = childrenNamed(viewer, 'section-step');
  const children = viewer.children.map((child) => {
    if (!isElement(child) || child.tag !== 'section-step') return child;
    const index = stepElements.indexOf(child);
    const step = steps[index];
    const say = (message: string): void => warn(aboutStep(index, message));
    return {
      ...child,
      children: [stillFor(figureOfStep(figure, step), step.heading || title, say), ...child.children],
    };
  });
  const isAnnotated = figure.settings.balloons || figure.labels.length + figure.dimensions.length > 0;
  const own = !steps.length && isAnnotated ? [stillFor(figure, title)] : [];
  return { viewer: { ...viewer, children: [poster, ...own, ...children] }, css };
}
