/** Sets a drawing at a scale, with the line weights and the hatch of paper. */
import { cached } from '../../math/collections/maps.js';
import { sumOf } from '../../math/collections/sum.js';
import { areaOf, perimeterOf } from '../../math/polygons/path.js';
import type { Model } from '../../model/model.js';
import { MILLIMETRES } from '../../model/units.js';
import { DEFAULT_HATCH, hatchOf, type CapSize } from '../../section/hatch/hatch.js';
import { draftOf, type Draft } from '../compose.js';
import type { Drawing } from '../drawing.js';
import type { DrawingRequest } from '../request.js';

/** In millimetres: the pitch of the usual hatch, and the range that all are held to. */
const [PITCH, FINEST, COARSEST] = [2.5, 1.5, 3];

export interface ScalableDraft extends Draft {
  atScale(scale: number): Drawing;
}

function rescaled(draft: Draft, model: Model, { hatch, cutting }: DrawingRequest, scale: number): Drawing {
  const paperMillimetre = 1 / (MILLIMETRES[draft.drawing.units] * scale);
  const sizes = new Map<number, CapSize>();
  for (const { part, loops } of draft.drawing.regions) {
    const size = cached(sizes, part, () => ({ part, area: 0, perimeter: 0 }));
    size.area += Math.abs(sumOf(loops, areaOf));
    size.perimeter += sumOf(loops, perimeterOf);
  }
  // Hatch follows the size of the model, so it is given one that suits the paper.
  const diagonal = PITCH * DEFAULT_HATCH.density * paperMillimetre;
  const regions = draft.drawing.regions.map((region) => {
    const { part } = region;
    const own = hatchOf(
      model,
      { min: [0, 0, 0], max: [diagonal, 0, 0] },
      sizes.get(part)!,
      hatch,
      cutting.styles[part],
    );
    const pitch = Math.min(Math.max(own.pitch, FINEST * paperMillimetre), COARSEST * paperMillimetre);
    return { ...region, hatch: { ...own, pitch } };
  });
  const drawing = { ...draft.drawing, scale, paperMillimetre, regions };
  return { ...drawing, centreLines: draft.centreLinesOf(drawing) };
}

export function scalableDraftOf(...given: Parameters<typeof draftOf>): ScalableDraft {
  const draft = draftOf(...given);
  return { ...draft, atScale: (scale) => rescaled(draft, given[0], given[1], scale) };
}
