import { expect } from '@open-wc/testing';
import createEncoder from 'draco3dgltf/draco_encoder_gltf_nodejs.js';
import { cross, dot } from '../../../src/math/vector.ts';
import { box } from '../../support/solids.js';
import { dracoDocument, meshoptDocument } from './compress.js';
import {
  cornersOf,
  documentOf,
  failureOf,
  firstPrimitive,
  readBuilt,
  readBytes,
  rounded,
  TRIANGLE,
} from './document.js';

function volumeOf(scene) {
  const corners = cornersOf(scene);
  let volume = 0;
  for (let i = 0; i < corners.length; i += 9) {
    volume += dot(corners.slice(i), cross(corners.slice(i + 3), corners.slice(i + 6))) / 6;
  }
  return volume;
}

const withPositions = (d, POSITION) =>
  d.node({ mesh: d.add('meshes', { primitives: [{ attributes: { POSITION } }] }) });

describe('glTF geometry', () => {
  const brick = box([0, 0, 0], [2, 3, 4]);

  it('is the same from a GLB, a data URI and a side file', async () => {
    const document = documentOf((d) => d.node({ mesh: d.mesh(brick) }));
    const scenes = [
      await readBytes(document.glb()),
      await readBytes(document.text()),
      await readBytes(document.text('my%20data.bin'), { 'my%20data.bin': document.binary }),
    ];
    for (const scene of scenes) {
      expect(volumeOf(scene)).to.be.closeTo(24, 1e-9);
      expect(scene).to.deep.include({ format: 'gltf', units: 'm', upAxis: 'y', warnings: [] });
    }
  });

  it('reads JSON that is padded with zeros, or has null for what is not set', async () => {
    const document = documentOf((d) => {
      d.node({ mesh: null, children: [d.node({ mesh: d.mesh({ ...brick, material: null }), skin: null })] });
    });
    for (document.json.extras = ''; !document.glb().includes(0x20, 20);) document.json.extras += 'x';
    const glb = document.glb();
    const end = 20 + new DataView(glb.buffer).getUint32(12, true);
    expect(glb[end - 1]).to.equal(0x20);
    for (const bytes of [glb.fill(0, glb.indexOf(0x20, 20), end), Uint8Array.of(...document.text(), 0x1a, 0)])
      expect(volumeOf(await readBytes(bytes))).to.be.closeTo(24, 1e-9);
  });

  it('reads JSON with a byte-order mark, in UTF-8 and UTF-16', async () => {
    const text = `\ufeff${new TextDecoder().decode(documentOf((d) => d.node({ name: 'Вал 軸', mesh: d.mesh() })).text())}`;
    const utf16 = new Uint8Array(Uint16Array.from(text, (letter) => letter.charCodeAt(0)).buffer);
    for (const bytes of [new TextEncoder().encode(text), utf16]) {
      expect((await readBytes(bytes)).instances[0].name).to.equal('Вал 軸');
    }
  });

  it('reads interleaved, normalised and unaligned accessors', async () => {
    const scene = await readBuilt((d) => {
      const stored = Int16Array.of(9, 0, 0, 0, 9, 32767, 0, 0, 9, 0, -32768, 0);
      const bufferView = d.view(Uint8Array.of(0, ...new Uint8Array(stored.buffer)), {
        byteOffset: 1,
        byteLength: 24,
        byteStride: 8,
      });
      withPositions(
        d,
        d.add('accessors', {
          bufferView,
          byteOffset: 2,
          componentType: 5122,
          normalized: true,
          count: 3,
          type: 'VEC3',
        }),
      );
    });
    expect(cornersOf(scene)).to.eql([0, 0, 0, 1, 0, 0, 0, -1, 0]);
  });

  it('leaves quantised integers to the node’s scale', async () => {
    const scene = await readBuilt((d) =>
      d.node({
        scale: [0.5, 0.5, 0.5],
        mesh: d.mesh({ positions: Uint16Array.of(0, 0, 0, 600, 0, 0, 0, 8, 0) }),
      }),
    );
    expect(cornersOf(scene)).to.eql([0, 0, 0, 300, 0, 0, 0, 4, 0]);
  });

  it('puts sparse values over stored ones, or over zeros', async () => {
    const sparseOver = async (base) =>
      cornersOf(
        await readBuilt((d) => {
          const indices = { bufferView: d.view(Uint8Array.of(2)), componentType: 5121 };
          const sparse = { count: 1, indices, values: { bufferView: d.view(Float32Array.of(7, 8, 9)) } };
          withPositions(d, d.accessor(TRIANGLE, 3, { sparse, ...base }));
        }),
      );
    expect(await sparseOver({})).to.eql([0, 0, 0, 1, 0, 0, 7, 8, 9]);
    expect(await sparseOver({ bufferView: undefined })).to.eql([0, 0, 0, 0, 0, 0, 7, 8, 9]);
  });

  it('turns strips and fans into triangles that all face one way', async () => {
    // A unit square at z = 3 makes a pyramid of volume 1 with the origin.
    const positions = [0, 0, 3, 1, 0, 3, 0, 1, 3, 1, 1, 3];
    for (const primitive of [
      { mode: 5 },
      { mode: 5, indices: [3, 2, 1, 0] },
      { mode: 6, indices: [0, 1, 3, 2] },
    ]) {
      expect(
        volumeOf(await readBuilt((d) => d.node({ mesh: d.mesh({ positions, ...primitive }) }))),
      ).to.equal(1);
    }
  });

  it('leaves out points and lines with a warning', async () => {
    const scene = await readBuilt((d) =>
      [0, 1, 2, 3, 4].forEach((mode) => d.node({ mesh: d.mesh({ mode }) })),
    );
    expect(cornersOf(scene)).to.eql(TRIANGLE);
    expect(scene.warnings).to.have.length(1);
    expect(scene.warnings[0]).to.match(/points and lines/i);
  });

  it('gives a primitive only the vertices it uses of a shared list', async () => {
    const scene = await readBuilt((d) =>
      d.node({ mesh: d.mesh({ positions: brick.positions, indices: [7, 1, 2] }) }),
    );
    expect([...firstPrimitive(scene).positions]).to.eql([2, 3, 4, 2, 0, 0, 0, 3, 0]);
    expect([...firstPrimitive(scene).indices]).to.eql([0, 1, 2]);
  });

  it('morphs by the node’s weights, else the mesh’s', async () => {
    const scene = await readBuilt((d) => {
      const mesh = d.mesh(
        { targets: [{ POSITION: d.accessor([0, 0, 4, 0, 0, 0, 0, 0, 0], 3) }] },
        { weights: [0.5] },
      );
      [undefined, [1], [0]].forEach((weights) => d.node({ mesh, weights }));
    });
    expect(scene.instances.map(({ mesh }) => mesh.primitives[0].positions[2])).to.eql([2, 4, 0]);
  });

  it('skins by the joints’ stored pose, and ignores the skinned node’s place', async () => {
    const scene = await readBuilt((d) => {
      const moved = (x) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, 0, 1];
      const elbow = d.node({ translation: [1, 0, 0], rotation: [0, Math.SQRT1_2, 0, Math.SQRT1_2] });
      const shoulder = d.node({ translation: [0, 0, 10], children: [elbow] });
      const skin = d.add('skins', {
        joints: [shoulder, elbow],
        inverseBindMatrices: d.accessor([...moved(0), ...moved(-1)], 16),
      });
      const attributes = {
        NORMAL: d.accessor([0, 0, 1, 0, 0, 1, 0, 0, 1], 3),
        JOINTS_0: d.accessor(Uint8Array.of(0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0), 4),
        WEIGHTS_0: d.accessor([1, 0, 0, 0, 1, 0, 0, 0, 0.5, 0.5, 0, 0], 4),
      };
      d.node({
        skin,
        translation: [50, 50, 50],
        mesh: d.mesh({ positions: [0, 0, 0, 2, 0, 0, 2, 1, 0], attributes }),
      });
    });
    expect(rounded(cornersOf(scene))).to.eql([0, 0, 10, 1, 0, 9, 1.5, 1, 9.5]);
    expect(rounded(firstPrimitive(scene).normals.subarray(0, 6))).to.eql([0, 0, 1, 1, 0, 0]);
  });

  for (const extension of ['EXT_meshopt_compression', 'KHR_meshopt_compression']) {
    it(`unpacks ${extension}, and names damage to it`, async () => {
      const document = await meshoptDocument(brick, extension);
      expect(volumeOf(await readBytes(document.glb()))).to.be.closeTo(24, 1e-9);
      document.binary.fill(7);
      expect(await failureOf(readBytes(document.glb()))).to.match(/^format: the meshopt data/);
    });
  }

  it('unpacks Draco with its colours, and names damage to it', async () => {
    const wasm = await fetch('/node_modules/draco3dgltf/draco_encoder.wasm');
    const encoder = await createEncoder({ wasmBinary: await wasm.arrayBuffer() });
    // 55 of 255 in linear light is 128 in sRGB.
    const colors = new Array(8).fill([255, 55, 0, 255]).flat();
    for (const flagged of [false, true]) {
      const document = dracoDocument(encoder, brick, { colors, flagged });
      const scene = await readBytes(document.glb());
      expect(volumeOf(scene)).to.be.closeTo(24, 1e-9);
      expect([...firstPrimitive(scene).colors.subarray(0, 4)]).to.eql([255, 128, 0, 255]);
      document.binary.fill(255, 11);
      expect(await failureOf(readBytes(document.glb()))).to.equal('format: its Draco data is damaged');
    }
  });
});
