import { expect } from '@open-wc/testing';
import { gzipSync } from 'fflate';
import { detectFormat } from '../../src/formats/detect.ts';
import { decodeText } from '../../src/formats/text.ts';
import { seeded } from '../support/random.js';
import { packageOf } from './3mf/package.js';
import { binaryStl, obj, ply, textStl } from './files.js';
import { stepOf } from './step/writer.js';
import { bytesOf, ENCODINGS, joined, latin1, pasted, refusalOf, utf16 } from './support.js';

const refusal = (file) => refusalOf(() => detectFormat(bytesOf(file)));

describe('detectFormat', () => {
  const texts = {
    gltf: '{\n "asset": { "version": "2.0" }\n}\n',
    stl: textStl(),
    obj: obj(),
    ply: ply(),
    step: stepOf({ name: 'Pin', radius: 1, height: 1 }),
  };
  for (const [format, text] of Object.entries(texts)) {
    it(`knows ${format} text however it is saved`, () => {
      for (const [name, save] of Object.entries(ENCODINGS))
        expect(detectFormat(bytesOf(save(text))), name).to.equal(format);
      expect(detectFormat(bytesOf(pasted(text)))).to.equal(format);
    });
  }

  it('knows IGES by its columns, with any line end or none', () => {
    for (const end of ['\n', '\r\n', ''])
      expect(detectFormat(bytesOf(`${' '.repeat(72)}S      1${end}${',,;'.padEnd(72)}G      1`))).to.equal(
        'iges',
      );
  });

  it('knows the binary formats', () => {
    expect(detectFormat(joined('glTF', [2, 0, 0, 0]))).to.equal('gltf');
    expect(detectFormat(packageOf(''))).to.equal('3mf');
    expect(detectFormat(gzipSync(binaryStl()))).to.equal('gzip');
    expect(detectFormat(ply('binary_big_endian'))).to.equal('ply');
  });

  it('knows a binary STL whatever its header says, also when it is cut short or padded', () => {
    const headers = [
      '',
      'solid box',
      'ply export',
      '<made by hand>',
      'v 1 2 3',
      'OFF SET',
      utf16('STL file '.repeat(4), true),
    ];
    for (const header of headers) {
      const file = binaryStl({ header });
      for (const bytes of [file, file.slice(0, 300), joined(file, 'end')])
        expect(detectFormat(bytes), `${header}, ${bytes.length} bytes`).to.equal('stl');
    }
  });

  it('is not misled by a padded binary STL whose header starts another format', () => {
    for (const header of ['ply\nformat ascii', '{"asset": 1}', 'ISO-10303-21;'])
      expect(detectFormat(joined(binaryStl({ header }), 'end')), header).to.equal('stl');
  });

  it('looks past a long comment', () => {
    expect(detectFormat(bytesOf(`# outer loop vertex order\n${obj()}`))).to.equal('obj');
    expect(detectFormat(bytesOf('# facet normal and licence text\n'.repeat(2000) + obj()))).to.equal('obj');
  });

  it('says what a file is that is no model', async () => {
    const files = [
      ['', /empty/],
      ['\ufeff \r\n', /empty/],
      ['\n<!DOCTYPE html><title>Sign in</title>\nv 1 2 3', /web page.*login/],
      ['version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9', /Git LFS/],
      ['{"error": "token expired"}', /JSON.*token expired/],
      ['<?xml version="1.0"?>\n<Error><Code>AccessDenied</Code></Error>', /error reply/],
      [latin1('\x89PNG\r\n\x1a\n\0\0\0\rIHDR'), /image/],
      ['# Materials\nnewmtl steel\nKd 1 1 1', /material library/],
      ['Not Found', /starts with “Not Found”/],
      ['Solidarity is no model', /not glTF/],
    ];
    for (const [file, cause] of files)
      expect(await refusal(file))
        .to.match(/^format: /)
        .and.to.match(cause);
  });

  it('names the formats that are not read', async () => {
    const files = {
      FBX: 'Kaydara FBX Binary  \0',
      COLLADA: '<?xml version="1.0"?>\n<COLLADA>',
      ifcXML: '<?xml version="1.0"?>\n<ifcXML>',
      DXF: '  0\nSECTION\n  2\nHEADER\n',
      OFF: 'OFF\n8 6 0\n',
      'G-code': '; sliced\nG28\n',
      compressed: latin1('7z\xbc\xaf\x27\x1c'),
    };
    for (const [name, file] of Object.entries(files))
      expect(await refusal(file))
        .to.match(/^unsupported: /)
        .and.to.include(name);
  });

  it('refuses random bytes', async () => {
    const random = seeded(1);
    for (let round = 0; round < 200; round++) {
      const bytes = Uint8Array.from({ length: 1 + random.integer(600) }, () => random.integer(256));
      expect(await refusal(bytes)).to.match(/^format: /);
    }
  });
});

describe('decodeText', () => {
  it('keeps UTF-8 that has a stray byte', () => {
    expect(decodeText(joined('Gehäuse groß', [0xc3]))).to.equal('Gehäuse groß\ufffd');
  });

  it('tells legacy code pages apart', () => {
    const names = {
      'Größe – Tür €': 'Gr\xf6\xdfe \x96 T\xfcr \x80',
      'Ação été': 'A\xe7\xe3o \xe9t\xe9',
      'Корпус 1': '\xca\xee\xf0\xef\xf3\xf1 1',
      ボルト: '\x83\x7b\x83\x8b\x83\x67',
      零件1: '\xc1\xe3\xbc\xfe1',
    };
    for (const [name, bytes] of Object.entries(names)) {
      expect(decodeText(latin1(bytes))).to.equal(name);
      expect(decodeText(bytesOf(name))).to.equal(name);
    }
  });
});
