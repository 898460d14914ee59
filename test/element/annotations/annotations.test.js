import { expect, nextFrame } from '@open-wc/testing';
import { box, moved, tube } from '../../support/solids.js';
import * as v from '../../support/viewer.js';

const { inside, picture } = v;
const bolt = box([-0.2, -0.2, -1], [0.2, 0.2, 1]);
const at = (x) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, 0, 1];
const PARTS = [
  { solid: tube(1, 1.5, 2), name: 'Bush' },
  { solid: bolt, name: 'Bolt 1', matrix: at(-2.5) },
  { solid: bolt, name: 'Bolt 2', matrix: at(2.5) },
  { solid: moved(box([-0.1, -0.1, -0.1], [0.1, 0.1, 0.1]), [0, 1.25, -1.5]), name: 'Behind' },
  { solid: moved(box([-0.3, -0.3, -0.1], [0.3, 0.3, 0.1]), [0, 0, 0.8]), name: 'Front' },
];
const VIEW = { ...v.FRONT, 'camera-orbit': '0deg 90deg 150%', plane: 'z 0', units: 'mm' };

async function annotated(html, attributes = {}) {
  const viewer = v.create({ src: v.urlOf(...PARTS), ...VIEW, ...attributes });
  viewer.innerHTML = html;
  const warnings = v.record(viewer, 'warning');
  await v.onPage(viewer).settled();
  return Object.assign(viewer, { warnings });
}

const showing = (viewer) => [...viewer.children].map((child) => child.hasAttribute('data-visible'));

/** The names of the parts on which leaders end, and whether on a cap. */
async function leaderEnds(viewer) {
  const dots = inside(viewer, '.annotations .ends')
    .getAttribute('d')
    .matchAll(/M([\d.]+) ([\d.]+)m/g);
  const hits = await Promise.all([...dots].map(([, x, y]) => viewer.pick(+x, +y)));
  return hits.map(({ part, onCap }) => `${part.name}${onCap ? ' cap' : ''}`);
}

