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

/** It reads the settings each time, so they may change, and works out again only what follows from a change. */
export class Resolver {
  readonly cut: Cutter;
  readonly framing: Framing;
  private creased: Model;

  constructor(
    private readonly loaded: Model,
    readonly settings: Settings,
    host: CutterHost,
  ) {
    this.creased = loaded;
    this.cut = new Cutter(loaded, settings, host);
    this.framing = new Framing(this.cut, settings, host.warn);
  }

  /** A highlight is left to the picture, as a change of style has the model cut again. */
  setRules(rules: readonly PartRule[]): void {
    const styling = rules
      .map((rule) => ({ ...rule, highlight: undefined }))
      .filter((rule) => Object.values(rule).filter((value) => value !== undefined).length > 1);
    if (this.cut.setRules(styling)) this.framing.forget();
  }

  /** With the edges and normals of `crease-angle`. */
  get model(): Model {
    const { creaseAngle } = this.settings;
    if (this.creased.creaseAngle !== creaseAngle) this.creased = withCreaseAngle(this.loaded, creaseAngle);
    return this.creased;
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
  host: CutterHost,
): Resolver {
  const resolver = new Resolver(model, figure.settings, host);
  resolver.setRules(figure.parts);
  return resolver;
}
