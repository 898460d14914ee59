/** Files that are valid, or that real exporters write, and that are easily misread. */
import { expect } from '@open-wc/testing';
import { gzipSync, zipSync } from 'fflate';
import { readScene } from '../../src/formats/read.ts';
import { gunzip } from '../../src/formats/shared/gzip.ts';
import { boxObject, groupObject, modelOf, packageOf } from './3mf/package.js';
import { binaryStl, obj, objFaces, objVertices, textStl } from './files.js';
import { documentOf } from './gltf/document.js';
import { trianglesOf as count } from '../../src/formats/gltf/geometry.ts';
import {
  BOX,
  bytesOf,
  contextWith,
  expectBox,
  joined,
  latin1,
  namesOf,
  primitivesOf,
  refusalOf,
  volumeOf,
} from './support.js';

const open = (file, files) => readScene(bytesOf(file), contextWith(files));
const refusal = (file) => refusalOf(() => open(file));
const colorOf = (scene) => primitivesOf(scene)[0].material.color;
const words = (...values) => new Uint8Array(Uint32Array.from(values).buffer);
const zipOf = (files, level = 6) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, file]) => [name, bytesOf(file)])), { level });
const asLatin1 = (bytes) => String.fromCharCode(...bytes);
const painted = (library) => `mtllib ${library}\n${objVertices()}usemtl red\n${objFaces()}`;
const RED = 'newmtl red\nKd 1 0 0\n';

const boxDocument = (change = () => {}) =>
  documentOf((d) => {
    d.node({ mesh: d.mesh({ positions: BOX.points.flat(), indices: BOX.triangles.flat() }) });
    change(d.json, d);
  });

describe('an irregular glTF', () => {
  it('is read with unpadded and unknown chunks', async () => {
    const { json, binary } = boxDocument();
    const chunk = (type, data) => joined(words(data.length), type, data);
    const glb = (...chunks) => joined('glTF', words(2, 12 + joined(...chunks).length), ...chunks);
    for (let spaces = 0; spaces < 4; spaces++) {
      const text = JSON.stringify({ ...json, buffers: [{ byteLength: binary.length }] }) + ' '.repeat(spaces);
      const [head, body] = [chunk('JSON', text), chunk('BIN\0', binary)];
      expectBox(await open(glb(head, body)));
      expectBox(await open(glb(head, ' '.repeat(-text.length & 3), body, words(0, 0))));
      expectBox(await open(glb(head, chunk('ACME', 'odd'), body, chunk('BIN\0', 'more'))));
    }
  });

  it('is read with a junk version, no material, or extensions that change nothing seen', async () => {
    const changes = [
      ...['x', '0.0', '2019.3', 20].map((version) => (json) => (json.asset.version = version)),
      (json) => (json.meshes[0].primitives[0].material = -1),
      (json) => (json.extensionsRequired = ['KHR_audio_emitter', 'EXT_structural_metadata', 'MSFT_lod']),
    ];
    for (const change of changes) expectBox(await open(boxDocument(change).glb()), `${change}`);
    expect(await refusal('{"asset":{},"meshes":{"a":{}}}')).to.match(/^unsupported: .*version 1/);
  });

  it('ignores the views of Draco’s accessors', () => {
    const json = { accessors: [{ bufferView: 9, count: 36, type: 'SCALAR', componentType: 5125 }] };
    expect(count(json, { indices: 0, extensions: { KHR_draco_mesh_compression: {} } })).to.equal(12);
  });
});

