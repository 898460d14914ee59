/** The options of `section-viewer/core`, and their reading into typed settings. */
import {
  DIMENSION_TYPES,
  NEEDED_POINTS,
  type Annotations,
  type DimensionSpec,
  type DimensionType,
  type LabelSpec,
} from '../annotations/annotation.js';
import { DEFAULT_FIELD_OF_VIEW, DEFAULT_ORBIT, DEFAULT_TARGET } from '../camera/orbit.js';
import { parseAngle, parseOrbit, parseTarget, type Orbit, type Target } from '../camera/orbit.js';
import {
  badOption,
  resolveOptions,
  type DrawingOptions,
  FONT_SYNTAX,
  isFontOption,
  type FontOption,
} from '../drawing/request.js';
import type { Vec3 } from '../math/vector.js';
import { SectionViewerError } from '../model/errors.js';
import type { Color, Units, UpAxis } from '../model/scene.js';
import type { ClipMode } from '../section/removal.js';
import { HATCH_PATTERN_NAMES, type HatchPattern } from '../section/hatch/hatch-patterns.js';
import { DEFAULT_HATCH, type HatchSettings } from '../section/hatch/hatch.js';
import type { PartRule } from '../section/part-style.js';
import { parsePath, PATH_SYNTAX, type PathSpec } from '../section/path/path-text.js';
import { parseNumber, parsePlanes, parsePoint, PLANE_SYNTAX, type PlaneSpec } from '../section/plane-text.js';

/** The default, in degrees. */
export const CREASE_ANGLE = 30;

/** What a `<section-part>` says. Colours are `#rgb` or `#rrggbb`. */
export interface PartOptions {
  match: string;
  uncut?: boolean;
  fastener?: boolean;
  hide?: boolean;
  /** Accepted and ignored: drawings show no highlight. */
  highlight?: boolean;
  color?: string;
  capColor?: string;
  hatchPattern?: HatchPattern;
  hatchAngle?: number | string;
  hatchDensity?: number | string;
}

/** `"x y z"`, or three numbers, in file units. */
export type PointOption = string | readonly number[];

/** What a `<section-label>` says. It needs `match` or `at`. */
export interface LabelOptions {
  match?: string;
  at?: PointOption;
  /** Plain text, in which a line feed starts a new line. */
  text: string;
}

/** What a `<section-dimension>` says. */
export interface DimensionOptions {
  type?: DimensionType;
  from?: PointOption;
  at?: PointOption;
  to?: PointOption;
  along?: 'x' | 'y' | 'z';
  /** Shown in place of the number, with `{value}` filled in. */
  text?: string;
}

/** Unless said otherwise, each is the element's attribute of that name, and takes the same text. */
export interface Options extends DrawingOptions {
  plane?: string;
  cutPath?: string;
  clipMode?: ClipMode;
  hatchAngle?: number | string;
  hatchDensity?: number | string;
  hatchPattern?: HatchPattern;
  hatchUniform?: boolean;
  edges?: 'feature' | 'all';
  creaseAngle?: number | string;
  projection?: 'perspective' | 'orthographic';
  cameraOrbit?: string;
  cameraTarget?: string;
  fieldOfView?: number | string;
  upAxis?: UpAxis | 'auto';
  units?: Units | 'auto';
  /** The drawing's title. The default is the file's name. */
  alt?: string;
  /** In place of the element's size: the width of a camera view over its height. The default is 4 / 3. */
  aspect?: number | string;
  /** In place of `<section-part>` children. Later ones win. */
  parts?: PartOptions[];
  /** In place of `<section-label>` children. */
  labels?: LabelOptions[];
  /** In place of `<section-dimension>` children. */
  dimensions?: DimensionOptions[];
  balloons?: boolean;
  displayUnits?: Units | 'auto';
  /** For a PDF: a TrueType, OpenType or WOFF font, as a path, a `file:` URL or bytes. */
  font?: FontOption;
  /** Told of each annotation that is left out of a drawing. The default is `process.emitWarning`. */
  onWarning?: (message: string) => void;
}

export interface Settings {
  planes: PlaneSpec[];
  /** In place of the planes. */
  path: PathSpec | null;
  clipMode: ClipMode;
  hatch: HatchSettings;
  edges: 'feature' | 'all';
  creaseAngle: number;
  orthographic: boolean;
  orbit: Orbit | 'auto';
  target: Target;
  fieldOfView: number;
  aspect: number;
  upAxis: UpAxis | 'auto';
  units: Units | 'auto';
  alt: string | undefined;
  rules: PartRule[];
  annotations: Annotations;
  displayUnits: Units | 'auto';
  font: FontOption | undefined;
  warn: (message: string) => void;
  drawing: DrawingOptions;
}

interface Reader<T> {
  accepts: string;
  /** Undefined where the value cannot be read. */
  read(value: unknown): T | undefined;
}

