import { expect } from '@open-wc/testing';
import { seeded } from '../support/random.js';
import { box, flipped, joined, moved, sphere, torus, tube } from '../support/solids.js';
import * as v from '../support/viewer.js';

const { CLEAR, FRONT, KEYED, MAGENTA, RED, marked, mount, near, picture } = v;
const PLAIN = { 'hatch-pattern': 'none', 'display-mode': 'shaded' };
const MIRROR = [-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 3, 0, 0, 1];

const CLIPPING = { 'as the browser offers': (action) => action(), 'by discard': v.withoutExtensions };

for (const method of ['contour', 'stencil']) {
  for (const [clipping, run] of Object.entries(CLIPPING)) {
    describe(`${method} caps, clipped ${clipping}`, () => {
      const open = (items, attributes, style) =>
        run(() => mount(items, { ...PLAIN, 'cap-method': method, ...attributes }, style));

      it('fills the wall of a tube, outlines it, and leaves the bore open', async () => {
        const viewer = await open(tube(1, 2, 4), { ...FRONT, plane: 'z 0.5' });
        const pixels = await picture(viewer);
        const pixel = 1 / (viewer.project([1, 0, 0]).x - viewer.project([0, 0, 0]).x);
        expect(pixels.of([1.5, 0, 0.5])).to.deep.equal(MAGENTA);
        expect(pixels.of([0, 0, 0.5])).to.deep.equal(CLEAR);
        expect(pixels.of([1.8, 1.8, 0.5])).to.deep.equal(CLEAR);
        for (const radius of [1, 2]) expect(marked(viewer, pixels, [0, radius, 0.5], RED)).to.be.true;
        viewer.style.setProperty('--section-outline-width', '0');
        expect((await picture(viewer)).count(MAGENTA, 127) * pixel ** 2).to.be.closeTo(3 * Math.PI, 0.1);
      });

      it('caps a plane on the top face, and leaves nothing of a cube cut at its bottom', async () => {
        const viewer = await open(box(), { plane: 'z 100%' });
        const pixels = await picture(viewer);
        for (const x of [-0.8, 0, 0.8]) expect(pixels.of([x, x / 2, 1])).to.deep.equal(MAGENTA);
        const empty = await picture(viewer, { plane: 'z 0%' });
        expect(empty.count(CLEAR, 0)).to.equal(empty.width * empty.height);
      });

      it('limits each cap by the other planes, in both clip modes', async () => {
        const viewer = await open(box(), { plane: 'x 0; y 0; z 0', 'camera-orbit': '45deg 55deg auto' });
        const faces = (place) => [0, 1, 2].map((axis) => [place, place, place].with(axis, 0));
        const union = await picture(viewer);
        for (const point of faces(-0.5)) expect(union.of(point)).to.deep.equal(MAGENTA);
        expect(union.of([1, -0.9, -0.9])).to.deep.equal(CLEAR);
        const corner = await picture(viewer, { 'clip-mode': 'intersection' });
        for (const point of faces(0.5)) expect(corner.of(point)).to.deep.equal(MAGENTA);
        const [red, green, , alpha] = corner.of([1, -0.8, -0.8]);
        expect(alpha).to.equal(255);
        expect(green).to.be.closeTo(red, 30);
      });

      it('caps a box of six planes, and mirrored instances', async () => {
        const solid = box();
        const viewer = await open([solid, { solid, matrix: MIRROR }], {
          ...FRONT,
          plane: 'z 0.5; -z -0.5; x 3.5; -x -0.5; y 0.5; -y -0.5',
        });
        const pixels = await picture(viewer);
        for (const x of [0, 3]) expect(pixels.of([x, 0, 0.5])).to.deep.equal(MAGENTA);
        for (const [x, y] of [[-0.8, 0], [1.5, 0], [3.8, 0], [0, 0.8], [3, -0.8]]) expect(pixels.of([x, y, 0])).to.deep.equal(CLEAR); // prettier-ignore
      });

      it('shows neither cap nor outline from behind', async () => {
        const pixels = await picture(await open(sphere(1), { ...FRONT, plane: '-z -0.6' }));
        expect(pixels.count(MAGENTA, 60) + pixels.count(RED, 60)).to.equal(0);
      });

      it('keeps a plane in view space facing the camera', async () => {
        const viewer = await open(sphere(1), {
          plane: 'z 0',
          'plane-space': 'view',
          projection: 'orthographic',
        });
        for (const orbit of ['0deg 90deg auto', '140deg 30deg auto']) {
          const pixels = await picture(viewer, { 'camera-orbit': orbit });
          expect(pixels.count(MAGENTA) / (400 * 300 - pixels.count(CLEAR))).to.be.above(0.93);
        }
      });

      it('caps a cut seen from inside the removed half', async () => {
        const hollow = joined(box([-5, -5, -5], [5, 5, 5]), flipped(box([-1, -1, -2], [0, 1, 2])));
        const viewer = await open(hollow, {
          plane: 'z 0',
          'camera-orbit': '0deg 90deg 1',
          'field-of-view': '90deg',
        });
        const pixels = await picture(viewer);
        expect(pixels.of([0.5, 0, 0])).to.deep.equal(MAGENTA);
        expect(pixels.of([-0.5, 0, 0])[3]).to.equal(255);
        expect(near(pixels.of([-0.5, 0, 0]), MAGENTA, 60)).to.be.false;
      });
    });
  }
}

