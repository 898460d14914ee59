import { expect } from '@open-wc/testing';
import { seeded } from '../../support/random.js';
import { box } from '../../support/solids.js';
import { meshoptDocument } from './compress.js';
import { documentOf, failureOf, readBuilt, readBytes } from './document.js';

/** Changes a sound file of one box. */
const failureAfter = (change) =>
  failureOf(
    readBuilt((d) => {
      d.node({ mesh: d.mesh(box()) });
      change(d.json, d);
    }),
  );

/** `levels` nodes above the first, each holding the one below `times` times. */
const stack = (levels, times) => (_, d) => {
  for (let level = 0; level < levels; level++) d.node({ children: new Array(times).fill(level) });
};

describe('bad glTF', () => {
  const cases = {
    'an unknown required extension': [
      (json) => (json.extensionsRequired = ['ACME_brep']),
      /^unsupported: .*ACME_brep/,
    ],
    'version 1': [(json) => (json.asset.version = '1.0'), /^unsupported: .*version 1\.0/],
    'an index out of range': [(json) => (json.accessors[0].count = 7), /^format: .*index 7 is out of range/],
    'a count larger than the file': [
      (json) => (json.accessors[1].count = 3e9),
      /^format: .*counts 3000000000/,
    ],
    'a view beyond its buffer': [(json) => (json.bufferViews[0].byteOffset = 1e4), /^format: .*cut short/],
    'a missing mesh': [(json) => (json.nodes[0].mesh = 5), /^format: .*mesh 5/],
    'a cycle': [(json) => (json.nodes[0].children = [0]), /^format: .*cycle/],
    'a missing buffer': [(json) => (json.buffers = [{ uri: 'gone.bin' }]), /^network: gone\.bin/],
    'lines alone': [(json) => (json.meshes[0].primitives[0].mode = 1), /^format: .*no triangles.*lines/],
    'a model that is nowhere': [
      (json) => (json.nodes[0].translation = [null, 0, 0]),
      /^format: .*finite transform/,
    ],
    '1,001 levels': [stack(1000, 1), /^limit: .*levels of nesting/],
    'parts that double at each of 40 levels': [stack(40, 2), /^limit: .*parts/],
    'too many triangles': [
      (json) => Object.assign(json.accessors[1], { bufferView: undefined, count: 90_000_003 }),
      /^limit: .*30,000,001 triangles/,
    ],
    'too many vertices from nothing': [
      (json) => Object.assign(json.accessors[0], { bufferView: undefined, count: 1e9 }),
      /^limit: .*bytes/,
    ],
  };
  for (const [name, [change, failure]] of Object.entries(cases)) {
    it(`names ${name}`, async () => expect(await failureAfter(change)).to.match(failure));
  }

  it('accepts 1,000 levels, and a required extension that only changes the finish', async () => {
    expect(await failureAfter(stack(999, 1))).to.equal('no error');
    expect(await failureAfter((json) => (json.extensionsRequired = ['KHR_materials_sheen']))).to.equal(
      'no error',
    );
  });

  it('says that a file is cut short, wherever it ends', async () => {
    const document = documentOf((d) => d.node({ mesh: d.mesh() }));
    for (const bytes of [document.glb(), document.text()]) {
      for (let length = 4; length < bytes.length; length++) {
        expect(await failureOf(readBytes(bytes.slice(0, length)))).to.match(/^format: .*cut short/);
      }
    }
  });
});

