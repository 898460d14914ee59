/** Turns the plane attributes into planes and cuts for one model, and slices only when they have changed. */
import { axesOf, DEFAULT_ORBIT } from '../../camera/orbit.js';
import type { Model } from '../../model/model.js';
import type { UpAxis } from '../../model/scene.js';
import { cornersOf, diagonalOf, type Bounds } from '../../math/box.js';
import { dot, minus, plus, scaled, type Vec3 } from '../../math/vector.js';
import { AutoPlane } from '../../section/auto-plane.js';
import type { Cutting, Overlap, PlaneCut } from '../../section/cut.js';
import { resolveStyles, type PartRule, type PartStyle } from '../../section/part-style.js';
import { resolvePlane, type AxisPlane } from '../../section/plane-text.js';
import { withoutMinusZero, type Plane } from '../../section/plane.js';
import type { Unite } from '../../section/slice/cut-region.js';
import { Slicer } from '../../section/slice/slicer.js';
import type { Viewpoint } from '../../section/viewpoint.js';
import type { Settings } from '../attributes/settings.js';

/** The coordinates that the `plane` attribute is written in, and its planes with `auto` worked out. */
export interface PlaneSpace {
  origin: Vec3;
  axes: [Vec3, Vec3, Vec3];
  bounds: Bounds;
  upAxis: UpAxis;
  specs: (AxisPlane | Plane)[];
}

export const directionInFile = ({ axes }: PlaneSpace, d: ArrayLike<number>): Vec3 =>
  plus(plus(scaled(axes[0], d[0]), axes[1], d[1]), axes[2], d[2]);

export const directionInSpace = ({ axes }: Pick<PlaneSpace, 'axes'>, d: Vec3): Vec3 =>
  axes.map((axis) => dot(axis, d)) as Vec3;

type FindOverlaps = (model: Model, cut: PlaneCut) => Overlap[];

export class CutController {
  /** What the GPU can tell apart. The picture uses it for every part, so that caps close just what is clipped. */
  readonly tolerance: number;
  /** The model with that tolerance. Measurements use each part's own. */
  readonly shown: Model;
  private slicer!: Slicer;
  private autoPlane!: AutoPlane;
  /** Loops had to be united before the code for that had come, so what was worked out is only provisional. */
  lacksUnion = false;
  private rules: PartRule[] = [];
  private readonly choices = new Map<number, PartStyle>();
  private styles: PartStyle[] | null = null;
  private last: { key: string; cutting: Cutting; cuts?: PlaneCut[]; overlaps?: Overlap[][] } | null = null;

  constructor(
    readonly model: Model,
    private readonly invalidate: () => void,
    /** Null until its code has loaded. */
    private readonly union: () => Unite | null,
  ) {
    const floor = diagonalOf(model.bounds) * 1e-6;
    const tolerance = model.parts.reduce((most, part) => Math.max(most, part.tolerance), floor);
    this.tolerance = tolerance;
    this.shown = { ...model, parts: model.parts.map((part) => ({ ...part, tolerance })) };
    this.restart();
  }

  /** Forgets all that was cut. */
  restart(): void {
    const unite: Unite = (loops, ...rest) => {
      const unionOf = this.union();
      if (!unionOf && !this.lacksUnion) queueMicrotask(this.invalidate);
      this.lacksUnion ||= !unionOf;
      return unionOf ? unionOf(loops, ...rest) : loops;
    };
    this.slicer = new Slicer(this.shown, unite);
    this.autoPlane = new AutoPlane(this.model, unite);
    this.lacksUnion = false;
    this.last = null;
  }

  /** Works out `auto` until about the deadline, and tells whether there is time left. */
  prepare({ plane, planeSpace }: Settings, deadline: number): boolean {
    if (planeSpace === 'view' || !plane.includes('auto')) return true;
    while (this.autoPlane.tryAxis()) if (performance.now() > deadline) return false;
    return true;
  }

  setRules(rules: PartRule[]): void {
    if (JSON.stringify(rules) === JSON.stringify(this.rules)) return;
    this.rules = rules;
    this.styles = this.last = null;
    this.invalidate();
  }

  /** The visitor's own choice for a part, which goes before the page's rules. */
  choose(id: number, style: PartStyle): void {
    this.choices.set(id, { ...this.choices.get(id), ...style });
    this.styles = this.last = null;
    this.invalidate();
  }

  space({ plane, planeSpace }: Settings, upAxis: UpAxis, view: Viewpoint): PlaneSpace {
    if (planeSpace === 'model') {
      const specs = plane.map((spec) => (spec === 'auto' ? this.auto(upAxis) : spec));
      const axes: PlaneSpace['axes'] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]; // prettier-ignore
      return { origin: [0, 0, 0], axes, bounds: this.model.bounds, upAxis, specs };
    }
    const axes: PlaneSpace['axes'] = [view.right, view.up, view.back];
    const corners = cornersOf(this.model.bounds).map((corner) =>
      directionInSpace({ axes }, minus(corner, view.target)),
    );
    const [min, max] = [Math.min, Math.max].map(
      (most) => [0, 1, 2].map((i) => most(...corners.map((c) => c[i]))) as Vec3,
    );
    const specs = plane.map((spec): AxisPlane | Plane =>
      spec === 'auto' ? { axis: 2, side: 1, place: 50, percent: true } : spec,
    );
    return { origin: view.target, axes, bounds: { min, max }, upAxis: 'y', specs };
  }

  /** The same object for as long as nothing in it changes. */
  cutting(settings: Settings, upAxis: UpAxis, view: Viewpoint): Cutting {
    const space = this.space(settings, upAxis, view);
    const planes = space.specs.map((spec): Plane => {
      const plane = resolvePlane(spec, space.bounds);
      const normal = directionInFile(space, plane);
      return withoutMinusZero([...normal, plane[3] - dot(normal, space.origin)]);
    });
    const key = [settings.clipMode, upAxis, planes].join();
    if (this.last?.key !== key) {
      this.styles ??= resolveStyles(this.model, this.rules).map((style, id) =>
        this.choices.has(id) ? { ...style, ...this.choices.get(id) } : style,
      );
      this.last = { key, cutting: { planes, mode: settings.clipMode, styles: this.styles, upAxis } };
    }
    return this.last.cutting;
  }

  /** Works toward `cuts` until about the deadline, and tells whether it is done. */
  prepareCuts(deadline: number): boolean {
    const { cutting } = this.last!;
    return cutting.planes.every((_, index) => this.slicer.cutUntil(cutting, index, deadline));
  }

  /** For the last `cutting`, and valid until that changes. */
  cuts(): PlaneCut[] {
    const last = this.last!;
    return (last.cuts ??= last.cutting.planes.map((_, index) => this.slicer.cut(last.cutting, index)));
  }

  overlaps(find: FindOverlaps): Overlap[][] {
    return (this.last!.overlaps ??= this.cuts().map((cut) => find(this.shown, cut)));
  }

  private auto(upAxis: UpAxis): AxisPlane {
    return this.autoPlane.choose(upAxis, axesOf(DEFAULT_ORBIT, upAxis).back);
  }
}
