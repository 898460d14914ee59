/** The model's axes as the camera sees them. Pressing one looks along it, and pressing it again looks from behind. */
import { html, svg, type TemplateResult } from 'lit';
import { anglesOf } from '../../../camera/orbit.js';
import { filled } from '../../../figure/words.js';
import type { Context } from '../context.js';
import { AXES } from '../toolbar/cut-choices.js';
import { placed } from './placed.js';

const ARM_PX = 25;

export function triad({ host, modelView, view, formatter }: Context): TemplateResult {
  const { actions } = host;
  const tips = AXES.map((axis) => ({ x: view.right[axis] * ARM_PX, y: -view.up[axis] * ARM_PX }));
  const lookAlong = (axis: number): void => {
    const sign = modelView.restingView().back[axis] > 0.9999 ? -1 : 1;
    const { azimuth, polar } = anglesOf(
      AXES.map((other) => (other === axis ? sign : 0)),
      modelView.upAxis,
    );
    actions.moveCamera(() => ({ orbit: `${azimuth}deg ${polar}deg auto`, target: 'auto' }));
  };
  const tip = (axis: number): TemplateResult => {
    const label = filled(formatter.words.viewAlong, { axis: formatter.axis(axis) });
    return html`
      <button
        type="button"
        class="axis${axis}${view.back[axis] < -0.01 ? ' behind' : ''}"
        title=${label}
        aria-label=${label}
        ?disabled=${!actions.can('orbit')}
        ${placed(tips[axis])}
        @click=${() => lookAlong(axis)}
      >
        ${formatter.axis(axis)}
      </button>
    `;
  };
  return html`
    <div class="triad" role="group" aria-label=${formatter.words.standardViews}>
      <svg aria-hidden="true">
        ${tips.map(({ x, y }, axis) => svg`<line class="axis${axis}" x2=${x} y2=${y} />`)}
      </svg>
      ${AXES.map(tip)}
    </div>
  `;
}
