/** A loaded model under a viewer's attributes: its camera, its planes, and what follows from them. */
import { anglesOf, asideOf, viewpointOf, type Optics, type Pose } from '../../camera/orbit.js';
import type { Figure } from '../../figure/figure.js';
import { keyframeOf, type InBetween, type Keyframe } from '../../figure/transition/transition.js';
import type { Cutter, CutterHost } from '../../figure/cutter.js';
import type { Explosion } from '../../figure/explosion/explosion.js';
import type { PlaneSpace } from '../../figure/plane-space.js';
import { resolveFigure, Resolver, type ResolverHost } from '../../figure/resolver.js';
import { isLit, SETTINGS, type Settings } from '../../figure/settings.js';
import { ignored } from '../../figure/table.js';
import { runUntil, type Steps } from '../../math/steps.js';
import type { UpAxis } from '../../model/scene.js';
import type { DisplayUnits } from '../../model/units.js';
import { holdsMillimetres } from '../../model/parts/millimetres.js';
import { diagonalOf } from '../../math/box.js';
import { scaled } from '../../math/vector.js';
import type { TexturedModel } from '../../loading/textures.js';
import type { SectionViewerError } from '../../model/errors.js';
import type { Lighting, Theme } from '../../render/frame.js';
import type { ExplodedPasses, ExtraPasses, FrameWithPasses } from '../../render/pass-context.js';
import type { Cutting } from '../../section/cut.js';
import type { PartRule } from '../../section/part-style.js';
import type { Section } from '../../section/measure/section.js';
import { projectPoint, rayThrough, type Viewpoint } from '../../section/viewpoint.js';
import type { ModelInfo, PickResult } from '../api-types.js';
import { CameraController, type CameraProperties, type CameraText } from './camera-controller.js';
import { Highlights } from './highlights.js';
import type { Point } from '../canvas/page-transform.js';
import { ONE_ROW_FROM_PX, SIDE_PANEL_PX, toolbarShare } from '../../figure/toolbar-size.js';
import type { Size } from '../canvas/viewport-observer.js';

export type Analysis = typeof import('../lazy/analysis.js');

export interface ModelViewHost {
  properties: CameraProperties;
  settings: Settings;
  transition: {
    readonly isMoving: boolean;
    advance(toEnd: boolean): void;
    /** What will show once it has ended. */
    goal(): Pick<Figure, 'settings' | 'parts'>;
  };
  size(): Size;
  /** Null until its code has loaded. */
  analysis(): Analysis | null;
  windowCode: CutterHost['windowCode'];
  /** Why that code has not loaded. */
  codeFailure(): SectionViewerError | null;
  /** Undefined until their code has loaded. */
  passes(): ExtraPasses | undefined;
  /** Null until it is planned. */
  explosionOf(rules: readonly PartRule[]): Explosion | null;
  awaitsPlan(resolver: Resolver): boolean;
  explodedPasses(): ExplodedPasses | undefined;
  /** The model has been drawn. */
  isRevealed(): boolean;
  detail: FrameWithPasses['detail'];
  warn(message: string): void;
  /** The picture is out of date. */
  invalidate(): void;
}

export class ModelView {
  readonly resolver: Resolver;
  readonly cut: Cutter;
  readonly camera: CameraController;
  readonly highlights: Highlights;
  /** Null while no panel is open at the side. The room that is made for it holds until the size changes. */
  private sidePanel: { size?: string; aside?: Optics['aside'] } | null = null;
  private opacities: InBetween['opacities'] | undefined;
  private readonly warned = new Set<string>();
  private exporting = false;
  private readonly settings: Settings;
  private creased: TexturedModel;
  private maps: Lighting['maps'] = null;
  private loadingMaps: Promise<void> | null = null;
  private firstCutting: Cutting | null = null;
  private hasBeenCut = false;
  private known: ModelInfo | null = null;

  constructor(
    private readonly loaded: TexturedModel,
    private readonly host: ModelViewHost,
  ) {
    this.settings = host.settings;
    this.creased = loaded;
    this.resolver = new Resolver(loaded.model, host.settings, this.resolverHost(true));
    this.cut = this.resolver.cut;
    this.camera = new CameraController(
      host.properties,
      () => this.goal(),
      host.invalidate,
      (keepsWindow) => this.resolver.framing.forget(keepsWindow),
    );
    this.highlights = new Highlights(loaded.model, host.invalidate);
    if (host.settings.units === 'auto' && holdsMillimetres(loaded.model))
      host.warn(
        `glTF is in metres, which makes this model ${Math.round(diagonalOf(loaded.model.focus))} m across. If it holds millimetres, set units="mm"; if not, units="m".`,
      );
  }

  setRules(rules: PartRule[]): void {
    this.highlights.mark(rules.flatMap(({ match, highlight }) => (highlight ? match : [])));
    this.resolver.setRules(rules);
  }

