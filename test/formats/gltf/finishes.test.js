import { expect } from '@open-wc/testing';
import { read } from '../../../src/formats/gltf/index.ts';
import { prepareModel } from '../../../src/model/prepare.ts';
import { packModel, unpackModel } from '../../../src/worker/model-chunks.ts';
import { contextOf, documentOf, firstPrimitive, readBuilt, rounded, TRIANGLE } from './document.js';

const UVS = [0, 0, 1, 0, 0, 1];

const map = (d, info) => ({
  index: d.add('textures', { source: d.add('images', { bufferView: d.view(Uint8Array.of(1, 2, 3)) }) }),
  ...info,
});
const transformed = (d, KHR_texture_transform) => map(d, { extensions: { KHR_texture_transform } });

const triangleWith =
  (material, sets = [0]) =>
  (d) => {
    const attributes = Object.fromEntries(sets.map((set) => [`TEXCOORD_${set}`, d.accessor(UVS, 2)]));
    d.node({ mesh: d.mesh({ attributes, material: d.add('materials', material(d)) }) });
  };

async function readWith(material, sets) {
  const scene = await readBuilt(triangleWith(material, sets));
  expect(scene.warnings).to.eql([]);
  const primitive = firstPrimitive(scene);
  return { scene, ...primitive, ...primitive.material };
}

describe('glTF finishes', () => {
  it('have the defaults of the specification', async () => {
    const { finish, uvs } = await readWith(() => ({}));
    expect(finish).to.eql({
      metallic: 1,
      roughness: 1,
      emissive: [0, 0, 0],
      unlit: false,
      normalScale: 1,
      occlusionStrength: 1,
      maps: {},
    });
    expect(uvs).to.be.undefined;
  });

  it('hold the factors and the four maps, with uvs though there is no base texture', async () => {
    const { finish, scene } = await readWith((d) => {
      d.json.extensionsRequired = [
        'KHR_materials_emissive_strength',
        'KHR_materials_unlit',
        'KHR_texture_transform',
      ];
      return {
        pbrMetallicRoughness: {
          metallicFactor: 0.25,
          roughnessFactor: 0.6,
          metallicRoughnessTexture: map(d),
        },
        normalTexture: map(d, { scale: -2 }),
        occlusionTexture: map(d, { strength: 0.5 }),
        emissiveTexture: map(d),
        emissiveFactor: [1, 0.5, 0],
        extensions: { KHR_materials_emissive_strength: { emissiveStrength: 4 } },
      };
    });
    expect(finish).to.deep.include({
      metallic: 0.25,
      roughness: 0.6,
      emissive: [4, 2, 0],
      normalScale: -2,
      occlusionStrength: 0.5,
    });
    expect(finish.maps).to.have.keys('metallicRoughness', 'normal', 'occlusion', 'emissive');
    expect([...finish.maps.normal.texture.bytes]).to.eql([1, 2, 3]);
    expect(prepareModel(scene).shapes[0].uvs).to.have.length(6);
  });

  it('are unlit with nothing but a base colour', async () => {
    const { finish } = await readWith((d) => ({
      normalTexture: map(d),
      emissiveFactor: [1, 1, 1],
      extensions: { KHR_materials_unlit: {} },
    }));
    expect(finish).to.deep.include({ unlit: true, emissive: [0, 0, 0], maps: {} });
  });

  it('take specular and glossiness for gold as metal, and for plastic as not', async () => {
    const glossy = (KHR_materials_pbrSpecularGlossiness) =>
      readWith(() => ({ extensions: { KHR_materials_pbrSpecularGlossiness } }));
    const gold = await glossy({
      diffuseFactor: [0, 0, 0, 1],
      specularFactor: [1, 0.21404, 0],
      glossinessFactor: 0.9,
    });
    expect(gold.finish).to.include({ metallic: 1, roughness: 0.1 });
    expect(rounded(gold.color)).to.eql([1, 0.5, 0, 1]);
    const plastic = await glossy({ diffuseFactor: [0, 0, 0, 1], specularFactor: [0.04, 0.04, 0.04] });
    expect(plastic.finish).to.include({ metallic: 0, roughness: 0 });
  });

  it("lead from the base texture's uvs to each map's own", async () => {
    const { finish, uvs } = await readWith((d) => ({
      pbrMetallicRoughness: {
        baseColorTexture: transformed(d, { offset: [3, 4], scale: [2, 5], rotation: 1 }),
      },
      normalTexture: transformed(d, { offset: [10, 20], scale: [2, 3], rotation: Math.PI / 2 }),
      occlusionTexture: map(d),
    }));
    const moved = ({ transform: [a, b, c, d, e, f] }) =>
      rounded([0, 2, 4].flatMap((i) => [a * uvs[i] + c * uvs[i + 1] + e, b * uvs[i] + d * uvs[i + 1] + f]));
    expect(moved(finish.maps.normal)).to.eql([10, 20, 10, 18, 13, 20]);
    expect(moved(finish.maps.occlusion)).to.eql(UVS);
  });

  it('lose a map that has no uvs or no image, and keep the warning for later', async () => {
    const material = (d) => ({
      normalTexture: map(d),
      emissiveTexture: map(d, { texCoord: 1 }),
      emissiveFactor: [1, 1, 1],
    });
    const { finish } = await readWith(material, [0, 1]);
    expect(finish.maps).to.have.keys('normal');
    expect(finish.emissive).to.eql([0, 0, 0]);
    expect(finish.warnings.join()).to.match(/image 1.*other texture coordinates/);
    expect((await readWith(material, [1])).finish.maps).to.have.keys('emissive');
    expect((await readWith(material, [])).finish.warnings).to.have.length(2);
    expect((await readWith(() => ({ normalTexture: { index: 7 } }))).finish.warnings.join()).to.match(
      /texture 7/,
    );
  });

  it('carry no image where nothing is shaded', async () => {
    const bytes = documentOf(triangleWith((d) => ({ normalTexture: map(d) }))).glb();
    const scene = await read(bytes, { ...contextOf(), skipMaps: true });
    expect(firstPrimitive(scene).material.finish.maps.normal.texture.bytes).to.have.length(0);
  });

  it('are one surface and one object where equal, also after a journey from the worker', async () => {
    const scene = await readBuilt((d) => {
      for (const z of [0, 5]) {
        const primitives = [0.3, 0.30001, 0.8].map((roughnessFactor, i) =>
          d.primitive({
            positions: TRIANGLE.map((value, k) => value + [2 * i, 0, z][k % 3]),
            material: d.add('materials', {
              pbrMetallicRoughness: { roughnessFactor, baseColorFactor: [i / 2, z / 5, 0, 1] },
            }),
          }),
        );
        d.node({ name: `At ${z}`, mesh: d.add('meshes', { primitives }) });
      }
    });
    const { shapes } = unpackModel(
      Array.from(packModel(prepareModel(scene)), ([chunk]) => structuredClone(chunk)),
    );
    const materials = shapes.flatMap(({ surfaces }) => surfaces.map(({ material }) => material));
    expect(materials.map(({ finish }) => finish.roughness)).to.eql([0.3, 0.8, 0.3, 0.8]);
    expect(new Set(materials).size).to.equal(2);
  });
});
