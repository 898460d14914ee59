import { expect } from '@open-wc/testing';
import { measureDimension } from '../../src/annotations/measure-dimension.ts';
import { offerAt } from '../../src/annotations/offer.ts';
import { snapAt } from '../../src/annotations/snap.ts';
import { cross, normalized, transformPoint } from '../../src/math/vector.ts';
import { projectPoint } from '../../src/section/viewpoint.ts';
import { cutsOf, cuttingOf, expectNear, expectPoint, modelOf, randomPlacement } from '../section/support.js';
import { seeded } from '../support/random.js';
import { box, tube } from '../support/solids.js';

const BLOCK = box([-4, -3, -2], [4, 3, 2]);

function sceneOf(items, planes, rest) {
  const model = modelOf(...items);
  const cutting = cuttingOf(model, planes, rest);
  return { model, cutting, cuts: cutsOf(model, cutting) };
}

function viewFrom(direction, rest) {
  const back = normalized(direction);
  const right = normalized(cross([0, 1, 0], back));
  const lens = { distance: 30, halfHeight: 8, aspect: 1.5, orthographic: false };
  return { target: [0, 0, 0], back, right, up: cross(back, right), ...lens, ...rest };
}

const SLANT = viewFrom([1, 1, 2]);
const FRONT = viewFrom([0, 0, 1], { orthographic: true });

function aimAt(view, point, miss = 0) {
  const [x, y] = projectPoint(view, point);
  return { x: x + miss, y: y + miss, reach: 0.04 };
}

const snapNear = (scene, view, point, miss = 0.01) => snapAt(scene, view, aimAt(view, point, miss));

function expectSnap(snap, kind, point, slack = 1e-4) {
  expect(snap.kind).to.equal(kind);
  expectPoint(snap.point, point, slack);
}

function offered(scene, view, point) {
  const aim = aimAt(view, point);
  const spec = offerAt(scene, view, aim, snapAt(scene, view, aim));
  return spec && measureDimension(scene, spec);
}

describe('snapping', () => {
  it('finds corners, edges and faces, on caps and on what is left', () => {
    const scene = sceneOf([BLOCK], 'z 1');
    expectSnap(snapNear(scene, SLANT, [4, 3, 1]), 'corner', [4, 3, 1]);
    expectSnap(snapNear(scene, SLANT, [4, 3, -2]), 'corner', [4, 3, -2]);
    expectSnap(snapNear(scene, SLANT, [1, 3, -2], 0), 'edge', [1, 3, -2]);
    expectSnap(snapNear(scene, FRONT, [1, 3.2, 1], 0), 'edge', [1, 3, 1]);
    expectSnap(snapNear(scene, SLANT, [1, 3, -0.5], 0), 'face', [1, 3, -0.5]);
    expect(snapNear(scene, SLANT, [0, 7, 0])).to.be.null;
  });

  it('passes over what is cut away, covered or hidden', () => {
    const scene = sceneOf([BLOCK], 'z 0');
    expect(snapNear(scene, SLANT, [-4, -3, 2])).to.be.null;
    expect(snapNear(scene, SLANT, [4, 3, 2])).to.include({ kind: 'face', onCap: true });
    expect(snapNear(scene, SLANT, [-4, -3, -2]).kind).to.equal('face');
    expectSnap(snapNear(scene, FRONT, [4, 3, -2]), 'corner', [4, 3, 0]);
    expect(snapNear(sceneOf([BLOCK], 'z 0', { styles: [{ hide: true }] }), SLANT, [4, 3, -2])).to.be.null;
    expect(snapNear({ ...scene, capsOnly: true }, SLANT, [4, 3, -2])).to.be.null;
    const uncut = sceneOf([BLOCK], 'z 0', { styles: [{ uncut: true }] });
    expectSnap(snapNear(uncut, SLANT, [4, 3, 2]), 'corner', [4, 3, 2]);
  });

  it('finds the inner corner of a cutaway', () => {
    const scene = sceneOf([BLOCK], 'x 0; z 0', { mode: 'intersection' });
    expectSnap(snapNear(scene, SLANT, [0, 3, 0]), 'corner', [0, 3, 0]);
    expectSnap(snapNear(scene, SLANT, [-4, 3, 2]), 'corner', [-4, 3, 2]);
  });

  it('finds the centre and the width of a rim, however the part is placed', () => {
    const random = seeded(5);
    for (let i = 0; i < 12; i++) {
      const scale = 10 ** random.between(-2, 2);
      const matrix = randomPlacement(random, scale, 5 * scale);
      const scene = sceneOf([{ solid: tube(2, 5, 4, 24), matrix }], 'none');
      const top = scene.model.shapes[0].tree.boxes[5];
      const [center, rim] = [0, 2].map((x) => transformPoint(matrix, [x, 0, top]));
      const view = viewFrom(matrix.slice(8, 11), {
        target: center,
        distance: 30 * scale,
        halfHeight: 8 * scale,
      });
      expectSnap(snapNear(scene, view, center), 'center', center, 1e-4 * scale);
      expectNear(offered(scene, view, rim).value, 4 * scale, 1e-4);
    }
  });

  it('leaves the middle of a thin wall to its thickness, and its corner to the corner', () => {
    const scene = sceneOf([box([-4, 0, -2], [4, 0.2, 2])], 'z 0');
    expectNear(offered(scene, FRONT, [3.75, 0.1, 0]).value, 0.2);
    expect(offered(scene, FRONT, [3.9, 0.14, 0])).to.be.null;
  });

  it('offers a circle’s diameter, an arc’s radius and a wall’s thickness, even of a thin wall', () => {
    const scene = sceneOf([tube(4.6, 5, 4, 64)], 'z 50%');
    const z = scene.cuts[0].frame.origin[2];
    const expectOffer = (found, type, value, share) => {
      expect(found.type).to.equal(type);
      expectNear(found.value, value, share);
    };
    expectSnap(snapNear(scene, FRONT, [0, 0, z]), 'center', [0, 0, z]);
    expect(offered(scene, FRONT, [0, 0, z])).to.be.null;
    expectOffer(offered(scene, FRONT, [0, 4.5, z]), 'diameter', 9.2, 1e-4);
    expectOffer(offered(scene, FRONT, [0, 5.1, z]), 'diameter', 10, 1e-4);
    expectOffer(offered(scene, FRONT, [0, 4.8, z]), 'thickness', 0.4, 2e-3);
    expectOffer(offered(sceneOf([tube(2, 5, 4, 64)], 'z 50%; x 0'), FRONT, [-5.1, 0, z]), 'radius', 5, 1e-4);
  });
});
