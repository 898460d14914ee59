/** `section-viewer pack`: what comes back, what other viewers get, and the command as built. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { GLBLoader, GLBWriter } from '@loaders.gl/gltf';
import validator from 'gltf-validator';
import { MeshoptDecoder } from 'meshoptimizer/decoder';
import { load } from 'section-viewer/core';
import { writeGlb } from '../../src/publish/pack/write-glb.ts';
import { readScene } from '../../src/formats/read.ts';
import { materialOf, textureOf } from '../../src/formats/shared/materials.ts';
import { prepareModel } from '../../src/model/prepare.ts';
import { cornersOf } from '../formats/gltf/document.js';
import { box, cylinder, joined, moved, tube } from '../support/solids.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const cwd = fs.mkdtempSync(join(tmpdir(), 'pack-'));
after(() => fs.rmSync(cwd, { recursive: true, force: true }));
const at = (name) => join(cwd, name);
const run = (...args) =>
  spawnSync(process.execPath, [here('../../dist/cli.js'), ...args], { cwd, encoding: 'utf8' });

const PNG = Uint8Array.from(
  Buffer.from(
    'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==',
    'base64',
  ),
);
const shift = (x = 0, y = 0, z = 0) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1];
const meshOf = ({ positions, indices }, more) => ({
  primitives: [
    { positions: Float64Array.from(positions), indices: Uint32Array.from(indices), material: null, ...more },
  ],
});
const sceneOf = (instances, more) => ({
  format: 'step',
  instances: instances.map((instance) => ({ name: '', parent: null, matrix: shift(), ...instance })),
  splitBodies: false,
  units: 'mm',
  upAxis: 'z',
  warnings: [],
  ...more,
});
const packed = (scene) => writeGlb(scene, new Set());
const read = (bytes) => readScene(new Uint8Array(bytes), { name: 'packed.glb', progress() {} });

function assertNear(actual, expected, slack) {
  assert.equal(actual.length, expected.length);
  actual.forEach((value, i) =>
    assert.ok(Math.abs(value - expected[i]) <= slack, `${value} is not ${expected[i]}`),
  );
}

function open(bytes) {
  const { json, binChunks } = GLBLoader.parseSync(new Uint8Array(bytes).buffer);
  const [{ arrayBuffer, byteOffset, byteLength }] = binChunks;
  return { json, binary: new Uint8Array(arrayBuffer, byteOffset, byteLength).slice() };
}

function edited(bytes, change) {
  const glb = open(bytes);
  change(glb.json, glb);
  return new Uint8Array(GLBWriter.encodeSync(glb, {}));
}

/** The validator cannot look inside meshopt data, so it is also given the file unpacked. */
async function assertValid(bytes) {
  await MeshoptDecoder.ready;
  const unpacked = edited(bytes, (json, glb) => {
    const binary = new Uint8Array(glb.binary.length + json.buffers.pop().byteLength);
    binary.set(glb.binary);
    for (const view of json.bufferViews.filter(({ extensions }) => extensions)) {
      const { byteOffset, byteLength, count, byteStride, mode, filter } =
        view.extensions.EXT_meshopt_compression;
      Object.assign(view, {
        buffer: 0,
        byteOffset: view.byteOffset + glb.binary.length,
        extensions: undefined,
      });
      const source = glb.binary.subarray(byteOffset, byteOffset + byteLength);
      MeshoptDecoder.decodeGltfBuffer(
        binary.subarray(view.byteOffset),
        count,
        byteStride,
        source,
        mode,
        filter,
      );
    }
    json.buffers[0].byteLength = binary.length;
    glb.binary = binary;
  });
  for (const file of [new Uint8Array(bytes), unpacked]) {
    const { issues } = await validator.validateBytes(file);
    assert.deepEqual(
      issues.messages.filter(({ severity }) => severity === 0),
      [],
    );
  }
}

