import { css } from 'lit';

/** What lies over the picture: the read-out, the handles, the sight and the triad. Handles not in use stay small, so that they do not hide the cut, and all go while a panel may cover them. */
export const overlays = css`
  .readout {
    position: absolute;
    z-index: 2;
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
    stroke-width: 2;
  }
  .several:not(:focus-within) .tilt {
    opacity: 0;
    pointer-events: none;
  }
  .dock:has(.menu) ~ .handles {
    visibility: hidden;
  }
  .dragging .knob {
    cursor: grabbing;
  }

  .sight {
    position: absolute;
    top: -9px;
    left: -9px;
    width: 18px;
    height: 18px;
    border: 2px solid var(--accent);
    border-radius: 50%;
    outline: 2px solid var(--surface);
    pointer-events: none;
  }
  .view:not(:focus-visible) ~ .sight {
    display: none;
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
`;
