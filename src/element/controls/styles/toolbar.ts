import { css } from 'lit';

/** The dock at the foot of the view, and the toolbar in it. */
export const toolbar = css`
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
  .aiming ~ .hint {
    top: 6px;
    max-width: calc(100% - 176px);
  }
  .aiming ~ .readout {
    display: none;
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
`;
