/** Takes a figure and a model to the cut, the camera and what a drawing needs: in the page and in Node alike. */
import { viewpointOf, type Optics } from '../camera/orbit.js';
import type { DrawingOptions, DrawingRequest } from '../drawing/request.js';
import { diagonalOf } from '../math/box.js';
import type { Model } from '../model/model.js';
import type { Units } from '../model/scene.js';
import { withCreaseAngle } from '../model/shape/crease-angle.js';
import { displayUnitsOf, type DisplayUnits } from '../model/units.js';
import type { Cutting } from '../section/cut.js';
import type { HatchSettings } from '../section/hatch/hatch.js';
import type { PartRule } from '../section/part-style.js';
import type { Viewpoint } from '../section/viewpoint.js';
import { Cutter, type CutterHost } from './cutter.js';
import type { Apart, Exploded, Explosion } from './explosion/explosion.js';
import type { Figure } from './figure.js';
import { Framing } from './framing.js';
import type { Settings } from './settings.js';
import { unitNameOf, withUnits } from './words.js';

/** What a drawing takes from where it is made, besides the figure. */
export interface Occasion {
  /** A camera view's width over its height, and the share of it that a toolbar covers. */
  aspect: number;
  covered?: number;
  /** For a figure without `alt`. */
  title: string;
  /** As a BCP 47 tag. */
  language: string | undefined;
  options: DrawingOptions;
}

export interface ResolverHost extends CutterHost {
  /** Null until it is planned. Without it, nothing comes apart. */
  explosionOf?(model: Model, rules: readonly PartRule[]): Explosion | null;
}

/** It reads the settings each time, so they may change, and works out again only what follows from a change. */
export class Resolver {
  readonly cut: Cutter;
  readonly framing: Framing;
  /** Between two steps, how the parts are placed at that value of `explode`. */
  passing: { explode?: number; apart: Apart | null } | null = null;
  private creased: Model;
  private lastExplosion: Explosion | null = null;
  rules: readonly PartRule[] = [];

  constructor(
    private readonly loaded: Model,
    readonly settings: Settings,
    private readonly host: ResolverHost,
  ) {
    this.creased = loaded;
    this.cut = new Cutter(loaded, settings, host);
    this.framing = new Framing(this.cut, settings, host.warn, () => (this.passing ? null : this.explosion));
  }

  /** A highlight is left to the picture, as a change of style has the model cut again. */
  setRules(rules: readonly PartRule[]): void {
    this.rules = rules;
    const styling = rules
      .map((rule) => ({ ...rule, highlight: undefined, explode: undefined }))
      .filter((rule) => Object.values(rule).filter((value) => value !== undefined).length > 1);
    if (this.cut.setRules(styling)) this.framing.forget();
  }

  /** With the edges and normals of `crease-angle`. */
  get model(): Model {
    const { creaseAngle } = this.settings;
    if (this.creased.creaseAngle !== creaseAngle) this.creased = withCreaseAngle(this.loaded, creaseAngle);
    return this.creased;
  }

  /** Null at `explode="0"`, which needs no plan. Until the plan for new rules is made, it is the last one. */
  get explosion(): Explosion | null {
    return this.settings.explode ? (this.lastExplosion = this.planned ?? this.lastExplosion) : null;
  }

  get lacksPlan(): boolean {
    return !!this.settings.explode && this.passing?.explode !== this.settings.explode && !this.planned;
  }

  private get planned(): Explosion | null | undefined {
    return this.host.explosionOf?.(this.loaded, this.rules);
  }

  get apart(): Apart | null {
    const { explode: amount } = this.settings;
    if (this.passing?.explode === amount) return this.passing.apart;
    const { explosion } = this;
    return explosion && { explosion, amount };
  }

  /** Undefined where nothing has moved. The same object for as long as nothing in it changes. */
  get exploded(): Exploded | undefined {
    const { apart } = this;
    return apart?.explosion.at({ explode: apart.amount, trails: this.settings.trails }, this.cut.styles);
  }

  get units(): Units | null {
    return this.settings.units === 'auto' ? this.loaded.units : this.settings.units;
  }

  get displayUnits(): DisplayUnits {
    return displayUnitsOf(this.units, diagonalOf(this.loaded.focus), this.settings.displayUnits);
  }

  get hatch(): HatchSettings {
    const { hatchPattern, hatchAngle, hatchDensity, hatchUniform } = this.settings;
    return { pattern: hatchPattern, angle: hatchAngle, density: hatchDensity, uniform: hatchUniform };
  }

  optics(aspect: number, covered = 0): Optics {
    const { fieldOfView, projection } = this.settings;
    const orthographic = projection === 'orthographic';
    return { upAxis: this.cut.upAxis, fieldOfView, orthographic, aspect, covered, aside: undefined };
  }

  view(optics: Optics): Viewpoint {
    return viewpointOf(this.framing.pose(optics), optics);
  }

  /** With the camera at rest, which matters only to planes that follow it. */
  cutting(optics: Optics): Cutting {
    return this.cut.cutting(this.view(optics));
  }

  drawingRequest(
    { labels, dimensions }: Pick<Figure, 'labels' | 'dimensions'>,
    { aspect, covered, title, language, options }: Occasion,
  ): DrawingRequest {
    const { hatch, units, displayUnits: display } = this;
    const { alt, balloons, edges, words } = this.settings;
    const camera = this.view(this.optics(aspect, covered));
    const lengthText = withUnits(words, display, words.length, '{value}');
    const cutting = this.cut.cutting(camera);
    return {
      cutting,
      squareCutting:
        cutting.window?.through &&
        this.cut.windowCode()!.squareCutting(this.cut, cutting, this.settings.reveal),
      exploded: this.exploded,
      hatch,
      camera,
      units,
      edges,
      title: alt || title,
      options,
      annotations: { labels, dimensions, balloons, display, language, lengthText },
      words,
      unitName: unitNameOf(words, display),
    };
  }
}

export function resolveFigure(
  figure: Pick<Figure, 'settings' | 'parts'>,
  model: Model,
  host: ResolverHost,
): Resolver {
  const resolver = new Resolver(model, figure.settings, host);
  resolver.setRules(figure.parts);
  return resolver;
}
