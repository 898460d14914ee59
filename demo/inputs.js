/** One labelled row for each kind of setting. `set` takes the new value. */
import { html, nothing } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import { live } from 'lit/directives/live.js';
import { isStyleValue } from './state.js';

const typed = (set) => (event) => set(event.target.value.trim());

const textInput = ({ name, fallback, suggestions, list }, value, set) => html`
  <input
    type="text"
    name=${name}
    aria-label=${name}
    autocomplete="off"
    autocapitalize="off"
    spellcheck="false"
    placeholder=${fallback || 'not set'}
    list=${ifDefined(suggestions ? `${name}-list` : list)}
    .value=${value ?? ''}
    @change=${typed(set)}
  />
  ${suggestions ? optionList(`${name}-list`, suggestions) : nothing}
`;

export const optionList = (id, values) =>
  html`<datalist id=${id}>${values.map((value) => html`<option value=${value}></option>`)}</datalist>`;

/** Refuses, with the browser's own bubble, what CSS would drop in silence. */
function styleInput(field, value, set) {
  const check = (event) => {
    const text = event.target.value.trim();
    const css = field.kind === 'size' && /^[\d.]+$/.test(text) ? `${text}px` : text;
    const fits = !css || isStyleValue(field, css);
    const wanted = field.kind === 'size' ? 'a length, such as 2px' : 'a CSS colour, such as teal or #c33';
    event.target.setCustomValidity(fits ? '' : `Enter ${wanted}.`);
    if (event.target.reportValidity()) set(css);
  };
  return html`<span class="entry" @change=${check}
    >${textInput({ ...field, fallback: field.fallback || 'default' }, value, () => {})}</span
  >`;
}

/** A colour picker takes hex alone. */
function hexOf(color) {
  const context = new OffscreenCanvas(1, 1).getContext('2d');
  context.fillStyle = color;
  return context.fillStyle.startsWith('#') ? context.fillStyle : '#808080';
}

const INPUTS = {
  text: textInput,
  size: styleInput,
  color: (field, value, set) => html`
    <input
      type="color"
      class=${value ? '' : 'unset'}
      aria-label="Pick ${field.name}"
      .value=${value ? hexOf(value) : '#808080'}
      @input=${typed(set)}
    />
    ${styleInput(field, value, set)}
  `,
  choice: ({ name, fallback, options }, value, set) => html`
    <select name=${name} aria-label=${name} @change=${typed(set)}>
      ${options.map(
        (option) =>
          html`<option value=${option} .selected=${live(option === (value ?? fallback))}>
            ${option || 'not set'}
          </option>`,
      )}
    </select>
  `,
  range: ({ name, fallback, min, max, step }, value, set) => html`
    <input
      type="range"
      name=${name}
      aria-label=${name}
      min=${min}
      max=${max}
      step=${step}
      .value=${value ?? fallback}
      @input=${typed(set)}
    />
    <span class="amount" aria-hidden="true">${value ?? fallback}</span>
  `,
  flag: ({ name }, value, set) => html`
    <input
      type="checkbox"
      role="switch"
      name=${name}
      .checked=${live(!!value)}
      @change=${(event) => set(event.target.checked)}
    />
  `,
};

export const row = (field, values, set) => html`
  <label class="row ${field.name in values ? 'changed' : ''}" title=${field.hint}>
    <span class="name">${field.name.replace('--section-', '')}</span>
    <span class="entry">${INPUTS[field.kind](field, values[field.name], (value) => set(field, value))}</span>
  </label>
`;
