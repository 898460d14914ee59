/** What stands round a sheet's views: the title block, the parts list, and notes on what is missing. */
import type { Vec4 } from '../../math/vector.js';
import type { Drawing } from '../drawing.js';
import type { Brief } from './brief.js';
import type { Marks } from './marks.js';
import { notesOf, rangesOf } from './notes.js';
import { partsList } from './parts-list.js';
import { titleBlock } from './title-block.js';

export interface Tables {
  /** The tables and notes, and the room that they take. */
  marks: Marks[];
  taken: Vec4[];
  /** How many. */
  notes: number;
  warnings: string[];
}

interface Contents {
  /** How many dimensions and labels the view should have. */
  asked: number;
  /** The view has its annotations, so that what it lacks can be noted. */
  final: boolean;
  /** The overall size, where no dimensions give it. */
  sizes?: string[];
}

const filled = (word: string, value: string | number): string => word.replace(/\{\w+\}/, () => `${value}`);

export function blockOf(brief: Brief, scale: string): Marks {
  const { frame, options, size, thirdAngle, words } = brief;
  const units = brief.unitName ?? brief.annotations.display.units ?? '';
  return titleBlock(frame, { ...options.titleBlock, scale, units, size, thirdAngle }, words);
}

/** `drawing` is the view that has the balloons. */
export function tablesOf(
  brief: Brief,
  block: Marks,
  drawing: Drawing,
  { asked, final, sizes }: Contents,
): Tables {
  const { cutting, frame, items, words } = brief;
  const { dimensions = [], labels = [], balloons = [], omissions = [] } = drawing.annotations ?? {};
  const ballooned = new Set(balloons.map(({ item }) => item));
  const list = partsList(frame, items, ballooned, words);
  const unmarked = list.listed.map(({ number }) => number).filter((number) => !ballooned.has(number));
  const leftOut = asked - dimensions.length - labels.length;
  const unlisted = items.length - list.listed.length;
  const sentences = [
    !!sizes && filled(words.sheetOverall, sizes.join(' × ')),
    !brief.units && words.sheetNoUnits,
    cutting.planes.length > 0 &&
      !drawing.lines.cut.size &&
      !drawing.lines.break.size &&
      !drawing.regions.length &&
      words.sheetNoCut,
    unlisted > 0 && filled(words.sheetUnlisted, unlisted),
    final && unmarked.length > 0 && filled(words.sheetNoBalloon, rangesOf(unmarked)),
    final && leftOut > 0 && filled(words.sheetLeftOut, leftOut),
    (block.shortened || list.marks.shortened) && words.sheetShortened,
  ].filter((sentence) => sentence !== false);
  const notes = notesOf(frame, sentences);
  return {
    marks: [block, list.marks, notes],
    taken: [block.extent(), ...list.boxes, ...(notes.texts.length ? [notes.extent()] : [])],
    notes: sentences.length,
    warnings: [
      ...omissions,
      ...(unlisted ? [`The parts list has no room for ${unlisted} of its ${items.length} items.`] : []),
    ],
  };
}
