/** A model's bytes after `section-viewer pack`. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const COMMAND = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

export function packed(file) {
  const folder = mkdtempSync(join(tmpdir(), 'bench-'));
  try {
    execFileSync(process.execPath, [COMMAND, 'pack', file, '-o', join(folder, 'packed.glb')]);
    return readFileSync(join(folder, 'packed.glb'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
