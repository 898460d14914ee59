/** Holds the work and its history, and keeps the viewer, the panels, the address and the storage in step with it. */
import { elementOf } from '../../src/markup/tree.ts';
import { acceptDrops } from '../file-drop.js';
import { addressOf, fitsAddress, workOfState } from '../markup.js';
import { decodeState, startState } from '../state.js';
import { DownloadDialog } from './download-dialog.js';
import { History } from './history.js';
import { LiveViewer } from './live-viewer.js';
import { MorePanel } from './more-panel.js';
import { Notices } from './notices.js';
import { awaitsModel, openFiles, openStory } from './open.js';
import { setAvailable, StepsPanel } from './steps-panel.js';
import { WorkStore } from './storage.js';
import { ViewPanel } from './view-panel.js';
import { addMark, attributesInForce, goTo, holderOf, keyOf, stepsOf } from './work.js';

/** Reading the view, measuring and writing the address wait for a pause, so that they cost a drag nothing. */
const PAUSE_MS = 200;

/** Each element that has an id, by that id in camel case. */
const elementsIn = (root) =>
  Object.fromEntries(
    [...root.querySelectorAll('[id]')].map((element) => [
      element.id.replace(/-(.)/g, (_, letter) => letter.toUpperCase()),
      element,
    ]),
  );

const isSame = (a, b) => a.source === b.source && keyOf({ ...a, source: 0 }) === keyOf({ ...b, source: 0 });

const sharedFragment = () => (location.hash.includes('=') ? location.hash : '');

export class Editor {
  #ui = elementsIn(document);
  #live = new LiveViewer(this.#ui.viewer);
  #notices = new Notices(this.#ui.notices);
  #store = new WorkStore();
  #history;
  #panels;
  #more;
  /** Set while the visitor's changes wait to be read. */
  #unread = 0;
  #pause;
  /** The lists of files that have proved to be a model. */
  #shownFiles = new WeakSet();
  /** Takes back the opening of files that have yet to prove so. */
  #putBack = null;
  #saves = 0;
  #openings = 0;

  get work() {
    return this.#history.present;
  }

  get partNames() {
    return this.#live.partNames;
  }

  get source() {
    return this.#live.source;
  }

