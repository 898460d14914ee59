import { aTimeout, expect } from '@open-wc/testing';
import { glbOf } from '../support/glb.js';
import { box, flipped, joined, sphere, tube } from '../support/solids.js';
import * as v from '../support/viewer.js';

const { addPart, differing, FRONT, mount, picture } = v;
const PLAIN = { plane: 'none', 'display-mode': 'shaded', 'hatch-pattern': 'none' };
const SMALL = 'width: 240px; height: 180px';
const light = (pixel) => pixel[0] + pixel[1] + pixel[2];

/** For a point of the model: its brightness with the attribute at 1, over that without. */
async function darkening(viewer, attribute, attributes = {}) {
  const without = await picture(viewer, { ...attributes, [attribute]: 0 });
  const pixels = await picture(viewer, { [attribute]: 1 });
  return Object.assign((point) => light(pixels.of(point)) / light(without.of(point)), { pixels, without });
}

describe('shadows', () => {
  const floor = { solid: box([-4, -0.5, -4], [4, 0, 4]), name: 'Floor' };
  const roof = { solid: box([-2.5, 1.5, -2.5], [2.5, 1.52, 2.5]), name: 'Roof' };
  const LOW = { ...PLAIN, 'camera-orbit': '0deg 72deg auto' };
  const [BENEATH, OPEN] = [[0.3, 0, 0], [-3.5, 0, 3.5]]; // prettier-ignore

  for (const method of ['contour', 'stencil']) {
    it(`fall from a thin roof on the floor, and stop when it is cut away, with ${method} caps`, async () => {
      const viewer = await mount([floor, roof], { ...LOW, 'cap-method': method }, SMALL);
      const whole = await darkening(viewer, 'shadow-intensity');
      expect(whole(BENEATH)).to.be.below(0.75);
      expect([whole(OPEN), whole([0, 1.52, 0])]).to.deep.equal([1, 1]);
      expect((await darkening(viewer, 'shadow-intensity', { plane: 'y 1' }))(BENEATH)).to.equal(1);
      // The cap, in the floor, receives the shadow of the roof, which is left whole.
      addPart(viewer, { match: 'Roof', uncut: '' });
      expect((await darkening(viewer, 'shadow-intensity', { plane: 'y -0.2' }))([0.3, -0.2, 0])).to.be.below(
        0.75,
      );
      addPart(viewer, { match: 'Roof', hide: '' });
      expect((await darkening(viewer, 'shadow-intensity'))([0.3, -0.2, 0])).to.equal(1);
    });
  }

  it('follow a corner cutaway, and are cast by caps alone', async () => {
    const viewer = await mount([floor, roof], { ...LOW, 'clip-mode': 'intersection' }, SMALL);
    const corner = await darkening(viewer, 'shadow-intensity', { plane: 'y 1; x -0.5' });
    expect(corner([1.8, 0, 0])).to.equal(1);
    expect(corner([-1, 0, 0])).to.be.below(0.75);
    // Between two planes, a tall block has no top or bottom face left to cast one.
    const slab = await mount([floor, { solid: box([-2.5, 1, -2.5], [2.5, 3, 2.5]) }], LOW, SMALL);
    addPart(slab, { match: 'Floor', uncut: '' });
    expect((await darkening(slab, 'shadow-intensity', { plane: 'y 1.6; -y 1.5' }))(BENEATH)).to.be.below(
      0.75,
    );
  });

  it('leave a convex body clean, and lie on the ground as a clear black', async () => {
    for (const solid of [sphere(1), box()]) {
      const viewer = await mount(solid, { ...PLAIN, 'camera-orbit': '30deg 65deg 130%' }, SMALL);
      const { pixels, without } = await darkening(viewer, 'shadow-intensity');
      let [marks, ground] = [0, 0];
      for (let i = 0; i < pixels.data.length; i += 4) {
        if (without.data[i + 3] === 255) marks += without.data[i] - pixels.data[i] > 4;
        else if (!without.data[i + 3]) ground += pixels.data[i + 3] > 20 && pixels.data[i] === 0;
      }
      expect(marks).to.be.below(10);
      expect(ground).to.be.above(200);
      expect(pixels.at(2, 2)[3]).to.equal(0);
    }
  });

  it('darken the paper of a line drawing', async () => {
    const viewer = await mount(
      [floor, roof],
      { ...LOW, 'display-mode': 'visible-line', 'shadow-intensity': 1 },
      SMALL,
    );
    expect(v.shown(viewer).of(BENEATH)[3]).to.be.above(40);
    expect(v.shown(viewer).of(OPEN)[3]).to.equal(0);
  });
});

