import { expect, fixture, html } from '@open-wc/testing';
import '/dist/section-viewer.js';
import { glbOf } from '../support/glb.js';
import { seeded } from '../support/random.js';
import { box, cylinder, moved, torus, tube } from '../support/solids.js';

const [WIDTH, HEIGHT] = [480, 360];
/** How far, in pixels, a line may be from its counterpart. */
const REACH = 2;

const model = glbOf(
  { name: 'Housing', solid: tube(14, 30, 24, 48) },
  { name: 'Shaft', solid: cylinder(8, 70, 32) },
  { name: 'Foot', solid: box([-40, -44, -15], [40, -32, 15]) },
  { name: 'Ring', solid: moved(torus(20, 5), [0, 0, 24]) },
);

/** Solid lines are red and hidden ones blue. The dashes have next to no gaps, since their phases need not agree. */
async function viewerOf() {
  const viewer = await fixture(html`
    <section-viewer
      display-mode="hidden-line"
      hatch-pattern="none"
      units="mm"
      style="width: ${WIDTH}px; height: ${HEIGHT}px; background: #fff; --section-cap-color: #fff;
        --section-edge-color: #f00; --section-outline-color: #f00; --section-hidden-edge-color: #00f;
        --section-edge-width: 1.5px; --section-outline-width: 1.5px; --section-dash-gap: 0.01px"
    ></section-viewer>
  `);
  await viewer.load(new Blob([model]));
  return viewer;
}

/** For each pixel: 0 for paper, 1 for a solid line and 2 for a hidden one. */
async function inksOf(blob) {
  const image = new Image();
  image.src = URL.createObjectURL(blob);
  await image.decode();
  URL.revokeObjectURL(image.src);
  const context = new OffscreenCanvas(WIDTH, HEIGHT).getContext('2d');
  context.fillStyle = '#fff';
  context.fillRect(0, 0, WIDTH, HEIGHT);
  context.drawImage(image, 0, 0, WIDTH, HEIGHT);
  const { data } = context.getImageData(0, 0, WIDTH, HEIGHT);
  return new Uint8Array(WIDTH * HEIGHT).map((_, i) => {
    const redness = data[4 * i] - data[4 * i + 2];
    return redness > 60 ? 1 : redness < -60 ? 2 : 0;
  });
}

function restyled(svg) {
  const style = `<style>g[id] { stroke: #f00; stroke-dasharray: none } g#hidden { stroke: #00f }
    path { stroke-width: ${(1.5 * /viewBox="0 0 (\S+)/.exec(svg)[1]) / WIDTH}px }</style></svg>`;
  return new Blob([svg.replace('</svg>', style)], { type: 'image/svg+xml' });
}

/** The share of one picture's pixels of an ink that have an accepted ink near them in the other. */
function shareMatched(from, to, ink, accepted) {
  let [count, matched] = [0, 0];
  from.forEach((value, at) => {
    if (value !== ink) return;
    count++;
    let found = false;
    for (let y = -REACH; y <= REACH; y++) {
      for (let x = -REACH; x <= REACH; x++) found ||= accepted.includes(to[at + y * WIDTH + x]);
    }
    matched += found;
  });
  expect(count).to.be.above(100);
  return matched / count;
}

describe("the element's drawings", () => {
  it('agree with its hidden-line frame on random views', async () => {
    const viewer = await viewerOf();
    const part = viewer.appendChild(document.createElement('section-part'));
    part.setAttribute('match', 'Shaft');
    for (let seed = 0; seed < 8; seed++) {
      const random = seeded(seed);
      const planes = Array.from({ length: seed % 3 }, () =>
        [...random.direction(), random.between(5, 15)].join(' '),
      );
      viewer.plane = planes.join(';') || 'none';
      viewer.clipMode = seed % 2 ? 'union' : 'intersection';
      viewer.projection = seed % 4 < 2 ? 'perspective' : 'orthographic';
      viewer.cameraOrbit = `${random.between(0, 360)}deg ${random.between(20, 160)}deg ${random.between(70, 100)}%`;
      part.toggleAttribute('uncut', seed > 3);
      await viewer.settled();
      const frame = await inksOf(await viewer.toBlob({ width: WIDTH, height: HEIGHT }));
      const drawing = await inksOf(restyled(await viewer.toSVG({ view: 'camera', hiddenLines: true })));
      for (const [name, from, to] of [
        ['frame', frame, drawing],
        ['drawing', drawing, frame],
      ]) {
        // prettier-ignore
        expect(shareMatched(from, to, 1, [1]), `solid lines of the ${name}, seed ${seed}`).to.be.above(0.98);
        // A solid line may cover a hidden one.
        expect(shareMatched(from, to, 2, [1, 2]), `hidden lines of the ${name}, seed ${seed}`).to.be.above(
          0.98,
        );
      }
    }
  });

  it('are made as docs/drawings.md shows, and refuse a bad option', async () => {
    const viewer = await viewerOf();
    viewer.hatchPattern = 'lines';
    const page = await (await fetch('/docs/drawings.md')).text();
    const example = /```js\n(const viewer[^]*?)```/.exec(page)[1];
    const { svg, dxf } = await new Function(`return (async () => { ${example}; return { svg, dxf }; })()`)();
    expect(svg).to.contain('Scale 1:2');
    expect(dxf).to.contain('AcDbHatch');
    const error = await viewer.toSVG({ scale: 0 }).catch((reason) => reason);
    expect(error.message).to.match(/^scale must be/);
  });
});
