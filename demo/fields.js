/**
 * Every setting that the editor offers. A setting's value is text, or `true` for a boolean attribute;
 * one that is absent from the state is at the element's default, which is `fallback`.
 */
import manifest from '../custom-elements.json' with { type: 'json' };
import { PART_SETTINGS } from '../src/figure/child-settings.ts';
import { SETTINGS } from '../src/figure/settings.ts';
import { attributeOf } from '../src/figure/table.ts';
import { DEFAULT_KNOT } from './models/torus-knot.js';

const range = (name, fallback, [min, max, step], hint) => ({
  kind: 'range',
  name,
  fallback: `${fallback}`,
  min,
  max,
  step,
  hint,
});
const color = (name, hint) => ({ kind: 'color', name, fallback: '', hint });

const ADDRESSES = ['src', 'poster'];

const declared = (tag) => manifest.modules[0].declarations.find(({ tagName }) => tagName === tag);
const plain = (description) => description.replaceAll('`', '"');

function fieldOf(tag, [property, { kind, initial, choices, range: span }]) {
  const name = attributeOf(property);
  const hint = plain(declared(tag).attributes.find((attribute) => attribute.name === name).description);
  const fallback = `${initial ?? ''}`;
  if (kind === 'flag') return { kind, name, fallback: false, hint };
  if (kind === 'color') return color(name, hint);
  if (kind === 'choice')
    return { kind, name, fallback, hint, options: fallback ? choices : ['', ...choices] };
  if (span && fallback) return range(name, initial, span, hint);
  return { kind: 'text', name, fallback, hint, suggestions: choices, isAddress: ADDRESSES.includes(name) };
}

const attributesIn = (...groups) =>
  Object.entries(SETTINGS)
    .filter(([, { group }]) => groups.includes(group))
    .map((row) => fieldOf('section-viewer', row));

/** Only sizes have a default that can be written down. */
const styles = declared('section-viewer').cssProperties.map(({ name, default: fallback, description }) =>
  fallback ? { kind: 'size', name, fallback, hint: plain(description) } : color(name, plain(description)),
);
const isForTools = ({ name }) => /accent|annotation|toolbar|fullscreen/.test(name);

export const GROUPS = [
  { title: 'Cut', open: true, fields: attributesIn('cut') },
  { title: 'Hatch', open: true, fields: attributesIn('hatch') },
  { title: 'Display', open: true, fields: attributesIn('display', 'light') },
  { title: 'Camera', fields: attributesIn('camera') },
  {
    title: 'Colours and lines',
    fields: [
      color('background', 'The canvas is transparent, so this shows behind the model'),
      ...styles.filter((field) => !isForTools(field)),
    ],
  },
  {
    title: 'Controls',
    keptByViews: true,
    fields: [...attributesIn('controls'), ...styles.filter(isForTools)],
  },
  { title: 'Source', keptByViews: true, fields: attributesIn('source', 'units') },
];

export const FIELDS = GROUPS.flatMap((group) => group.fields);

export const isStyle = ({ kind }) => kind === 'color' || kind === 'size';

/** The attributes of `<section-part>`. Those left empty follow the viewer. */
export const PART_FIELDS = Object.entries(PART_SETTINGS).map((row) => fieldOf('section-part', row));

export const KNOT_FIELDS = [
  range('p', DEFAULT_KNOT.p, [1, 9, 1], 'Turns round the axis'),
  range('q', DEFAULT_KNOT.q, [1, 9, 1], 'Turns through the hole'),
  range('radius', DEFAULT_KNOT.radius, [0.5, 3, 0.05], 'The radius of the torus that the knot lies on'),
  range('tube', DEFAULT_KNOT.tube, [0.02, 0.6, 0.01], 'The radius of the tube'),
  range('segments', DEFAULT_KNOT.segments, [16, 4096, 16], 'Divisions along the tube'),
  range('sides', DEFAULT_KNOT.sides, [3, 128, 1], 'Divisions round the tube'),
];

/** `values` with one setting changed; a setting at its default is left out. */
export function withValue(values, field, value) {
  const next = { ...values, [field.name]: value };
  if (!value || value === field.fallback) delete next[field.name];
  return next;
}
