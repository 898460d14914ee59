/** One description of the tag serves both the live viewer and the HTML to copy, so the two cannot differ. */
import { FIELDS, PART_FIELDS, isStyle } from './fields.js';
import { modelOf } from './state.js';

const LINE_WIDTH = 76;

const given = (fields, values) =>
  fields
    .filter(({ name }) => values[name])
    .map(({ name }) => [name, values[name] === true ? '' : values[name]]);

/** `{ attributes, styles, parts }`, as lists of `[name, value]`. `src` is left to the caller. */
export function tagOf(state) {
  const values = { alt: modelOf(state).alt, ...state.values, src: '' };
  return {
    attributes: given(
      FIELDS.filter((field) => !isStyle(field)),
      values,
    ),
    styles: given(FIELDS.filter(isStyle), values),
    parts: state.parts.filter((part) => part.match).map((part) => given(PART_FIELDS, part)),
  };
}

const ESCAPES = { '&': '&amp;', '"': '&quot;', '<': '&lt;', '>': '&gt;', '\n': '&#10;' };

const attributeText = ([name, value]) =>
  value === '' ? name : `${name}="${value.replace(/[&"<>\n]/g, (character) => ESCAPES[character])}"`;

export function htmlOf({ attributes, styles, parts }, src) {
  const style = styles.map(([name, value]) => `${name}: ${value}`).join('; ');
  const pieces = [['src', src], ...attributes, ...(style ? [['style', style]] : [])].map(attributeText);
  const oneLine = `<section-viewer ${pieces.join(' ')}>`;
  const opening = oneLine.length <= LINE_WIDTH ? oneLine : `<section-viewer\n  ${pieces.join('\n  ')}\n>`;
  const children = parts.map(
    (part) => `\n  <section-part ${part.map(attributeText).join(' ')}></section-part>`,
  );
  return [
    '<script type="module" src="dist/section-viewer.js"></script>\n',
    opening,
    ...children,
    children.length ? '\n' : '',
    '</section-viewer>',
  ].join('');
}

function changes(before, after) {
  const [old, now] = [new Map(before), new Map(after)];
  return [...new Set([...old.keys(), ...now.keys()])]
    .filter((name) => old.get(name) !== now.get(name))
    .map((name) => [name, now.get(name)]);
}

export const EMPTY_TAG = { attributes: [], styles: [], parts: [] };

/** Touches only what differs, so that a drag in progress is left alone. */
export function updateViewer(viewer, before, after) {
  for (const [name, value] of changes(before.attributes, after.attributes)) {
    if (value === undefined) viewer.removeAttribute(name);
    else viewer.setAttribute(name, value);
  }
  for (const [name, value] of changes(before.styles, after.styles))
    viewer.style.setProperty(name, value ?? '');
  if (JSON.stringify(before.parts) === JSON.stringify(after.parts)) return;
  viewer.replaceChildren(
    ...after.parts.map((attributes) => {
      const part = document.createElement('section-part');
      for (const [name, value] of attributes) part.setAttribute(name, value);
      return part;
    }),
  );
}
