/** The legs of a path in one picture: which are drawn, and where they meet. */
import { Arena } from '../../math/collections/arena.js';
import { addTo } from '../../math/collections/maps.js';
import { forEachInterval } from '../../math/intervals.js';
import { unionOf } from '../../math/polygons/boolean.js';
import { dot, lerp, type Vec3 } from '../../math/vector.js';
import type { Model } from '../../model/model.js';
import type { Cutting, PartCut, PlaneCut } from '../../section/cut.js';
import type { Line } from '../../section/measure/curves.js';
import { offsetOf, type Offsets } from '../../section/offsets.js';
import { inSpace, legsOf, type CutPath, type Leg } from '../../section/path/cut-path.js';
import { pointInFrame } from '../../section/plane.js';
import { trimPlanesOf } from '../../section/slice/trim-cut.js';
import type { VisibleCap } from '../hatch/visible-caps.js';
import type { Occlusion } from '../hidden-lines/occlusion.js';
import { addCaps, type Cap } from '../view/cap-faces.js';
import { CapView, type Point } from '../view/cap-view.js';
import type { ProjectedScene } from '../view/projected-scene.js';
import { directionInView, pointInView, projectionOfPart, type Projection } from '../view/projection.js';
import { NEARLY } from './faced-leg.js';
import { closed, outlineOf, type Joint } from './joints.js';
import { Unfolding } from './unfolding.js';

export interface PathViewOptions {
  /** The leg that a section faces, or null in a camera view. */
  faced: number | null;
  beyond: boolean;
  unfold: boolean;
  offsets: Offsets;
}

export class PathView {
  readonly unfolding: Unfolding | null;
  /** The legs whose caps are drawn. */
  readonly drawn: number[];
  private readonly legs: Leg[];
  /** The legs that are seen edge on, and left out. */
  private readonly steps: number[];
  /** The step along which the halves of a half section meet. */
  private readonly halfway: number | undefined;

  constructor(
    private readonly model: Model,
    private readonly cutting: Cutting,
    private readonly path: CutPath,
    private readonly cuts: PlaneCut[],
    private readonly projection: Projection,
    private readonly options: PathViewOptions,
  ) {
    const { faced, beyond, unfold } = options;
    const legs = (this.legs = legsOf(path));
    const all = [...legs.keys()];
    const back = projection.axes[2];
    const facing = (leg: number): number => -dot(legs[leg].plane, back);
    const unfolding = (this.unfolding =
      unfold && faced !== null ? Unfolding.of(cutting, path, faced, projection) : null);
    const isStep = (leg: number): boolean =>
      unfolding ? !unfolding.strips.some((strip) => strip.leg === leg) : Math.abs(facing(leg)) < NEARLY;
    this.steps = faced === null ? [] : all.filter(isStep);
    this.drawn = all.filter(
      (leg) => !this.steps.includes(leg) && (faced === null || beyond || unfolding || facing(leg) > 0),
    );
    // An end that runs toward the viewer leaves the outside standing beside the cut. Two of them make a notch.
    const ends = [0, legs.length - 1].filter(
      (leg) => this.steps.includes(leg) && dot(legs[leg].way, back) * (leg ? 1 : -1) > 0,
    );
    this.halfway = beyond && ends.length === 1 ? ends[0] : undefined;
  }

  /** Returns the caps that can be seen. */
  addCaps(scene: ProjectedScene): Cap[] {
    const { model, path, cuts } = this;
    return this.drawn.flatMap((leg) =>
      addCaps(scene, model, cuts[leg], !this.options.beyond, this.projectionOf(leg), (cut) =>
        outlineOf(cut, this.jointsOf(leg, cut), path.axis, 2 * model.parts[cut.part].tolerance),
      ),
    );
  }

  /** A step is drawn only where it ends what is seen beyond the cut, with bare paper on its other side. */
  addStepEnds(scene: ProjectedScene, occlusion: Occlusion): void {
    if (!this.options.beyond) return;
    const farthest =
      occlusion.tree.nodeBoxes[2] - (occlusion.tree.nodeBoxes[3] - occlusion.tree.nodeBoxes[0]);
    for (const step of this.steps) {
      if (this.halfway !== undefined && this.runsToHalfway(step)) continue;
      for (const { part, loops } of this.cuts[step].parts) {
        const view = new CapView(this.seeing(part, this.projectionOf(step - 1)), this.cuts[step].frame);
        for (const points of loops.map((loop) => view.inView(closed(loop)))) {
          points.slice(1).forEach((b, i) => {
            const a = points[i];
            if (!(Math.hypot(a[0] - b[0], a[1] - b[1]) > this.model.parts[part].tolerance)) return;
            const covered = occlusion.hiddenIntervals([a[0], a[1], farthest, b[0], b[1], farthest], 0);
            forEachInterval(covered, (from, to, isCovered) => {
              if (!isCovered)
                scene.lines.push({ part, cut: false, points: [...lerp(a, b, from), ...lerp(a, b, to)] });
            });
          });
        }
      }
    }
  }

