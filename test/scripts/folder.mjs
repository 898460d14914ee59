import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** A folder with these files, which goes when the test ends. */
export function folderOf(test, files) {
  const path = mkdtempSync(join(tmpdir(), 'section-viewer-'));
  test.after(() => rmSync(path, { recursive: true }));
  const at = (name) => join(path, name);
  function write(name, text) {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeFileSync(at(name), text);
  }
  for (const [name, text] of Object.entries(files)) write(name, text);
  return { path, at, write };
}
