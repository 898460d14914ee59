import { expect } from '@open-wc/testing';
import { read } from '../../src/formats/ply/index.ts';
import { ply } from './files.js';
import {
  bytesOf,
  contextWith,
  ENCODINGS,
  expectBox,
  expectToSurviveMutation,
  latin1,
  pasted,
  primitivesOf,
  refusalOf,
  trianglesOf,
} from './support.js';

const open = (file) => read(bytesOf(file), contextWith());
const refusal = (file) => refusalOf(() => open(file));

const rgb = (name, type, full) => ({
  [`${name} red`]: (row) => [[type, row ? 0 : full]],
  [`${name} green`]: () => [[type, 0]],
  [`${name} blue`]: (row) => [[type, row ? full : 0]],
});
const EXTRAS = {
  vertex: {
    'list uchar ushort neighbours': (row) => [
      ['Uint8', 1],
      ['Uint16', row],
    ],
    ...rgb('uchar', 'Uint8', 255),
  },
  face: { 'float64 quality': () => [['Float64', 0.5]] },
};

describe('PLY', () => {
  for (const encoding of ['ascii', 'binary_little_endian', 'binary_big_endian']) {
    it(`is read as ${encoding}, past extra properties`, () => {
      const scene = open(ply(encoding, EXTRAS));
      expectBox(scene);
      expect(scene).to.deep.include({ splitBodies: true, warnings: [] });
    });

    it(`is refused when cut short as ${encoding}`, async () => {
      const file = bytesOf(ply(encoding));
      for (let end = 4; end < file.length - 1; end++)
        expect(await refusal(file.slice(0, end)), `at ${end}`).to.match(/^format: it is cut short/);
    });

    it(`survives mutation as ${encoding}`, () => expectToSurviveMutation(ply(encoding, EXTRAS), open));
  }

  it('is the same however it is saved', () => {
    const spellings = {
      ...ENCODINGS,
      pasted,
      'a comment that ends in a backslash': (text) => text.replace('Gehäuse', '\\'),
      'a number a line': (text) => text.replace(/(?<=end_header[^]*) /g, '\n'),
      'all rows on a line': (text) => text.replace(/(?<=end_header\n[^]*)\n/g, ' '),
      upper: (text) => text.toUpperCase(),
      commas: (text) => text.replaceAll('.', ','),
    };
    for (const [name, save] of Object.entries(spellings)) expectBox(open(save(ply())), name);
  });

  it('keeps a line feed that starts the binary data', () => {
    const file = String.fromCharCode(
      ...ply('binary_big_endian', { vertex: { 'uchar flag': () => [['Uint8', 10]] } }),
    );
    const [header, data] = file.split(/(?<=end_header\n)/);
    for (const ending of ['\n', '\r\n', '\r'])
      expectBox(open(latin1(header.replaceAll('\n', ending) + data)));
  });

  it('has colours of any depth, on vertices or on faces', () => {
    for (const paint of [
      rgb('uchar', 'Uint8', 255),
      rgb('ushort', 'Uint16', 65535),
      rgb('float', 'Float32', 1),
    ]) {
      const [{ colors }] = primitivesOf(open(ply('binary_little_endian', { vertex: paint })));
      expect([...colors.slice(0, 8)]).to.eql([255, 0, 0, 255, 0, 0, 255, 255]);
      const scene = open(ply('ascii', { face: paint }));
      expectBox(scene);
      expect([...primitivesOf(scene)[0].colors.slice(20, 28)]).to.eql([255, 0, 0, 255, 0, 0, 255, 255]);
    }
  });

  it('may hold triangle strips', () => {
    const file = ply()
      .replace('face 6', 'tristrips 1')
      .replace(/^4 0 2[^]*/m, '8 0 2 1 3 -1 4 5 6\n');
    expect(trianglesOf(open(file)).map(String)).to.eql([
      '-0.5,0,0,-0.5,3,0,1.5,0,0',
      '1.5,0,0,-0.5,3,0,1.5,3,0',
      '-0.5,0,4,1.5,0,4,-0.5,3,4',
    ]);
  });

  it('is refused for wrong counts and indices', async () => {
    const edited = (from, to) => refusal(ply().replace(from, to));
    expect(await edited('vertex 8', 'vertex 4000000000')).to.match(
      /^format: .*too small for the 4,000,000,000/,
    );
    expect(await edited('vertex 8', 'vertex 9')).to.match(/^format: line 19 has more numbers/);
    expect(await edited('4 0 2 3 1', '4 0 2 3 8')).to.match(/^format: face 0 .*out of range/);
    expect(await edited('4 0 2 3 1', '4 0 2 3 -1')).to.match(/^format: face 0 .*out of range/);
    expect(await edited('face 6', 'face 0')).to.match(/^unsupported: .*point cloud/);
    expect(open(ply().replace('face 6', 'face 5')).warnings[0]).to.include('Ignored data');
  });
});
