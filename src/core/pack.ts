/** `section-viewer pack`. With its encoder, it loads only for that verb. */
import { packModel } from '../publish/pack/pack-model.js';
import { openInput } from './source.js';
import { isSameFile, replaceFile } from './write-file.js';

export interface Packed {
  /** In bytes. The source's count includes its side files. */
  before: number;
  after: number;
  warnings: string[];
}

export async function pack(model: string, output: string): Promise<Packed> {
  const source = await openInput(model);
  for (const path of [source.path, source.page?.path])
    if (path && (await isSameFile(path, output))) throw new Error('The output would overwrite the model');
  let before = source.bytes.length;
  const { glb, warnings } = await packModel(source.bytes, {
    ...source.context,
    async sideFile(reference) {
      const bytes = await source.context.sideFile(reference);
      before += bytes.length;
      return bytes;
    },
  });
  await replaceFile(output, glb);
  return { before, after: glb.length, warnings };
}
