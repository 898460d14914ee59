/** Real mouse, touch and key input. Places are `{ x, y }` in the viewport. */
import { executeServerCommand } from '@web/test-runner-commands';

export const act = (...actions) => executeServerCommand('act', actions);

/** Media emulation, heap figures and scrolling by touch need the DevTools protocol. */
export const itInChromium = /Firefox/.test(navigator.userAgent) ? it.skip : it;

/** A place in an element: its middle, or CSS pixels from its corner. */
export function placeIn(element, spot) {
  const { left, top, width, height } = element.getBoundingClientRect();
  return { x: Math.round(left + (spot?.x ?? width / 2)), y: Math.round(top + (spot?.y ?? height / 2)) };
}

export const stepsAlong = ({ x, y }, dx, dy, count = 4) =>
  Array.from({ length: count }, (_, i) => [
    Math.round(x + (dx * (i + 1)) / count),
    Math.round(y + (dy * (i + 1)) / count),
  ]);

export const clickAt = ({ x, y }) => act(['move', x, y], ['down'], ['up']);

export const click = (element) => clickAt(placeIn(element));

export const drag = (from, dx, dy, button = 'left') =>
  act(['move', from.x, from.y], ['down', button], ...stepsAlong(from, dx, dy).map((to) => ['move', ...to]), [
    'up',
    button,
  ]);

export const swipe = (from, dx, dy) =>
  act(['touch', 0, from.x, from.y], ...stepsAlong(from, dx, dy, 6).map((to) => ['slide', 0, ...to]), [
    'lift',
    0,
  ]);

export const press = (...keys) => act(...keys.map((key) => ['press', key]));

export async function holding(key, action) {
  await act(['keyDown', key]);
  await action();
  await act(['keyUp', key]);
}
