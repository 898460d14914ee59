import { css, type CSSResult } from 'lit';
import { ALL_TOOLS_FROM_PX, ONE_ROW_FROM_PX } from '../../../figure/toolbar-size.js';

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

/** It stands at the side away from the open panel, and beside a building's storeys. */
export const sliderAboveBelow = (width: number): CSSResult => css`
  @container (width < ${width}px) {
    .toolbar {
      position: relative;
    }
    .toolbar .group.explode {
      position: absolute;
      inset: auto auto calc(100% + 6px);
      inset-inline-start: -1px;
      padding: 1px 2px;
      border: 1px solid var(--rule);
      border-radius: 10px;
      background: var(--surface);
    }
    .in-corner .explode + .group {
      padding: 0;
      border: 0;
    }
    .dock:has(.panel) .in-corner .explode {
      display: none;
    }
    .dock:has(.parts-list) .group.explode {
      right: auto;
      left: -1px;
    }
    @container (width < 780px) {
      .storeys + .group.explode {
        margin-inline: 44px;
      }
      .dock:has(.menu) .storeys + .explode {
        display: none;
      }
    }
    @container (width < ${ONE_ROW_FROM_PX}px) {
      .dock:has(.panel) .explode {
        display: none;
      }
    }
  }
`;
