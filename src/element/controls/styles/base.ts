import { css } from 'lit';

/** Cards, buttons and icons. */
export const base = css`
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
`;