describe('mutated glTF', () => {
  const rich = documentOf((d) => {
    const each = (width, value) => d.accessor(new Array(8 * width).fill(value), width);
    const indices = { bufferView: d.view(Uint8Array.of(2)), componentType: 5121 };
    const sparse = { count: 1, indices, values: { bufferView: d.view(Float32Array.of(1, 2, 3)) } };
    const transform = { extensions: { KHR_texture_transform: { offset: [1, 1], rotation: 1, texCoord: 0 } } };
    const material = d.textured({ bufferView: d.view(Uint8Array.of(1, 2)) }, transform, {
      sampler: d.add('samplers', { wrapS: 33071 }),
    });
    const attributes = {
      NORMAL: each(3, 1),
      COLOR_0: each(4, 1),
      TEXCOORD_0: each(2, 0),
      JOINTS_0: each(4, 0),
      WEIGHTS_0: each(4, 1),
    };
    const targets = [{ POSITION: d.accessor(box().positions, 3, { sparse }) }];
    const mesh = d.mesh({ ...box(), attributes, material, targets }, { name: 'Block', weights: [1] });
    const instancing = { EXT_mesh_gpu_instancing: { attributes: { ROTATION: each(4, 1) } } };
    const joint = d.node({ rotation: [0, 0, 0, 1], mesh: d.mesh({ mode: 5 }), extensions: instancing });
    const skin = d.add('skins', { joints: [joint], inverseBindMatrices: each(16, 1) });
    const split = d.node({ name: 'Split', children: [d.node({ mesh }), d.node({ mesh: d.mesh() })] });
    const root = d.node({ name: 'Root', scale: [1, 2, 3], children: [joint, split, d.node({ mesh, skin })] });
    Object.assign(d.json, {
      scene: 0,
      scenes: [{ nodes: [root] }],
      extensionsRequired: ['KHR_texture_transform'],
    });
  });
  const JUNK = [
    undefined,
    null,
    -1,
    0,
    1,
    2,
    3,
    0.5,
    5121,
    2 ** 32,
    '',
    'length',
    '0',
    true,
    [],
    {},
    [null],
    [[]],
    { toString: 1 },
  ];

  async function expectSceneOrNamedError(bytes, what) {
    const scene = await readBytes(bytes).catch((error) => {
      expect(error.name, `${what}: ${error.stack}`).to.equal('SectionViewerError');
    });
    for (const { name, mesh, matrix } of scene?.instances ?? []) {
      const sound = ({ positions, indices, normals, colors, uvs }) => {
        const count = positions.length / 3;
        const fits = (array, width) => !array || array.length === count * width;
        const inRange =
          (indices?.length ?? count) % 3 === 0 && (indices ?? []).every((index) => index < count);
        return inRange && fits(normals, 3) && fits(colors, 4) && fits(uvs, 2);
      };
      expect(typeof name === 'string' && matrix.every(Number.isFinite) && mesh.primitives.every(sound), what)
        .to.be.true;
    }
  }

  const slotsOf = (value) =>
    Object.entries(value).flatMap(([key, field]) => [
      [value, key],
      ...(typeof field === 'object' ? slotsOf(field) : []),
    ]);

  it('gives a sound scene or a named error, whichever value is replaced by junk', async () => {
    const random = seeded(1);
    for (const document of [rich, await meshoptDocument(box())]) {
      expect(await failureOf(readBytes(document.glb()))).to.equal('no error');
      for (const [owner, key] of slotsOf(document.json)) {
        const original = owner[key];
        for (const junk of [null, ...Array.from({ length: 4 }, () => JUNK[random.integer(JUNK.length)])]) {
          owner[key] = junk;
          await expectSceneOrNamedError(document.glb(), `${key} = ${JSON.stringify(junk)}`);
        }
        owner[key] = original;
      }
    }
  });

  it('does the same whichever bytes are changed', async () => {
    const originals = [rich.glb(), rich.text(), (await meshoptDocument(box())).glb()];
    for (let seed = 0; seed < 900; seed++) {
      const random = seeded(seed);
      const bytes = originals[seed % 3].slice();
      for (let changes = 1 + random.integer(3); changes > 0; changes--) {
        const at = random.integer(seed % 5 ? bytes.length : 24);
        // A digit for a digit leaves the JSON readable, so the damage reaches further.
        bytes[at] = bytes[at] >= 48 && bytes[at] < 58 ? 48 + random.integer(10) : random.integer(256);
      }
      await expectSceneOrNamedError(bytes, `seed ${seed}`);
    }
  });
});
