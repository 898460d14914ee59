/** One description of the tag serves both the live viewer and the HTML to copy, so the two cannot differ. */
import { dimension } from './catalog.js';
import { FIELDS, PART_FIELDS, isStyle } from './fields.js';
import { modelOf } from './state.js';

const LINE_WIDTH = 76;

const given = (fields, values) =>
  fields
    .filter(({ name }) => values[name])
    .map(({ name }) => [name, values[name] === true ? '' : values[name]]);

/**
 * `{ attributes, styles, children }`. Attributes are lists of `[name, value]`, and a child is `{ name, attributes, text }`.
 * `src` is left to the caller.
 */
export function tagOf(state) {
  const values = { alt: modelOf(state).alt, ...state.values, src: '' };
  return {
    attributes: given(
      FIELDS.filter((field) => !isStyle(field)),
      values,
    ),
    styles: given(FIELDS.filter(isStyle), values),
    children: [
      ...state.parts
        .filter((part) => part.match)
        .map((part) => ({ name: 'section-part', attributes: given(PART_FIELDS, part), text: '' })),
      ...(state.annotated ? modelOf(state).annotations : []),
    ],
  };
}

const ESCAPES = { '&': '&amp;', '"': '&quot;', '<': '&lt;', '>': '&gt;', '\n': '&#10;' };

const escaped = (text) => text.replace(/[&"<>\n]/g, (character) => ESCAPES[character]);

const attributeText = ([name, value]) => (value === '' ? name : `${name}="${escaped(value)}"`);

const childText = ({ name, attributes, text }) =>
  `\n  <${name} ${attributes.map(attributeText).join(' ')}>${escaped(text)}</${name}>`;

/** `measured` are the visitor's measurements, which the live viewer draws by itself. */
export function htmlOf({ attributes, styles, children }, src, measured = []) {
  const style = styles.map(([name, value]) => `${name}: ${value}`).join('; ');
  const pieces = [['src', src], ...attributes, ...(style ? [['style', style]] : [])].map(attributeText);
  const oneLine = `<section-viewer ${pieces.join(' ')}>`;
  const opening = oneLine.length <= LINE_WIDTH ? oneLine : `<section-viewer\n  ${pieces.join('\n  ')}\n>`;
  const lines = [...children, ...measured.map((attributes) => dimension(attributes))].map(childText);
  return [
    '<script type="module" src="dist/section-viewer.js"></script>\n',
    opening,
    ...lines,
    lines.length ? '\n' : '',
    '</section-viewer>',
  ].join('');
}

function changes(before, after) {
  const [old, now] = [new Map(before), new Map(after)];
  return [...new Set([...old.keys(), ...now.keys()])]
    .filter((name) => old.get(name) !== now.get(name))
    .map((name) => [name, now.get(name)]);
}

export const EMPTY_TAG = { attributes: [], styles: [], children: [] };

/** Touches only what differs, so that a drag in progress is left alone. */
export function updateViewer(viewer, before, after) {
  for (const [name, value] of changes(before.attributes, after.attributes)) {
    if (value === undefined) viewer.removeAttribute(name);
    else viewer.setAttribute(name, value);
  }
  for (const [name, value] of changes(before.styles, after.styles))
    viewer.style.setProperty(name, value ?? '');
  if (JSON.stringify(before.children) === JSON.stringify(after.children)) return;
  viewer.replaceChildren(
    ...after.children.map(({ name, attributes, text }) => {
      const child = Object.assign(document.createElement(name), { textContent: text });
      for (const attribute of attributes) child.setAttribute(...attribute);
      return child;
    }),
  );
}
