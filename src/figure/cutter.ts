/** Turns a figure's settings into planes and cuts for one model, and slices only when they have changed. */
import { axesOf, DEFAULT_ORBIT } from '../camera/orbit.js';
import type { Steps } from '../math/steps.js';
import type { Model } from '../model/model.js';
import type { UpAxis } from '../model/scene.js';
import { boundsOfBox, boxAround, cornersOf, diagonalOf, sameBounds, type Bounds } from '../math/box.js';
import { dot, minus } from '../math/vector.js';
import { AutoPlane } from '../section/auto-plane.js';
import type { Cutting, Overlap, PlaneCut } from '../section/cut.js';
import { focusOf } from '../section/focus.js';
import { resolveStyles, type PartRule, type PartStyle } from '../section/part-style.js';
import { faultOf, legsOf } from '../section/path/cut-path.js';
import { formatPath, resolvePath, type PathSpec } from '../section/path/path-text.js';
import { placedIn, resolvePlane, type AxisPlane } from '../section/plane-text.js';
import { withoutMinusZero, type Plane } from '../section/plane.js';
import { removalOf } from '../section/removal.js';
import type { Unite } from '../section/slice/cut-region.js';
import { Slicer } from '../section/slice/slicer.js';
import type { Viewpoint } from '../section/viewpoint.js';
import type { CutWindow } from '../section/window/cut-window.js';
import type { WindowSpec } from '../section/window/window-text.js';
import { directionInFile, directionInSpace, type PathInForce, type PlaneSpace } from './plane-space.js';
import { hasWindow } from './needed-code.js';
import type { Settings } from './settings.js';

export type CuttingCode = typeof import('./cutting-code.js');
export type WindowCode = typeof import('./window-code.js');

export interface CutterHost {
  /** Null until it has loaded. */
  cuttingCode(): CuttingCode | null;
  windowCode(): WindowCode | null;
  /** A setting could be read, but is of no use on this model. `fault` is a clause. */
  refuse(name: keyof Settings, text: string, fault: string): void;
  warn(message: string): void;
  /** What was worked out is out of date. */
  invalidate(): void;
}

interface WindowInForce {
  window: CutWindow | null;
  /** Where it is from `cut-window`. */
  spec?: WindowSpec;
}

type FindOverlaps = (model: Model, cut: PlaneCut) => Overlap[];

export class Cutter {
  /** What the GPU can tell apart. The picture uses it for every part, so that caps close just what is clipped. */
  tolerance = 0;
  /** The model with that tolerance. Measurements use each part's own. */
  shown!: Model;
  /** The bounds of what counts for the picture. */
  focus!: Bounds;
  /** What the page says of each part, and then the visitor. */
  styles!: PartStyle[];
  private hasFasteners = false;
  private slicer!: Slicer;
  private autoPlane!: AutoPlane;
  /** The cutting code was needed before it had come, so what was worked out is only provisional. */
  lacksCode = false;
  private rules: PartRule[] = [];
  readonly choices = new Map<number, PartStyle>();
  pageStyles: PartStyle[];
  /** In place of the page's, between two steps. */
  private passing: PartStyle[] | null = null;
  /** The last `cut-path` that was asked for, and the last that was of use. */
  private askedPath: PathSpec | null = null;
  private goodPath?: PathInForce;
  /** The same for `cut-window`. */
  private askedWindow: Settings['cutWindow'] = null;
  private goodWindow?: WindowInForce;
  /** The window of `reveal`, which the framing chooses. Null where it needs none, and undefined where it is not in force. */
  revealed: () => CutWindow | null | undefined = () => undefined;
  private last: { key: string; cutting: Cutting; cuts?: PlaneCut[]; overlaps?: Overlap[][] } | null = null;

  constructor(
    readonly model: Model,
    private readonly settings: Settings,
    private readonly host: CutterHost,
  ) {
    this.pageStyles = resolveStyles(model, []);
    this.restyle();
    this.autoPlane = new AutoPlane(model, this.unite, this.pageStyles);
  }

  get upAxis(): UpAxis {
    return this.settings.upAxis === 'auto' ? this.model.upAxis : this.settings.upAxis;
  }

  private code(): CuttingCode | null {
    return this.needed(this.host.cuttingCode());
  }

  windowCode(): WindowCode | null {
    return this.needed(this.host.windowCode());
  }

  private needed<Code>(code: Code | null): Code | null {
    if (!code && !this.lacksCode) queueMicrotask(this.host.invalidate);
    this.lacksCode ||= !code;
    return code;
  }

