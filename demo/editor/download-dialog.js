/** The ways out: one web page, a PDF, or the markup. */
import { htmlOf } from '../markup.js';
import { copyText } from './clipboard.js';
import { pageOf } from './publish.js';
import { addStep, setSetting, stepsOf, updateStep } from './work.js';

/** A download has long begun by then. */
const REVOKE_MS = 60_000;

const fileNameOf = ({ viewer }, extension) =>
  `${
    (viewer.attributes.alt ?? '')
      .replace(/[^\p{L}\p{M}\p{N}]+/gu, '-')
      .slice(0, 80)
      .replace(/^-|-$/g, '') || 'figure'
  }.${extension}`;

const sizeOf = ({ size }) => (size < 1e6 ? `${Math.ceil(size / 1e3)} kB` : `${(size / 1e6).toFixed(1)} MB`);

function save(blob, name) {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), REVOKE_MS);
  return `Downloaded ${name} (${sizeOf(blob)}).`;
}

export class DownloadDialog {
  #ui;
  #isBusy = false;

  constructor(editor, ui) {
    this.#ui = ui;
    ui.share.addEventListener('click', () => {
      editor.readView();
      if (!this.#isBusy) ui.outcome.textContent = '';
      ui.downloads.showModal();
    });
    ui.closeDownloads.addEventListener('click', () => ui.downloads.close());
    ui.title.addEventListener('input', () => {
      const { value } = ui.title;
      // A page that was opened may have a title of its own, which this one replaces.
      const titled = (work) => ({ ...setSetting(work, 'alt', value), page: { ...work.page, title: '' } });
      editor.edit(titled, { kind: 'title' });
    });
    ui.toolbar.addEventListener('change', () => {
      const { checked } = ui.toolbar;
      editor.edit((work) => setSetting(work, 'controls', checked));
    });
    for (const [button, keep] of [
      [ui.keepAsNew, addStep],
      [ui.keepInStep, updateStep],
    ]) {
      button.addEventListener('click', () => {
        editor.edit(keep);
        ui.savePage.focus();
      });
    }
    this.#offer(ui.savePage, 'Packing the model…', async (warn) => {
      const { work } = editor;
      const { src } = ui.viewer;
      const model = src ? { url: new URL(src, document.baseURI).href } : { files: work.source.files };
      return save(await pageOf(work, model, warn), fileNameOf(work, 'html'));
    });
    this.#offer(ui.savePdf, 'Drawing…', async () =>
      save(await editor.withoutDraft(() => ui.viewer.toPDF()), fileNameOf(editor.work, 'pdf')),
    );
    this.#offer(ui.copyMarkup, '', async () => {
      if (await copyText(htmlOf(editor.work.viewer), ui.downloads)) return 'The HTML is copied.';
      throw new Error('The browser did not allow it. The HTML is also under “All settings”.');
    });
  }

  render(work) {
    const ui = this.#ui;
    const { alt = '' } = work.viewer.attributes;
    if (ui.title.value !== alt) ui.title.value = alt;
    ui.toolbar.checked = 'controls' in work.viewer.attributes;
    ui.unkept.hidden = !work.draft;
    ui.keepInStep.textContent = `Update step ${work.at + 1}`;
    ui.pdfNote.textContent = stepsOf(work).length
      ? 'A page for each step, to print.'
      : 'A drawing sheet, to print.';
  }

  #offer(button, waiting, run) {
    const ui = this.#ui;
    const { outcome } = ui;
    button.addEventListener('click', async () => {
      if (this.#isBusy) return;
      this.#isBusy = button.ariaBusy = true;
      [outcome.textContent, outcome.className] = [waiting, ''];
      try {
        if (button !== ui.copyMarkup && !ui.viewer.model) throw new Error('No model is shown yet.');
        const warnings = new Set();
        const done = await run((text) => warnings.add(text));
        outcome.textContent = [done, ...warnings].join('\n');
      } catch (error) {
        [outcome.textContent, outcome.className] = [`That did not work. ${error.message}`, 'failed'];
      }
      this.#isBusy = button.ariaBusy = false;
    });
  }
}
