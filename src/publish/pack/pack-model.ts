/** From a model file of any format to a packed GLB. */
import { aboutFile, messageOf } from '../../formats/failure.js';
import { readScene } from '../../formats/read.js';
import type { ReadContext } from '../../formats/reader.js';
import { cached } from '../../math/collections/maps.js';
import type { Model } from '../../model/model.js';
import { prepareModel } from '../../model/prepare.js';
import type { Scene, Texture } from '../../model/scene.js';
import type { Bytes } from '../bytes.js';
import { writeGlb } from './write-glb.js';

export interface PackedModel {
  glb: Bytes;
  prepared: Model;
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

/** Rejects with a `SectionViewerError` that starts with the file's name. */
export async function packModel(bytes: Bytes, given: ReadContext): Promise<PackedModel> {
  const context = { ...given, skipMaps: false };
  const scene = await readScene(bytes, context);
  try {
    // What the element would refuse or warn of is better heard now than by a visitor.
    const prepared = prepareModel(scene);
    const warnings = new Set(prepared.warnings);
    await readMaps(scene, context, warnings);
    return { glb: await writeGlb(scene, warnings), prepared, warnings: [...warnings] };
  } catch (error) {
    throw aboutFile(context.name, error);
  }
}