  private readonly unite: Unite = (loops, ...rest) => this.code()?.unionOf(loops, ...rest) ?? loops;

  /** Forgets all that was cut. */
  restart(): void {
    this.slicer = new Slicer(this.shown, this.unite);
    this.autoPlane = new AutoPlane(this.model, this.unite, this.pageStyles);
    this.lacksCode = false;
    this.last = null;
  }

  /** Works out `auto` ahead of its use. */
  *prepare(): Steps {
    const { settings } = this;
    if (
      hasWindow(settings) ||
      this.path() ||
      settings.planeSpace === 'view' ||
      !settings.plane.includes('auto')
    )
      return;
    yield* this.autoPlane.tryAxes();
  }

  /** Tells whether they hide other parts than before, or change what `reveal` must cut through. */
  setRules(rules: PartRule[]): boolean {
    if (JSON.stringify(rules) === JSON.stringify(this.rules)) return false;
    const styles = resolveStyles(this.model, rules);
    const differ = (flag: keyof PartStyle): boolean =>
      styles.some((style, id) => !style[flag] !== !this.pageStyles[id][flag]);
    const hidesOthers = differ('hide');
    const coversOthers = !!this.settings.reveal && (differ('ghost') || differ('uncut'));
    this.rules = rules;
    this.pageStyles = styles;
    if (hidesOthers) this.autoPlane = new AutoPlane(this.model, this.unite, styles);
    this.restyle();
    this.host.invalidate();
    return hidesOthers || coversOthers;
  }

  /** The visitor's own choice for some parts, which goes before the page's rules. */
  choose(ids: readonly number[], style: PartStyle): void {
    for (const id of ids)
      this.choices.set(id, {
        ...this.choices.get(id),
        ...style,
        ...('uncut' in style && { fastener: false }),
      });
    this.restyle();
    this.host.invalidate();
  }

  /** For another step, which must not keep the visitor's choices, nor a path in place of a bad one of its own. */
  startAfresh(): void {
    this.forgetPath();
    if (!this.choices.size) return;
    this.choices.clear();
    this.restyle();
    this.host.invalidate();
  }

  pass(styles: PartStyle[] | null): void {
    if (styles === this.passing) return;
    this.passing = styles;
    this.forgetPath();
    this.restyle();
    this.host.invalidate();
  }

  /** A line that mixes numbers and percentages may cross itself on this model alone. */
  path(): PathInForce | undefined {
    const spec = this.settings.cutPath;
    if (spec === this.askedPath) return this.goodPath;
    this.askedPath = spec;
    if (!spec) return (this.goodPath = undefined);
    const line = resolvePath(spec, this.model.bounds);
    const fault = faultOf(line);
    if (fault) this.host.refuse('cutPath', formatPath(spec), fault);
    else this.goodPath = { spec, line };
    return this.goodPath;
  }

  /** That of `reveal` goes before that of `cut-window`, and either before a path. Without their code there is no cut. */
  private window(): WindowInForce | undefined {
    const [window, spec] = [this.revealed(), this.settings.cutWindow];
    if (window !== undefined) return { window };
    if (spec === this.askedWindow) return this.goodWindow;
    const code = spec && this.windowCode();
    if (spec && !code) return { window: null };
    this.askedWindow = spec;
    if (!code) return (this.goodWindow = undefined);
    if ('axes' in spec) return (this.goodWindow = { window: spec });
    const stated = code.resolveWindow(spec, this.model.bounds);
    const fault = faultOf(stated.outline);
    if (fault) this.host.refuse('cutWindow', spec.text, fault);
    else this.goodWindow = { spec, window: stated };
    return this.goodWindow;
  }

  /** A path or a window never does. */
  followsCamera(): boolean {
    return this.settings.planeSpace === 'view' && !this.window() && !this.path();
  }

