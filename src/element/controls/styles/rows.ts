import { css, type CSSResult } from 'lit';
import { ALL_TOOLS_FROM_PX } from '../../../figure/toolbar-size.js';

/** The buttons take a row of their own. A container query cannot read a custom property, so each width has its sheet. */
export const twoRowsBelow = (width: number): CSSResult => css`
  @container (${ALL_TOOLS_FROM_PX}px <= width < ${width}px) {
    .dock {
      max-width: 420px;
    }
    .group + .group {
      flex: 100%;
      max-width: none;
      padding: 0;
      border: 0;
    }
    .group + .group button {
      flex: 0 1 32px;
      min-width: 24px;
    }
    .buttons:not(:has(> :nth-child(6))) {
      justify-content: end;
    }
  }
`;
