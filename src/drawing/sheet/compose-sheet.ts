/** From a model and a request to the sheet that all writers take. */
import { cornersOf } from '../../math/box.js';
import { cached } from '../../math/collections/maps.js';
import { emptyRect, growRect } from '../../math/rect.js';
import { scaled } from '../../math/vector.js';
import { SectionViewerError } from '../../model/errors.js';
import type { Model } from '../../model/model.js';
import { removalOf } from '../../section/removal.js';
import type { DrawingRequest } from '../request.js';
import { pointInView, type Projection } from '../view/projection.js';
import { placePictorial } from './arrangement.js';
import { scalableDraftOf, type ScalableDraft } from './at-scale.js';
import { briefOf, type Brief } from './brief.js';
import { aspectsFor, axisAlong, frontOf, obliqueTo, turned, type Aspect } from './directions.js';
import { explodedProjection } from './exploded-direction.js';
import { layOutExploded } from './exploded-layout.js';
import { layOut, scaleLimit, type SheetLayout } from './layout.js';
import { HEAVY, Marks } from './marks.js';
import { SHEET_SIZES } from './options.js';
import { shifted } from './placing.js';
import { ratio } from './scales.js';
import type { Sheet } from './sheet.js';

const VIEW_NAMES = ['section', 'second', 'pictorial'];

/** With the second view that allows the largest scale, and of two such the larger. One that cannot win is never drawn. */
function bestLayout(
  brief: Brief,
  section: ScalableDraft,
  secondFrom: (aspect: Aspect) => ScalableDraft,
  fixed?: number,
): SheetLayout | null {
  const isPlan = brief.building && section.projection.axes[2][2] > 1 - 1e-9;
  const choices = aspectsFor(section.projection, brief.cutting).map((usual) => {
    // From above a floor plan, the building would stand on its head.
    const aspect: Aspect = isPlan && usual === 'above' ? 'below' : usual;
    const view = turned(section.projection, aspect);
    const box = growRect(
      emptyRect(),
      cornersOf(brief.bounds).flatMap((corner) => pointInView(view, corner)),
      3,
    );
    return {
      aspect,
      limit: scaleLimit(brief, [section.box, box], aspect),
      area: (box[2] - box[0]) * (box[3] - box[1]),
    };
  });
  let best: SheetLayout | null = null;
  for (const { aspect, limit } of choices.sort((a, b) => b.limit - a.limit || b.area - a.area)) {
    if (best && best.scale >= (fixed ?? limit)) break;
    const layout = layOut(brief, { section, second: secondFrom(aspect), aspect }, fixed);
    if (layout && layout.scale > (best?.scale ?? 0)) best = layout;
  }
  return best;
}

function sheetOf(
  { frame, size, options, title }: Brief,
  { marks: tables, views, warnings }: SheetLayout,
  names: string[],
  warn: (message: string) => void,
): Sheet {
  const all = new Marks('border');
  all.rect(frame, HEAVY);
  for (const marks of tables) all.add(marks);
  for (const { marks, origin } of views) all.add(marks, origin);
  for (const message of warnings) warn(message);
  const [width, height] = SHEET_SIZES[size];
  return {
    title: `${options.titleBlock?.title ?? ''}` || title,
    width,
    height,
    views: views.map(({ drawing, origin }, i) => ({ drawing, origin, name: names[i] })),
    strokes: all.strokes,
    texts: all.texts,
  };
}

/** The size is A3 unless the request names one. See `compose` for `wholeOutlines`. */
export function composeSheet(
  model: Model,
  given: DrawingRequest,
  progress: (share: number) => void = () => {},
  warn: (message: string) => void = () => {},
  wholeOutlines = false,
): Sheet {
  const request = given.exploded ? given : { ...given, cutting: given.squareCutting ?? given.cutting };
  const brief = briefOf(model, request);
  const { cutting, options, frame, size, unfold, camera } = brief;
  const { hiddenLines, arcs = true } = options;
  if (request.exploded) {
    const projection = explodedProjection(model, brief, request.exploded);
    const view: DrawingRequest = {
      ...request,
      options: { hiddenLines, beyond: options.beyond, view: 'camera' },
      mustShow: brief.items.map(({ parts }) => parts),
    };
    const draft = scalableDraftOf(model, view, wholeOutlines, progress, projection);
    return sheetOf(brief, layOutExploded(brief, draft), ['exploded'], warn);
  }
  let [drafts, done] = [0, 0];
  const drafted = (
    changes: Partial<DrawingRequest>,
    projection?: Projection,
    closed = false,
  ): ScalableDraft => {
    const before = drafts++;
    // There are three drafts, or four.
    const report = (share: number): void =>
      progress((done = Math.max(done, Math.min((before + share) / 4, 1))));
    return scalableDraftOf(model, { ...request, ...changes }, closed, report, projection);
  };

  const sectionFrom = (projection?: Projection): ScalableDraft =>
    drafted(
      { options: { ...options, view: 'section', frame: 'drawing', arcs, unfold } },
      projection,
      wholeOutlines,
    );
  const whole = { ...removalOf([]), styles: cutting.styles, upAxis: cutting.upAxis };
  const secondsOf = (first: ScalableDraft): ((aspect: Aspect) => ScalableDraft) => {
    const seconds = new Map<Aspect, ScalableDraft>();
    return (aspect) =>
      cached(seconds, aspect, () =>
        drafted({ cutting: whole, options: { arcs, hiddenLines } }, turned(first.projection, aspect)),
      );
  };

  let section = sectionFrom(cutting.planes.length ? undefined : frontOf(brief.bounds, cutting));
  let secondFrom = secondsOf(section);
  let layout = bestLayout(brief, section, secondFrom, options.scale);
  const [right, up, back] = section.projection.axes;
  // A floor plan has no upright, so a long one may lie along the paper.
  if (!layout && brief.building && !cutting.path && axisAlong(back) === 2) {
    section = sectionFrom({ ...section.projection, axes: [up, scaled(right, -1), back], frustum: [] });
    secondFrom = secondsOf(section);
    layout = bestLayout(brief, section, secondFrom, options.scale);
  }
  if (!layout) {
    const fitting = options.scale && bestLayout(brief, section, secondFrom);
    throw new SectionViewerError(
      'unsupported',
      fitting
        ? `scale ${ratio(options.scale!)} is too large for the sheet ${size}. The largest standard scale that fits is ${ratio(fitting.scale)}`
        : `sheet ${size} has no room for the views`,
    );
  }

  const axes: Projection['axes'] =
    options.view === 'camera' || given.cutting.window?.through
      ? [camera.right, camera.up, camera.back]
      : obliqueTo(section.projection, cutting);
  const cutaway = drafted(
    { cutting: given.cutting, options: {} },
    { ...section.projection, axes, frustum: [] },
  );
  const taken = [...layout.taken, ...layout.views.map(({ box, origin }) => shifted(box, origin))];
  const views = [
    ...layout.views,
    placePictorial(cutaway, brief.millimetres, layout.scale, brief.words.sheetNotToScale, frame, taken),
  ];

  return sheetOf(brief, { ...layout, views }, VIEW_NAMES, warn);
}
