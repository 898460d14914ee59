/**
 * A dot on each leg, and a knob on the chosen one. The knob is always the same element, so it keeps the focus and the
 * pointer while legs come and go.
 */
import { html, svg, type TemplateResult } from 'lit';
import { plus, scaled, type Vec3 } from '../../../math/vector.js';
import type { Point } from '../../canvas/page-transform.js';
import { ARROWS } from '../../input/keyboard.js';
import { clampedPercent, legTrackOf, type LegTrack } from '../../input/path/leg-track.js';
import { PathEditor } from '../../input/path/path-editor.js';
import { LEAST_PERCENT, MOST_PERCENT } from '../../input/plane-edits.js';
import { filled } from '../../../figure/words.js';
import type { Context } from '../context.js';
import { amountAlong, depthOf, knobPointOf, pointOf, travelOf } from '../overlays/knob-placement.js';
import { placed } from '../overlays/placed.js';
import { icon } from '../toolbar/icons.js';
import { centresOnLeg, placeText } from './leg-status.js';

const SNAP_PX = 7;
/** In a small picture, the reach must still leave room between the holes. */
const MOST_REACH_PERCENT = 4;

const onLeg = ({ direction, place, way }: LegTrack, along: number): Vec3 =>
  plus(scaled(direction, place), way, along);

export class LegHandles {
  private drag: { editor: PathEditor; pointer: number; from: Point; travel: Point } | null = null;

  render(context: Context): TemplateResult {
    const { host, modelView, view, formatter } = context;
    const editor = new PathEditor(host.actions, modelView);
    const { chosen, track, bounds } = editor;
    const { axis, points } = chosen.path;
    const heights = [bounds.max[axis], bounds.min[axis]];
    const [near, far] = view.back[axis] < -0.01 ? heights.reverse() : heights;
    const at = (point: Vec3, height: number): Vec3 => point.with(axis, height) as Vec3;
    const outline = (corners: Vec3[]): string =>
      corners.every((corner) => depthOf(context, corner) > 0)
        ? corners.map((corner) => Object.values(pointOf(context, corner)).join()).join(' ')
        : '';

    const grips = points.slice(1).map((_, leg) => {
      const own = legTrackOf(chosen.path, leg, bounds);
      const middle = at(onLeg(own, (own.span[0] + own.span[1]) / 2), near);
      const travel = travelOf(context, middle, scaled(own.direction, own.stride));
      return {
        label: filled(formatter.words.slideLeg, { number: leg + 1 }),
        hidden: !(depthOf(context, middle) > 0),
        place: placed(knobPointOf(context, middle), Math.atan2(travel.y, travel.x)),
        down: (event: PointerEvent) => this.down(context, event, leg, travel),
      };
    });
    const grip = grips[chosen.leg];
    const [start, end] = track.span.map((along) => onLeg(track, along));
    const centres = centresOnLeg(context, editor);
    const key = (event: KeyboardEvent): void => {
      const arrow = ARROWS[event.key];
      if (!arrow) return;
      event.preventDefault();
      editor.nudge(arrow[0] - arrow[1]);
    };
    const up = (): void => {
      this.drag = null;
      host.element.requestUpdate();
    };
    return html`
      <div class="handles${this.drag ? ' dragging' : ''}">
        <svg aria-hidden="true">
          <polygon points=${outline([at(start, near), at(end, near), at(end, far), at(start, far)])} />
          ${centres.map((centre) => svg`<polyline class="hole-axis" points=${outline([at(centre, near), at(centre, far)])} />`)}
        </svg>
        ${grips.map(
          ({ label, hidden, place, down }, leg) =>
            html`<div
              class="knob slide"
              aria-hidden="true"
              title=${label}
              ?hidden=${hidden || leg === chosen.leg}
              ${place}
              @pointerdown=${down}
            ></div>`,
        )}
        <div
          class="knob slide active"
          role="slider"
          tabindex="0"
          title=${grip.label}
          aria-label=${grip.label}
          aria-valuemin=${LEAST_PERCENT}
          aria-valuemax=${MOST_PERCENT}
          aria-valuenow=${Math.round(clampedPercent(track.percent))}
          aria-valuetext=${placeText(context, editor)}
          ?hidden=${grip.hidden}
          ${grip.place}
          @pointerdown=${grip.down}
          @pointermove=${(event: PointerEvent) => this.move(context, event)}
          @lostpointercapture=${up}
          @keydown=${key}
        >
          ${icon(centres.length ? 'centre' : 'slide')}
        </div>
      </div>
    `;
  }

  private down({ host, modelView }: Context, event: PointerEvent, leg: number, travel: Point): void {
    if (event.button !== 0) return;
    const knob = (event.currentTarget as HTMLElement).parentElement!.querySelector<HTMLElement>('.active')!;
    // A press on a dot would otherwise take the focus away again.
    event.preventDefault();
    knob.focus({ preventScroll: true });
    knob.setPointerCapture(event.pointerId);
    host.actions.activePlane = leg;
    const editor = new PathEditor(host.actions, modelView, leg);
    this.drag = { editor, pointer: event.pointerId, from: host.transform.locate(event), travel };
  }

  private move({ host }: Context, event: PointerEvent): void {
    if (this.drag?.pointer !== event.pointerId || !event.buttons) return;
    const { editor, from, travel } = this.drag;
    const amount = amountAlong(travel, from, host.transform.locate(event));
    if (!Number.isFinite(amount)) return;
    host.actions.dragged();
    const reach = Math.min(SNAP_PX / Math.hypot(travel.x, travel.y), MOST_REACH_PERCENT);
    editor.slideToPercent(editor.track.percent + amount, event.shiftKey ? 0 : reach);
  }
}
