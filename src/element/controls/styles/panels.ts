import { css } from 'lit';

/** The parts list and the save menu. */
export const panels = css`
  .panel {
    width: 290px;
    max-width: 100%;
    padding: 0 6px 6px;
    overflow: auto;
    scroll-padding-top: 32px;
  }
  .panel [type='search'] {
    width: 100%;
    margin-top: 6px;
    padding: 5px 8px;
    border: 1px solid var(--rule);
    border-radius: 6px;
    background: none;
  }
  ::placeholder {
    color: inherit;
    opacity: 0.7;
  }
  .panel p {
    margin: 4px;
  }
  [type='checkbox'] {
    flex: none;
    width: 16px;
    height: 16px;
    vertical-align: middle;
  }
  table {
    width: 100%;
    border-spacing: 0;
  }
  th,
  td {
    height: 28px;
    padding: 0 6px;
    text-align: center;
    white-space: nowrap;
  }
  th:first-child {
    width: 100%;
    max-width: 0;
    overflow: hidden;
    text-align: start;
    text-overflow: ellipsis;
  }
  thead th {
    position: sticky;
    top: 0;
    max-width: 6em;
    overflow: hidden;
    text-overflow: ellipsis;
    border-bottom: 1px solid var(--rule);
    background: var(--surface);
    font-weight: 600;
  }
  tbody th {
    font-weight: inherit;
  }
  tbody tr:hover {
    background: var(--wash);
  }
  .menu {
    width: max-content;
    padding: 4px;
  }
  .menu button,
  .menu label {
    display: flex;
    align-items: center;
    justify-content: start;
    gap: 8px;
    width: 100%;
    height: auto;
    min-height: 30px;
    padding: 2px 10px;
    text-align: start;
    outline-offset: -2px;
  }
  hr {
    margin: 4px 0;
    border: 0;
    border-top: 1px solid var(--rule);
  }
`;
