/** Where loops that do not cross meet level lines. */

/** In rising order. Material lies between the first and the second, the third and the fourth, and so on. */
export function crossingsAt(loops: readonly ArrayLike<number>[], y: number): number[] {
  const xs: number[] = [];
  for (const loop of loops) {
    for (let i = 0, j = loop.length - 2; i < loop.length; j = i, i += 2) {
      if (loop[i + 1] > y !== loop[j + 1] > y)
        xs.push(loop[j] + ((y - loop[j + 1]) * (loop[i] - loop[j])) / (loop[i + 1] - loop[j + 1]));
    }
  }
  return xs.sort((a, b) => a - b);
}

/** Calls `fill` with each run of a grid's cells whose middles lie in the loops. A cell is one unit wide. */
export function fillLoops(
  loops: readonly ArrayLike<number>[],
  columns: number,
  rows: number,
  fill: (row: number, from: number, to: number) => void,
): void {
  const crossings = new Map<number, number[]>();
  for (const loop of loops) {
    for (let i = 0, j = loop.length - 2; i < loop.length; j = i, i += 2) {
      const end = Math.min(Math.max(loop[i + 1], loop[j + 1]) - 0.5, rows);
      for (let row = Math.max(Math.ceil(Math.min(loop[i + 1], loop[j + 1]) - 0.5), 0); row < end; row++) {
        const x = loop[j] + ((row + 0.5 - loop[j + 1]) * (loop[i] - loop[j])) / (loop[i + 1] - loop[j + 1]);
        if (!crossings.get(row)?.push(x)) crossings.set(row, [x]);
      }
    }
  }
  for (const [row, xs] of crossings) {
    xs.sort((a, b) => a - b);
    for (let i = 0; i + 1 < xs.length; i += 2)
      fill(row, Math.max(Math.ceil(xs[i] - 0.5), 0), Math.min(Math.ceil(xs[i + 1] - 0.5), columns));
  }
}
