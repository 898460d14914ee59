/** Chooses the window of `reveal`, and with `camera-orbit="auto"` the side from which to look into it. */
import {
  anglesOf,
  axesOf,
  DEFAULT_ORBIT,
  frameModel,
  RADIANS_PER_DEGREE,
  type Angles,
  type Orbit,
  type Subject,
} from '../camera/orbit.js';
import { boundsAround, centreOf, cornersOf, diagonalOf } from '../math/box.js';
import { sumOf } from '../math/collections/sum.js';
import { windingAt } from '../math/polygons/path.js';
import { dot, length, minus, normalized, plus, scaled, type Vec3 } from '../math/vector.js';
import type { Model, Part } from '../model/model.js';
import type { UpAxis } from '../model/scene.js';
import type { Cutting } from '../section/cut.js';
import { isSolid, partsMatching, type PartStyle } from '../section/part-style.js';
import { distanceTo, frameOf, planeThrough, type Plane } from '../section/plane.js';
import { removalOf } from '../section/removal.js';
import { eyeOf, type Viewpoint } from '../section/viewpoint.js';
import { coverOf, type Cover } from '../section/window/cover.js';
import type { CutWindow } from '../section/window/cut-window.js';
import { apparentSize, areaWithin, fitWindow } from '../section/window/fit-window.js';
import { windowCutOf } from '../section/window/window-removal.js';
import type { Settings } from './settings.js';

/** As much of a `Cutter` as counts here. */
interface StyledModel {
  model: Model;
  upAxis: UpAxis;
  /** The window is chosen by these, so that a visitor can show again a part that is in it. */
  pageStyles: PartStyle[];
  styles: PartStyle[];
}

/** How many sight lines a window is fitted to, and how many serve to compare sides. */
const [LINES, ROUGH_LINES] = [4000, 400];
/** Parts of which this share shows are in view. It is over 90% by what the sight lines may miss. */
const IN_VIEW = 0.92;
/** The eye's distance depends on the viewer's shape. The window does not, as it suits the widest and the tallest. */
const ASPECTS = [2.5, 0.5];
/** A window that is square to the model makes the better section, and may look this many times as large as the least. */
const SQUARE_WORTH = 1.6;
/** Any other is turned this many degrees off the line of sight, so that some of its walls show, if that costs no more than this. */
const [TILT, TILT_WORTH] = [10, 1.4];

/** Round the parts, as a share of their size: room to see what they sit in. A sheet sees no walls, and needs more. */
const [ROOM, SHEET_ROOM] = [0.07, 0.25];

/** A part is small up to this share of the size of those that are revealed. */
const SMALL = 0.7;

/** A view into each side of the model, from near its axis, with how much it is preferred. */
const SIDES = [[20, 73, 1], [70, 73, 0.85], [-70, 73, 0.8], [160, 73, 0.75], [20, 25, 0.7], [20, 155, 0.4]]; // prettier-ignore

/** Whether most of it is in the window and none in the floor, so that what holds it is gone. */
function wouldFloat({ bounds }: Part, { floor, axes, outline }: CutWindow): boolean {
  const [x, y] = axes.map((axis) => dot(axis, centreOf(bounds)));
  return (
    cornersOf(bounds).every((corner) => distanceTo(floor, corner) < 0) &&
    windingAt([Float64Array.from(outline.points.flat())], x, y) !== 0
  );
}

class Reveal {
  private readonly model: Model;
  private readonly upAxis: UpAxis;
  private readonly parts: Part[];
  /** Those that can hide something, and may be cut. */
  private readonly others: Part[];
  private readonly middle: Vec3;

  constructor({ model, upAxis, pageStyles: styles }: StyledModel, ids: number[]) {
    [this.model, this.upAxis] = [model, upAxis];
    const named = new Set(ids);
    this.parts = model.parts.filter(({ id }) => named.has(id) && !styles[id].hide);
    this.others = model.parts.filter(({ id }) => !named.has(id) && isSolid(styles[id]) && !styles[id].uncut);
    this.middle = centreOf(boundsAround(this.parts.map(({ bounds }) => bounds)));
  }

  /** Null where they are in view from all these. */
  coversFrom(views: Viewpoint[]): Cover[] | null {
    const covers = views.map((view) => coverOf(this.model, view, this.parts, this.others, LINES));
    covers.sort((a, b) => b.hidden - a.hidden);
    return covers[0].hidden > 1 - IN_VIEW ? covers : null;
  }

  /** From which the parts look large, and lie under little. */
  bestSide(): Angles {
    let [best, most]: [Angles, number] = [DEFAULT_ORBIT, 0];
    for (const [azimuth, polar, worth] of SIDES) {
      const cover = this.coverAlong(axesOf({ azimuth, polar }, this.upAxis).back, ROUGH_LINES);
      const depth = sumOf(cover.blocked, ({ near, onPart }) => length(minus(near, onPart))) / cover.lines;
      const size = apparentSize(cover);
      const score = (worth * size ** 2) / (1 + depth / (2 * size));
      if (score > most) [best, most] = [{ azimuth, polar }, score];
    }
    return best;
  }

