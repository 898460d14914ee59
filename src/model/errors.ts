export type ErrorCode = 'network' | 'format' | 'unsupported' | 'limit' | 'webgl';

/** A failure that the user can act on. The message names the file and the cause. */
export class SectionViewerError extends Error {
  override readonly name = 'SectionViewerError';

  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
  }
}
