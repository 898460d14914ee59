import { expect } from '@open-wc/testing';
import { zipSync } from 'fflate';
import { read } from '../../../src/formats/3mf/index.ts';
import {
  boundsOf,
  bytesOf,
  contextWith,
  ENCODINGS,
  expectBox,
  expectToSurviveMutation,
  namesOf,
  primitivesOf,
  refusalOf,
  volumeOf,
} from '../support.js';
import { boxObject, groupObject, modelOf, packageOf } from './package.js';

const unpack = (bytes) => read(bytes, contextWith());
const open = (...files) => unpack(packageOf(...files));
const refusal = (...files) => refusalOf(() => open(...files));
const BOX_MODEL = modelOf(boxObject(1, 'name="Gehäuse"'));
const PRODUCTION =
  'xmlns:p="http://schemas.microsoft.com/3dmanufacturing/production/2015/06" requiredextensions="p"';
const PAINTS = `<basematerials id="5"><base displaycolor="#FF0000"/><base displaycolor="#0000FF33"/></basematerials>
<m:colorgroup id="6"><m:color color="#00ff00"/><m:color color="#ffffff"/></m:colorgroup>
<m:texture2d id="7" path="/a.png" tilestyleu="mirror"/><m:texture2dgroup id="8" texid="7"><m:tex2coord u="0.5" v="0.25"/></m:texture2dgroup>
<m:compositematerials id="9" matid="5" matindices="0 1"><m:composite values="0.8 0.2"/></m:compositematerials>
<m:multiproperties id="10" pids="5 6"><m:multi pindices="0 0"/></m:multiproperties>`;

describe('3MF', () => {
  it('is the same however its XML is saved', () => {
    for (const [name, save] of Object.entries(ENCODINGS)) {
      const scene = open(save(BOX_MODEL));
      expectBox(scene, name);
      expect([namesOf(scene), scene.units, scene.warnings], name).to.eql([['Gehäuse'], 'mm', []]);
    }
  });

  it('is the same however its XML is written', () => {
    const spellings = [
      BOX_MODEL.replaceAll('"', "'"),
      BOX_MODEL.replace(/<(\/?)(?=[a-z])/g, '<$1core:'),
      BOX_MODEL.replace(/<vertex (x=\S+) (.*?)\/>/g, '<vertex\n$2 $1 ></vertex >'),
      BOX_MODEL.replace(/ (x|v1)="(.*?)"/g, ' $1 = " $2 "').replaceAll('.5', ',5'),
      BOX_MODEL.replace('<vertices>', '$&<!-- <vertex x="9"/> --><![CDATA[<vertex/>]]><x:y><vertex/></x:y>'),
    ];
    spellings.forEach((spelling, i) => expectBox(open(spelling), `spelling ${i}`));
    expect(namesOf(open(modelOf(boxObject(1, 'name="&lt;b> &amp;lt; &#x96F6;&#228;"'))))).to.eql([
      '<b> &lt; 零ä',
    ]);
  });

  it('places components, which share their mesh', () => {
    const pair = groupObject(
      2,
      ['objectid="1"', 'objectid="1" transform="1 0 0 0 1 0 0 0 1 10 0 0"'],
      'name="Pair"',
    );
    const scene = open(
      modelOf(pair + boxObject(1, 'name="Box"'), ['objectid="2" transform="0 1 0 -1 0 0 0 0 1 0 0 7"']),
    );
    expect(boundsOf(scene)).to.eql([
      [-3, -0.5, 7],
      [0, 11.5, 11],
    ]);
    const [first, second] = scene.instances;
    expect(first.mesh).to.equal(second.mesh);
    expect([first.name, first.parent.name]).to.eql(['Box', 'Pair']);
  });

  it('keeps its unit, but for microns', () => {
    const inUnit = (unit) => open(modelOf(boxObject(1), undefined, `unit="${unit}"`));
    expect(['inch', 'foot', 'meter', 'centimeter', 'micron'].map((unit) => inUnit(unit).units)).to.eql([
      'in',
      'ft',
      'm',
      'cm',
      'mm',
    ]);
    expectBox(inUnit('inch'));
    expect(boundsOf(inUnit('micron'))[1][2]).to.equal(0.004);
  });

  it('follows the production extension into parts with ids and units of their own', () => {
    const root = modelOf(
      groupObject(1, ['p:path="/3D/Objects/a.model" objectid="1"']),
      undefined,
      PRODUCTION,
    );
    const scene = open(root, { '3D/Objects/A.model': modelOf(boxObject(1), [], 'unit="centimeter"') });
    expect(volumeOf(scene)).to.be.closeTo(24_000, 1e-6);
  });

  it('has colours and textures for objects, triangles and corners', () => {
    const paint = (attributes, properties) =>
      primitivesOf(open(modelOf(PAINTS + boxObject(1, attributes, { properties })), { 'a.png': 'image' }));
    expect(paint('pid="5" pindex="1"')[0].material).to.deep.include({
      color: [0, 0, 1, 0.2],
      alphaMode: 'blend',
    });
    expect(paint('pid="9" pindex="0"')[0].material.color.slice(0, 3)).to.eql([0.8, 0, 0.2]);
    expect(paint('pid="10" pindex="0"')[0].material.color).to.eql([0, 1, 0, 1]);
    const [painted, textured] = paint(
      'pid="5" pindex="0"',
      (i) => ['pid="6" p1="0" p2="1"', 'pid="8" p1="0"'][i] ?? '',
    );
    expect([...painted.colors.slice(0, 16)].join()).to.equal(
      '0,255,0,255,255,255,255,255,0,255,0,255,255,0,0,255',
    );
    expect([...textured.uvs]).to.eql([0.5, 0.75, 0.5, 0.75, 0.5, 0.75]);
    expect(textured.material.texture).to.deep.include({ bytes: bytesOf('image'), wrapS: 33648 });
  });

  it('warns of a missing texture or colour', () => {
    const scene = open(modelOf(PAINTS + boxObject(1, 'pid="5" pindex="9"')));
    expectBox(scene);
    expect(scene.warnings.join()).to.match(/texture.*a\.png.*colours/);
  });
});