  windowFor(covers: Cover[], view: Viewpoint): CutWindow {
    const sight = view.orthographic ? view.back : normalized(minus(eyeOf(view), this.middle));
    const sizeOf = ({ floor, outline }: CutWindow): number => -dot(floor, sight) * areaWithin(outline.points);
    const least = this.fit(covers, sight);
    const axis = nearestAxis(sight);
    // A drawing faces the floor, and must show the parts too.
    const square = this.fit([...covers, this.coverAlong(axis)], axis);
    if (sizeOf(square) <= SQUARE_WORTH * sizeOf(least)) return square;
    const aside = normalized(plus(axis, sight, -dot(axis, sight)));
    const tilted = this.fit(covers, normalized(plus(sight, aside, Math.tan(TILT * RADIANS_PER_DEGREE))));
    return sizeOf(tilted) <= TILT_WORTH * sizeOf(least) ? tilted : least;
  }

  /** A true broken-out section: down to the parts' middle, through all that is round them. Null where nothing is in the way. */
  sectionAlong(axis: Vec3): CutWindow | null {
    const cover = this.coverAlong(axis);
    if (!cover.blocked.length) return null;
    const window = this.fit([cover], axis, SHEET_ROOM);
    const floor = window.floor.with(3, Math.min(window.floor[3], dot(this.middle, axis))) as Plane;
    return {
      ...window,
      floor,
      through: this.others.map(({ id }) => id).filter((id) => !cover.whole.includes(id)),
    };
  }

  private coverAlong(back: Vec3, lines = LINES): Cover {
    const view = {
      ...axesOf(anglesOf(back, this.upAxis), this.upAxis),
      target: this.middle,
      distance: 0,
      halfHeight: 1,
      aspect: 1,
      orthographic: true,
    };
    return coverOf(this.model, view, this.parts, this.others, lines);
  }

  private fit(covers: Cover[], out: Vec3, room = ROOM): CutWindow {
    const { u, v } = frameOf(planeThrough(scaled(out, -1), this.middle), this.model.focus, this.upAxis);
    const tight = fitWindow(covers, [u, v, out], this.middle, room);
    // Of a small part that is mostly in the window, a stub would be left hanging beside it.
    const stubs = this.others.filter(
      (part) => wouldFloat(part, tight) && diagonalOf(part.bounds) < SMALL * apparentSize(covers[0]),
    );
    const corners = stubs.flatMap(({ bounds }) => cornersOf(bounds));
    const window = stubs.length ? fitWindow(covers, [u, v, out], this.middle, room, corners) : tight;
    const blockers = new Set(covers.flatMap(({ blockers }) => blockers));
    const through = this.others.filter((part) => blockers.has(part.id) || wouldFloat(part, window));
    return { ...window, through: through.map(({ id }) => id) };
  }
}

function nearestAxis(direction: Vec3): Vec3 {
  const sizes = direction.map((value) => +Math.abs(value).toFixed(9));
  const axis = sizes.indexOf(Math.max(...sizes));
  return [0, 0, 0].with(axis, Math.sign(direction[axis])) as Vec3;
}

/** `subject` is what the camera frames. The window is null where the parts need none. */
export function chooseReveal(
  cut: StyledModel,
  ids: number[],
  subject: Subject,
  { cameraOrbit, cameraTarget, fieldOfView, projection }: Settings,
): { angles?: Angles; window: CutWindow | null } {
  if (ids.every((id) => cut.pageStyles[id].hide)) return { window: null };
  const reveal = new Reveal(cut, ids);
  const isAuto = cameraOrbit === 'auto';
  const orthographic = projection === 'orthographic';
  const viewsFrom = (orbit: Orbit): Viewpoint[] =>
    ASPECTS.slice(0, orthographic || orbit.distance.unit !== '%' ? 1 : 2).map((aspect) =>
      frameModel({ ...subject, centred: isAuto }, orbit, cameraTarget, {
        upAxis: cut.upAxis,
        fieldOfView,
        orthographic,
        aspect,
      }),
    );
  let angles: Angles | undefined = isAuto ? DEFAULT_ORBIT : undefined;
  let views = viewsFrom(isAuto ? DEFAULT_ORBIT : cameraOrbit);
  let covers = reveal.coversFrom(views);
  if (covers && isAuto) {
    angles = reveal.bestSide();
    views = viewsFrom({ ...DEFAULT_ORBIT, ...angles });
    covers = reveal.coversFrom(views);
  }
  return { angles, window: covers && reveal.windowFor(covers, views[0]) };
}

/** For a sheet, whose views are square to the model and need no more than a window straight onto the parts. */
export function squareCutting(
  cut: StyledModel,
  { planes: [floor], upAxis }: Cutting,
  match: string,
): Cutting | undefined {
  const axis = nearestAxis(scaled(floor, -1));
  if (!match) return undefined;
  const window = new Reveal(cut, partsMatching(cut.model, match)).sectionAlong(axis);
  return { styles: cut.styles, upAxis, ...(window ? windowCutOf(window, cut.styles) : removalOf([])) };
}
