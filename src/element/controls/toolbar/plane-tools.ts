/** The toolbar's first half: which plane, which side, and where. */
import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { placedIn, parseNumber, type Axis } from '../../../section/plane-text.js';
import { directionInSpace } from '../../state/cut-controller.js';
import {
  atPercent,
  atPlace,
  flipped,
  LEAST_PERCENT,
  MOST_PERCENT,
  trackOf,
} from '../../input/plane-edits.js';
import { filled } from '../../text/words.js';
import type { Context } from '../context.js';
import { AXES, middlePlane, nextAcross, oppositeOf } from './cut-choices.js';
import { icon } from './icons.js';
import { button } from './widgets.js';

export class PlaneTools {
  /** What is being typed, which a redraw must not overwrite. */
  private draft: string | null = null;
  private sliding = false;

  render({ host, space, view, formatter }: Context): TemplateResult {
    const { actions, settings } = host;
    const { words } = formatter;
    const active = actions.activePlane;
    const spec = space.specs[active];
    const toViewer = directionInSpace(space, view.back);
    const track = trackOf(spec ?? middlePlane(2, toViewer), space.bounds);

    const chooseAxis = (axis: Axis): void => {
      const across = nextAcross(space, active, axis);
      if (across >= 0) actions.activePlane = across;
      else actions.setActivePlane(placedIn(middlePlane(axis, toViewer), space.focus, space.bounds));
    };
    const flip = (): void => {
      // Flipping one face of a box would leave nothing, so there it goes over to the opposite face.
      const opposite = settings.clipMode === 'union' ? oppositeOf(space, active) : -1;
      if (opposite >= 0) actions.activePlane = opposite;
      else actions.setActivePlane(flipped(spec));
    };
    const slide = (event: Event): void => {
      if (this.sliding) actions.dragged();
      actions.setActivePlane(atPercent(track, (event.target as HTMLInputElement).valueAsNumber));
    };
    const commit = (): void => {
      const text = (this.draft ?? '').replace(',', '.').replace('−', '-').trim();
      const value = parseNumber(text.replace(formatter.unitName, '').replace(/%$/, '').trim());
      this.draft = null;
      if (!Number.isNaN(value))
        actions.setActivePlane(
          text.endsWith('%')
            ? atPercent(track, value)
            : atPlace(track, +(value / formatter.display.factor).toPrecision(12)),
        );
      host.element.requestUpdate();
    };

    return html`
      <div class="group">
        ${AXES.map((axis) =>
          button(
            filled(words.cutAcross, { axis: formatter.axis(axis) }),
            formatter.axis(axis),
            () => chooseAxis(axis),
            {
              pressed: !!spec && track.axis === axis,
            },
          ),
        )}
        ${button(words.flip, icon('flip'), flip, { disabled: !spec })}
        <input
          type="range"
          min=${LEAST_PERCENT}
          max=${MOST_PERCENT}
          step="0.5"
          title=${words.position}
          aria-label=${words.position}
          aria-valuetext=${formatter.length(track.place, space.focus)}
          .value=${live(String(Math.round(2 * track.percent) / 2))}
          ?disabled=${!spec}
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
            .value=${live(this.draft ?? (spec ? formatter.coordinate(track.place, space.focus) : ''))}
            ?disabled=${!spec}
            @focus=${(event: Event) => (event.target as HTMLInputElement).select()}
            @input=${(event: Event) => (this.draft = (event.target as HTMLInputElement).value)}
            @change=${commit}
            @blur=${commit}
          />
          <span>${formatter.unitName}</span>
        </label>
      </div>
    `;
  }
}