  space(view: Viewpoint): PlaneSpace {
    const { upAxis } = this;
    const { plane } = this.settings;
    if (!this.followsCamera()) {
      const { spec, window } = this.window() ?? {};
      const path = window === undefined ? this.path() : undefined;
      const stated = spec ? [spec.floor] : path || window !== undefined ? [] : plane;
      const specs = stated.map((one) => (one === 'auto' ? this.auto(upAxis) : one));
      const axes: PlaneSpace['axes'] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]; // prettier-ignore
      return {
        origin: [0, 0, 0],
        axes,
        bounds: this.model.bounds,
        focus: this.focus,
        upAxis,
        specs,
        path,
        window,
        outline: spec?.text.replace(/^[^:]*/, ''),
      };
    }
    const axes: PlaneSpace['axes'] = [view.right, view.up, view.back];
    const inView = (box: Bounds): Bounds =>
      boundsOfBox(
        boxAround(...cornersOf(box).map((corner) => directionInSpace({ axes }, minus(corner, view.target)))),
      );
    const bounds = inView(this.model.bounds);
    const within = (box: Bounds): Bounds => (sameBounds(box, this.model.bounds) ? bounds : inView(box));
    const specs = plane.map((spec): AxisPlane | Plane =>
      spec === 'auto'
        ? placedIn(
            { axis: 2, side: 1, place: 50, percent: true },
            within(focusOf(this.model, this.pageStyles).bounds),
            bounds,
          )
        : spec,
    );
    return { origin: view.target, axes, bounds, focus: within(this.focus), upAxis: 'y', specs };
  }

  /** The same object for as long as nothing in it changes. */
  cutting(view: Viewpoint): Cutting {
    const { settings, upAxis } = this;
    const space = this.space(view);
    const planes = space.specs.map((spec): Plane => {
      const plane = resolvePlane(spec, space.bounds);
      const normal = directionInFile(space, plane);
      return withoutMinusZero([...normal, plane[3] - dot(normal, space.origin)]);
    });
    const path = space.path?.line;
    const window = space.window ?? undefined;
    const key = JSON.stringify([settings.clipMode, upAxis, planes, path, window]);
    if (this.last?.key !== key) {
      const removal = window
        ? this.windowCode()!.windowCutOf(window, this.styles)
        : path
          ? (this.code()?.pathRemovalOf(path, this.model.bounds) ??
            removalOf(legsOf(path).map(({ plane }) => plane)))
          : removalOf(planes, settings.clipMode);
      const cutting = { path, styles: this.styles, upAxis, ...removal };
      const code = this.hasFasteners ? this.code() : null;
      this.last = { key, cutting: code?.withFasteners(this.shown, cutting, this.slicer) ?? cutting };
    }
    return this.last.cutting;
  }

  /** Does the work of `cuts` ahead of it. */
  *prepareCuts(): Steps {
    const { cutting, cuts } = this.last!;
    // Slicing again would overwrite the paths that were handed out.
    if (cuts) return;
    for (const index of cutting.planes.keys()) yield* this.slicer.cutSteps(cutting, index);
  }

  /** For the last `cutting`, and valid until that changes. */
  cuts(): PlaneCut[] {
    const last = this.last!;
    return (last.cuts ??= last.cutting.planes.map((_, index) => {
      const cut = this.slicer.cut(last.cutting, index);
      return (this.model.building && this.code()?.withWallsJoined(this.model, cut)) || cut;
    }));
  }

  /** For the camera, which frames a ghost as it would the solid part. */
  cutsWithGhosts(): PlaneCut[] {
    const { cutting } = this.last!;
    if (!cutting.styles.some(({ ghost }) => ghost)) return this.cuts();
    const styles = cutting.styles.map((style) => ({ ...style, ghost: false }));
    const slicer = new Slicer(this.shown, this.unite);
    return cutting.planes.map((_, index) => slicer.cut({ ...cutting, styles }, index));
  }

  overlaps(find: FindOverlaps): Overlap[][] {
    return (this.last!.overlaps ??= this.cuts().map((cut) => find(this.shown, cut)));
  }

  private forgetPath(): void {
    this.askedPath = this.askedWindow = null;
    this.goodPath = this.goodWindow = undefined;
  }

  private restyle(): void {
    const { model, choices } = this;
    this.styles = (this.passing ?? this.pageStyles).map((style, id) =>
      choices.has(id) ? { ...style, ...choices.get(id) } : style,
    );
    this.hasFasteners = this.styles.some(({ fastener }) => fastener);
    this.last = null;
    const focus = focusOf(model, this.styles);
    this.focus = focus.bounds;
    // Hidden parts still take up some of the GPU's precision.
    const tolerance = Math.max(
      focus.tolerance,
      diagonalOf(focus.bounds) * 1e-6,
      diagonalOf(model.focus) * 1e-7,
    );
    if (tolerance === this.tolerance) return;
    this.tolerance = tolerance;
    this.shown = { ...model, parts: model.parts.map((part) => ({ ...part, tolerance })) };
    this.slicer = new Slicer(this.shown, this.unite);
  }

  private auto(upAxis: UpAxis): AxisPlane {
    return this.autoPlane.choose(upAxis, axesOf(DEFAULT_ORBIT, upAxis).back);
  }
}