/** In inches: a bush far from the origin, and a 1 × 2 × 3 block as it is, mirrored, and sheared. */
function assembly() {
  const top = { name: 'Getriebe ⌀5 歯車', parent: null };
  const blocks = { name: 'Blocks', parent: top };
  const mesh = meshOf(box([0, 0, 0], [1, 2, 3]), { material: materialOf([1, 0.5, 0, 1]) });
  const instances = [
    { name: 'Block', parent: blocks, mesh, matrix: shift(5000) },
    { name: 'Bush', parent: top, mesh: meshOf(moved(tube(1, 2, 6, 32), [5010.1, 0, 0])) },
    { name: 'Mirrored', parent: blocks, mesh, matrix: [0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 5003, 0, 0, 1] },
    { mesh, matrix: [-1, 0, 0, 0, 0.5, 1, 0, 0, 0.2, 0.3, 2, 0, 5000, 5, 0, 1] },
  ];
  return sceneOf(instances, { units: 'in' });
}

const summaryOf = (scene) => {
  const { parts, groups, units, upAxis, shapes, warnings } = prepareModel(scene);
  const named = parts.map(({ name, aliases, group, shape }) => ({ name, aliases, group, shape }));
  return {
    named,
    groups,
    units,
    upAxis,
    warnings,
    colors: shapes.map(({ color }) => color.map((c) => c.toFixed(6))),
  };
};