describe('occlusion', () => {
  it('darkens a corner, and leaves an open face and the page clean', async () => {
    const parts = [box([-4, -0.5, -4], [4, 0, 4]), box([-4, 0, -4], [4, 3, -3.5])];
    const share = await darkening(await mount(parts, PLAIN, SMALL), 'occlusion-intensity');
    expect(share([0, 0, -3.35])).to.be.below(0.88);
    for (const x of [-3, -1, 1, 3]) expect(share([x, 0, 2])).to.equal(1);
    expect(share.pixels.count(v.CLEAR, 0)).to.equal(share.without.count(v.CLEAR, 0));
  });

  it('darkens the bottom of a deep bore, and puts no halo behind what stands far in front', async () => {
    const bored = [tube(0.25, 2, 3), box([-2, -2, -2], [2, 2, -1.5])];
    expect(
      (await darkening(await mount(bored, { ...PLAIN, ...FRONT }, SMALL), 'occlusion-intensity'))([0, 0, 0]),
    ).to.be.below(0.65);
    const before = [box([-3, -3, -3], [3, 3, -2.5]), box([-1, -1, 2], [1, 1, 3])];
    const share = await darkening(await mount(before, { ...PLAIN, ...FRONT }, SMALL), 'occlusion-intensity');
    expect(share([1.15, 0, -2.5])).to.equal(1);
  });

  it('shades the hollow behind a cut, and not the cap', async () => {
    const hollow = joined(box(), flipped(box([-0.5, -0.5, -0.5], [0.5, 0.5, 0.5])));
    const viewer = await mount(hollow, { ...PLAIN, ...FRONT, plane: 'z 0' }, `${v.KEYED} ${SMALL}`);
    const share = await darkening(viewer, 'occlusion-intensity');
    expect(share([0.42, 0.42, -0.5])).to.be.below(0.9);
    expect(share.pixels.of([0.75, 0, 0])).to.deep.equal(v.MAGENTA);
  });
});

/** A square in z = 0 with that material, whose one image has one colour. The right half's uvs are mirrored. */
async function square(material, color) {
  const canvas = Object.assign(document.createElement('canvas'), { width: 4, height: 4 });
  Object.assign(canvas.getContext('2d'), { fillStyle: color ?? '#fff' }).fillRect(0, 0, 4, 4);
  const streams = [
    [[-1, 1, 0, -1, -1, 0, 0, 1, 0, 0, -1, 0, 1, 1, 0, 1, -1, 0], 'VEC3'],
    [[0, 0, 0, 1, 1, 0, 1, 1, 0, 0, 0, 1], 'VEC2'],
  ];
  const uriOf = (values) =>
    `data:;base64,${btoa(String.fromCharCode(...new Uint8Array(Float32Array.from(values).buffer)))}`;
  const gltf = {
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ mode: 5, material: 0, attributes: { POSITION: 0, TEXCOORD_0: 1 } }] }],
    materials: [material],
    textures: [{ source: 0 }],
    images: [{ uri: color ? canvas.toDataURL() : 'data:image/png;base64,AAAA' }],
    buffers: streams.map(([values]) => ({ uri: uriOf(values), byteLength: 4 * values.length })),
    bufferViews: streams.map(([values], buffer) => ({ buffer, byteLength: 4 * values.length })),
    accessors: streams.map(([, type], bufferView) => ({ bufferView, type, componentType: 5126, count: 6 })),
  };
  const viewer = v.onPage(v.create({ ...PLAIN, ...FRONT }, SMALL));
  const warnings = v.record(viewer, 'warning');
  await viewer.load(new Blob([JSON.stringify(gltf)]));
  expect(warnings).to.be.empty;
  return { viewer, warnings, pixels: await picture(viewer, { shading: 'realistic' }) };
}

