import { expect } from '@open-wc/testing';
import { glbOf } from '../support/glb.js';
import { box, sphere } from '../support/solids.js';
import { addPart, create, differing, FRONT, mount, onPage, picture, record } from '../support/viewer.js';

const WHOLE = { ...FRONT, plane: 'none', 'display-mode': 'shaded' };
const toLinear = (byte) => (byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4);

/** A square in z = 0 from -1 to 1, with that material and image. Its vertex colours are red on the left. */
async function square(material, image, withColors = false) {
  const floats = (values) =>
    `data:;base64,${btoa(String.fromCharCode(...new Uint8Array(Float32Array.from(values).buffer)))}`;
  const streams = [
    [[-1, 1, 0, -1, -1, 0, 1, 1, 0, 1, -1, 0], 'VEC3'],
    [[0, 0, 0, 1, 1, 0, 1, 1], 'VEC2'],
    [[1, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 1], 'VEC3'],
  ];
  const gltf = {
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [
      {
        primitives: [
          {
            mode: 5,
            material: 0,
            attributes: { POSITION: 0, TEXCOORD_0: 1, ...(withColors && { COLOR_0: 2 }) },
          },
        ],
      },
    ],
    materials: [{ ...material, pbrMetallicRoughness: image ? { baseColorTexture: { index: 0 } } : {} }],
    ...(image && { textures: [{ source: 0 }], images: [{ uri: image }] }),
    buffers: streams.map(([values]) => ({ uri: floats(values), byteLength: 4 * values.length })),
    bufferViews: streams.map(([values], buffer) => ({ buffer, byteLength: 4 * values.length })),
    accessors: streams.map(([, type], bufferView) => ({ bufferView, type, componentType: 5126, count: 4 })),
  };
  const viewer = onPage(create(WHOLE));
  const warnings = record(viewer, 'warning');
  await viewer.load(new Blob([JSON.stringify(gltf)]));
  return { pixels: await picture(viewer), warnings };
}

/** Red at the top left, green at the top right, half-clear blue at the bottom left, and clear at the bottom right. */
function quarters() {
  const canvas = Object.assign(document.createElement('canvas'), { width: 64, height: 64 });
  const context = canvas.getContext('2d');
  ['#f00', '#0f0', '#0000ff66'].forEach((color, i) => {
    context.fillStyle = color;
    context.fillRect(32 * (i % 2), 32 * (i >> 1), 32, 32);
  });
  return canvas.toDataURL();
}

const strongest = ([r, g, b]) => ['red', 'green', 'blue'][[r, g, b].indexOf(Math.max(r, g, b))];

describe('surfaces', () => {
  it('are lit in linear light, and written as sRGB', async () => {
    const [r, g, b] = (await picture(await mount({ solid: box(), color: [0.1, 0.3, 0.7, 1] }, WHOLE)))
      .of([0, 0, 1])
      .map(toLinear);
    // Differences cancel the highlight, which is added to all channels alike.
    expect((b - g) / (g - r)).to.be.closeTo((0.7 - 0.3) / (0.3 - 0.1), 0.08);
  });

  it('give the three faces at a corner different tones, none of them black', async () => {
    const pixels = await picture(await mount(box(), { plane: 'none', 'display-mode': 'shaded' }));
    const [top, left, right] = [[0, 1, 0], [0, 0, 1], [1, 0, 0]].map((point) => pixels.of(point)[1]); // prettier-ignore
    expect(Math.min(Math.abs(top - left), Math.abs(left - right), Math.abs(top - right))).to.be.above(5);
    expect(Math.min(top, left, right)).to.be.above(80);
  });

  it('are lit alike when mirrored, stretched or instanced', async () => {
    const stretched = sphere(1);
    stretched.positions = stretched.positions.map((value, i) => (i % 3 ? value : 2 * value));
    const reference = await picture(await mount(stretched, WHOLE));
    for (const scale of [2, -2]) {
      const item = { solid: sphere(1), matrix: [scale, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] };
      const within = {
        solid: item.solid,
        matrix: item.matrix.map((value, i) => (i < 15 ? value / 2 : value)),
      };
      for (const items of [[item], [item, within]]) {
        expect(differing(await picture(await mount(items, WHOLE)), reference, 12)).to.be.below(150);
      }
    }
  });

  it('show vertex colours', async () => {
    const { pixels } = await square({}, null, true);
    expect([-0.9, 0.9].map((x) => strongest(pixels.of([x, 0, 0])))).to.deep.equal(['red', 'blue']);
  });

  for (const [alphaMode, alphas] of Object.entries({ OPAQUE: [255, 255], MASK: [0, 0], BLEND: [102, 0] })) {
    it(`show a texture the right way up, with alpha mode ${alphaMode}`, async () => {
      const { pixels } = await square({ alphaMode }, quarters());
      expect([-0.5, 0.5].map((x) => strongest(pixels.of([x, 0.5, 0])))).to.deep.equal(['red', 'green']);
      [-0.5, 0.5].forEach((x, i) => expect(pixels.of([x, -0.5, 0])[3]).to.be.closeTo(alphas[i], 1));
    });
  }

  it('show the model, with a warning, when a texture cannot be decoded', async () => {
    const { pixels, warnings } = await square({}, quarters().slice(0, 62));
    expect(pixels.of([0, 0, 0])[3]).to.equal(255);
    expect(warnings.map(({ message }) => message).join()).to.match(/texture/i);
  });

  it('take the colour of a <section-part>', async () => {
    const viewer = onPage(create(WHOLE));
    addPart(viewer, { match: '*', color: 'hsl(120 100% 40%)' });
    await viewer.load(glbOf({ solid: box(), color: [1, 0, 0, 1] }));
    expect(strongest((await picture(viewer)).of([0, 0, 1]))).to.equal('green');
  });
});
