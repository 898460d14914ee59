/** The HTML boxes that carry the text of annotations. */
import type { Point2 } from '../../annotations/layout/geometry.js';
import type { Vec4 } from '../../math/vector.js';

export class TextBox {
  /** Where it stands, or null while it is hidden. */
  box: Vec4 | null = null;
  /** The part that its leader went to there. */
  part?: number;
  private measured: Point2 | null = null;
  private text: string | null = null;

  constructor(readonly element: HTMLElement) {
    // A copy of an element that showed has the attribute.
    element.removeAttribute('data-visible');
  }

  /** Reading it may lay the page out, so it is kept until the text or the style changes. */
  get size(): Point2 {
    return (this.measured ??= [this.element.offsetWidth + 0.5, this.element.offsetHeight + 0.5]);
  }

  remeasure(): void {
    this.measured = null;
  }

  /** The page's own element shows it in a shadow root, and keeps its children. */
  setText(text: string): void {
    const { element } = this;
    if (text === this.text) return;
    const holder =
      element.localName === 'div'
        ? element.firstChild!
        : (element.shadowRoot ?? element.attachShadow({ mode: 'open' }));
    // Digits are equally wide, so a number that changes in a drag need not lay the page out. Rest measures it again.
    if (text.replace(/\d/g, '0') !== this.text?.replace(/\d/g, '0')) this.remeasure();
    holder.textContent = this.text = text;
  }

  place(box: Vec4 | null): void {
    const { element, box: before } = this;
    this.box = box;
    if (!box !== !before) element.toggleAttribute('data-visible', !!box);
    if (box && (box[0] !== before?.[0] || box[1] !== before[1]))
      element.style.translate = `${box[0].toFixed(1)}px ${box[1].toFixed(1)}px`;
  }
}

export function ownBox(holder: Element, className: string): TextBox {
  const element = holder.appendChild(Object.assign(document.createElement('div'), { className }));
  element.append(document.createElement('span'));
  element.part.add(className.split(' ')[0]);
  return new TextBox(element);
}
