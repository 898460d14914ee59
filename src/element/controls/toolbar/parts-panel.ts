/** The parts list of one model. It loads when first opened. */
import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { live } from 'lit/directives/live.js';
import { runInTasks } from '../../../math/steps.js';
import { findItems } from '../../../model/parts/like-parts.js';
import type { ModelView } from '../../state/model-view.js';
import { applyStyles } from '../../styles/style-sheets.js';
import { filled, type Words } from '../../../figure/words.js';
import type { Context, ControlsHost } from '../context.js';
import { partsList } from '../styles/parts-list.js';
import { icon } from './icons.js';
import { matchFor, PartRows, SEARCH_FROM_PARTS, type Row } from './part-rows.js';
import { button } from './widgets.js';

const PAGE_KEY_ROWS = 10;
/** Deeper rows are indented no further, or their names would have no room. */
const MOST_INDENTS = 7;

const rowAt = (target: EventTarget | null): HTMLTableRowElement | null =>
  (target as Element | null)?.closest?.('tbody tr') ?? null;

/** In steps, so that the page stays alive. */
export const prepareList = ({ cut }: ModelView): Promise<void> => runInTasks(findItems(cut.model));

export class PartsPanel {
  private readonly tree: PartRows;
  private rows: Row[] = [];
  /** The row that Tab stops at. */
  private active = 0;
  private version = 0;

  constructor(
    private readonly host: ControlsHost,
    private readonly modelView: ModelView,
  ) {
    this.tree = new PartRows(modelView.cut.model);
    applyStyles(host.element.shadowRoot!, { partsList: [partsList] });
  }

  /** The controls render with every frame, and the list only when something in it has changed. */
  render(context: Context): unknown {
    const { host, modelView, version } = this;
    const inputs = [
      this,
      version,
      modelView.cut.styles,
      context.formatter.words,
      host.settings.balloons,
      host.settings.reveal,
    ];
    return guard(inputs, () => this.content(context));
  }

  private content({ formatter }: Context): TemplateResult {
    const { words } = formatter;
    const { tree } = this;
    this.rows = tree.list(formatter);
    this.active = Math.max(Math.min(this.active, this.rows.length - 1), 0);
    const type = (event: Event): void => {
      tree.seek((event.target as HTMLInputElement).value, formatter);
      this.point(null);
      this.changed();
    };
    const searchBox = html`<input
      type="search"
      placeholder=${words.findPart}
      aria-label=${words.findPart}
      .value=${tree.search}
      @input=${type}
    />`;
    const focused = (): Element | null =>
      this.host.element.shadowRoot!.querySelector('.parts-list :focus-visible');
    return html`
      <div class="panel card parts-list" role="group" aria-label=${words.parts} @keydown=${this.key}>
        ${this.modelView.cut.model.parts.length >= SEARCH_FROM_PARTS ? searchBox : nothing}
        <table role="treegrid" aria-label=${words.parts}>
          <thead>
            <tr>
              <th scope="col">${words.parts}</th>
              <th scope="col">${words.show}</th>
              <th scope="col">${words.cut}</th>
              <th scope="col">${words.reveal}</th>
            </tr>
          </thead>
          <tbody
            @pointerover=${(event: Event) => this.point(event.target)}
            @pointerleave=${() => this.point(focused())}
            @focusin=${this.focused}
            @focusout=${() => this.point(null)}
          >
            ${this.rows.map((row, index) => this.row(row, index, words))}
          </tbody>
        </table>
        <p role="status" class=${tree.count === 0 ? '' : 'spoken'}>
          ${tree.count === null ? nothing : filled(words.foundParts, { count: tree.count })}
        </p>
      </div>
    `;
  }

