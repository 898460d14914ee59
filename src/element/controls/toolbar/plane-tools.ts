/** The toolbar's first half: which plane, which side, and where. */
import { html, type TemplateResult } from 'lit';
import { placedIn, type Axis } from '../../../section/plane-text.js';
import { directionInSpace } from '../../../figure/plane-space.js';
import { atPercent, atPlace, flipped, trackOf } from '../../input/plane-edits.js';
import { filled } from '../../../figure/words.js';
import type { Context } from '../context.js';
import { AXES, middlePlane, nextAcross, oppositeOf } from './cut-choices.js';
import { icon } from './icons.js';
import { PositionFields } from './position-fields.js';
import { button } from './widgets.js';

export class PlaneTools {
  private readonly position = new PositionFields();

  render(context: Context): TemplateResult {
    const { host, space, view, formatter } = context;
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
    const toPercent = (percent: number): void => actions.setActivePlane(atPercent(track, percent));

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
        ${this.position.render(context, {
          place: track.place,
          percent: track.percent,
          text: formatter.length(track.place, space.focus),
          disabled: !spec,
          toPlace: (place) => actions.setActivePlane(atPlace(track, place)),
          toPercent,
          slide: toPercent,
        })}
      </div>
    `;
  }
}
