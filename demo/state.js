/**
 * One view as flat state, `{ model, values, parts, knot, annotated }`, and its form as a URL's fragment.
 * `model` is a key of `MODELS`, or "own". `annotated` adds that model's labels and dimensions.
 * The rest hold only settings that differ from their defaults.
 */
import { MODELS, OWN_MODEL } from './catalog.js';
import { FIELDS, GROUPS, KNOT_FIELDS, PART_FIELDS, isStyle, withValue } from './fields.js';

export const modelOf = (state) => MODELS[state.model] ?? OWN_MODEL;

/** An example view leaves these settings alone: they say what is shown and where, not how. */
const KEPT_BY_VIEWS = GROUPS.filter((group) => group.keptByViews).flatMap(({ fields }) =>
  fields.map(({ name }) => name),
);

export function withView(state, { values, parts, annotated }) {
  const kept = Object.entries(state.values).filter(([name]) => KEPT_BY_VIEWS.includes(name));
  const { model, knot } = state;
  return {
    model,
    knot,
    values: { ...values, ...Object.fromEntries(kept) },
    parts,
    ...(annotated && { annotated }),
  };
}

export function startState(model = 'valve') {
  const state = { model, values: { controls: true }, parts: [], knot: {} };
  return withView(state, modelOf(state).views[0]);
}

const toParams = (fields, values) =>
  fields
    .filter(({ name }) => name in values)
    .map(({ name }) => [name, values[name] === true ? 'on' : values[name]]);

export function encodeState({ model, values, parts, knot, annotated }) {
  const params = new URLSearchParams([
    ['model', model],
    ...(annotated ? [['annotated', 'on']] : []),
    ...toParams(KNOT_FIELDS, knot),
    ...toParams(FIELDS, values),
    ...parts.flatMap((part, i) =>
      toParams(PART_FIELDS, part).map(([name, value]) => [`part${i + 1}.${name}`, value]),
    ),
  ]);
  return `#${params}`;
}

/** Whoever wrote a link must not be able to make this page call on another site. */
const isLocal = (address) =>
  URL.canParse(address, location.href) && new URL(address, location.href).origin === location.origin;

/** Stricter than the browser, which accepts anything for a custom property, and pictures for a background. */
export const isStyleValue = (field, value) =>
  !/[;{}\\]|(var|url|env|attr|if)\(/i.test(value) &&
  (value.match(/\(/g)?.length ?? 0) === (value.match(/\)/g)?.length ?? 0) &&
  CSS.supports(field.kind === 'color' ? 'color' : 'width', value);

function isValid(field, value) {
  if (field.isAddress) return isLocal(value);
  if (isStyle(field)) return isStyleValue(field, value);
  if (field.kind === 'flag') return ['on', 'off', ''].includes(value);
  if (field.kind === 'choice') return field.options.includes(value);
  return true;
}

/** The page builds the knot itself, so its size is held to the sliders' ranges. */
export function isKnotValue({ min, max, step }, value) {
  return +value >= min && +value <= max && (step < 1 || Number.isInteger(+value));
}

/** Gives `{ state, ignored }`, where `ignored` names the settings that could not be used. */
export function decodeState(fragment) {
  const params = new URLSearchParams(fragment.replace(/^#/, ''));
  if (params.size === 0) return { state: startState(), ignored: [] };
  const unused = new Set(params.keys());
  const read = (fields, check, prefix = '') =>
    fields.reduce((values, field) => {
      const value = params.get(prefix + field.name);
      if (value === null || !check(field, value)) return values;
      unused.delete(prefix + field.name);
      return withValue(values, field, field.kind === 'flag' ? value !== 'off' : value);
    }, {});

  const values = read(FIELDS, isValid);
  const known = Object.hasOwn(MODELS, params.get('model')) || params.get('model') === 'own';
  if (known) unused.delete('model');
  const prefixes = new Set([...params.keys()].flatMap((key) => key.match(/^part\d+\./) ?? []));
  const state = {
    model: values.src ? 'own' : known ? params.get('model') : 'valve',
    values,
    parts: [...prefixes].map((prefix) => read(PART_FIELDS, isValid, prefix)),
    knot: read(KNOT_FIELDS, isKnotValue),
  };
  if (params.get('annotated') === 'on' && modelOf(state).annotations) {
    state.annotated = true;
    unused.delete('annotated');
  }
  return { state, ignored: [...unused] };
}
