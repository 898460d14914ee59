import { css } from 'lit';

/**
 * - `.steps` covers the whole element, and nothing in it is positioned, so that a step's labels are placed from the
 *   picture's corner, and the captions' scrolling does not clip them.
 * - All captions lie in one cell, so the band is as high as the highest, whichever shows.
 */
export const stepStyles = css`
  .steps {
    position: absolute;
    inset: 0 0 calc(-1 * var(--band, 0px));
    display: flex;
    flex-direction: column;
    justify-content: end;
    pointer-events: none;
  }
  .band {
    display: flex;
    flex-direction: column;
    box-sizing: border-box;
    max-height: calc(100% - min(55%, 66cqw, max(85vh, 300px)));
    border-top: 1px solid color-mix(in srgb, currentColor 16%, transparent);
    pointer-events: auto;
  }
  .band,
  .captions {
    touch-action: pan-y pinch-zoom;
  }
  .captions {
    min-height: 0;
    overflow: hidden auto;
    outline-offset: -2px;
  }
  .captions slot {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
  }
  .turner[hidden] + .captions slot {
    padding-top: 12px;
  }
  .captions ::slotted(*) {
    grid-area: 1 / 1 !important;
  }
  .captions ::slotted(:not([data-visible])) {
    visibility: hidden !important;
  }
  .turner {
    display: flex;
    flex: none;
    align-items: center;
    gap: 4px;
    padding: 4px 6px;
    font:
      14px/1 system-ui,
      sans-serif;
    -webkit-user-select: none;
    user-select: none;
  }
  .turner ol {
    display: flex;
    flex: 1;
    min-width: 0;
    margin: 0;
    padding: 3px;
    overflow: auto hidden;
    list-style: none;
    scrollbar-width: none;
  }
  .turner li:first-child {
    margin-inline-start: auto;
  }
  .turner li:last-child {
    margin-inline-end: auto;
  }
  .steps .turner button {
    display: flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    box-sizing: border-box;
    min-width: 36px;
    max-width: 100%;
    height: 36px;
    padding: 0 5px;
    border: 0;
    border-radius: 18px;
    background: none;
    color: inherit;
    font: inherit;
    white-space: nowrap;
    cursor: pointer;
    outline-offset: 0;
  }
  @media (hover: hover) {
    .turner button:hover:not([aria-disabled='true']) {
      box-shadow: inset 0 0 0 40px color-mix(in srgb, currentColor 8%, transparent);
    }
  }
  .steps .turner [aria-disabled='true'] {
    opacity: 0.4;
    cursor: default;
  }
  .steps .turner .next:not([aria-disabled='true']),
  .turner [aria-current='step'] b {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--on-accent);
  }
  .turner b {
    display: grid;
    flex: none;
    place-content: center;
    box-sizing: border-box;
    width: 26px;
    height: 26px;
    border: 1px solid color-mix(in srgb, currentColor 35%, transparent);
    border-radius: 50%;
    font-size: 13px;
    font-weight: 500;
  }
  .turner span {
    display: none;
    overflow: hidden;
    line-height: 1.5;
    text-overflow: ellipsis;
  }
  .turner svg {
    flex: none;
    width: 18px;
    height: 18px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.8;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .turner:dir(rtl) svg {
    scale: -1 1;
  }
  @container (width >= 480px) {
    .steps .turner > button {
      gap: 2px;
      padding-inline: 8px 14px;
    }
    .steps .turner > .next {
      flex-direction: row-reverse;
      padding-inline: 14px 8px;
    }
    .turner > button span {
      display: block;
    }
  }
  @container (width >= 860px) {
    .turner .few li {
      min-width: 0;
    }
    .turner .few span:not(:empty) {
      display: block;
      padding-inline-end: 8px;
    }
  }
  @media (forced-colors: active) {
    .turner [aria-current='step'] b {
      forced-color-adjust: none;
    }
  }
  @media print {
    .turner {
      display: none;
    }
    .band {
      flex: none;
      min-height: var(--band);
      padding-top: 8px;
    }
  }
`;
