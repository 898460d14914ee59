/** Reads Node's options into a figure. Unlike markup, a value that cannot be read is an error. */
import type { DimensionSpec, LabelSpec } from '../annotations/annotation.js';
import {
  badOption,
  FONT_SYNTAX,
  isFontOption,
  resolveOptions,
  type DrawingOptions,
  type FontOption,
} from '../drawing/request.js';
import {
  DIMENSION_SETTINGS,
  LABEL_SETTINGS,
  PART_SETTINGS,
  readingColors,
} from '../figure/child-settings.js';
import { dimensionOf, missingPoints, type Figure } from '../figure/figure.js';
import { number, type Parser } from '../figure/parsers.js';
import { SETTINGS, type PaperSettings, type Settings } from '../figure/settings.js';
import { stepIndexOf } from '../figure/step-option.js';
import { figureOfStep } from '../figure/steps.js';
import { attributeOf, defaultsOf, textOf, type Table, type Values } from '../figure/table.js';
import { parseColor } from '../markup/css-color.js';
import type { MarkupFigure } from '../markup/read-figure.js';
import { SectionViewerError } from '../model/errors.js';
import { MAX_LEGS } from '../section/path/cut-path.js';
import type { PartRule } from '../section/part-style.js';
import { parseNumber } from '../section/plane-text.js';
import type { Options } from './options.js';

export interface Order {
  figure: Figure;
  /** The settings that came from options, and not from markup. */
  stated: Partial<Settings>;
  /** The index of the step that the figure is of, where there are any. */
  step: number;
  aspect: number;
  font: FontOption | undefined;
  warn: (message: string) => void;
  /** As given, since a sheet has defaults of its own. */
  drawing: DrawingOptions;
}

/** Throws where the value cannot be read. */
type Reader<T> = (value: unknown, name: string) => T;
type Readers<Values> = { [Name in keyof Values]-?: Reader<Values[Name]> };

export const uselessOption = (
  name: string,
  { accepts }: Parser,
  text: string,
  fault: string,
): SectionViewerError =>
  new SectionViewerError(
    'unsupported',
    `${name} ${JSON.stringify(text)} is of no use, as ${fault}. It must be ${accepts}`,
  );

function isOfKind({ kind }: Parser, value: unknown): boolean {
  if (kind === 'flag') return typeof value === 'boolean';
  if (kind === 'point' && Array.isArray(value)) return [...value].every(Number.isFinite);
  if (kind === 'json' && typeof value === 'object') return value !== null;
  return typeof value === 'string' || typeof value === 'number';
}

export const readerOf =
  <Value>(parser: Parser<Value>): Reader<Value> =>
  (given, name) => {
    if (!isOfKind(parser, given)) throw badOption(name, given, parser.accepts);
    const text = textOf(parser, given);
    const value = parser.read(text);
    if (value !== undefined) return value;
    throw parser.fault
      ? uselessOption(name, parser, text, parser.fault(text))
      : badOption(name, given, parser.accepts);
  };

const readersOf = <T extends Table>(table: T): Readers<Values<T>> =>
  Object.fromEntries(Object.entries(table).map(([name, parser]) => [name, readerOf(parser)])) as Readers<
    Values<T>
  >;

const checked =
  <T>(accepts: string, fits: (value: unknown) => boolean): Reader<T> =>
  (value, name) => {
    if (!fits(value)) throw badOption(name, value, accepts);
    return value as T;
  };

const listOf =
  <T>(read: (item: unknown) => T): Reader<T[]> =>
  (value, name) =>
    Array.from(checked<unknown[]>('a list', Array.isArray)(value, name), (item) => read(item));

function readAll<Values>(given: unknown, readers: Readers<Values>): Partial<Values> {
  if (typeof given !== 'object' || !given) throw badOption('The options', given, 'an object');
  const values: Partial<Values> = {};
  for (const [name, value] of Object.entries(given) as [keyof Values & string, unknown][]) {
    if (!Object.hasOwn(readers, name)) {
      const known = Object.keys(readers).sort().join(', ');
      throw new SectionViewerError('unsupported', `There is no option ${name}. The options are ${known}`);
    }
    if (value !== undefined) values[name] = readers[name](value, name);
  }
  return values;
}

/** A number, or a ratio such as `1:2` or `16/9`. */
export function parseRatio(text: string): number {
  const [over, under = 1, ...rest] = text.split(/[:/]/).map((word) => parseNumber(word.trim()));
  return rest.length ? NaN : over / under;
}

const ASPECT = number(
  4 / 3,
  'a width over a height, such as 1.5 or 16:9',
  parseRatio,
  (value) => value >= 0.01 && value <= 100,
);
const TEXT = checked<string>('text', (value) => typeof value === 'string');
const PART_READERS = readersOf(readingColors(PART_SETTINGS, parseColor));
const LABEL_READERS = { ...readersOf(LABEL_SETTINGS), text: TEXT };
const DIMENSION_READERS = { ...readersOf(DIMENSION_SETTINGS), text: TEXT };

