/** Finds the placements that are open alone, but close together. */
import { rootOf, sequence, unite } from './half-edges.js';
import { scaleOf } from './matrix.js';
import type { LinkedSkin } from './mend.js';
import type { Placement } from './scene.js';
import { gapBetween, indexSegments, lengthOf, pointOn, segmentsOf, shareAlong } from './segments.js';
import { minus, plus, transformPoint } from './vector.js';

/** Pieces close together if at least this share of their borders meet. A box that lacks two faces has 0.625. */
const MEETING_SHARE = 0.6;
/** Borders meet within this share of a piece's diagonal. */
const REACH = 5e-3;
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
  const segments = new Float64Array(6 * owners.length);
  let size = 0;
  skins.forEach((skin, owner) => {
    const own = segmentsOf(skin, skin.borders);
    for (let i = 0; i < skin.borders.length; i++) {
      const [start, end] = [0, 1].map((share) =>
        transformPoint(placements[owner].matrix, plus(pointOn(own, i, share), skin.offset)),
      );
      segments.set([...start, ...minus(end, start)], 6 * size++);
    }
  });
  const reaches = skins.map(
    ({ diagonal, noise }, i) => (REACH * diagonal + 2 * noise) * scaleOf(placements[i].matrix),
  );

  const search = indexSegments(segments);
  const sets = sequence(placements.length);
  const meets = owners.map((owner, i) => {
    const middle = pointOn(segments, i, 0.5);
    let met = false;
    search(i, 0.5, reaches[owner], (j) => {
      const share = Math.max(0, Math.min(1, shareAlong(segments, j, middle)));
      if (owners[j] === owner || gapBetween(segments, j, share, middle) > reaches[owner]) return;
      unite(sets, owner, owners[j]);
      met = true;
    });
    return met;
  });

  const margins = new Float64Array(placements.length);
  owners.forEach(
    (owner, i) => (margins[rootOf(sets, owner)] += lengthOf(segments, i) * (+meets[i] - MEETING_SHARE)),
  );
  const members = placements.map((): Placement[] => []);
  placements.forEach((placement, i) => members[rootOf(sets, i)].push(placement));
  return members.filter((set, i) => set.length > 1 && margins[i] > 0);
}
