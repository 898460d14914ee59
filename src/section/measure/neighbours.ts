import { BoxTree } from '../../math/box-tree.js';
import { widened } from '../../math/box.js';
import { rectsOverlap, rectToBox } from '../../math/rect.js';
import type { PartCut } from '../cut.js';

/** Each pair of cuts with material whose boxes come within `margin`, the lower part id first. */
export function neighbouringCuts(cuts: readonly PartCut[], margin: number): [PartCut, PartCut][] {
  const sorted = cuts.filter(({ loops }) => loops.length > 0).sort((a, b) => a.box[0] - b.box[0]);
  const boxes = sorted.map(({ box }) => rectToBox(box));
  const tree = new BoxTree(boxes.length, (i) => boxes[i]);
  // Pairs come from left to right, so that sums over them do not depend on the shape of the tree.
  return sorted.flatMap((a, i) =>
    tree
      .itemsMeeting(widened(boxes[i], margin))
      .filter((j) => j > i && rectsOverlap(a.box, sorted[j].box, margin))
      .sort((j, k) => j - k)
      .map((j): [PartCut, PartCut] => (a.part < sorted[j].part ? [a, sorted[j]] : [sorted[j], a])),
  );
}
