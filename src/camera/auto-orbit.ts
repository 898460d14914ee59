/** `camera-orbit="auto"`: a three-quarter view of the caps, framed on what the cut leaves. */
import { sumOf } from '../math/collections/sum.js';
import { dot } from '../math/vector.js';
import type { Model } from '../model/model.js';
import type { Cutting, PlaneCut } from '../section/cut.js';
import { focusOf } from '../section/focus.js';
import { axesOf, DEFAULT_ORBIT, type Angles, type Orbit, type Subject } from './orbit.js';
import { cutSubject } from './subject.js';

export interface Shot {
  orbit: Orbit;
  subject: Subject;
}

/** The default's azimuth on each side of each axis, and its polar angle with steeper ones. The preferred come first. */
const AZIMUTHS = [35, -35, 55, -55, 125, -125, 145, -145];
const POLARS = [65, 40, 115, 140];

/** A cap shows well from this cosine on. Much beyond the second, the view is square to it and shows no depth. */
const [WELL_SEEN, TOO_SQUARE] = [0.74, 0.93];
/** A view from below must show this much more. */
const BELOW_WORTH = 0.8;

function anglesFor({ planes, upAxis, window }: Cutting, cuts: PlaneCut[]): Angles {
  // A window is looked into, however much its walls cut.
  const areas = cuts.map(({ parts }, index) => (window ? +!index : sumOf(parts, ({ area }) => area)));
  // Sheets have no caps, but are opened all the same.
  const weights = areas.some(Boolean) ? areas.map(Math.sqrt) : cuts.map(({ parts }) => +(parts.length > 0));
  let best: Angles = DEFAULT_ORBIT;
  let most = 0;
  for (const polar of POLARS) {
    for (const azimuth of AZIMUTHS) {
      const { back } = axesOf({ azimuth, polar }, upAxis);
      const seen = sumOf([...planes.keys()], (index) => {
        const facing = Math.max(-dot(planes[index], back), 0);
        // The root favours a view of every cap over a better view of one.
        return weights[index] * Math.sqrt(Math.min(facing, WELL_SEEN) - 2 * Math.max(facing - TOO_SQUARE, 0));
      });
      const score = seen * (polar > 90 ? Math.sqrt(BELOW_WORTH) : 1);
      if (score > 1.001 * most) [best, most] = [{ azimuth, polar }, score];
    }
  }
  return best;
}

/** Planes that follow the camera are to be given as they are from the default orbit, and must not be moved by the choice. */
export function autoShot(model: Model, cutting: Cutting, cuts: PlaneCut[], followsCamera = false): Shot {
  const subject = cutSubject(model, cutting, cuts);
  if (!followsCamera)
    return {
      orbit: { ...DEFAULT_ORBIT, ...anglesFor(cutting, cuts) },
      subject: { ...subject, centred: true },
    };
  const { back } = axesOf(DEFAULT_ORBIT, cutting.upAxis);
  const centred = cutting.planes.every((plane) => Math.abs(dot(plane, back)) > 1 - 1e-9);
  return {
    orbit: DEFAULT_ORBIT,
    subject: { ...subject, bounds: focusOf(model, cutting.styles).bounds, centred },
  };
}
