/** Keeps the viewer, the settings, the HTML, the measurements and the URL in step with one state. */
import { html, nothing, render } from 'lit';
import { MODELS } from './catalog.js';
import { FIELDS, withValue } from './fields.js';
import { acceptDrops } from './file-drop.js';
import { EMPTY_TAG, htmlOf, tagOf, updateViewer } from './markup.js';
import { measurements } from './measurements.js';
import { ModelSource } from './model-source.js';
import { settings } from './settings.js';
import { decodeState, encodeState, modelOf, startState, withView } from './state.js';

/** Measuring and writing the URL wait for a pause, so that they cost a drag nothing. */
const PAUSE_MS = 200;
const COPIED_MS = 1500;

/** The toolbar may change these, and says so only by reflecting them. */
const FOLLOWED = FIELDS.filter((field) => ['choice', 'flag'].includes(field.kind));

const byId = (id) => document.getElementById(id);

const pill = (title, pressed, choose) =>
  html`<button type="button" aria-pressed=${pressed} @click=${choose}>${title}</button>`;

export class Playground {
  #viewer = document.querySelector('section-viewer');
  #source = new ModelSource(this.#viewer);
  #state;
  #tag = EMPTY_TAG;
  #measured = null;
  /** The attributes of the visitor's measurements. */
  #dimensions = [];
  #notices = [];
  #pause;

