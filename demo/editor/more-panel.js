/** For those who want more than the editor's buttons: the examples, every setting, the HTML and the section's numbers. */
import { html, nothing, render } from 'lit';
import { MODELS } from '../catalog.js';
import { htmlOf, stateOf, withState, workOfState } from '../markup.js';
import { measurements } from '../measurements.js';
import { settings } from '../settings.js';
import { encodeState, modelOf, startState, withView } from '../state.js';
import { copyText } from './clipboard.js';
import { openStory } from './open.js';
import { attributesInForce, stepsOf, updateStep } from './work.js';

const COPIED_MS = 1500;

const pill = (title, pressed, choose) =>
  html`<button type="button" aria-pressed=${pressed} @click=${choose}>${title}</button>`;

export class MorePanel {
  #editor;
  #ui;
  #measuring = 0;

  constructor(editor, ui) {
    [this.#editor, this.#ui] = [editor, ui];
    ui.copy.addEventListener('click', async () => {
      const copied = await copyText(ui.html.textContent, ui.copy.parentElement);
      if (!copied) getSelection().selectAllChildren(ui.html);
      ui.copy.textContent = copied ? 'Copied' : 'Selected';
      setTimeout(() => (ui.copy.textContent = 'Copy'), COPIED_MS);
    });
    ui.reset.addEventListener('click', () => {
      const { model, values } = stateOf(editor.work);
      const state = startState(model);
      const { src, alt } = values;
      this.#change({ ...state, values: { ...state.values, ...(src && { src }), ...(alt && { alt }) } });
    });
    render(measurements(null), ui.measurements);
  }

  render(work) {
    const [editor, ui] = [this.#editor, this.#ui];
    const state = stateOf(work);
    const hasSteps = stepsOf(work).length > 0;
    const models = Object.entries(MODELS).map(([key, { title }]) =>
      pill(title, key === state.model && !hasSteps, () => editor.open(workOfState(startState(key)))),
    );
    const story = pill('The valve in steps', state.model === 'valve' && hasSteps, () =>
      editor.open(openStory()),
    );
    const views = modelOf(state).views.map((view) => {
      const next = withView(state, view);
      return pill(view.title, encodeState(next) === encodeState(state), () => this.#change(next));
    });
    render([story, models], ui.models);
    render(views, ui.views);
    const changed = (part) => this.#change({ ...stateOf(editor.work), ...part }, 'settings');
    render(settings(state, editor.partNames, changed), ui.settings);
    render(htmlOf(updateStep(work).viewer), ui.html);
    const { download } = editor.source;
    const name = work.viewer.attributes.src?.split('/').pop();
    render(
      download ? html`<a href=${download} download=${name}>Download this model</a>` : nothing,
      ui.download,
    );
  }

  async measure(work) {
    const { viewer } = this.#ui;
    const turn = ++this.#measuring;
    // A failure to load is reported by the `error` event.
    const sections = await viewer.getSection().catch(() => null);
    if (turn !== this.#measuring) return;
    const { model } = viewer;
    const displayUnits = attributesInForce(work)['display-units'];
    render(
      measurements(sections && model && { model, sections, units: model.units, displayUnits }),
      this.#ui.measurements,
    );
  }

  #change(state, kind) {
    this.#editor.edit((work) => withState(work, state), { kind });
  }
}
