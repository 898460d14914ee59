/** What a page shows until the viewer's first frame. */
import { escaped } from '../drawing/writers/svg.js';
import type { Figure } from '../figure/figure.js';
import type { Resolver } from '../figure/resolver.js';
import type { Settings } from '../figure/settings.js';
import { figureOfStep, placeOf, type Step } from '../figure/steps.js';
import { hasToolbar, ONE_ROW_FROM_PX, toolbarHeight, toolbarShare } from '../figure/toolbar-size.js';
import type { Model } from '../model/model.js';
import { layoutBeforeDefinition } from './page/before-definition.js';
import { aspectAt, placementOf } from './page/placement.js';
import { pictureOf, resolverOf, type Exposure, type PictureOptions } from './picture.js';

export interface Poster {
  /** One element, to be the viewer's first child. */
  html: string;
  css: string;
}

/** The viewers that the pictures are taken for. A close-up reaches on, for viewers of other shapes. */
const WIDE = { width: 1000, height: 640, density: 1, reach: [1.7, 1.3] };
const UPRIGHT = { width: 390, height: 560, density: 1.5, reach: [1.4, 1.4] };

/** An upright viewer gets its own picture where the camera is this many times as far off, in another perspective. */
const FARTHER = 1.2;

const IMAGE = '.sv-poster img';
const imageAt = (index: number): string => `.sv-poster>:nth-child(${index + 1})>img`;

function exposureOf(resolver: Resolver, { width, height, density, reach }: typeof WIDE): Exposure {
  const covered = toolbarShare(width, height, resolver.settings);
  return { optics: resolver.optics(width / height, covered), height, density, reach };
}

/** Sets `--toolbar` for each range of widths. */
function toolbarRules(settings: Settings): string[] {
  const heightAt = (width: number): number => toolbarHeight(width, settings);
  return Array.from({ length: ONE_ROW_FROM_PX + 1 }, (_, width) => width)
    .filter((width) => !width || heightAt(width) !== heightAt(width - 1))
    .map((width) => `@container (width>=${width}px){${IMAGE}{--toolbar:min(${heightAt(width)}px,40cqh)}}`);
}

export function posterOf(
  model: Model,
  viewer: Figure,
  steps: readonly Step[],
  options: PictureOptions,
): Poster {
  const place = placeOf(
    viewer.settings.step,
    steps.map(({ id }) => id),
  );
  const shown = Math.max(Math.min(Math.round(place) || 0, steps.length - 1), 0);
  const figure = steps.length ? figureOfStep(viewer, steps[shown]) : viewer;
  const resolver = resolverOf(model, figure, options);
  const exposures = [WIDE, UPRIGHT].map((shape) => exposureOf(resolver, shape));
  const [near, far] = exposures.map(({ optics }) => resolver.view(optics).distance);
  const needsBoth = figure.settings.projection === 'perspective' && far > FARTHER * near;
  const pictures = exposures
    .slice(0, needsBoth ? 2 : 1)
    .flatMap((exposure) => pictureOf(resolver, figure, exposure, options) ?? []);
  const rules = [
    '.sv-poster{container-type:size;overflow:hidden}',
    `${IMAGE}{position:absolute;max-width:none;max-height:none;margin:0}`,
    ...toolbarRules(figure.settings),
    ...pictures.map((picture, i) => `${imageAt(i)}{${placementOf(resolver, picture)}}`),
  ];
  if (pictures.length > 1) {
    const aspect = aspectAt(resolver, 2 / (1 / near + 1 / far)).toFixed(3);
    rules.push(
      `@container (aspect-ratio<${aspect}){${imageAt(0)}{display:none}}`,
      `@container (aspect-ratio>=${aspect}){${imageAt(1)}{display:none}}`,
    );
  }
  const images = pictures.map(({ png, darkPng }) => {
    const [light, dark] = [png, darkPng].map((bytes) => bytes && escaped(options.address(bytes)));
    const source = dark ? `<source media="screen and (prefers-color-scheme: dark)" srcset="${dark}">` : '';
    return `<picture>${source}<img src="${light}" alt="${escaped(figure.settings.alt)}" fetchpriority="high"></picture>`;
  });
  return {
    html: `<div slot="poster" class="sv-poster">${images.join('')}</div>`,
    css: [...rules, layoutBeforeDefinition(hasToolbar(figure.settings), steps.length, shown)].join('\n'),
  };
}
