import { expect } from '@open-wc/testing';
import { Exchange } from '../../../src/formats/step/exchange.ts';
import { read } from '../../../src/formats/step/index.ts';
import { occurrencesOf, rootProducts } from '../../../src/formats/step/products.ts';
import { shippedFiles } from '../../../src/network/file-urls.ts';
import {
  boundsOf,
  bytesOf,
  contextWith,
  ENCODINGS,
  expectToSurviveMutation,
  namesOf,
  refusalOf,
  trianglesOf,
  volumeOf,
} from '../support.js';
import { stepOf } from './writer.js';

const wasm = async () => new Uint8Array(await (await fetch(shippedFiles()['occt.wasm'])).arrayBuffer());
const open = (file) => read(bytesOf(file), { ...contextWith(), wasm });
/** The context has no decoder, so the refusal must come before it is asked for. */
const refusal = (file) => refusalOf(() => read(bytesOf(file), contextWith()));

const PIN = { name: 'Stößel', radius: 0.5, height: 4, color: [0.5, 0.25, 1], topColor: [1, 0.5, 0] };
const DISC = { name: "O''Neil \\X2\\96F64EF6\\X0\\", radius: 500, height: 10, color: [0, 0.5, 0] };
const PAIR = {
  name: 'Pair',
  children: [
    [PIN, [0, 0, 0]],
    [PIN, [5, 0, 0]],
  ],
};
const MACHINE = stepOf({
  name: 'Machine',
  children: [
    [DISC, [0, 0, 0]],
    [{ name: 'Head', children: [[PAIR, [0, 20, 0]]] }, [0, 0, 10]],
  ],
});

describe('STEP', () => {
  let scene;
  before(async () => (scene = await open(MACHINE)));
  const partOf = (i) => ({ instances: [scene.instances[i]] });

  it('has the names and places of every level of its assembly', () => {
    expect(namesOf(scene)).to.eql(["O'Neil 零件", 'Stößel', 'Stößel']);
    const pathOf = (group) => (group ? `${pathOf(group.parent)}/${group.name}` : '');
    expect(pathOf(scene.instances[2].parent)).to.equal('/Machine/Head/Pair/Stößel');
    boundsOf(partOf(2))[1].forEach((value, k) => expect(value).to.be.closeTo([5.5, 20.5, 14][k], 0.01));
    expect(scene).to.deep.include({ units: 'mm', upAxis: 'z', warnings: [] });
  });

  it('has the colours of solids and faces, also in parts that are moved', () => {
    const colors = scene.instances.map(({ mesh }) =>
      mesh.primitives.map(({ material }) => material.color.slice(0, 3).map((value) => +value.toFixed(3))),
    );
    expect(colors).to.eql([[DISC.color], [PIN.color, PIN.topColor], [PIN.color, PIN.topColor]]);
    const top = {
      ...scene.instances[2],
      mesh: { primitives: scene.instances[2].mesh.primitives.slice(1) },
    };
    for (const [, , z] of trianglesOf({ instances: [top] }).flat()) expect(z).to.be.closeTo(14, 1e-9);
  });

  it('is meshed finely, also in a part a thousandth of the size of the whole', () => {
    [DISC, PIN].forEach(({ radius, height }, i) =>
      expect(volumeOf(partOf(i)) / (Math.PI * radius ** 2 * height)).to.be.within(0.994, 1),
    );
  });

  it('is read in millimetres', async () => {
    expect(boundsOf(await open(stepOf(PIN, { inches: true })))[1][2]).to.be.closeTo(101.6, 1e-9);
  });

  it('keeps an apostrophe that stands before a comma or a bracket in a name', async () => {
    const named = await open(stepOf({ ...PIN, name: "Rod (2''), 3'', zinc" }));
    expect([namesOf(named), named.warnings]).to.eql([["Rod (2'), 3', zinc"], []]);
  });

  it('reaches the decoder in one form however it is saved', () => {
    const text = stepOf({ ...PIN, name: "Stößel's" }).replace('part definition', 'part');
    const spellings = {
      ...ENCODINGS,
      'lower case': (text) =>
        text.replace(/'[^,)]*'|[A-Z]/g, (word) => (word[0] === "'" ? word : word.toLowerCase())),
      comments: (text) => text.replaceAll(';\n', "; /* it's; */\n"),
      'wrapped lines': (text) => text.replace(/.{7}/g, '$&\n'),
      'a doubled apostrophe': (text) => text.replaceAll("l's", "l''s"),
    };
    const tidied = (file) => new TextDecoder().decode(new Exchange(bytesOf(file)).bytes);
    expect(tidied(text)).to.include("=PRODUCT('Stößel''s',");
    for (const [name, save] of Object.entries(spellings))
      expect(tidied(save(text)), name).to.equal(tidied(text));
  });

  it('is refused by name before the decoder loads', async () => {
    const loop = { name: 'Loop', children: [] };
    loop.children.push([loop, [0, 0, 0]]);
    let doubled = PIN;
    for (let level = 0; level < 30; level++)
      doubled = { name: 'Twice', children: Array(2).fill([doubled, [0, 0, 0]]) };
    expect(await refusal(MACHINE.slice(0, -200))).to.match(/^format: .*cut short/);
    expect(await refusal('ISO-10303-21;\nnonsense;\nEND-ISO-10303-21;')).to.match(/^format: .*no entities/);
    expect(await refusal(stepOf({ name: 'Empty', children: [] }))).to.match(/^format: .*no solids/);
    expect(await refusal(MACHINE.replace(/\.(?=\d)/g, ','))).to.match(/^format: .*decimal commas/);
    expect(await refusal(stepOf(loop))).to.match(/^format: .*cycle: “Loop”/);
    expect(await refusal(stepOf(doubled))).to.match(/^limit: .*parts/);
  });

  it('never loses an entity unnoticed', async () => {
    for (const type of ['ADVANCED_FACE', 'CIRCLE']) {
      let warnings;
      const file = MACHINE.replace(new RegExp(`#\\d+ = ${type}.*`), '');
      const refused = await refusalOf(async () => ({ warnings } = await open(file)));
      expect(warnings?.join() ?? refused, type).to.include('damaged');
    }
  });

  it('survives mutation of all that is read before the decoder', () =>
    expectToSurviveMutation(
      MACHINE,
      (file) => {
        occurrencesOf(rootProducts(new Exchange(file)));
        return { instances: [] };
      },
      { rounds: 200 },
    ));
});
