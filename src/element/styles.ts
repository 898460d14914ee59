import { css } from 'lit';

export const styles = css`
  :host {
    display: block;
    position: relative;
    aspect-ratio: 3 / 2;
    /* With a width of its own, a given height changes the shape and not the width. */
    width: 100%;
    box-sizing: border-box;
    contain: inline-size;
    contain-intrinsic-width: 600px;
  }
  @media (max-width: 520px) {
    :host([controls]) {
      aspect-ratio: 1;
    }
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
    --text: var(--section-toolbar-color, #1d232b);
    --accent: var(--section-accent-color, #1560d4);
    --on-accent: #fff;
    position: absolute;
    inset: 0;
    overflow: clip;
    border-radius: inherit;
    container-type: size;
    font-size: 13px;
    font-style: normal;
    font-weight: 400;
    line-height: 1.35;
    text-align: start;
    color-scheme: light;
  }
  .frame.dark {
    --surface: var(--section-toolbar-background, #262b33);
    --text: var(--section-toolbar-color, #eef1f5);
    --accent: var(--section-accent-color, #7db1ff);
    --on-accent: #10151c;
    color-scheme: dark;
  }
  .view,
  canvas,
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
  .view.turns:active {
    cursor: grabbing;
  }
  :host(:fullscreen) .view {
    touch-action: none;
  }
  .view.covered canvas {
    visibility: hidden;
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
    transition: transform 0.15s;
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
    padding: 12px 16px;
    font-size: 14px;
  }
  .error b {
    display: block;
  }
  .hint {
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
  @media (prefers-reduced-motion: reduce) {
    .progress div {
      transition: none;
    }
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
`;