  private row(row: Row, index: number, words: Words): TemplateResult {
    const { branch, label: name, level, open, more } = row;
    const { cut } = this.modelView;
    const box = (flag: 'hide' | 'uncut', word: string): TemplateResult => {
      const off = branch.parts.reduce((count, id) => count + +!!cut.styles[id][flag], 0);
      return html`<input
        type="checkbox"
        aria-label=${filled(word, { name })}
        .checked=${live(off === 0)}
        .indeterminate=${live(off > 0 && off < branch.parts.length)}
        @change=${(event: Event) => {
          cut.choose(branch.parts, { [flag]: !(event.target as HTMLInputElement).checked });
          this.host.emit('view-change', null);
        }}
      />`;
    };
    const number = this.host.settings.balloons && !more && branch.number;
    return html`
      <tr
        class=${more ? 'more' : branch.kind}
        tabindex=${live(index === this.active ? 0 : -1)}
        aria-level=${level}
        aria-posinset=${row.position}
        aria-setsize=${row.siblings}
        aria-expanded=${open ?? nothing}
      >
        <th scope="row" title=${name} @click=${() => this.toggle(row)}>
          ${Array.from({ length: Math.min(level - 1, MOST_INDENTS) }, () => html`<i></i>`)}${icon('chevron')}${number ? html`<b>${number}</b> ` : nothing}<bdi
            >${name}</bdi
          >
        </th>
        <td>${more ? nothing : box('hide', words.showPart)}</td>
        <td>${more ? nothing : box('uncut', words.cutPart)}</td>
        <td>${more ? nothing : this.revealButton(row, words)}</td>
      </tr>
    `;
  }

  private revealButton({ branch, label: name }: Row, words: Words): unknown {
    const { actions, settings } = this.host;
    const match = matchFor(branch);
    const pressed = match === settings.reveal;
    const reveal = (): void => {
      // An automatic view would be chosen anew, and a visitor's edit moves no camera.
      if (settings.cameraOrbit === 'auto') actions.moveCamera((modelView) => modelView.goal());
      actions.setCut('reveal', pressed ? '' : match);
    };
    return match ? button(filled(words.revealPart, { name }), icon('window'), reveal, { pressed }) : nothing;
  }

  private changed(): void {
    this.version++;
    this.host.element.requestUpdate();
  }

  private toggle(row: Row): void {
    if (row.branch.kind === 'part') return this.modelView.highlights.pass('selected', row.branch.parts);
    this.tree.toggle(row);
    this.changed();
  }

  private point(target: EventTarget | null): void {
    const row = this.rows[rowAt(target)?.sectionRowIndex ?? -1] as Row | undefined;
    this.modelView.highlights.pass('pointed', row && !row.more ? row.branch.parts : null);
  }

  private readonly focused = ({ target }: Event): void => {
    const element = rowAt(target)!;
    // Moved by hand, since rendering every row again for each arrow key would be slow.
    for (const other of element.parentElement!.querySelectorAll<HTMLElement>('[tabindex="0"]'))
      other.tabIndex = -1;
    element.tabIndex = 0;
    this.active = element.sectionRowIndex;
    this.point(target);
  };

  private readonly key = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const target = event.target as HTMLElement;
    const panel = event.currentTarget as HTMLElement;
    const elements = panel.querySelector('tbody')!.rows;
    const element = rowAt(target);
    const at = element?.sectionRowIndex ?? -1;
    const go = (index: number): void => {
      const next = elements[Math.max(Math.min(index, elements.length - 1), 0)];
      const column = target.closest('td')?.cellIndex ?? 0;
      (next?.cells[column].querySelector<HTMLElement>('input, button') ?? next)?.focus();
    };
    const row = this.rows[at];
    const [inward, outward] =
      getComputedStyle(panel).direction === 'rtl' ? ['ArrowLeft', 'ArrowRight'] : ['ArrowRight', 'ArrowLeft'];
    const { key } = event;
    if (key === 'ArrowDown') go(at + 1);
    else if (!element) return;
    else if (key === 'ArrowUp' && at === 0) panel.querySelector<HTMLElement>('[type=search]')?.focus();
    else if (key === 'ArrowUp') go(at - 1);
    else if (key === 'PageDown') go(at + PAGE_KEY_ROWS);
    else if (key === 'PageUp') go(at - PAGE_KEY_ROWS);
    else if (key === 'Home') go(0);
    else if (key === 'End') go(Infinity);
    else if (key === (row.open ? outward : inward) && row.open !== undefined) this.toggle(row);
    else if (key === inward) go(row.open ? at + 1 : at);
    else if (key === outward)
      go(row.level === 1 ? at : this.rows.findLastIndex(({ level }, i) => i < at && level < row.level));
    else if (target !== element) return;
    else if (key === 'Enter' || (key === ' ' && row.more)) this.toggle(row);
    else if (key === ' ') element.querySelector('input')!.click();
    else return;
    event.preventDefault();
  };
}
