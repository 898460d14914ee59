import { css } from 'lit';
import { ONE_ROW_FROM_PX } from '../showing.js';

export const styles = css`
  .frame {
    --rule: color-mix(in srgb, var(--text) 16%, transparent);
    --wash: color-mix(in srgb, var(--text) 8%, transparent);
  }
  .frame * {
    box-sizing: border-box;
  }
  .card {
    border: 1px solid var(--rule);
    border-radius: 10px;
    background: var(--surface);
    color: var(--text);
    box-shadow: 0 2px 8px #0002;
    pointer-events: auto;
  }
  button,
  input,
  select {
    margin: 0;
    color: inherit;
    font: inherit;
    accent-color: var(--accent);
  }
  button,
  .choice {
    display: flex;
    flex: none;
    align-items: center;
    justify-content: center;
    min-width: 32px;
    height: 32px;
    padding: 0;
    border: 0;
    border-radius: 7px;
    background: none;
    cursor: pointer;
    outline-offset: 1px;
  }
  @media (hover: hover) {
    :where(button:enabled:hover, .choice:hover) {
      box-shadow: inset 0 0 0 40px var(--wash);
    }
  }
  button[aria-pressed='true'],
  button[aria-expanded='true'] {
    background: var(--accent);
    color: var(--on-accent);
  }
  :disabled {
    opacity: 0.4;
    cursor: default;
  }
  .icon {
    flex: none;
    width: 18px;
    height: 18px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    stroke-linecap: round;
    stroke-linejoin: round;
  }

  .dock {
    position: absolute;
    z-index: 3;
    inset: 6px 6px 8px;
    display: flex;
    flex-direction: column-reverse;
    align-items: flex-end;
    gap: 6px;
    max-width: 880px;
    margin: 0 auto;
    pointer-events: none;
  }
  .frame:has(.aiming) .view {
    cursor: crosshair;
  }
  .toolbar {
    display: flex;
    flex: none;
    gap: 6px;
    width: 100%;
    padding: 4px;
  }
  .group {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 1px;
  }
  .group:first-child {
    flex: 1;
    min-width: 0;
  }
  .group:first-child button {
    min-width: 30px;
    font-weight: 600;
  }
  .group + .group {
    padding-inline-start: 6px;
    border-inline-start: 1px solid var(--rule);
  }
  [type='range'] {
    flex: 1;
    width: 0;
    height: 28px;
    margin: 0 6px;
    cursor: pointer;
    touch-action: pan-y;
  }
  .value {
    display: flex;
    flex: none;
    align-items: center;
    gap: 3px;
    height: 28px;
    padding: 0 6px;
    border-radius: 6px;
    background: var(--wash);
  }
  .value input {
    width: 3.7em;
    padding: 0;
    border: 0;
    outline: 0;
    background: none;
    text-align: end;
    font-variant-numeric: tabular-nums;
  }
  .choice {
    position: relative;
    padding-inline-start: 6px;
    white-space: nowrap;
  }
  .choice span {
    max-width: 10em;
    margin-inline-start: 5px;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .choice select {
    position: absolute;
    inset: 0;
    width: 100%;
    background: var(--surface);
    opacity: 0;
    cursor: pointer;
  }
  .value:focus-within,
  .choice:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }

  .panel {
    width: 290px;
    max-width: 100%;
    padding: 0 6px 6px;
    overflow: auto;
    scroll-padding-top: 32px;
  }
  .panel [type='search'] {
    width: 100%;
    margin-top: 6px;
    padding: 5px 8px;
    border: 1px solid var(--rule);
    border-radius: 6px;
    background: none;
  }
  .panel p {
    margin: 4px;
  }
  [type='checkbox'] {
    width: 16px;
    height: 16px;
    vertical-align: middle;
  }
  table {
    width: 100%;
    border-spacing: 0;
  }
  th,
  td {
    height: 28px;
    padding: 0 6px;
    text-align: center;
    white-space: nowrap;
  }
  th:first-child {
    width: 100%;
    max-width: 0;
    overflow: hidden;
    text-align: start;
    text-overflow: ellipsis;
  }
  thead th {
    position: sticky;
    top: 0;
    border-bottom: 1px solid var(--rule);
    background: var(--surface);
    font-weight: 600;
  }
  tbody th {
    font-weight: inherit;
  }
  tbody tr:hover {
    background: var(--wash);
  }
  .menu {
    width: max-content;
    padding: 4px;
  }
  .menu button,
  .menu label {
    display: flex;
    align-items: center;
    justify-content: start;
    gap: 8px;
    width: 100%;
    height: 30px;
    padding: 0 10px;
    outline-offset: -2px;
  }
  hr {
    margin: 4px 0;
    border: 0;
    border-top: 1px solid var(--rule);
  }

  .readout {
    position: absolute;
    top: 8px;
    left: 8px;
    max-width: min(100% - 100px, 26em);
    padding: 4px 9px;
    border-radius: 8px;
    box-shadow: none;
    font-size: 12px;
    pointer-events: none;
  }
  .readout p {
    display: flex;
    justify-content: space-between;
    gap: 10px;
    margin: 0;
    white-space: nowrap;
  }
  .readout span {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .readout b {
    font-weight: 600;
    font-variant-numeric: tabular-nums;
  }
  .readout .rough {
    font-style: italic;
  }

  .handles,
  .handles > svg {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    pointer-events: none;
  }
  polygon {
    fill: var(--accent);
    fill-opacity: 0;
    stroke: var(--accent);
    stroke-opacity: 0.4;
  }
  .handles:is(:hover, :has(:focus-visible), .dragging) polygon {
    fill-opacity: 0.06;
    stroke-opacity: 1;
  }
  .knob {
    position: absolute;
    top: -13px;
    left: -13px;
    display: grid;
    place-content: center;
    width: 26px;
    height: 26px;
    border: 1.5px solid var(--accent);
    border-radius: 50%;
    background: var(--surface);
    color: var(--accent);
    cursor: grab;
    outline-offset: 2px;
    pointer-events: auto;
    touch-action: none;
  }
  .knob.slide.active {
    z-index: 2;
    border-color: var(--surface);
    background: var(--accent);
    color: var(--on-accent);
  }
  /* The others stay small until they are wanted, so that they do not hide the cut. */
  .knob:is(.tilt, :not(.active)):not(:hover, :focus) {
    z-index: 1;
    border: 7px solid transparent;
    background: var(--accent) padding-box;
    box-shadow: inset 0 0 0 1.5px var(--surface);
  }
  .knob:not(.active, :hover, :focus) .icon {
    display: none;
  }
  .knob.tilt:not(:hover, :focus) {
    border-width: 3px;
    background-color: var(--surface);
    box-shadow: inset 0 0 0 1px var(--accent);
  }
  .knob.tilt .icon {
    width: 14px;
  }
  .several:not(:focus-within) .tilt {
    opacity: 0;
    pointer-events: none;
  }
  .dragging .knob {
    cursor: grabbing;
  }

  .triad {
    position: absolute;
    top: 44px;
    right: 44px;
  }
  .triad svg {
    position: absolute;
    left: 0;
    width: 1px;
    height: 1px;
    overflow: visible;
    stroke-width: 2;
    stroke-linecap: round;
  }
  .triad line {
    stroke: var(--axis);
  }
  .triad button {
    position: absolute;
    z-index: 1;
    top: -12px;
    left: -12px;
    min-width: 24px;
    height: 24px;
    border: 2px solid transparent;
    border-radius: 50%;
    background: var(--axis) padding-box;
    color: #fff;
    font-size: 11px;
    font-weight: 700;
  }
  .triad .behind {
    z-index: 0;
  }
  .axis0 {
    --axis: #c93a3a;
  }
  .axis1 {
    --axis: #26813c;
  }
  .axis2 {
    --axis: #2c69d1;
  }

  @container (width < 860px) {
    .choice span {
      display: none;
    }
    .choice .chevron {
      margin: 0 -2px 0 -3px;
    }
  }
  @container (width < ${ONE_ROW_FROM_PX}px) {
    .dock {
      bottom: 6px;
      max-width: 420px;
    }
    .toolbar {
      flex-direction: column;
      gap: 2px;
      padding: 3px;
    }
    .group + .group {
      padding: 0;
      border: 0;
    }
    .group + .group button {
      flex: 0 1 32px;
      min-width: 24px;
    }
  }
  @media (pointer: coarse) {
    .knob::before {
      content: '';
      position: absolute;
      inset: -10px;
    }
  }
  @media (forced-colors: active) {
    .frame {
      --rule: CanvasText;
    }
    .value {
      border: 1px solid;
    }
    .knob,
    button[aria-pressed='true'],
    button[aria-expanded='true'] {
      forced-color-adjust: none;
    }
    .triad * {
      --axis: CanvasText;
    }
    .triad button {
      background: Canvas;
    }
  }
  @media print {
    .dock,
    .handles,
    .triad {
      display: none;
    }
  }
`;