const fromText = <T>(accepts: string, parse: (text: string) => T | undefined): Reader<T> => ({
  accepts,
  read: (value) =>
    typeof value === 'string' || typeof value === 'number'
      ? parse(`${value}`.trim().toLowerCase())
      : undefined,
});

const oneOf = <const T extends string>(...words: T[]): Reader<T> =>
  fromText(`one of ${words.join(', ')}`, (text) => words.find((word) => word === text));

const numeric = (
  accepts: string,
  parse: (text: string) => number,
  fits: (value: number) => boolean,
): Reader<number> =>
  fromText(accepts, (text) => [parse(text)].find((value) => Number.isFinite(value) && fits(value)));

/** A number, or a ratio such as `1:2` or `16/9`. */
export function parseRatio(text: string): number {
  const [over, under = 1, ...rest] = text.split(/[:/]/).map((word) => parseNumber(word.trim()));
  return rest.length ? NaN : over / under;
}

function parseColor(text: string): Color | undefined {
  if (!/^#([\da-f]{3}){1,2}$/.test(text)) return undefined;
  const digits = text.length === 4 ? text.replace(/\w/g, '$&$&') : text;
  return [...[1, 3, 5].map((at) => parseInt(digits.slice(at, at + 2), 16) / 255), 1] as Color;
}

export const badPath = (text: string, fault: string): SectionViewerError =>
  new SectionViewerError(
    'unsupported',
    `cutPath ${JSON.stringify(text)} is of no use, as ${fault}. It must be ${PATH_SYNTAX}`,
  );

function readPath(text: string): PathSpec | null {
  const spec = text && text !== 'none' ? parsePath(text) : null;
  if (typeof spec === 'string') throw badPath(text, spec);
  return spec;
}

const FLAG: Reader<boolean> = {
  accepts: 'true or false',
  read: (value) => (typeof value === 'boolean' ? value : undefined),
};
const TEXT: Reader<string> = {
  accepts: 'text',
  read: (value) => (typeof value === 'string' ? value : undefined),
};
const COLOR = fromText('a colour such as #c33 or #cc3333', parseColor);
/** Checked together, once the number of planes is known. */
const FOR_DRAWING: Reader<unknown> = { accepts: '', read: (value) => value };

const HATCH_READERS = {
  hatchPattern: oneOf(...HATCH_PATTERN_NAMES),
  hatchAngle: numeric('an angle in degrees', parseAngle, () => true),
  hatchDensity: numeric('a positive number', parseNumber, (value) => value > 0),
};

const PART_READERS = {
  ...HATCH_READERS,
  match: TEXT,
  uncut: FLAG,
  fastener: FLAG,
  hide: FLAG,
  highlight: FLAG,
  color: COLOR,
  capColor: COLOR,
};

const POINT: Reader<Vec3> = {
  accepts: 'a point, such as "0 1.5 2" or [0, 1.5, 2]',
  read(value) {
    if (typeof value === 'string') return parsePoint(value.trim());
    return Array.isArray(value) && value.length === 3 && [...value].every(Number.isFinite)
      ? ([...value] as Vec3)
      : undefined;
  },
};

const LABEL_READERS = { match: TEXT, at: POINT, text: TEXT };

const DIMENSION_READERS = {
  type: oneOf(...DIMENSION_TYPES),
  from: POINT,
  at: POINT,
  to: POINT,
  along: oneOf('x', 'y', 'z'),
  text: TEXT,
};

const listOf = <T>(read: (item: unknown) => T): Reader<T[]> => ({
  accepts: 'a list',
  read: (value) => (Array.isArray(value) ? Array.from(value, read) : undefined),
});

const READERS = {
  ...HATCH_READERS,
  plane: fromText(PLANE_SYNTAX, parsePlanes),
  cutPath: fromText(PATH_SYNTAX, readPath),
  clipMode: oneOf('union', 'intersection'),
  hatchUniform: FLAG,
  edges: oneOf('feature', 'all'),
  creaseAngle: numeric('an angle from 0 to 180 degrees', parseAngle, (value) => value >= 0 && value <= 180),
  projection: oneOf('perspective', 'orthographic'),
  cameraOrbit: fromText('auto, or two angles and a distance, such as "35deg 65deg auto"', parseOrbit),
  cameraTarget: fromText('auto, or three coordinates', parseTarget),
  fieldOfView: numeric(
    'an angle between 0 and 180 degrees',
    (text) => (text === 'auto' ? DEFAULT_FIELD_OF_VIEW : parseAngle(text)),
    (value) => value > 0 && value < 180,
  ),
  upAxis: oneOf('auto', 'y', 'z'),
  units: oneOf('auto', 'mm', 'cm', 'm', 'in', 'ft'),
  alt: TEXT,
  aspect: numeric(
    'a width over a height, such as 1.5 or 16:9',
    parseRatio,
    (value) => value >= 0.01 && value <= 100,
  ),
  parts: listOf(readRule),
  labels: listOf(readLabel),
  dimensions: listOf(readDimension),
  balloons: FLAG,
  displayUnits: oneOf('auto', 'mm', 'cm', 'm', 'in', 'ft'),
  font: { accepts: FONT_SYNTAX, read: (value: unknown) => (isFontOption(value) ? value : undefined) },
  onWarning: {
    accepts: 'a function',
    read: (value: unknown) => (typeof value === 'function' ? (value as Settings['warn']) : undefined),
  },
  view: FOR_DRAWING,
  index: FOR_DRAWING,
  scale: FOR_DRAWING,
  beyond: FOR_DRAWING,
  hiddenLines: FOR_DRAWING,
  arcs: FOR_DRAWING,
  sheet: FOR_DRAWING,
  titleBlock: FOR_DRAWING,
  projectionAngle: FOR_DRAWING,
  unfold: FOR_DRAWING,
  frame: FOR_DRAWING,
} satisfies Record<keyof Options, Reader<unknown>>;

type Values<Readers> = { [Name in keyof Readers]?: Readers[Name] extends Reader<infer T> ? T : never };

function readAll<Readers extends Record<string, Reader<unknown>>>(
  given: unknown,
  readers: Readers,
): Values<Readers> {
  if (typeof given !== 'object' || !given) throw badOption('The options', given, 'an object');
  const values: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(readers, name)) {
      const known = Object.keys(readers).sort().join(', ');
      throw new SectionViewerError('unsupported', `There is no option ${name}. The options are ${known}`);
    }
    if (value === undefined) continue;
    values[name] = readers[name].read(value);
    if (values[name] === undefined) throw badOption(name, value, readers[name].accepts);
  }
  return values as Values<Readers>;
}

