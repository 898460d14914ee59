import { expect } from '@open-wc/testing';
import { prepareModel } from '../../src/model/prepare.ts';
import { packModel, unpackModel } from '../../src/worker/model-chunks.ts';
import { box, sceneOf, torus } from '../support/solids.js';

const prepare = (scene) => prepareModel(scene, { creaseAngle: 30, progress() {} });
const send = (model) =>
  Array.from(packModel(model), ([chunk, transfer]) => structuredClone(chunk, { transfer }));
const textOf = (model) =>
  JSON.stringify(model, (_, value) => (ArrayBuffer.isView(value) ? value.join() : value));

describe('a model in chunks', () => {
  it('arrives whole, in pieces, with one material for all that shared it', () => {
    const scene = sceneOf(
      ...Array.from({ length: 450 }, (_, i) => box([3 * i, 0, 0], [3 * i + 1, 1, 1 + i])),
    );
    const material = { color: [1, 0, 0, 0.5], texture: null, alphaMode: 'blend', alphaCutoff: 0.5 };
    for (const { mesh } of scene.instances) mesh.primitives[0].material = material;
    const model = prepare(scene);
    const expected = textOf(model);
    const chunks = send(model);
    expect(Math.max(...chunks.map(({ shapes = [] }) => shapes.length))).to.be.below(450);
    const copy = unpackModel(chunks);
    expect(textOf(copy) === expected).to.be.true;
    expect([...new Set(copy.shapes.map(({ surfaces }) => surfaces[0].material))]).to.eql([material]);
  });

  it('keeps an array shared within a chunk, and whole for a later one', () => {
    const model = prepare(sceneOf(torus(3, 1, 100, 50)));
    model.shapes = Array.from({ length: 60 }, () => ({ ...model.shapes[0] }));
    const arrays = new Set(unpackModel(send(model)).shapes.map(({ indices }) => indices));
    expect([...arrays].map(({ length }) => length)).to.eql([30000, 30000]);
  });

  it('hands large arrays over, unless another shape still needs them', () => {
    const model = prepare(sceneOf(torus(3, 1, 100, 50)));
    const [shape] = model.shapes;
    model.shapes.push({ ...structuredClone(shape), twins: shape.twins });
    const { shapes } = unpackModel(send(model));
    expect(shape.indices).to.have.length(0);
    expect(shapes.flatMap(({ indices, twins }) => [indices.length, twins.length])).to.eql([
      30000, 30000, 30000, 30000,
    ]);
  });
});
