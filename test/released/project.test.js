import { expect } from '@open-wc/testing';
import { matches } from './support/compare.js';
import { BRICK } from './support/models.js';
import { add, change, showAgain } from './support/page.js';

/** At 90° and 100 away, half the height is 100 units and 150 pixels. The target is drawn at 200, 150. */
const CAMERA = {
  'camera-orbit': '0deg 90deg 100',
  'camera-target': '0 0 0',
  'field-of-view': '90deg',
  projection: 'perspective',
  'up-axis': 'y',
};

const [sin, cos] = [Math.sin, Math.cos].map((ratio) => (degrees) => ratio((degrees * Math.PI) / 180));

const CASES = [
  ['x is right and y is up', {}, [20, 10, 0], [230, 135]],
  ['half as far is twice as large', {}, [20, 10, 50], [260, 120]],
  ['but not in an orthographic view', { projection: 'orthographic' }, [20, 10, 50], [230, 135]],
  ['the azimuth goes from +z to +x', { 'camera-orbit': '90deg 90deg 100' }, [50, 10, -20], [260, 120]],
  [
    'the second angle is down from the up axis',
    { 'camera-orbit': '0deg 0deg 100' },
    [20, 50, -10],
    [260, 120],
  ],
  ['with z up, the camera starts at -y', { 'up-axis': 'z' }, [20, -50, 10], [260, 120]],
  ['the field of view is vertical', { 'field-of-view': `${2 * Math.atan(0.5)}rad` }, [20, 10, 0], [260, 120]],
  ['the target is the middle of the model', { 'camera-target': 'auto' }, [50, 40, 35], [230, 135]],
  ['each of its coordinates may be auto', { 'camera-target': '0 auto 0' }, [20, 40, 0], [230, 135]],
  ['a unitless model counts as metres', { 'camera-orbit': '0deg 90deg 100m' }, [20, 10, 0], [230, 135]],
];

describe('released: project()', () => {
  for (const [name, attributes, point, [x, y]] of CASES) {
    it(name, async () =>
      matches((await showAgain(BRICK, { ...CAMERA, ...attributes })).project(point), { x, y }, 0.01),
    );
  }

  it('starts 35° round and 65° down, with the model in frame', async () => {
    const viewer = await showAgain(BRICK, { projection: 'orthographic' });
    const [alongX, alongY] = [viewer.project([40, 30, 35]), viewer.project([30, 40, 35])];
    const size = (alongX.x - 200) / cos(35);
    matches(alongX.y, 150 + size * sin(35) * cos(65), 0.01);
    matches(alongY, { x: 200, y: 150 - size * sin(65) }, 0.01);
    expect(size * (4 * cos(35) + sin(35))).to.be.within(200, 400);
  });

  it('counts from the corner of the element, outside its border', async () => {
    const viewer = await showAgain(BRICK, CAMERA);
    viewer.style.cssText += 'left: 30px; top: 20px; border: 7px solid; box-sizing: content-box';
    matches((await change(viewer)).project([0, 0, 0]), { x: 207, y: 157 }, 0.01);
  });

  it('faces the cap with camera-orbit="auto"', async () => {
    const viewer = await showAgain(BRICK, { plane: '-z 35', 'camera-orbit': 'auto' });
    const { x, y } = viewer.project([30, 30, 35]);
    matches(await viewer.pick(x, y), { onCap: true, normal: [0, 0, -1] });
  });

  it('gives NaN without a model', () => expect(add().project([0, 0, 0])).to.eql({ x: NaN, y: NaN }));

  it('has u to the right and v up after lookAtSection()', async () => {
    const viewer = await showAgain(BRICK, { plane: 'z 38; -x 15', projection: 'orthographic' });
    viewer.lookAtSection(1);
    await viewer.settled();
    const { x, y } = viewer.project([15, 31, 36]);
    expect(x).to.be.above(201);
    matches(150 - y, x - 200, 0.01);
  });
});
