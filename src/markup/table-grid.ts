/** Where the cells of a table lie, by HTML's rules. */
import { displayOf } from './shown-text.js';
import { integerOr, isElement, type MarkupElement } from './tree.js';

export interface GridCell {
  /** Null where the row has none here, or one from above reaches into it. */
  element: MarkupElement | null;
  /** How many columns it is wide. */
  span: number;
  /** It reaches into the next row. */
  continues: boolean;
}

export interface GridRow {
  /** The row, after any group that it is in. */
  holders: MarkupElement[];
  /** Their spans add up to the same in every row. */
  cells: GridCell[];
}

interface Placed {
  element: MarkupElement | null;
  from: number;
  to: number;
  lastRow: number;
}

const GROUPS = ['thead', 'tbody', 'tfoot'];
const MOST_COLUMNS = 1000;

const shownIn = ({ children }: MarkupElement, ...tags: string[]): MarkupElement[] =>
  children.filter(isElement).filter((child) => tags.includes(child.tag) && displayOf(child) !== 'none');

/** No cell reaches beyond its group of rows. */
function placeGroup(rows: MarkupElement[]): Placed[][] {
  let above: Placed[] = [];
  return rows.map((row, index) => {
    const placed = above
      .filter(({ lastRow }) => lastRow >= index)
      .map((cell): Placed => ({ ...cell, element: null }));
    let from = 0;
    for (const element of shownIn(row, 'td', 'th')) {
      for (const cell of placed) if (cell.from <= from && from < cell.to) from = cell.to;
      const [across, down] = ['colspan', 'rowspan'].map((name) => integerOr(element.attributes[name], 1));
      // Cells that overlap are a fault of the table. This one then stops short.
      const next = placed.find((cell) => cell.from > from)?.from ?? Infinity;
      const to = Math.min(from + Math.min(Math.max(across, 1), MOST_COLUMNS), next);
      const lastRow = Math.min(down ? index + Math.max(down, 1) : Infinity, rows.length) - 1;
      placed.push({ element, from, to, lastRow });
      placed.sort((a, b) => a.from - b.from);
      from = to;
    }
    return (above = placed);
  });
}

export function gridOf(table: MarkupElement): GridRow[] {
  // Only a script can put rows straight into a table.
  const groups = [
    ...shownIn(table, GROUPS[0]),
    table,
    ...GROUPS.slice(1).flatMap((tag) => shownIn(table, tag)),
  ];
  const rows = groups.flatMap((group) => {
    const elements = shownIn(group, 'tr');
    return placeGroup(elements).map((placed, index) => ({
      holders: [group, elements[index]],
      placed,
      index,
    }));
  });
  // As in a browser, a column in which no cell starts has no width.
  const starts = [...new Set(rows.flatMap(({ placed }) => placed.map(({ from }) => from)))].sort(
    (a, b) => a - b,
  );
  return rows.map(({ holders, placed, index }) => ({
    holders,
    cells: starts.flatMap((start): GridCell | [] => {
      const cell = placed.find(({ from, to }) => from <= start && start < to);
      if (!cell) return { element: null, span: 1, continues: false };
      if (cell.from < start) return [];
      const span = starts.filter((other) => other >= start && other < cell.to).length;
      return { element: cell.element, span, continues: cell.lastRow > index };
    }),
  }));
}
