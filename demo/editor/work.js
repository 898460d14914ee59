/**
 * What is being edited, as plain data that never changes: `{ source, viewer, page, at, draft }`.
 * - `source` is `{ model, knot, files, address }`, and says where the model comes from.
 * - `viewer` is the tree of the `<section-viewer>`, and `page` what else is kept of a page that was opened.
 * - `at` is the index of the step that shows.
 * - `draft` is null, or the view that shows in place of that step's until it is kept or discarded.
 */
import { STEP_SETTINGS } from '../../src/figure/child-settings.ts';
import { CUT_KINDS, SETTINGS } from '../../src/figure/settings.ts';
import { attributeOf } from '../../src/figure/table.ts';
import { childrenNamed, elementOf, FIGURE_TAGS } from '../../src/markup/tree.ts';

const ROWS = new Map(Object.entries(SETTINGS).map(([name, row]) => [attributeOf(name), row]));
const STEP_NAMES = new Set(Object.keys(STEP_SETTINGS).map(attributeOf));
const CUTS = CUT_KINDS.map(attributeOf);

const isOfView = (name) => STEP_NAMES.has(name) && ROWS.has(name);
/** Units are a fact of the model, so the editor states them once for all steps. */
const belongsToStep = (name) => isOfView(name) && ROWS.get(name).group !== 'units';
const isMark = (node) => FIGURE_TAGS.has(node.tag);
const not = (fits) => (item) => !fits(item);
const only = (attributes, fits) =>
  Object.fromEntries(Object.entries(attributes).filter(([name]) => fits(name)));

export const defaultText = (name) =>
  ROWS.get(name)?.kind === 'flag' ? '' : `${ROWS.get(name)?.initial ?? ''}`;

/** The same text for trees that differ only in the order of their attributes. */
export const keyOf = (tree) =>
  JSON.stringify(tree, (name, value) => (name === 'attributes' ? Object.entries(value).sort() : value));

export const workOf = (source, viewer, page = {}) => ({
  source: { model: 'own', knot: {}, files: [], address: '', ...source },
  viewer,
  page,
  at: 0,
  draft: null,
});

/** `undefined` removes it. */
export function withAttribute(element, name, value) {
  const attributes = { ...element.attributes, [name]: value };
  if (value === undefined) delete attributes[name];
  return { ...element, attributes };
}

export const stepsOf = (work) => childrenNamed(work.viewer, 'section-step');

export const captionOf = (step) => step.children.filter(not(isMark));

export const marksOf = (holder) => holder.children.filter(isMark);

const viewOf = (step) => elementOf('section-step', only(step.attributes, isOfView), marksOf(step));

const withView = (step, view) =>
  elementOf('section-step', { ...only(step.attributes, not(isOfView)), ...view.attributes }, [
    ...view.children,
    ...captionOf(step),
  ]);

/** The viewer's other children keep their places. */
function withSteps(work, steps) {
  const left = [...steps];
  const children = work.viewer.children.flatMap((node) =>
    node.tag === 'section-step' ? left.splice(0, 1) : node,
  );
  return { ...work, viewer: { ...work.viewer, children: [...children, ...left] } };
}

export const editStep = (work, change) =>
  withSteps(
    work,
    stepsOf(work).map((step, i) => (i === work.at ? change(step) : step)),
  );

export const setCaption = (work, nodes) =>
  editStep(work, (step) => ({ ...step, children: [...marksOf(step), ...nodes] }));

/** The element that a change of the view goes to. */
export function holderOf(work) {
  const step = stepsOf(work)[work.at];
  return work.draft ?? (step ? viewOf(step) : work.viewer);
}

export function editView(work, change) {
  const step = stepsOf(work)[work.at];
  const changed = change(holderOf(work));
  if (!step) return { ...work, viewer: changed };
  return { ...work, draft: keyOf(changed) === keyOf(viewOf(step)) ? null : changed };
}

/** The viewer's attributes, with those of the present view laid over them. */
export function attributesInForce(work) {
  const { attributes } = holderOf(work);
  const statesCut = CUTS.some((name) => name in attributes);
  return { ...only(work.viewer.attributes, (name) => !(statesCut && CUTS.includes(name))), ...attributes };
}

/** A step cannot unsay what the viewer says, so each step says it instead. */
function movedToSteps(work, name) {
  const value = work.viewer.attributes[name];
  const rivals = CUTS.includes(name) ? CUTS : [name];
  const given = (step) =>
    rivals.some((rival) => rival in step.attributes) ? step : withAttribute(step, name, value);
  const moved = withSteps(work, stepsOf(work).map(given));
  return { ...moved, viewer: withAttribute(moved.viewer, name), draft: work.draft && given(work.draft) };
}

