import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { SectionViewerError } from '../model/errors.js';
import type { Settings } from '../figure/settings.js';
import type { ViewerAttributes } from './attributes/viewer-attributes.js';
import type { Status } from './state/status.js';
import { hasToolbar } from '../figure/toolbar-size.js';
import { keysMoveCut } from '../figure/tools.js';
import { filled, wordFor } from '../figure/words.js';

export interface TemplateState {
  element: ViewerAttributes;
  settings: Settings;
  status: Status;
  error: SectionViewerError | null;
  turns: boolean;
  controls: { content: TemplateResult; hint: string } | null;
  steps: TemplateResult;
  onSlotChange(): void;
}

function markBroken({ target, type }: Event): void {
  (target as Element).classList.toggle('broken', type === 'error');
}

/** The view comes first, so that Tab reaches it before the controls. */
export function template({
  element,
  settings,
  status,
  error,
  turns,
  controls,
  steps,
  onSlotChange,
}: TemplateState): TemplateResult {
  const { progress, revealed, description } = status;
  const { words } = settings;
  const hasPoster = element.poster || element.querySelector(':scope > [slot=poster]');
  const hint = status.hint || controls?.hint;
  const viewClass = `view ${settings.touchAction}${turns ? ' turns' : ''}${hasPoster && !revealed ? ' covered' : ''}`;
  return html`
    <div class="sizer${hasToolbar(settings) ? ' tall' : ''}"></div>
    <div class="probes" aria-hidden="true"></div>
    <div class="stage">
      <div class="frame${status.onDark ? ' dark' : ''}">
        <div
          class=${viewClass}
          tabindex="0"
          role="application"
          aria-roledescription=${words.viewRole}
          aria-label=${element.alt || words.view}
          aria-describedby="keys"
        ></div>
        <div class="marks"><i></i><i></i><i></i></div>
        <div id="keys" hidden>${keysMoveCut(settings) ? words.keys : words.keysWithoutCut}</div>
        <div class="poster" ?hidden=${revealed}>
          <slot name="poster"
            >${element.poster ? html`<img src=${element.poster} alt="" @load=${markBroken} @error=${markBroken} />` : nothing}</slot
          >
        </div>
        ${
          // For paper, where the model cannot come later.
          revealed
            ? nothing
            : html`<div class="stand-in${hasPoster ? ' postered' : ''}" dir="auto" aria-hidden="true">
                ${element.alt || words.view}
              </div>`
        }
        <div class="annotations"></div>
        <slot class="overlay" @slotchange=${onSlotChange}></slot>
        ${controls?.content ?? nothing} ${steps}
        <div
          class="progress"
          part="progress"
          role="progressbar"
          aria-label=${words.loading}
          aria-valuenow=${Math.round(100 * (progress ?? 0))}
          ?hidden=${progress === null}
        >
          <div></div>
        </div>
        <div class="note error" part="error" role="alert" dir="auto" ?hidden=${!error}>
          ${error ? html`<b>${words.errorTitle}</b> ${filled(wordFor(words, 'error', error.code), { message: error.message })}` : nothing}
        </div>
        <div class="note hint" dir="auto" ?hidden=${!hint}>${hint}</div>
        ${
          // A live region that arrives with its text is not spoken, so a page of viewers loads in silence.
          keyed(!description, html`<div class="spoken" role="status" aria-live="polite">${description}</div>`)
        }
      </div>
    </div>
  `;
}
