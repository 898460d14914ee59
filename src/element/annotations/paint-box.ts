/** Copies an annotation's box and text from the page into a picture. */
import type { Vec4 } from '../../math/vector.js';
import type { PageTransform } from '../canvas/page-transform.js';

/** Each word is put where the page has it within the element, in the font that it has there. */
export function paintBox(
  context: CanvasRenderingContext2D,
  element: HTMLElement,
  box: Vec4,
  transform: PageTransform,
): void {
  const style = getComputedStyle(element);
  const [width, height] = [box[2] - box[0], box[3] - box[1]];
  const radius = style.borderTopLeftRadius;
  const border = parseFloat(style.borderTopWidth);
  context.beginPath();
  context.roundRect(
    box[0] + border / 2,
    box[1] + border / 2,
    width - border,
    height - border,
    parseFloat(radius) * (radius.endsWith('%') ? width / 100 : 1),
  );
  context.fillStyle = style.backgroundColor;
  context.fill();
  Object.assign(context, { strokeStyle: style.borderTopColor, lineWidth: border, textAlign: 'center' });
  if (border) context.stroke();

  const middleOf = ({ x, y, width, height }: DOMRect): { x: number; y: number } =>
    transform.locate({ clientX: x + width / 2, clientY: y + height / 2 });
  const origin = middleOf(element.getBoundingClientRect());
  const walker = document.createTreeWalker(element.shadowRoot ?? element, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  for (let node; (node = walker.nextNode() as Text | null);) {
    if (node.parentElement?.closest('.measurement button')) continue;
    const { color, fontStyle, fontWeight, fontSize, fontFamily, visibility } = getComputedStyle(
      node.parentElement ?? element,
    );
    // A box that has no room on the screen, and so is hidden there, may have some in the picture.
    if (visibility !== style.visibility) continue;
    Object.assign(context, {
      fillStyle: color,
      font: `${fontStyle} ${fontWeight} ${fontSize} ${fontFamily}`,
    });
    const paint = (text: string, from: number): boolean => {
      range.setStart(node, from);
      range.setEnd(node, from + text.length);
      const rects = [...range.getClientRects()].filter((rect) => rect.width);
      if (rects.length !== 1) return !rects.length;
      const { x, y } = middleOf(rects[0]);
      const { fontBoundingBoxAscent: ascent, fontBoundingBoxDescent: descent } = context.measureText(text);
      context.fillText(
        text,
        box[0] + width / 2 + x - origin.x,
        box[1] + height / 2 + y - origin.y + (ascent - descent) / 2,
      );
      return true;
    };
    for (const word of node.data.matchAll(/\S+/g)) {
      // A word that is broken over lines goes letter by letter.
      if (!paint(word[0], word.index))
        for (const letter of word[0].matchAll(/./gu)) paint(letter[0], word.index + letter.index);
    }
  }
}
