/** The panel of settings. `change` takes the parts of the state that are new. */
import { html, nothing } from 'lit';
import { GROUPS, KNOT_FIELDS, PART_FIELDS, withValue } from './fields.js';
import { optionList, row } from './inputs.js';

const group = (title, open, content) => html`
  <details ?open=${open}>
    <summary>${title}</summary>
    <div class="rows">${content}</div>
  </details>
`;

const rows = (fields, values, save) =>
  fields.map((field) => row(field, values, (changed, value) => save(withValue(values, changed, value))));

function partRules(parts, names, change) {
  const [match, ...rest] = PART_FIELDS;
  const [flags, looks] = [true, false].map((is) => rest.filter(({ kind }) => (kind === 'flag') === is));
  // "Bolt, gland 2" suggests "Bolt*".
  const families = names.flatMap((name) => name.match(/^[^,]+?(?=,| \d+$)/) ?? []).map((stem) => `${stem}*`);
  const suggestions = [...new Set([...families, ...names])].slice(0, 500);
  const first = suggestions.find((name) => !parts.some((part) => part.match === name));
  const rule = (part, i) => {
    const save = (next) => change({ parts: parts.with(i, next) });
    return html`
      <div class="rule" role="group" aria-label="Rule ${i + 1}">
        ${rows([{ ...match, list: 'part-names' }, ...flags], part, save)}
        <details>
          <summary>Colour and hatch</summary>
          ${rows(looks, part, save)}
        </details>
        <button type="button" class="quiet" @click=${() => change({ parts: parts.toSpliced(i, 1) })}>
          Remove
        </button>
      </div>
    `;
  };
  return html`
    <p class="note">Each rule is a <code>&lt;section-part&gt;</code>. Later rules win.</p>
    ${parts.map(rule)} ${optionList('part-names', suggestions)}
    <button
      type="button"
      id="add-rule"
      @click=${() => change({ parts: [...parts, { match: first ?? '*', uncut: true }] })}
    >
      Add a rule
    </button>
  `;
}

export function settings(state, partNames, change) {
  const groups = GROUPS.map(({ title, open, fields }) =>
    group(
      title,
      open,
      rows(fields, state.values, (values) => change({ values })),
    ),
  );
  const knot = rows(KNOT_FIELDS, state.knot, (values) => change({ knot: values }));
  const rules = `Part rules${state.parts.length ? ` (${state.parts.length})` : ''}`;
  return html`
    ${state.model === 'knot' ? group('Knot', true, knot) : nothing} ${groups.slice(0, 3)}
    ${group(rules, false, partRules(state.parts, partNames, change))} ${groups.slice(3)}
  `;
}
