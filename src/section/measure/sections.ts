import { unionOf } from '../../math/polygons/boolean.js';
import type { Model } from '../../model/model.js';
import type { Cutting } from '../cut.js';
import { Slicer } from '../slice/slicer.js';
import { measureSection } from './measure.js';
import type { Section } from './section.js';

/** One for each plane. Sliced afresh, with each part's own tolerance. */
export function sectionsOf(model: Model, cutting: Cutting): Section[] {
  const slicer = new Slicer(model, unionOf);
  return cutting.planes.map((_, index) => measureSection(model, slicer.cut(cutting, index)));
}
