/** Skips a build whose result is already there. It goes by content, since git and npm do not keep files' times. */
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const STAMP = '.stamp';

function filesAt(path) {
  const found = statSync(path, { throwIfNoEntry: false });
  if (found?.isDirectory()) return readdirSync(path).flatMap((name) => filesAt(join(path, name)));
  return found ? [path] : [];
}

function hashOf(paths) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap(filesAt).sort()) {
    const bytes = readFileSync(file);
    hash.update(`${file}\0${bytes.length}\0`).update(bytes);
  }
  return hash.digest('hex');
}

/**
 * Calls `build` if the files and folders in `inputs` have changed since it last ran, or if the folder `output` has,
 * apart from the names in `except`. Returns whether it did.
 */
export function buildUnlessFresh(build, { inputs, output, except = [], force = false }) {
  const file = join(output, STAMP);
  // Taken before the build, so that an edit made while it runs is built next time.
  const sources = hashOf(inputs);
  function stamp() {
    const names = readdirSync(output).filter((name) => name !== STAMP && !except.includes(name));
    return `${sources} ${hashOf(names.map((name) => join(output, name)))}\n`;
  }
  if (!force && existsSync(file) && readFileSync(file, 'utf8') === stamp()) return false;
  build();
  writeFileSync(file, stamp());
  return true;
}
