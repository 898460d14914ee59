/** Installs the package outside the checkout, as its users do. */
import { execFile } from 'node:child_process';
import { cp, lstat, mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import draco3d from 'draco3dgltf';
import { emscriptenAsModule } from '../../scripts/build/emscripten.mjs';
import { dracoDocument, meshoptDocument } from '../formats/gltf/compress.js';
import { ENCODER, ktx2Document, ktx2Of } from '../formats/ktx2/encode.js';
import { glbOf } from '../support/glb.js';
import { HOUSE, ifcOf } from '../support/ifc.js';
import { box } from '../support/solids.js';
import { stlOf } from '../loading/harness.js';

export const CHECKOUT = new URL('../..', import.meta.url);

/** `npm run` passes on this checkout's settings, which would lead a nested npm back to it. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|NODE_TEST)/.test(name),
  ),
);

export async function run(cwd, command, ...parameters) {
  try {
    return (await promisify(execFile)(command, parameters, { cwd, env, maxBuffer: 2 ** 26 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

export const install = (folder, what) =>
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', what);

async function basisEncoder() {
  const read = (suffix) => readFile(new URL(`.${ENCODER}.${suffix}`, CHECKOUT));
  const script = emscriptenAsModule(`${await read('js')}`, `${ENCODER}.js`);
  const { default: create } = await import(`data:text/javascript,${encodeURIComponent(script)}`);
  return create({ wasmBinary: await read('wasm'), print() {} });
}

/** Each is a block with sides of 10, so each section across an axis has an area of 100. */
export async function sampleModels() {
  const block = box([0, 0, 0], [10, 10, 10]);
  const step = 'node_modules/occt-import-js/test/testfiles/cube-10x10mm/Cube 10x10.stp';
  return {
    'block.glb': glbOf(block),
    'block.stl': stlOf(block),
    'draco.glb': dracoDocument(await draco3d.createEncoderModule({}), block).glb(),
    'meshopt.glb': (await meshoptDocument(block)).glb(),
    'ktx2.glb': ktx2Document(ktx2Of(await basisEncoder()), block).glb(),
    'house.ifc': ifcOf(HOUSE),
    'block.step': await readFile(new URL(step, CHECKOUT)),
  };
}

/** Resolves to the path of the `npm pack` tarball. */
export async function pack(folder) {
  const output = await run(fileURLToPath(CHECKOUT), 'npm', 'pack', '--silent', '--pack-destination', folder);
  return join(folder, output.trim().split('\n').pop());
}

/** The apps in `app/` with the tarball, and the models in `public/`. */
export async function installApps(folder, tarball, models) {
  await cp(new URL('app', import.meta.url), folder, { recursive: true });
  await mkdir(join(folder, 'public'));
  for (const [name, bytes] of Object.entries(models)) await writeFile(join(folder, 'public', name), bytes);
  await install(folder, tarball);
}

/** Into a project that has nothing else. */
export async function installAlone(folder, what) {
  await mkdir(folder);
  await writeFile(join(folder, 'package.json'), '{ "private": true }');
  await install(folder, what);
}

/** What is committed, which npm then has to build. */
export const installFromGit = (folder) => installAlone(folder, `git+${CHECKOUT.href.replace(/\/$/, '')}`);

/** Each file and folder takes whole blocks of 4 kB, as on most disks. */
export async function bytesOnDisk(folder) {
  const paths = await readdir(folder, { recursive: true });
  const entries = await Promise.all(paths.map((path) => lstat(join(folder, path))));
  return entries.reduce((sum, { size }) => sum + 4096 * Math.ceil(size / 4096), 0);
}