  async start() {
    const ui = this.#ui;
    const stored = await this.#store.load().catch((error) => this.#cannotStore(error));
    const isOwn = stored && (history.state?.isStored || addressOf(stored) === sharedFragment());
    const isLink = sharedFragment() && !isOwn;
    if (stored) this.#shownFiles.add(stored.source.files);
    const first = stored ?? (isLink ? null : await openStory().catch((error) => this.#fail(error)));
    this.#history = new History(first ?? workOfState(startState()));
    this.#more = new MorePanel(this, ui);
    this.#panels = [
      new StepsPanel(this, ui),
      new ViewPanel(this, ui),
      new DownloadDialog(this, ui),
      this.#more,
    ];
    this.#followViewer();
    this.#followPage();
    if (isLink) this.#openLink(!!stored);
    else this.#show();
    if (stored && !isLink) ui.saved.textContent = 'Saved in this browser';
    ui.editor.inert = false;
  }

  /** `change` takes the work to the next. Quick changes of one `kind` are undone together. */
  edit(change, { kind } = {}) {
    this.readView();
    this.#commit(change(this.work), kind);
    this.#show();
  }

  go(index) {
    this.readView();
    const { draft, at } = this.work;
    if (index === at) return;
    const next = goTo(this.work, index);
    const lostMarks = draft && keyOf(draft.children) !== keyOf(holderOf(goTo(this.work, at)).children);
    if (draft) this.#commit(next);
    else this.#history.replace(next);
    this.#show();
    if (lostMarks) this.#offerUndo(`What you changed in the view of step ${at + 1} was not kept.`);
  }

  /** Takes a piece of work, or the promise of one, in place of the present. */
  async open(coming) {
    const turn = ++this.#openings;
    try {
      const { notices = [], ...work } = await coming;
      if (turn !== this.#openings) return;
      this.readView();
      if (!this.#isUnproven()) this.#putBack = this.#history.checkpoint();
      this.edit(() => work);
      for (const text of notices) this.#notices.add('warning', text);
      this.#ui.stage.scrollIntoView({ block: 'nearest' });
    } catch (error) {
      this.#fail(error);
    }
  }

  /** Takes in what the visitor has just done in the viewer, which shows it already. */
  readView() {
    if (!this.#unread) return;
    this.#unread = void clearTimeout(this.#unread);
    const { work, chose } = this.#live.read(this.work);
    this.#commit(work, chose ? undefined : 'view');
    if (chose) this.#show();
    else this.#render();
  }

  /** Runs `action` while the viewer shows only what has been kept. */
  async withoutDraft(action) {
    this.#live.show(goTo(this.work, this.work.at));
    try {
      return await action();
    } finally {
      this.#show();
    }
  }

  /** For screen readers. */
  say(text) {
    this.#ui.spoken.textContent = text;
  }

  #followViewer() {
    const on = (type, handle) => this.#ui.viewer.addEventListener(type, (event) => handle(event.detail));
    on('view-change', () => {
      clearTimeout(this.#unread);
      this.#unread = setTimeout(() => this.readView(), PAUSE_MS);
    });
    on('step-change', ({ index }) => {
      // The viewer has left the view that was to be read.
      this.#unread = void clearTimeout(this.#unread);
      this.go(index);
    });
    on('measure', ({ attributes }) => {
      this.edit((work) => addMark(work, elementOf('section-dimension', attributes)));
      this.say('The measurement is now a dimension of this view.');
    });
    on('warning', ({ message }) => this.#notices.add('warning', message));
    on('error', ({ message }) => {
      if (this.#isUnproven() && this.#putBack) {
        this.#putBack();
        this.#putBack = null;
        this.#show();
        this.#save();
      }
      this.#notices.add('error', message);
    });
    // The viewer forgets a visitor's camera moves with each model, but here they are part of the work.
    on('load', () => this.#show());
    on('load', () => {
      if (!this.#isUnproven()) return;
      this.#shownFiles.add(this.work.source.files);
      this.#putBack = null;
      this.#save();
    });
  }

  #isUnproven() {
    const { files } = this.work.source;
    return files.length > 0 && !this.#shownFiles.has(files);
  }

  #followPage() {
    const ui = this.#ui;
    const openAll = (files) => files.length && this.#openFiles(files);
    acceptDrops(document.body, openAll, (error) => this.#fail(error));
    for (const button of [ui.open, ui.openModel]) button.addEventListener('click', () => ui.files.click());
    ui.files.addEventListener('change', () => {
      openAll([...ui.files.files]);
      ui.files.value = '';
    });
    ui.fetchModel.addEventListener('click', () =>
      this.edit((work) => ({ ...work, source: { ...work.source, address: work.viewer.attributes.src } })),
    );
    // A link in a caption is for its readers, and would take the author away from the work.
    ui.viewer.addEventListener('click', (event) => event.target.closest('a') && event.preventDefault());
    // Among all the settings, those of the controls must show what they do.
    ui.more.addEventListener('toggle', () => {
      this.#live.hasAllTools = !ui.more.open;
      this.edit((work) => work);
    });
    for (const way of ['undo', 'redo']) ui[way].addEventListener('click', () => this.#travel(way));
    addEventListener(
      'keydown',
      (event) => {
        const key = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase();
        // These fields hold text that is not yet part of the work.
        const typesApart = event
          .composedPath()[0]
          .matches?.('#settings [type=text], [type=search], [inputmode]');
        if ((key !== 'z' && key !== 'y') || typesApart || ui.downloads.open) return;
        event.preventDefault();
        this.#travel(key === 'y' || event.shiftKey ? 'redo' : 'undo');
      },
      { capture: true },
    );
    addEventListener('hashchange', () => sharedFragment() && this.#openLink(true));
  }

  async #openFiles(files) {
    this.readView();
    const before = this.work;
    await this.open(openFiles(files, before));
    const { source, viewer } = this.work;
    if (source === before.source || before.source.model !== 'own') return;
    if (!stepsOf(before).length || stepsOf(this.work).length) return;
    const withSteps = {
      ...before.viewer,
      attributes: { ...before.viewer.attributes, src: viewer.attributes.src },
    };
    this.#notices.add('note', 'This is a new figure. Undo goes back to the one before.', {
      topic: 'undo',
      action: {
        title: 'Use its steps for this model',
        run: () => this.edit(() => ({ ...before, source, viewer: withSteps })),
      },
    });
  }

  #openLink(keepsPresent) {
    const { state, ignored } = decodeState(location.hash);
    this.#history[keepsPresent ? 'push' : 'replace'](workOfState(state));
    this.#show();
    if (ignored.length === 0) return;
    const why = ignored.some((name) => ['src', 'poster'].includes(name))
      ? ' A link cannot load from another site; type the address under Source if you trust it.'
      : '';
    this.#notices.add('warning', `Not taken from the link: ${ignored.join(', ')}.${why}`);
  }

  #travel(way) {
    this.readView();
    const before = this.work;
    this.#history[way]();
    if (this.work === before) return;
    this.#changed(before);
    this.#show();
    this.say(way === 'undo' ? 'Undone.' : 'Redone.');
  }

  #commit(work, kind) {
    const before = this.work;
    if (isSame(work, before)) return;
    this.#history.push(work, kind);
    this.#changed(before);
  }

  #changed(before) {
    const [old, now] = [before, this.work].map(attributesInForce);
    const edited = Object.keys({ ...old, ...now }).filter((name) => old[name] !== now[name]);
    // A complaint about a setting is out of date once that setting has changed.
    this.#notices.remove(
      ({ text, topic }) => topic === 'undo' || edited.some((name) => text.includes(`${name}="`)),
    );
    this.#save();
  }

