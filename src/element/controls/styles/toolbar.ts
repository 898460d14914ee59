import { css } from 'lit';

/**
 * The dock at the foot of the view, and the toolbar in it. No group is narrower than its controls, and a slider has a
 * least width. Spare room goes to the names of the choices, and then to the first group's slider. A group that does not
 * fit even without names takes another row. Without the plane's tools, the buttons stand in the corner.
 */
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
  .dock:where(:has(.group:nth-child(3))) {
    max-width: 1120px;
  }
  .dock:where(:has(.group:nth-child(4))) {
    max-width: 1360px;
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
    flex-wrap: wrap;
    gap: 2px 6px;
    width: 100%;
    padding: 4px;
  }
  .dock:has(.in-corner) {
    max-width: none;
  }
  .toolbar.in-corner {
    width: auto;
  }
  .toolbar:not(:has(button, select, input)),
  .buttons:not(:has(*)) {
    display: none;
  }
  .group {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 1px;
  }
  .group:first-child {
    flex: 1;
  }
  .group button {
    min-width: clamp(24px, 4cqw, 32px);
  }
  .group:first-child button {
    min-width: clamp(24px, 9cqw, 30px);
    font-weight: 600;
  }
  .group button:has(span) {
    display: grid;
    flex: 0 1 auto;
    grid-template-columns: minmax(0, max-content);
  }
  .group + .group {
    flex: 1000;
    max-width: max-content;
    padding-inline-start: 6px;
    border-inline-start: 1px solid var(--rule);
  }
  [type='range'] {
    flex: 1;
    width: 0;
    min-width: 128px;
    height: 28px;
    margin: 0 6px;
    cursor: pointer;
    touch-action: pan-y;
  }
  .toolbar .group.explode {
    flex: none;
  }
  .group.explode > .icon {
    margin-inline-start: 4px;
  }
  .group.explode [type='range'] {
    min-width: clamp(96px, 15cqw, 128px);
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
  .value span {
    max-width: clamp(2em, 4cqw, 3em);
  }
  .choice {
    position: relative;
    display: grid;
    flex: 0 1 auto;
    grid-template-columns: auto minmax(0, max-content) auto;
    min-width: min-content;
    padding-inline-start: 6px;
  }
  .choice span {
    max-width: 10em;
    margin-inline-start: 5px;
  }
  .group :is(button, .choice, .value) span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .choice .chevron {
    grid-column: 3;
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
