/** Stands labels round the model, so that none overlaps another and no leaders cross. */
import { rectsOverlap } from '../../math/rect.js';
import type { Vec4 } from '../../math/vector.js';
import {
  boxAt,
  directionOf,
  distance2,
  middleOfBox,
  moved,
  segmentMeetsBox,
  segmentsCross,
  type Point2,
  type Segment,
} from './geometry.js';
import type { Page } from './page.js';

export interface LabelRequest {
  anchor: Point2;
  size: Point2;
  /** Where there is no room for all, the least go first. */
  priority: number;
  /** A balloon, whose leader points at its middle. Any other label's ends in a level shoulder. */
  round?: boolean;
  /** Where its middle last stood. It stays there for as long as it may. */
  previous?: Point2;
}

export interface PlacedLabel {
  box: Vec4;
  /** From the anchor to the label. */
  leader: Point2[];
}

interface Option extends PlacedLabel {
  /** The leader's one long stretch, and the box with its shoulder. */
  segment: Segment;
  room: Vec4;
  /** The leader's length and faults, and in `cost` also the way from the label's last place. */
  ownCost: number;
  cost: number;
}

/** None is level, upright or at the hatch's 45°. */
const WAYS = [8, 18, 30, 60, 72, 82].flatMap((degrees) => {
  const [x, y] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return [
    [x, y],
    [-x, y],
    [x, -y],
    [-x, -y],
  ] as Point2[];
});
/** In ems, as are the steps by which a label is moved outward or aside. */
const [SHOULDER, CLEARANCE, LEAST_CLEARANCE, GAP] = [0.7, 1.1, 0.15, 0.25];
const STEPS = [0, 1.7, 3.4, 5.1, 7.5, 10, 14];
const NUDGES = [0.3, 0.8, 1.7, 3.4].flatMap((step) =>
  Array.from({ length: 8 }, (_, i) => [
    step * Math.cos((i * Math.PI) / 4),
    step * Math.sin((i * Math.PI) / 4),
  ]),
);
const IMPROVING_ROUNDS = 3;
/** In ems of leader. A smaller gain is not worth a label's jump. */
const WORTH_A_JUMP = 9;
/** Where the model leaves less than this share of the page's border free, labels may lie over it. */
const LEAST_FREE_SHARE = 0.3;

class LabelLayout {
  readonly placed: (Option | null)[];
  private readonly em: number;
  private readonly mayCover: boolean;
  private readonly options: Option[][] = [];
  /** Round each anchor. A leader that passes through another's seems to end there. */
  private readonly dots: Vec4[];

  constructor(
    private readonly page: Page,
    private readonly requests: LabelRequest[],
  ) {
    const { area, em } = page.setup;
    this.em = em;
    this.placed = requests.map(() => null);
    this.dots = requests.map(({ anchor }) => boxAt(anchor, [em, em]));
    const probes = WAYS.map((way) =>
      page.confined(boxAt(moved(middleOfBox(area), way, 1e4 * em), [5 * em, 1.5 * em])),
    );
    this.mayCover = probes.filter((box) => page.clearance(box) > 0).length < LEAST_FREE_SHARE * probes.length;
  }

  /** Tells whether it could stay. */
  keep(index: number): boolean {
    const { previous, size } = this.requests[index];
    const option = previous && this.optionAt(index, boxAt(previous, size));
    if (option && !this.conflictsOf(index, option, 1).length) this.placed[index] = option;
    return !!this.placed[index];
  }

  /** Takes the cheapest free place close to its last. In an orbit there mostly is one, which spares the whole search. */
  nudge(index: number): boolean {
    const { previous, size } = this.requests[index];
    if (!previous) return false;
    const boxes = NUDGES.map((step) => this.page.confined(boxAt(moved(previous, step, this.em), size)));
    return this.takeFirstFree(index, this.optionsAt(index, boxes));
  }

  /** Takes the cheapest free place, or else one from which a single other label can move. Tells whether it found one. */
  place(index: number, mayPush = true): boolean {
    const { placed } = this;
    const options = (this.options[index] ??= this.optionsOf(index));
    this.takeFirstFree(index, options);
    const pushed = new Set<number>();
    for (const option of placed[index] || !mayPush ? [] : options) {
      const [other, second] = this.conflictsOf(index, option, 2);
      if (second !== undefined || pushed.has(other)) continue;
      pushed.add(other);
      const before = placed[other];
      placed[index] = option;
      if (this.place(other, false)) break;
      [placed[index], placed[other]] = [null, before];
    }
    return !!placed[index];
  }

  /** Takes a cheaper place from one of the `movable` labels, if that one loses less by moving. */
  improve(index: number, movable: number[]): void {
    const { placed } = this;
    const tried = new Set<number>();
    const own = placed[index]!;
    for (const option of this.options[index]) {
      if (option.cost >= own.cost) return;
      const [other, second] = this.conflictsOf(index, option, 2);
      if (second !== undefined || tried.has(other) || (other !== undefined && !movable.includes(other)))
        continue;
      placed[index] = option;
      if (other === undefined) return;
      tried.add(other);
      const before = placed[other]!;
      if (this.place(other, false) && placed[other]!.cost + option.cost < before.cost + own.cost) return;
      [placed[index], placed[other]] = [own, before];
    }
  }

  /** Moves a label that has stayed while its leader grew long, if it would gain much. */
  shorten(index: number): void {
    const limit = (this.placed[index]?.ownCost ?? 0) - WORTH_A_JUMP * this.em;
    if (limit <= 0) return;
    const better = (this.options[index] ??= this.optionsOf(index))
      .filter(({ ownCost }) => ownCost < limit)
      .sort((a, b) => a.ownCost - b.ownCost);
    const own = this.placed[index];
    if (!this.takeFirstFree(index, better)) this.placed[index] = own;
  }

