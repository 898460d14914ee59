/** The kinds of value that a setting can have, and how each is read from text. */
import { parseAngle } from '../camera/orbit.js';
import type { Vec3 } from '../math/vector.js';
import { parseNumber, parsePoint } from '../section/plane-text.js';

/** `Value` is what the code gets, `Property` what an element's property holds, and `Option` what Node takes. */
export interface Parser<Value = unknown, Property = unknown, Option = Property> {
  kind: 'flag' | 'choice' | 'number' | 'text' | 'color' | 'point' | 'json';
  /** The property's default. What `read` makes of it is the default value. */
  initial: Property;
  /** Completes "It accepts …" and "It must be …". */
  accepts: string;
  /** Gets trimmed text, and gives undefined where it cannot be read. */
  read(text: string): Value | undefined;
  /** Why text was of no use, as a clause. */
  fault?(text: string): string;
  /** The words of a list that `read` passed over. */
  unread?(text: string): string[];
  /** All the values of a choice, the default first, or examples of text. */
  choices?: readonly string[];
  /** For a slider: least, most and step. */
  range?: readonly [number, number, number];
  /** The value on the way from one step to the next. Without this, it changes halfway. */
  between?(from: Value, to: Value, share: number): Value;
  /** Only for the types. */
  types?: [Value, Option];
}

type NumberParser = Parser<number, number, number | string>;

export const mix = (from: number, to: number, share: number): number => from + (to - from) * share;

/** Its text is that of a boolean. */
export const flag: Parser<boolean, boolean> = {
  kind: 'flag',
  initial: false,
  accepts: 'true or false',
  read: (text) => text === 'true',
};

/** The first is the default. */
export const oneOf = <const T extends string>(choices: readonly T[]): Parser<T, T> => ({
  kind: 'choice',
  initial: choices[0],
  accepts: `one of ${choices.join(', ')}`,
  choices,
  read: (text) => choices.find((choice) => choice === text.toLowerCase()),
});

/** Text with a syntax of its own. */
export const syntax = <Value, Option = string>(
  initial: string,
  accepts: string,
  read: (text: string) => Value | undefined,
  more?: Pick<Parser<Value>, 'fault' | 'choices' | 'between'>,
): Parser<Value, string, Option> => ({ kind: 'text', initial, accepts, read, ...more });

export const text: Parser<string, string> = syntax('', 'text', (text) => text);

export const number = (
  initial: number,
  accepts: string,
  read: (text: string) => number,
  fits: (value: number) => boolean,
  range?: Parser['range'],
): NumberParser => ({
  kind: 'number',
  initial,
  accepts,
  range,
  between: mix,
  read: (text) => [read(text.toLowerCase())].find((value) => Number.isFinite(value) && fits(value)),
});

export const angle = (initial: number): NumberParser =>
  number(initial, 'an angle in degrees', parseAngle, () => true, [0, 180, 1]);

export const positive = (initial: number, range?: Parser['range']): NumberParser =>
  number(initial, 'a number above 0', parseNumber, (value) => value > 0, range);

/** A larger number counts as the most, as pages written for other viewers give such. */
export const upTo = (initial: number, most: number, range: Parser['range'] = [0, most, 0.1]): NumberParser =>
  number(
    initial,
    most < Infinity ? `a number from 0 to ${most}` : 'a number from 0 up',
    (text) => Math.min(parseNumber(text), most),
    (value) => value >= 0,
    range,
  );

/** `"x y z"`, or three numbers, in file units. */
export type PointOption = string | readonly number[];

export const point: Parser<Vec3 | undefined, string | null, PointOption> = {
  kind: 'point',
  initial: null,
  accepts: 'a point, like "0 1.5 2"',
  read: parsePoint,
};

/** Without a default: where it is left out, it says nothing. */
export const optional = <Value, Property, Option>(
  parser: Parser<Value, Property, Option>,
): Parser<Value | undefined, (Property extends number ? number : string) | null, Option> => ({
  ...parser,
  initial: null,
});
