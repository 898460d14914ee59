/** The toolbar's first half under a path: which leg, its steps, which side, and where. It loads on demand. */
import { html, type TemplateResult } from 'lit';
import { MAX_LEGS } from '../../../section/path/cut-path.js';
import { PathEditor, startPath } from '../../input/path/path-editor.js';
import { reversed, withoutStep, withStep } from '../../input/path/path-edits.js';
import type { ModelView } from '../../state/model-view.js';
import { applyStyles } from '../../styles/style-sheets.js';
import { filled } from '../../../figure/words.js';
import type { Context, ControlsHost } from '../context.js';
import { icon } from '../toolbar/icons.js';
import { PositionFields, SLIDER_STEP } from '../toolbar/position-fields.js';
import { button, choice } from '../toolbar/widgets.js';
import { LegHandles } from './leg-handles.js';
import { centresOnLeg, placeText } from './leg-status.js';
import { styles } from './styles.js';

const SLIDER_REACH_PERCENT = 2;

export class PathTools {
  readonly handles = new LegHandles();
  private readonly position = new PositionFields();

  constructor(private readonly host: ControlsHost) {
    applyStyles(host.element.shadowRoot!, { path: [styles] });
  }

  start(modelView: ModelView): void {
    startPath(this.host.actions, modelView);
  }

  render(context: Context): TemplateResult {
    const { actions } = this.host;
    const { words } = context.formatter;
    const editor = new PathEditor(actions, context.modelView);
    const { chosen, track, bounds } = editor;
    const legs = chosen.path.points.slice(1).map((_, index) => `${index}`);
    const fewer = withoutStep(chosen, bounds);
    const full = legs.length + 2 > MAX_LEGS || !withStep(chosen, [], bounds);
    return html`
      <div class="group legs${centresOnLeg(context, editor).length ? ' snapped' : ''}">
        ${choice(
          words.leg,
          'path',
          legs,
          `${chosen.leg}`,
          (index) => filled(words.legNumber, { number: +index + 1 }),
          (index) => (actions.activePlane = +index),
        )}
        ${button(words.addStep, icon('add'), () => editor.apply(withStep(chosen, editor.centres, bounds)), { idle: full })}
        ${button(words.removeStep, icon('remove'), () => editor.apply(fewer), { idle: !fewer })}
        ${button(words.flip, icon('flip'), () => editor.apply(reversed(chosen)))}
        ${this.position.render(context, {
          place: track.place,
          percent: track.percent,
          text: placeText(context, editor),
          toPlace: (place) => editor.slideTo(place),
          toPercent: (percent) => editor.slideToPercent(percent),
          slide(percent, change, byPointer) {
            if (!byPointer && Math.abs(change) <= SLIDER_STEP) editor.nudge(change);
            else editor.slideToPercent(percent, byPointer ? SLIDER_REACH_PERCENT : 0);
          },
        })}
      </div>
    `;
  }
}
