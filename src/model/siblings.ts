/** Finds the placements that are open alone, but close together. */
import { boxAround, widened } from './box-index.js';
import { rootOf, sequence, unite } from './half-edges.js';
import { scaleOf } from './matrix.js';
import type { LinkedSkin } from './mend.js';
import type { Placement } from './scene.js';
import { gapBeside, indexSegments, middleOf, segmentOf, segmentsOf } from './seams.js';
import { plus, transformPoint } from './vector.js';

/** Pieces close together if at least this share of their borders meet. A box that lacks two faces has 0.625. */
const MEETING_SHARE = 0.6;
/** Borders meet within this many weld tolerances. */
const REACH = 10;
/** More open edges than this, each instance counted, are foliage or the like. */
const MAX_BORDERS = 400_000;

/** Gives the sets of two or more. */
export function closingSets(
  placements: Placement[],
  skinOf: (placement: Placement) => LinkedSkin,
): Placement[][] {
  const skins = placements.map(skinOf);
  if (skins.length < 2 || skins.reduce((sum, { borders }) => sum + borders.length, 0) > MAX_BORDERS)
    return [];
  const owners = skins.flatMap(({ borders }, i) => borders.map(() => i));
  const segments = skins.flatMap((skin, i) => {
    const place = (point: number[]): [number, number, number] =>
      transformPoint(placements[i].matrix, plus(point, skin.offset));
    return segmentsOf(skin, skin.borders).map(({ start, end }) => segmentOf(place(start), place(end)));
  });
  const reaches = skins.map(({ weldTolerance }, i) => REACH * weldTolerance * scaleOf(placements[i].matrix));

  const search = indexSegments(segments);
  const sets = sequence(placements.length);
  const meets = segments.map((segment, i) => {
    const middle = middleOf(segment);
    const reach = reaches[owners[i]];
    let met = false;
    search(i, widened(boxAround(middle), reach), (j) => {
      if (owners[j] === owners[i] || gapBeside(segments[j], middle) > reach) return;
      unite(sets, owners[i], owners[j]);
      met = true;
    });
    return met;
  });

  const margins = new Float64Array(placements.length);
  segments.forEach(
    ({ length }, i) => (margins[rootOf(sets, owners[i])] += length * (+meets[i] - MEETING_SHARE)),
  );
  const members = placements.map((): Placement[] => []);
  placements.forEach((placement, i) => members[rootOf(sets, i)].push(placement));
  return members.filter((set, i) => set.length > 1 && margins[i] > 0);
}
