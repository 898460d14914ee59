/** `rollup -c` builds `dist/`; `rollup -c --environment OUT:some/folder` builds elsewhere. */
import { chmod, mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { licensesOf } from './scripts/build/licenses.mjs';
import { BANNER, compile, onwarn } from './scripts/build/plugins.mjs';
import { buildWorkerFiles, useWorkerFiles } from './scripts/build/worker-files.mjs';

const dir = process.env.OUT ?? 'dist';

let workerFiles;
const built = () => (workerFiles ??= buildWorkerFiles());
const bundled = new Set();

/** Old chunks go only once the new ones are written, so a page that is open never finds the folder empty. */
async function removeStale(folder, pattern, current) {
  const stale = (await readdir(folder)).filter((name) => pattern.test(name) && !current.includes(name));
  await Promise.all(stale.map((name) => rm(join(folder, name), { force: true })));
}

const finish = (prefix) => ({
  name: 'finish',
  async buildStart() {
    for (const id of (await built()).modules) if (!id.startsWith('\0')) this.addWatchFile(id);
  },
  watchChange: () => void (workerFiles = undefined),
  async writeBundle(_, chunks) {
    const { files, modules } = await built();
    await mkdir(join(dir, 'worker'), { recursive: true });
    if (prefix === 'section-viewer') {
      for (const [name, content] of files) await writeFile(join(dir, 'worker', name), content);
      await removeStale(join(dir, 'worker'), /\.(js|wasm|ttf)$/, [...files.keys()]);
    }
    await removeStale(dir, new RegExp(`^${prefix}-.*\\.js$`), Object.keys(chunks));
    if (chunks['cli.js']) await chmod(join(dir, 'cli.js'), 0o755);
    for (const chunk of Object.values(chunks)) {
      for (const [id, { renderedLength }] of Object.entries(chunk.modules))
        if (renderedLength) bundled.add(id);
    }
    await writeFile(join(dir, 'THIRD-PARTY-LICENSES.txt'), licensesOf([...bundled, ...modules]));
  },
});

/** Chunks lie beside their entry, so that `./worker/` is the same folder for all of them. */
const target = (prefix, input, options) => ({
  input,
  external: [/^node:/],
  makeAbsoluteExternalsRelative: false,
  onwarn,
  plugins: [useWorkerFiles(built), ...compile(options), finish(prefix)],
  output: { dir, banner: BANNER, chunkFileNames: `${prefix}-[name].js` },
});

export default [
  target('section-viewer', { 'section-viewer': 'src/index.ts' }),
  target('core', { core: 'src/core/index.ts', cli: 'src/core/cli.ts' }, { minified: false }),
];
