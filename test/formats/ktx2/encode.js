/** Small KTX2 images, from the encoder of Basis Universal. */
import { documentOf } from '../gltf/document.js';

export const ENCODER = '/node_modules/@loaders.gl/textures/dist/libs/basis_encoder';

/** Top left, top right, bottom left, bottom right. */
export const QUARTERS = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [200, 100, 50, 128],
];

/** A picture of the `QUARTERS`, 16 by 8 pixels. `basis` is the encoder's module. */
export function ktx2Of(basis, { uastc = false, zstd = false, mipmaps = false } = {}) {
  const pixels = Array.from({ length: 128 }, (_, i) => QUARTERS[2 * (i >> 6) + ((i >> 3) & 1)]);
  basis.initializeBasis();
  const encoder = new basis.BasisEncoder();
  encoder.setCreateKTX2File(true);
  encoder.setKTX2UASTCSupercompression(zstd);
  encoder.setSliceSourceImage(0, Uint8Array.from(pixels.flat()), 16, 8, false);
  encoder.setQualityLevel(255);
  encoder.setUASTC(uastc);
  encoder.setMipGen(mipmaps);
  const bytes = new Uint8Array(2 ** 16);
  const length = encoder.encode(bytes);
  encoder.delete();
  return bytes.slice(0, length);
}

/** The solid, with that image as its base colour and its normal map, and no fallback. */
export const ktx2Document = (image, { positions, indices }) =>
  documentOf((d) => {
    d.json.extensionsRequired = ['KHR_texture_basisu'];
    const source = d.add('images', { name: 'paint', bufferView: d.view(image) });
    const index = d.add('textures', { extensions: { KHR_texture_basisu: { source } } });
    const material = d.add('materials', {
      pbrMetallicRoughness: { baseColorTexture: { index } },
      normalTexture: { index },
    });
    const TEXCOORD_0 = d.accessor(new Float32Array((2 * positions.length) / 3), 2);
    d.node({ mesh: d.mesh({ positions: [...positions], indices, material, attributes: { TEXCOORD_0 } }) });
  });
