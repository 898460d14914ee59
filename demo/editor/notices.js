/** Messages that stay until they are dismissed or out of date. */
import { html, nothing, render } from 'lit';

const TITLES = { error: 'Error', warning: 'Warning' };

export class Notices {
  #list = [];
  #element;

  constructor(element) {
    this.#element = element;
  }

  /** `kind` is `error`, `warning` or `note`. `action` is `{ title, run }`, and `topic` is for `remove`. */
  add(kind, text, { action, topic } = {}) {
    if (!this.#list.some((notice) => notice.text === text))
      this.#show([...this.#list, { kind, text, action, topic }]);
  }

  remove(fits) {
    this.#show(this.#list.filter((notice) => !fits(notice)));
  }

  #show(list) {
    this.#list = list;
    const shown = list.map((notice) => {
      const { kind, text, action } = notice;
      const button = (title, run) => {
        const pressed = () => {
          this.remove((other) => other === notice);
          run?.();
        };
        return html`<button type="button" class="quiet" @click=${pressed}>${title}</button>`;
      };
      return html`
        <p class="notice ${kind}">
          <span>${TITLES[kind] ? html`<b>${TITLES[kind]}</b>` : nothing} ${text}</span>
          ${action ? button(action.title, action.run) : nothing} ${button('Dismiss')}
        </p>
      `;
    });
    render(shown, this.#element);
  }
}
