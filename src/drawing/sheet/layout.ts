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
import type { Marks } from './marks.js';
import { notesOf, rangesOf } from './notes.js';
import { depthsOf, sizeText, wholeSize, withSizes } from './sizes.js';
import { partsList } from './parts-list.js';
import { grown, placeTogether, shifted } from './placing.js';
import { nextSmaller, ratio, standardScale } from './scales.js';
import { titleBlock } from './title-block.js';
import { onPaper, titled, trimmed, viewOf } from './views.js';

export interface SheetLayout {
  scale: number;
  views: PlacedView[];
  /** The tables and notes, and the room that they take. */
  marks: Marks[];
  taken: Vec4[];
  warnings: string[];
}

export interface Drafts {
  section: ScalableDraft;
  second: ScalableDraft;
  aspect: Aspect;
}

/** How far from the section its annotations may stand, in millimetres, as ever more are given up. */
const REACHES = [Infinity, 250, 120, 80, 60, 45, 32, 22, 14, 0];
/** A sheet that holds nothing at this many scales in a row holds nothing at any. */
const MOST_SCALES = 30;

const filled = (word: string, value: string | number): string => word.replace(/\{\w+\}/, () => `${value}`);

const countOf = ({ annotations }: Drawing): number =>
  ANNOTATION_LAYERS.reduce((sum, name) => sum + (annotations?.[name].length ?? 0), 0);

function blockOf(brief: Brief, scale: number): Marks {
  const { frame, options, size, thirdAngle, words } = brief;
  const units = brief.unitName ?? brief.annotations.display.units ?? '';
  return titleBlock(frame, { ...options.titleBlock, scale: ratio(scale), units, size, thirdAngle }, words);
}

/** The largest standard scale at which two bare boxes fit in line. No layout does better. */
export function scaleLimit(brief: Brief, boxes: Vec4[], aspect: Aspect): number {
  const { frame, millimetres, items, words, thirdAngle } = brief;
  const taken = [blockOf(brief, 1).extent(), ...partsList(frame, items, new Set(), words).boxes];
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
  const { cutting, annotations: asked, frame, items, words, thirdAngle, bounds, style } = brief;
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
  const block = blockOf(brief, scale);
  const sizes = minus(bounds.max, bounds.min).map((length) => sizeText(length, style));
  const annotated = new Map<boolean, Drawing>();

  return (reach) => {
    const close = reach !== Infinity;
    const full =
      reach === null ? bare : cached(annotated, close, () => section.annotate(bare, { ...own, close }));
    const drawing = reach === null ? bare : trimmed(full, section.box, reach, bare.annotations?.dimensions);
    const { dimensions = [], labels = [], balloons = [], omissions = [] } = drawing.annotations ?? {};
    const ballooned = new Set(balloons.map(({ item }) => item));
    const list = partsList(frame, items, ballooned, words);
    const unmarked = list.listed.map(({ number }) => number).filter((number) => !ballooned.has(number));
    const leftOut =
      own.dimensions.length + sectionSizes.length + own.labels.length - dimensions.length - labels.length;
    const unlisted = items.length - list.listed.length;
    const sentences = [
      overall &&
        sectionSizes.length + secondSizes.length < 3 &&
        filled(words.sheetOverall, sizes.join(' × ')),
      !brief.units && words.sheetNoUnits,
      cutting.planes.length > 0 &&
        !drawing.lines.cut.size &&
        !drawing.lines.break.size &&
        !drawing.regions.length &&
        words.sheetNoCut,
      unlisted > 0 && filled(words.sheetUnlisted, unlisted),
      reach !== null && unmarked.length > 0 && filled(words.sheetNoBalloon, rangesOf(unmarked)),
      reach !== null && leftOut > 0 && filled(words.sheetLeftOut, leftOut),
      (block.shortened || list.marks.shortened) && words.sheetShortened,
    ];
    const notes = notesOf(
      frame,
      sentences.filter((sentence) => sentence !== false),
    );
    const taken = [block.extent(), ...list.boxes, ...(notes.texts.length ? [notes.extent()] : [])];
    const first = viewOf(drawing, section.box);
    const pair = [isCut ? titled(first, section.box, `${LETTER}–${LETTER}`, LETTER_SIZE) : first, other];
    const views = placePair(pair, aspect, thirdAngle, frame, taken);
    const crowdedOut = countOf(full) - countOf(drawing);
    const warnings = [
      ...omissions,
      ...(crowdedOut
        ? [`The sheet has no room for ${crowdedOut} of its dimensions, labels and balloons.`]
        : []),
      ...(unlisted ? [`The parts list has no room for ${unlisted} of its ${items.length} items.`] : []),
    ];
    return views && { scale, views, taken, marks: [block, list.marks, notes], warnings };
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