describe('a packed scene', () => {
  it('comes back with its coordinates, parts, tree and instances', async () => {
    const back = await read(await packed(assembly()));
    assert.deepEqual(summaryOf(back), summaryOf(assembly()));
    assertNear(cornersOf(back).flat(), cornersOf(assembly()).flat(), 1e-4);
    assertNear(
      [...back.instances[1].mesh.primitives[0].positions],
      [...assembly().instances[1].mesh.primitives[0].positions],
      2e-7,
    );
  });

  it('is valid glTF in metres with y up, with its tree and one copy of each mesh', async () => {
    const bytes = await packed(assembly());
    await assertValid(bytes);
    const plain = await read(edited(bytes, (json) => delete json.asset.extras));
    assert.deepEqual([plain.units, plain.upAxis, plain.warnings], ['m', 'y', []]);
    assert.equal(open(bytes).json.meshes.length, 2);
    assembly().instances.forEach((source) => {
      const seen = plain.instances.find(({ name }) => name === source.name);
      assert.equal(seen.parent?.name, source.parent?.name);
      const expected = [...cornersOf({ instances: [source] }).flat()].map(
        (_, i, all) => 0.0254 * [all[i], all[i + 1], -all[i - 1]][i % 3],
      );
      assertNear(cornersOf({ instances: [seen] }).flat(), expected, 2e-4);
    });
  });

  it('keeps the bodies of a mesh without units or indices in order, and drops what is not finite', async () => {
    const { positions, indices } = joined(box([5, 0, 0], [6, 1, 1]), box());
    const soup = Float32Array.from([
      ...indices.flatMap((i) => positions.slice(3 * i, 3 * i + 3)),
      ...Array(9).fill(NaN),
    ]);
    const mesh = meshOf(box(), { positions: soup, indices: null, normals: new Float32Array(soup.length) });
    const bytes = await packed(sceneOf([{ mesh }], { units: null, splitBodies: true }));
    await assertValid(bytes);
    assert.equal(open(bytes).json.accessors[0].count, 16);
    const { units, parts } = prepareModel(await read(bytes));
    assert.deepEqual([units, parts.map(({ bounds }) => bounds.min[0])], [null, [5, -1]]);
  });

  it('keeps fields that pack knows nothing of', async () => {
    const scene = assembly();
    const [{ parent: group }] = scene.instances;
    Object.assign(scene, { levels: [{ name: 'Roof', top: Infinity, group, note: null }], height: 1.2 });
    scene.instances[0].tags = ['a', 'b'];
    group.kind = 'level';
    const back = await read(await packed(scene));
    assert.deepEqual([back.levels, back.height, back.instances[0].tags], [scene.levels, 1.2, ['a', 'b']]);
    assert.equal(back.levels[0].group, back.instances[0].parent);
  });

  it('keeps materials, textures, normals and every byte of vertex colour', async () => {
    const solid = tube(1, 2, 1, 64);
    const texture = { ...textureOf('dot.png', PNG), wrapS: 33071 };
    const finish = {
      metallic: 0.25,
      roughness: 0.5,
      emissive: [4, 2, 0],
      unlit: false,
      normalScale: 2,
      occlusionStrength: 1,
    };
    const maps = { normal: { texture, transform: [0, 2, 3, 0, 0.5, 0] } };
    const source = {
      normals: Float32Array.from(solid.positions, (_, i) => [0, 3, -4][i % 3]),
      colors: Uint8Array.from({ length: 1024 }, (_, i) => i >> 2),
      uvs: Float32Array.from({ length: 512 }, (_, i) => i / 100),
      material: { ...materialOf([0.2, 0.4, 0.6, 0.5], texture), finish: { ...finish, maps } },
    };
    const bytes = await packed(sceneOf([{ mesh: meshOf(solid, source) }]));
    await assertValid(bytes);
    const [{ normals, colors, uvs, material }] = (await read(bytes)).instances[0].mesh.primitives;
    assert.deepEqual(
      [colors, uvs, material.texture, material.alphaMode],
      [source.colors, source.uvs, texture, 'blend'],
    );
    assertNear(
      normals,
      source.normals.map((value) => value / 5),
      1e-4,
    );
    assertNear(material.color, source.material.color, 1e-9);
    assertNear(material.finish.maps.normal.transform, maps.normal.transform, 1e-9);
    assert.deepEqual({ ...material.finish, maps }, source.material.finish);
  });

  it('keeps an image that glTF does not allow for the element alone', async () => {
    const texture = textureOf(
      'dot.gif',
      Uint8Array.from(Buffer.from('R0lGODlhAQABAAAAACwAAAAAAQABAAACAkQBADs=', 'base64')),
    );
    const mesh = meshOf(box(), { uvs: new Float32Array(16), material: materialOf([1, 1, 1, 1], texture) });
    const warnings = new Set();
    const bytes = await writeGlb(sceneOf([{ mesh }]), warnings);
    await assertValid(bytes);
    assert.match([...warnings].join(), /Other viewers will not show dot\.gif/);
    assert.deepEqual((await read(bytes)).instances[0].mesh.primitives[0].material.texture, texture);
  });

  it('keeps a close fit free of interference', async () => {
    const far = [123456.7, 0, 0];
    const solids = [tube(5, 9, 4, 48), cylinder(5, 10, 48)];
    const model = await load(
      await packed(sceneOf(solids.map((solid) => ({ mesh: meshOf(moved(solid, far)) })))),
    );
    const [section] = await model.getSection({ plane: 'z 0.5' });
    assertNear([section.area], [24 * 81 * Math.sin(Math.PI / 24)], 1e-3);
    assert.deepEqual(section.interferences, []);
  });

  for (const [what, change, warning] of [
    ['of a later version', (json) => json.asset.extras.sectionViewer.version++, /later version/],
    ['with a node renamed', (json) => (json.nodes[1].name = 'New'), /changed after/],
    ['with a damaged record', (json) => (json.asset.extras.sectionViewer = 'x'), /changed after/],
  ]) {
    it(`${what} is plain glTF, with a warning`, async () => {
      const scene = await read(edited(await packed(assembly()), change));
      assert.deepEqual([scene.units, scene.upAxis, scene.instances.length], ['m', 'y', 4]);
      assert.match(scene.warnings.join(), warning);
    });
  }

  // Never write this file anew: it stands for those that users have published.
  it('of version 1 is still read', async () => {
    const scene = await read(fs.readFileSync(here('packed-v1.glb')));
    assert.deepEqual(summaryOf(scene), summaryOf(assembly()));
    assertNear(cornersOf(scene).flat(), cornersOf(assembly()).flat(), 1e-4);
  });
});