describe('realistic shading', () => {
  const REALISTIC = { ...PLAIN, ...FRONT, shading: 'realistic' };
  const MATT = { pbrMetallicRoughness: { baseColorFactor: [0.4, 0.4, 0.4, 1], metallicFactor: 0 } };
  const BLACK = { pbrMetallicRoughness: { baseColorFactor: [0, 0, 0, 1], roughnessFactor: 0.5 } };
  const toByte = (linear) => 255 * (1.055 * linear ** (1 / 2.4) - 0.055);

  it('gives a polished sphere sharp reflections, and a rough one none', async () => {
    const steepest = async (roughness) => {
      const pixels = await picture(
        await mount({ solid: sphere(1, 96), color: [0.8, 0.8, 0.8, 1], metallic: 1, roughness }, REALISTIC),
      );
      const row = Array.from({ length: 120 }, (_, i) => pixels.of([(i - 60) / 80, 0.35, 0])[1]);
      return Math.max(...row.slice(1).map((value, i) => Math.abs(value - row[i])));
    };
    expect(await steepest(0.05)).to.be.above(25);
    expect(await steepest(1)).to.be.below(6);
  });

  it('lights a normal map by the direction of its texture, also where that is mirrored', async () => {
    const shades = async (color) => {
      const { pixels } = await square({ ...MATT, normalTexture: { index: 0 } }, color);
      return [-0.5, 0.5].map((x) => pixels.of([x, 0, 0])[1]);
    };
    // Toward +u, which is right on the left half, and left on the right half; then toward -u.
    const [plus, minus] = [await shades('rgb(218 128 218)'), await shades('rgb(37 128 218)')];
    expect(plus[0]).to.be.closeTo(minus[1], 2);
    expect(plus[1]).to.be.closeTo(minus[0], 2);
    // The studio is brighter to the left and above, and green is up on both halves.
    expect(plus[1] - plus[0]).to.be.above(3);
    const [up, down] = [await shades('rgb(128 218 218)'), await shades('rgb(128 37 218)')];
    expect(up[0]).to.be.closeTo(up[1], 2);
    expect(up[0] - down[0]).to.be.above(20);
  });

  it('shows unlit colours as they are, and emission by its strength and the exposure', async () => {
    const unlit = {
      pbrMetallicRoughness: { baseColorFactor: [0.2, 0.5, 0.9, 1] },
      extensions: { KHR_materials_unlit: {} },
    };
    expect((await square(unlit)).pixels.of([0.5, 0, 0])).to.satisfy((pixel) =>
      v.near([0.2, 0.5, 0.9].map(toByte), pixel, 2),
    );
    const extensions = { KHR_materials_emissive_strength: { emissiveStrength: 3 } };
    const glowing = { ...BLACK, emissiveFactor: [0.1, 0.1, 0], emissiveTexture: { index: 0 }, extensions };
    const { viewer, pixels } = await square(glowing, '#f00');
    expect(pixels.of([0.5, 0, 0])[0]).to.be.closeTo(toByte(0.3), 3);
    expect(pixels.of([0.5, 0, 0])[1]).to.be.below(10);
    expect((await picture(viewer, { exposure: 2 })).of([0.5, 0, 0])[0]).to.be.closeTo(toByte(0.6), 3);
  });

  it('darkens by the occlusion map, and warns once of a damaged one', async () => {
    const material = { ...MATT, occlusionTexture: { index: 0 } };
    const [open, closed, damaged] = [
      await square(material, '#fff'),
      await square(material, '#444'),
      await square(material),
    ];
    expect(closed.pixels.of([0.5, 0, 0])[1]).to.be.below(open.pixels.of([0.5, 0, 0])[1] - 40);
    expect(differing(damaged.pixels, open.pixels, 1)).to.equal(0);
    expect(damaged.warnings).to.have.length(1);
  });

  it('leaves the cap its exact colour', async () => {
    expect(v.shown(await mount(box(), { ...REALISTIC, plane: 'z 0' })).of([0, 0, 0])).to.deep.equal(
      v.MAGENTA,
    );
  });
});

describe('all lighting', () => {
  const ALL = { shading: 'realistic', 'shadow-intensity': 1, 'occlusion-intensity': 1 };

  it('is in toBlob(), leaves the element idle, and goes when it is turned off', async () => {
    const viewer = await mount(tube(1, 2, 3), {}, SMALL);
    const plain = v.shown(viewer);
    const lit = await picture(viewer, ALL);
    expect(differing(lit, plain)).to.be.above(2000);
    expect(differing(v.pixelsOf(await createImageBitmap(await viewer.toBlob())), lit, 3)).to.equal(0);
    await aTimeout(300);
    expect(await v.callsOf(WebGL2RenderingContext.prototype, 'viewport', () => aTimeout(400))).to.equal(0);
    expect(
      differing(
        await picture(viewer, { shading: null, 'shadow-intensity': 0, 'occlusion-intensity': null }),
        plain,
        0,
      ),
    ).to.equal(0);
  });

  it('gives the plain picture and one warning on a GPU that cannot draw into a texture', async () => {
    const viewer = v.onPage(v.create({}, SMALL));
    await viewer.load(glbOf(tube(1, 2, 3)));
    const [plain, warnings] = [v.shown(viewer), v.record(viewer, 'warning')];
    const unsupported = () => () => WebGL2RenderingContext.FRAMEBUFFER_UNSUPPORTED;
    await v.patched(WebGL2RenderingContext.prototype, 'checkFramebufferStatus', unsupported, async () => {
      expect(differing(await picture(viewer, ALL), plain, 0)).to.equal(0);
      await picture(viewer, { plane: 'x 50%' });
    });
    expect(warnings).to.have.length(1);
  });
});
