import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { convertIndexedToRgb, decode, encode } from 'fast-png';
import { prepareModel } from '../../src/model/prepare.ts';
import { posterOf, stillOf } from '../../src/poster/index.ts';
import { pictureOf, resolverOf } from '../../src/poster/picture.ts';
import { themeOf } from '../../src/publish/page-theme.ts';
import { box, sceneOf, sphere, tube } from '../support/solids.js';
import { address, markupOf, modelOf } from './figures.mjs';

/** With a field of view of 90°, a viewer 200 px high shows one unit at the target as 50 px. */
const FRONT = 'camera-orbit="0deg 90deg 2" field-of-view="90deg" projection="orthographic"';
const KEYED = { capColor: [1, 0, 1, 1], hatchColor: [0, 0, 1, 1], outlineWidth: 0, edgeWidth: 0 };
const isCap = ([r, g, b, a]) => r > 200 && g < 60 && b > 200 && a > 200;
const CUBE = modelOf({ solid: box(), name: 'cube' });

/** `at` takes a place in the plane of the target, and `area` is in square units there. */
function picture(model, attributes, children, options = {}) {
  const { figure } = markupOf(attributes, children);
  const resolver = resolverOf(model, figure, {});
  const exposure = { optics: resolver.optics(1), height: 200, density: 1 };
  const made = pictureOf(resolver, figure, exposure, { theme: KEYED, ...options });
  const read = (png) => {
    const image = decode(png, { checkCrc: true });
    const data = convertIndexedToRgb(image);
    const pixels = Array.from({ length: data.length / 4 }, (_, i) => [...data.subarray(4 * i, 4 * i + 4)]);
    return {
      at: (x, y) =>
        pixels[Math.floor((made.box[3] - y) * 50) * image.width + Math.floor((x - made.box[0]) * 50)],
      area: (test = ([, , , alpha]) => alpha / 255) =>
        pixels.reduce((sum, pixel) => sum + test(pixel), 0) / 2500,
    };
  };
  return made && { ...read(made.png), dark: made.darkPng && read(made.darkPng) };
}

const assertNear = (actual, expected, share = 0.02) =>
  assert.ok(Math.abs(actual - expected) <= share * expected, `${actual} is not ${expected}`);