describe('the command', () => {
  fs.copyFileSync(here('stepped-block.stl'), at('block.stl'));

  it('packs STEP with the same areas and circles, and prints the sizes', async () => {
    const { status, stdout } = run('pack', here('disc-holes.step'), '-o', 'site/disc.glb');
    assert.equal(status, 0);
    const bytes = fs.readFileSync(at('site/disc.glb'));
    for (const size of [bytes.length, fs.statSync(here('disc-holes.step')).size])
      assert.ok(stdout.includes(`${(size / 1000).toFixed(1)} kB`), stdout);
    await assertValid(bytes);
    const models = [await load(here('disc-holes.step')), await load(bytes)];
    const [[before], [now]] = await Promise.all(models.map((model) => model.getSection({ plane: 'z 50%' })));
    assertNear([now.area], [before.area], 1e-6 * before.area);
    const circles = await Promise.all(
      models.map(
        async (model) => (await model.toDXF({ plane: 'z 50%', arcs: true })).match(/^CIRCLE/gm).length,
      ),
    );
    assert.equal(circles[1], circles[0]);
  });

  it('takes in the side file of a map', async () => {
    const corners = Buffer.from(Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0).buffer);
    const json = {
      asset: { version: '2.0' },
      meshes: [{ primitives: [{ attributes: { POSITION: 0, TEXCOORD_0: 1 }, material: 0 }] }],
      accessors: ['VEC3', 'VEC2'].map((type) => ({ bufferView: 0, componentType: 5126, count: 3, type })),
      bufferViews: [{ buffer: 0, byteLength: 36 }],
      buffers: [{ byteLength: 36, uri: 'sheet.bin' }],
      materials: [{ occlusionTexture: { index: 0 } }],
      textures: [{ source: 0 }],
      images: [{ uri: 'dot.png' }],
    };
    for (const [name, data] of Object.entries({
      'sheet.gltf': JSON.stringify(json),
      'sheet.bin': corners,
      'dot.png': PNG,
    }))
      fs.writeFileSync(at(name), data);
    assert.equal(run('pack', 'sheet.gltf', '-o', 'sheet.glb').stderr, '');
    const [{ mesh }] = (await read(fs.readFileSync(at('sheet.glb')))).instances;
    assert.deepEqual(mesh.primitives[0].material.finish.maps.occlusion.texture.bytes, PNG);
  });

  it('leaves everything as it was when it fails', () => {
    fs.writeFileSync(at('bad.stl'), 'solid nothing');
    fs.copyFileSync(here('packed-v1.glb'), at('old.glb'));
    fs.symlinkSync('old.glb', at('link.glb'));
    fs.mkdirSync(at('folder.glb'));
    const files = fs.readdirSync(cwd);
    for (const [status, message, ...args] of [
      [1, /bad\.stl/, 'bad.stl', '-o', 'old.glb'],
      [1, /cannot be written/, 'block.stl', '-o', 'folder.glb'],
      [1, /overwrite/, 'old.glb', '-o', 'link.glb'],
      [2, /overwrite/, 'old.glb', '-o', './old.glb'],
      [2, /one output/, 'block.stl'],
      [2, /end in \.glb/, 'block.stl', '-o', 'new.svg'],
      [2, /no option --plane/, 'block.stl', '-o', 'new.glb', '--plane', 'x 1'],
    ]) {
      const result = run('pack', ...args);
      assert.equal(result.status, status);
      assert.match(result.stderr, message);
    }
    assert.deepEqual(fs.readdirSync(cwd), files);
    assert.deepEqual(fs.readFileSync(at('old.glb')), fs.readFileSync(here('packed-v1.glb')));
  });

  it('draws a model whose name is pack', () => {
    fs.copyFileSync(at('block.stl'), at('pack'));
    assert.match(run('pack', '--plane', 'z 50%').stdout, /<svg/);
  });
});