/** `value` is text, `true` for a switch that is on, or falsy for the default. */
export function setSetting(work, name, value) {
  const text = value === true ? '' : value || undefined;
  const isDefault = value !== true && (!value || value === defaultText(name));
  const inStep = stepsOf(work).length && (belongsToStep(name) || name in holderOf(work).attributes);
  if (!inStep) return { ...work, viewer: withAttribute(work.viewer, name, isDefault ? undefined : text) };
  const state = (to, stated) => editView(to, (view) => withAttribute(view, name, stated));
  if (!isDefault) return state(work, text);
  const inherits = (CUTS.includes(name) ? CUTS : [name]).some((rival) => rival in work.viewer.attributes);
  if (inherits && defaultText(name)) return state(work, defaultText(name));
  return state(name in work.viewer.attributes ? movedToSteps(work, name) : work);
}

export const setSettings = (work, values) =>
  Object.entries(values).reduce((next, [name, value]) => setSetting(next, name, value), work);

export const addMark = (work, mark) =>
  editView(work, (view) => ({ ...view, children: [...view.children, mark] }));

/** Puts `marks` in the place of a rule, label or dimension, be it the view's or that of every step. */
export function replaceMark(work, mark, ...marks) {
  const replaced = (holder) => ({
    ...holder,
    children: holder.children.flatMap((node) => (node === mark ? marks : node)),
  });
  return work.viewer.children.includes(mark)
    ? { ...work, viewer: replaced(work.viewer) }
    : editView(work, replaced);
}

/** Words go into the step as they are typed, like its caption. Those of a mark that is not yet kept stay with the view. */
export function rewordMark(work, mark, children) {
  const reworded = { ...mark, children };
  const step = !work.viewer.children.includes(mark) && stepsOf(work)[work.at];
  const kept =
    step && (step.children.includes(mark) ? mark : marksOf(step).find((own) => keyOf(own) === keyOf(mark)));
  if (!kept) return replaceMark(work, mark, reworded);
  const replaced = (holder, old) => ({
    ...holder,
    children: holder.children.map((node) => (node === old ? reworded : node)),
  });
  return { ...editStep(work, () => replaced(step, kept)), draft: work.draft && replaced(work.draft, mark) };
}

/** Those of every step, and then the view's own. */
export const marksInForce = (work) => [
  ...(stepsOf(work).length ? marksOf(work.viewer) : []),
  ...marksOf(holderOf(work)),
];

export const goTo = (work, at) => ({ ...work, at, draft: null });

export const updateStep = (work) =>
  work.draft ? { ...editStep(work, (step) => withView(step, work.draft)), draft: null } : work;

/** Keeps the view as a step after the present one. The first takes the view off the viewer, so that later ones are free. */
export function addStep(work) {
  const steps = stepsOf(work);
  if (steps.length)
    return goTo(withSteps(work, steps.toSpliced(work.at + 1, 0, holderOf(work))), work.at + 1);
  const { attributes, children } = work.viewer;
  const step = elementOf('section-step', only(attributes, belongsToStep), marksOf(work.viewer));
  const rest = [...children.filter(not(isMark)), step];
  return { ...work, viewer: elementOf('section-viewer', only(attributes, not(belongsToStep)), rest) };
}

/** The view of the last step that is left goes back to the viewer. */
export function deleteStep(work) {
  const steps = stepsOf(work).toSpliced(work.at, 1);
  const next = goTo(withSteps(work, steps), Math.max(Math.min(work.at, steps.length - 1), 0));
  const opening = next.viewer.attributes.step;
  const opensOnOne = steps.some((step, i) => [step.attributes.id, `${i + 1}`].includes(opening));
  const viewer = steps.length
    ? next.viewer
    : elementOf('section-viewer', attributesInForce(work), [
        ...next.viewer.children,
        ...holderOf(work).children,
      ]);
  return { ...next, viewer: opensOnOne ? viewer : withAttribute(viewer, 'step') };
}

export function moveStep(work, from, to) {
  const steps = stepsOf(work);
  const order = [...steps.keys()].toSpliced(from, 1).toSpliced(to, 0, from);
  const moved = order.map((i) => steps[i]);
  return { ...withSteps(work, moved), at: order.indexOf(work.at) };
}