  #show() {
    if (this.#live.show(this.work)) this.#notices.remove(({ topic }) => topic !== 'storage');
    this.#render();
  }

  #render() {
    const { work } = this;
    const ui = this.#ui;
    for (const panel of this.#panels) panel.render(work);
    setAvailable(ui.undo, this.#history.canUndo);
    setAvailable(ui.redo, this.#history.canRedo);
    const { src = '' } = work.viewer.attributes;
    const host = /^https?:/i.test(src) && URL.canParse(src) ? new URL(src).host : '';
    ui.viewer.inert = awaitsModel(work);
    ui.waiting.hidden = !awaitsModel(work);
    ui.awaited.textContent = src && src !== 'model.glb' ? src : 'a file of your own';
    ui.fetchModel.hidden = !host;
    ui.fetchModel.textContent = `Fetch it from ${host}`;
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => {
      // After a reload, this tells an address that holds only part of the work from one that was shared.
      const state = { isStored: !fitsAddress(this.work) && !awaitsModel(this.work) };
      history.replaceState(state, '', addressOf(this.work) || location.pathname + location.search);
      this.#more.measure(this.work);
    }, PAUSE_MS);
  }

  /** Neither a look at an example, which the address holds, nor a file that is no model replaces the stored work. */
  async #save() {
    const { saved } = this.#ui;
    const turn = ++this.#saves;
    saved.textContent = '';
    if (fitsAddress(this.work) || this.#isUnproven()) return;
    try {
      const hasModel = await this.#store.save(this.work);
      if (turn !== this.#saves) return;
      saved.textContent = hasModel ? 'Saved in this browser' : 'Saved without the model';
      if (hasModel) return this.#notices.remove(({ topic }) => topic === 'storage');
      const text =
        'This browser has no room for the model. Your steps are saved, but after a reload you must open the model again.';
      this.#notices.add('warning', text, { topic: 'storage' });
    } catch (error) {
      this.#cannotStore(error);
    }
  }

  #cannotStore(error) {
    this.#ui.saved.textContent = 'Not saved';
    const reason = (error.message || error.name).replace(/\.$/, '');
    const text = `This browser cannot save your work (${reason}). Download the web page before you leave: you can open it here again.`;
    this.#notices.add('warning', text, { topic: 'storage' });
  }

  #offerUndo(text) {
    this.#notices.add('note', text, {
      topic: 'undo',
      action: { title: 'Go back', run: () => this.#travel('undo') },
    });
  }

  #fail(error) {
    this.#notices.add('error', error.message);
  }
}