  /** Even alone on the page. */
  hasNoPlace(index: number): boolean {
    return !this.options[index].length;
  }

  private takeFirstFree(index: number, options: Option[]): boolean {
    this.placed[index] = options.find((option) => !this.conflictsOf(index, option, 1).length) ?? null;
    return !!this.placed[index];
  }

  private optionsOf(index: number): Option[] {
    const { page, em } = this;
    const { anchor, size, round } = this.requests[index];
    const boxes = WAYS.flatMap((way) => {
      const offset = round ? 0 : Math.sign(way[0]) * (size[0] / 2 + SHOULDER * em);
      const start: Point2 = [anchor[0] + offset, anchor[1]];
      const least = this.mayCover
        ? 3 * em
        : Math.max(page.wayOut(boxAt(start, size), way, CLEARANCE * em), 2 * em);
      return STEPS.map((step) => page.confined(boxAt(moved(start, way, least + step * em), size)));
    });
    return this.optionsAt(index, boxes);
  }

  /** Cheapest first. */
  private optionsAt(index: number, boxes: Vec4[]): Option[] {
    return boxes.flatMap((box) => this.optionAt(index, box) ?? []).sort((a, b) => a.cost - b.cost);
  }

  /** Null where the page or a dimension forbids it. */
  private optionAt(index: number, box: Vec4): Option | null {
    const { page, em } = this;
    const { anchor, size, round, previous } = this.requests[index];
    const clearance = page.clearance(box);
    if (!page.holds(box) || (clearance < LEAST_CLEARANCE * em && !this.mayCover)) return null;
    const middle = middleOfBox(box);
    const room: Vec4 = [...box];
    let leader: Point2[];
    if (round) {
      leader = [anchor, moved(middle, directionOf(middle, anchor), size[0] / 2)];
    } else if (anchor[0] < box[0] - SHOULDER * em || anchor[0] > box[2] + SHOULDER * em) {
      const side = anchor[0] < box[0] ? 0 : 2;
      room[side] += (side - 1) * SHOULDER * em;
      leader = [anchor, [room[side], middle[1]], [box[side], middle[1]]];
    } else {
      const x = Math.min(Math.max(anchor[0], box[0] + size[0] / 4), box[2] - size[0] / 4);
      leader = [anchor, [x, box[anchor[1] < middle[1] ? 1 : 3]]];
    }
    const segment: Segment = [anchor, leader[1]];
    const span = distance2(anchor, leader[1]);
    if (rectsOverlap(room, boxAt(anchor, [2 * em, 2 * em]))) return null;
    if (page.boxes.some((other) => rectsOverlap(room, other, GAP * em) || segmentMeetsBox(segment, other)))
      return null;
    let crossings = 0;
    for (const line of page.lines) {
      if (segmentMeetsBox(line, room)) return null;
      if (segmentsCross(line, segment)) crossings++;
    }
    const [x, y] = directionOf(anchor, leader[1]);
    const penalties =
      6 * crossings +
      (this.dots.some((dot, i) => i !== index && segmentMeetsBox(segment, dot)) ? 8 : 0) +
      (Math.abs(Math.abs(x) - Math.abs(y)) < 0.15 ? 3 : 0) +
      (leader.length < 3 && !round ? 2 : 0) +
      3 * Math.max(CLEARANCE - Math.max(clearance / em, 0), 0) +
      (clearance < 0 && page.isOnHatch(box) ? 12 : 0) +
      (page.setup.reserved.some((other) => segmentMeetsBox(segment, other)) ? 30 : 0);
    return {
      box,
      leader,
      segment,
      room,
      ownCost: span + penalties * em,
      cost: span + penalties * em + (previous ? 2 * distance2(previous, middle) : 0),
    };
  }

  /** At most so many of the labels that stand in the way. */
  private conflictsOf(index: number, { room, segment }: Option, most: number): number[] {
    const { placed, em } = this;
    const found: number[] = [];
    for (let i = 0; i < placed.length && found.length < most; i++) {
      const other = placed[i];
      if (!other || i === index) continue;
      if (
        rectsOverlap(room, other.room, GAP * em) ||
        segmentsCross(segment, other.segment) ||
        segmentMeetsBox(segment, other.room) ||
        segmentMeetsBox(other.segment, room)
      )
        found.push(i);
    }
    return found;
  }
}

/** Null for a label that there is no room for. Dimensions are placed first. In motion, none jumps that can stay. */
export function placeLabels(page: Page, requests: LabelRequest[], inMotion = false): (PlacedLabel | null)[] {
  const layout = new LabelLayout(page, requests);
  const order = [...requests.keys()].sort((a, b) => requests[b].priority - requests[a].priority);
  const moving = order.filter((index) => !layout.keep(index)).filter((index) => !layout.nudge(index));
  for (const index of moving) {
    if (layout.place(index) || layout.hasNoPlace(index)) continue;
    // Lesser labels give way, one at a time. If that does not help either, it goes with them.
    const lesser = order.slice(order.indexOf(index) + 1).filter((other) => layout.placed[other]);
    while (lesser.length && !layout.placed[index]) {
      layout.placed[lesser.pop()!] = null;
      layout.place(index, false);
    }
    break;
  }
  const fresh = moving.filter((index) => layout.placed[index]);
  for (let round = 0; round < IMPROVING_ROUNDS; round++)
    for (const index of fresh) layout.improve(index, fresh);
  for (const index of inMotion ? [] : order) if (requests[index].previous) layout.shorten(index);
  return layout.placed;
}