describe('caps', () => {
  it('agree between stencil and contour on seeded random cuts of closed solids', async () => {
    const random = seeded(3);
    const parts = [torus(2, 0.6), moved(tube(0.4, 0.9, 3), [0.1, 0, 0]), moved(sphere(0.7), [2, 2.4, 0.3])];
    const viewer = await mount(parts, PLAIN, `${KEYED} --section-outline-width: 0`);
    let capped = 0;
    for (let round = 0; round < 12; round++) {
      const planes = Array.from({ length: 1 + random.integer(3) }, () =>
        [...random.direction(), random.between(-0.5, 0.8)].join(' '),
      );
      const contour = await picture(viewer, {
        'cap-method': 'contour',
        plane: planes.join(';'),
        'clip-mode': round % 2 ? 'union' : 'intersection',
        'camera-orbit': `${random.between(0, 360)}deg ${random.between(10, 170)}deg auto`,
      });
      expect(
        v.differing(contour, await picture(viewer, { 'cap-method': 'stencil' }), 140),
        planes.join(';'),
      ).to.be.below(30);
      capped += contour.count(MAGENTA);
    }
    expect(capped).to.be.above(10_000);
  });

  for (const [name, size, offset] of [
    ['microscopic', 1e-7, 0],
    ['huge', 1e8, 0],
    ['far from the origin', 1, 5e7],
  ]) {
    // prettier-ignore
    it(`are framed and filled on a model that is ${name}`, async () => {
      const matrix = [size, 0, 0, 0, 0, size, 0, 0, 0, 0, size, 0, offset, offset, 0, 1];
      const reference = await picture(await mount(tube(1, 2, 4), { plane: 'z 40%' }));
      const pixels = await picture(await mount({ solid: tube(1, 2, 4), matrix }, { plane: 'z 40%' }));
      expect(pixels.count(MAGENTA)).to.be.above(3000);
      expect(v.differing(pixels, reference, 70)).to.be.below(150);
    });
  }

  it('paint the smaller of two overlapping parts on top, wherever the plane is', async () => {
    const viewer = await mount([{ solid: box([0, -0.5, -1], [1.5, 0.5, 1]), name: 'small' }, box()], PLAIN);
    v.addPart(viewer, { match: 'small', 'cap-color': 'lime' });
    for (const z of [-0.7, 0.013, 0.5]) {
      const pixels = await picture(viewer, { plane: `z ${z}` });
      for (const x of [0.2, 0.5, 0.8]) expect(pixels.of([x, 0.1, z])).to.deep.equal(v.GREEN);
    }
  });

  it('paint interference where parts overlap, and not where they touch', async () => {
    const parts = [box(), box([0.5, -1, -1], [2, 1, 1]), box([-2, -1, -1], [-1, 1, 1])];
    const viewer = await mount(
      parts,
      { ...PLAIN, ...FRONT, plane: 'z 0' },
      '--section-interference-color: lime',
    );
    expect((await picture(viewer)).count(v.GREEN, 40)).to.equal(0);
    const pixels = await picture(viewer, { interference: '' });
    expect(pixels.of([0.75, 0, 0])).to.deep.equal(v.GREEN);
    expect(marked(viewer, pixels, [-1, 0, 0], v.GREEN)).to.be.false;
  });

  it('give a sheet a cut line and no cap', async () => {
    const sheet = { positions: [-1, 0, -1, 1, 0, -1, 1, 0, 1, -1, 0, 1], indices: [0, 2, 1, 0, 3, 2] };
    const viewer = await mount(sheet, { ...PLAIN, plane: 'z 0' });
    const pixels = await picture(viewer);
    expect(pixels.count(MAGENTA, 40)).to.equal(0);
    expect(marked(viewer, pixels, [0.3, 0, 0], RED)).to.be.true;
  });

  it('are tinted by their part', async () => {
    const parts = [
      { solid: box(), color: [0.8, 0.02, 0.02, 1] },
      { solid: box([1, -1, -1], [3, 1, 1]), color: [0.02, 0.02, 0.8, 1] },
    ];
    const pixels = await picture(await mount(parts, { ...PLAIN, plane: 'z 0' }, ''));
    const [reddish, bluish] = [pixels.of([0, 0, 0]), pixels.of([2, 0, 0])];
    expect(reddish[0] - reddish[2]).to.be.above(40);
    expect(bluish[2] - bluish[0]).to.be.above(40);
  });
});
