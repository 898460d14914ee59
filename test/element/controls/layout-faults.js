/** Finds controls that overlap, overflow or are too small. Widths are tried within one task, so nothing is redrawn. */
import { toolbarHeight } from '../../../src/figure/toolbar-size.ts';
import { toolList } from '../../../src/figure/tools.ts';

const [NARROWEST, WIDEST] = [320, 1600];
/** The toolbar grows no more from about here. */
const FULL_SIZE = 1200;
const LEAST_TARGET = 24;
const SLACK = 0.1;
const MOST_SPARE = 2 + SLACK;

const leastSlider = (width) => (width < 360 ? 48 : width < 860 ? 64 : 128);

/** In small steps, and on both sides of each width at which a style changes. */
function widthsOf(root) {
  const breakpoints = root.adoptedStyleSheets
    .flatMap((sheet) => [...sheet.cssRules])
    .flatMap((rule) => (rule instanceof CSSContainerRule ? rule.conditionText.match(/\d+(?=px)/g) : []))
    .flatMap((width) => [width - 1, +width, +width + 1]);
  const steps = [];
  for (let width = NARROWEST; width <= WIDEST; width += width < FULL_SIZE ? 10 : 50) steps.push(width);
  return [...new Set([...steps, ...breakpoints])].filter((width) => width >= NARROWEST).sort((a, b) => a - b);
}

const nameOf = (element) => (element.title || element.className || element.localName).slice(0, 40);

const boxesOf = (elements) =>
  [...elements]
    .filter((element) => element.checkVisibility())
    .map((element) => ({ element, box: element.getBoundingClientRect() }));

const overlap = (a, b) =>
  Math.min(a.right, b.right) - Math.max(a.left, b.left) > SLACK &&
  Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > SLACK;

const holds = (outer, inner) =>
  Math.min(
    inner.left - outer.left,
    outer.right - inner.right,
    inner.top - outer.top,
    outer.bottom - inner.bottom,
  ) > -SLACK;

function* overlaps(items) {
  for (const [i, a] of items.entries())
    for (const b of items.slice(0, i))
      if (overlap(a.box, b.box)) yield `${nameOf(a.element)} lies over ${nameOf(b.element)}`;
}

function* faultsAt(viewer, width, { anyHeight = false, leastControls = 14 }) {
  const all = (selector) => boxesOf(viewer.shadowRoot.querySelectorAll(selector));
  const frame = viewer.getBoundingClientRect();
  const [toolbar] = all('.toolbar');
  const controls = all('.toolbar :is(button, .choice, .value, [type=range])');
  if (controls.length < leastControls) yield 'controls are missing';
  for (const { element, box } of controls) {
    if (Math.min(box.width, box.height) < LEAST_TARGET - SLACK) yield `${nameOf(element)} is too small`;
    if (element.type === 'range' && box.width < leastSlider(width) - SLACK)
      yield `${nameOf(element)} is too short`;
    const group = element.closest('.group');
    if (!holds(group.getBoundingClientRect(), box)) yield `${nameOf(element)} leaves its group`;
  }
  yield* overlaps(controls);

  const floating = all('.group').filter(({ box }) => !holds(toolbar.box, box));
  for (const { element } of floating)
    if (getComputedStyle(element).position !== 'absolute') yield 'a group leaves the toolbar';
  const cards = [toolbar, ...floating, ...all('.panel')];
  const overlays = all('.hint, .readout');
  for (const { element, box } of [...cards, ...overlays])
    if (!holds(frame, box)) yield `${nameOf(element)} leaves the element`;
  yield* overlaps(cards);
  // A panel may cover what lies over the picture.
  yield* overlaps([toolbar, ...floating, ...overlays]);
  for (const knob of all('.triad button')) yield* overlaps([knob, ...overlays]);
  const allowed = toolbarHeight(width, { controls: true, tools: toolList.read(viewer.tools) });
  const spare = allowed - (frame.bottom - toolbar.box.top);
  if (!anyHeight && (spare < -SLACK || spare > MOST_SPARE))
    yield `the toolbar is ${spare < 0 ? 'taller' : 'lower'} than the picture allows for`;

  for (const { element } of all('.panel, .menu button, .menu label')) {
    if (element.scrollWidth > element.clientWidth) yield `${nameOf(element)} overflows sideways`;
    if (!element.matches('.panel') && element.scrollHeight > element.clientHeight)
      yield 'an item of the menu overflows';
  }
  for (const { box } of all('.parts-list thead th:first-child'))
    if (box.width < 80) yield 'the parts have no room for their names';
}

/** By each knob's circle, since its box turns with it. */
export function* knobFaults(viewer) {
  const all = (selector) => boxesOf(viewer.shadowRoot.querySelectorAll(selector));
  const knobs = all('.knob');
  if (!knobs.length) yield 'there are no knobs';
  for (const { element, box } of knobs) {
    const size = element.offsetWidth;
    const circle = new DOMRect(box.x + (box.width - size) / 2, box.y + (box.height - size) / 2, size, size);
    if (!holds(viewer.getBoundingClientRect(), circle)) yield `${nameOf(element)} leaves the element`;
    for (const other of all('.readout, .triad button, .toolbar, .storeys, .explode'))
      yield* overlaps([other, { element, box: circle }]);
  }
}

/** Each fault once, with the widths between which it was seen. */
export function faultsAtEveryWidth(viewer, options = {}) {
  const { width: before } = viewer.style;
  const seen = new Map();
  for (const width of widthsOf(viewer.shadowRoot)) {
    viewer.style.width = `${width}px`;
    for (const fault of faultsAt(viewer, width, options))
      seen.set(fault, [seen.get(fault)?.[0] ?? width, width]);
  }
  viewer.style.width = before;
  return [...seen].map(([fault, [from, to]]) => `${fault}, from ${from} to ${to} px`);
}
