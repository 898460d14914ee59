/** Takes the cut from one storey's floor plan to another's. It loads only for a building. */
import { css, html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { AxisPlane } from '../../../section/plane-text.js';
import { trackOf } from '../../input/plane-edits.js';
import { applyStyles } from '../../styles/style-sheets.js';
import { ALL_TOOLS_FROM_PX, ONE_ROW_FROM_PX } from '../../../figure/toolbar-size.js';
import type { Context } from '../context.js';
import { icon } from './icons.js';
import { button } from './widgets.js';

/** A cut within this many metres of a storey's plan is that plan. */
const NEAR = 0.01;

/**
 * The name has a fixed width, or the slider would move under the pointer as the cut passes a storey. Where the steps
 * would take a row of their own, they stand upright above the toolbar's start, clear of the panels.
 */
const styles = css`
  .toolbar .group.storeys {
    flex: none;
  }
  .storeys .choice span {
    width: 6.5em;
  }
  @container (width < 960px) {
    .storeys .choice span {
      display: none;
    }
  }
  @container (width < 780px) {
    .toolbar {
      position: relative;
    }
    .toolbar .group.storeys {
      position: absolute;
      inset: auto auto calc(100% + 6px);
      inset-inline-start: -1px;
      flex-direction: column-reverse;
      padding: 2px;
      border: 1px solid var(--rule);
      border-radius: 10px;
      background: var(--surface);
    }
    .toolbar .group.storeys button {
      min-width: 32px;
      flex: none;
    }
    .toolbar:has(.storeys) ~ .panel {
      max-width: calc(100% - 48px);
    }
  }
  @container (${ONE_ROW_FROM_PX}px <= width < 780px) {
    .dock:has(.parts-list) .group.storeys {
      inset-inline-start: auto;
      right: auto;
      left: -1px;
    }
  }
  @container (width < ${ALL_TOOLS_FROM_PX}px) {
    .toolbar .group.storeys {
      display: none;
    }
  }
`;

const styled = new WeakSet<object>();

const drawn = (path: string): TemplateResult =>
  html`<svg class="icon" viewBox="0 0 20 20" aria-hidden="true"><path d=${path} /></svg>`;

export function storeyTools({
  host,
  modelView,
  space,
  formatter: { words },
}: Context): TemplateResult | typeof nothing {
  const { building } = modelView.cut.model;
  if (!building || building.storeys.length < 2 || modelView.cut.followsCamera()) return nothing;
  if (!styled.has(host)) applyStyles(host.element.shadowRoot!, { storeys: [styles] });
  styled.add(host);
  const { storeys, plan } = building;
  const { actions } = host;
  const tracks = space.specs.map((spec) => trackOf(spec, space.bounds));
  const level = [actions.activePlane, ...tracks.keys()].find((index) => tracks[index]?.axis === 2);
  const height = level === undefined ? NaN : tracks[level].place;

  const go = (place: number | undefined): void => {
    if (place === undefined) return;
    const spec: AxisPlane = { axis: 2, side: 1, place, percent: false };
    if (level !== undefined) actions.activePlane = level;
    actions.setActivePlane(spec);
  };
  // From a cut that is not level, either step leads to the main storey.
  const below = level === undefined ? plan : storeys.findLast(({ cut }) => cut < height - NEAR)?.cut;
  const above = level === undefined ? plan : storeys.find(({ cut }) => cut > height + NEAR)?.cut;
  const current = storeys.find(({ cut }) => Math.abs(cut - height) <= NEAR);
  return html`
    <div class="group storeys">
      ${button(words.storeyBelow, drawn('M10 4v12M5.5 11.5L10 16l4.5-4.5'), () => go(below), { idle: below === undefined })}
      <span class="choice" title=${words.storey}>
        ${drawn('M3.5 17V7.5L10 3l6.5 4.5V17zM3.5 8.5h13M3.5 12.8h13')}<span aria-hidden="true"
          >${current?.name ?? words.storey}</span
        >${icon('chevron')}
        <select
          aria-label=${words.storey}
          @change=${(event: Event) => go(+(event.target as HTMLSelectElement).value)}
        >
          <option hidden disabled .selected=${live(!current)}></option>
          ${storeys.toReversed().map((storey) => html`<option value=${storey.cut} .selected=${live(storey === current)}>${storey.name}</option>`)}
        </select>
      </span>
      ${button(words.storeyAbove, drawn('M10 16V4M5.5 8.5L10 4l4.5 4.5'), () => go(above), { idle: above === undefined })}
    </div>
  `;
}
