/** How the page's CSS transforms and `zoom` place the view, read from marks at three of its corners. */
import { mat2d, vec2 } from 'gl-matrix';

/** In the view's own CSS pixels from its top left corner, unless it is said otherwise. */
export interface Point {
  x: number;
  y: number;
}

/** The marks lie this far apart in the view's own pixels. */
export const MARK_SPAN_PX = 1024;

export class PageTransform {
  /** `holder` has the marks as its children: the origin, one to its right, and one below it. */
  constructor(private readonly holder: Element) {}

  /** How many of the page's pixels one of the view's takes, at the most. */
  scale(): number {
    const [a, b, c, d] = this.matrix();
    return Math.max(Math.hypot(a, b), Math.hypot(c, d));
  }

  /** Where a pointer is in the view. */
  locate({ clientX, clientY }: Pick<MouseEvent, 'clientX' | 'clientY'>): Point {
    const matrix = this.matrix();
    const [x, y] = vec2.transformMat2d([0, 0], [clientX, clientY], mat2d.invert(matrix, matrix) ?? matrix);
    return { x, y };
  }

  private matrix(): number[] {
    const [origin, right, below] = Array.from(this.holder.children, (mark) => mark.getBoundingClientRect());
    const steps = [right, below].flatMap(({ x, y }) => [x - origin.x, y - origin.y]);
    return [...steps.map((step) => step / MARK_SPAN_PX), origin.x, origin.y];
  }
}

/** The element and all that lie round it on the page, through slots and shadow roots. */
export function* withAncestors(element: Element | null | undefined): Generator<Element> {
  for (
    ;
    element;
    element = element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host
  )
    yield element;
}
