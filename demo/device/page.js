/** Runs the benchmark and the reference pictures on the visitor's device. It only ever fetches the site's own files. */
import manifest from '../../package.json' with { type: 'json' };
import { MODELS } from '../catalog.js';
import { copyText } from '../editor/clipboard.js';
import { BENCHMARKS, blobAt, runBenchmark } from './benchmark.js';
import { compare, fileOf, HEIGHT, MODES, onWhite, RATIOS, VIEWS, WIDTH } from './references.js';
import { describeBenchmark, describeDevice, describeWays, percent, textOf } from './report.js';
import { watchGl } from './watch-gl.js';

/** More than the tests allow, for a GPU whose samples lie elsewhere. */
const MOST_CHANGED_SHARE = 0.005;

const PLAN = {
  benchmarks: BENCHMARKS,
  motionMs: 2500,
  /** The address of each model that has references. */
  models: { valve: MODELS.valve.src, pump: MODELS.pump.src },
  modes: MODES,
  references: 'references/',
};

const $ = (id) => document.getElementById(id);

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function figureOf(canvas, caption, subject) {
  canvas.setAttribute('role', 'img');
  canvas.setAttribute('aria-label', `${subject}: ${caption}`);
  return make('figure', {}, canvas, make('figcaption', { className: 'note' }, caption));
}

const canvasOf = async (blob) => onWhite(await createImageBitmap(blob));

export class DevicePage {
  #plan;
  #device = describeDevice();
  #found = { Times: [], 'Pixels that differ': [], 'Warnings and errors': [] };
  #ways = [];
  #running = null;

  constructor(plan = {}) {
    this.#plan = { ...PLAN, ...plan };
    $('run').addEventListener('click', () => (this.#running ? this.#running.abort() : this.#run()));
    $('copy').addEventListener('click', async () => {
      const copied = await copyText($('report').textContent, $('copy').parentNode);
      $('status').textContent = copied ? 'The report is copied.' : 'Select the report, and copy it yourself.';
    });
    this.#showReport();
  }

  async #run() {
    const { benchmarks, motionMs, models, modes } = this.#plan;
    const { signal } = (this.#running = new AbortController());
    const { seen, stop } = watchGl();
    const counts = { compared: 0, differing: 0 };
    const pictures = Object.keys(models).length * RATIOS.length * modes.length;
    for (const lines of Object.values(this.#found)) lines.length = 0;
    $('groups').replaceChildren();
    $('pictures').hidden = true;
    $('run').textContent = 'Stop';
    Object.assign($('progress'), { value: 0, max: benchmarks.length + Object.keys(models).length });
    $('bench').scrollIntoView({ block: 'nearest' });

    const stage = async (title, attributes, action) => {
      if (signal.aborted) return;
      $('status').textContent = `${title}…`;
      await this.#withViewer(title, attributes, action);
      if (!signal.aborted) $('progress').value++;
      this.#ways = describeWays(seen);
      this.#showReport();
    };
    for (const benchmark of benchmarks) {
      await stage(benchmark.title, {}, async (viewer) => {
        Object.assign(viewer.style, { width: '100%', height: '100%', maxHeight: 'none' });
        const result = await runBenchmark(viewer, benchmark, { seen, motionMs, signal });
        this.#found.Times.push(...describeBenchmark(benchmark.title, result));
      });
    }
    for (const [model, src] of Object.entries(models)) {
      await stage(`Pictures of the ${model}`, { src, ...VIEWS[model] }, async (viewer) => {
        Object.assign(viewer.style, {
          width: `${WIDTH}px`,
          height: `${HEIGHT}px`,
          maxWidth: 'none',
          maxHeight: 'none',
        });
        for (const ratio of RATIOS) await this.#comparePictures(viewer, model, ratio, counts);
      });
    }

    stop();
    this.#running = null;
    $('run').textContent = 'Start again';
    const faults = this.#found['Warnings and errors'].length ? ' The report has warnings or errors.' : '';
    $('status').textContent = signal.aborted
      ? 'Stopped.'
      : `Done. ${counts.compared - counts.differing} of ${pictures} pictures match.${faults}`;
  }

  /** A failure goes into the report, and the check goes on. */
  async #withViewer(title, attributes, action) {
    const { signal } = this.#running;
    const note = (text) => this.#found['Warnings and errors'].push(`${title}: ${text}`);
    // A visitor's own drag would spoil the times and the pictures.
    const viewer = make('section-viewer', { inert: true });
    for (const attribute of Object.entries(attributes)) viewer.setAttribute(...attribute);
    viewer.addEventListener('warning', ({ detail }) => note(detail.message));
    $('bench').append(viewer);
    const stopped = new Promise((resolve) => signal.addEventListener('abort', resolve));
    try {
      await Promise.race([action(viewer), stopped]);
    } catch (error) {
      if (!signal.aborted) note(error.code ? `${error.code} error: ${error.message}` : String(error));
    }
    viewer.remove();
  }

  async #comparePictures(viewer, model, ratio, counts) {
    const { signal } = this.#running;
    const { modes, references } = this.#plan;
    const title = `${MODELS[model].title}, pixel ratio ${ratio}`;
    const [summary, pairs] = [make('summary', {}, title), make('div', { className: 'pairs' })];
    const group = make('details', { open: !$('groups').children.length }, summary, pairs);
    $('groups').append(group);
    $('pictures').hidden = false;
    const shares = [];
    let matching = 0;
    for (const mode of modes) {
      viewer.displayMode = mode;
      const [actual, reference] = await Promise.all([
        viewer.toBlob({ width: ratio * WIDTH, height: ratio * HEIGHT }).then(canvasOf),
        blobAt(references + fileOf(model, mode, ratio)).then(canvasOf),
      ]);
      signal.throwIfAborted();
      const { share, diff } = compare(actual, reference);
      const differs = share > MOST_CHANGED_SHARE;
      const subject = `${title}, ${mode}`;
      const figures = [figureOf(reference, 'Reference', subject), figureOf(actual, 'This device', subject)];
      if (differs) figures.push(figureOf(diff, 'Differences', subject));
      const heading = make('h3', {}, `${mode}: ${differs ? 'differs' : 'matches'} (${percent(share)})`);
      pairs.append(
        make(
          'div',
          { className: differs ? 'differs' : '' },
          heading,
          make('div', { className: 'pair' }, ...figures),
        ),
      );
      group.open ||= differs;
      counts.compared++;
      if (differs) counts.differing++;
      else matching++;
      shares.push(`${mode} ${percent(share)}${differs ? ' DIFFERS' : ''}`);
    }
    summary.textContent = `${title}: ${matching} of ${modes.length} match`;
    this.#found['Pixels that differ'].push(`${title}: ${shares.join(', ')}`);
  }

  #showReport() {
    $('report').textContent = textOf(`section-viewer ${manifest.version}, device report`, {
      Device: this.#device.summary,
      'Ways in use': this.#ways,
      ...this.#found,
      'Limits and extensions': this.#device.details,
    });
  }
}
