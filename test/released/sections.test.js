import { DRAWING_CASES, PART_STYLE_CASES } from './support/drawing-cases.js';
import { kebabCase, outputsOf } from './support/outputs.js';
import { assign, reuse } from './support/page.js';
import { PLANE_CASES, SECTION_CASES } from './support/section-cases.js';
import { DRAWING_OPTIONS } from './surface.js';

const withAttributes = (element, options) =>
  assign(
    element,
    Object.fromEntries(Object.entries(options).map(([name, value]) => [kebabCase(name), value])),
  );

const childOf =
  (tag) =>
  ({ text = '', ...options }) =>
    Object.assign(withAttributes(document.createElement(tag), options), { textContent: text });

describe('released: sections and drawings from the element', () => {
  for (const { name, model, options, check } of [
    ...PLANE_CASES,
    ...SECTION_CASES,
    ...DRAWING_CASES,
    ...PART_STYLE_CASES,
  ]) {
    it(name, async () => {
      const { aspect, parts = [], labels = [], dimensions = [], ...rest } = options;
      const those = (ofDrawing) =>
        Object.fromEntries(
          Object.entries(rest).filter(([name]) => DRAWING_OPTIONS.includes(name) === ofDrawing),
        );
      const viewer = withAttributes(reuse(model), those(false));
      // Only a camera view needs a size. Without one, nothing is drawn on the screen.
      if (aspect) viewer.style.height = `${400 / aspect}px`;
      else viewer.style.display = 'none';
      viewer.append(
        ...parts.map(childOf('section-part')),
        ...labels.map(childOf('section-label')),
        ...dimensions.map(childOf('section-dimension')),
      );
      if (aspect) await viewer.settled();
      check(await outputsOf(viewer, those(true)));
    });
  }
});
