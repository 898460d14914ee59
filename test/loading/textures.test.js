import { expect } from '@open-wc/testing';
import { loadMaps } from '../../src/loading/material-maps.ts';
import { decodeWithin, withTextures } from '../../src/loading/textures.ts';
import { documentOf } from '../formats/gltf/document.js';
import { useHarness } from './harness.js';

async function pngOf(width, height) {
  const canvas = new OffscreenCanvas(width, height);
  Object.assign(canvas.getContext('2d'), { fillStyle: '#f80' }).fillRect(0, 0, width, height);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}

const sizesOf = (images) => [...images.values()].map(({ width, height }) => [width, height]);

async function decoded(budget, files) {
  const warnings = [];
  const textures = files.map((bytes, index) => [{ name: `image ${index}` }, bytes]);
  const images = await decodeWithin(budget, textures, (message) => warnings.push(message));
  return { images, sizes: sizesOf(images), warnings };
}

describe('the budget for textures', () => {
  const harness = useHarness();

  it('leaves alone what just fits', async () => {
    const { sizes, warnings } = await decoded(64 * 64 + 8 * 2, [await pngOf(64, 64), await pngOf(8, 2)]);
    expect(sizes).to.eql([[64, 64], [8, 2]]); // prettier-ignore
    expect(warnings).to.be.empty;
  });

  it('scales the largest to one area, and keeps their shape and colour', async () => {
    const files = await Promise.all([pngOf(128, 128), pngOf(8, 8), pngOf(128, 32), pngOf(64, 64)]);
    const { images, sizes, warnings } = await decoded(3 * 32 * 32 + 8 * 8, files);
    expect(sizes).to.eql([[32, 32], [8, 8], [64, 16], [32, 32]]); // prettier-ignore
    expect(warnings).to.have.length(1);
    for (const image of images.values()) {
      const context = new OffscreenCanvas(4, 4).getContext('2d');
      context.drawImage(image, 0, 0);
      expect([...context.getImageData(2, 2, 1, 1).data]).to.eql([255, 136, 0, 255]);
    }
  });

  it('counts an image once for each texture, and a damaged one not at all', async () => {
    const file = await pngOf(64, 64);
    const { images, sizes, warnings } = await decoded(2 * 16 * 16, [file, new Uint8Array(9), file]);
    expect(sizes).to.eql([[16, 16], [16, 16]]); // prettier-ignore
    expect(new Set(images.values()).size).to.equal(1);
    expect(warnings[0]).to.contain('"image 1" could not be decoded');
  });

  it("is one for a model's colours and maps", async () => {
    harness.routes['https://models.test/a.png'] = await pngOf(4096, 4096);
    harness.routes['https://models.test/a.gltf'] = documentOf((d) => {
      const source = d.add('images', { uri: 'a.png' });
      const textureOf = (wrapS) => ({
        index: d.add('textures', { source, sampler: d.add('samplers', { wrapS }) }),
      });
      const material = d.add('materials', {
        pbrMetallicRoughness: {
          baseColorTexture: textureOf(10497),
          metallicRoughnessTexture: textureOf(10497),
        },
        normalTexture: textureOf(33071),
        occlusionTexture: textureOf(33648),
        emissiveTexture: textureOf(10497),
      });
      const attributes = { TEXCOORD_0: d.accessor([0, 0, 1, 0, 0, 1], 2) };
      d.node({ mesh: d.mesh({ attributes, material }) });
    }).text();
    const { textured } = await withTextures(await harness.acquire('https://models.test/a.gltf').model);
    expect(sizesOf(textured.images)).to.eql([[4096, 4096]]);
    const { maps, warnings } = await loadMaps(textured);
    expect(sizesOf(maps)).to.eql(Array(3).fill([2048, 2048]));
    expect(warnings).to.have.length(1);
  });
});
