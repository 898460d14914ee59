/** A step's picture, as large as its room allows with its labels round it. */
import { cached } from '../../math/collections/maps.js';
import { longerSide, rectsOverlap } from '../../math/rect.js';
import type { Vec4 } from '../../math/vector.js';
import type { Model } from '../../model/model.js';
import type { Color } from '../../model/scene.js';
import { MILLIMETRES } from '../../model/units.js';
import { capTint } from '../../section/hatch/hatch.js';
import { hasAnnotations, NO_ROOM } from '../annotations/annotate.js';
import type { Drawing } from '../drawing.js';
import { scalableDraftOf, type ScalableDraft } from '../sheet/at-scale.js';
import { grown, shifted } from '../sheet/placing.js';
import type { SheetView } from '../sheet/sheet.js';
import { onPaper, viewOf } from '../sheet/views.js';
import { isCropped } from '../view/projection.js';
import type { StepRequest } from './request.js';
import { tintsOf, type Tint } from './tints.js';

export interface Picture {
  view: SheetView;
  /** In millimetres on the page, as is the next. */
  tints: Tint[];
  /** Round a close-up, which is cropped to it. */
  frame: Vec4 | null;
}

const HIGHLIGHT_FACE: Color = [0.74, 0.85, 1, 1];
const HIGHLIGHT_CAP: Color = [0.42, 0.65, 1, 1];

/** The picture gives way to its labels down to this share of its size. After that the lettering shrinks with it. */
const LEAST_SHARE = 0.45;
const MOST_TRIES = 5;
/** The sizes at which a close-up is tried with its labels held to the room that it leaves. */
const CLOSE_UP_SHARES = [1, 0.88, 0.76];
/** Within a frame, on a side that the model does not reach, as a share of the frame. */
const FRAME_MARGIN = 0.03;

const sidesOf = (box: Vec4): number[] => [box[2] - box[0], box[3] - box[1]];

/** How many times larger the box could be. */
const spareIn = (room: Vec4, box: Vec4): number =>
  Math.min(...sidesOf(room).map((side, k) => side / sidesOf(box)[k]));

/** Null where the whole of the model is in view. */
function cropOf({ box, projection }: ScalableDraft): Vec4 | null {
  const { frame } = projection;
  if (!frame || !isCropped(projection, box)) return null;
  const roomy = grown(box, FRAME_MARGIN * longerSide(frame));
  return roomy.map((value, i) => (i < 2 ? Math.max : Math.min)(value, frame[i])) as Vec4;
}

/** Whether all found room, with no label or balloon over the frame. */
const standsClear = ({ annotations }: Drawing, frame: Vec4): boolean =>
  !annotations ||
  (!annotations.omissions.some((sentence) => sentence.includes(NO_ROOM)) &&
    ![...annotations.labels, ...annotations.balloons].some(({ text }) => rectsOverlap(text.box, frame)));

function fitted(draft: ScalableDraft, { drawing: request }: StepRequest, drawn: Vec4, room: Vec4): Drawing {
  const largest = spareIn(room, drawn) / MILLIMETRES[draft.drawing.units];
  const { annotations } = request;
  const at = (share: number, isConfined = false): Drawing => {
    const bare = draft.atScale(share * largest);
    if (!hasAnnotations(annotations)) return viewOf(bare, drawn).drawing;
    // The layout keeps clear of all that is drawn, and so must know of a frame.
    const corners = [0, 1, 2, 1, 2, 3, 0, 3].map((side) => drawn[side]);
    const visible = new Map(bare.lines.visible).set(-1, [{ points: corners, closed: true }]);
    const framed = drawn === draft.box ? bare : { ...bare, lines: { ...bare.lines, visible } };
    const halves = sidesOf(room).map((side) => (side * bare.paperMillimetre) / 2);
    const within = drawn.map(
      (_, i) => (drawn[i % 2] + drawn[(i % 2) + 2]) / 2 + (i < 2 ? -1 : 1) * halves[i % 2],
    ) as Vec4;
    return viewOf(
      { ...draft.annotate(framed, isConfined ? { ...annotations, within } : annotations), lines: bare.lines },
      drawn,
    ).drawing;
  };
  // A frame leaves room above and below it, which a free layout would pass over for its sides.
  for (const share of drawn === draft.box ? [] : CLOSE_UP_SHARES) {
    const drawing = at(share, true);
    if (standsClear(drawing, drawn) && spareIn(room, onPaper(drawing.sheet, drawing)) > 0.97) return drawing;
  }
  // Labels move as the picture shrinks, so a size that fits is searched for.
  let [fits, fails] = [LEAST_SHARE, 1];
  let best: Drawing | undefined;
  for (let tries = 0, share = 1; tries < MOST_TRIES && fits < fails; tries++, share = (fits + fails) / 2) {
    const drawing = at(share);
    if (spareIn(room, onPaper(drawing.sheet, drawing)) > 0.97) [best, fits] = [drawing, share];
    else fails = share;
  }
  best ??= at(LEAST_SHARE);
  const spare = Math.min(spareIn(room, onPaper(best.sheet, best)), 1);
  return { ...best, paperMillimetre: best.paperMillimetre / spare };
}

/** By part id: a highlight's, or the pale form of the colour that a rule gives. Parts of one colour share the object. */
function faceColorsOf({ drawing: { cutting }, highlighted }: StepRequest): (Color | undefined)[] {
  const pale = new Map<string, Color>();
  const colors = cutting.styles.map(({ color }) => color && cached(pale, `${color}`, () => capTint(color)));
  for (const part of highlighted) colors[part] = HIGHLIGHT_FACE;
  return colors;
}

/** `room` is in millimetres on the page. */
export function pictureOf(
  model: Model,
  step: StepRequest,
  room: Vec4,
  progress: (share: number) => void,
): Picture {
  const draft = scalableDraftOf(model, step.drawing, false, progress);
  const crop = cropOf(draft);
  const plain = fitted(draft, step, crop ?? draft.box, room);
  const highlighted = new Set(step.highlighted);
  const regions = plain.regions.map((region) =>
    highlighted.has(region.part) ? { ...region, color: HIGHLIGHT_CAP } : region,
  );
  const drawing = { ...plain, regions };
  const all = onPaper(drawing.sheet, drawing);
  const origin = [0, 1].map((k) => (room[k] + room[k + 2] - all[k] - all[k + 2]) / 2) as [number, number];
  const onPage = (box: Vec4): Vec4 => shifted(onPaper(box, drawing), origin);

  const tints = tintsOf(draft.scene, crop ?? draft.box, onPage(crop ?? draft.box), faceColorsOf(step));
  return { view: { drawing, origin }, tints, frame: crop && onPage(crop) };
}
