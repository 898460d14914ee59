import { expect } from '@open-wc/testing';
import { loadMaps } from '../../src/loading/material-maps.ts';
import { withTextures } from '../../src/loading/textures.ts';
import { withCreaseAngle } from '../../src/model/shape/crease-angle.ts';
import { documentOf } from '../formats/gltf/document.js';
import { answer, useHarness } from './harness.js';

const MODEL = 'https://models.test/a.gltf';
const SLOTS = ['normalTexture', 'occlusionTexture', 'emissiveTexture'];

const gltfWith = (...uris) =>
  documentOf((d) => {
    const maps = uris.map((uri, i) => [
      SLOTS[i],
      { index: d.add('textures', { source: d.add('images', { uri }) }) },
    ]);
    const attributes = { TEXCOORD_0: d.accessor([0, 0, 1, 0, 0, 1], 2) };
    d.node({ mesh: d.mesh({ attributes, material: d.add('materials', Object.fromEntries(maps)) }) });
  }).text();

const canvasOf = (width) => Object.assign(document.createElement('canvas'), { width, height: 1 });
const pngOf = (width) => new Promise((resolve) => canvasOf(width).toBlob(resolve));
const widthsOf = ({ maps }) => [...maps.values()].map(({ width }) => width).sort();

describe('material maps', () => {
  const harness = useHarness();

  /** Loads as a default viewer does, and lets go. */
  async function open(source, options) {
    const lease = harness.acquire(source, options);
    const { textured, warnings } = await withTextures(await lease.model);
    lease.release();
    expect([...warnings, ...textured.images]).to.eql([]);
    return textured;
  }

  it('are fetched only when asked for, and once', async () => {
    harness.routes[MODEL] = gltfWith('n.png', 'n.png', canvasOf(3).toDataURL());
    harness.routes['https://models.test/n.png'] = await pngOf(2);
    const textured = await open(MODEL);
    expect(harness.requests).to.have.length(1);
    const loaded = await loadMaps(textured);
    expect(widthsOf(loaded)).to.eql([2, 2, 3]);
    const { normal } = textured.model.shapes[0].surfaces[0].material.finish.maps;
    expect(loaded.maps.get(normal.texture).width).to.equal(2);
    expect(await loadMaps({ ...textured, model: withCreaseAngle(textured.model, 5) })).to.equal(loaded);
    expect(harness.requests).to.have.length(2);
  });

  it('follow a redirect of the model, with credentials for its origin alone', async () => {
    const gltf = gltfWith('n.png', 'https://other.test/o.png');
    harness.routes[MODEL] = () => answer(gltf, { url: 'https://moved.test/v2/a.gltf' });
    await loadMaps(await open(MODEL, { withCredentials: true }));
    expect(harness.requests.slice(1).map(({ url, credentials }) => [url, credentials])).to.eql([
      ['https://moved.test/v2/n.png', 'include'],
      ['https://other.test/o.png', 'omit'],
    ]);
  });

  it("are found among the visitor's files", async () => {
    const files = [
      new File([gltfWith('maps/N%201.png', 'gone.png')], 'a.gltf'),
      new File([await pngOf(2)], 'n 1.png'),
    ];
    const loaded = await loadMaps(await open(files));
    expect(widthsOf(loaded)).to.eql([2]);
    expect(loaded.warnings).to.eql(['A texture is left out: gone.png: it is not among the files given.']);
    expect(harness.requests).to.eql([]);
  });

  it('cost a warning each when missing, damaged or too large', async () => {
    harness.routes[MODEL] = gltfWith('gone.png', 'bad.png', 'huge.png');
    harness.routes['https://models.test/bad.png'] = 'no picture';
    harness.routes['https://models.test/huge.png'] = () =>
      answer('', { headers: { 'content-length': 2 ** 31 } });
    const { maps, warnings } = await loadMaps(await open(MODEL));
    expect(maps.size).to.equal(0);
    expect(warnings).to.have.length(3);
    for (const cause of [/gone\.png.*404/, /bad\.png.*decoded/, /huge\.png.*limit/])
      expect(warnings.join('\n')).to.match(cause);
  });

  it('bring the warnings that the reader kept back', async () => {
    const { warnings } = await loadMaps(await open(gltfWith('data:;base64,?')));
    expect(warnings.join()).to.match(/base64/);
  });
});
