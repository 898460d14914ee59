import { expect } from '@open-wc/testing';
import { damp } from '../../src/camera/damping.ts';
import { zoomed } from '../../src/camera/moves.ts';
import * as orbit from '../../src/camera/orbit.ts';
import { cornersOf } from '../../src/math/box.ts';
import { projectPoint, rayThrough } from '../../src/section/viewpoint.ts';
import { seeded } from '../support/random.js';

const bounds = { min: [10, 0, -1], max: [30, 2, 4] };
const model = { bounds, extremes: cornersOf(bounds), units: 'mm' };
const OPTICS = { upAxis: 'y', fieldOfView: 30, orthographic: false, aspect: 1.5, covered: 0.1 };
const expectNear = (actual, expected) =>
  actual.forEach((value, i) => expect(value).to.be.closeTo(expected[i], 1e-6));

describe('orbit', () => {
  it('looks from +z with y up, and from -y with z up, at 0deg 90deg', () => {
    expectNear(orbit.axesOf({ azimuth: 0, polar: 90 }, 'y').back, [0, 0, 1]);
    expectNear(orbit.axesOf({ azimuth: 90, polar: 90 }, 'y').back, [1, 0, 0]);
    expectNear(orbit.axesOf({ azimuth: 0, polar: 90 }, 'z').back, [0, -1, 0]);
    expectNear(orbit.axesOf({ azimuth: 0, polar: 90 }, 'z').up, [0, 0, 1]);
  });

  it('reads angles and lengths with units', () => {
    const pose = orbit.poseOf(
      model,
      orbit.parseOrbit(' 0.5TURN  1.5707963268rad 2m'),
      orbit.parseTarget('1cm auto -3'),
      OPTICS,
    );
    expectNear([pose.azimuth, pose.polar, pose.distance, ...pose.target], [180, 90, 2000, 10, 1, -3]);
  });

  it('refuses what it cannot read', () => {
    for (const text of ['left', '1m 2m 3m', '0deg 0deg 0', '0 0 5deg', '0 0 1 1'])
      expect(orbit.parseOrbit(text), text).to.be.undefined;
    for (const text of ['1,2,3', '50% 0 0', '1 2 3 4']) expect(orbit.parseTarget(text), text).to.be.undefined;
  });

  it('frames the model closely from any side', () => {
    const random = seeded(5);
    for (let round = 0; round < 50; round++) {
      const optics = {
        upAxis: round % 2 ? 'y' : 'z',
        orthographic: round % 3 === 0,
        fieldOfView: random.between(10, 70),
        aspect: random.between(0.4, 3),
      };
      const back = random.direction();
      const view = orbit.frameModel(
        model,
        { ...orbit.DEFAULT_ORBIT, ...orbit.anglesOf(back, optics.upAxis) },
        orbit.DEFAULT_TARGET,
        optics,
      );
      expectNear(view.back, back);
      const reach = Math.max(
        ...model.extremes.flatMap((point) => projectPoint(view, point).slice(0, 2).map(Math.abs)),
      );
      expect(reach).to.be.within(0.8, 0.95);
    }
  });

  it('zooms about a point of the picture', () => {
    const pose = { azimuth: 20, polar: 70, distance: 50, target: [20, 1, 0] };
    const { origin, direction } = rayThrough(orbit.viewpointOf(pose, OPTICS), 0.5, -0.25);
    const point = origin.map((value, axis) => value + 50 * direction[axis]);
    expectNear(
      projectPoint(orbit.viewpointOf(zoomed(pose, OPTICS, 20, 0.5, 0.5, -0.25), OPTICS), point),
      [0.5, -0.25, 25],
    );
  });

  it('glides the short way round, alike at any frame rate, and comes to rest', () => {
    const from = { azimuth: 170, polar: 30, distance: 1, target: [0, 0, 0] };
    const goal = { azimuth: -170, polar: 90, distance: 4, target: [1, 0, 0] };
    const flat = ({ target, ...rest }) => [...Object.values(rest), ...target];
    expectNear(flat(damp(damp(from, goal, 10), goal, 30)), flat(damp(from, goal, 40)));
    expect(damp(from, goal, 40).azimuth).to.be.within(-190, -170);
    expect(damp(from, goal, 1000)).to.be.null;
  });
});