describe('a poster’s picture', () => {
  it('shows a tube’s cap as a ring round an empty bore', () => {
    const { area, at } = picture(modelOf(tube(0.5, 1.5, 1)), `${FRONT} plane="z 50%" hatch-pattern="none"`);
    assertNear(area(isCap), Math.PI * (1.5 ** 2 - 0.5 ** 2));
    assert.equal(at(0, 0)[3], 0);
  });

  it('shows a sphere in perspective within its cone of tangents', () => {
    const { area } = picture(
      modelOf(sphere(1, 96)),
      'camera-orbit="0deg 90deg 2" field-of-view="90deg" plane="none"',
    );
    assertNear(area(), Math.PI * (2 * Math.tan(Math.asin(1 / 2))) ** 2);
  });

  it('shows a moved part with the cut that it has where it sits, and its trail', () => {
    const model = modelOf(
      { solid: box([-0.4, -0.4, -0.4], [0.4, 0, 0.4]), name: 'base' },
      { solid: box([-0.2, 0, -0.2], [0.2, 0.2, 0.2]), name: 'lid' },
    );
    const rules =
      '<section-part match="base" explode="none"></section-part><section-part match="lid" explode="0 1 1"></section-part>';
    const attributes = `${FRONT} camera-target="0 0 0" plane="z 0; x 0.1" hatch-pattern="none" explode="1"`;
    const [, up, out] = resolverOf(model, markupOf(attributes, rules).figure, {}).exploded.offsets.subarray(
      3,
    );
    assert.ok(up > 0.1 && out > 0.1);
    const { area, at } = picture(model, attributes, rules);
    for (const test of [isCap, undefined]) assertNear(area(test), 0.5 * 0.4 + 0.3 * 0.2, 0.05);
    assert.ok(isCap(at(-0.1, up + 0.16)) && !at(-0.16, 0.04)[3]);
    assert.ok(picture(model, `${attributes} trails`, rules).area() > area());
  });

  it('leaves out what any plane removes, or what all do', () => {
    const planes = `${FRONT} plane="x 50%; y 50%"`;
    assertNear(picture(CUBE, planes).area(), 1);
    assertNear(picture(CUBE, `${planes} clip-mode="intersection"`).area(), 3);
    assertNear(picture(CUBE, planes, '<section-part match="cube" uncut></section-part>').area(), 4);
  });

  it('spaces the hatch by the diagonal over the density', () => {
    const { at } = picture(CUBE, `${FRONT} plane="z 50%" hatch-angle="0" hatch-density="10"`);
    const pitch = Math.sqrt(12) / 10;
    for (let line = -2; line <= 2; line++) {
      assert.ok(at(0.3, line * pitch)[0] < 160, `line ${line}`);
      assert.ok(isCap(at(0.3, (line + 0.5) * pitch)));
    }
  });

  it('hides a part behind another, and shows it through a ghost or once that is hidden', () => {
    const model = modelOf(
      { solid: box([-1, -1, 0], [1, 1, 1]), name: 'lid', color: [1, 0, 0, 1] },
      { solid: box([-0.5, -0.5, -1], [0.5, 0.5, -0.5]), name: 'pin', color: [0, 1, 0, 1] },
    );
    const lid = (flag) =>
      picture(model, `${FRONT} plane="none"`, `<section-part match="lid" ${flag}></section-part>`);
    const strongest = (pixel) => pixel.indexOf(Math.max(...pixel.slice(0, 3)));
    assert.deepEqual(
      ['uncut', 'ghost', 'hide', 'highlight'].map((flag) => strongest(lid(flag).at(0, 0))),
      [0, 1, 1, 2],
    );
    assertNear(lid('ghost').at(0.8, 0.8)[3], 0.15 * 255, 0.1);
    assertNear(lid('hide').area(), 1);
  });

  it('draws the walls round a camera that stands inside', () => {
    const { area } = picture(
      modelOf(tube(3, 4, 40)),
      'camera-orbit="90deg 90deg 2" field-of-view="90deg" plane="none"',
    );
    assertNear(area(), 16);
  });

  it('maps a texture, and does without one that cannot be read', () => {
    const textured = (bytes) => {
      const scene = sceneOf({ solid: box(), color: [1, 1, 1, 1] });
      const [primitive] = scene.instances[0].mesh.primitives;
      primitive.uvs = Float32Array.from(
        primitive.positions.filter((_, i) => i % 3 < 2),
        (value) => (value + 1) / 2,
      );
      primitive.material.texture = { name: '', bytes, wrapS: 0x2901, wrapT: 0x2901, magFilter: 0x2600 };
      return picture(prepareModel(scene), `${FRONT} plane="none"`);
    };
    const { at } = textured(
      encode({ width: 2, height: 1, channels: 3, data: Uint8Array.of(255, 0, 0, 0, 0, 255) }),
    );
    assert.ok(at(-0.5, 0)[0] > 3 * at(-0.5, 0)[2] && at(0.5, 0)[2] > 3 * at(0.5, 0)[0]);
    assertNear(textured(Uint8Array.of(1, 2, 3)).area(), 4);
  });

  it('has pale lines for a dark page, only where lines lie on the page', () => {
    const options = { theme: { edgeWidth: 4 }, darkBackdrop: [0, 0, 0, 1] };
    const { at, dark } = picture(CUBE, `${FRONT} plane="none" display-mode="visible-line"`, '', options);
    assert.ok(at(0, 1)[0] < 50 && dark.at(0, 1)[0] > 200);
    assert.equal(at(0, 0)[3], 0);
    assert.equal(picture(CUBE, FRONT, '', options).dark, undefined);
  });

  it('is left out where nothing is in view', () => {
    const { figure } = markupOf('', '<section-part match="cube" hide></section-part>');
    assert.doesNotMatch(posterOf(CUBE, figure, [], { address }).html, /<img/);
    assert.equal(stillOf(CUBE, figure, { address }), '');
  });
});

describe('a step’s picture without scripts', () => {
  it('has its labels and dimensions as text', () => {
    const { figure } = markupOf(
      'plane="z 50%" units="mm" alt="&quot;><script>"',
      `<section-label match="cube">A &lt;b&gt; id="x"</section-label>
      <section-dimension from="-1 1 0" to="1 1 0"></section-dimension>`,
    );
    const svg = stillOf(CUBE, figure, { address, warn: assert.fail });
    const texts = [...svg.matchAll(/<text[^>]*>([^<]*)/g)].map(([, text]) =>
      text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)).replace(/\s/g, ' '),
    );
    assert.deepEqual(texts, ['2 mm', 'A <b> id="x"']);
    assert.doesNotMatch(svg, /<script/);
  });
});

describe('the theme of a published page’s pictures', () => {
  it('is what plain rules give the viewer and the elements round it', () => {
    const line = [
      ['html', {}],
      ['body', { class: 'night' }],
      ['section-viewer', { style: '--section-edge-width: 3px' }],
    ];
    const theme = themeOf(
      `.night > section-viewer { --section-cap-color: red; --section-edge-width: 2 }
      :root { --section-cap-color: lime; --section-hatch-color: blue } body { background: black }
      .day section-viewer, section-viewer:hover, section-step { --section-hatch-color: red; background: white }
      @media print { body { background: white } }`,
      line.map(([tag, attributes]) => ({ tag, attributes, children: [] })),
    );
    const { capColor, hatchColor, edgeWidth, backdrop } = theme;
    assert.deepEqual(
      [capColor, hatchColor, edgeWidth, backdrop],
      [[1, 0, 0, 1], [0, 0, 1, 1], 3, [0, 0, 0, 1]],
    );
  });
});