describe('<section-label>', () => {
  it('ends clear of the controls, on a part that fills the picture', async () => {
    const viewer = await annotated('<section-label match="Wall">Wall</section-label>', {
      src: v.urlOf({ solid: box([-9, -9, -1], [9, 9, 1]), name: 'Wall' }),
      'camera-orbit': '0deg 90deg 20%',
      controls: '',
      tools: 'plane readout',
    });
    expect(showing(viewer)).to.eql([true]);
  });

  it('keeps its superscripts and strike-through in a drawing', async () => {
    const viewer = await annotated('<section-label match="Bush">10<sup>3</sup> <s>M5</s></section-label>');
    expect(await viewer.toSVG()).to.include('10³ <tspan text-decoration="line-through">M5</tspan>');
  });

  it('points at the cap of its part, and hides while that is covered or cut away', async () => {
    const viewer = await annotated(
      ['Bush', 'Behind', 'Front']
        .map((name) => `<section-label match="${name}"><a href="#a">${name}</a></section-label>`)
        .join('') +
        ['1.25 0 0', '1.25 0 -1', '1.25 0 0.5']
          .map((point) => `<section-label at="${point}">Here</section-label>`)
          .join(''),
    );
    expect(showing(viewer)).to.deep.equal([true, false, false, true, false, false]);
    expect(await leaderEnds(viewer)).to.deep.equal(['Bush cap', 'Bush cap']);
    const link = viewer.querySelector('a').getBoundingClientRect();
    expect(document.elementFromPoint(link.x + 2, link.y + 5).localName).to.equal('a');
    await picture(viewer, { plane: 'none' });
    expect(await leaderEnds(viewer)).to.deep.equal(['Bush', 'Front']);
    await picture(viewer, { 'display-mode': 'x-ray' });
    expect(showing(viewer)).to.not.include(false);
    await picture(viewer, { src: null });
    expect(showing(viewer)).to.not.include(true);
  });

  it('takes the match that shows most, follows a drag, and holds still in an orbit', async () => {
    const viewer = await annotated('<section-label match="Bolt*">Bolt</section-label>', {
      plane: 'z 0; x 2.4',
    });
    expect(await leaderEnds(viewer)).to.deep.equal(['Bolt 1 cap']);
    const place = () => viewer.firstChild.getBoundingClientRect().toJSON();
    const before = place();
    for (const step of [1, 2, 3]) {
      v.assign(viewer, { plane: `z ${step / 10}; x 2.4`, 'camera-orbit': `${step / 2}deg 90deg 150%` });
      await nextFrame();
      expect(showing(viewer)).to.deep.equal([true]);
    }
    await viewer.settled();
    expect(place()).to.deep.equal(before);
  });

  it('keeps clear of the triad, wherever its buttons turn', async () => {
    const viewer = await annotated('<section-label match="Bolt 2">Bolt</section-label>'.repeat(14), {
      controls: '',
    });
    const boxes = [...viewer.querySelectorAll('[data-visible]')].map((label) =>
      label.getBoundingClientRect(),
    );
    expect(boxes.length).to.be.above(6);
    const { x, y } = inside(viewer, '.triad').getBoundingClientRect();
    for (const { left, top, right, bottom } of boxes)
      expect(Math.max(left - x, x - right, top - y, y - bottom)).to.be.at.least(25 + 12);
  });

  it('is in no drawing while the page’s CSS takes it out', async () => {
    const viewer = await annotated(
      '<section-label match="Bush">Shown</section-label><section-label match="Bolt 1" style="display: none">Gone</section-label>',
    );
    expect(await viewer.toSVG())
      .to.include('>Shown<')
      .and.not.include('>Gone<');
  });

  it('is written in a drawing with the lines that its markup and its CSS make', async () => {
    const viewer =
      await annotated(`<section-label match="Bush"><h4>Bush</h4>cast <i>ir</i>on<b style="display: block">A1</b>
      <span style="display: none">no</span><span style="visibility: hidden">no</span>
      <div style="display: flex"><span>2</span><span>off</span></div></section-label>`);
    const svg = new DOMParser().parseFromString(await viewer.toSVG(), 'image/svg+xml');
    const lines = [...svg.querySelectorAll('text:not(:has(tspan)), tspan')].map((line) => line.textContent);
    expect(lines).to.deep.equal(['Bush', 'cast iron', 'A1', '2 off']);
  });

  it('takes no cap that is seen edge on for a sight of its part', async () => {
    const labels = ['Bolt 2', 'Bolt 1'].map(
      (name) => `<section-label match="${name}">${name}</section-label>`,
    );
    const viewer = await annotated(labels.join(''));
    expect(showing(viewer)).to.deep.equal([true, true]);
    await picture(viewer, { 'camera-orbit': '90deg 90deg 150%' });
    expect(showing(viewer)).to.deep.equal([true, false]);
    expect(await leaderEnds(viewer)).to.deep.equal(['Bolt 2']);
  });

  it('warns once of each fault, and the others still show', async () => {
    const viewer =
      await annotated(`<section-label match="Nothing">A</section-label><section-label at="1 2">B</section-label>
      <section-dimension from="0 0 0"></section-dimension><section-dimension type="girth" at="0 0 0"></section-dimension>
      <section-label match="Bush">C</section-label>`);
    await picture(viewer, { plane: 'z 0.1' });
    expect(showing(viewer)).to.deep.equal([false, false, false, false, true]);
    expect(viewer.warnings.map(({ message }) => /Nothing|1 2|needs to|girth/.exec(message)[0])).to.deep.equal(
      ['Nothing', '1 2', 'needs to', 'girth'],
    );
  });
});

describe('balloons', () => {
  it('give like parts one number, and keep it whatever shows', async () => {
    const viewer = await annotated('', { balloons: '' });
    const labels = () =>
      [...viewer.shadowRoot.querySelectorAll('[part=balloon][data-visible]')].map((it) =>
        it.getAttribute('aria-label'),
      );
    expect(labels()).to.deep.equal(['1: Bush', '2: Bolt']);
    await picture(viewer, { plane: 'none' });
    expect(labels()).to.deep.equal(['1: Bush', '2: Bolt', '4: Front']);
    await picture(viewer, { balloons: null });
    expect(labels()).to.be.empty;
  });
});

