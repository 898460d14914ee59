import { expect } from '@open-wc/testing';
import { box, cylinder, moved, sphere } from '../support/solids.js';
import * as v from '../support/viewer.js';

const { BLUE, CLEAR, FRONT, GREEN, KEYED, MAGENTA, marked, mount, picture } = v;
const HIDDEN = { 'display-mode': 'hidden-line', plane: 'none' };
const DASHES = `${KEYED} --section-dash-size: 8px; --section-dash-gap: 8px;`;

const between = (a, b) => (t) => a.map((value, i) => value + (b[i] - value) * t);

/** The share of a curve's middle part that has the colour. */
function shareOf(viewer, pixels, curve, color) {
  const samples = Array.from({ length: 200 }, (_, i) => curve(0.1 + (0.8 * i) / 200));
  return samples.filter((point) => marked(viewer, pixels, point, color)).length / samples.length;
}

/** The distances in pixels between the starts of the dashes along a curve. */
function periodsOf(viewer, pixels, curve) {
  const starts = [];
  let [travelled, lastOn, before] = [0, Infinity, viewer.project(curve(0.05))];
  for (let t = 0.05; t < 0.95; t += 0.0005) {
    const spot = viewer.project(curve(t));
    travelled += Math.hypot(spot.x - before.x, spot.y - before.y);
    before = spot;
    if (!marked(viewer, pixels, curve(t), BLUE)) continue;
    if (travelled - lastOn > 2) starts.push(travelled);
    lastOn = travelled;
  }
  return starts.slice(1).map((start, i) => start - starts[i]);
}

