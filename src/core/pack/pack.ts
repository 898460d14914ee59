/** `section-viewer pack`. With its encoder, it loads only for that verb. */
import { randomUUID } from 'node:crypto';
import { mkdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { aboutFile, messageOf } from '../../formats/failure.js';
import { readScene } from '../../formats/read.js';
import type { ReadContext } from '../../formats/reader.js';
import { cached } from '../../math/collections/maps.js';
import { prepareModel } from '../../model/prepare.js';
import type { Scene, Texture } from '../../model/scene.js';
import { openInput } from '../source.js';
import { writeGlb } from './write-glb.js';

export interface Packed {
  /** In bytes. The source's count includes its side files. */
  before: number;
  after: number;
  warnings: string[];
}

/** A reader leaves the side files of maps unread. */
async function readMaps({ instances }: Scene, context: ReadContext, warnings: Set<string>): Promise<void> {
  const files = new Map<string, Promise<Texture['bytes']>>();
  for (const mesh of new Set(instances.map(({ mesh }) => mesh))) {
    for (const { material } of mesh.primitives) {
      for (const { texture } of Object.values(material?.finish?.maps ?? {})) {
        if (!texture.sideFile) continue;
        // A map from an archive comes with its blob.
        const { reference, blob } = texture.sideFile;
        try {
          texture.bytes = await cached(files, reference, async () =>
            blob ? new Uint8Array(await blob.arrayBuffer()) : context.sideFile(reference),
          );
        } catch (error) {
          warnings.add(`A texture is left out: ${messageOf(error)}.`);
        }
      }
    }
  }
}

/** Links, and file systems that ignore case, give one file many names. */
async function isSameFile(...paths: string[]): Promise<boolean> {
  const [a, b] = await Promise.all(paths.map((path) => stat(path, { bigint: true }).catch(() => undefined)));
  return !!a && !!b && a.dev === b.dev && a.ino === b.ino;
}

/** The file gets its name only once it is whole. */
async function replaceFile(path: string, bytes: Uint8Array): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const draft = join(dirname(target), `.${randomUUID()}.tmp`);
  try {
    await mkdir(dirname(target), { recursive: true });
    await writeFile(draft, bytes, { flag: 'wx', flush: true });
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw new Error(`${path} cannot be written: ${messageOf(error)}`, { cause: error });
  }
}

export async function pack(model: string, output: string): Promise<Packed> {
  const source = await openInput(model);
  for (const path of [source.path, source.page?.path])
    if (path && (await isSameFile(path, output))) throw new Error('The output would overwrite the model');
  let before = source.bytes.length;
  const context: ReadContext = {
    ...source.context,
    skipMaps: false,
    async sideFile(reference) {
      const bytes = await source.context.sideFile(reference);
      before += bytes.length;
      return bytes;
    },
  };
  const scene = await readScene(source.bytes, context);
  let glb, warnings;
  try {
    // What the element would refuse or warn of is better heard now than by a visitor.
    warnings = new Set(prepareModel(scene).warnings);
    await readMaps(scene, context, warnings);
    glb = await writeGlb(scene, warnings);
  } catch (error) {
    throw aboutFile(context.name, error);
  }
  await replaceFile(output, glb);
  return { before, after: glb.length, warnings: [...warnings] };
}
