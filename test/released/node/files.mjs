import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const inPackage = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

export const packageJson = JSON.parse(readFileSync(inPackage('package.json'), 'utf8'));

const scratch = mkdtempSync(join(tmpdir(), 'section-viewer-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

/** A new folder that holds these files. */
export function folderWith(files) {
  const folder = mkdtempSync(join(scratch, 'case-'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

/** A font that the package does not use by itself. */
export const FONT = {
  path: inPackage('node_modules/@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf'),
  name: 'Arimo-Bold',
};
