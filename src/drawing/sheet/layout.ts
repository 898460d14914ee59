/** Fits the section, the second view and the tables onto the sheet, at the largest scale that holds them. */
import { cached } from '../../math/collections/maps.js';
import { longerSide } from '../../math/rect.js';
import { minus, type Vec4 } from '../../math/vector.js';
import { ANNOTATION_LAYERS } from '../annotations/drawing-annotations.js';
import type { Drawing } from '../drawing.js';
import { inLine, placePair, type PlacedView } from './arrangement.js';
import type { ScalableDraft } from './at-scale.js';
import type { Brief } from './brief.js';
import { cuttingLine, LETTER, LETTER_SIZE } from './cutting-line.js';
import type { Aspect } from './directions.js';
import { depthsOf, sizeText, wholeSize, withSizes } from './sizes.js';
import { partsList } from './parts-list.js';
import { grown, placeTogether, shifted } from './placing.js';
import { nextSmaller, ratio, standardScale } from './scales.js';
import { blockOf, tablesOf, type Tables } from './tables.js';
import { onPaper, titled, trimmed, viewOf } from './views.js';

export interface SheetLayout extends Tables {
  scale: number;
  views: PlacedView[];
}

export interface Drafts {
  section: ScalableDraft;
  second: ScalableDraft;
  aspect: Aspect;
}

/** How far from the section its annotations may stand, in millimetres, as ever more are given up. */
const REACHES = [Infinity, 250, 120, 80, 60, 45, 32, 22, 14, 0];
/** In millimetres: by how much the room that they then take may turn out to be wider. */
const WIDENINGS = [40, 24, 14, 6];
/** A sheet that holds nothing at this many scales in a row holds nothing at any. */
const MOST_SCALES = 30;

const countOf = ({ annotations }: Drawing): number =>
  ANNOTATION_LAYERS.reduce((sum, name) => sum + (annotations?.[name].length ?? 0), 0);

/** The largest standard scale at which two bare boxes fit in line. No layout does better. */
export function scaleLimit(brief: Brief, boxes: Vec4[], aspect: Aspect): number {
  const { frame, millimetres, items, words, thirdAngle } = brief;
  const taken = [blockOf(brief, '').extent(), ...partsList(frame, items, new Set(), words).boxes];
  let scale = standardScale(longerSide(frame) / (millimetres * Math.max(...boxes.map(longerSide))));
  for (let tries = 0; tries < MOST_SCALES; tries++, scale = nextSmaller(scale)) {
    const [a, b] = boxes.map((box) => grown(box.map((value) => value * millimetres * scale) as Vec4, 3));
    if (placeTogether([a, shifted(b, inLine(a, b, aspect, thirdAngle, 0))], frame, taken)) break;
  }
  return scale;
}

/** Gives the layout for each reach of the section's annotations, and for null, without them. */
function layoutsAt(
  brief: Brief,
  { section, second, aspect }: Drafts,
  scale: number,
): (reach: number | null) => SheetLayout | null {
  const { cutting, annotations: asked, frame, thirdAngle, bounds, style } = brief;
  // A broken-out section is part of its view, so it has neither a cutting line nor a title.
  const isCut = cutting.planes.length > 0 && !cutting.window;
  // The axis of the page that the two views share, and the side of the second that is turned away from the first.
  const shared = aspect === 'left' ? 1 : 0;
  const away = thirdAngle === (aspect === 'above') ? 1 : -1;
  const overall = !asked.dimensions.length;
  const depths = depthsOf(asked.dimensions, second.projection, 1 - shared, style);
  const sectionSizes = overall ? wholeSize(section, bounds, 1 - shared, -1) : [];
  const secondSizes = overall
    ? [...wholeSize(second, bounds, shared, away), ...wholeSize(second, bounds, 1 - shared, -1)]
    : depths;
  const own = {
    ...asked,
    dimensions: asked.dimensions.filter((one) => !depths.some(({ spec }) => spec === one)),
  };

  const plain = second.atScale(scale);
  const faced = { index: section.index, unfold: brief.unfold };
  const line = isCut
    ? cuttingLine(cutting, faced, second.projection, onPaper(second.box, plain), plain.paperMillimetre)
    : undefined;
  const other = viewOf(withSizes(plain, second.box, secondSizes, style, line), second.box, line);
  const bare = withSizes(section.atScale(scale), section.box, sectionSizes, style);
  const block = blockOf(brief, ratio(scale));
  const sizes = minus(bounds.max, bounds.min).map((length) => sizeText(length, style));
  const annotated = new Map<boolean, Drawing>();

  /** `full` is the drawing before any of its annotations were trimmed off, or null where it is to have none. */
  const layoutOf = (drawing: Drawing, full: Drawing | null, room = section.box): SheetLayout | null => {
    const tables = tablesOf(brief, block, drawing, {
      asked: own.dimensions.length + sectionSizes.length + own.labels.length,
      final: !!full,
      sizes: overall && sectionSizes.length + secondSizes.length < 3 ? sizes : undefined,
    });
    const first = viewOf(drawing, room);
    const pair = [isCut ? titled(first, section.box, `${LETTER}–${LETTER}`, LETTER_SIZE) : first, other];
    const views = placePair(pair, aspect, thirdAngle, frame, tables.taken);
    const crowdedOut = countOf(full ?? drawing) - countOf(drawing);
    if (crowdedOut)
      tables.warnings.push(`The sheet has no room for ${crowdedOut} of its dimensions, labels and balloons.`);
    return views && { ...tables, scale, views };
  };

  return (reach) => {
    if (reach === null) return layoutOf(bare, null);
    const close = reach !== Infinity;
    const full = cached(annotated, close, () => section.annotate(bare, { ...own, close }));
    const drawing = trimmed(full, section.box, reach, bare.annotations?.dimensions);
    const layout = layoutOf(drawing, full);
    if (!layout || !close) return layout;
    // Now that the room is known, a layout made for it may hold more.
    const taken = viewOf(drawing, section.box).drawing.sheet;
    const rooms = WIDENINGS.map((by) => grown(taken, by * bare.paperMillimetre));
    const within = rooms.find((room) => layoutOf(drawing, full, room)) ?? taken;
    const packed = section.annotate(bare, { ...own, within });
    return (countOf(packed) > countOf(drawing) && layoutOf(packed, packed)) || layout;
  };
}

/** At `fixed`, or else at the largest standard scale that fits. Null where there is no room. */
export function layOut(brief: Brief, drafts: Drafts, fixed?: number): SheetLayout | null {
  let scale = fixed ?? scaleLimit(brief, [drafts.section.box, drafts.second.box], drafts.aspect);
  // Up to two steps of scale are given up for the annotations, and after that the farthest of them are.
  let steps = fixed ? 0 : 2;
  let crowded: SheetLayout | null = null;
  for (let tries = fixed ? 1 : MOST_SCALES; tries > 0; tries--, scale = nextSmaller(scale)) {
    const within = layoutsAt(brief, drafts, scale);
    if (!within(null)) continue;
    const whole = within(Infinity);
    if (whole) return whole;
    if (steps < 2) for (const reach of REACHES) crowded ??= within(reach);
    if (steps-- <= 0 && crowded) break;
  }
  return crowded;
}
