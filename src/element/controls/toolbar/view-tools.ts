/** The toolbar's second half: the kind of cut, the display, the camera, and the two panels. */
import { html, nothing, type TemplateResult } from 'lit';
import { DISPLAY_MODES } from '../../../render/frame.js';
import { atPlace, trackOf, type Spec } from '../../input/plane-edits.js';
import { directionInSpace } from '../../../figure/plane-space.js';
import { showsAny, type Tool } from '../../../figure/tools.js';
import { wordFor } from '../../../figure/words.js';
import type { Context, Panel, ToolState } from '../context.js';
import { CUT_KINDS, kindOf, planesFor, type CutKind } from './cut-choices.js';
import { icon } from './icons.js';
import { button, choice } from './widgets.js';

export function viewTools(
  { host, modelView, space, view, formatter }: Context,
  controls: ToolState,
): TemplateResult {
  const { actions, settings } = host;
  const { words } = formatter;
  const kind =
    space.path || controls.awaitingPath
      ? 'path'
      : space.window !== undefined
        ? 'window'
        : kindOf(space.specs.length, settings.clipMode);
  const planesAfterPath = (chosen: Exclude<CutKind, 'path'>): Spec[] => {
    // Planes that follow the camera are in another space than the legs.
    if (settings.planeSpace === 'view')
      return planesFor(chosen, { ...space, focus: space.bounds }, 0, [0, 0, 1]);
    const plane = modelView.cutting().planes[actions.activePlane];
    if (!plane) return planesFor(chosen, space, 0, view.back);
    const leg = trackOf(plane, space.bounds);
    return planesFor(chosen, { ...space, specs: [atPlace(leg, +leg.place.toPrecision(12))] }, 0, view.back);
  };
  const chooseKind = (chosen: CutKind | 'window'): void => {
    if (chosen === 'window') return;
    controls.awaitPath(chosen === 'path');
    if (chosen === 'path') return;
    const planes =
      space.path || kind === 'window'
        ? planesAfterPath(chosen)
        : planesFor(chosen, space, actions.activePlane, directionInSpace(space, view.back));
    actions.activePlane = 0;
    actions.setPlanes(planes, chosen === 'corner' ? 'intersection' : 'union');
  };
  const panelButton = (panel: Panel): TemplateResult =>
    button(words[panel], icon(panel), () => controls.openPanel(controls.panel === panel ? null : panel), {
      expanded: controls.panel === panel,
    });

  const shown = (tool: Tool, content: TemplateResult): TemplateResult | typeof nothing =>
    showsAny(settings, tool) ? content : nothing;

  return html`
    <div class="group buttons">
      ${shown(
        'cut',
        choice(
          words.cutKind,
          kind,
          kind === 'window' ? [...CUT_KINDS, kind] : CUT_KINDS,
          kind,
          (value) => wordFor(words, 'cut', value),
          chooseKind,
        ),
      )}
      ${shown(
        'display',
        choice(
          words.displayMode,
          'display',
          DISPLAY_MODES,
          settings.displayMode,
          (value) => wordFor(words, 'mode', value),
          (value) => actions.setDisplayMode(value),
        ),
      )}
      ${shown(
        'cut',
        button(words.cutOnFace, icon('onFace'), () => controls.awaitFace(!controls.awaitingFace), {
          pressed: controls.awaitingFace,
        }),
      )}
      ${shown(
        'measure',
        button(words.measure, icon('measure'), () => controls.setMeasuring(!controls.measuring), {
          pressed: controls.measuring,
        }),
      )}
      ${shown(
        'view',
        button(
          words.faceSection,
          icon('face'),
          () => actions.moveCamera((modelView) => modelView.facing(actions.activePlane)),
          { disabled: kind === 'none' || space.window === null || !actions.can('orbit') },
        ),
      )}
      ${shown(
        'view',
        button(words.resetView, icon('reset'), () => actions.resetView()),
      )}
      ${shown('parts', panelButton('parts'))} ${shown('save', panelButton('save'))}
      ${
        document.fullscreenEnabled
          ? shown(
              'fullscreen',
              button(words.fullScreen, icon('fullScreen'), () => controls.toggleFullScreen(), {
                pressed: actions.fillsScreen,
              }),
            )
          : nothing
      }
    </div>
  `;
}
