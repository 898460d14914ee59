/** Shares of the drawing's longer side, so that the same lines come out at any scale. */
const SHARES = {
  /** Rounding noise: places this close are the same place. */
  epsilon: 1e-5,
  /** Solid lines this close are the same line. */
  sameLine: 1.5e-4,
  /** A hidden line this close to another line would be printed into it. */
  hiddenClearance: 1e-3,
  /** An edge that shows, or is covered, for no longer than this has only met a crack. */
  minRunLength: 2e-4,
  /** How far a facet may lie from the curved surface that it stands for, and how wide it may be. */
  sag: 2e-3,
  facet: 5e-2,
  /** A loose piece of line shorter than this prints as dirt. */
  minVisibleLength: 7e-4,
  minHiddenLength: 3e-3,
  /** The same for a visible line with an end that meets no other line. */
  dangling: 8e-3,
  /** Hatch lines closer than this print as an even tone. */
  pitch: 5e-4,
  /** The grid on which regions are combined. Products of its coordinates are exact in doubles. */
  grid: 2 ** -25,
};

export type Tolerances = typeof SHARES;

export const tolerancesFor = (size: number): Tolerances =>
  Object.fromEntries(Object.entries(SHARES).map(([name, share]) => [name, share * size])) as Tolerances;