  start() {
    this.#followViewer();
    acceptDrops(
      document.body,
      (files) => this.#open(files),
      (error) => this.#notify('error', error.message),
    );
    byId('open').addEventListener('click', () => byId('files').click());
    byId('files').addEventListener('change', ({ target }) => {
      this.#open([...target.files]);
      target.value = '';
    });
    byId('copy').addEventListener('click', () => this.#copy());
    byId('reset').addEventListener('click', () => this.#reset());
    addEventListener('hashchange', () => this.#readUrl());
    this.#readUrl();
  }

  #followViewer() {
    const on = (type, handle) => this.#viewer.addEventListener(type, (event) => handle(event.detail));
    on('plane-change', ({ plane, cutPath }) => this.#adopt({ plane, 'cut-path': cutPath }));
    on('camera-change', ({ orbit, target }) =>
      this.#adopt({ 'camera-orbit': orbit, 'camera-target': target }),
    );
    on('measure', ({ attributes }) => {
      this.#dimensions.push(attributes);
      this.#render();
    });
    on('warning', ({ message }) => this.#notify('warning', message));
    on('error', ({ code, message }) => this.#notify('error', `${message} (${code})`));
    on('load', () => {
      // The viewer forgets a visitor's camera moves with each model, but here they are part of the state.
      for (const [name, value] of this.#tag.attributes)
        if (name.startsWith('camera-')) this.#viewer.setAttribute(name, value);
      this.#afterPause();
    });
    new MutationObserver(() => {
      const read = ({ kind, name }) =>
        kind === 'flag' ? this.#viewer.hasAttribute(name) : this.#viewer.getAttribute(name);
      this.#adopt(Object.fromEntries(FOLLOWED.map((field) => [field.name, read(field)])));
    }).observe(this.#viewer, { attributeFilter: FOLLOWED.map(({ name }) => name) });
  }

  /** Takes in settings that the viewer has already. */
  #adopt(changed) {
    const values = FIELDS.filter(({ name }) => name in changed).reduce(
      (all, field) => withValue(all, field, changed[field.name]),
      this.#state.values,
    );
    this.#state = { ...this.#state, values };
    this.#tag = tagOf(this.#state);
    this.#afterPause();
    this.#render();
  }

  #show(state) {
    const edited = FIELDS.filter(({ name }) => state.values[name] !== this.#state?.values[name]);
    // A complaint about a setting is out of date once that setting has changed.
    this.#notices = this.#notices.filter(({ text }) => !edited.some(({ name }) => text.includes(name)));
    this.#state = state;
    const tag = tagOf(state);
    if (this.#source.show(state)) {
      this.#notices = [];
      this.#measured = null;
      this.#dimensions = [];
    }
    updateViewer(this.#viewer, this.#tag, tag);
    this.#tag = tag;
    this.#afterPause();
    this.#render();
  }

  #change(changed) {
    const state = { ...this.#state, ...changed };
    const [src, hadSrc] = [state.values.src, this.#state.values.src];
    if (src === hadSrc) this.#show(state);
    else this.#show(src ? { ...startState('own'), values: { controls: true, src } } : startState());
  }

  #reset() {
    const { model, values } = this.#state;
    const state = startState(model);
    this.#show(values.src ? { ...state, values: { ...state.values, src: values.src } } : state);
  }

  #open(files) {
    if (files.length === 0) return;
    // A link to a view of a file cannot carry the file, so its settings wait here until the file comes.
    const awaited = this.#awaitsFile();
    this.#source.files = files;
    this.#show(awaited ? this.#state : startState('own'));
  }

  #awaitsFile() {
    return this.#state.model === 'own' && !this.#state.values.src && this.#source.files.length === 0;
  }

  #readUrl() {
    const { state, ignored } = decodeState(location.hash);
    this.#show(state);
    if (ignored.length === 0) return;
    const why = ignored.some((name) => ['src', 'poster'].includes(name))
      ? ' A link cannot load from another site; type the address under Source if you trust it.'
      : '';
    this.#notify('warning', `Not taken from the link: ${ignored.join(', ')}.${why}`);
  }

  #afterPause() {
    clearTimeout(this.#pause);
    const pause = setTimeout(async () => {
      const fragment = encodeState(this.#state);
      history.replaceState(
        null,
        '',
        fragment === encodeState(startState()) ? location.pathname + location.search : fragment,
      );
      const measured = await this.#measure();
      if (pause !== this.#pause) return;
      this.#measured = measured;
      this.#render();
    }, PAUSE_MS);
    this.#pause = pause;
  }

  async #measure() {
    // A failure to load is reported by the `error` event.
    const sections = await this.#viewer.getSection().catch(() => null);
    const { model } = this.#viewer;
    return (
      sections &&
      model && {
        model,
        sections,
        units: this.#state.values.units ?? model.units,
        displayUnits: this.#state.values['display-units'],
      }
    );
  }

  #notify(kind, text) {
    if (!this.#notices.some((notice) => notice.text === text)) this.#notices.push({ kind, text });
    this.#render();
  }

  async #copy() {
    const button = byId('copy');
    try {
      await navigator.clipboard.writeText(byId('html').textContent);
      button.textContent = 'Copied';
    } catch {
      // Pages served over plain HTTP have no clipboard.
      getSelection().selectAllChildren(byId('html'));
      button.textContent = 'Selected';
    }
    setTimeout(() => (button.textContent = 'Copy'), COPIED_MS);
  }

  #render() {
    const state = this.#state;
    const name = this.#source.nameIn(state);
    const partNames = this.#viewer.model?.parts.map((part) => part.name).filter(Boolean) ?? [];
    const { download } = this.#source;
    const models = Object.entries(MODELS).map(([key, { title }]) =>
      pill(title, key === state.model, () => this.#show(startState(key))),
    );
    const views = modelOf(state).views.map((view) => {
      const next = withView(state, view);
      return pill(view.title, encodeState(next) === encodeState(state), () => this.#show(next));
    });
    render(models, byId('models'));
    render(views, byId('views'));
    render(this.#noticeList(), byId('notices'));
    render(
      settings(state, partNames, (changed) => this.#change(changed)),
      byId('settings'),
    );
    render(measurements(this.#measured), byId('measurements'));
    render(htmlOf(this.#tag, name, this.#dimensions), byId('html'));
    render(this.#dimensionList(), byId('dimensions'));
    render(
      download
        ? html`<a href=${download} download=${name.split('/').pop()}>Download this model</a>`
        : nothing,
      byId('download'),
    );
    byId('waiting').hidden = !this.#awaitsFile();
  }

  #dimensionList() {
    const drop = (attributes) => {
      this.#dimensions = this.#dimensions.filter((other) => other !== attributes);
      this.#render();
    };
    return this.#dimensions.map(
      (attributes, i) =>
        html`<button type="button" class="quiet" @click=${() => drop(attributes)}>
          Leave out measurement ${i + 1} (${attributes.type})
        </button>`,
    );
  }

  #noticeList() {
    const dismiss = (notice) => {
      this.#notices = this.#notices.filter((other) => other !== notice);
      this.#render();
    };
    return this.#notices.map(
      (notice) => html`
        <p class="notice ${notice.kind}">
          <span><b>${notice.kind === 'error' ? 'Error' : 'Warning'}</b> ${notice.text}</span>
          <button type="button" class="quiet" @click=${() => dismiss(notice)}>Dismiss</button>
        </p>
      `,
    );
  }
}
