import { html, nothing, type TemplateResult } from 'lit';
import type { PartStyle } from '../../../section/part-style.js';
import { filled } from '../../text/words.js';
import type { Context } from '../context.js';
import { checkbox } from './widgets.js';

const SEARCH_FROM_PARTS = 12;
const MOST_ROWS = 200;

export class PartsPanel {
  private search = '';

  render({ host, modelView, view, formatter }: Context): TemplateResult {
    const { words } = formatter;
    const { styles } = modelView.cutting(view);
    const { parts } = modelView.cut.model;
    const searchable = parts.length >= SEARCH_FROM_PARTS;
    const sought = searchable ? this.search.trim().toLowerCase() : '';
    const found = sought
      ? parts.filter(({ name }) => formatter.partName(name).toLowerCase().includes(sought))
      : parts;
    const choose = (id: number, style: PartStyle): void => modelView.cut.choose(id, style);
    const type = (event: Event): void => {
      this.search = (event.target as HTMLInputElement).value;
      host.element.requestUpdate();
    };
    const searchBox = html`<input
      type="search"
      placeholder=${words.findPart}
      aria-label=${words.findPart}
      .value=${this.search}
      @input=${type}
    />`;
    const row = (id: number, name: string): TemplateResult => html`
      <tr>
        <th scope="row" title=${name}>${name}</th>
        <td>
          ${checkbox(!styles[id].hide, (shown) => choose(id, { hide: !shown }), filled(words.showPart, { name }))}
        </td>
        <td>
          ${checkbox(!styles[id].uncut, (cut) => choose(id, { uncut: !cut }), filled(words.cutPart, { name }))}
        </td>
      </tr>
    `;
    return html`
      <div class="panel card" role="group" aria-label=${words.parts}>
        ${searchable ? searchBox : nothing}
        <table>
          <thead>
            <tr>
              <th scope="col">${words.parts}</th>
              <th scope="col">${words.show}</th>
              <th scope="col">${words.cut}</th>
            </tr>
          </thead>
          <tbody>
            ${found.slice(0, MOST_ROWS).map(({ id, name }) => row(id, formatter.partName(name)))}
          </tbody>
        </table>
        ${found.length > MOST_ROWS ? html`<p>${filled(words.moreParts, { count: found.length - MOST_ROWS })}</p>` : nothing}
      </div>
    `;
  }
}