describe('lines', () => {
  for (const width of [1, 2.5]) {
    const style = `${DASHES} --section-edge-width: ${width}px`;

    it(`are solid in front and dashed behind, at ${width}px`, async () => {
      const viewer = await mount(box(), HIDDEN, style);
      const pixels = await picture(viewer);
      for (const axis of [0, 1, 2]) {
        const [front, back] = [1, -1].map((sign) =>
          between([sign, sign, sign], [sign, sign, sign].with(axis, -sign)),
        );
        expect(shareOf(viewer, pixels, front, GREEN)).to.equal(1);
        expect(shareOf(viewer, pixels, back, BLUE)).to.be.within(0.45, 0.85);
      }
      expect(pixels.of([0.5, 0, 1])).to.deep.equal(CLEAR);
      expect((await picture(viewer, { 'display-mode': 'visible-line' })).count(BLUE, 120)).to.equal(0);
    });

    it(`have even dashes from near to far, and round a finely divided circle, at ${width}px`, async () => {
      const deep = { ...HIDDEN, 'field-of-view': '70deg', 'camera-orbit': '25deg 60deg auto' };
      const long = await mount(box([-1, -1, -4], [1, 1, 4]), deep, style);
      const round = await mount(
        cylinder(1, 1.2, 1500),
        { ...HIDDEN, 'camera-orbit': '0deg 50deg auto' },
        style,
      );
      const periods = [
        ...periodsOf(long, await picture(long), between([-1, -1, -4], [-1, -1, 0])),
        ...periodsOf(round, await picture(round), (t) => [
          Math.cos(Math.PI * t),
          -Math.sin(Math.PI * t),
          -0.6,
        ]),
      ];
      expect(periods.length).to.be.above(15);
      for (const period of periods) expect(period).to.be.closeTo(16, 2);
    });

    it(`stay dashed where two hidden edges coincide, at ${width}px`, async () => {
      const parts = [box([-2, -2, 2], [2, 2, 3]), box(), box([-1.13, -1, -4], [1.2, 1, -2])];
      const viewer = await mount(parts, { ...HIDDEN, ...FRONT }, style);
      expect(shareOf(viewer, await picture(viewer), between([-1, 1, 0], [1, 1, 0]), BLUE)).to.be.within(
        0.45,
        0.8,
      );
    });
  }

  it('leave no specks where hidden edges are seen almost end on', async () => {
    const rods = Array.from({ length: 150 }, (_, i) => {
      const [x, y] = [0.107 * (i % 15) - 0.8, 0.153 * Math.floor(i / 15) - 0.8];
      return box([x, y, -30], [x + 0.05, y + 0.05, -0.3]);
    });
    const attributes = { ...HIDDEN, 'display-mode': 'visible-line', projection: 'orthographic' };
    const viewer = await mount([box([-1, -1, -0.1], [1, 1, 0]), ...rods], attributes);
    for (const turn of [0.0005, 0.002, 0.005]) {
      const pixels = await picture(viewer, { 'camera-orbit': `${turn}deg ${90 - turn}deg auto` });
      const [from, to] = [viewer.project([-0.9, 0.9, 0]), viewer.project([0.9, -0.9, 0])];
      let specks = 0;
      for (let x = from.x; x < to.x; x++)
        for (let y = from.y; y < to.y; y++) specks += pixels.at(x, y)[3] > 0;
      expect(specks, `${turn}°`).to.equal(0);
    }
  });

  it('take their width from CSS, in CSS pixels', async () => {
    const viewer = await mount(box(), { ...HIDDEN, ...FRONT });
    for (const [text, width] of [
      ['0.5px', 0.5],
      ['1', 1],
      ['4px', 4],
      ['calc(1px + 5px)', 6],
    ]) {
      // prettier-ignore
      viewer.style.setProperty('--section-edge-width', text);
      const pixels = await picture(viewer, { 'display-mode': 'visible-line' });
      const { x, y } = viewer.project([1, 0, 1]);
      const ink = Array.from({ length: 16 }, (_, i) => pixels.at(x - 8 + i, y)[3] / 255);
      expect(ink.reduce((a, b) => a + b)).to.be.closeTo(width, 0.3);
    }
  });

  it('give a sphere and a tilted cylinder their whole outline, with nothing inside the sphere', async () => {
    const ball = await mount(sphere(1, 96), { ...HIDDEN, ...FRONT });
    const pixels = await picture(ball);
    const rim = (radius) => (t) => [
      radius * Math.cos(2.5 * Math.PI * t),
      radius * Math.sin(2.5 * Math.PI * t),
      0,
    ];
    expect(shareOf(ball, pixels, rim(1), GREEN)).to.equal(1);
    expect(shareOf(ball, pixels, rim(0.9), GREEN) + shareOf(ball, pixels, rim(0.9), BLUE)).to.equal(0);

    const rod = await mount(cylinder(1, 4, 96), { ...HIDDEN, ...FRONT, 'camera-orbit': '0deg 40deg auto' });
    const tilted = await picture(rod);
    for (const x of [-1, 1]) expect(shareOf(rod, tilted, between([x, 0, -2], [x, 0, 2]), GREEN)).to.equal(1);
  });

  it('include the diagonals of faces only with edges="all"', async () => {
    const viewer = await mount(box(), { ...HIDDEN, ...FRONT });
    expect(marked(viewer, await picture(viewer), [0, 0, 1], GREEN)).to.be.false;
    expect(marked(viewer, await picture(viewer, { edges: 'all' }), [0, 0, 1], GREEN)).to.be.true;
  });

  it('follow the crease angle', async () => {
    const viewer = await mount(cylinder(1, 2, 16), {
      ...HIDDEN,
      ...FRONT,
      'camera-orbit': '90deg 90deg auto',
    });
    expect(marked(viewer, await picture(viewer), [1, 0, 0], GREEN)).to.be.false;
    expect(marked(viewer, await picture(viewer, { 'crease-angle': 20 }), [1, 0, 0], GREEN)).to.be.true;
  });

  for (const method of ['contour', 'stencil']) {
    it(`are clipped, and are hidden behind ${method} caps`, async () => {
      const parts = [box(), moved(box([-0.5, -0.5, -0.2], [0.5, 0.5, 0.2]), [0, 0, -2])];
      const cut = { ...HIDDEN, plane: 'z 0', 'hatch-pattern': 'none', 'cap-method': method };
      const viewer = await mount(parts, { ...cut, ...FRONT }, `${DASHES} --section-edge-width: 2px`);
      const facing = await picture(viewer);
      const behind = between([-0.5, 0.5, -1.8], [0.5, 0.5, -1.8]);
      expect(shareOf(viewer, facing, behind, BLUE)).to.be.within(0.3, 0.8);
      expect(shareOf(viewer, facing, behind, GREEN)).to.equal(0);
      const side = await picture(viewer, { 'camera-orbit': '90deg 90deg auto' });
      expect(shareOf(viewer, side, between([1, 1, -1], [1, 1, 0]), GREEN)).to.equal(1);
      expect(shareOf(viewer, side, between([1, 1, 0], [1, 1, 1]), GREEN)).to.equal(0);
    });
  }

  it('leave the removed corner of a cutaway, and keep the rest of its edges', async () => {
    const corner = {
      ...FRONT,
      'display-mode': 'visible-line',
      plane: 'x 0; y 0',
      'clip-mode': 'intersection',
    };
    const viewer = await mount(box(), corner);
    const pixels = await picture(viewer);
    expect(shareOf(viewer, pixels, between([-1, 1, 1], [0, 1, 1]), GREEN)).to.equal(1);
    expect(shareOf(viewer, pixels, between([0, 1, 1], [1, 1, 1]), GREEN)).to.equal(0);
  });

  it('are pale on a dark page and dark on a pale one', async () => {
    const viewer = await mount(box(), { ...HIDDEN, ...FRONT }, '--section-edge-width: 3px; background: #111');
    expect((await picture(viewer)).of([1, 0, 1])[0]).to.be.above(200);
    viewer.style.background = 'oklch(0.97 0.02 90)';
    expect((await picture(viewer)).of([1, 0, 1])[0]).to.be.below(50);
  });
});

describe('display modes', () => {
  // The alpha of a side face, and whether a front edge and a back edge are drawn.
  const MODES = {
    'shaded-edges': [[255, 255], true, false],
    shaded: [[255, 255], false, false],
    'hidden-line': [[0, 0], true, false],
    'visible-line': [[0, 0], true, false],
    wireframe: [[0, 0], true, true],
    'x-ray': [[20, 160], true, true],
    section: [[0, 0], false, false],
  };
  for (const [mode, [alpha, front, back]] of Object.entries(MODES)) {
    it(`${mode} shows the cap, and its own faces and edges`, async () => {
      const attributes = {
        'display-mode': mode,
        plane: 'z 0.5',
        'hatch-pattern': 'none',
        'camera-orbit': '55deg 65deg auto',
      };
      const viewer = await mount(box(), attributes, `${KEYED} --section-edge-width: 2px`);
      const pixels = await picture(viewer);
      expect(pixels.of([0.6, -0.7, 0.5])).to.deep.equal(MAGENTA);
      expect(pixels.of([1, 0.3, -0.6])[3]).to.be.within(...alpha);
      expect(shareOf(viewer, pixels, between([1, 1, -1], [1, 1, 0.5]), GREEN)).to.equal(+front);
      expect(shareOf(viewer, pixels, between([0.3, -1, -1], [0.8, -1, -1]), GREEN)).to.equal(+back);
    });
  }
});
