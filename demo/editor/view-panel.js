/** What can be done to the chosen part, and the list of what has been done in this view. */
import { html, nothing, render } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { live } from 'lit/directives/live.js';
import { PART_SETTINGS } from '../../src/figure/child-settings.ts';
import { lineOf } from '../../src/markup/shown-text.ts';
import {
  addLabel,
  hasFlag,
  isRevealed,
  isZoomedTo,
  reveal,
  selects,
  setFlag,
  setWayOut,
  wayOutOf,
  zoomTo,
} from './parts.js';
import { attributesInForce, marksInForce, replaceMark, rewordMark, setSetting, stepsOf } from './work.js';

/** A longer list is slow to open, and any part can still be clicked. */
const MOST_NAMES = 2000;

/** For each switch of `<section-part>`: its button, if it has one, what that does, and its word in the list. */
const FLAGS = {
  highlight: ['Highlight', 'Make it stand out in colour', 'Highlighted'],
  ghost: ['Ghost', 'Make it faint and see-through', 'Ghosted'],
  hide: ['Hide', 'Leave it out', 'Hidden'],
  uncut: ['Keep whole', 'Leave it uncut, as drawings do with bolts and shafts', 'Whole'],
  fastener: ['', '', 'Whole'],
};
const BUTTONS = Object.entries(FLAGS).filter(([flag, [title]]) => title && flag in PART_SETTINGS);

/** The view's switches, with the value that each gives its setting. */
const SWITCHES = { balloons: true, explode: '1', trails: true };

/** For each value of `<section-part explode>`, in a sentence that begins with the part. */
const WAYS_OUT = {
  '': 'Finds its own way out',
  none: 'Stays in place',
  whole: 'Moves as one piece',
  ...Object.fromEntries(
    [...'xyz'].flatMap((axis) => [
      [axis, `Leaves along ${axis.toUpperCase()}`],
      [`-${axis}`, `Leaves against ${axis.toUpperCase()}`],
    ]),
  ),
};
const wordsForWay = (way) => WAYS_OUT[way] ?? `Leaves along ${way}`;

const isApart = (work) => attributesInForce(work).explode > 0;

const capitalized = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** The author types only the words before the number, which stays the measured one. */
const wordsOf = (text) => text.replace(/ ?\{value\}$/, '');
const withNumber = (words) => (!words || words.includes('{value}') ? words : `${words} {value}`);

export class ViewPanel {
  #editor;
  #ui;
  #name = '';

