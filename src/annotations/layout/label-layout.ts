/** The places that labels may take: none overlaps another or comes near another's leader, and no leaders cross. */
import { rectsOverlap } from '../../math/rect.js';
import type { Vec4 } from '../../math/vector.js';
import {
  boxAt,
  directionOf,
  distance2,
  middleOfBox,
  moved,
  segmentMeetsBox,
  segmentMeetsCircle,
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
  /** What other leaders keep out of: this box, or for a balloon the circle within it. */
  berth: Vec4;
  isCircle: boolean;
  /** Round the berth and the leader. */
  extent: Vec4;
  /** The leader's length and faults, and in `cost` also the way from the label's last place. */
  ownCost: number;
  cost: number;
}

const waysAt = (angles: number[]): Point2[] =>
  angles.flatMap((degrees): Point2[] => {
    const [x, y] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    return [
      [x, y],
      [-x, y],
      [x, -y],
      [-x, -y],
    ];
  });
/** None is level, upright or at the hatch's 45°. The second are for a label that finds no place along the first. */
const WAYS = waysAt([8, 18, 30, 60, 72, 82]);
const FURTHER_WAYS = waysAt([3, 13, 24, 35, 40, 50, 55, 66, 77, 87]);
/** In ems, as are the steps by which a label is moved outward or aside. */
const [SHOULDER, CLEARANCE, LEAST_CLEARANCE, GAP] = [0.7, 1.1, 0.15, 0.25];
/** In ems, from a leader that is not its own. Nearer than this, a balloon seems to hang on that one. */
const [BALLOON_BERTH, TEXT_BERTH] = [0.45, 0.25];
const STEPS = [0, 1.7, 3.4, 5.1, 7.5, 10, 14];
const NUDGES = [0.3, 0.8, 1.7, 3.4].flatMap((step) =>
  Array.from({ length: 8 }, (_, i) => [
    step * Math.cos((i * Math.PI) / 4),
    step * Math.sin((i * Math.PI) / 4),
  ]),
);
/** In ems, for a label between the parts: the nearest that it stands to its anchor, and to anything drawn. */
const [BARE_START, BARE_CLEARANCE] = [3.5, 0.6];
/** There, a stretch of leader over the parts costs this many times its length more. */
const OVER_PARTS = 2;
const MOST_SQUEEZES = 40;
/** In ems of leader. A smaller gain is not worth a label's jump. */
const WORTH_A_JUMP = 9;
/** Where the model leaves less than this share of the page's border free, labels may lie over it. */
const LEAST_FREE_SHARE = 0.3;

const grazes = (segment: Segment, { berth, isCircle }: Pick<Option, 'berth' | 'isCircle'>): boolean =>
  segmentMeetsBox(segment, berth) && (!isCircle || segmentMeetsCircle(segment, berth));

export class LabelLayout {
  readonly placed: (Option | null)[];
  private readonly em: number;
  private readonly mayCover: boolean;
  private readonly options: Option[][] = [];
  private readonly allOptions: Option[][] = [];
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

