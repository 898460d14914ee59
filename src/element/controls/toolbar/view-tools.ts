/** The toolbar's second half: the kind of cut, the display, the camera, and the two panels. */
import { html, nothing, type TemplateResult } from 'lit';
import { DISPLAY_MODES } from '../../../render/frame.js';
import { directionInSpace } from '../../state/cut-controller.js';
import { wordFor } from '../../text/words.js';
import type { Context, Controls, Panel } from '../controls.js';
import { CUT_KINDS, kindOf, planesFor, type CutKind } from './cut-choices.js';
import { icon } from './icons.js';
import { button, choice } from './widgets.js';

export function viewTools({ viewer, space, view, phrases }: Context, controls: Controls): TemplateResult {
  const { host, visitor, settings } = viewer;
  const { words } = phrases;
  const kind = kindOf(space.specs.length, settings.clipMode);
  const chooseKind = (chosen: CutKind): void => {
    const planes = planesFor(chosen, space, visitor.activePlane, directionInSpace(space, view.back));
    visitor.activePlane = 0;
    visitor.setPlanes(planes, chosen === 'corner' ? 'intersection' : 'union');
  };
  const panelButton = (panel: Panel): TemplateResult =>
    button(words[panel], icon(panel), () => controls.openPanel(controls.panel === panel ? null : panel), {
      expanded: controls.panel === panel,
    });

  return html`
    <div class="group">
      ${choice(words.cutKind, kind, CUT_KINDS, kind, (value) => wordFor(words, 'cut', value), chooseKind)}
      ${choice(
        words.displayMode,
        'display',
        DISPLAY_MODES,
        settings.displayMode,
        (value) => wordFor(words, 'mode', value),
        (value) => host.setAttribute('display-mode', (host.displayMode = value)),
      )}
      ${button(words.cutOnFace, icon('onFace'), () => controls.awaitFace(!controls.awaitingFace), { pressed: controls.awaitingFace })}
      ${button(
        words.faceSection,
        icon('face'),
        () => visitor.moveCamera((showing) => showing.facing(visitor.activePlane)),
        {
          disabled: kind === 'none' || !visitor.can('orbit'),
        },
      )}
      ${button(words.resetView, icon('reset'), () => visitor.resetView())} ${panelButton('parts')}
      ${panelButton('save')}
      ${
        document.fullscreenEnabled
          ? button(words.fullScreen, icon('fullScreen'), () => controls.toggleFullScreen(), {
              pressed: visitor.fillsScreen,
            })
          : nothing
      }
    </div>
  `;
}