describe('an irregular 3MF', () => {
  it('ignores foreign names, and the type of an object with components', async () => {
    const resources = [
      `${boxObject(1, 'v:type="support" v:pid="x"')}<v:object ref="1"/>`,
      `<object xmlns="urn:other"/>${boxObject(1)}`,
      boxObject(1).replace('<vertices>', '$&<w:vertex xmlns:w="urn:w" x="9" y="9" z="9"/>'),
      boxObject(2) + groupObject(1, ['objectid="2" v:path="/x" v:transform="1"'], 'type="other"'),
    ];
    for (const resource of resources) {
      const scene = await open(packageOf(modelOf(resource, undefined, 'xmlns:v="urn:v" v:unit="inch"')));
      expectBox(scene);
      expect([scene.units, scene.warnings]).to.eql(['mm', []]);
    }
  });

  it('loses no triangle to stale slicer ranges', async () => {
    for (const range of ['firstid="0" lastid="11"', 'firstid="0" lastid="99"', 'firstid="5" lastid="23"']) {
      const settings = {
        'Metadata/Slic3r_PE_model.config': `<config><object id="1"><volume ${range}/></object></config>`,
      };
      const scene = await open(packageOf(modelOf(boxObject(1, '', { copies: 2 })), settings));
      expect(volumeOf(scene)).to.be.closeTo(48, 1e-9);
      expect(scene.warnings.join()).to.include('do not fit');
    }
  });

  it('uses a colour’s alpha only between layers, which mix or multiply in linear light', async () => {
    const paint = async (below, above, method, id = 7) => {
      const groups = [below, above].map(
        (color, i) => `<colorgroup id="${5 + i}"><color color="${color}"/></colorgroup>`,
      );
      const layers = `<multiproperties id="7" pids="5 6" blendmethods="${method}"><multi pindices="0 0"/></multiproperties>`;
      return colorOf(await open(packageOf(modelOf(groups.join('') + layers + boxObject(1, `pid="${id}"`)))));
    };
    expect(await paint('#FF000020', '#FFFFFF', 'mix', 5)).to.eql([1, 0, 0, 1]);
    expect(await paint('#FFFF00', '#FF00FF80', 'multiply')).to.eql([1, 0, 0, 1]);
    expect(await paint('#00000000', '#FF000080', 'mix')).to.eql([188 / 255, 0, 0, 1]);
  });

  it('finds parts named in CP437 or by the Unicode path field', async () => {
    const root = modelOf('', ['objectid="1" p:path="/ä.model"']);
    const plain = packageOf(root, { 'Q.model': modelOf(boxObject(1)) });
    expectBox(await open(latin1(asLatin1(plain).replaceAll('Q.model', '\x84.model'))));
    // A gzip ends with the checksum that the field needs.
    const field = joined([1], gzipSync(bytesOf('_.model')).slice(-8, -4), 'ä.model');
    const part = [bytesOf(modelOf(boxObject(1))), { extra: { 0x7075: field } }];
    expectBox(await open(zipSync({ '3D/3dmodel.model': bytesOf(root), '_.model': part })));
  });
});