describe('<section-dimension>', () => {
  it('measures in file units, reads in display units, and hides with nothing to measure', async () => {
    const viewer = await annotated(`<section-dimension from="-2.5 0 0" to="1.5 3 0"></section-dimension>
      <section-dimension from="-2.5 0 0" to="1.5 3 0" along="x">&lt;b&gt; {value}</section-dimension>
      <section-dimension type="angle" from="1 0 0" at="0 0 0" to="1 1 0"></section-dimension>
      <section-dimension type="diameter" at="0.9 0 5"></section-dimension>
      <section-dimension type="thickness" at="0 1.1 5"></section-dimension>`);
    const children = [...viewer.children];
    const texts = () => children.map((child) => child.shadowRoot.textContent);
    expect(children.map(({ value }) => value)).to.satisfy((values) =>
      v.near(values, [5, 4, 45, 2, 0.5], 1e-4),
    );
    expect(texts()).to.deep.equal(['5 mm', '<b> 4 mm', '45°', 'Ø2 mm', '0.5 mm']);
    expect(showing(viewer)).to.not.include(false);
    await picture(viewer, { 'display-units': 'cm', plane: 'none' });
    expect(texts()[0]).to.equal('0.5 cm');
    expect(children.slice(3).map(({ value }) => value)).to.deep.equal([null, null]);
    expect(showing(viewer)).to.deep.equal([true, true, true, false, false]);
    children[0].to = '-2.5 1 0';
    await viewer.settled();
    expect(children[0].value).to.equal(1);
    children[0].to = children[0].from;
    await viewer.settled();
    expect([children[0].value, showing(viewer)[0]]).to.deep.equal([null, false]);
  });

  it('follows a late `lang`, and keeps the number before its unit in a right-to-left page', async () => {
    const viewer = await annotated('<section-dimension from="0 0 0" to="1.5 0 0"></section-dimension>', {
      dir: 'rtl',
    });
    viewer.lang = 'de';
    await viewer.settled();
    const text = viewer.firstChild.shadowRoot.firstChild;
    expect(text.data).to.equal('1,5 mm');
    const leftOf = (index) => {
      const range = document.createRange();
      range.setStart(text, index);
      range.setEnd(text, index + 1);
      return range.getBoundingClientRect().left;
    };
    expect(leftOf(0)).to.be.below(leftOf(4));
  });
});

describe('toBlob()', () => {
  it('lays labels out anew for a picture of another shape', async () => {
    const viewer = await annotated(
      '<section-label match="Bolt 2" style="background: #00f">Bolt</section-label>',
    );
    const pixels = v.pixelsOf(await createImageBitmap(await viewer.toBlob({ width: 1600, height: 300 })));
    const columns = Array.from({ length: 1600 }, (_, x) => x).filter((x) =>
      Array.from({ length: 60 }, (_, y) => pixels.at(x, 5 * y)).some((pixel) => v.near(pixel, v.BLUE)),
    );
    // The model is in the middle, and the bolt on its right.
    expect(columns[0]).to.be.within(800, 1100);
  });

  it("has the annotations, in the page's own colours", async () => {
    const viewer = await annotated(
      '<section-label match="Bush" style="background: #00f">Bush <b style="color: #f00">WWW</b></section-label>',
    );
    viewer.style.setProperty('--section-annotation-color', '#0f0');
    const pixels = v.pixelsOf(await createImageBitmap(await viewer.toBlob({ width: 800 })));
    const [label, all] = [viewer.firstChild, viewer].map((element) => element.getBoundingClientRect());
    expect(pixels.at(2 * (label.x - all.x + 1.5), 2 * (label.y - all.y + label.height / 2))).to.deep.equal(
      v.BLUE,
    );
    for (const color of [v.RED, v.GREEN]) expect(pixels.count(color, 40)).to.be.above(50);
  });
});
