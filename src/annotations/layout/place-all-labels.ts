/** For paper, where none should be left out: labels that crowd each other out stand in a ring, as wide as they need. */
import { rectsOverlap } from '../../math/rect.js';
import type { Vec4 } from '../../math/vector.js';
import { boxAt, directionOf, distance2, middleOfBox, moved, type Point2 } from './geometry.js';
import { LabelLayout, type LabelRequest, type PlacedLabel } from './label-layout.js';
import type { Page } from './page.js';
import { byPriority, placeLabels } from './place-labels.js';

/** In ems: from the model to each ring that is tried, between its places, and the steps in which it is walked. */
const RINGS = [1.2, 3, 5.5, 9, 13, 18, 25, 34, 46, 62];
const [SPACING, STRIDE] = [0.5, 0.2];
/** In ems of leader: more than any detour. */
const FORBIDDEN = 1e4;
/** With more left over than this, a wider ring is the quicker way than pushing others aside. */
const FEW = 8;

/** The middles of as many boxes of that size as fit along the ring. */
function placesOn(page: Page, distance: number, size: Point2): Point2[] {
  const { em } = page.setup;
  const corners = page.ring(distance * em + size[1] / 2);
  const boxes: Vec4[] = [];
  corners.forEach((from, i) => {
    const to = corners[(i + 1) % corners.length];
    const way = directionOf(from, to);
    for (let along = 0; along < distance2(from, to); along += STRIDE * em) {
      const [x, y] = moved(from, way, along);
      // A wide label stands with its end on the ring.
      const box = page.confined(boxAt([x + (Math.sign(way[1]) * (size[0] - size[1])) / 2, y], size));
      const isFree = boxes.findLast((other) => rectsOverlap(box, other, SPACING * em)) === undefined;
      if (isFree && page.holds(box)) boxes.push(box);
    }
  });
  return boxes.map(middleOfBox);
}

/**
 * Exchanges the places in `order` until no exchange lowers the sum of the costs. Row `i` has the place `order[i]`.
 * Where the costs are lengths no leaders then cross, since two that do are longer than they would be if exchanged.
 */
function exchange(costs: number[][], order: number[]): void {
  for (let changed = true; changed;) {
    changed = false;
    costs.forEach((own, i) => {
      for (let j = i + 1; j < order.length; j++) {
        const other = j < costs.length ? costs[j][order[j]] - costs[j][order[i]] : 0;
        if (own[order[i]] - own[order[j]] + other <= 1e-6) continue;
        [order[i], order[j], changed] = [order[j], order[i], true];
      }
    });
  }
}

function fillGaps(layout: LabelLayout, group: number[]): void {
  const rest = group.filter((index) => !layout.placed[index]);
  const isFew = rest.length <= FEW;
  for (const index of rest) if (!layout.place(index, isFew) && isFew) layout.squeeze(index);
}

/** `group` is in order of priority. Those that cannot have a place on the ring take any other. */
function standInRing(
  layout: LabelLayout,
  page: Page,
  requests: LabelRequest[],
  group: number[],
  places: Point2[],
): void {
  const seated = group.slice(0, places.length);
  const lengths = seated.map((index) =>
    places.map(
      (place) =>
        distance2(requests[index].anchor, place) +
        (layout.admits(index, place) ? 0 : FORBIDDEN * page.setup.em),
    ),
  );
  const order = [...places.keys()];
  // Squares share the way out evenly, where plain lengths would leave a few leaders long and slanting.
  for (const costs of [lengths.map((row) => row.map((length) => length ** 2)), lengths])
    exchange(costs, order);
  seated.forEach((index, i) => layout.keep(index, places[order[i]]));
  fillGaps(layout, group);
}

type Placement = (PlacedLabel | null)[];

const countOf = (labels: Placement): number => labels.filter(Boolean).length;

/** Null for a label that there is no room for even so. With `close` there is no ring, and they only fill all gaps. */
export function placeAllLabels(page: Page, requests: LabelRequest[], close = false): Placement {
  const near = placeLabels(page, requests);
  if (near.every(Boolean)) return near;
  const order = byPriority(requests);
  const layout = new LabelLayout(page, requests);
  const { placed } = layout;
  for (const index of order) if (near[index]) layout.keep(index, middleOfBox(near[index].box));
  fillGaps(layout, order);
  let best: Placement = [...placed];

  const inNarrowestRing = (group: number[]): void => {
    let most = [...placed];
    const size = [0, 1].map((k) => Math.max(...group.map((index) => requests[index].size[k]))) as Point2;
    for (const distance of RINGS) {
      if (group.every((index) => most[index])) break;
      const places = placesOn(page, distance, size);
      if (places.length + FEW < group.length && distance !== RINGS.at(-1)) continue;
      for (const index of group) placed[index] = null;
      standInRing(layout, page, requests, group, places);
      if (countOf(placed) > countOf(most)) most = [...placed];
    }
    placed.splice(0, placed.length, ...most);
  };
  // A ring's places are all as large as its largest label, so text stays out of the balloons' ring if it can.
  const texts = order.filter((index) => !requests[index].round);
  for (const apart of texts.length && texts.length < order.length ? [texts, []] : [[]]) {
    if (close || best.every(Boolean)) break;
    placed.fill(null);
    for (const index of apart) layout.place(index);
    inNarrowestRing(order.filter((index) => !apart.includes(index)));
    if (countOf(placed) > countOf(best)) best = [...placed];
  }
  return best;
}