function readRule(given: unknown): PartRule {
  const { match, ...style } = readAll(given, PART_READERS);
  if (match === undefined) throw badOption('match', match, 'a name, in which * stands for any text');
  return { match, ...style };
}

function readLabel(given: unknown): LabelSpec {
  const { match, at, text } = readAll(given, LABEL_READERS);
  if (!at && !match) throw new SectionViewerError('unsupported', 'labels must each have match or at');
  if (text === undefined) throw badOption('text', text, "a label's text");
  return { match, at, text };
}

function readDimension(given: unknown): DimensionSpec {
  const { type = 'distance', along, text = '', ...points } = readAll(given, DIMENSION_READERS);
  const missing = NEEDED_POINTS[type].filter((name) => !points[name]);
  if (missing.length)
    throw new SectionViewerError('unsupported', `dimensions of type ${type} need ${missing.join(' and ')}`);
  return { type, ...points, along: along && ('xyz'.indexOf(along) as 0 | 1 | 2), text };
}

/** Throws a `SectionViewerError` whose message starts with the name of the option at fault. */
export function readOptions(options: Options = {}): Settings {
  const values = readAll(options, READERS);
  const planes = values.plane ?? ['auto'];
  const path = values.cutPath ?? null;
  resolveOptions(options, path ? path.points.length - 1 : planes.length);
  return {
    planes,
    path,
    clipMode: values.clipMode ?? 'union',
    hatch: {
      pattern: values.hatchPattern ?? DEFAULT_HATCH.pattern,
      angle: values.hatchAngle ?? DEFAULT_HATCH.angle,
      density: values.hatchDensity ?? DEFAULT_HATCH.density,
      uniform: values.hatchUniform ?? DEFAULT_HATCH.uniform,
    },
    edges: values.edges ?? 'feature',
    creaseAngle: values.creaseAngle ?? CREASE_ANGLE,
    orthographic: values.projection === 'orthographic',
    orbit: values.cameraOrbit ?? DEFAULT_ORBIT,
    target: values.cameraTarget ?? DEFAULT_TARGET,
    fieldOfView: values.fieldOfView ?? DEFAULT_FIELD_OF_VIEW,
    aspect: values.aspect ?? 4 / 3,
    upAxis: values.upAxis ?? 'auto',
    units: values.units ?? 'auto',
    alt: values.alt,
    rules: values.parts ?? [],
    annotations: {
      labels: values.labels ?? [],
      dimensions: values.dimensions ?? [],
      balloons: values.balloons ?? false,
    },
    displayUnits: values.displayUnits ?? 'auto',
    font: values.font,
    warn: values.onWarning ?? ((message) => process.emitWarning(message, 'SectionViewerWarning')),
    // As given, since a sheet has defaults of its own.
    drawing: Object.fromEntries(
      Object.entries(values).filter(([name]) => READERS[name as keyof typeof READERS] === FOR_DRAWING),
    ),
  };
}
