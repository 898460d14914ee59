/** What follows from a table of settings: its types, its defaults, and the reading of its values. */
import type { Parser } from './parsers.js';

export type Table = Record<string, Parser>;

/** What the code gets. */
export type Values<T extends Table> = { -readonly [Name in keyof T]: NonNullable<T[Name]['types']>[0] };

/** What an element's properties hold. */
export type Properties<T extends Table> = { -readonly [Name in keyof T]: T[Name]['initial'] };

/** What Node takes. */
export type OptionsOf<T extends Table> = { -readonly [Name in keyof T]?: NonNullable<T[Name]['types']>[1] };

type Kebab<Name> = Name extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `-${Lowercase<First>}`}${Kebab<Rest>}`
  : Name & string;

/** The attributes by their names in HTML, for typing a tag in a framework. */
export type Attributes<T extends Table> = {
  -readonly [Name in keyof T as Kebab<Name>]?: number extends T[Name]['initial']
    ? T[Name]['initial'] | string
    : T[Name]['initial'];
};

/** The name of a setting's attribute, and of its flag. */
export const attributeOf = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** The text that a parser reads, for whatever a property or an option was given. */
export function textOf({ kind }: Parser, given: unknown): string {
  if (kind === 'flag') return given ? 'true' : '';
  if (kind === 'point' && Array.isArray(given)) return given.join(' ');
  return (given && typeof given === 'object' ? JSON.stringify(given) : String(given ?? '')).trim();
}

export const defaultOf = (parser: Parser): unknown => parser.read(textOf(parser, parser.initial));

export const defaultsOf = <T extends Table>(table: T): Values<T> =>
  Object.fromEntries(Object.entries(table).map(([name, parser]) => [name, defaultOf(parser)])) as Values<T>;

/** The warning for text that is of no use. */
export const ignored = (name: string, { accepts }: Parser, text: string, fault?: string): string =>
  `${attributeOf(name)}="${text.slice(0, 200)}" was ignored${fault ? `, as ${fault}` : ''}. It accepts ${accepts}.`;

/** Reads each value once, as markup gives it: a bad one costs a warning, and leaves the last good one in force. */
export class ParsedValues<T extends Table> {
  /** With the defaults filled in. */
  readonly values: Values<T>;
  /** Only those that were given. A flag that is off was not, so it undoes nothing that it is laid over. */
  readonly stated: Partial<Values<T>> = {};
  private readonly texts = new Map<string, string>();

  constructor(
    private readonly table: T,
    private readonly warn: (message: string) => void,
  ) {
    this.values = defaultsOf(table);
  }

  /** Takes a property's new value, and tells whether it is now in force. An empty one restores the default. */
  set(name: string, given: unknown): boolean {
    if (!Object.hasOwn(this.table, name)) return false;
    const parser = this.table[name];
    const text = textOf(parser, given);
    if (this.texts.get(name) === text) return false;
    this.texts.set(name, text);
    const value = (text ? parser.read(text) : defaultOf(parser)) as Values<T>[string];
    if (text && value === undefined) {
      this.warn(ignored(name, parser, text, parser.fault?.(text)));
      return false;
    }
    const unread = parser.unread?.(text).join(' ').slice(0, 200);
    if (unread) this.warn(`"${unread}" in ${attributeOf(name)} was ignored. It accepts ${parser.accepts}.`);
    this.values[name as keyof T] = value;
    if (text) this.stated[name as keyof T] = value;
    else delete this.stated[name];
    return true;
  }
}
