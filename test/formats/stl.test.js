import { expect } from '@open-wc/testing';
import { read } from '../../src/formats/stl/index.ts';
import { binaryStl, facetOf, textStl } from './files.js';
import {
  areaOf,
  bytesOf,
  contextWith,
  ENCODINGS,
  expectBox,
  expectToSurviveMutation,
  joined,
  latin1,
  namesOf,
  pasted,
  primitivesOf,
  refusalOf,
} from './support.js';

const open = (file) => read(bytesOf(file), contextWith());
const refusal = (file) => refusalOf(() => open(file));

describe('binary STL', () => {
  it('is read without its normals, whatever its header and whatever follows it', () => {
    for (const file of [
      binaryStl(),
      binaryStl({ header: 'solid box'.padEnd(80) }),
      joined(binaryStl({ header: 'solid' }), '\r\n'),
      joined(binaryStl({ header: 'solid\nfacet normal 0 0 1\nouter loop\nvertex ' }), 'end'),
    ]) {
      const scene = open(file);
      expectBox(scene);
      expect(scene).to.deep.include({ splitBodies: true, units: null, upAxis: 'z', warnings: [] });
      expect(primitivesOf(scene)[0]).to.have.keys('positions', 'indices', 'material');
    }
  });

  it('warns of a count that is zero or too small', () => {
    expectBox(open(binaryStl({ count: 0 })));
    expect(open(binaryStl({ count: 0 })).warnings[0]).to.include('size');
    expect(open(binaryStl({ count: 10 })).warnings[0]).to.include('100 bytes');
  });

  it('is refused when it holds less than it states', async () => {
    expect(await refusal(binaryStl().slice(0, 300))).to.match(
      /^format: .*cut short.* 12 triangles and holds 4/,
    );
    expect(await refusal(binaryStl({ count: 2 ** 32 - 1 }))).to.match(/^format: .*cut short/);
  });

  it('has facet colours in either convention', () => {
    const firstTwo = (options) =>
      [0, 12].map((at) => [...primitivesOf(open(binaryStl(options)))[0].colors.slice(at, at + 3)]);
    expect(firstTwo({ attribute: (facet) => (facet ? 0x801f : 0xfc00) })).to.eql([
      [255, 0, 0],
      [0, 0, 255],
    ]);
    const header = latin1('COLOR=\x00\x80\x00\xff');
    expect(firstTwo({ header, attribute: (facet) => (facet ? 0x8000 : 0x001f) })).to.eql([
      [255, 0, 0],
      [0, 128, 0],
    ]);
    expect(primitivesOf(open(binaryStl({ attribute: () => 0xcccc })))[0].material).to.equal(null);
  });

  it('survives mutation', () =>
    expectToSurviveMutation(binaryStl({ attribute: (facet) => 0x8000 + facet }), open));
});

describe('text STL', () => {
  it('is the same however it is saved', () => {
    for (const [name, save] of Object.entries(ENCODINGS)) {
      const scene = open(save(textStl()));
      expectBox(scene, name);
      expect([namesOf(scene), scene.warnings], name).to.eql([['Gehäuse'], []]);
    }
  });

  it('is the same however it is written', () => {
    const text = textStl();
    const spellings = [
      text.toUpperCase(),
      text.replaceAll('\n', ' '),
      text.replaceAll('.', ','),
      text.replaceAll('normal 0 0 0', 'normal -1.#IND00 ? 0,5'),
      text.replaceAll('facet normal 0 0 0', 'facet'),
      text.replace(/end(?=loop|facet|solid)/g, 'end '),
    ];
    spellings.forEach((spelling, i) => expectBox(open(spelling), `spelling ${i}`));
  });

  it('may have no-break spaces', () => {
    const scene = open(pasted(textStl()));
    expectBox(scene);
    expect(namesOf(scene)).to.eql(['Gehäuse']);
  });

  it('has a part for each solid', () => {
    expect(namesOf(open(`${textStl('left facet')}solid\nendsolid\n${textStl('"Bolt #2"')}`))).to.eql([
      'left facet',
      'Bolt #2',
    ]);
  });

  it('may have facets with more corners', () => {
    const dart = [
      [0, 0, 0],
      [2, 1, 0],
      [4, 0, 0],
      [2, 3, 0],
    ];
    expect(areaOf(open(`solid\n${facetOf(dart)}\nendsolid`))).to.equal(4);
  });

  it('is never cut short unnoticed', async () => {
    const text = textStl('box');
    for (let end = 5; end < text.indexOf('endsolid') + 8; end++) {
      let said;
      const refused = await refusalOf(() => (said = open(text.slice(0, end)).warnings[0]));
      expect(said ?? refused, `at ${end}`).to.include('cut short');
    }
  });

  it('is refused with the line of a bad vertex', async () => {
    const withVertex = (vertex) => refusal(textStl().replace('vertex -0.5 3 0', vertex));
    expect(await withVertex('vertex 1 2')).to.match(/^format: line 6 .*number/);
    expect(await withVertex('vertex 1 234 5 6')).to.match(/^format: line 5 .*more than three/);
    expect(await withVertex('vertex 1,234 0 0')).to.match(/^format: line 5 .*decimal commas/);
    expect(await withVertex('')).to.match(/^format: line 8 .*2 vertices/);
  });

  it('survives mutation', () => expectToSurviveMutation(textStl(), open));
});
