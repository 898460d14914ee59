/** Between a piece of work and the flat state that the panel of settings shows and that an address holds. */
import { elementOf } from '../src/markup/tree.ts';
import { writeHtml } from '../src/markup/write-html.ts';
import { attributesInForce, editView, holderOf, keyOf, marksOf, setSetting } from './editor/work.js';
import { stepsOf, withAttribute, workOf } from './editor/work.js';
import { FIELDS, PART_FIELDS, isStyle } from './fields.js';
import { encodeState, isStyleValue, modelOf } from './state.js';

const STYLES = FIELDS.filter(isStyle);
const ATTRIBUTES = FIELDS.filter((field) => !isStyle(field) && field.name !== 'src');

export const htmlOf = (viewer) =>
  `<script type="module" src="dist/section-viewer.js"></script>\n${writeHtml(viewer)}`;

const declarationsOf = ({ attributes: { style = '' } }) =>
  Object.fromEntries(
    [...style.matchAll(/([\w-]+)\s*:([^;]*)/g)].map(([, name, value]) => [name, value.trim()]),
  );

/** Of the viewer's `style`, the colours and lines. Its size and place are for its own page. */
export function stylesOf(viewer) {
  const all = declarationsOf(viewer);
  const usable = STYLES.filter((field) => all[field.name] && isStyleValue(field, all[field.name]));
  return Object.fromEntries(usable.map(({ name }) => [name, all[name]]));
}

function withStyle(viewer, name, value) {
  const declarations = Object.entries({ ...declarationsOf(viewer), [name]: value }).filter(
    ([, text]) => text,
  );
  return withAttribute(viewer, 'style', declarations.map((pair) => pair.join(': ')).join('; ') || undefined);
}

const valuesOf = (fields, attributes) =>
  Object.fromEntries(
    fields
      .filter(({ name, kind }) => (kind === 'flag' ? name in attributes : attributes[name]))
      .map(({ name, kind }) => [name, kind === 'flag' || attributes[name]]),
  );

const ruleOf = (part) =>
  elementOf(
    'section-part',
    Object.fromEntries(Object.entries(part).map(([name, value]) => [name, value === true ? '' : value])),
  );

const isRule = ({ tag }) => tag === 'section-part';

/** The present view. It says nothing of steps, nor of labels and dimensions other than a model's own set. */
export function stateOf(work) {
  const { model, knot, address } = work.source;
  const { alt, annotations } = modelOf({ model });
  const values = { ...valuesOf(ATTRIBUTES, attributesInForce(work)), ...stylesOf(work.viewer) };
  if (values.alt === alt) delete values.alt;
  const marks = marksOf(holderOf(work));
  const annotated = keyOf(marks.filter((mark) => !isRule(mark))) === keyOf(annotations);
  return {
    model,
    knot,
    values: { ...values, ...(address && { src: address }) },
    parts: marks.filter(isRule).map(({ attributes }) => valuesOf(PART_FIELDS, attributes)),
    ...(annotated && { annotated }),
  };
}

/** Changes only what differs from `stateOf(work)`, so that all else in the work is kept. */
export function withState(work, state) {
  const before = stateOf(work);
  const { values, parts, knot, annotated } = state;
  const differs = ({ name }) => values[name] !== before.values[name];
  let next = knot === before.knot ? work : { ...work, source: { ...work.source, knot } };
  if (differs({ name: 'src' })) {
    const source = { ...next.source, model: 'own', files: [], address: values.src ?? '' };
    next = { ...next, source, viewer: withAttribute(next.viewer, 'src', values.src) };
  }
  for (const { name } of ATTRIBUTES.filter(differs)) next = setSetting(next, name, values[name]);
  for (const { name } of STYLES.filter(differs))
    next = { ...next, viewer: withStyle(next.viewer, name, values[name]) };
  const replace = (fits, marks) =>
    editView(next, (view) => {
      const kept = view.children.filter((node) => !marksOf(view).includes(node) || !fits(node));
      return { ...view, children: [...marks, ...kept] };
    });
  if (annotated !== before.annotated)
    next = replace((mark) => !isRule(mark), annotated ? modelOf(state).annotations : []);
  return keyOf(parts) === keyOf(before.parts) ? next : replace(isRule, parts.map(ruleOf));
}

export function workOfState(state) {
  const { src = 'model.glb', alt } = modelOf(state);
  return withState(
    workOf({ model: state.model }, elementOf('section-viewer', { src, ...(alt && { alt }) })),
    state,
  );
}

/** The fragment that shares the figure, or the empty text for one with steps, which no address holds. */
export const addressOf = (work) => (stepsOf(work).length ? '' : encodeState(stateOf(work)));

/** Whether that fragment brings all of the work back. */
export const fitsAddress = (work) =>
  work.source.model !== 'own' && keyOf(workOfState(stateOf(work)).viewer) === keyOf(work.viewer);
