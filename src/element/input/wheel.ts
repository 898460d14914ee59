/** The wheel zooms once the visitor has shown that it is meant for the view. Until then it scrolls the page. */
import type { PageTransform } from '../canvas/page-transform.js';
import type { Actions } from './actions.js';

const ZOOM_PER_PX = 0.0015;
const PX_PER_UNIT = [1, 33, 400];

/** `frame` holds the view, and the handles and toolbar that lie over it and count as part of it. */
export function listenToWheel(frame: HTMLElement, transform: PageTransform, actions: Actions): void {
  let clickedInto = false;
  frame.addEventListener('pointerdown', (event) => {
    // Who goes through the steps is reading, and means to scroll on.
    const reads = event.composedPath().some((node) => (node as Element).className === 'steps');
    clickedInto = !reads && (clickedInto || event.pointerType !== 'touch');
  });
  frame.addEventListener(
    'focusout',
    ({ relatedTarget }) => (clickedInto &&= frame.contains(relatedTarget as Node | null)),
  );
  frame.addEventListener('keydown', (event) => event.key === 'Escape' && (clickedInto = false));

  const zoom = (event: WheelEvent): void => {
    const target = event.target as Element;
    // Lists, and what the page has slotted, scroll for themselves.
    const ours = frame.contains(target) && !target.closest('.panel, .steps');
    if (!ours || !actions.can('zoom') || event.deltaY === 0) return;
    if (!(event.ctrlKey || event.metaKey || clickedInto || actions.fillsScreen)) return actions.hintWheel();
    event.preventDefault();
    const pixels = event.deltaY * PX_PER_UNIT[event.deltaMode];
    // A pinch on a touchpad comes as the wheel with Ctrl, in much smaller steps.
    const boost = event.ctrlKey && Math.abs(pixels) < 30 ? 5 : 1;
    actions.zoom(
      Math.exp(Math.min(Math.max(pixels * boost, -400), 400) * ZOOM_PER_PX),
      transform.locate(event),
    );
  };
  frame.addEventListener('wheel', zoom, { passive: false });
}
