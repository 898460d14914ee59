import { badOption } from '../drawing/request.js';
import { placeOf, stepSyntax } from './steps.js';

/** The index of the step that the option `step` names, or the nearer of two. Unlike the attribute, a bad value throws. */
export function stepIndexOf(given: unknown, ids: readonly string[]): number {
  const text = typeof given === 'string' ? given.trim() : '';
  const place = typeof given === 'number' ? given - 1 : text ? placeOf(text, ids) : NaN;
  if (place >= 0 && place <= ids.length - 1) return Math.round(place);
  throw badOption('step', given, ids.length ? stepSyntax(ids) : 'left out where there is no <section-step>');
}
