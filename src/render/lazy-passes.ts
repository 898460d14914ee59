/** Passes that a plain picture does not need. Each enters itself here when its code is imported. */
import type { Stroke } from './palette.js';
import type { Draw, Effects, Pass, PassContext } from './pass-context.js';
import type { Steps } from '../math/steps.js';

export const lazyPasses: {
  stencil?: { prepare(context: PassContext): Steps; caps: Pass; outlines: Pass };
  dashes?: { prepare(context: PassContext): Steps; pass(context: PassContext, stroke: Stroke): Draw };
  lighting?(context: PassContext): Effects;
} = {};
