import { css } from 'lit';
import { ONE_ROW_FROM_PX, SIDE_PANEL_PX } from '../../../figure/toolbar-size.js';

/** In a wide element the list stands at the right edge, under the triad where there is room. */
export const partsList = css`
  .parts-list {
    position: relative;
    overscroll-behavior: contain;
  }
  .parts-list tbody tr {
    outline-offset: -2px;
  }
  .parts-list :is([aria-expanded], .more) th {
    cursor: pointer;
  }
  .parts-list .more th {
    text-decoration: underline;
  }
  .parts-list tbody th {
    padding-inline: 0;
  }
  .parts-list i {
    display: inline-block;
    width: 12px;
  }
  .parts-list .icon {
    vertical-align: middle;
  }
  .parts-list tr:not([aria-expanded]) th .icon {
    visibility: hidden;
  }
  .parts-list [aria-expanded='false'] th .icon {
    rotate: -90deg;
  }
  .parts-list [aria-expanded='false'] th .icon:dir(rtl) {
    rotate: 90deg;
  }
  .parts-list button {
    min-width: 28px;
    height: 26px;
    margin: auto;
    outline-offset: -2px;
  }
  .parts-list :is(td, thead th + th) {
    padding: 0 3px;
  }
  .parts-list thead th + th {
    max-width: 4em;
  }
  .parts-list b {
    display: inline-block;
    min-width: 20px;
    padding: 0 3px;
    border: 1px solid;
    border-radius: 10px;
    font-size: 11px;
    line-height: 18px;
    text-align: center;
  }
  .parts-list thead th {
    z-index: 1;
  }
  @container (width >= ${ONE_ROW_FROM_PX}px) {
    .parts-list {
      position: absolute;
      right: calc(50% - 50cqw + 6px);
      bottom: 48px;
      width: ${SIDE_PANEL_PX - 12}px;
      max-height: max(100% - 132px, min(100% - 48px, 220px));
    }
  }
`;
