import { BoxTree } from '../../math/box-tree.js';
import { boxAround, boxDiagonal, cornersOf, diagonalOf, meetsBox, widened } from '../../math/box.js';
import { relativeTo } from '../../math/matrix.js';
import { identity, transformPoint } from '../../math/vector.js';
import { HATCH_SLOTS, type Part, type Shape } from '../model.js';

/** Parts this near, as a share of their size, look as if they touch. */
const CLEARANCE = 0.01;
/** Pairs of parts to look at, in all. */
const MAX_PAIRS = 5e6;
const MAX_EXACT_TESTS = 2e4;
/** Slots from here on are harder to tell from the others, so they are worth an exact test to avoid. */
const PLAIN_SLOTS = 8;

/** Colours the graph of parts that may touch, greedily, from part 0 and then from the biggest down. */
export function assignHatchSlots(shapes: Shape[], parts: Part[]): void {
  const boxes = parts.map(({ bounds }) =>
    widened([...bounds.min, ...bounds.max], (CLEARANCE / 2) * diagonalOf(bounds)),
  );
  const sizes = boxes.map(boxDiagonal);
  const tree = new BoxTree(parts.length, (id) => boxes[id]);
  // Walls all keep slot 0.
  const placed = parts.map(({ wall }) => wall);
  let exactTests = 0;

  /** Whether any leaf of the first part's tree meets the second part's box. */
  const reaches = (part: Part, other: Part): boolean => {
    const { boxes: nodes, rights } = shapes[part.shape].tree;
    const toLocal = relativeTo(part.matrix, identity());
    const box = boxAround(...cornersOf(other.bounds).map((corner) => transformPoint(toLocal, corner)));
    const near = widened(box, CLEARANCE * boxDiagonal(box));
    const under = (node: number): boolean =>
      meetsBox(nodes, 6 * node, near) && (!rights[node] || under(node + 1) || under(rights[node]));
    return under(0);
  };
  const leastConflict = (neighbours: Part[], weightOf: (other: Part) => number): number => {
    const conflicts = new Array<number>(HATCH_SLOTS).fill(0);
    for (const other of neighbours) conflicts[other.hatchSlot] += weightOf(other);
    return conflicts.indexOf(Math.min(...conflicts));
  };

  for (const part of [parts[0], ...parts.slice(1).sort((a, b) => sizes[b.id] - sizes[a.id])]) {
    if (part.wall) continue;
    const neighbours: Part[] = [];
    let pairs = Math.max(64, MAX_PAIRS / parts.length);
    tree.search(boxes[part.id], (id) => {
      if (placed[id]) neighbours.push(parts[id]);
      return pairs-- < 0;
    });
    part.hatchSlot = leastConflict(neighbours, () => 1);
    const crowded = part.hatchSlot >= PLAIN_SLOTS || neighbours.some((n) => n.hatchSlot === part.hatchSlot);
    if (crowded && (exactTests += neighbours.length) < MAX_EXACT_TESTS) {
      part.hatchSlot = leastConflict(neighbours, (other) => +(reaches(part, other) && reaches(other, part)));
    }
    placed[part.id] = true;
  }
}
