/** Lets tests write pictures: new references when `UPDATE_REFERENCES` is set, and what a failure looked like. */
import { mkdir, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';

export const referenceImages = {
  name: 'reference-images',
  async executeCommand({ command, payload }) {
    if (command === 'updating-references') return { updating: !!process.env.UPDATE_REFERENCES };
    if (command !== 'save-image') return undefined;
    const folder = payload.reference ? 'test/render/references' : 'test-results';
    await mkdir(folder, { recursive: true });
    await writeFile(join(folder, basename(payload.name)), Buffer.from(payload.url.split(',')[1], 'base64'));
    return true;
  },
};
