/** What can be done to a part, by its name. */
import { elementOf } from '../../src/markup/tree.ts';
import { partsMatching } from '../../src/section/part-style.ts';
import { addMark, attributesInForce, marksInForce, replaceMark, setSettings, withAttribute } from './work.js';

export const selects = (match, name) =>
  partsMatching({ parts: [{ id: 0, name, aliases: [] }] }, match).length > 0;

const rulesGiving = (work, name, flag) =>
  marksInForce(work).filter(
    ({ tag, attributes }) =>
      tag === 'section-part' && flag in attributes && selects(attributes.match ?? '', name),
  );

export const hasFlag = (work, name, flag) => rulesGiving(work, name, flag).length > 0;

const ruleOf = (match, flag, value = '') => elementOf('section-part', { match, [flag]: value });

/** No rule can turn a switch off, so one such as `Seat*` gives way to a rule for each of its other parts. */
export function setFlag(work, name, flag, on, allNames) {
  const rules = rulesGiving(work, name, flag);
  if (on) return rules.length ? work : addMark(work, ruleOf(name, flag));
  return rules.reduce((next, rule) => {
    const rest = withAttribute(rule, flag);
    const others = allNames.filter((other) => selects(rule.attributes.match, other) && !selects(other, name));
    return replaceMark(
      next,
      rule,
      ...(Object.keys(rest.attributes).length > 1 ? [rest] : []),
      ...others.map((other) => ruleOf(other, flag, rule.attributes[flag])),
    );
  }, work);
}

/** The part's `explode`, or empty where it has none. */
export const wayOutOf = (work, name) => rulesGiving(work, name, 'explode').at(-1)?.attributes.explode ?? '';

export function setWayOut(work, name, way, allNames) {
  const without = setFlag(work, name, 'explode', false, allNames);
  return way ? addMark(without, ruleOf(name, 'explode', way)) : without;
}

export const addLabel = (work, name) => addMark(work, elementOf('section-label', { match: name }, [name]));

export const isZoomedTo = (work, name) => attributesInForce(work)['camera-focus'] === name;

export const isRevealed = (work, name) => attributesInForce(work).reveal === name;

/** Without a name, the cut that the window took the place of comes back. */
export const reveal = (work, name) => setSettings(work, { reveal: name });

/** Frames the part, or without a name the whole, from where `orbit` looks. */
export const zoomTo = (work, name, orbit) =>
  setSettings(work, {
    'camera-focus': name,
    'camera-orbit': orbit.replace(/\S+$/, 'auto'),
    'camera-target': 'auto',
  });
