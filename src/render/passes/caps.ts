import type { Work } from '../work.js';
import { contourCaps, contourOutlines } from './contour-caps.js';
import { stencilCaps, stencilOutlines } from './stencil-caps.js';

/** Comes first in every mode: caps are painted without a depth test, and then spare the faces behind them. */
export function caps(work: Work): void {
  if (work.frame.cuts) contourCaps(work, work.frame.cuts);
  else stencilCaps(work);
}

export function outlines(work: Work): void {
  if (work.frame.cuts) contourOutlines(work);
  else stencilOutlines(work);
}
