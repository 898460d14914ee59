/**
 * Builds the worker, and a file for each `import()` below it. Each holds all the code that it needs, so that one
 * request is enough, and so that it serves the worker, the page and Node alike.
 */
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { rollup } from 'rollup';
import { emscriptenAsModule } from './emscripten.mjs';
import { importByName, link, LOADER, plainNameOf } from './link.mjs';
import { compile, minify, onwarn, OUTPUT, shipping } from './plugins.mjs';
import { modulesOf, shippedFile } from './shipped-file.mjs';

const WORKER = resolve('src/worker/worker.ts');
const BINARIES = {
  'draco.wasm': 'node_modules/draco3dgltf/draco_decoder_gltf.wasm',
  'basis.wasm': 'node_modules/@loaders.gl/textures/dist/libs/basis_transcoder.wasm',
  'occt.wasm': 'node_modules/occt-import-js/dist/occt-import-js.wasm',
  'web-ifc.wasm': 'node_modules/web-ifc/web-ifc.wasm',
  'arimo.ttf': 'node_modules/@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf',
};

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

/** A file on demand is handed the loader of whoever asked for it. */
const borrowLoader = {
  name: 'borrow-loader',
  resolveId: (source) => (source === LOADER ? { id: 'loader', external: true } : null),
};

/** `{ files, modules }`: each file by its plain name, and the path of every module that went in. */
export async function buildWorkerFiles() {
  const files = new Map();
  const modules = [];
  const entries = new Map([[plainNameOf(WORKER), WORKER]]);

  function nameFor(id, _, context) {
    const name = plainNameOf(id);
    if ((entries.get(name) ?? id) !== id) context.error(`Two modules would both be built as ${name}`);
    entries.set(name, id);
    return name;
  }

  async function bundle(name, input) {
    const linked = input !== WORKER;
    const plugins = [
      linked ? borrowLoader : shipping('{}'),
      leanPdf,
      ...compile(),
      importByName(nameFor),
      linked && link,
      minify(),
    ];
    const build = await rollup({ cache: false, input, plugins, onwarn });
    const [chunk] = (await build.generate({ ...OUTPUT, inlineDynamicImports: true })).output;
    modules.push(...modulesOf([chunk]));
    return shippedFile(name, chunk.code, chunk.map);
  }

  // Bundling adds entries, which the loop then reaches.
  for (const [name, id] of entries) {
    modules.push(id);
    // A decoder's script is not bundled or minified, so that it can be replaced with another build of it.
    const script = emscriptenAsModule(await readFile(id, 'utf8'), id);
    files.set(name, script ? shippedFile(name, script) : await bundle(name, id));
  }
  for (const [name, path] of Object.entries(BINARIES))
    files.set(name, shippedFile(name, await readFile(path)));
  // No module imports the font, so nothing else would bring its licence.
  modules.push(resolve(BINARIES['arimo.ttf']));
  return { files: new Map([...files].sort(([a], [b]) => (a < b ? -1 : 1))), modules };
}
