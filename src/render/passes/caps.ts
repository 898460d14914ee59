import type { PassContext } from '../pass-context.js';
import { contourCaps, contourOutlines } from './contour-caps.js';
import { stencilCaps, stencilOutlines } from './stencil-caps.js';

/** Comes first in every mode: caps are painted without a depth test, and then spare the faces behind them. */
export function caps(context: PassContext): void {
  if (context.frame.cuts) contourCaps(context, context.frame.cuts);
  else stencilCaps(context);
}

export function outlines(context: PassContext): void {
  if (context.frame.cuts) contourOutlines(context);
  else stencilOutlines(context);
}
