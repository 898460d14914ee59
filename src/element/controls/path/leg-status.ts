/** Where the chosen leg is, and whether that is on a hole. */
import { diagonalOf } from '../../../math/box.js';
import { dot, type Vec3 } from '../../../math/vector.js';
import { knownHoleCentres } from '../../input/path/hole-centres.js';
import { centresBeside, SAME_PLACE } from '../../input/path/leg-track.js';
import type { PathEditor } from '../../input/path/path-editor.js';
import { filled } from '../../../figure/words.js';
import type { Context } from '../context.js';

/** None before the visitor's first edit: only that is worth a search for holes. */
export const centresOnLeg = ({ modelView }: Context, { chosen, track, bounds }: PathEditor): Vec3[] =>
  centresBeside(track, knownHoleCentres(modelView.cut.model, chosen.path.axis) ?? [], track.place).filter(
    (centre) => Math.abs(dot(centre, track.direction) - track.place) <= SAME_PLACE * diagonalOf(bounds),
  );

export function placeText(context: Context, editor: PathEditor): string {
  const { formatter } = context;
  const place = formatter.length(editor.track.place, editor.bounds);
  return centresOnLeg(context, editor).length ? filled(formatter.words.onHoleCenter, { place }) : place;
}
