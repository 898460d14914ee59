/** The list of steps, the buttons that keep a view, and the present step's text. */
import { html, render } from 'lit';
import { CaptionField } from './caption-field.js';
import { addStep, captionOf, deleteStep, editStep, goTo, moveStep } from './work.js';
import { setCaption, stepsOf, updateStep, withAttribute } from './work.js';

const STEP_TYPE = 'application/x-section-step';

/** Unlike `disabled`, this leaves the focus where it is. */
export const setAvailable = (button, available) => button.setAttribute('aria-disabled', !available);

export class StepsPanel {
  #editor;
  #ui;
  #caption;

  constructor(editor, ui) {
    [this.#editor, this.#ui] = [editor, ui];
    const type = (kind, change) => editor.edit(change, { kind: `${kind} ${editor.work.at}` });
    this.#caption = new CaptionField(ui.caption, ui.formats.querySelectorAll('button'), (nodes) =>
      type('caption', (work) => setCaption(work, nodes)),
    );
    ui.heading.addEventListener('input', () =>
      type('heading', (work) =>
        editStep(work, (step) => withAttribute(step, 'heading', ui.heading.value || undefined)),
      ),
    );
    ui.heading.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' || event.isComposing) return;
      event.preventDefault();
      ui.caption.focus();
    });
    ui.addStep.addEventListener('click', () => {
      editor.edit(addStep);
      editor.say(`Step ${editor.work.at + 1} added.`);
      ui.heading.focus();
    });
    ui.updateStep.addEventListener('click', () => this.#endDraft(updateStep, 'now has this view'));
    ui.discard.addEventListener('click', () =>
      this.#endDraft((work) => goTo(work, work.at), 'shows as it was'),
    );
    ui.earlier.addEventListener('click', () => this.#move(editor.work.at, editor.work.at - 1));
    ui.later.addEventListener('click', () => this.#move(editor.work.at, editor.work.at + 1));
    ui.deleteStep.addEventListener('click', () => {
      editor.say(`Step ${editor.work.at + 1} deleted.`);
      editor.edit(deleteStep);
      if (!stepsOf(editor.work).length) ui.addStep.focus();
    });
  }

  render(work) {
    const ui = this.#ui;
    const steps = stepsOf(work);
    const step = steps[work.at];
    const number = work.at + 1;
    render(
      steps.map((each, index) => this.#row(each, index, index === work.at)),
      ui.steps,
    );
    ui.steps.hidden = ui.stepText.hidden = !step;
    ui.updateStep.hidden = ui.discard.hidden = !work.draft;
    ui.keep.classList.toggle('changed', !!work.draft);
    ui.updateStep.textContent = `Update step ${number}`;
    ui.keepNote.textContent = work.draft
      ? `This view differs from step ${number}. Keep it?`
      : step
        ? 'Turn, cut or label the model, then keep that view.'
        : 'Turn and cut the model until it shows something, then keep that view.';
    if (!step) return;
    ui.stepTitle.textContent = `Step ${number}`;
    const { heading = '' } = step.attributes;
    if (ui.heading.value !== heading) ui.heading.value = heading;
    this.#caption.show(captionOf(step));
    setAvailable(ui.earlier, work.at > 0);
    setAvailable(ui.later, number < steps.length);
  }

  #row({ attributes: { heading } }, index, isPresent) {
    const over = (event) => event.dataTransfer.types.includes(STEP_TYPE) && event.preventDefault();
    const dropped = ({ dataTransfer }) =>
      dataTransfer.types.includes(STEP_TYPE) && this.#move(+dataTransfer.getData(STEP_TYPE), index);
    return html`
      <li @dragover=${over} @drop=${dropped}>
        <button
          type="button"
          draggable="true"
          aria-current=${isPresent ? 'step' : 'false'}
          @dragstart=${(event) => event.dataTransfer.setData(STEP_TYPE, index)}
          @click=${() => this.#editor.go(index)}
        >
          <b>${index + 1}</b> <span class=${heading ? '' : 'untitled'}>${heading || 'No heading'}</span>
        </button>
      </li>
    `;
  }

  #endDraft(change, outcome) {
    this.#editor.edit(change);
    this.#editor.say(`Step ${this.#editor.work.at + 1} ${outcome}.`);
    this.#ui.addStep.focus();
  }

  #move(from, to) {
    const steps = stepsOf(this.#editor.work);
    if (from === to || !steps[from] || !steps[to]) return;
    this.#editor.edit((work) => moveStep(work, from, to));
    this.#editor.say(`Moved to place ${to + 1} of ${steps.length}.`);
  }
}
