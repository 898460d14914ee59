/** The mark on a snap. Its shape tells the kind, as in drafting programs. */
import { css, html, type TemplateResult } from 'lit';
import type { Snap } from '../../../annotations/snap.js';
import type { Point } from '../../canvas/page-transform.js';
import { placed } from '../overlays/placed.js';

const SHAPES: Record<Snap['kind'], string> = {
  corner: 'M-5-5H5V5H-5z',
  center: 'M0-6A6 6 0 000 6 6 6 0 000-6M-3 0h6M0-3v6',
  edge: 'M0-6.5L6.5 0 0 6.5-6.5 0z',
  face: 'M-6 0H6M0-6V6',
};

export const marker = (kind: Snap['kind'], place: Point, fixed = false): TemplateResult =>
  html`<svg
    class="snap ${kind}${fixed ? ' fixed' : ''}"
    viewBox="-9 -9 18 18"
    aria-hidden="true"
    ${placed(place)}
  >
    <path d=${SHAPES[kind]} />
    <path d=${SHAPES[kind]} />
  </svg>`;

export const markerStyles = css`
  .snap {
    position: absolute;
    top: -9px;
    left: -9px;
    width: 18px;
    height: 18px;
    fill: none;
    stroke: var(--accent);
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
    pointer-events: none;
  }
  .snap.fixed {
    fill: var(--accent);
  }
  .snap path:first-child {
    stroke: var(--surface);
    stroke-width: 4.5;
  }
`;
