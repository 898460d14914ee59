import { load } from 'section-viewer/core';
import { matches } from '../support/compare.js';
import { PLATE_INFO } from '../support/models.js';
import { SECTION_CASES } from '../support/section-cases.js';

/** A packed plate has the coordinates, units and parts of its source, and so the same section. */
export async function checkPackedPlate(bytes) {
  const model = await load(bytes);
  matches(model, { ...PLATE_INFO, warnings: [] });
  const [{ options, check }] = SECTION_CASES;
  check({ sections: await model.getSection(options) });
}
