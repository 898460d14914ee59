import { css } from 'lit';
import { ALL_TOOLS_FROM_PX, ONE_ROW_FROM_PX } from '../../../figure/toolbar-size.js';

/**
 * Narrow elements, fingers, forced colours and paper. Names are left out where they would be cut to a few letters. A
 * narrow parts list is short, so that the model stays in sight.
 */
export const adaptations = css`
  @container (width < 1100px) {
    .group:nth-child(n + 3) .choice span {
      display: none;
    }
  }
  @container (width < 860px) {
    [type='range'] {
      min-width: min(64px, 18cqw);
    }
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
    }
    .toolbar {
      gap: 2px;
      padding: 3px;
    }
    .readout {
      top: 6px;
      left: 6px;
      padding: 2px 7px;
      font-size: 11px;
    }
    .aiming ~ .hint {
      left: 6px;
      max-width: calc(100% - 94px);
      translate: none;
    }
    .dock:has(.panel) ~ .handles {
      visibility: hidden;
    }
    .panel:not(.menu) {
      max-height: max(45cqh, 150px);
    }
  }
  @container (width < ${ALL_TOOLS_FROM_PX}px) {
    .toolbar {
      padding: 2px;
    }
    .group + .group {
      flex: none;
      padding: 0;
      border: 0;
    }
    [type='range'] {
      min-width: 0;
    }
    .value,
    .group.explode,
    .toolbar.in-corner:not(:has(.fullScreen)),
    .group.buttons:not(:has(.fullScreen)),
    .group.buttons > :not(:has(.fullScreen)),
    .panel,
    .readout,
    .knob.tilt,
    .triad {
      display: none;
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
`;
