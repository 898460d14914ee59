/** The sample that the first worker prepared while it waited, on which the page can warm its own code. */
import type { Model } from '../model/model.js';

let sample: Model | undefined;
const waiting = new Set<(sample: Model) => void>();

export function sampleArrived(model: Model): void {
  sample ??= model;
  for (const use of waiting) use(sample);
  waiting.clear();
}

/** Calls `use` at once, or if a sample ever comes. Gives a function that ends the wait. */
export function withSample(use: (sample: Model) => void): () => void {
  if (sample) use(sample);
  else waiting.add(use);
  return () => void waiting.delete(use);
}
