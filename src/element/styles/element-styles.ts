import { css } from 'lit';
import { MARK_SPAN_PX } from '../canvas/page-transform.js';
import { printStyles } from './print-styles.js';

/**
 * - The host has a width, so that a given height changes the shape and not the width. The prefixed ones allow for margins.
 * - `.sizer` gives the default height, since a `max-height` on the host would also cap one that the page gives. It asks
 *   for 600px where the page leaves the width open, and yet can shrink to nothing.
 * - Text styles are reset on the frame's children, so that slotted content keeps the page's.
 * - `--suited-*` is black or white on a colour that the page gives, and void where it gives none.
 */
export const styles = css`
  :host {
    display: block;
    position: relative;
    box-sizing: border-box;
    width: 100%;
    width: -moz-available;
    width: -webkit-fill-available;
    min-height: 0;
    overflow: clip;
    font-family: system-ui, sans-serif;
  }
  .sizer {
    display: grid;
    grid-template-columns: minmax(0, 600px);
    padding-top: min(200% / 3, max(85vh, 300px));
  }
  .sizer.tall {
    padding-top: min(max(200% / 3, min(100%, 400px)), max(85vh, 300px));
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  :host(:fullscreen)::backdrop {
    background: var(--section-fullscreen-background, Canvas);
  }
  .frame {
    --surface: var(--section-toolbar-background, #fff);
    --text: var(--section-toolbar-color, var(--suited-text, #1d232b));
    --accent: var(--section-accent-color, #1560d4);
    --on-accent: var(--suited-on-accent, #fff);
    container-type: size;
  }
  .stage,
  .frame {
    position: absolute;
    inset: 0;
    border-radius: inherit;
  }
  .stage {
    bottom: var(--band, 0);
  }
  :where(.frame > :not(.overlay, .poster, .steps)) {
    font-size: 13px;
    font-style: normal;
    font-weight: 400;
    letter-spacing: normal;
    line-height: 1.35;
    text-align: start;
    text-indent: 0;
    text-shadow: none;
    text-transform: none;
    white-space: normal;
    color-scheme: var(--scheme, light);
  }
  .frame.dark {
    --surface: var(--section-toolbar-background, #262b33);
    --text: var(--section-toolbar-color, var(--suited-text, #eef1f5));
    --accent: var(--section-accent-color, #7db1ff);
    --on-accent: var(--suited-on-accent, #10151c);
    --scheme: dark;
  }
  @supports (color: oklch(from red l c h)) {
    .frame {
      --suited-text: oklch(from var(--section-toolbar-background) clamp(0, (0.58 - l) * 999, 1) 0 0 / 1);
      --suited-on-accent: oklch(from var(--section-accent-color) clamp(0, (0.58 - l) * 999, 1) 0 0 / 1);
    }
  }
  .view,
  canvas,
  .overlay,
  .poster,
  .poster img,
  .poster ::slotted(*) {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
  .view {
    border-radius: inherit;
    outline-offset: -2px;
    touch-action: pan-x pan-y pinch-zoom;
    -webkit-user-select: none;
    user-select: none;
    -webkit-tap-highlight-color: transparent;
  }
  .view.turns {
    cursor: grab;
    touch-action: pan-y;
  }
  .view.turns.pan-x {
    touch-action: pan-x;
  }
  .view.turns:active {
    cursor: grabbing;
  }
  .frame .view.none,
  :host(:fullscreen) .view {
    touch-action: none;
  }
  .view.covered canvas {
    visibility: hidden;
  }
  .marks,
  .marks * {
    position: absolute;
    top: 0;
    left: 0;
  }
  .marks {
    width: 0;
    height: 0;
    overflow: hidden;
  }
  .marks :nth-child(2) {
    left: ${MARK_SPAN_PX}px;
  }
  .marks :nth-child(3) {
    top: ${MARK_SPAN_PX}px;
  }
  .overlay {
    display: block;
    pointer-events: none;
  }
  .overlay::slotted(:not(section-dimension)) {
    pointer-events: auto;
  }
  :focus-visible {
    outline: 2px solid var(--accent);
  }
  .poster img,
  .poster ::slotted(*) {
    object-fit: contain;
  }
  .progress {
    position: absolute;
    inset: 0 0 auto;
    height: 3px;
  }
  .progress div {
    height: 100%;
    background: var(--accent);
    transform-origin: left;
  }
  .note {
    position: absolute;
    left: 50%;
    translate: -50%;
    box-sizing: border-box;
    width: max-content;
    max-width: min(100% - 24px, 36em);
    padding: 7px 12px;
    border: 1px solid color-mix(in srgb, var(--text) 18%, transparent);
    border-radius: 8px;
    background: var(--surface);
    color: var(--text);
    overflow-wrap: anywhere;
  }
  .error {
    top: 50%;
    translate: -50% -50%;
    max-height: 100%;
    padding: 12px 16px;
    font-size: 14px;
  }
  .error b {
    display: block;
  }
  .hint {
    z-index: 4;
    top: 22%;
    pointer-events: none;
  }
  .spoken {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
  @media (forced-colors: active) {
    .frame,
    .frame.dark {
      --surface: Canvas;
      --text: CanvasText;
      --accent: Highlight;
      --on-accent: HighlightText;
    }
    .progress div {
      forced-color-adjust: none;
    }
  }
  ${printStyles}
`;
