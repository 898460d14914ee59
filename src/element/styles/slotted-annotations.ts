import { css } from 'lit';

export const textBox = css`
  box-sizing: border-box;
  width: max-content;
  padding: 1px 3px;
  border-radius: 3px;
  background: color-mix(in srgb, var(--paper) 85%, transparent);
  color: var(--ink);
  font-size: 13px;
  font-variant-numeric: tabular-nums;
  line-height: 1.25;
`;

/** For the shadow roots of the viewer and of a step. The page's own rules for its labels and dimensions go before these. */
export const slottedAnnotations = css`
  .overlay::slotted(section-label),
  .overlay::slotted(section-dimension) {
    position: absolute;
    top: 0;
    left: 0;
    ${textBox}
    opacity: var(--annotation-opacity);
  }
  .overlay::slotted(section-label) {
    max-width: min(16em, 38cqw);
    overflow-wrap: anywhere;
  }
  /* A right-to-left page would turn "9 mm" round. */
  .overlay::slotted(section-dimension) {
    max-width: 90cqw;
    pointer-events: none;
    unicode-bidi: plaintext;
  }
  .overlay::slotted(:is(section-label, section-dimension):not([data-visible])) {
    visibility: hidden;
  }
  .overlay::slotted([data-pale]) {
    color: #1d232b !important;
  }
`;
