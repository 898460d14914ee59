/** Where the package's files are. All that loads on demand is found through this table. */
import { shippedFiles } from './file-urls.js';

/**
 * Up to version 7, Vite's dev server runs a copy of the package's scripts from its cache, and leaves the other
 * files where they were installed.
 */
const VITE_CACHE = /\/node_modules\/\.(?:vite|cache)\b[^?]*\/deps[^/]*\//;

let given: Record<string, string> | undefined;

/** By plain names, such as `worker.js`. */
export const fileUrls = (): Record<string, string> =>
  given ??
  Object.fromEntries(
    Object.entries(shippedFiles()).map(([name, url]) => [
      name,
      `${url}`.replace(VITE_CACHE, '/node_modules/section-viewer/dist/'),
    ]),
  );

/** The worker has no table of its own, since a bundler may have renamed the files. */
export function setAddresses(table: Record<string, string>): void {
  given = table;
}
