import { SectionViewerError } from '../../model/errors.js';

export { counted } from '../../model/errors.js';

export const malformed = (cause: string): SectionViewerError => new SectionViewerError('format', cause);

export const unsupported = (cause: string): SectionViewerError =>
  new SectionViewerError('unsupported', cause);

/** A piece of the file, short and on one line, for a message. */
export const quoted = (text: string): string =>
  `“${text.slice(0, 60).replace(/\p{Cc}/gu, ' ')}${text.length > 60 ? '…' : ''}”`;
