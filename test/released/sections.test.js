import { DRAWING_CASES, PART_STYLE_CASES } from './support/drawing-cases.js';
import { kebabCase, outputsOf } from './support/outputs.js';
import { assign, reuse } from './support/page.js';
import { PLANE_CASES, SECTION_CASES } from './support/section-cases.js';

const withAttributes = (element, options) =>
  assign(
    element,
    Object.fromEntries(Object.entries(options).map(([name, value]) => [kebabCase(name), value])),
  );

describe('released: sections and drawings from the element', () => {
  for (const { name, model, options, check } of [
    ...PLANE_CASES,
    ...SECTION_CASES,
    ...DRAWING_CASES,
    ...PART_STYLE_CASES,
  ]) {
    it(name, async () => {
      const { view, index, scale, beyond, hiddenLines, aspect, parts = [], ...attributes } = options;
      const viewer = withAttributes(reuse(model), attributes);
      // Only a camera view needs a size. Without one, nothing is drawn on the screen.
      if (aspect) viewer.style.height = `${400 / aspect}px`;
      else viewer.style.display = 'none';
      viewer.append(...parts.map((part) => withAttributes(document.createElement('section-part'), part)));
      if (aspect) await viewer.settled();
      check(await outputsOf(viewer, { view, index, scale, beyond, hiddenLines }));
    });
  }
});
