/** References to side files, as people and exporters write them. */

export const baseName = (path: string): string => path.split(/[\\/]/).pop()!;

/** A lone "%" is part of the name. */
export function unescaped(reference: string): string {
  try {
    return decodeURIComponent(reference);
  } catch {
    return reference;
  }
}

/** A place on the author's disk, such as `C:\maps\a.png`, of which only the base name can still be right. */
export const isDiskPath = (reference: string): boolean => /^([a-z]:[\\/]|file:|\\\\)/i.test(reference);

/** macOS stores names decomposed, and Windows ignores case. */
function stepsOf(path: string): string[] {
  const steps: string[] = [];
  for (const step of path.normalize().toLowerCase().split(/[\\/]/)) {
    if (step === '..') steps.pop();
    else if (step && step !== '.') steps.push(step);
  }
  return steps;
}

/**
 * The index of the path that `reference` means when written in the file at `from`, or -1: the one at that
 * relative path, else the one of the same base name that shares most folders with it.
 */
export function findPath(paths: readonly string[], reference: string, from = ''): number {
  let best = -1;
  let bestScore = 0;
  for (const spelling of new Set([unescaped(reference), reference])) {
    const wanted = stepsOf(`${from}/../${spelling}`).reverse();
    paths.forEach((path, index) => {
      const steps = stepsOf(path).reverse();
      let score = 0;
      while (score < steps.length && steps[score] === wanted[score]) score++;
      if (score === 0) return;
      if (score === steps.length) score += 0.5;
      if (baseName(path) === baseName(spelling)) score += 0.25;
      if (score > bestScore) [best, bestScore] = [index, score];
    });
  }
  return best;
}
