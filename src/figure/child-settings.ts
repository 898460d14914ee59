/** The settings of the viewer's children, as in `settings.ts`. */
import { DIMENSION_TYPES } from '../annotations/annotation.js';
import type { Vec3 } from '../math/vector.js';
import type { Color } from '../model/scene.js';
import { HATCH_PATTERN_NAMES } from '../section/hatch/hatch-patterns.js';
import type { PartRule } from '../section/part-style.js';
import { angle, flag, oneOf, optional, point, positive, syntax, text, type Parser } from './parsers.js';
import { SETTINGS, SHOWN_GROUPS, type Setting } from './settings.js';

/** A page has the browser read colours, and Node has a library: see `readingColors`. */
const color: Parser<Color | undefined, string | null, string> = {
  kind: 'color',
  initial: null,
  accepts: 'any CSS colour',
  read: () => undefined,
};

const explode = syntax<PartRule['explode']>(
  '',
  'none, whole, or a direction like "z", "-x" or "1 1 0"',
  (given) => {
    const text = given.toLowerCase();
    if (text === 'none' || text === 'whole') return text;
    const [, sign, axis] = /^([+-]?)([xyz])$/.exec(text) ?? [];
    const way = axis
      ? ([...'xyz'].map((name) => (name === axis ? +`${sign}1` : 0)) as Vec3)
      : point.read(text);
    return way?.some(Boolean) ? way : undefined;
  },
  { choices: ['none', 'whole', 'x', '-x', 'y', '-y', 'z', '-z'] },
);

export const PART_SETTINGS = {
  /** The name of a part or of one of its ancestor nodes, in any letter case. `*` stands for any text. */
  match: optional(text),
  /** Leave the parts whole, wherever they lie. */
  uncut: flag,
  /** As for bolts, shafts and balls: whole where the cut runs along a part, sectioned where it runs across, and gone where all of it is removed. */
  fastener: flag,
  /** Leave the parts out of the picture, the measurements and the drawings. */
  hide: flag,
  /** Draw the parts faint and see-through. They have no cap or balloon, cover nothing and are not picked. Drawings show their outlines, thin. */
  ghost: flag,
  /** Make the parts' faces and caps stand out, in the accent colour. Drawings do not show it. */
  highlight: flag,
  /** In an exploded view. `none`: the parts stay in place. `whole`: they move as one. `z`, `-x` or `a b c`: they leave in that direction. */
  explode: optional(explode),
  /** The colour of the parts' faces, in place of their materials and textures. */
  color,
  /** The colour of the parts' caps. */
  capColor: color,
  /** As on the viewer. */
  hatchPattern: optional(oneOf(HATCH_PATTERN_NAMES)),
  /** As on the viewer, and used exactly. */
  hatchAngle: optional(angle(0)),
  /** As on the viewer, and used exactly. */
  hatchDensity: optional(positive(1)),
};

export const LABEL_SETTINGS = {
  /** The part, as for `<section-part>`. Of several, the leader goes to the one that shows most. */
  match: optional(text),
  /** A point, `x y z`, in place of a part. */
  at: point,
};

export const DIMENSION_SETTINGS = {
  /** The last three are taken from the cut's outline, where it is nearest to `at` once that is dropped onto the nearest cap's plane. */
  type: oneOf(DIMENSION_TYPES),
  /** A point, `x y z`: one end of a distance, or on one arm of an angle. */
  from: point,
  /** A point: the corner of an angle, or where the cut is measured. */
  at: point,
  /** A point: the other end or arm. */
  to: point,
  /** `x`, `y` or `z`, to measure a distance along that axis alone. */
  along: optional(oneOf(['x', 'y', 'z'])),
};

type Viewer = typeof SETTINGS;

/** The viewer's settings that say what is shown, without their defaults. */
type Shown = {
  [
    Name in keyof Viewer as Viewer[Name]['group'] extends (typeof SHOWN_GROUPS)[number] ? Name : never
  ]: Viewer[Name] extends Parser<infer Value, infer Property, infer Option>
    ? Parser<Value, [Property] extends [boolean] ? boolean : Property | null, Option>
    : never;
};

const SHOWN_SETTINGS = Object.fromEntries(
  Object.entries<Setting>(SETTINGS)
    .filter(([, { group }]) => SHOWN_GROUPS.some((shown) => shown === group))
    .map(([name, row]) => [name, row.kind === 'flag' ? row : optional(row)]),
) as unknown as Shown;

export const STEP_SETTINGS = {
  /** Names the step, above its caption and in the list of steps. */
  heading: text,
  ...SHOWN_SETTINGS,
};

/** The table, with its colours read by `parse`. */
export const readingColors = <T extends Record<string, Parser>>(
  table: T,
  parse: (text: string) => Color | undefined,
): T =>
  Object.fromEntries(
    Object.entries(table).map(([name, parser]) => [
      name,
      parser.kind === 'color'
        ? { ...parser, read: (text: string) => (text ? parse(text) : undefined) }
        : parser,
    ]),
  ) as T;
