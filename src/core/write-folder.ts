/** Writing into a folder that may also hold other people's files. */
import { randomUUID } from 'node:crypto';
import { lstat, mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { messageOf } from '../formats/failure.js';
import { bytesOfText, hashOf } from '../publish/bytes.js';

/** Lists what was written, so that the next run knows its own. This is a stored format: see docs/publishing.md. */
const RECORD = '.section-viewer.json';
const RECORD_VERSION = 1;

/** Each file's SHA-256, by its path. */
type Hashes = Map<string, string>;

/** Undefined where nothing has that name, and empty for a link or a folder. */
async function hashAt(path: string): Promise<string | undefined> {
  const found = await lstat(path).catch(() => undefined);
  return found && (found.isFile() ? hashOf(await readFile(path)) : '');
}

const inTheWay = (path: string, cause: string): Error =>
  new Error(`${path} ${cause}, so it is not replaced. Move it away, or publish to another folder`);

async function recordIn(folder: string): Promise<Hashes> {
  const path = join(folder, RECORD);
  if ((await hashAt(path)) === undefined) return new Map();
  const { version, files } =
    (await readFile(path, 'utf8')
      .then(JSON.parse)
      .catch(() => null)) ?? {};
  if (version !== RECORD_VERSION || !files)
    throw inTheWay(path, 'was not written by this version of publish');
  // A record must not lead out of its folder.
  return new Map(Object.entries<string>(files).filter(([name]) => /^(files\/)?\w[\w.-]*$/.test(name)));
}

/** All is written under other names first, and then takes its place. After a failure, the folder is as it was. */
async function place(folder: string, files: [path: string, bytes: Uint8Array][]): Promise<void> {
  const undo: (() => Promise<void>)[] = [];
  const mark = randomUUID();
  try {
    for (const [name, bytes] of files) {
      const made = await mkdir(dirname(join(folder, name)), { recursive: true });
      if (made) undo.push(() => rm(made, { recursive: true }));
      const draft = join(folder, `${name}.${mark}.tmp`);
      undo.push(() => rm(draft, { force: true }));
      await writeFile(draft, bytes, { flag: 'wx', flush: true });
    }
    for (const [name] of files) {
      const path = join(folder, name);
      const before = await readFile(path).catch(() => undefined);
      await rename(`${path}.${mark}.tmp`, path);
      undo.push(() => (before ? writeFile(path, before) : rm(path)));
    }
  } catch (error) {
    for (const step of undo.reverse()) await step().catch(() => {});
    throw new Error(`${folder} cannot be written: ${messageOf(error)}`, { cause: error });
  }
}

/** Replaces and removes only what an earlier call wrote, and nobody has changed since. `page` comes after its files. */
export async function writeFolder(
  folder: string,
  files: Map<string, Uint8Array>,
  page: string,
): Promise<void> {
  const earlier = await recordIn(folder);
  const own: Hashes = new Map();
  const changed: [string, Uint8Array][] = [];
  for (const [name, bytes] of [...files].sort(([a], [b]) => +(a === page) - +(b === page))) {
    const path = join(folder, name);
    const [found, wanted] = [await hashAt(path), hashOf(bytes)];
    // One that is there already, and is another's, is used but never removed.
    if (found !== wanted || earlier.has(name)) own.set(name, wanted);
    if (found === wanted) continue;
    if (found !== undefined && (!found || found !== earlier.get(name)))
      throw inTheWay(
        path,
        earlier.has(name) ? 'has been changed since it was published' : 'was not written by publish',
      );
    changed.push([name, bytes]);
  }
  const record = { version: RECORD_VERSION, files: Object.fromEntries(own) };
  await place(folder, [...changed, [RECORD, bytesOfText(`${JSON.stringify(record, null, 2)}\n`)]]);
  for (const [name, hash] of earlier)
    if (!files.has(name) && hash && (await hashAt(join(folder, name))) === hash) await rm(join(folder, name));
}
