import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { Viewer } from './viewer.js';
import { filled, wordFor } from './text/words.js';

/** The view comes first, so that Tab reaches it before the controls. */
export function template(viewer: Viewer): TemplateResult {
  const { host, loader, visitor, progress, revealed, description, showing } = viewer;
  const { words } = viewer.settings;
  const { error } = loader;
  const hasPoster = host.poster || host.querySelector(':scope > [slot=poster]');
  const controls = host.controls && showing && revealed ? viewer.controls : null;
  const hint = visitor.hint || (controls?.awaitingFace ? words.cutOnFaceHint : '');
  const viewClass = `view${visitor.can('orbit') ? ' turns' : ''}${hasPoster && !revealed ? ' covered' : ''}`;
  return html`
    <div class="sizer"></div>
    <div class="probes" aria-hidden="true"></div>
    <div class="frame${viewer.onDark ? ' dark' : ''}">
      <div
        class=${viewClass}
        tabindex="0"
        role="application"
        aria-roledescription=${words.viewRole}
        aria-label=${host.alt || words.view}
        aria-describedby="keys"
      ></div>
      <div id="keys" hidden>${words.keys}</div>
      <div class="poster" ?hidden=${revealed}>
        <slot name="poster">${host.poster ? html`<img src=${host.poster} alt="" />` : nothing}</slot>
      </div>
      <slot class="overlay" @slotchange=${() => viewer.readParts()}></slot>
      ${controls?.render(showing!) ?? nothing}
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
  `;
}
