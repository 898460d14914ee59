/** Checked access to glTF's JSON, none of which can be trusted to have the type that the schema gives it. */
import { malformed } from '../shared/problems.js';

export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

export const listOf = <T>(value: T[] | undefined): T[] => (Array.isArray(value) ? value : []);

/** Text for a message or a name. */
export const textOf = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : '';

export function itemAt<T>(list: T[] | undefined, index: unknown, what: string): T {
  const item = Number.isInteger(index) ? listOf(list)[index as number] : undefined;
  if (!isObject(item)) throw malformed(`it refers to ${what} ${JSON.stringify(index)}, which does not exist`);
  return item;
}

export function wholeNumber(value: unknown, what: string): number {
  if (!Number.isInteger(value) || (value as number) < 0) throw malformed(`${what} is not a whole number`);
  return value as number;
}

export const numberOr = (value: unknown, fallback: number): number =>
  Number.isFinite(value) ? (value as number) : fallback;

/** As many numbers as `defaults` has. */
export const numbersOr = <T extends number[]>(value: unknown, defaults: T): T =>
  defaults.map((fallback, i) => numberOr(listOf(value as unknown[])[i], fallback)) as T;

export function extensionOf<T>(owner: { extensions?: unknown } | undefined, name: string): T | undefined {
  const extension = (owner?.extensions as Record<string, unknown> | undefined)?.[name];
  return isObject(extension) ? (extension as T) : undefined;
}

/** Waits now and fails later, so that what nothing uses may be missing. */
export const deferred = <T>(promise: Promise<T>): Promise<() => T> =>
  promise.then(
    (value) => () => value,
    (error) => () => {
      throw error;
    },
  );
