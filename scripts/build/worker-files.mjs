/**
 * Builds `dist/worker/`: the worker, and a file for each `import()` below it.
 *
 * A bundler that takes in the package copies what `new URL(…, import.meta.url)` names, under new names and without
 * looking inside. So none of these files imports another statically, the page holds the address of each, and the
 * worker's `import()`s go by the page's list. On the page, and in Node, they remain ordinary relative imports.
 */
import { readFile } from 'node:fs/promises';
import { basename, dirname, extname, resolve } from 'node:path';
import { rollup } from 'rollup';
import { emscriptenAsModule } from './emscripten.mjs';
import { compile, onwarn } from './plugins.mjs';

const WORKER = resolve('src/worker/worker.ts');
const SHIPPED = resolve('src/loading/file-urls.ts');
const BINARIES = {
  'draco.wasm': 'node_modules/draco3dgltf/draco_decoder_gltf.wasm',
  'basis.wasm': 'node_modules/@loaders.gl/textures/dist/libs/basis_transcoder.wasm',
  'occt.wasm': 'node_modules/occt-import-js/dist/occt-import-js.wasm',
  'web-ifc.wasm': 'node_modules/web-ifc/web-ifc.wasm',
  'arimo.ttf': 'node_modules/@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf',
};
/** Vite turns smaller files into data: URLs, which a content security policy refuses. */
const LEAST_BYTES = 4096;

/**
 * PDFKit is handed fonts that are already open, so the font code can stay in a file that loads only for them.
 * fontkit is given no WOFF2, so its Brotli decoder can go.
 */
const leanPdf = {
  name: 'lean-pdf',
  resolveId(source, importer) {
    if (/^brotli\b/.test(source)) return '\0unused';
    return source === 'fontkit' && /node_modules[\\/]pdfkit[\\/]/.test(importer) ? '\0unused' : null;
  },
  load: (id) => (id === '\0unused' ? { code: 'export default {};', syntheticNamedExports: true } : null),
};

function fileNameOf(id) {
  const name = basename(id, extname(id));
  return `${name === 'index' ? basename(dirname(id)) : name}.js`;
}

/** `{ files, modules }`: the content of each file by its name, and the path of every module that went in. */
export async function buildWorkerFiles() {
  const files = new Map();
  const modules = new Set();
  const entries = new Map([[fileNameOf(WORKER), WORKER]]);

  const splitAtImports = {
    name: 'split-at-imports',
    async resolveDynamicImport(specifier, importer) {
      if (typeof specifier !== 'string' || importer.includes('node_modules')) return null;
      const { id } =
        (await this.resolve(specifier, importer)) ??
        this.error(`${importer} imports the missing ${specifier}`);
      const name = fileNameOf(id);
      if ((entries.get(name) ?? id) !== id) this.error(`Two modules would both be built as ${name}`);
      entries.set(name, id);
      return { id: `./${name}`, external: true };
    },
  };

  async function bundle(input) {
    const plugins = [splitAtImports, leanPdf, ...compile()];
    const build = await rollup({ input, plugins, onwarn, makeAbsoluteExternalsRelative: false });
    const [{ code, modules: included }] = (await build.generate({ inlineDynamicImports: true })).output;
    for (const [id, { renderedLength }] of Object.entries(included)) if (renderedLength) modules.add(id);
    return code.replace(
      /\bimport\("\.\/([\w.-]+)"\)/g,
      (plain, name) =>
        `(globalThis.sectionViewerFiles?import(/* @vite-ignore */ /* webpackIgnore: true */globalThis.sectionViewerFiles["${name}"]):${plain})`,
    );
  }

  // Bundling adds entries, which the loop then reaches.
  for (const [name, id] of entries) {
    modules.add(id);
    // A decoder's script is not bundled or minified, so that it can be replaced with another build of it.
    const code = emscriptenAsModule(await readFile(id, 'utf8'), id) ?? (await bundle(id));
    files.set(name, code.padEnd(LEAST_BYTES));
  }
  for (const [name, path] of Object.entries(BINARIES)) files.set(name, await readFile(path));
  // No module imports the font, so nothing else would bring its licence.
  modules.add(resolve(BINARIES['arimo.ttf']));
  return { files, modules };
}

/** Points a bundle in the root of `dist/` at the worker's files. */
export const useWorkerFiles = (built) => ({
  name: 'use-worker-files',
  async load(id) {
    if (id !== SHIPPED) return null;
    const urls = [...(await built()).files.keys()].map(
      (name) => `'${name}': new URL('./worker/${name}', import.meta.url)`,
    );
    return `export const shippedFiles = () => ({ ${urls.join(', ')} });`;
  },
  async resolveDynamicImport(specifier, importer) {
    if (typeof specifier !== 'string' || !/[\\/]src[\\/](loading|worker|formats|drawing)[\\/]/.test(importer))
      return null;
    const name = fileNameOf((await this.resolve(specifier, importer)).id);
    return (await built()).files.has(name) ? { id: `./worker/${name}`, external: true } : null;
  },
});
