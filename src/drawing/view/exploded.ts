/** What an exploded view adds to a scene. */
import type { Trail } from '../../explode/plan.js';
import { shownTrails } from '../../explode/shown-trails.js';
import { addTo } from '../../math/collections/maps.js';
import type { Model } from '../../model/model.js';
import type { Cutting } from '../../section/cut.js';
import { offsetOf, type Offsets } from '../../section/offsets.js';
import type { ProjectedScene } from './projected-scene.js';
import { pointInView } from './projection.js';

/** In groups whose parts have moved as one. */
export function byOffset<T extends { part: number }>(all: T[], offsets: Offsets): T[][] {
  const groups = new Map<string, T[]>();
  for (const one of all) addTo(groups, offsets ? offsetOf(offsets, one.part).join() : '', one);
  return [...groups.values()];
}

/** With `capsOnly`, a part that has no cut in the scene gets none. */
export function addTrails(
  scene: ProjectedScene,
  model: Model,
  cutting: Cutting,
  trails: Trail[],
  capsOnly: boolean,
): void {
  const { projection } = scene;
  const drawn = capsOnly ? new Set(scene.lines.map(({ part }) => part)) : null;
  const volume = { planes: [], cells: [], tolerance: 0, frustum: projection.frustum };
  for (const { part, points } of shownTrails(trails, model, cutting)) {
    if (drawn && !drawn.has(part)) continue;
    const line = points.map((point) => pointInView(projection, point));
    scene.addLine(line, { part, cut: false, trail: true }, volume, () => []);
  }
}