  constructor(editor, ui) {
    [this.#editor, this.#ui] = [editor, ui];
    ui.viewer.addEventListener('part-select', ({ detail }) => this.#choose(detail?.part.name ?? ''));
    for (const [name, on] of Object.entries(SWITCHES))
      ui[name].addEventListener('change', () => {
        const { checked } = ui[name];
        const view = ui.viewer.getView();
        editor.edit((work) => {
          const next = setSetting(work, name, checked && on);
          // A camera that was set for the one state would cut off the other.
          const { 'camera-focus': focus = '', 'camera-target': target } = attributesInForce(work);
          return name === 'explode' && view && target
            ? zoomTo(next, focus, view.attributes['camera-orbit'])
            : next;
        });
      });
  }

  render(work) {
    const ui = this.#ui;
    const names = this.#editor.partNames;
    if (!names.includes(this.#name)) this.#name = '';
    ui.part.classList.toggle('chosen', !!this.#name);
    render(this.#partTools(work, names), ui.part);
    const { 'camera-focus': focus, reveal: revealed, balloons, trails } = attributesInForce(work);
    const forAll = stepsOf(work).length ? work.viewer.children : [];
    const rows = marksInForce(work).map((mark, i) => this.#markRow(mark, i, forAll.includes(mark)));
    if (focus) rows.push(this.#row('Zoomed to', this.#namesFor(focus), focus, () => this.#zoom('')));
    if (revealed)
      rows.push(this.#row('Revealed', this.#namesFor(revealed), revealed, () => this.#reveal('')));
    render(rows, ui.marks);
    ui.marks.hidden = !rows.length;
    ui.balloons.checked = balloons !== undefined;
    ui.explode.checked = isApart(work);
    ui.trails.checked = trails !== undefined;
    ui.explode.parentElement.hidden = !isApart(work) && !(ui.viewer.model?.parts.length > 1);
    ui.trails.parentElement.hidden = !isApart(work);
  }

  #choose(name) {
    this.#name = name;
    this.render(this.#editor.work);
  }

  #zoom(name) {
    const view = this.#ui.viewer.getView();
    if (view) this.#editor.edit((work) => zoomTo(work, name, view.attributes['camera-orbit']));
  }

  #reveal(name) {
    this.#editor.edit((work) => reveal(work, name));
  }

  #label() {
    this.#editor.edit((work) => addLabel(work, this.#name));
    const field = [...this.#ui.marks.querySelectorAll('input')].at(-1);
    // On a small screen the part's buttons would cover the field.
    if (getComputedStyle(this.#ui.part).position === 'fixed') this.#choose('');
    field.focus();
    field.select();
  }

  #partTools(work, names) {
    const name = this.#name;
    const option = (each) => html`<option value=${each} .selected=${live(each === name)}>${each}</option>`;
    const listed = () => [...new Set([...names.slice(0, MOST_NAMES), name])].filter(Boolean).map(option);
    const button = (title, hint, pressed, act) =>
      html`<button type="button" title=${hint} aria-pressed=${pressed} ?disabled=${!name} @click=${act}>
        ${title}
      </button>`;
    const flags = BUTTONS.map(([flag, [title, hint]]) => {
      const on = !!name && hasFlag(work, name, flag);
      return button(title, hint, on, () => this.#editor.edit((now) => setFlag(now, name, flag, !on, names)));
    });
    const zoomed = !!name && isZoomedTo(work, name);
    const revealed = !!name && isRevealed(work, name);
    const count = name ? this.#ui.viewer.model.parts.filter((part) => part.name === name).length : 0;
    return html`
      <div class="chooser">
        <select aria-label="Part" @change=${(event) => this.#choose(event.target.value)}>
          <option value="" .selected=${live(!name)}>Click a part, or choose one here</option>
          ${guard([names, name], listed)}
        </select>
        <button type="button" class="close" @click=${() => this.#choose('')}>Done</button>
      </div>
      <div class="actions">
        ${button('Label', 'Point at it with a few words', nothing, () => this.#label())}
        ${button('Zoom to', 'Fill the picture with it', zoomed, () => this.#zoom(zoomed ? '' : name))}
        ${button('Reveal', 'Cut a window through whatever hides it', revealed, () => this.#reveal(revealed ? '' : name))}
        ${flags}
      </div>
      ${name && isApart(work) ? this.#wayOut(work, name) : nothing}
      ${count > 1 ? html`<p class="note">This goes for all ${count} parts of that name.</p>` : nothing}
    `;
  }

  #wayOut(work, name) {
    const way = wayOutOf(work, name);
    const choose = ({ target }) =>
      this.#editor.edit((now) => setWayOut(now, name, target.value, this.#editor.partNames));
    const option = (each) =>
      html`<option value=${each} .selected=${live(each === way)}>${wordsForWay(each)}</option>`;
    return html`
      <div class="chooser">
        <select aria-label="How it comes out" @change=${choose}>
          ${[...new Set([...Object.keys(WAYS_OUT), way])].map(option)}
        </select>
      </div>
    `;
  }

  #markRow(mark, index, isForAll) {
    const { match = '', type = 'distance', ...others } = mark.attributes;
    const remove = () => this.#editor.edit((work) => replaceMark(work, mark));
    const field = (name, hint, value, textOf) => {
      const typed = ({ target }) => {
        const children = [textOf(target.value)].filter(Boolean);
        this.#editor.edit((work) => rewordMark(work, mark, children), {
          kind: `mark ${index}`,
        });
      };
      return html`<input
        type="text"
        aria-label=${name}
        placeholder=${hint}
        .value=${live(value)}
        @input=${typed}
      />`;
    };
    const row = (kind, content) => this.#row(kind, content, match, remove, isForAll);
    // What has been typed comes back as it is, with any space at its end.
    const isPlain = mark.children.every((node) => typeof node === 'string');
    const text = isPlain ? mark.children.join('').replace(/\s*\n\s*/g, ' ') : lineOf(mark.children);
    if (mark.tag === 'section-label')
      return row('Label', field(`Label of ${match || 'a point'}`, 'Its words', text, String));
    if (mark.tag === 'section-dimension')
      return row(
        capitalized(type),
        field(`Words before the ${type}`, 'Words before it', wordsOf(text), withNumber),
      );
    const words = Object.keys(others).flatMap((flag) => FLAGS[flag]?.[2] ?? []);
    if (others.explode) words.push(wordsForWay(others.explode));
    return row(words.join(', ') || 'Styled', this.#namesFor(match));
  }

  /** A pattern such as `Seat*` means nothing to most authors, so the parts that it selects stand for it. */
  #namesFor(match) {
    const names = match.includes('*') ? this.#editor.partNames.filter((name) => selects(match, name)) : [];
    const text = names.length > 2 ? `${names[0]} and ${names.length - 1} more` : names.join(' and ');
    return html`<bdi title=${match}>${text || match}</bdi>`;
  }

  #row(kind, content, subject, remove, isForAll) {
    const removed = () => {
      remove();
      this.#ui.viewTitle.focus({ preventScroll: true });
    };
    return html`
      <li>
        <span class="kind">${kind}${isForAll ? html`<small>in every step</small>` : nothing}</span>
        ${content}
        <button
          type="button"
          class="icon"
          title="Remove"
          aria-label="Remove: ${kind} ${subject}"
          @click=${removed}
        >
          <svg aria-hidden="true"><use href="#cross-icon" /></svg>
        </button>
      </li>
    `;
  }
}
