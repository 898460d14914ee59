/** The slider and the typed value, for a plane or a leg. */
import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { parseNumber } from '../../../section/plane-text.js';
import { LEAST_PERCENT, MOST_PERCENT } from '../../input/plane-edits.js';
import type { Context } from '../context.js';

export const SLIDER_STEP = 0.5;

export interface Position {
  place: number;
  percent: number;
  /** What is spoken. */
  text: string;
  disabled?: boolean;
  toPlace(place: number): void;
  toPercent(percent: number): void;
  /** `change` is from what the slider showed, which is rounded. */
  slide(percent: number, change: number, byPointer: boolean): void;
}

export class PositionFields {
  /** What is being typed, which a redraw must not overwrite. */
  private draft: string | null = null;
  private sliding = false;

  render({ host, space, formatter }: Context, position: Position): TemplateResult {
    const { words } = formatter;
    const { place, percent, disabled } = position;
    const shown = SLIDER_STEP * Math.round(percent / SLIDER_STEP);
    const slide = (event: Event): void => {
      const value = (event.target as HTMLInputElement).valueAsNumber;
      if (this.sliding) host.actions.dragged();
      position.slide(value, value - shown, this.sliding);
      // A leg that could not follow takes the slider back.
      host.element.requestUpdate();
    };
    const commit = (): void => {
      const text = (this.draft ?? '').replace(',', '.').replace('−', '-').trim();
      const value = parseNumber(text.replace(formatter.unitName, '').replace(/%$/, '').trim());
      this.draft = null;
      host.element.requestUpdate();
      if (Number.isNaN(value)) return;
      if (text.endsWith('%')) position.toPercent(value);
      else position.toPlace(+(value / formatter.display.factor).toPrecision(12));
    };
    return html`
      <input
        type="range"
        min=${LEAST_PERCENT}
        max=${MOST_PERCENT}
        step=${SLIDER_STEP}
        title=${words.position}
        aria-label=${words.position}
        aria-valuetext=${position.text}
        .value=${live(String(shown))}
        ?disabled=${disabled}
        @pointerdown=${() => (this.sliding = true)}
        @keydown=${() => (this.sliding = false)}
        @change=${() => (this.sliding = false)}
        @input=${slide}
      />
      <label class="value" dir="ltr" title=${words.positionValue}>
        <input
          type="text"
          autocomplete="off"
          enterkeyhint="done"
          aria-label=${words.positionValue}
          .value=${live(this.draft ?? (disabled ? '' : formatter.coordinate(place, space.focus)))}
          ?disabled=${disabled}
          @focus=${(event: Event) => (event.target as HTMLInputElement).select()}
          @input=${(event: Event) => (this.draft = (event.target as HTMLInputElement).value)}
          @change=${commit}
          @blur=${commit}
        />
        <span>${formatter.unitName}</span>
      </label>
    `;
  }
}