function readRule(given: unknown): PartRule {
  const { match, ...style } = readAll<Values<typeof PART_SETTINGS>>(given, PART_READERS);
  if (match === undefined) throw badOption('match', match, 'a name, in which * stands for any text');
  return { match, ...style };
}

function readLabel(given: unknown): LabelSpec {
  const { match, at, text } = readAll<Values<typeof LABEL_SETTINGS> & { text: string }>(given, LABEL_READERS);
  if (!at && !match) throw new SectionViewerError('unsupported', 'labels must each have match or at');
  if (text === undefined) throw badOption('text', text, "a label's text");
  return { match, at, text };
}

function readDimension(given: unknown): DimensionSpec {
  const { text = '', ...stated } = readAll<Values<typeof DIMENSION_SETTINGS> & { text: string }>(
    given,
    DIMENSION_READERS,
  );
  const values = { ...defaultsOf(DIMENSION_SETTINGS), ...stated };
  const missing = missingPoints(values).join(' and ');
  if (missing)
    throw new SectionViewerError('unsupported', `dimensions of type ${values.type} need ${missing}`);
  return dimensionOf(values, text);
}

/** They are checked together, once the number of planes is known. */
const asGiven = <T>(value: unknown): T => value as T;
const DRAWING_READERS: Readers<DrawingOptions> = {
  step: asGiven,
  view: asGiven,
  index: asGiven,
  scale: asGiven,
  beyond: asGiven,
  hiddenLines: asGiven,
  arcs: asGiven,
  sheet: asGiven,
  titleBlock: asGiven,
  projectionAngle: asGiven,
  unfold: asGiven,
  frame: asGiven,
};

export const PAPER_SETTINGS = Object.fromEntries(
  Object.entries(SETTINGS).filter(([, { paper }]) => paper),
) as PaperSettings;

type Read = Values<PaperSettings> & DrawingOptions & Omit<Figure, 'settings'> & OwnOptions;
type OwnOptions = Pick<Order, 'aspect' | 'font'> & { onWarning: Order['warn'] };

const READERS: Readers<Read> = {
  ...readersOf(PAPER_SETTINGS),
  ...DRAWING_READERS,
  aspect: readerOf(ASPECT),
  parts: listOf(readRule),
  labels: listOf(readLabel),
  dimensions: listOf(readDimension),
  font: checked<FontOption>(FONT_SYNTAX, isFontOption),
  onWarning: checked<Order['warn']>('a function', (value) => typeof value === 'function'),
} satisfies Record<keyof Options, unknown>;

const namedIn = (names: object, values: object): object =>
  Object.fromEntries(Object.entries(values).filter(([name]) => name in names));

const BARE_MODEL: MarkupFigure = {
  src: '',
  figure: { settings: defaultsOf(SETTINGS), parts: [], labels: [], dimensions: [] },
  steps: [],
  shown: 0,
};

/**
 * The options lie over the step as a further step would, and the step over the viewer. Throws a `SectionViewerError`
 * whose message starts with the name of the option at fault.
 */
export function readOptions(options: Options = {}, markup = BARE_MODEL): Order {
  const values = readAll(options, READERS);
  const { parts = [], labels = [], dimensions = [], aspect = ASPECT.initial, font, onWarning } = values;
  const { steps } = markup;
  const ids = steps.map(({ id }) => id);
  const step = values.step === undefined ? markup.shown : stepIndexOf(values.step, ids);
  const stated = namedIn(SETTINGS, values);
  const shown = steps.length ? figureOfStep(markup.figure, steps[step]) : markup.figure;
  const figure = figureOfStep(shown, { id: '', heading: '', settings: stated, parts, labels, dimensions });
  const { cutPath, cutWindow, reveal, plane } = figure.settings;
  const planes = cutWindow?.outline.points.length ?? (cutPath ? cutPath.points.length - 1 : plane.length);
  // How many walls `reveal` needs is known only with the model.
  resolveOptions(options, reveal ? MAX_LEGS + 1 : planes);
  return {
    figure,
    stated,
    step,
    aspect,
    font,
    warn: onWarning ?? ((message) => process.emitWarning(message, 'SectionViewerWarning')),
    drawing: namedIn(DRAWING_READERS, values),
  };
}

/** Throws what `read` does, with the option at fault named as a flag. */
export function namingFlags<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    const asFlag = (name: string): string => `--${attributeOf(name)}`;
    throw new Error((error as Error).message.replace(/^\w+/, asFlag), { cause: error });
  }
}