describe('a slicer’s 3MF', () => {
  const prusa = (type) => `<config><object id="1"><metadata type="object" key="name" value="Body"/>
    <volume firstid="0" lastid="11"><metadata key="volume_type" value="ModelPart"/></volume>
    <volume firstid="12" lastid="23"><metadata key="volume_type" value="${type}"/></volume></object></config>`;
  const openPrusa = (settings) =>
    open(modelOf(boxObject(1, '', { copies: 2 })), { 'Metadata/Slic3r_PE_model.config': settings });

  function expectBodyAlone(scene, warning = /Left out/) {
    expectBox(scene);
    expect([namesOf(scene), scene.warnings.length]).to.eql([['Body'], 1]);
    expect(scene.warnings[0]).to.match(warning);
  }

  it('leaves out PrusaSlicer’s other volumes', () => {
    for (const type of ['ParameterModifier', 'SupportEnforcer', 'SupportBlocker'])
      expectBodyAlone(openPrusa(prusa(type)));
    expectBodyAlone(openPrusa(prusa('NegativeVolume')), /not subtracted/);
    expect(volumeOf(openPrusa(prusa('ModelPart')))).to.be.closeTo(48, 1e-9);
  });

  it('leaves out Bambu Studio’s and OrcaSlicer’s, also where they share the body’s mesh', () => {
    const model = modelOf(
      boxObject(2) + groupObject(1, ['objectid="2" transform="1 0 0 0 1 0 0 0 1 9 0 0"', 'objectid="2"']),
    );
    for (const type of ['modifier_part', 'negative_part', 'support_blocker', 'support_enforcer']) {
      const parts = `<part id="2" subtype="${type}"/><part id="2" subtype="normal_part"><metadata key="name" value="Body"/></part>`;
      expectBodyAlone(
        open(model, {
          'Metadata/model_settings.config': `<config><object id="1">${parts}</object></config>`,
        }),
      );
    }
  });

  it('leaves out Cura’s, and supports', () => {
    const cura = (key, value) => ({
      metadata: `<metadatagroup><metadata name="cura:${key}">${value}</metadata></metadatagroup>`,
    });
    const body = boxObject(1, 'name="Body"', cura('infill_mesh', 'False'));
    const helpers = ['infill_mesh', 'cutting_mesh', 'anti_overhang_mesh', 'support_mesh'].map((key) =>
      boxObject(2, '', cura(key, 'True')),
    );
    for (const helper of [...helpers, boxObject(2, 'type="support"')])
      expectBodyAlone(open(modelOf(body + helper, ['objectid="2"', 'objectid="1"'])));
  });

  it('costs only a warning when its settings are not well-formed', () => {
    const scene = openPrusa(
      '<config><object id="1"><metadata key="name" value="1/2" nut"/></object></config>',
    );
    expect(volumeOf(scene)).to.be.closeTo(48, 1e-9);
    expect(scene.warnings.join()).to.match(/modifiers may show.*Slic3r_PE_model/);
  });

  it('survives mutation of its settings', () =>
    expectToSurviveMutation(prusa('SupportBlocker'), openPrusa, { rounds: 150, mayRefuse: false }));
});

