import { SectionViewerError } from './errors.js';

export const LIMITS = {
  /** For one file, or for all that is unpacked from one archive. */
  bytes: 2 ** 30,
  /** Triangles and parts count each instance. */
  triangles: 30_000_000,
  parts: 200_000,
  'levels of nesting': 1000,
} as const;

/** Call before allocating. */
export function checkLimit(what: keyof typeof LIMITS, count: number): void {
  if (count > LIMITS[what]) {
    const [found, limit] = [count, LIMITS[what]].map((n) => n.toLocaleString('en'));
    throw new SectionViewerError('limit', `it has ${found} ${what}, and the limit is ${limit}`);
  }
}
