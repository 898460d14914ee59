import { expect } from '@open-wc/testing';
import { read } from '../../src/formats/obj/index.ts';
import { obj, objFaces, objVertices } from './files.js';
import {
  areaOf,
  BOX,
  bytesOf,
  contextWith,
  ENCODINGS,
  expectBox,
  expectToSurviveMutation,
  namesOf,
  pasted,
  primitivesOf,
  refusalOf,
} from './support.js';

const open = (file, files) => read(bytesOf(file), contextWith(files));
const refusal = (file) => refusalOf(() => open(file));
const [TOP, REST] = [BOX.quads.slice(0, 1), BOX.quads.slice(1)].map((quads) => objFaces(undefined, quads));

describe('OBJ', () => {
  it('is the same however it is saved', async () => {
    for (const [name, save] of Object.entries(ENCODINGS)) {
      const scene = await open(save(obj()));
      expectBox(scene, name);
      expect([namesOf(scene), scene.warnings], name).to.eql([['Gehäuse'], []]);
    }
  });

  it('is the same however it is written', async () => {
    const spellings = [
      obj().toUpperCase(),
      pasted(obj()),
      obj().replaceAll('\n', '#note\n'),
      obj().replaceAll('.', ','),
      obj().replaceAll('\n', ' # note\n'),
      obj().replace(/^(f \d+) /gm, '$1 \\\r\n'),
      obj().replace(/^v.*/gm, '\u00a0$& 1.0'),
      objVertices() + objFaces((i) => i - 8),
      objFaces() + objVertices(),
      `${objVertices()}vt 0\nvn 0 0 1\n${objFaces((i) => `${i + 1}${['/1/1', '//-1', '/1', '//'][i % 4]}`)}`,
    ];
    for (const [i, spelling] of spellings.entries()) expectBox(await open(spelling), `spelling ${i}`);
  });

  it('triangulates a concave face', async () => {
    const ell = [
      [2, 0],
      [2, 1],
      [1, 1],
      [1, 2],
      [0, 2],
      [0, 0],
    ].map(([y, z]) => [5, y, z]);
    expect(areaOf(await open(`${objVertices(ell)}f 1 2 3 4 5 6`))).to.equal(3);
  });

  it('makes parts of objects and groups, but not of materials', async () => {
    const grouped = await open(`${objVertices()}o Box\ng lid\n${TOP}g walls\n${REST}g lid\n${TOP}`);
    expect(namesOf(grouped)).to.eql(['lid', 'walls']);
    expect(grouped.instances[0].parent).to.equal(grouped.instances[1].parent).and.to.include({ name: 'Box' });
    expect(grouped.splitBodies).to.equal(false);
    const plain = await open(`${objVertices()}g default\nusemtl a\n${TOP}usemtl b\n${REST}`);
    expect([plain.instances.length, plain.splitBodies]).to.eql([1, true]);
    expectBox(plain);
  });

  it('has vertex colours and normals', async () => {
    const [{ colors, normals }] = primitivesOf(
      await open('v 0 0 0 1 0 0\nv 1 0 0 0 1 0\nv 0 1 0 0 0 .2\nvn 0 0 1\nf 1//1 2//1 3//1'),
    );
    expect([...colors]).to.eql([255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 51, 255]);
    expect([...normals]).to.eql([0, 0, 1, 0, 0, 1, 0, 0, 1]);
  });

  it('warns of what it skips', async () => {
    const scene = await open(`${obj()}l 1 2\nf 1 2\nsurf 0 1\nfrob 1\n`);
    expectBox(scene);
    expect(scene.warnings.join()).to.match(/lines.*fewer than three.*free-form.*“frob”/);
  });

  it('warns of a number that a space has split', async () => {
    expect((await open(`${obj()}v 1 234.5 0 0\n`)).warnings.join()).to.include('fourth number');
    expect((await open(`${obj()}v 1 2 3 1.0\n`)).warnings).to.eql([]);
  });

  it('is refused with the line of a bad index or number', async () => {
    for (const index of [9, 0, -9, 2 ** 32 + 1])
      expect(await refusal(`${obj()}f 1 2 ${index}\n`)).to.match(/^format: line 17 .*out of range/);
    expect(await refusal(`${obj()}f 1 2 3.5\n`)).to.match(/^format: line 17 .*“3.5”/);
    expect(await refusal(`v 1 2\n${obj()}`)).to.match(/^format: line 1 .*too few/);
    expect(await refusal(`v1 2 3\n${obj()}`)).to.match(/^format: line 1 .*space/);
    expect(await refusal(`${obj()}f 1 2`)).to.match(/^format: it is cut short/);
    expect(await refusal(objVertices())).to.match(/^format: it has no faces/);
  });
});

describe('MTL', () => {
  const model = `mtllib my parts.mtl\n${objVertices()}vt 0.25 0.125\nusemtl Grün\n${TOP}usemtl label\n${objFaces((i) => `${i + 1}/1`)}`;
  const library =
    'newmtl Grün\nKd 0.25 0.5 0\nd 0.75\nnewmtl label\nKd 0 0 0\nmap_Kd -s 2 4 1 -clamp on maps\\2.png\n';
  const openWith = (file) => open(model, { 'my parts.mtl': file, 'maps\\2.png': 'image' });

  it('gives colours and textures however it is saved', async () => {
    for (const [name, save] of Object.entries({
      ...ENCODINGS,
      commas: (text) => text.replace(/\.(?=\d)/g, ','),
    })) {
      const scene = await openWith(save(library));
      const [green, label] = primitivesOf(scene);
      expect(green.material, name).to.deep.include({ color: [0.25, 0.5, 0, 0.75], alphaMode: 'blend' });
      expect(label.material.color, name).to.eql([1, 1, 1, 1]);
      expect(label.material.texture, name).to.deep.include({ bytes: bytesOf('image'), wrapS: 33071 });
      expect([...label.uvs.slice(0, 2), ...scene.warnings], name).to.eql([0.5, 0.5]);
    }
  });

  it('finds a texture beside its library', async () => {
    const files = { 'a.mtl': '', 'b\\c.mtl': 'newmtl LABEL\nmap_Kd d e.png', 'b\\d e.png': 'image' };
    const scene = await open(model.replace('my parts.mtl', 'a.mtl b\\c.mtl'), files);
    expect(primitivesOf(scene)[1].material.texture.name).to.equal('d e.png');
    expect(scene.warnings.join()).to.include('“Grün” is not defined');
  });

  it('costs only a warning when it or a texture is missing or broken', async () => {
    expect((await open(model)).warnings).to.eql(['Materials are left out: my parts.mtl: not found.']);
    expect((await open(model, { 'my parts.mtl': library })).warnings.join()).to.match(/texture.*2\.png/);
    expect((await openWith('newmtl a\nKd red\n')).warnings.join()).to.match(/my parts\.mtl: line 2/);
  });

  it('survives mutation of the model and of the library', async () => {
    await expectToSurviveMutation(`g a\nvn 0 1 0\n${model}`, (file) =>
      open(file, { 'my parts.mtl': library, 'maps\\2.png': 'image' }),
    );
    await expectToSurviveMutation(library, openWith, { mayRefuse: false });
  });
});