describe('a bad 3MF', () => {
  const chain = (levels, copies) =>
    modelOf(
      boxObject(levels + 1) +
        Array.from({ length: levels }, (_, i) =>
          groupObject(i + 1, Array(copies).fill(`objectid="${i + 2}"`)),
        ).join(''),
    );

  /** Changes a field of the model's entry, which is the last in the directory. */
  function withEntryField(offset, value) {
    const bytes = packageOf(BOX_MODEL);
    const entry = bytes.length - 22 - '3D/main part.model'.length - 46;
    new DataView(bytes.buffer).setUint32(entry + offset, value, true);
    return refusalOf(() => unpack(bytes));
  }

  it('is refused with the cause', async () => {
    const models = [
      [BOX_MODEL.replace('v1="0"', 'v1="8"'), /^format: .*index 8.*out of range/],
      [BOX_MODEL.replace('v1="0"', 'v1="-1"'), /^format: .*out of range/],
      [BOX_MODEL.replace(' y="0"', ''), /^format: .*<vertex> without “y”/],
      [BOX_MODEL.replace('y="0"', 'y="1 2"'), /^format: .*“1 2”/],
      [BOX_MODEL.slice(0, -30), /^format: .*cut short/],
      [BOX_MODEL.replace('</mesh>', '</mess>'), /^format: .*not well-formed/],
      [BOX_MODEL.replace('<model', '<!DOCTYPE a [<!ENTITY b "c">]>$&'), /^format: .*DOCTYPE/],
      [modelOf(boxObject(2)), /^format: .*object 1/],
      [modelOf(boxObject(1), ['objectid="1" transform="1 0 0"']), /^format: .*twelve/],
      [modelOf('', ['objectid="1" p:path="/gone.model"']), /^format: .*gone\.model/],
      [modelOf(groupObject(1, ['objectid="2"']) + groupObject(2, ['objectid="1"'])), /^format: .*cycle/],
      [
        modelOf(boxObject(1), undefined, PRODUCTION.replace('production', 'beamlattice')),
        /^unsupported: .*beamlattice/,
      ],
      [chain(40, 2), /^limit: .*parts/],
      [chain(1100, 1), /^limit: .*nesting/],
    ];
    for (const [model, cause] of models) expect(await refusal(model)).to.match(cause);
  });

  it('is refused for its archive', async () => {
    expect(await refusalOf(() => unpack(packageOf(BOX_MODEL).slice(0, -30)))).to.match(
      /^format: .*cut short/,
    );
    expect(await refusalOf(() => unpack(zipSync({ 'a.stl': bytesOf('solid') })))).to.match(
      /^unsupported: .*a\.stl/,
    );
    expect(await withEntryField(24, 2 ** 31)).to.match(/^limit: .*bytes/);
    expect(await withEntryField(24, 100)).to.match(/^format: .*stated size/);
    expect(await withEntryField(16, 0)).to.match(/^format: .*checksum/);
    expect(await withEntryField(8, 1)).to.match(/^unsupported: .*encrypted/);
  });

  it('survives mutation of its archive and of its XML', async () => {
    const model = modelOf(
      PAINTS +
        boxObject(2, 'pid="6"', { properties: (i) => `p1="${i % 2}"` }) +
        groupObject(1, ['objectid="2" transform="1 0 0 0 1 0 0 0 1 0 0 0"']),
    );
    await expectToSurviveMutation(packageOf(model), unpack);
    await expectToSurviveMutation(model, (file) => open(file, { 'a.png': 'image' }, 0));
  });
});
