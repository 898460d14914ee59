/** Stands labels round the model, in the order of their priority. */
import { LabelLayout, type LabelRequest, type PlacedLabel } from './label-layout.js';
import type { Page } from './page.js';

export type { LabelRequest, PlacedLabel };

const IMPROVING_ROUNDS = 3;

export const byPriority = (requests: LabelRequest[]): number[] =>
  [...requests.keys()].sort((a, b) => requests[b].priority - requests[a].priority);

/** Null for a label that there is no room for. Dimensions are placed first. In motion, none jumps that can stay. */
export function placeLabels(page: Page, requests: LabelRequest[], inMotion = false): (PlacedLabel | null)[] {
  const layout = new LabelLayout(page, requests);
  const order = byPriority(requests);
  const moving = order.filter((index) => !layout.keep(index)).filter((index) => !layout.nudge(index));
  for (const index of moving) {
    if (layout.place(index) || layout.hasNoPlace(index) || (!inMotion && layout.squeeze(index))) continue;
    // Lesser labels give way, one at a time. If that does not help either, it goes with them.
    const lesser = order.slice(order.indexOf(index) + 1).filter((other) => layout.placed[other]);
    while (lesser.length && !layout.placed[index]) {
      layout.placed[lesser.pop()!] = null;
      layout.place(index, false);
    }
    break;
  }
  const fresh = moving.filter((index) => layout.placed[index]);
  for (let round = 0; round < IMPROVING_ROUNDS; round++)
    for (const index of fresh) layout.improve(index, fresh);
  for (const index of inMotion ? [] : order) if (requests[index].previous) layout.shorten(index);
  return layout.placed;
}
