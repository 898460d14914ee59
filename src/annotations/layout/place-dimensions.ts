/** Chooses for each dimension the plainest shape whose text stays off the hatch and off all else. */
import { rectsOverlap } from '../../math/rect.js';
import type { Vec4 } from '../../math/vector.js';
import type { Measurement } from '../annotation.js';
import {
  ARROW_HALF_WIDTH,
  ARROW_LENGTH,
  shapesOf,
  type Arrow,
  type DimensionShape,
} from './dimension-shapes.js';
import {
  boxAt,
  moved,
  runsAlong,
  segmentMeetsBox,
  segmentsCross,
  type Point2,
  type Segment,
} from './geometry.js';
import type { Page } from './page.js';

export interface DimensionRequest {
  measurement: Measurement;
  /** Of its text. */
  size: Point2;
  /** The `choice` that it last had, which it keeps for as long as that is free. */
  previous?: number;
  /**
   * When it looks for another: if a clearly plainer one may exist, which is the default, if its text has a fault, or
   * only if it would have to be left out. With the last, one that has no `previous` stays out.
   */
  searches?: 'for plainer' | 'on fault' | 'if lost';
}

export interface PlacedDimension extends DimensionShape {
  box: Vec4;
  choice: number;
}

/** In ems of needless line. A shape that costs less than the first has none of the faults that do. */
const COSTS = {
  hatch: 100,
  overText: 400,
  throughText: 150,
  offPage: 145,
  overModel: 9,
  acrossModel: 30,
  overlap: 40,
  crossing: 4,
  change: 10,
};

const PROBES = [0.1, 0.3, 0.5, 0.7, 0.9];

const segmentsOf = ({ lines }: DimensionShape): Segment[] =>
  lines.flatMap((line) => line.slice(1).map((point, i): Segment => [line[i], point]));

/** The three corners of an arrowhead. */
export function arrowhead({ tip, way }: Arrow, em: number): Point2[] {
  const base = moved(tip, way, -ARROW_LENGTH * em);
  return [tip, ...[1, -1].map((side) => moved(base, [-way[1], way[0]], side * ARROW_HALF_WIDTH * em))];
}

/** Of the line between two points, judged at a few places. */
function shareOverModel(page: Page, a: Point2, b: Point2): number {
  let over = 0;
  for (const share of PROBES) {
    const [x, y] = [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
    if (page.clearance([x, y, x, y]) < 0.5 * page.setup.em) over++;
  }
  return over / PROBES.length;
}

/** Gives up once the cost has reached `limit`. */
function costOf(page: Page, shape: DimensionShape, box: Vec4, limit: number): number {
  const { em, reserved } = page.setup;
  let { cost } = shape;
  if (cost >= limit || !page.holds(box)) return Infinity;
  if (shape.arrows.some(({ tip }) => !page.holds([...tip, ...tip]))) cost += COSTS.offPage;
  if (page.clearance(box) < 0.2 * em) cost += COSTS.overModel;
  if (shape.isSetOff)
    cost += COSTS.acrossModel * shareOverModel(page, shape.arrows[0].tip, shape.arrows[1].tip);
  if (page.boxes.some((other) => rectsOverlap(box, other, 0.25 * em))) cost += COSTS.overText;
  if (cost < limit && page.lines.some((line) => segmentMeetsBox(line, box))) cost += COSTS.throughText;
  if (cost < limit && page.isOnHatch(box)) cost += COSTS.hatch;
  for (const segment of cost < limit ? segmentsOf(shape) : []) {
    if (segmentMeetsBox(segment, box) || page.boxes.some((other) => segmentMeetsBox(segment, other)))
      cost += COSTS.throughText;
    if (reserved.some((other) => segmentMeetsBox(segment, other))) cost += COSTS.overModel;
    for (const line of page.lines) if (segmentsCross(line, segment)) cost += COSTS.crossing;
  }
  // Lengths may share their extension lines.
  const own: Segment[] = shape.isSetOff ? [[shape.arrows[0].tip, shape.arrows[1].tip]] : segmentsOf(shape);
  if (cost < limit && own.some((segment) => page.lines.some((line) => runsAlong(segment, line, 0.4 * em))))
    cost += COSTS.overlap;
  return cost;
}

function place(
  page: Page,
  { measurement, size, previous, searches = 'for plainer' }: DimensionRequest,
): PlacedDimension | null {
  const shapes = shapesOf(measurement, size, page.setup);
  let best: PlacedDimension | null = null;
  // Text that could only lie over other text is left out.
  let least = COSTS.overText;
  const tryChoice = (choice: number): void => {
    const shape = shapes.make(choice);
    if (!shape) return;
    const box = boxAt(shape.text, size);
    const cost = costOf(page, shape, box, least);
    if (cost < least) [best, least] = [{ ...shape, box, choice }, cost];
  };
  if (previous !== undefined) tryChoice(previous);
  if (searches === 'if lost' && (best || previous === undefined)) return best;
  if (searches === 'on fault' && least < COSTS.hatch) return best;
  if (best) least -= COSTS.change;
  for (let choice = 0; choice < shapes.count; choice++) tryChoice(choice);
  return best;
}

/** Null for one that has no place on the page. Small circles go first, then short lengths, so that they get the nearest places. */
export function placeDimensions(page: Page, requests: DimensionRequest[]): (PlacedDimension | null)[] {
  const placed = requests.map((): PlacedDimension | null => null);
  const rankOf = ({ measurement }: DimensionRequest): number =>
    measurement.type === 'distance'
      ? measurement.value
      : 'radius' in measurement
        ? -1 / measurement.radius
        : 0;
  for (const index of [...requests.keys()].sort((a, b) => rankOf(requests[a]) - rankOf(requests[b]))) {
    const dimension = (placed[index] = place(page, requests[index]));
    if (!dimension) continue;
    page.boxes.push(dimension.box);
    page.lines.push(...segmentsOf(dimension));
  }
  return placed;
}
