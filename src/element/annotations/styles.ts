import { css } from 'lit';
import { textBox } from '../styles/slotted-annotations.js';

export const styles = css`
  .frame {
    --ink: var(--section-annotation-color, #1d232b);
  }
  .frame.dark {
    --ink: var(--section-annotation-color, #eef1f5);
  }
  .annotations,
  .annotations svg {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    pointer-events: none;
  }
  .annotations path {
    fill: none;
    stroke: var(--ink);
    stroke-linejoin: round;
  }
  .annotations .halo {
    stroke: var(--paper);
    stroke-opacity: 0.6;
    stroke-width: 3;
  }
  .annotations .ends {
    fill: var(--ink);
    stroke: none;
  }
  .annotations div {
    position: absolute;
    top: 0;
    left: 0;
  }
  .annotations div:not([data-visible]) {
    visibility: hidden;
  }
  .annotations {
    opacity: var(--annotation-opacity);
  }
  .annotations div {
    ${textBox}
  }
  /* A right-to-left page would turn "9 mm" round. */
  .measurement span {
    unicode-bidi: plaintext;
  }
  .annotations .balloon {
    display: grid;
    place-content: center;
    width: 24px;
    height: 24px;
    border: 1px solid var(--ink);
    border-radius: 50%;
    background: var(--paper);
    font-size: 12px;
  }
  .annotations .balloon.wide {
    width: 32px;
    height: 32px;
  }
  .annotations .measurement {
    display: flex;
    align-items: center;
    gap: 2px;
  }
  .measurement button {
    min-width: 20px;
    height: 20px;
    pointer-events: auto;
  }
  .printing .frame {
    --ink: var(--section-annotation-color, #1d232b);
    --paper: var(--print-paper) !important;
  }
  .printing.on-dark .frame {
    --ink: var(--section-annotation-color, #eef1f5);
  }
  .printing .annotations:has(path[data-pale]) {
    --ink: #1d232b;
  }
  .annotations div[data-pale] {
    color: #1d232b !important;
  }
  .printing .measurement button {
    display: none;
  }
  @media (forced-colors: active) {
    .frame,
    .frame.dark {
      --ink: CanvasText;
    }
  }
`;