describe('an irregular OBJ or STL', () => {
  it('has continued lines and comments anywhere', async () => {
    for (const text of [obj(), textStl()]) {
      const spellings = [
        text.replace(/(?<!#.*) /g, '\\\n'),
        text.replace(/(?<!#.*) /g, ' \\ # more\r\n '),
        text.replaceAll('\n', ' # outer loop vertex C:\\\n'),
        text.replaceAll('\n', '# vertex 1\n'),
      ];
      for (const spelling of spellings) {
        const scene = await open(spelling);
        expectBox(scene, spelling);
        expect([namesOf(scene), scene.warnings], spelling).to.eql([['Gehäuse'], []]);
      }
    }
    expect(namesOf(await open(`g left \\\n  wing #2 # note\n${objVertices()}${objFaces()}`))).to.eql([
      'left wing #2',
    ]);
    expect(await refusal('v 1 \\\n2 3\nv x 1 1\n')).to.include('line 3');
  });

  it('finds its library past a comment or an absolute path', async () => {
    for (const library of ['m.mtl # colours', '/Users/someone/m.mtl', '\\work\\m.mtl#1']) {
      const scene = await open(painted(library), {
        'm.mtl': 'newmtl red # paint\nKd 1 \\\n0 0\nmap_Kd /tmp/a #1.png # map',
        'a #1.png': 'image',
      });
      expect([colorOf(scene), scene.warnings], library).to.eql([[1, 0, 0, 1], []]);
    }
  });

  it('is told by its structure, and not by a header or a comment', async () => {
    for (const header of ['M8 bolt', 'glTF export', 'DRACO', 'OFF 1', 'Rar!', 'AC1015']) {
      expectBox(await open(joined(binaryStl({ header }), [0, 0])), header);
      expect(await refusal(binaryStl({ header }).slice(0, 300)), header).to.match(/STL that is cut short/);
    }
    for (const comment of ['# vtk output', '#VRML', '# SketchUp Model', '# licence\n'.repeat(30_000)])
      for (const text of [obj(), textStl()]) expectBox(await open(`${comment}\n${text}`));
  });
});

describe('names in a legacy code page', () => {
  const filesWith = (name) => [
    latin1(obj().replace('Gehäuse', name)),
    latin1(textStl(name)),
    packageOf(latin1(modelOf(boxObject(1, `name="${name}"`)))),
    latin1(asLatin1(boxDocument((json) => (json.nodes[0].name = 'NAME')).text()).replace('NAME', name)),
  ];
  const warningsOf = (name) =>
    Promise.all(filesWith(name).map(async (file) => (await open(file)).warnings.length));

  it('raise a warning in Korean, Czech, Polish, Greek, Hebrew and Turkish', async () => {
    for (const name of [
      '\xba\xbc\xc6\xae',
      'T\xecleso',
      '\xa3o\xbfysko',
      '\xc2\xdf\xe4\xe1',
      '\xe1\xe5\xf8\xe2',
      'Di\xfeli',
    ])
      expect(await warningsOf(name), name).to.eql([1, 1, 1, 1]);
  });

  it('raise none in German, French or Russian, nor does UTF-8', async () => {
    for (const name of ['Größe', 'Pièce', '\xca\xee\xf0\xef\xf3\xf1', asLatin1(bytesOf('볼트'))])
      expect(await warningsOf(name), name).to.eql([0, 0, 0, 0]);
  });
});

describe('an archive', () => {
  const gzip = (file) => gzipSync(bytesOf(file));

  it('opens as a gzip, also of several members or padded, with side files beside it', async () => {
    const text = textStl();
    const files = [
      gzip(boxDocument().glb()),
      gzip(packageOf(modelOf(boxObject(1)))),
      joined(gzip(text.slice(0, 99)), gzip(text.slice(99))),
      joined(gzip(text), new Uint8Array(99)),
    ];
    for (const file of files) expectBox(await open(file));
    expect(colorOf(await open(gzip(painted('m.mtl')), { 'm.mtl': RED }))).to.eql([1, 0, 0, 1]);
  });

  it('opens as a zip of one model and its side files', async () => {
    const files = {
      'a/box.obj': painted('M.mtl'),
      'a/m.mtl': RED,
      'read me.txt': 'Hello',
      '__MACOSX/a/._box.obj': 'x',
    };
    expect(colorOf(await open(zipOf(files)))).to.eql([1, 0, 0, 1]);
    const document = boxDocument();
    expectBox(
      await open(
        zipOf({ 'a.gltf': document.text('b%20c.bin'), 'b c.bin': Uint8Array.from(document.binary) }, 0),
      ),
    );
    expectBox(await open(zipOf({ 'part.dat': binaryStl() })));
    expectBox(await open(zipOf({ 'a.3mf': packageOf(modelOf(boxObject(1))) }, 0)));
  });

  it('is refused with the cause', async () => {
    expect(await refusal(zipOf({ 'a.txt': 'Hello' }))).to.match(/^unsupported: .*no model.*a\.txt/);
    expect(await refusal(zipOf({ 'a.obj': obj(), 'b.stl': textStl() }))).to.match(
      /^unsupported: .*several.*a\.obj.*b\.stl/,
    );
    expect(await refusal(gzip(gzip(zipOf({ 'a.gz': gzip(gzip(obj())) }))))).to.match(
      /^limit: .*within archives/,
    );
    const packed = gzip(obj());
    for (const damaged of [packed.slice(0, 3), packed.slice(0, -20), packed.with(-6, packed.at(-6) ^ 1)])
      expect(await refusal(damaged)).to.match(/^format: .*damaged or cut short/);
  });

  it('counts its textures toward the limit', async () => {
    const zip = zipOf({ 'a.obj': obj(), 'a.png': 'image' });
    new DataView(zip.buffer).setUint32(zip.length - 22 - 'a.png'.length - 46 + 24, 2 ** 30, true);
    expect(await refusal(zip)).to.match(/^limit: .*bytes/);
  });

  it('is stopped while it unpacks, whatever size it states', () => {
    const packed = gzipSync(new Uint8Array(1 << 20), { level: 0 });
    packed.fill(0, -4);
    let reached;
    const check = (size) => {
      if ((reached = size) > 100_000) throw new Error('Too large');
    };
    expect(() => gunzip(packed, check)).to.throw('Too large');
    expect(reached).to.be.below(200_000);
  });
});
