/** From where an exploded sheet's view is seen. */
import { PartMap, type CutModel } from '../../annotations/part-map.js';
import { movedPart } from '../../explode/moved-part.js';
import { centreOf, cornersOf, diagonalOf } from '../../math/box.js';
import { sumOf } from '../../math/collections/sum.js';
import { unionOf } from '../../math/polygons/boolean.js';
import { emptyRect, growRect } from '../../math/rect.js';
import { finished } from '../../math/steps.js';
import { cross, normalized, plus, scaled, type Vec3 } from '../../math/vector.js';
import type { Model } from '../../model/model.js';
import { focusOf } from '../../section/focus.js';
import { upVector } from '../../section/plane.js';
import { Slicer } from '../../section/slice/slicer.js';
import type { Viewpoint } from '../../section/viewpoint.js';
import type { ExplodedParts } from '../request.js';
import { pointInView, type Projection } from '../view/projection.js';
import type { Brief } from './brief.js';
import { frontOf } from './directions.js';

/** In degrees, round the up axis from the front. The preferred come first. At 45°, corners would hide each other. */
const AZIMUTHS = [35, -35, 55, -55, 24, -24, 66, -66, 145, -145, 125, -125];
const ELEVATION = 28;
/** The power in which a larger picture counts against parts that cover each other. */
const SIZE_WEIGHT = 0.3;
/** A later direction must show this many times as much. */
const CLEARLY_MORE = 1.02;
/** Of the map in which the parts are looked for. It has about the shape of a sheet's free room. */
const [COLUMNS, ROWS] = [240, 160];

const radians = (degrees: number): number => (degrees * Math.PI) / 180;

/** As large as the map holds it. */
function framed(projection: Projection, corners: Vec3[], distance: number): Viewpoint {
  const box = emptyRect();
  for (const corner of corners) growRect(box, pointInView(projection, corner), 3);
  const [right, up, back] = projection.axes;
  const target = plus(plus(projection.origin, right, (box[0] + box[2]) / 2), up, (box[1] + box[3]) / 2);
  const aspect = COLUMNS / ROWS;
  const halfHeight = Math.max((box[2] - box[0]) / aspect, box[3] - box[1]) / 2;
  return { target, right, up, back, distance, halfHeight, aspect, orthographic: true };
}

/** With `view: 'camera'` or `reveal` the camera's. Otherwise the three-quarter view in which most shows of the items and their caps. */
export function explodedProjection(
  model: Model,
  brief: Brief,
  { offsets, extent }: ExplodedParts,
): Projection {
  const { cutting, camera, items, options } = brief;
  const front = frontOf(extent, cutting);
  const along = (axes: Projection['axes']): Projection => ({ ...front, origin: centreOf(extent), axes });
  if (options.view === 'camera' || cutting.window?.through)
    return along([camera.right, camera.up, camera.back]);

  const slicer = new Slicer(model, unionOf);
  const cuts = cutting.planes.map((_, plane) => slicer.cut(cutting, plane));
  const scene: CutModel = { model, cutting, cuts, offsets };
  const { parts } = focusOf(model, cutting.styles);
  const corners = parts.flatMap((part) => cornersOf(movedPart(part, offsets).focus!));
  const kinds = items.length ? items.map((item) => item.parts) : [parts.map(({ id }) => id)];
  const up = upVector(cutting.upAxis);
  const views = AZIMUTHS.map(radians).map((azimuth) => {
    const level = plus(scaled(front.axes[2], Math.cos(azimuth)), front.axes[0], Math.sin(azimuth));
    const back = normalized(plus(level, up, Math.tan(radians(ELEVATION))));
    const right = normalized(cross(up, back));
    const projection = along([right, cross(back, right), back]);
    const view = framed(projection, corners, diagonalOf(extent));
    const map = new PartMap(scene, view, COLUMNS, ROWS);
    finished(map.draw());
    const seen = map.sightings();
    const areas = model.parts.map(({ id }) => (seen.get(id)?.area ?? 0) * view.halfHeight ** 2);
    return { projection, areas, size: 1 / view.halfHeight };
  });
  const largest = model.parts.map(({ id }) => Math.max(...views.map(({ areas }) => areas[id])));
  let [best, most] = [front, -1];
  for (const { projection, areas, size } of views) {
    // Each item counts alike, by how much of its parts shows. The roots favour seeing some of all over all of some.
    const shown = sumOf(
      kinds,
      (kind) => sumOf(kind, (part) => Math.sqrt(areas[part] / largest[part] || 0)) / kind.length,
    );
    const merit = shown * size ** SIZE_WEIGHT;
    if (merit > most * CLEARLY_MORE) [best, most] = [projection, merit];
  }
  return best;
}
