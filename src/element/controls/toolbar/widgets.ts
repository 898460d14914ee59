import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { icon, type IconName } from './icons.js';

interface ButtonState {
  pressed?: boolean;
  expanded?: boolean;
  disabled?: boolean;
  /** Has nothing to do, but keeps the focus: for a button that its own press can bring to that state. */
  idle?: boolean;
}

export const button = (
  label: string,
  content: TemplateResult | string,
  action: () => void,
  { pressed, expanded, disabled, idle }: ButtonState = {},
): TemplateResult => html`
  <button
    type="button"
    title=${label}
    aria-label=${label}
    aria-pressed=${pressed ?? nothing}
    aria-expanded=${expanded ?? nothing}
    aria-disabled=${idle || nothing}
    ?disabled=${disabled}
    @click=${action}
  >
    ${typeof content === 'string' ? html`<span>${content}</span>` : content}
  </button>
`;

/** The browser's own list, which suits phones and screen parsers, under a face that can shrink to an icon. */
export const choice = <T extends string>(
  label: string,
  face: IconName,
  values: readonly T[],
  value: T,
  wordOf: (value: T) => string,
  choose: (value: T) => void,
): TemplateResult => html`
  <span class="choice" title=${label}>
    ${icon(face)}<span aria-hidden="true">${wordOf(value)}</span>${icon('chevron')}
    <select
      aria-label=${label}
      @change=${(event: Event) => choose((event.target as HTMLSelectElement).value as T)}
    >
      ${values.map((item) => html`<option value=${item} .selected=${live(item === value)}>${wordOf(item)}</option>`)}
    </select>
  </span>
`;

export const checkbox = (
  checked: boolean,
  toggle: (checked: boolean) => void,
  label?: string,
): TemplateResult => html`
  <input
    type="checkbox"
    aria-label=${label ?? nothing}
    .checked=${live(checked)}
    @change=${(event: Event) => toggle((event.target as HTMLInputElement).checked)}
  />
`;
