/** Mouse, pen, touch and wheel on the view. It leaves the page free to scroll. */
import type { Spot } from '../state/model-view.js';
import type { Visitor } from './actions.js';

/** Farther than this from where it went down, a pointer is dragging and not clicking. */
const CLICK_SLOP_PX = { mouse: 3, touch: 8 };
const DEGREES_PER_PX = 0.35;
const ZOOM_PER_WHEEL_PX = 0.0015;
const PX_PER_WHEEL_UNIT = [1, 33, 400];

export class PointerInput {
  private readonly pointers = new Map<number, Spot>();
  private gesture: 'click' | 'drag' | 'scroll' = 'click';
  private panning = false;
  /** The visitor has clicked into the view, so the wheel is meant for it. */
  private engaged = false;

  constructor(
    private readonly view: HTMLElement,
    private readonly visitor: Visitor,
  ) {
    view.addEventListener('pointerdown', (event) => this.down(event));
    view.addEventListener('pointermove', (event) => this.move(event));
    view.addEventListener('pointerup', (event) => this.up(event));
    view.addEventListener('pointercancel', (event) => this.pointers.delete(event.pointerId));
    view.addEventListener('pointerleave', (event) => event.pointerType !== 'touch' && visitor.hover(null));
    view.addEventListener('touchmove', (event) => this.claimTouches(event), { passive: false });
    view.addEventListener('contextmenu', (event) => visitor.can('pan') && event.preventDefault());
    // The handles and the toolbar lie over the view, and count as part of it.
    const frame = view.parentElement!;
    frame.addEventListener('wheel', (event) => this.wheel(event), { passive: false });
    frame.addEventListener('pointerdown', (event) => (this.engaged ||= event.pointerType !== 'touch'));
    frame.addEventListener(
      'focusout',
      ({ relatedTarget }) => (this.engaged &&= frame.contains(relatedTarget as Node | null)),
    );
    frame.addEventListener('keydown', (event) => event.key === 'Escape' && (this.engaged = false));
  }

  /** In the view's own CSS pixels, also under a scaling transform. */
  private spotOf({ clientX, clientY }: MouseEvent): Spot {
    const box = this.view.getBoundingClientRect();
    const scale = Math.abs(box.width - this.view.offsetWidth) > 1 ? this.view.offsetWidth / box.width : 1;
    return { x: (clientX - box.left) * scale, y: (clientY - box.top) * scale };
  }

  private down(event: PointerEvent): void {
    if (event.isPrimary) this.pointers.clear();
    this.pointers.set(event.pointerId, this.spotOf(event));
    this.gesture = this.pointers.size > 1 ? 'drag' : 'click';
    this.panning = event.button > 0 || event.shiftKey || event.ctrlKey || event.metaKey;
    if (event.isTrusted) this.view.setPointerCapture(event.pointerId);
    // The middle button would otherwise start the browser's own scrolling.
    if (event.button === 1) event.preventDefault();
  }

  private move(event: PointerEvent): void {
    const { visitor, pointers } = this;
    const to = this.spotOf(event);
    const from = pointers.get(event.pointerId);
    if (!from) return visitor.hover(to);
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    if (this.gesture === 'click') {
      const touch = event.pointerType === 'touch';
      if (Math.hypot(dx, dy) <= CLICK_SLOP_PX[touch ? 'touch' : 'mouse']) return;
      this.gesture = touch && Math.abs(dy) > Math.abs(dx) && !visitor.fillsScreen ? 'scroll' : 'drag';
    }
    pointers.set(event.pointerId, to);
    if (this.gesture === 'scroll') return;

    const other = [...pointers.values()].find((spot) => spot !== to);
    if (other) {
      const [before, after] = [from, to].map((spot) =>
        Math.max(Math.hypot(spot.x - other.x, spot.y - other.y), 1),
      );
      visitor.pan(dx / 2, dy / 2);
      visitor.zoom(before / after, { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 });
    } else if (this.panning) {
      visitor.pan(dx, dy);
    } else {
      visitor.orbit(-dx * DEGREES_PER_PX, -dy * DEGREES_PER_PX);
    }
    visitor.dragged();
  }

  private up(event: PointerEvent): void {
    const clicked = this.pointers.delete(event.pointerId) && this.gesture === 'click' && event.button === 0;
    if (clicked) this.visitor.click(this.spotOf(event));
  }

  private wheel(event: WheelEvent): void {
    const { visitor } = this;
    const target = event.target as Element;
    // Lists, and what the page has slotted, scroll for themselves.
    const ours = target.getRootNode() === this.view.getRootNode() && !target.closest('.panel');
    if (!ours || !visitor.can('zoom') || event.deltaY === 0) return;
    if (!(event.ctrlKey || event.metaKey || this.engaged || visitor.fillsScreen)) return visitor.hintWheel();
    event.preventDefault();
    const pixels = event.deltaY * PX_PER_WHEEL_UNIT[event.deltaMode];
    // A pinch on a touchpad comes as the wheel with Ctrl, in much smaller steps.
    const boost = event.ctrlKey && Math.abs(pixels) < 30 ? 5 : 1;
    visitor.zoom(
      Math.exp(Math.min(Math.max(pixels * boost, -400), 400) * ZOOM_PER_WHEEL_PX),
      this.spotOf(event),
    );
  }

  /** `touch-action: pan-y` would let the browser scroll with two fingers as well as with one. */
  private claimTouches(event: TouchEvent): void {
    const ours = this.pointers.size > 1 && (this.visitor.can('zoom') || this.visitor.can('pan'));
    if (ours && event.cancelable) event.preventDefault();
  }
}
