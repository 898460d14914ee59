/** Mouse, pen and touch on the view. It leaves the page free to scroll, as far as `touch-action` says. */
import type { PageTransform, Point } from '../canvas/page-transform.js';
import type { Actions } from './actions.js';

/** Farther than this from where it went down, a pointer is dragging and not clicking. */
const CLICK_SLOP_PX = { mouse: 3, touch: 8 };
const DEGREES_PER_PX = 0.35;

export class PointerInput {
  private readonly pointers = new Map<number, Point>();
  private gesture: 'click' | 'drag' | 'scroll' = 'click';
  private panning = false;
  /** On the screen, where the browser judges a swipe. */
  private start: Point = { x: 0, y: 0 };

  constructor(
    private readonly view: HTMLElement,
    private readonly transform: PageTransform,
    private readonly actions: Actions,
  ) {
    view.addEventListener('pointerdown', (event) => this.down(event));
    view.addEventListener('pointermove', (event) => this.move(event));
    view.addEventListener('pointerup', (event) => this.up(event));
    view.addEventListener('pointercancel', (event) => this.pointers.delete(event.pointerId));
    view.addEventListener('pointerleave', (event) => event.pointerType !== 'touch' && actions.hover(null));
    view.addEventListener('touchmove', (event) => this.claimTouches(event), { passive: false });
    view.addEventListener('contextmenu', (event) => actions.can('pan') && event.preventDefault());
  }

  private down(event: PointerEvent): void {
    if (event.isPrimary) this.pointers.clear();
    this.pointers.set(event.pointerId, this.transform.locate(event));
    this.start = { x: event.clientX, y: event.clientY };
    this.gesture = this.pointers.size > 1 ? 'drag' : 'click';
    this.panning = event.button > 0 || event.shiftKey || event.ctrlKey || event.metaKey;
    if (event.isTrusted) this.view.setPointerCapture(event.pointerId);
    // The middle button would otherwise start the browser's own scrolling.
    if (event.button === 1) event.preventDefault();
  }

  private gestureOf({ clientX, clientY, pointerType }: PointerEvent): PointerInput['gesture'] {
    const [dx, dy] = [clientX - this.start.x, clientY - this.start.y];
    const touch = pointerType === 'touch';
    if (Math.hypot(dx, dy) <= CLICK_SLOP_PX[touch ? 'touch' : 'mouse']) return 'click';
    const swipe = Math.abs(dy) > Math.abs(dx) ? 'pan-y' : 'pan-x';
    return touch && (swipe === this.actions.touchAction || !this.actions.can('orbit')) ? 'scroll' : 'drag';
  }

  private move(event: PointerEvent): void {
    const { actions, pointers } = this;
    const to = this.transform.locate(event);
    const from = pointers.get(event.pointerId);
    if (!from) return actions.hover(to);
    if (this.gesture === 'click' && (this.gesture = this.gestureOf(event)) === 'click') return;
    pointers.set(event.pointerId, to);
    if (this.gesture === 'scroll') return;

    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const other = [...pointers.values()].find((point) => point !== to);
    if (other) {
      const [before, after] = [from, to].map((point) =>
        Math.max(Math.hypot(point.x - other.x, point.y - other.y), 1),
      );
      actions.pan(dx / 2, dy / 2);
      actions.zoom(before / after, { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 });
    } else if (this.panning) {
      actions.pan(dx, dy);
    } else {
      actions.orbit(-dx * DEGREES_PER_PX, -dy * DEGREES_PER_PX);
    }
    actions.dragged();
  }

  private up(event: PointerEvent): void {
    const clicked = this.pointers.delete(event.pointerId) && this.gesture === 'click' && event.button === 0;
    if (clicked) void this.actions.click(this.transform.locate(event));
  }

  /**
   * CSS `touch-action` is not enough: it lets the browser scroll with two fingers as well as with one, and iOS turns
   * a sideways drag into a scroll as soon as it moves vertically.
   */
  private claimTouches(event: TouchEvent): void {
    const { actions, pointers } = this;
    const ours = pointers.size > 1 ? actions.can('zoom') || actions.can('pan') : actions.can('orbit');
    if (ours && this.gesture === 'drag' && event.cancelable) event.preventDefault();
  }
}
