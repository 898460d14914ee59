/** Builds the page's entry, and a chunk for each `import()` in `src/element/`. */
import { basename, resolve } from 'node:path';
import { rollup } from 'rollup';
import { fileListOf } from './file-list.mjs';
import { importByName, link, plainNameOf, share, WHOLE } from './link.mjs';
import { minify, onwarn, OUTPUT } from './plugins.mjs';
import { shippedFile, tableOf } from './shipped-file.mjs';

export const ENTRY = 'section-viewer.js';
/** How the entry's line with the table of addresses starts. A page that holds the files itself writes its own. */
const TABLE = 'function sectionViewerFiles()';

export const INPUT = resolve('src/index.ts');

/** Offers all of a module as one export. Rollup fails on an emitted chunk that passes on the exports of another. */
const wholeModules = {
  name: 'whole-modules',
  resolveId: (source) => (source.startsWith('\0whole:') ? source : null),
  load: (id) =>
    id.startsWith('\0whole:')
      ? `import * as module from ${JSON.stringify(id.slice('\0whole:'.length))}; export { module as ${WHOLE} };`
      : null,
};

/**
 * Finishes one of the chunks that Rollup has split the code into. It takes in what it uses of the others, so that
 * one request is enough and no failure spreads. Code that two chunks use, and the entry does not, is thus in both.
 */
async function finish(name, chunks, last) {
  const fromChunks = {
    name: 'from-chunks',
    resolveId: (source, importer) =>
      importer && basename(source) === ENTRY ? { id: 'entry', external: true } : resolve(OUTPUT.dir, source),
    load: (id) => chunks.get(basename(id)),
  };
  const build = await rollup({ input: name, cache: false, onwarn, plugins: [fromChunks, last, minify()] });
  return (await build.generate(OUTPUT)).output[0];
}

/** Plugins that split the page's code, and put out its files, the worker's files and the list of both. */
export function pageFiles(workerFiles) {
  const emitted = new Map();
  function nameFor(id, importer, context) {
    const fileName = plainNameOf(id);
    if (!/[\\/]src[\\/]element[\\/]/.test(importer))
      return workerFiles.has(fileName) ? fileName : context.error(`The worker has no ${fileName}`);
    if (workerFiles.has(fileName) || (emitted.get(fileName) ?? id) !== id)
      context.error(`Two modules would both be built as ${fileName}`);
    if (!emitted.has(fileName))
      context.emitFile({ type: 'chunk', id: `\0whole:${id}`, fileName, implicitlyLoadedAfterOneOf: [INPUT] });
    emitted.set(fileName, id);
    return fileName;
  }

  async function generateBundle(_, bundle) {
    const split = Object.values(bundle).filter(({ type }) => type === 'chunk');
    const chunks = new Map(split.map(({ fileName, code, map }) => [fileName, { code, map }]));
    const files = new Map(workerFiles);
    for (const name of [...emitted.keys()].sort()) {
      const { code, map } = await finish(name, chunks, link);
      files.set(name, shippedFile(name, code, map));
    }
    const { code, map } = await finish(ENTRY, chunks, share(this.getModuleInfo(INPUT).exports));
    const entry = `${code.trimEnd()}\n${TABLE}{return${tableOf(files)}}\n//# sourceMappingURL=${ENTRY}.map\n`;

    for (const name of Object.keys(bundle)) delete bundle[name];
    for (const { path, content, map: sourceMap } of [
      ...files.values(),
      { path: ENTRY, content: entry, map: JSON.stringify(map) },
      { path: 'files.json', content: fileListOf(files, { entry: ENTRY, table: TABLE }) },
    ]) {
      this.emitFile({ type: 'asset', fileName: path, source: content });
      if (sourceMap) this.emitFile({ type: 'asset', fileName: `${path}.map`, source: sourceMap });
    }
  }

  return [wholeModules, importByName(nameFor), { name: 'page-files', generateBundle }];
}
