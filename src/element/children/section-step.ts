import { css, type PropertyDeclarations } from 'lit';
import { STEP_SETTINGS } from '../../figure/child-settings.js';
import type { Properties } from '../../figure/table.js';
import { declarationsOf } from '../attributes/properties.js';
import { slottedAnnotations } from '../styles/slotted-annotations.js';
import { applyStyles } from '../styles/style-sheets.js';
import { childChanged, ViewerChild } from './viewer-child.js';

/** The viewer's slot for its steps. */
export const STEP_SLOT = 'steps';

const ANNOTATIONS = 'section-label, section-dimension, section-part';

/** Its labels are placed from the viewer's corner, so the step must never become what they are placed in. */
const styles = css`
  :host {
    display: block;
    position: static !important;
    transform: none !important;
    filter: none !important;
    contain: none !important;
    min-width: 0;
    padding: 0 14px 12px;
    line-height: 1.45;
    overflow-wrap: anywhere;
  }
  [part='heading'] {
    margin-bottom: 0.25em;
    font-size: 1.1em;
    font-weight: 600;
  }
  [part='heading']:empty {
    display: none;
  }
  .caption::slotted(p) {
    margin: 0 0 0.5em;
  }
`;

/**
 * As a child of `<section-viewer>`, one view in a sequence. It takes every attribute of the viewer that says what is shown,
 * and what it does not state comes from the viewer. Its `<section-part>`, `<section-label>` and `<section-dimension>`
 * children add to the viewer's, and all its other content is its caption. It has `data-visible` while it is the one shown.
 *
 * @tagname section-step
 *
 * @csspart heading - The heading above the caption.
 */
export class SectionStep extends ViewerChild<typeof STEP_SETTINGS> {
  /** @internal */
  static override properties: PropertyDeclarations = declarationsOf(STEP_SETTINGS);

  readonly #heading = document.createElement('div');
  readonly #caption = Object.assign(document.createElement('slot'), { className: 'caption' });
  readonly #overlay = Object.assign(document.createElement('slot'), { className: 'overlay' });

  constructor() {
    super(STEP_SETTINGS);
    const heading = { part: 'heading', role: 'heading', 'aria-level': '3' };
    for (const [name, value] of Object.entries(heading)) this.#heading.setAttribute(name, value);
    // The children stay as they are, since a framework may own them.
    this.attachShadow({ mode: 'open', slotAssignment: 'manual' }).append(
      this.#heading,
      this.#caption,
      this.#overlay,
    );
    new MutationObserver(() => this.requestUpdate()).observe(this, {
      childList: true,
      attributeFilter: ['id', 'slot'],
    });
  }

  /** @internal */
  [childChanged](): void {
    this.requestUpdate();
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    applyStyles(this.shadowRoot!, { step: [styles, slottedAnnotations] });
    this.#takeSlot();
  }

  /** A library that rewrites the page may take the attribute away again. */
  #takeSlot(): void {
    if (this.slot !== STEP_SLOT) this.slot = STEP_SLOT;
  }

  protected override updated(): void {
    this.#takeSlot();
    this.#heading.textContent = this.heading;
    this.#caption.assign(...captionOf(this));
    this.#overlay.assign(...[...this.children].filter((child) => child.matches(ANNOTATIONS)));
  }
}

export interface SectionStep extends Properties<typeof STEP_SETTINGS> {}

/** The nodes of its caption. A `<noscript>` holds markup as text, which would be read aloud. */
export const captionOf = (step: Element): (Element | Text)[] =>
  [...step.childNodes].filter(
    (node): node is Element | Text =>
      node.nodeType === Node.TEXT_NODE ||
      (node.nodeType === Node.ELEMENT_NODE && !(node as Element).matches(`${ANNOTATIONS}, noscript`)),
  );
