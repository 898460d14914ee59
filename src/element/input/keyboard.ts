import type { Actions } from './actions.js';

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
function act({ key, shiftKey }: KeyboardEvent, actions: Actions): boolean {
  const arrow = ARROWS[key];
  if (arrow && shiftKey) return actions.pan(arrow[0] * PAN_PX, arrow[1] * PAN_PX);
  if (arrow) return actions.orbit(-arrow[0] * TURN_DEGREES, -arrow[1] * TURN_DEGREES);
  if (key === '+' || key === '=') return actions.zoom(1 / ZOOM_FACTOR);
  if (key === '-' || key === '_') return actions.zoom(ZOOM_FACTOR);
  if (key === 'PageUp' || key === ']') return actions.nudgePlane(shiftKey ? 10 : 2);
  if (key === 'PageDown' || key === '[') return actions.nudgePlane(shiftKey ? -10 : -2);
  if (key === 'Enter') return actions.clickMiddle();
  return key === 'Home' && actions.resetView();
}

export function listenToKeys(view: HTMLElement, actions: Actions): void {
  view.addEventListener('keydown', (event) => {
    if (!(event.ctrlKey || event.metaKey || event.altKey) && act(event, actions)) event.preventDefault();
  });
}

const MOVES = /^(Arrow\w+|Home|End|Page\w+)$/;
const EDITS = /^(Arrow\w+|Home|End|Backspace|Delete|Insert|Enter|Dead|Process|Unidentified)$/;

/** Whether the browser's own control acts on the key. */
function usedByControl(event: KeyboardEvent): boolean {
  const { key = '', ctrlKey, metaKey, altKey, isComposing } = event;
  const target = event.target as Element;
  const printable = [...key].length === 1;
  // AltGr, which types letters, comes as Ctrl with Alt.
  const shortcut = metaKey || (ctrlKey && !altKey);
  if (target.matches('[type=text], [type=search]'))
    return isComposing || EDITS.test(key) || (shortcut ? /^[acvxyz]$/i.test(key) : printable);
  if (shortcut) return false;
  if (target.matches('select')) return printable || key === 'Enter' || MOVES.test(key);
  if (target.matches('[type=range]')) return MOVES.test(key);
  return target.matches('button, input') && (key === ' ' || key === 'Enter');
}

/** Keeps from the page the keys that anything of the viewer's own in `frame` uses, from press to release. */
export function containKeys(frame: HTMLElement): void {
  const held = new Set<string>();
  // Noted on the way down, since a listener may take the target out of the frame.
  let ours = false;
  let preventedByPage = false;
  const note = (event: KeyboardEvent): void => {
    ours = frame.contains(event.target as Node);
    preventedByPage = event.defaultPrevented;
  };
  frame.addEventListener('keydown', note, { capture: true });
  frame.addEventListener('keydown', (event) => {
    const used = ours && ((event.defaultPrevented && !preventedByPage) || usedByControl(event));
    if (!used) return void held.delete(event.code);
    held.add(event.code);
    event.stopPropagation();
  });
  frame.addEventListener('keypress', (event) => held.has(event.code) && event.stopPropagation());
  frame.addEventListener('keyup', (event) => held.delete(event.code) && event.stopPropagation());
}
