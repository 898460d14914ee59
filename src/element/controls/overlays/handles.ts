/** Knobs over the picture that slide and tilt the planes. They are real elements, so keys and screen parsers reach them. */
import { html, nothing, svg, type TemplateResult } from 'lit';
import { anglesOf } from '../../../camera/orbit.js';
import { length, minus, scaled, type Vec3 } from '../../../math/vector.js';
import { ARROWS } from '../../input/keyboard.js';
import { atPercent, LEAST_PERCENT, MOST_PERCENT, trackOf } from '../../input/plane-edits.js';
import type { Point } from '../../canvas/page-transform.js';
import { filled } from '../../../figure/words.js';
import type { Context } from '../context.js';
import { quadOf, tilted, type PlaneQuad } from './handle-geometry.js';
import { icon } from '../toolbar/icons.js';
import { amountAlong, depthOf, knobPointOf, pointOf, travelOf } from './knob-placement.js';
import { placed } from './placed.js';

interface Knob {
  kind: 'slide' | 'tilt';
  plane: number;
  label: string;
  range: [number, number];
  value: number;
  text: string;
  at: Vec3;
  /** How the knob moves for one unit of `apply`'s amount, and the amount of one key press. */
  perUnit: Vec3;
  keyStep: number;
  /** Sets the plane to what it was when this knob was made, moved by the amount. */
  apply(amount: number, free: boolean): void;
}

const TILT_STEP_DEGREES = 5;

function slideKnob({ host, space, formatter }: Context, quad: PlaneQuad, plane: number): Knob {
  const track = trackOf(space.specs[plane], space.bounds);
  return {
    kind: 'slide',
    plane,
    label: filled(formatter.words.slidePlane, { number: plane + 1 }),
    range: [LEAST_PERCENT, MOST_PERCENT],
    value: Math.min(Math.max(Math.round(track.percent), LEAST_PERCENT), MOST_PERCENT),
    text: formatter.length(track.place, space.focus),
    at: space.specs.length > 1 ? quad.centre : quad.top,
    perUnit: scaled(track.direction, (track.high - track.low) / 100),
    keyStep: 1,
    apply: (amount) => host.actions.setActivePlane(atPercent(track, track.percent + amount)),
  };
}

function tiltKnob(
  { host, space, formatter }: Context,
  quad: PlaneQuad,
  plane: number,
  edge: 'right' | 'bottom',
): Knob {
  const { azimuth, polar } = anglesOf(scaled(quad.frame.plane, -1), space.upAxis);
  const value = Math.round(edge === 'right' ? azimuth : polar);
  return {
    kind: 'tilt',
    plane,
    label: edge === 'right' ? formatter.words.turnPlane : formatter.words.tiltPlane,
    range: [-180, 180],
    value,
    text: `${value}°`,
    at: quad[edge],
    perUnit: scaled(quad.frame.plane, (-length(minus(quad[edge], quad.centre)) * Math.PI) / 180),
    keyStep: TILT_STEP_DEGREES,
    apply(amount, free) {
      const degrees = free ? amount : TILT_STEP_DEGREES * Math.round(amount / TILT_STEP_DEGREES);
      host.actions.setActivePlane(tilted(quad, quad[edge], degrees, space.bounds));
    },
  };
}

export class Handles {
  private drag: { knob: Knob; pointer: number; from: Point; travel: Point } | null = null;

  render(context: Context): TemplateResult | typeof nothing {
    const { host, space } = context;
    if (space.specs.length === 0) return nothing;
    const active = host.actions.activePlane;
    const quads = space.specs.map((_, index) => quadOf(space, index, host.settings.clipMode));
    const knobs = [
      ...quads.map((quad, index) => slideKnob(context, quad, index)),
      tiltKnob(context, quads[active], active, 'right'),
      tiltKnob(context, quads[active], active, 'bottom'),
    ];
    const { corners } = quads[active];
    const inFront = corners.every((corner) => depthOf(context, corner) > 0);
    const points = corners.map((corner) => Object.values(pointOf(context, corner)).join()).join(' ');
    return html`
      <div class="handles${this.drag ? ' dragging' : ''}${quads.length > 1 ? ' several' : ''}">
        <svg aria-hidden="true">${inFront ? svg`<polygon points=${points} />` : nothing}</svg>
        ${knobs.map((knob) => this.knob(context, knob))}
      </div>
    `;
  }

  private knob(context: Context, knob: Knob): TemplateResult {
    const { host } = context;
    const { actions } = host;
    const travel = travelOf(context, knob.at, knob.perUnit);
    const point = knobPointOf(context, knob.at);

    const down = (event: PointerEvent): void => {
      if (event.button !== 0) return;
      (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
      this.drag = { knob, pointer: event.pointerId, from: host.transform.locate(event), travel };
      actions.activePlane = knob.plane;
    };
    const key = (event: KeyboardEvent): void => {
      const arrow = ARROWS[event.key];
      if (!arrow) return;
      event.preventDefault();
      actions.activePlane = knob.plane;
      knob.apply((arrow[0] - arrow[1]) * knob.keyStep, false);
    };
    const up = (): void => {
      if (this.drag?.knob.kind === 'tilt') host.showHint('');
      this.drag = null;
      host.element.requestUpdate();
    };
    return html`
      <div
        class="knob ${knob.kind}${knob.plane === actions.activePlane ? ' active' : ''}"
        role="slider"
        tabindex="0"
        title=${knob.label}
        aria-label=${knob.label}
        aria-valuemin=${knob.range[0]}
        aria-valuemax=${knob.range[1]}
        aria-valuenow=${knob.value}
        aria-valuetext=${knob.text}
        ?hidden=${!(depthOf(context, knob.at) > 0)}
        ${placed(point, Math.atan2(travel.y, travel.x))}
        @pointerdown=${down}
        @pointermove=${(event: PointerEvent) => this.move(context, event)}
        @lostpointercapture=${up}
        @keydown=${key}
      >
        ${icon(knob.kind)}
      </div>
    `;
  }

  private move({ host }: Context, event: PointerEvent): void {
    if (this.drag?.pointer !== event.pointerId) return;
    const { knob, from, travel } = this.drag;
    const amount = amountAlong(travel, from, host.transform.locate(event));
    if (!Number.isFinite(amount)) return;
    host.actions.dragged();
    knob.apply(amount, event.shiftKey);
    const step = event.shiftKey ? 1 : TILT_STEP_DEGREES;
    if (knob.kind === 'tilt') host.showHint(`${Math.abs(step * Math.round(amount / step))}°`);
  }
}
