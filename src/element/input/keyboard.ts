import type { Visitor } from './actions.js';

const TURN_DEGREES = 10;
const PAN_PX = 24;
const ZOOM_FACTOR = 1.2;

/** Rightward and downward. */
export const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Whether the key did something. One that did not is left to the page. */
function act({ key, shiftKey }: KeyboardEvent, visitor: Visitor): boolean {
  const arrow = ARROWS[key];
  if (arrow && shiftKey) return visitor.pan(arrow[0] * PAN_PX, arrow[1] * PAN_PX);
  if (arrow) return visitor.orbit(-arrow[0] * TURN_DEGREES, -arrow[1] * TURN_DEGREES);
  if (key === '+' || key === '=') return visitor.zoom(1 / ZOOM_FACTOR);
  if (key === '-' || key === '_') return visitor.zoom(ZOOM_FACTOR);
  if (key === 'PageUp' || key === ']') return visitor.nudgePlane(shiftKey ? 10 : 2);
  if (key === 'PageDown' || key === '[') return visitor.nudgePlane(shiftKey ? -10 : -2);
  if (key === 'Enter') return visitor.clickMiddle();
  return key === 'Home' && visitor.resetView();
}

export function listenToKeys(view: HTMLElement, visitor: Visitor): void {
  view.addEventListener('keydown', (event) => {
    if (!(event.ctrlKey || event.metaKey || event.altKey) && act(event, visitor)) event.preventDefault();
  });
}
