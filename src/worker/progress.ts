/** Passes on only shares that have risen by a visible step, and 1 once. */
export function rising(report: (share: number) => void): (share: number) => void {
  let last = 0;
  return (share) => {
    if (share >= last + 0.01 || (share >= 1 && last < 1)) {
      if (last < 1) report((last = Math.min(share, 1)));
    }
  };
}
