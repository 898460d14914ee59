import { expect } from '@open-wc/testing';
import { transcode } from '../../../src/formats/ktx2/index.ts';
import { loadMaps } from '../../../src/loading/material-maps.ts';
import { shippedFiles } from '../../../src/network/file-urls.ts';
import { withTextures } from '../../../src/loading/textures.ts';
import { forbidWorkers, useHarness } from '../../loading/harness.js';
import { box } from '../../support/solids.js';
import { ENCODER, ktx2Document, ktx2Of, QUARTERS } from './encode.js';

const WASM = shippedFiles()['basis.wasm'].href;
const fetchBytes = async (url) => new Uint8Array(await (await fetch(url)).arrayBuffer());

/** As WebGL reads them; a 2D canvas would multiply by alpha. */
function quartersOf(image) {
  const gl = document.createElement('canvas').getContext('webgl2');
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE, image);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  const pixels = [0, 1, 2, 3].map((i) => {
    const pixel = new Uint8Array(4);
    gl.readPixels(4 + 8 * (i & 1), 2 + 4 * (i >> 1), 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
    return [...pixel];
  });
  gl.getExtension('WEBGL_lose_context').loseContext();
  return pixels;
}

describe('KTX2 textures', () => {
  const harness = useHarness();
  let basis, wasm;
  before(async () => {
    const { default: createEncoder } = await import(`${ENCODER}.js`);
    basis = await createEncoder({ wasmBinary: await fetchBytes(`${ENCODER}.wasm`), print() {} });
    wasm = await fetchBytes(WASM);
  });
  beforeEach(() => (harness.routes[WASM] = wasm));

  const open = async (image, change = () => {}) => {
    const document = ktx2Document(image, box([0, 0, 0], [1, 1, 1]));
    change(document);
    return withTextures(await harness.acquire(document.glb()).model);
  };

  it('cost a warning where the transcoder cannot be fetched', async () => {
    delete harness.routes[WASM];
    const { textured, warnings } = await open(ktx2Of(basis));
    expect(textured.images.size).to.equal(0);
    expect(warnings.join()).to.match(/"paint".*basis\.wasm.*404/);
  });

  // The scheme is the header's `supercompressionScheme`. ETC1S has five bits a channel.
  for (const [name, options, scheme, tolerance] of [
    ['ETC1S', {}, 1, 8],
    ['UASTC', { uastc: true }, 0, 2],
    ['UASTC with Zstandard', { uastc: true, zstd: true }, 2, 2],
  ]) {
    it(`are decoded from ${name}, upright and with straight alpha`, async () => {
      const bytes = ktx2Of(basis, options);
      expect(new DataView(bytes.buffer).getUint32(44, true)).to.equal(scheme);
      const { textured, warnings } = await open(bytes);
      const loaded = await loadMaps(textured);
      expect([...warnings, ...loaded.warnings]).to.eql([]);
      const images = [...textured.images.values(), ...loaded.maps.values()];
      expect(images).to.have.length(2);
      for (const image of images) {
        expect([image.width, image.height]).to.eql([16, 8]);
        quartersOf(image)
          .flat()
          .forEach((value, i) => expect(value).to.be.closeTo(QUARTERS.flat()[i], tolerance));
      }
    });
  }

  it('give way to a fallback, and then need no transcoder', async () => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 3, height: 3 });
    const { textured } = await open(ktx2Of(basis), (d) => {
      d.json.textures[0].source = d.add('images', { uri: canvas.toDataURL() });
    });
    expect([...textured.images.values()].map(({ width }) => width)).to.eql([3]);
    expect(harness.requests).to.eql([]);
  });

  it('cost a warning when cut short, and the next one still loads', async () => {
    const bytes = ktx2Of(basis);
    for (const length of [4, 60, bytes.length - 8]) {
      expect((await open(bytes.slice(0, length))).warnings.join()).to.match(/"paint".*damaged/);
    }
    expect((await open(bytes)).textured.images.size).to.equal(1);
  });

  it('are read at the largest level that fits', async () => {
    const { width, height } = await transcode(ktx2Of(basis, { mipmaps: true }), 8, async () => wasm);
    expect([width, height]).to.eql([8, 4]);
  });

  it('are decoded where workers are forbidden', async () => {
    forbidWorkers();
    expect((await open(ktx2Of(basis))).textured.images.size).to.equal(1);
  });
});
