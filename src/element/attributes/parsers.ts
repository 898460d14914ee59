/** Reads attribute text into typed values, once, and keeps the last good one. */
import { parseAngle } from '../../camera/orbit.js';
import type { Vec3 } from '../../math/vector.js';
import { parseNumber, parsePoint } from '../../section/plane-text.js';

export interface Parser<T> {
  initial: T;
  /** For the warning. */
  accepts: string;
  /** Gets trimmed, non-empty text, and gives undefined where it cannot be read. */
  read(text: string): T | undefined;
  /** Why text was of no use, as a clause. */
  fault?(text: string): string;
}

export type Parsers<Values> = { [Name in keyof Values]: Parser<Values[Name]> };

/** The first is the default. */
export const oneOf = <const T extends string>(values: readonly T[]): Parser<T> => ({
  initial: values[0],
  accepts: values.join(', '),
  read: (text) => values.find((value) => value === text.toLowerCase()),
});

export const angle = (
  initial: number,
  accepts = 'an angle in degrees',
  fits = Number.isFinite as (degrees: number) => boolean,
): Parser<number> => ({
  initial,
  accepts,
  read: (text) => [parseAngle(text.toLowerCase())].find(fits),
});

export const positive = (initial: number): Parser<number> => ({
  initial,
  accepts: 'a number above 0',
  read: (text) => [parseNumber(text)].find((value) => value > 0),
});

/** A larger number counts as the most, as pages written for other viewers give such. */
export const upTo = (initial: number, most: number): Parser<number> => ({
  initial,
  accepts: most < Infinity ? `a number from 0 to ${most}` : 'a number from 0 up',
  read: (text) => [Math.min(parseNumber(text), most)].find((value) => value >= 0),
});

export const point: Parser<Vec3 | undefined> = {
  initial: undefined,
  accepts: 'a point, like "0 1.5 2"',
  read: parsePoint,
};

export const optional = <T>(parser: Parser<T>): Parser<T | undefined> => ({ ...parser, initial: undefined });

/** For Lit: a number where the text is one, and otherwise the text, so that a warning can quote it. */
export const numberOrText = (text: string | null): number | string | null =>
  text === null || Number.isNaN(parseNumber(text.trim())) ? text : Number(text);

/** For Lit, which would otherwise write `src=""`. */
export const absentIfEmpty = { toAttribute: (text: string): string | null => text || null };

export const ignored = (attribute: string, text: string, accepts: string, fault?: string): string =>
  `${attribute}="${text.slice(0, 200)}" was ignored${fault ? `, as ${fault}` : ''}. It accepts ${accepts}.`;

export class ParsedValues<Values extends object> {
  readonly values: Values;
  private readonly texts = new Map<string, string>();

  constructor(
    private readonly parsers: Parsers<Values>,
    private readonly warn: (message: string) => void,
  ) {
    const entries = Object.entries<Parser<unknown>>(parsers);
    this.values = Object.fromEntries(entries.map(([name, { initial }]) => [name, initial])) as Values;
  }

  /** Takes a property's new value, and tells whether it is now in force. An empty one restores the default. */
  set(name: string, given: unknown): boolean {
    if (!Object.hasOwn(this.parsers, name)) return false;
    const text = (given && typeof given === 'object' ? JSON.stringify(given) : String(given ?? '')).trim();
    if (this.texts.get(name) === text) return false;
    this.texts.set(name, text);
    const parser = this.parsers[name as keyof Values];
    const value = text ? parser.read(text) : parser.initial;
    if (text && value === undefined) {
      const attribute = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
      this.warn(ignored(attribute, text, parser.accepts, parser.fault?.(text)));
      return false;
    }
    this.values[name as keyof Values] = value!;
    return true;
  }
}
