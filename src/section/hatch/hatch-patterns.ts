/** The one definition of each hatch pattern, for the screen, SVG and DXF. Lengths are in pitches. */

/**
 * A set of parallel lines. With the hatch angle turning the `along` axis away from `u`, line `k` lies at
 * `across = offset + k · spacing`, and its dashes start at `along = k · stagger + dashStart`.
 */
export interface LineFamily {
  /** Degrees beyond the hatch angle. */
  turn: number;
  offset: number;
  spacing: number;
  /** `[length, gap]`, or null for an unbroken line. */
  dash: [number, number] | null;
  dashStart: number;
  stagger: number;
}

const lines = (spacing: number, rest: Partial<LineFamily> = {}): LineFamily => ({
  turn: 0,
  offset: 0,
  spacing,
  dash: null,
  dashStart: 0,
  stagger: 0,
  ...rest,
});

export const MAX_FAMILIES = 4;

export const HATCH_PATTERNS = {
  lines: [lines(1)],
  cross: [lines(1), lines(1, { turn: 90 })],
  solid: [],
  none: [],
  ansi31: [lines(1)],
  ansi32: [lines(3), lines(3, { offset: 1 })],
  ansi33: [lines(2), lines(2, { offset: 1, dash: [1, 0.5] })],
  ansi34: [0, 1, 2, 3].map((offset) => lines(6, { offset })),
  // The short dash stands for the dot of a dash-dot line.
  ansi35: [
    lines(2),
    lines(2, { offset: 1, dash: [2.5, 1] }),
    lines(2, { offset: 1, dash: [0.2, 3.3], dashStart: 2.9 }),
  ],
  ansi36: [
    lines(1, { dash: [2.5, 1], stagger: 1.75 }),
    lines(1, { dash: [0.2, 3.3], dashStart: 2.9, stagger: 1.75 }),
  ],
  ansi37: [lines(1), lines(1, { turn: 90 })],
  ansi38: [lines(1), lines(1, { turn: 90, dash: [2.5, 1.5], stagger: 2 })],
} satisfies Record<string, LineFamily[]>;

export type HatchPattern = keyof typeof HATCH_PATTERNS;

export const HATCH_PATTERN_NAMES = Object.keys(HATCH_PATTERNS) as HatchPattern[];
