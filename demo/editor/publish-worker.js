/** The worker of `publish.js`. */
import { messageOf } from '../../src/formats/failure.ts';
import { fetchSideFile } from '../../src/loading/side-files.ts';
import { oneFileOf, packModel } from '../../src/publish/index.ts';
import { baseName } from '../../src/worker/file-paths.ts';
import { chooseModel, readSideFile } from '../../src/worker/local-files.ts';

async function bytesAt(url) {
  const response = await fetch(url).catch(() => null);
  if (!response?.ok) throw new Error(`${baseName(`${url}`)} could not be fetched.`);
  return new Uint8Array(await response.arrayBuffer());
}

/** The same file that the viewer shows, and the way to its side files. */
async function inputOf({ files, url }) {
  if (url) {
    const { signal } = new AbortController();
    const sideFile = async (reference) => (await fetchSideFile(reference, { url }, signal)).bytes;
    return { path: url, bytes: await bytesAt(url), sideFile };
  }
  const named = files.map((blob) => ({ path: blob.webkitRelativePath || blob.name, blob }));
  const { path, bytes } = await chooseModel(named);
  return { path, bytes, sideFile: (reference) => readSideFile(named, path, reference) };
}

async function publish({ model, viewer, page, dist }) {
  const readFile = (path) => bytesAt(new URL(path, dist));
  async function wasm(decoder) {
    const { files } = JSON.parse(new TextDecoder().decode(await readFile('files.json')));
    return readFile(files[`${decoder}.wasm`]);
  }
  const { path, bytes, sideFile } = await inputOf(model);
  const { glb, prepared } = await packModel(bytes, { name: baseName(path), sideFile, wasm, progress() {} });
  // The viewer has warned of the model already.
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  return { html: await oneFileOf({ ...page, viewer, model: glb, prepared, readFile, onWarning }), warnings };
}

addEventListener('message', async ({ data }) =>
  postMessage(await publish(data).catch((error) => ({ failure: messageOf(error) }))),
);
