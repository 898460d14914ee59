import { expect } from '@open-wc/testing';
import { firstPrimitive, readBuilt, rounded } from './document.js';

const PNG = [0x89, 0x50, 0x4e, 0x47, 1, 2, 3];

const materialOf = async (material) =>
  firstPrimitive(await readBuilt((d) => d.node({ mesh: d.mesh({ material: d.add('materials', material) }) })))
    .material;

const readTextured = (material, files) =>
  readBuilt((d) => {
    const TEXCOORD_0 = d.accessor([0, 0, 0.5, 0, 0, 0.5], 2);
    const TEXCOORD_1 = d.accessor(Uint16Array.of(0, 0, 65535, 0, 0, 65535), 2, { normalized: true });
    d.node({ mesh: d.mesh({ material: material(d), attributes: { TEXCOORD_0, TEXCOORD_1 } }) });
  }, files);

describe('glTF materials', () => {
  it('turns linear colours into sRGB', async () => {
    const { color } = await materialOf({ pbrMetallicRoughness: { baseColorFactor: [1, 0.21404, 0.001, 1] } });
    expect(rounded(color)).to.eql([1, 0.5, 0.0129, 1]);
  });

  it('takes a diffuse colour as the base colour', async () => {
    const extensions = { KHR_materials_pbrSpecularGlossiness: { diffuseFactor: [0, 1, 0, 1] } };
    expect((await materialOf({ extensions })).color).to.eql([0, 1, 0, 1]);
  });

  it('keeps alpha only where the mode uses it', async () => {
    const pbrMetallicRoughness = { baseColorFactor: [1, 1, 1, 0.25] };
    const withAlpha = (fields) => materialOf({ pbrMetallicRoughness, ...fields });
    expect(await withAlpha({})).to.deep.include({ alphaMode: 'opaque', color: [1, 1, 1, 1] });
    expect(await withAlpha({ alphaMode: 'BLEND' })).to.deep.include({
      alphaMode: 'blend',
      color: [1, 1, 1, 0.25],
    });
    expect(await withAlpha({ alphaMode: 'MASK', alphaCutoff: 0.2 })).to.include({
      alphaMode: 'mask',
      alphaCutoff: 0.2,
    });
  });

  it('gives vertex colours as sRGB bytes', async () => {
    const scene = await readBuilt((d) =>
      d.node({ mesh: d.mesh({ attributes: { COLOR_0: d.accessor([1, 0, 0, 0, 0.2159, 0, 0, 0, 2], 3) } }) }),
    );
    expect([...firstPrimitive(scene).colors]).to.eql([255, 0, 0, 255, 0, 128, 0, 255, 0, 0, 255, 255]);
  });

  it('keeps images encoded, wherever they are stored', async () => {
    const images = [
      (d) => ({ bufferView: d.view(Uint8Array.from(PNG)) }),
      () => ({ uri: `data:image/png;base64,${btoa(String.fromCharCode(...PNG))}` }),
      () => ({ uri: 'paint.png' }),
    ];
    for (const image of images) {
      const sampled = (d) =>
        d.textured(image(d), {}, { sampler: d.add('samplers', { wrapS: 33071, magFilter: 9728 }) });
      const { texture } = firstPrimitive(await readTextured(sampled, { 'paint.png': PNG })).material;
      expect([...texture.bytes]).to.eql(PNG);
      expect(texture).to.include({ wrapS: 33071, wrapT: 10497, magFilter: 9728 });
    }
  });

  it('applies a texture transform to the set that it names', async () => {
    const transform = { texCoord: 1, offset: [10, 20], scale: [2, 3], rotation: Math.PI / 2 };
    const material = (d) =>
      d.textured({ uri: 'paint.png' }, { extensions: { KHR_texture_transform: transform } });
    const { uvs } = firstPrimitive(await readTextured(material, { 'paint.png': PNG }));
    expect(rounded(uvs)).to.eql([10, 20, 10, 18, 13, 20]);
  });

  it('shows the model without a texture that is missing or in DDS', async () => {
    for (const [uri, cause] of [
      ['gone.png', /gone\.png.*404/],
      ['paint.dds', /paint\.dds is a DDS/],
    ]) {
      const scene = await readTextured((d) => d.textured({ uri }), {
        'paint.dds': [0x44, 0x44, 0x53, 0x20],
      });
      expect(firstPrimitive(scene).material.texture).to.equal(null);
      expect(scene.warnings.join()).to.match(cause);
    }
  });
});
