/** Where the views stand. */
import type { Vec4 } from '../../math/vector.js';
import type { Point } from '../view/cap-view.js';
import type { ScalableDraft } from './at-scale.js';
import type { Aspect } from './directions.js';
import { Marks, SMALL_TEXT } from './marks.js';
import { bestGap, CLEARANCE, placeTogether, shifted } from './placing.js';
import { viewOf, type View } from './views.js';

export interface PlacedView extends View {
  origin: Point;
}

/** In millimetres. The first is between the two views in line. */
const [GAPS, CAPTION] = [[30, 20, 12, 6], 7] as const;
/** The room that is kept for the pictorial view, as a share of the frame's height, and the most that it takes. */
const [LEAST_SHARE, MOST_SHARE] = [0.2, 0.42];

/** From the first view's origin to the second's. In first angle a view stands beyond the side that it is seen from. */
export function inLine(first: Vec4, second: Vec4, aspect: Aspect, thirdAngle: boolean, gap: number): Point {
  const k = aspect === 'left' ? 0 : 1;
  const by =
    thirdAngle === (aspect === 'above') ? first[k + 2] + gap - second[k] : first[k] - gap - second[k + 2];
  return k ? [0, by] : [by, 0];
}

/** Null where they do not fit and leave room for the pictorial view. */
export function placePair(
  [first, second]: View[],
  aspect: Aspect,
  thirdAngle: boolean,
  frame: Vec4,
  taken: Vec4[],
): PlacedView[] | null {
  const least = LEAST_SHARE * (frame[3] - frame[1]);
  const roomBeside = (boxes: Vec4[]): number => {
    const gap = bestGap(frame, [...taken, ...boxes], Math.min);
    return Math.min(gap[2] - gap[0], gap[3] - gap[1]);
  };
  // Room is kept in the top right corner, where that can be spared, or else beside the parts list.
  const rights = [
    frame[2],
    Math.min(frame[2], ...taken.filter((box) => box[3] > frame[3] - least).map((box) => box[0])),
  ];
  const reserves = [2, 1.5, 1].map((times): Vec4[] => [
    [rights[1] - times * least, frame[3] - times * least, rights[1], frame[3]],
  ]);
  const strip: Vec4 = [rights[1] - least, frame[1], rights[0], frame[3]];
  const tightest = inLine(first.box, second.box, aspect, thirdAngle, GAPS.at(-1)!);
  if (!placeTogether([first.box, shifted(second.box, tightest)], frame, taken)) return null;
  let best: PlacedView[] | null = null;
  let most = -Infinity;
  for (const gap of GAPS) {
    const step = inLine(first.box, second.box, aspect, thirdAngle, gap);
    const boxes = [first.box, shifted(second.box, step)];
    for (const reserved of [...reserves, [strip], []]) {
      const place = placeTogether(boxes, frame, [...taken, ...reserved]);
      const room = place ? roomBeside(boxes.map((box) => shifted(box, place.by))) : 0;
      if (!place || room < least) continue;
      const merit = Math.min(place.clearance, gap) + 0.1 * Math.min(room, 2 * least) + 0.02 * place.clearance;
      if (merit <= most) continue;
      most = merit;
      best = [
        { ...first, origin: place.by },
        { ...second, origin: [place.by[0] + step[0], place.by[1] + step[1]] },
      ];
    }
  }
  return best;
}

/** In the best gap that is left, and smaller than the other views' `scale` unless that would make it tiny. */
export function placePictorial(
  draft: ScalableDraft,
  millimetres: number,
  scale: number,
  caption: string,
  frame: Vec4,
  taken: Vec4[],
): PlacedView {
  const { box } = draft;
  const [across, high] = [0, 1].map((k) => (box[k + 2] - box[k]) * millimetres);
  const filling = (frame[3] - frame[1]) / Math.max(across / 1.4, high);
  const most = Math.min(Math.max(0.7 * scale, LEAST_SHARE * filling), MOST_SHARE * filling);
  const scaleIn = (width: number, height: number): number =>
    Math.min((0.92 * width - 2 * CLEARANCE) / across, (0.92 * height - 2 * CLEARANCE - CAPTION) / high);
  const gap = bestGap(frame, taken, (width, height) =>
    Math.min(width, height) > 2 * CAPTION + 2 * CLEARANCE ? scaleIn(width, height) : -Infinity,
  );
  const [width, height] = [gap[2] - gap[0], gap[3] - gap[1]];
  const drawing = draft.atScale(Math.min(most, scaleIn(width, height)));
  const drawn = viewOf(drawing, box).box;
  const [x, y] = [(drawn[0] + drawn[2]) / 2, (drawn[1] + drawn[3] - CAPTION) / 2];
  const half = Math.min(width / 2 - CLEARANCE, 30);
  const marks = new Marks('notes');
  marks.cell(
    caption,
    [x - half, drawn[1] - CAPTION, x + half, drawn[1] - CAPTION + 1.8 * SMALL_TEXT],
    3.5,
    'middle',
  );
  return { ...viewOf(drawing, box, marks), origin: [gap[0] + width / 2 - x, gap[1] + height / 2 - y] };
}
