/** KTX2 images, in ETC1S or UASTC. This module and its WebAssembly load only when one is to be shown. */
// The package's `exports` do not list its decoders.
import createTranscoder from '../../../node_modules/@loaders.gl/textures/dist/libs/basis_transcoder.js';
import { checkLimit } from '../../model/limits.js';
import type { Pixels } from '../../model/scene.js';
import { requireWebAssembly } from '../failure.js';
import { malformed } from '../shared/problems.js';

let transcoder: Awaited<ReturnType<typeof createTranscoder>> | undefined;

/** The largest mip level within `maxSize` pixels a side, or else the smallest. Rejects with the cause alone. */
export async function transcode(
  bytes: Uint8Array,
  maxSize: number,
  wasm: () => Promise<Uint8Array>,
): Promise<Pixels> {
  if (!transcoder) {
    requireWebAssembly();
    transcoder = await createTranscoder({ wasmBinary: await wasm() });
    transcoder.initializeBasis();
  }
  const file = new transcoder.KTX2File(bytes);
  try {
    if (!file.isValid()) throw malformed('it is damaged, or is KTX2 without Basis compression');
    const sides = [file.getWidth(), file.getHeight()];
    let level = 0;
    while (Math.max(...sides) >> level > maxSize && level + 1 < file.getLevels()) level++;
    const [width, height] = sides.map((side) => Math.max(side >> level, 1));
    checkLimit('bytes', 4 * width * height);
    const rgba = new Uint8Array(4 * width * height);
    const format = transcoder.transcoder_texture_format.cTFRGBA32.value;
    if (!file.startTranscoding() || !file.transcodeImage(rgba, level, 0, 0, format, 0, -1, -1))
      throw malformed('its KTX2 data is damaged');
    return { width, height, rgba };
  } finally {
    file.close();
    file.delete();
  }
}
