import { css } from 'lit';

/** The list of legs always shows its number, and a leg on a hole is marked in the toolbar and in the picture. */
export const styles = css`
  .legs .choice {
    grid-template-columns: minmax(2.6em, max-content) auto;
  }
  .legs .choice .chevron {
    grid-column: 2;
  }
  .legs .choice span {
    display: block;
    max-width: min(10em, 18cqw);
    margin: 0;
  }
  .legs .choice .path {
    display: none;
  }
  .legs [aria-disabled='true'] {
    opacity: 0.4;
    cursor: default;
  }
  .snapped .value {
    box-shadow: inset 0 -2px var(--accent);
  }
  .hole-axis {
    fill: none;
    stroke: var(--accent);
    stroke-width: 2;
    stroke-dasharray: 12 3 2 3;
  }
`;
