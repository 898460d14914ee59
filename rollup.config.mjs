/** `rollup -c` builds `dist/`; `rollup -c --environment OUT:some/folder` builds elsewhere. */
import { chmod, readdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { licensesOf } from './scripts/build/licenses.mjs';
import { importByName, plainNameOf } from './scripts/build/link.mjs';
import { ENTRY, INPUT, pageFiles } from './scripts/build/page-files.mjs';
import { BANNER, compile, onwarn, OUTPUT, shipping } from './scripts/build/plugins.mjs';
import { modulesOf, tableOf } from './scripts/build/shipped-file.mjs';
import { buildWorkerFiles } from './scripts/build/worker-files.mjs';

const dir = process.env.OUT ?? 'dist';
const worker = await buildWorkerFiles();
const bundled = [...worker.modules];

const noteModules = {
  name: 'note-modules',
  generateBundle: (_, bundle) =>
    void bundled.push(...modulesOf(Object.values(bundle).filter(({ type }) => type === 'chunk'))),
};

/** Old files go only once the new ones are written, so a page that is open never finds the folder empty. */
const finish = (own) => ({
  name: 'finish',
  async writeBundle(_, bundle) {
    for (const found of await readdir(dir, { recursive: true })) {
      const path = found.replaceAll('\\', '/');
      if (own.test(path) && !bundle[path]) await rm(join(dir, path), { force: true });
    }
    if (bundle['cli.js']) await chmod(join(dir, 'cli.js'), 0o755);
    await writeFile(join(dir, 'THIRD-PARTY-LICENSES.txt'), licensesOf(bundled));
  },
});

const forPage = {
  input: INPUT,
  cache: false,
  preserveEntrySignatures: 'allow-extension',
  onwarn,
  plugins: [
    shipping('sectionViewerFiles()'),
    ...compile(),
    noteModules,
    ...pageFiles(worker.files),
    finish(/^(worker\/|section-viewer-)/),
  ],
  output: { dir, sourcemap: 'hidden', entryFileNames: ENTRY },
};

/** Node loads the worker's readers and decoders. The command's own chunks are ordinary ones. */
const workerFileFor = (id, importer) =>
  !/[\\/]src[\\/]core[\\/]/.test(importer) && worker.files.has(plainNameOf(id)) && plainNameOf(id);

/** Chunks lie beside their entry, so that `./worker/` is the same folder for all of them. */
const forNode = {
  input: { core: 'src/core/index.ts', cli: 'src/core/cli.ts' },
  cache: false,
  external: [/^node:/],
  onwarn,
  plugins: [
    shipping(tableOf(worker.files)),
    ...compile(),
    importByName(workerFileFor),
    noteModules,
    finish(/^core-/),
  ],
  output: {
    ...OUTPUT,
    dir,
    sourcemap: true,
    // A stack trace needs only the lines, and the browser's maps have the text.
    sourcemapExcludeSources: true,
    banner: BANNER,
    chunkFileNames: 'core-[name]-[hash].js',
  },
};

export default [forPage, forNode];
