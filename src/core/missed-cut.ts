/** A slip in a plane would otherwise pass unseen in a build. */
import type { Model } from '../model/model.js';
import type { Section } from '../section/measure/section.js';

export const missesModel = (sections: Section[]): boolean =>
  sections.length > 0 && sections.every(({ area }) => area === 0);

export function missedCutWarning({ bounds: { min, max } }: Model): string {
  const [from, to] = [min, max].map((point) => point.map((value) => +value.toPrecision(6)).join(' '));
  return `no solid is cut. The model reaches from ${from} to ${to}.`;
}
