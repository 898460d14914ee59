/** The page of a spare-parts catalogue: one exploded view, as large as its balloons and the tables allow. */
import { emptyRect, growRect, longerSide } from '../../math/rect.js';
import type { Vec4 } from '../../math/vector.js';
import { SectionViewerError } from '../../model/errors.js';
import { hasAnnotations, NO_ROOM } from '../annotations/annotate.js';
import type { Drawing } from '../drawing.js';
import type { Point } from '../view/cap-view.js';
import type { ScalableDraft } from './at-scale.js';
import type { Brief } from './brief.js';
import type { SheetLayout } from './layout.js';
import { notesOf } from './notes.js';
import { partsList } from './parts-list.js';
import { grown, placeTogether, shifted } from './placing.js';
import { nextSmaller, ratio, standardScale } from './scales.js';
import { blockOf, tablesOf } from './tables.js';
import { viewOf } from './views.js';

/** The view's outline is taken as this many upright strips, so that it can reach into a corner beside the tables. */
const STRIPS = 16;
/** In millimetres: the room round the view for balloons, and between them and the border or a table. */
const [MARGIN, CLEARANCE] = [8, 2];
/** The sizes that are tried, as shares of the largest, until all annotations have room. */
const SHARES = [1, 0.9, 0.8, 0.68, 0.55];
/** Room is kept for this many notes. */
const NOTES = 3;

function stripsOf({ scene, box }: ScalableDraft): Vec4[] {
  const width = (box[2] - box[0]) / STRIPS || 1;
  const strips = Array.from({ length: STRIPS }, emptyRect);
  const stripAt = (x: number): number => Math.min(Math.max(Math.floor((x - box[0]) / width), 0), STRIPS - 1);
  for (const { points } of scene.lines) {
    for (let at = 3; at < points.length; at += 3) {
      const [[x0, y0], [x1, y1]] = [at - 3, at]
        .map((i) => [points[i], points[i + 1]])
        .sort(([a], [b]) => a - b);
      for (let i = stripAt(x0); i <= stripAt(x1); i++) {
        const xs = [Math.max(x0, box[0] + i * width), Math.min(x1, box[0] + (i + 1) * width)];
        const ends = xs.flatMap((x, end) => [x, y0 + (y1 - y0) * (x1 > x0 ? (x - x0) / (x1 - x0) : end)]);
        growRect(strips[i], ends);
      }
    }
  }
  const drawn = strips.filter((strip) => strip[0] <= strip[2]);
  return drawn.length ? drawn : [box];
}

/** The largest that fits, to within a percent, of those up to `most`. Zero where none does. */
function largestOf(most: number, fits: (scale: number) => boolean): number {
  let [low, high] = [0, most];
  for (let round = 0; round < 9; round++) {
    const middle = (low + high) / 2;
    if (fits(middle)) low = middle;
    else high = middle;
  }
  return low;
}

const crowdedOutOf = ({ annotations }: Drawing): number =>
  annotations?.omissions.filter((sentence) => sentence.includes(NO_ROOM)).length ?? 0;

export function layOutExploded(brief: Brief, draft: ScalableDraft): SheetLayout {
  const { frame, items, words, millimetres, options, annotations, size } = brief;
  const block = blockOf(brief, options.scale ? ratio(options.scale) : words.sheetNotToScale);
  const strips = stripsOf(draft);
  const bare = tablesOf(brief, block, draft.drawing, { asked: 0, final: false });
  const fixed = [block.extent(), ...partsList(frame, items, new Set(), words).boxes];
  const roomForNotes = notesOf(frame, Array<string>(bare.notes + NOTES).fill('W'.repeat(200))).extent();

  const fitted = (taken: Vec4[]): SheetLayout => {
    const originAt = (scale: number): Point | undefined =>
      placeTogether(
        strips.map((strip) => grown(strip.map((value) => value * millimetres * scale) as Vec4, MARGIN)),
        frame,
        taken,
      )?.by;
    const largest = largestOf(
      longerSide(frame) / (longerSide(draft.box) * millimetres),
      (at) => !!originAt(at),
    );
    if (!largest) throw new SectionViewerError('unsupported', `sheet ${size} has no room for the view`);
    if (options.scale && !originAt(options.scale)) {
      const fitting = standardScale(largest);
      throw new SectionViewerError(
        'unsupported',
        `scale ${ratio(options.scale)} is too large for the sheet ${size}. The largest standard scale that fits is ${ratio(originAt(fitting) ? fitting : nextSmaller(fitting))}`,
      );
    }
    let best: { drawing: Drawing; origin: Point } | undefined;
    for (const scale of options.scale ? [options.scale] : SHARES.map((share) => share * largest)) {
      const origin = originAt(scale);
      if (!origin) continue;
      let drawing = draft.atScale(scale);
      const inDrawing = (box: Vec4): Vec4 =>
        shifted(box, [-origin[0], -origin[1]]).map((value) => value / (millimetres * scale)) as Vec4;
      if (hasAnnotations(annotations)) {
        const within = inDrawing(grown(frame, -CLEARANCE));
        const outside = taken.map((box) => inDrawing(grown(box, CLEARANCE)));
        drawing = draft.annotate(drawing, { ...annotations, within, outside });
      }
      if (!best || crowdedOutOf(drawing) < crowdedOutOf(best.drawing)) best = { drawing, origin };
      if (!crowdedOutOf(drawing)) break;
    }
    const { drawing, origin } = best!;
    const asked = annotations.dimensions.length + annotations.labels.length;
    const views = [{ ...viewOf(drawing, draft.box), origin }];
    return { ...tablesOf(brief, block, drawing, { asked, final: true }), scale: drawing.scale, views };
  };
  // Most sheets need no notes, and what these say is known only once the balloons stand.
  const first = fitted(bare.notes ? [...fixed, roomForNotes] : fixed);
  return !bare.notes && first.notes ? fitted([...fixed, roomForNotes]) : first;
}
