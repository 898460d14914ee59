import { expect } from '@open-wc/testing';
import { box, tube } from '../support/solids.js';
import * as v from '../support/viewer.js';

const { MAGENTA, mount, pixelsOf } = v;
const along = (origin, axis, length) => origin.map((value, i) => value + axis[i] * length);

describe('methods', () => {
  it('getSection() measures each plane as far as the others leave it', async () => {
    const viewer = await mount(box([0, 0, 0], [4, 2, 1]), { plane: 'z 50%; x 3' });
    const [first, second] = await viewer.getSection();
    expect([first.area, first.perimeter, second.area]).to.satisfy((found) => v.near(found, [6, 10, 1], 1e-9));
    expect(first.inertia.uu).to.be.closeTo((3 * 2 ** 3) / 12, 1e-9);
    viewer.plane = 'none';
    expect(await viewer.getSection()).to.be.empty;
  });

  for (const upAxis of ['y', 'z']) {
    it(`lookAtSection() faces each cap with u to the right, with ${upAxis} up`, async () => {
      const viewer = await mount(box([0, 0, 0], [4, 2, 1]), {
        'up-axis': upAxis,
        'hatch-pattern': 'none',
        'camera-target': '9 9 9',
      });
      const events = v.record(viewer, 'camera-change');
      for (const plane of ['y', '-y', 'z', '-x', '1 -2 3 -1']) {
        viewer.plane = plane;
        viewer.lookAtSection();
        const pixels = await v.picture(viewer);
        const [{ origin, u, v: up, centroid }] = await viewer.getSection();
        const [from, right, above] = [origin, along(origin, u, 0.3), along(origin, up, 0.3)].map((point) =>
          viewer.project(point),
        );
        expect(right.x - from.x).to.be.above(5);
        expect([right.y, above.x, from.y - above.y]).to.satisfy((found) =>
          v.near(found, [from.y, from.x, right.x - from.x], 1e-3),
        );
        expect(pixels.of(centroid)).to.deep.equal(MAGENTA);
      }
      expect(events).to.be.empty;
    });
  }

  it('pick() finds caps and faces, and never what is cut away', async () => {
    const viewer = await mount(
      { solid: tube(1, 2, 4), name: 'Tube' },
      { plane: 'z 0', 'camera-orbit': '40deg 90deg auto' },
    );
    const pickAt = (point) => viewer.pick(...Object.values(viewer.project(point)));
    const cap = await pickAt([0, 1.5, 0]);
    expect(cap).to.deep.include({ part: { id: 0, name: 'Tube' }, onCap: true });
    expect([...cap.point, ...cap.normal]).to.satisfy((found) => v.near(found, [0, 1.5, 0, 0, 0, 1], 1e-6));
    const wall = await pickAt([2, 0, -1]);
    expect(wall.onCap).to.be.false;
    expect(wall.normal[0]).to.be.above(0.99);
    expect(await pickAt([-2, 0, 1.8])).to.be.null;
  });

  it('toBlob() gives the picture at any size, and leaves the canvas as it was', async () => {
    const viewer = await mount(box(), { plane: 'z 0', 'hatch-pattern': 'none' });
    const before = v.shown(viewer);
    const decode = async (options) => pixelsOf(await createImageBitmap(await viewer.toBlob(options)));
    expect(v.differing(await decode(), before, 2)).to.equal(0);
    const large = await decode({ width: 1200 });
    expect([large.width, large.height]).to.deep.equal([1200, 900]);
    expect(large.count(MAGENTA, 100) / before.count(MAGENTA, 100)).to.be.closeTo(9, 0.3);
    expect((await decode({ type: 'image/jpeg', width: 100, height: 200 })).at(1, 1)).to.deep.equal([
      255, 255, 255, 255,
    ]);
    expect(v.differing(v.shown(viewer), before, 0)).to.equal(0);
    expect((await viewer.toBlob({ width: 1e6 }).catch((error) => error)).code).to.equal('limit');
  });
});
