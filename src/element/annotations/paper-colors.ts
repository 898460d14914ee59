/** Finds the annotations that a dark page has coloured too pale for white paper. */
import { parseColor } from '../styles/css-color.js';
import { isPale } from '../styles/paper-theme.js';

const PALE = 'data-pale';

/** Pale text on a dark background of its own is left alone. */
function isIllegible(element: Element): boolean {
  const style = getComputedStyle(element);
  const ink = parseColor(element instanceof SVGElement ? style.stroke : style.color);
  const behind = parseColor(style.backgroundColor);
  return !!ink && isPale(ink) && (!behind || behind[3] < 0.5 || isPale(behind));
}

/** Marks them for the style sheet, which gives them dark ink. Without `onWhite` it only takes the marks away. */
export function markPale(elements: Element[], onWhite: boolean): void {
  for (const element of elements) element.removeAttribute(PALE);
  if (onWhite) for (const element of elements.filter(isIllegible)) element.setAttribute(PALE, '');
}
