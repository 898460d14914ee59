export type ErrorCode = 'network' | 'format' | 'unsupported' | 'limit' | 'webgl';

/** A failure that the user can act on. The message names the file and the cause. */
export class SectionViewerError extends Error {
  override readonly name = 'SectionViewerError';

  /** By name, since each file that the worker loads on demand has its own copy of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return (value as Error | null | undefined)?.name === 'SectionViewerError';
  }

  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
  }
}

/** For messages: "1 triangle", "2,000 triangles". */
export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