  /** In a section, each part's caps become one region, hatched in the plane of the leg faced. */
  merged(caps: VisibleCap[], seam: number): VisibleCap[] {
    const { faced } = this.options;
    if (faced === null) return caps;
    const byPart = new Map<number, VisibleCap[]>();
    for (const cap of caps) addTo(byPart, cap.cut.part, cap);
    const arena = new Arena();
    return [...byPart].flatMap(([part, group]) => {
      const view = new CapView(this.seeing(part), this.cuts[faced].frame);
      const all = group.flatMap(({ loops }) => loops);
      const loops = group.length > 1 ? unionOf(all, 'positive', seam, arena) : all;
      return loops.length ? { cut: group[0].cut, view, loops } : [];
    });
  }

  /** Of a half section: one, or one for each line that an exploded view takes parts to. It runs `overrun` past what is cut along it. */
  centreLines(overrun: number): Line[] | undefined {
    if (this.halfway === undefined) return undefined;
    const { axis, points } = this.path;
    const corner = points[this.halfway || 1];
    const [x, y] = directionInView(this.projection, [0, 0, 0].with(axis, 1));
    const spans = new Map<number, Point[]>();
    for (const { frame, parts } of this.cuts.filter((_, leg) => this.runsToHalfway(leg))) {
      for (const { box, part } of parts) {
        const alongs = [0, 2].map((at) => pointInFrame(frame, box[at], box[at + 1])[axis]);
        for (const along of [Math.min(...alongs) - overrun, Math.max(...alongs) + overrun]) {
          const end = pointInView(this.seeing(part), inSpace(axis, corner, along));
          const [right, up] = directionInView(this.projection, offsetOf(this.options.offsets, part));
          addTo(spans, Math.round((100 * (up * x - right * y)) / overrun), [end[0], end[1]]);
        }
      }
    }
    const lines = [...spans.values()].map((ends): Line => {
      ends.sort((a, b) => (a[0] - b[0]) * x + (a[1] - b[1]) * y);
      return { kind: 'line', from: ends[0], to: ends.at(-1)! };
    });
    return lines.length ? lines : undefined;
  }

  private seeing(part: number, projection = this.projection): Projection {
    return projectionOfPart(projection, this.options.offsets, part);
  }

  private projectionOf(leg: number): Projection {
    return this.unfolding?.strips.find((strip) => strip.leg === leg)?.projection ?? this.projection;
  }

  private runsToHalfway(step: number): boolean {
    const [first, last] = [Math.min(step, this.halfway!), Math.max(step, this.halfway!)];
    return this.steps.filter((leg) => leg >= first && leg <= last).length > last - first;
  }

  /** The end of a leg that is toward the next one, or with `side` -1 the one before. */
  private endOf(leg: number, side: number): { line: Vec3; seam?: boolean } {
    return trimPlanesOf(this.cutting, leg, this.cuts[leg].frame).at(side > 0 ? -1 : 0)!;
  }

  private jointsOf(leg: number, { part }: PartCut): Joint[] {
    const { legs, steps } = this;
    return [-1, 1].flatMap((side): Joint[] => {
      if (!legs[leg + side]) return [];
      const { line, seam } = this.endOf(leg, side);
      if (steps.includes(leg + side) && this.halfway !== undefined && this.runsToHalfway(leg + side))
        return [{ line, open: true }];
      let next = leg + side;
      while (steps.includes(next)) next += side;
      if (!this.drawn.includes(next)) return [];
      const facing = (i: number): boolean => dot(legs[i].plane, this.projectionOf(i).axes[2]) < 0;
      if (!seam && (this.options.faced === null || !facing(leg) || !facing(next))) return [];
      const cut = this.cuts[next].parts.find((other) => other.part === part);
      return cut ? [{ line, other: { cut, line: this.endOf(next, -side).line } }] : [];
    });
  }
}