  /** Another figure of the same model, such as a step that is not the one shown. */
  resolve(figure: Pick<Figure, 'settings' | 'parts'>): Resolver {
    return resolveFigure(figure, this.loaded.model, this.resolverHost(false));
  }

  /** For what is measured and drawn, which does not wait for a transition. */
  atRest(): Resolver {
    const { transition } = this.host;
    return transition.isMoving ? this.resolve(transition.goal()) : this.resolver;
  }

  /** What the picture shows now, for a transition to start from. */
  keyframe(): Keyframe | null {
    const keyframe = keyframeOf(this.resolver, this.camera.moving ?? this.goal(), this.view());
    return this.awaitsCode ? null : { ...keyframe, opacities: this.opacities };
  }

  pass(between: InBetween | null): void {
    this.cut.pass(between?.styles ?? null);
    this.opacities = between?.opacities;
    this.resolver.passing = between && { explode: between.settings.explode, apart: between.apart };
  }

  /** For another step. */
  forgetVisitor(): void {
    this.camera.startAfresh();
    this.cut.startAfresh();
  }

  get isMoving(): boolean {
    return !!this.camera.moving || this.host.transition.isMoving;
  }

  /** Moves on to the present time, or to the end. */
  advance(toEnd: boolean): void {
    this.host.transition.advance(toEnd);
    this.camera.step(toEnd);
  }

  /** What one resolver has said of a step that was still to come, the live one does not say again. */
  private resolverHost(live: boolean): ResolverHost {
    const { host, warned } = this;
    const warn = (message: string): void => {
      if (!warned.has(message)) host.warn(message);
      if (!live) warned.add(message);
    };
    return {
      cuttingCode: host.analysis,
      windowCode: host.windowCode,
      explosionOf: (_, rules) => host.explosionOf(rules),
      invalidate: live ? host.invalidate : () => {},
      warn,
      refuse: (name, text, fault) => warn(ignored(name, SETTINGS[name], text, fault)),
    };
  }

  /** Moves the picture out from under a panel at the side, or back. The camera stays where it is. */
  makeRoom(open: boolean): void {
    if (open === !!this.sidePanel) return;
    this.sidePanel = open ? {} : null;
    this.host.invalidate();
  }

  /** Runs `action` on the picture as it is saved: without a passing highlight, or room for a panel. */
  forExport<T>(action: () => T): T {
    const before = this.exporting;
    this.exporting = true;
    try {
      return action();
    } finally {
      this.exporting = before;
    }
  }

  private get showsTools(): boolean {
    return this.settings.controls && !this.exporting;
  }

  size(): Size {
    return this.host.size();
  }

  get source(): TexturedModel {
    const { model } = this.resolver;
    if (this.creased.model !== model) this.creased = { ...this.loaded, model };
    return this.creased;
  }

  get upAxis(): UpAxis {
    return this.cut.upAxis;
  }

  get displayUnits(): DisplayUnits {
    return this.resolver.displayUnits;
  }

  /** A copy, so that a page cannot change a model that other viewers share. */
  get info(): ModelInfo {
    const { triangles, bounds, parts } = this.loaded.model;
    const { units } = this.resolver;
    if (this.known?.units !== units) {
      const names = parts.map(({ id, name }) => ({ id, name }));
      this.known = { triangles, bounds: structuredClone(bounds), units, parts: names };
    }
    return this.known;
  }

  optics({ width, height } = this.size()): Optics {
    const optics = this.resolver.optics(
      width && height ? width / height : 1.5,
      toolbarShare(width, height, this.settings),
    );
    const { sidePanel } = this;
    if (!sidePanel || !this.showsTools || width < ONE_ROW_FROM_PX) return optics;
    if (sidePanel.size !== `${width} ${height}`) {
      sidePanel.size = `${width} ${height}`;
      const view = viewpointOf(this.goal(optics), optics);
      sidePanel.aside = asideOf(
        (this.resolver.apart ? this.resolver.framing.everything() : this.loaded.model).extremes,
        view,
        SIDE_PANEL_PX / width,
      );
    }
    return { ...optics, aside: sidePanel.aside };
  }

  goal(optics = this.optics()): Pose {
    return this.resolver.framing.pose({ ...optics, aside: undefined });
  }

  /** What the picture shows now. */
  view(optics = this.optics()): Viewpoint {
    return viewpointOf(this.camera.moving ?? this.goal(optics), optics);
  }

  /** What the picture will show once the camera is at rest. */
  restingView(): Viewpoint {
    return this.resolver.view({ ...this.optics(), aside: undefined });
  }

  space(view = this.view()): PlaneSpace {
    return this.cut.space(view);
  }

  cutting(view = this.view()): Cutting {
    return this.cut.cutting(view);
  }

