/** Keeps a knob inside the picture, and off the other controls. */
import { ALL_TOOLS_FROM_PX, toolbarHeight } from '../../../figure/toolbar-size.js';
import { showsAny } from '../../../figure/tools.js';
import type { Vec4 } from '../../../math/vector.js';
import type { Point } from '../../canvas/page-transform.js';
import type { Context } from '../context.js';

const EDGE_INSET_PX = 18;
/** A knob's radius and a gap. */
const CLEARANCE_PX = 15;
/** From the top right corner. */
const TRIAD_REACH_PX = 81;
/** `least` holds a usual read-out, so that a knob stands still while the digits change. */
const READOUT_PX = { least: 180, spacing: 38, bottom: 35 };

/** Of its first line alone. It grows over the knobs for the part under the pointer, since they must not flee the pointer. */
function readoutRight(root: ShadowRoot): number {
  const texts = [...root.querySelectorAll('.readout p:first-child > *')];
  const right = texts.reduce((sum, text) => sum + text.scrollWidth, READOUT_PX.spacing);
  return Math.max(right, READOUT_PX.least);
}

/** Each is left, top, right, bottom. */
function takenBoxes({ host: { element, settings, transform }, size: { width } }: Context): Vec4[] {
  const boxes: Vec4[] = [];
  if (width < ALL_TOOLS_FROM_PX) return boxes;
  const root = element.shadowRoot!;
  if (showsAny(settings, 'readout')) boxes.push([0, 0, readoutRight(root), READOUT_PX.bottom]);
  if (showsAny(settings, 'view')) boxes.push([width - TRIAD_REACH_PX, 0, width, TRIAD_REACH_PX]);
  // Where these stand depends on the width, the direction of writing and the parts list.
  for (const group of root.querySelectorAll('.storeys, .explode')) {
    const box = group.getBoundingClientRect();
    const from = transform.locate({ clientX: box.left, clientY: box.top });
    const to = transform.locate({ clientX: box.right, clientY: box.bottom });
    boxes.push([from.x, from.y, to.x, to.y]);
  }
  return boxes;
}

/** The nearest free place. It lies at the point's own x or on a box's side, and likewise for y. */
export function clearPointNear(context: Context, point: Point): Point {
  const { width, height } = context.size;
  const floor = height - toolbarHeight(width, context.host.settings);
  const within = (value: number, most: number): number =>
    Math.max(Math.min(value, most - EDGE_INSET_PX), EDGE_INSET_PX);
  const boxes = takenBoxes(context).map((box) =>
    box.map((side, i) => side + (i < 2 ? -CLEARANCE_PX : CLEARANCE_PX)),
  );
  const xs = [point.x, ...boxes.flatMap(([left, , right]) => [left, right])].map((x) => within(x, width));
  const ys = [point.y, ...boxes.flatMap(([, top, , bottom]) => [top, bottom])].map((y) => within(y, floor));
  const distance = ({ x, y }: Point): number => Math.hypot(x - xs[0], y - ys[0]);
  const free = xs
    .flatMap((x) => ys.map((y) => ({ x, y })))
    .filter(
      ({ x, y }) =>
        !boxes.some(([left, top, right, bottom]) => x > left && x < right && y > top && y < bottom),
    );
  return free.sort((a, b) => distance(a) - distance(b))[0] ?? { x: xs[0], y: ys[0] };
}
