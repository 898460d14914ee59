/** The band under the picture: back, the list of steps, next, and the captions. */
import { html, type TemplateResult } from 'lit';
import { filled, type Words } from '../../figure/words.js';
import { captionOf, STEP_SLOT, type SectionStep } from '../children/section-step.js';
import { childChanges } from '../children/viewer-child.js';
import type { StepPlayer } from './step-player.js';

/** A swipe goes at least this far, and twice as far sideways as up or down. */
const SWIPE_PX = 48;

const chevron = (d: string): TemplateResult =>
  html`<svg viewBox="0 0 18 18" aria-hidden="true"><path d=${d} /></svg>`;

export class StepBar {
  private swipe: { id: number; x: number; y: number } | null = null;
  private shown: SectionStep | null = null;
  private announcement = '';
  private renderedFor = '';
  private root: ShadowRoot | null = null;
  private resizes: ResizeObserver | null = null;

  constructor(
    private readonly player: StepPlayer,
    private readonly onSlotChange: () => void,
  ) {}

  render(words: Words): TemplateResult {
    const { steps, index, current } = this.player;
    if (!steps.length && !this.root)
      return html`<slot name=${STEP_SLOT} @slotchange=${this.onSlotChange}></slot>`;
    const nameOf = (i: number): string =>
      filled(steps[i].heading ? words.stepNamed : words.stepNumber, {
        number: i + 1,
        count: steps.length,
        heading: steps[i].heading,
      });
    // The first step is read with the page, and is not news.
    if (current !== this.shown) {
      const caption = current && captionOf(current).map((node) => node.textContent);
      this.announcement =
        this.shown && caption ? `${nameOf(index)}. ${caption.join(' ').replace(/\s+/g, ' ').trim()}` : '';
      this.shown = current;
    }
    const arrow = (name: 'back' | 'next', word: string, by: number, d: string): TemplateResult =>
      html`<button
        type="button"
        class=${name}
        part="step-${name}"
        aria-label=${word}
        aria-disabled=${!steps[index + by]}
        @click=${() => this.player.go(this.player.index + by)}
      >
        ${chevron(d)}<span>${word}</span>
      </button>`;
    // Its name is what it shows, so that it can be pressed by voice.
    const item = (step: SectionStep, i: number): TemplateResult =>
      html`<li>
        <button
          type="button"
          title=${step.heading}
          aria-label=${step.heading ? `${i + 1} ${step.heading}` : nameOf(i)}
          aria-current=${i === index ? 'step' : 'false'}
          tabindex=${i === index ? 0 : -1}
          @click=${() => this.player.go(i)}
        >
          <b>${i + 1}</b> <span>${step.heading}</span>
        </button>
      </li>`;
    return html`
      <div class="steps" ?hidden=${!steps.length}>
        <div
          class="band"
          part="steps"
          @pointerdown=${this.pressed}
          @pointerup=${this.released}
          @pointercancel=${() => (this.swipe = null)}
        >
          <div
            class="turner"
            role="group"
            aria-label=${words.steps}
            ?hidden=${steps.length < 2}
            @keydown=${this.key}
          >
            ${arrow('back', words.stepBack, -1, 'M11 4 6 9l5 5')}
            <ol part="step-list" class=${steps.length <= 6 ? 'few' : ''}>
              ${steps.map(item)}
            </ol>
            ${arrow('next', words.stepNext, 1, 'm7 4 5 5-5 5')}
          </div>
          <div class="captions"><slot name=${STEP_SLOT} @slotchange=${this.onSlotChange}></slot></div>
        </div>
        <div class="spoken" aria-live="polite">${this.announcement}</div>
      </div>
    `;
  }

  /** Call after each render in a page. */
  rendered(root: ShadowRoot): void {
    const key = `${this.player.index} ${this.player.steps.length} ${childChanges()}`;
    if (!this.root && this.player.steps.length) {
      this.root = root;
      // In the next frame, since it resizes what other observers watch.
      this.resizes = new ResizeObserver(() => requestAnimationFrame(() => this.measure()));
      for (const box of root.querySelectorAll('.band, .captions slot')) this.resizes.observe(box);
    }
    if (!this.root || key === this.renderedFor) return;
    this.renderedFor = key;
    this.measure();
    const [list, item] = ['ol', '[aria-current=step]'].map((selector) => this.find(`.turner ${selector}`));
    if (!item) return;
    this.find('.captions').scrollTop = 0;
    // Not `scrollIntoView`, which would move the page too.
    const [outer, inner] = [list, item].map((box) => box.getBoundingClientRect());
    list.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
    if (list.contains(root.activeElement)) item.focus({ preventScroll: true });
  }

  close(): void {
    this.resizes?.disconnect();
    this.root = null;
    this.renderedFor = '';
  }

  private find(selector: string): HTMLElement {
    return this.root!.querySelector(selector)!;
  }

  /** The band adds to a height that the page leaves open, and otherwise takes from the picture. */
  measure(): void {
    if (!this.root) return;
    const [band, captions, all] = ['.band', '.captions', '.captions slot'].map((selector) =>
      this.find(selector),
    );
    const wanted = band.offsetHeight - captions.offsetHeight + all.offsetHeight;
    this.find('.sizer').style.paddingBottom = `${wanted}px`;
    this.find('.stage').style.setProperty('--band', `${band.offsetHeight}px`);
    // What scrolls must be within the keyboard's reach.
    if (all.offsetHeight > captions.offsetHeight + 1) captions.tabIndex = 0;
    else captions.removeAttribute('tabindex');
  }

  private get forward(): number {
    return getComputedStyle(this.find('.band')).direction === 'rtl' ? -1 : 1;
  }

  private readonly key = (event: KeyboardEvent): void => {
    const { index, steps } = this.player;
    const { forward } = this;
    const to = { ArrowRight: index + forward, ArrowLeft: index - forward, Home: 0, End: steps.length - 1 }[
      event.key
    ];
    if (to === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    this.player.go(to);
  };

  /** A mouse selects the caption's text. */
  private readonly pressed = ({
    pointerType,
    pointerId,
    clientX,
    clientY,
    isPrimary,
  }: PointerEvent): void => {
    this.swipe = pointerType !== 'mouse' && isPrimary ? { id: pointerId, x: clientX, y: clientY } : null;
  };

  private readonly released = ({ pointerId, clientX, clientY }: PointerEvent): void => {
    const { swipe } = this;
    this.swipe = null;
    if (swipe?.id !== pointerId) return;
    const [dx, dy] = [clientX - swipe.x, clientY - swipe.y];
    if (Math.abs(dx) >= Math.max(SWIPE_PX, 2 * Math.abs(dy)))
      this.player.go(this.player.index - Math.sign(dx) * this.forward);
  };
}