  /** The view that faces a plane's cap. A plane that follows the camera cannot be turned to, so it is only framed. */
  facing(index: number): CameraText | null {
    const plane = this.cutting().planes[index];
    if (!plane) return null;
    const { azimuth, polar } = this.cut.followsCamera()
      ? this.goal()
      : anglesOf(scaled(plane, -1), this.upAxis);
    return { orbit: `${+azimuth.toFixed(6)}deg ${+polar.toFixed(6)}deg auto`, target: 'auto' };
  }

  project(point: ArrayLike<number>, size = this.size(), view = this.view(this.optics(size))): Point {
    const [x, y] = projectPoint(view, point);
    return { x: ((1 + x) * size.width) / 2, y: ((1 - y) * size.height) / 2 };
  }

  /** Where the camera's target is drawn. */
  middle(): Point {
    return this.project(this.view().target);
  }

  /** From -1 to 1, rightward and upward. */
  inPicture({ x, y }: Point): [number, number] {
    const { width, height } = this.size();
    return [(2 * x) / width - 1, 1 - (2 * y) / height];
  }

  pick(point: Point, analysis: Analysis): PickResult | null {
    const [x, y] = this.inPicture(point);
    if (!(Math.abs(x) <= 1 && Math.abs(y) <= 1)) return null;
    const { cut } = this;
    const view = this.view();
    const capsOnly = this.settings.displayMode === 'section';
    const hit = analysis.pick(cut.shown, this.cutting(view), cut.cuts(), rayThrough(view, x, y), {
      capsOnly,
      offsets: this.resolver.exploded?.offsets,
    });
    return hit && { ...hit, part: { ...this.info.parts[hit.part] } };
  }

  sections(
    { sectionsOf }: typeof import('../../section/measure/sections.js'),
    resolver = this.atRest(),
  ): Section[] {
    const cutting = resolver === this.resolver ? this.cutting() : resolver.cutting(this.optics());
    return sectionsOf(this.cut.model, cutting);
  }

  loadMaps(
    load: (model: TexturedModel) => Promise<{ maps: Lighting['maps']; warnings: string[] }>,
  ): Promise<void> {
    return (this.loadingMaps ??= load(this.loaded).then(({ maps, warnings }) => {
      this.maps = maps;
      warnings.forEach(this.host.warn);
      this.host.invalidate();
    }));
  }

  /** Does slow work that a frame needs until about the deadline, and tells whether there is time left. */
  prepare(deadline: number): boolean {
    return runUntil(this.stepsToFrame(), deadline);
  }

  private *stepsToFrame(): Steps {
    yield* this.cut.prepare();
    // The first cut is slow, as the code is still cold. Later ones, even of a plane that moved meanwhile, belong to their frame.
    const cutting = this.cutting();
    if ((this.firstCutting ??= cutting) !== cutting || this.hasBeenCut) return;
    yield* this.cut.prepareCuts();
    this.hasBeenCut = true;
    yield;
  }

  /** The picture waits for the cutting code, since even the automatic plane may change with it. */
  get awaitsCode(): boolean {
    // The first picture also waits for its plan, since it may replace a poster that is exploded.
    return this.cut.lacksCode || (this.awaitsPlan && !this.host.isRevealed());
  }

  get awaitsPlan(): boolean {
    return this.host.awaitsPlan(this.resolver);
  }

  get codeFailure(): SectionViewerError | null {
    return this.cut.lacksCode ? this.host.codeFailure() : null;
  }

  frame(size: Size, theme: Theme, quality = { draft: false, resolution: 1 }): FrameWithPasses {
    const [analysis, passes] = [this.host.analysis(), this.host.passes()];
    const { cut, settings } = this;
    const view = this.view(this.optics(size));
    const cutting = this.cutting(view);
    return {
      ...quality,
      ...this.resolver.exploded,
      exploded: this.host.explodedPasses(),
      passes,
      detail: this.host.detail,
      source: this.source,
      focus: cut.focus,
      view,
      width: size.deviceWidth,
      height: size.deviceHeight,
      pixelRatio: size.deviceWidth / size.width,
      cutting,
      tolerance: cut.tolerance,
      cuts:
        settings.capMethod === 'stencil' && !cutting.path && !cutting.window && passes ? null : cut.cuts(),
      overlaps: this.settings.interference && analysis ? cut.overlaps(analysis.findOverlaps) : [],
      highlighted: this.showsTools ? this.highlights.shown : this.highlights.marked,
      opacities: this.opacities,
      displayMode: settings.displayMode,
      edges: settings.edges,
      hatch: this.resolver.hatch,
      theme,
      lighting: isLit(settings)
        ? {
            realistic: settings.shading === 'realistic',
            exposure: settings.exposure,
            shadow: settings.shadowIntensity,
            occlusion: settings.occlusionIntensity,
            maps: this.maps,
          }
        : undefined,
    };
  }
}
