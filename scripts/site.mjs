/** Builds the demo as a static site. Every address in it is relative, so it works from any folder of any host. */
import { build } from 'esbuild';
import { cp, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MODELS } from '../demo/catalog.js';
import { assemble } from '../demo/models/assembly.js';
import { ballValve } from '../demo/models/ball-valve.js';
import { gearPump } from '../demo/models/gear-pump.js';
import { emscriptenAsModule } from './build/emscripten.mjs';

/** What a browser never asks for in dist/. */
const FOR_NODE = /^(core.*\.js|cli\.js|types|\.stamp)$/;

export const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** The editor reads a model once more to pack it, with the decoders as the package has them. */
const decoders = {
  name: 'decoders',
  setup: (bundler) =>
    bundler.onLoad({ filter: /node_modules.*(occt|draco|web-ifc|basis).*\.js$/ }, async ({ path }) => {
      const contents = emscriptenAsModule(await readFile(path, 'utf8'), path);
      return contents ? { contents } : undefined;
    }),
};

/** The machines' GLB files, by their addresses in the site. */
export const machineFiles = () => ({
  [MODELS.valve.src]: assemble(ballValve()),
  [MODELS.pump.src]: assemble(gearPump()),
});

/** Replaces `folder`. `dist` holds the built element. */
export async function buildSite(folder = inProject('site'), dist = inProject('dist')) {
  await rm(folder, { recursive: true, force: true });
  await mkdir(join(folder, 'models'), { recursive: true });
  await cp(dist, join(folder, 'dist'), {
    recursive: true,
    filter: (path) => !FOR_NODE.test(relative(dist, path)),
  });
  for (const name of ['index.html', 'valve.html', 'device.html', 'icon.svg'])
    await cp(inProject(`demo/${name}`), join(folder, name));
  await cp(inProject('test/render/references'), join(folder, 'references'), { recursive: true });
  for (const [path, bytes] of Object.entries(machineFiles())) await writeFile(join(folder, path), bytes);
  await build({
    entryPoints: ['main.js', 'style.css', 'device.js', 'device.css', 'editor/publish-worker.js'].map((name) =>
      inProject(`demo/${name}`),
    ),
    entryNames: '[name]',
    plugins: [decoders],
    external: ['./icon.svg'],
    outdir: folder,
    bundle: true,
    minify: true,
    format: 'esm',
    splitting: true,
    chunkNames: 'code/[name]-[hash]',
    target: 'es2022',
  });
  return folder;
}