  /** Tells whether it could stand there. */
  keep(index: number, middle = this.requests[index].previous): boolean {
    const option = middle && this.optionAt(index, boxAt(middle, this.requests[index].size));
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

  /** After `place` has failed: looks along more ways, and may move two others. */
  squeeze(index: number): boolean {
    const { placed } = this;
    const allOf = (label: number): Option[] =>
      (this.allOptions[label] ??= this.optionsOf(label, [...WAYS, ...FURTHER_WAYS]));
    if (this.takeFirstFree(index, allOf(index))) return true;
    const before = [...placed];
    let tries = 0;
    for (const option of allOf(index)) {
      const others = this.conflictsOf(index, option, 3);
      if (others.length > 2) continue;
      placed[index] = option;
      for (const other of others) placed[other] = null;
      if (others.every((other) => this.takeFirstFree(other, allOf(other)))) return true;
      for (const label of [index, ...others]) placed[label] = before[label];
      if (++tries === MOST_SQUEEZES) break;
    }
    return false;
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

  /** Whether it could stand there beside those placed so far. */
  admits(index: number, middle: Point2): boolean {
    const option = this.optionAt(index, boxAt(middle, this.requests[index].size));
    return !!option && !this.conflictsOf(index, option, 1).length;
  }

  /** Even alone on the page. */
  hasNoPlace(index: number): boolean {
    return !this.options[index].length;
  }

  private takeFirstFree(index: number, options: Option[]): boolean {
    this.placed[index] = options.find((option) => !this.conflictsOf(index, option, 1).length) ?? null;
    return !!this.placed[index];
  }

  private optionsOf(index: number, ways = WAYS): Option[] {
    const { page, em } = this;
    const { anchor, size, round } = this.requests[index];
    const boxes = ways.flatMap((way) => {
      const offset = round ? 0 : Math.sign(way[0]) * (size[0] / 2 + SHOULDER * em);
      const start: Point2 = [anchor[0] + offset, anchor[1]];
      const least = this.mayCover
        ? 3 * em
        : Math.max(page.wayOut(boxAt(start, size), way, CLEARANCE * em), 2 * em);
      const nearest = page.setup.bare ? Math.max(least, BARE_START * em) : least;
      const distances = STEPS.map((step) => nearest + step * em);
      const between = page.setup.bare ? this.barePlaces(start, way, size, least) : [];
      return [...between, ...distances].map((distance) =>
        page.confined(boxAt(moved(start, way, distance), size)),
      );
    });
    return this.optionsAt(index, boxes);
  }

  /** How far that way the first few places on bare paper are, short of `most`. */
  private barePlaces(start: Point2, way: Point2, size: Point2, most: number): number[] {
    const { page, em } = this;
    const found: number[] = [];
    for (let distance = BARE_START * em; distance < most && found.length < STEPS.length; distance += em / 2) {
      if (!page.isBare(boxAt(moved(start, way, distance), size), BARE_CLEARANCE * em)) continue;
      found.push(distance);
      distance += STEPS[1] * em;
    }
    return found;
  }

  /** Cheapest first. */
  private optionsAt(index: number, boxes: Vec4[]): Option[] {
    return boxes.flatMap((box) => this.optionAt(index, box) ?? []).sort((a, b) => a.cost - b.cost);
  }

  /** Null where the page or a dimension forbids it. */
  private optionAt(index: number, box: Vec4): Option | null {
    const { page, em } = this;
    const { anchor, size, round, previous } = this.requests[index];
    const clearance = page.isBare(box, BARE_CLEARANCE * em) ? CLEARANCE * em : page.clearance(box);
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
      (OVER_PARTS * (page.setup.bare?.covered(segment) ?? 0)) / em +
      (this.dots.some((dot, i) => i !== index && segmentMeetsBox(segment, dot)) ? 8 : 0) +
      (Math.abs(Math.abs(x) - Math.abs(y)) < 0.15 ? 3 : 0) +
      (leader.length < 3 && !round ? 2 : 0) +
      3 * Math.max(CLEARANCE - Math.max(clearance / em, 0), 0) +
      (clearance < 0 && page.isOnHatch(box) ? 12 : 0) +
      (page.setup.reserved.some((other) => segmentMeetsBox(segment, other)) ? 30 : 0);
    const isCircle = !!round && Math.abs(size[0] - size[1]) < GAP * em;
    const margin = (isCircle ? BALLOON_BERTH : TEXT_BERTH) * em;
    const berth: Vec4 = [room[0] - margin, room[1] - margin, room[2] + margin, room[3] + margin];
    return {
      box,
      leader,
      segment,
      room,
      berth,
      isCircle,
      extent: [
        Math.min(berth[0], anchor[0]),
        Math.min(berth[1], anchor[1]),
        Math.max(berth[2], anchor[0]),
        Math.max(berth[3], anchor[1]),
      ],
      ownCost: span + penalties * em,
      cost: span + penalties * em + (previous ? 2 * distance2(previous, middle) : 0),
    };
  }

  /** At most so many of the labels that stand in the way. */
  private conflictsOf(index: number, option: Option, most: number): number[] {
    const { room, segment, extent } = option;
    const { placed, em } = this;
    const found: number[] = [];
    for (let i = 0; i < placed.length && found.length < most; i++) {
      const other = placed[i];
      if (!other || i === index || !rectsOverlap(extent, other.extent)) continue;
      if (
        rectsOverlap(room, other.room, GAP * em) ||
        segmentsCross(segment, other.segment) ||
        grazes(segment, other) ||
        grazes(other.segment, option)
      )
        found.push(i);
    }
    return found;
  }
}
