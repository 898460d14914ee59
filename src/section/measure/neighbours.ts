import type { PartCut } from '../cut.js';

/** Each pair of cuts with material whose boxes come within `margin`, the lower part id first. */
export function neighbouringCuts(cuts: readonly PartCut[], margin: number): [PartCut, PartCut][] {
  const sorted = cuts.filter(({ loops }) => loops.length > 0).sort((a, b) => a.box[0] - b.box[0]);
  const pairs: [PartCut, PartCut][] = [];
  sorted.forEach((a, i) => {
    for (let j = i + 1; j < sorted.length && sorted[j].box[0] < a.box[2] + margin; j++) {
      const b = sorted[j];
      if (b.box[1] < a.box[3] + margin && a.box[1] < b.box[3] + margin)
        pairs.push(a.part < b.part ? [a, b] : [b, a]);
    }
  });
  return pairs;
}
