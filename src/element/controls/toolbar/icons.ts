import { html, type TemplateResult } from 'lit';

/** Strokes on a grid of 20. */
const PATHS = {
  flip: 'M10 2.5v15M7 6l-4.5 4L7 14zM13 6l4.5 4-4.5 4z',
  single:
    'M10 2.5l6.5 3.7v7.6L10 17.5l-6.5-3.7V6.2zM3.5 6.2L10 10l6.5-3.8M10 10v7.5M10 13.8l6.5-7.6M10 17.5l6.5-7.5',
  corner: 'M3.5 3.5H10V10h6.5v6.5h-13zM3.5 10L10 3.5M3.5 16.5L10 10M10 16.5l6.5-6.5',
  box: 'M6 2v12h12M2 6h12v12M6 14l8-8',
  path: 'M2.5 13.5H10v-7h7.5M2.5 13.5V17M17.5 6.5V10',
  window: 'M3 3h14v14H3zM8 7h4l1.5 3-1.5 3H8l-1.5-3z',
  add: 'M10 4.5v11M4.5 10h11',
  remove: 'M4.5 10h11',
  centre: 'M10 2.5v15M2.5 10h15M10 5.5a4.5 4.5 0 100 9 4.5 4.5 0 000-9z',
  none: 'M10 2.5l6.5 3.7v7.6L10 17.5l-6.5-3.7V6.2zM3.5 6.2L10 10l6.5-3.8M10 10v7.5',
  apart: 'M10 2l6.5 2.7L10 7.4 3.5 4.7zM3.5 10l6.5 2.7 6.5-2.7M3.5 15.3L10 18l6.5-2.7',
  display: 'M10 3a7 7 0 100 14 7 7 0 000-14v14M10 6.5h6M10 10h7M10 13.5h6',
  onFace: 'M7 13.5H2.5l3-10h12l-1.5 5M9.5 8l1.7 10 2.2-3.6 4.1-.9z',
  measure: 'M2 13.5L13.5 2 18 6.5 6.5 18zM5 10.5l2 2M7.8 7.7l2 2M10.6 4.9l2 2',
  face: 'M2 10s3-5.5 8-5.5 8 5.5 8 5.5-3 5.5-8 5.5S2 10 2 10zM10 7.7a2.3 2.3 0 100 4.6 2.3 2.3 0 000-4.6z',
  reset: 'M2.5 10L10 3l7.5 7M4.5 8.5v8h4v-4.5h3v4.5h4v-8',
  parts: 'M3 5h1M3 10h1M3 15h1M7.5 5H17M7.5 10H17M7.5 15H17',
  save: 'M10 3v10M6 9l4 4 4-4M3.5 13.5v3h13v-3',
  fullScreen: 'M3 7.5V3h4.5M12.5 3H17v4.5M17 12.5V17h-4.5M7.5 17H3v-4.5',
  slide: 'M3.5 10h13M6.5 7l-3 3 3 3M13.5 7l3 3-3 3',
  tilt: 'M2.5 12.5a8.5 8.5 0 0115 0M2 7.5l.5 5 4.7-1.2M18 7.5l-.5 5-4.7-1.2',
  chevron: 'M6.5 8.5l3.5 3.5 3.5-3.5',
};

export type IconName = keyof typeof PATHS;

export const icon = (name: IconName): TemplateResult =>
  html`<svg class="icon ${name}" viewBox="0 0 20 20" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;
