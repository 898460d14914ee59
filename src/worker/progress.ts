/** Passes on only shares that have risen by a visible step, and 1 once. */
export function rising(report: (share: number) => void): (share: number) => void {
  let last = 0;
  return (share) => {
    if (share >= last + 0.01 || (share >= 1 && last < 1)) {
      if (last < 1) report((last = Math.min(share, 1)));
    }
  };
}

const LEAST_GAP_MS = 100;

/** Drops the shares short of 1 that follow another closely. Each wakes the page, which takes time from the work. */
export function spaced(report: (share: number) => void): (share: number) => void {
  let last = { share: Infinity, at: 0 };
  return (share) => {
    const at = performance.now();
    // A share that has not risen is the first of another job.
    if (share > last.share && share < 1 && at - last.at < LEAST_GAP_MS) return;
    last = { share, at };
    report(share);
  };
}
