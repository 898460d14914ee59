/** A loaded model under a viewer's attributes: its camera, its planes, and what follows from them. */
import { anglesOf, poseOf, viewpointOf, type Optics, type Pose } from '../../camera/orbit.js';
import { withCreaseAngle } from '../../model/shape/crease-angle.js';
import type { Units, UpAxis } from '../../model/scene.js';
import { scaled } from '../../math/vector.js';
import type { Frame, Look, Subject } from '../../render/frame.js';
import type { Cutting } from '../../section/cut.js';
import type { HatchSettings } from '../../section/hatch/hatch.js';
import type { Section } from '../../section/measure/section.js';
import { Slicer } from '../../section/slice/slicer.js';
import { projectPoint, rayThrough, type Viewpoint } from '../../section/viewpoint.js';
import type { ModelInfo, PickResult } from '../api-types.js';
import type { ViewerAttributes } from '../attributes/viewer-attributes.js';
import { CameraRig, type CameraText } from './camera-controller.js';
import { Cutter, type PlaneSpace } from './cut-controller.js';
import type { Settings } from '../attributes/settings.js';
import type { Size } from '../canvas/viewport-observer.js';

export type Analysis = typeof import('./analysis.js');

export interface Spot {
  x: number;
  y: number;
}

/** The toolbar has two rows in an element narrower than this. */
export const ONE_ROW_FROM_PX = 620;

/** Narrower than this, the element is a thumbnail, with only the plane's tools and full screen. */
export const ALL_TOOLS_FROM_PX = 260;

/** With its margin. */
export const toolbarHeight = (width: number): number =>
  width < ALL_TOOLS_FROM_PX ? 44 : width < ONE_ROW_FROM_PX ? 80 : 52;

export class Showing {
  readonly cutter: Cutter;
  readonly rig: CameraRig;
  private creased: Subject;
  private known: ModelInfo | null = null;

  constructor(
    private readonly loaded: Subject,
    private readonly host: ViewerAttributes,
    private readonly settings: Settings,
    readonly size: () => Size,
  ) {
    this.creased = loaded;
    this.cutter = new Cutter(loaded.model);
    this.rig = new CameraRig(host, () => this.goal());
  }

  get subject(): Subject {
    const { loaded, settings } = this;
    if (this.creased.model.creaseAngle !== settings.creaseAngle) {
      this.creased = { ...loaded, model: withCreaseAngle(loaded.model, settings.creaseAngle) };
    }
    return this.creased;
  }

  get upAxis(): UpAxis {
    return this.settings.upAxis === 'auto' ? this.loaded.model.upAxis : this.settings.upAxis;
  }

  get units(): Units | null {
    return this.settings.units === 'auto' ? this.loaded.model.units : this.settings.units;
  }

  get hatch(): HatchSettings {
    const { hatchPattern: pattern, hatchAngle: angle, hatchDensity: density } = this.settings;
    return { pattern, angle, density, uniform: this.host.hatchUniform };
  }

  /** A copy, so that a page cannot change a model that other viewers share. */
  get info(): ModelInfo {
    const { triangles, bounds, parts } = this.loaded.model;
    if (this.known?.units !== this.units) {
      const names = parts.map(({ id, name }) => ({ id, name }));
      this.known = { triangles, bounds: structuredClone(bounds), units: this.units, parts: names };
    }
    return this.known;
  }

  optics({ width, height } = this.size()): Optics {
    return {
      upAxis: this.upAxis,
      fieldOfView: this.settings.fieldOfView,
      orthographic: this.settings.projection === 'orthographic',
      aspect: width && height ? width / height : 1.5,
      covered: this.host.controls && height ? Math.min(toolbarHeight(width) / height, 0.4) : 0,
    };
  }

  goal(optics = this.optics()): Pose {
    return poseOf(this.loaded.model, this.settings.cameraOrbit, this.settings.cameraTarget, optics);
  }

  /** What the picture shows now. */
  view(optics = this.optics()): Viewpoint {
    return viewpointOf(this.rig.gliding ?? this.goal(optics), optics);
  }

  /** What the picture will show once the camera is at rest. */
  restingView(): Viewpoint {
    return viewpointOf(this.goal(), this.optics());
  }

  space(view = this.view()): PlaneSpace {
    return this.cutter.space(this.settings, this.upAxis, view);
  }

  cutting(view = this.view()): Cutting {
    return this.cutter.cutting(this.settings, this.upAxis, view);
  }

  /** The view that faces a plane's cap. A plane that follows the camera cannot be turned to, so it is only framed. */
  facing(index: number): CameraText | null {
    const plane = this.cutting().planes[index];
    if (!plane) return null;
    const { azimuth, polar } =
      this.settings.planeSpace === 'view' ? this.goal() : anglesOf(scaled(plane, -1), this.upAxis);
    return { orbit: `${+azimuth.toFixed(6)}deg ${+polar.toFixed(6)}deg auto`, target: 'auto' };
  }

  project(point: ArrayLike<number>, size = this.size(), view = this.view(this.optics(size))): Spot {
    const [x, y] = projectPoint(view, point);
    return { x: ((1 + x) * size.width) / 2, y: ((1 - y) * size.height) / 2 };
  }

  /** Where the camera's target is drawn. */
  middle(): Spot {
    return this.project(this.view().target);
  }

  /** From -1 to 1, rightward and upward. */
  inPicture({ x, y }: Spot): [number, number] {
    const { width, height } = this.size();
    return [(2 * x) / width - 1, 1 - (2 * y) / height];
  }

  pick(spot: Spot, analysis: Analysis): PickResult | null {
    const [x, y] = this.inPicture(spot);
    if (!(Math.abs(x) <= 1 && Math.abs(y) <= 1)) return null;
    const { cutter } = this;
    const view = this.view();
    const capsOnly = this.settings.displayMode === 'section';
    const hit = analysis.pick(cutter.shown, this.cutting(view), cutter.cuts(), rayThrough(view, x, y), {
      capsOnly,
    });
    return hit && { ...hit, part: { ...this.info.parts[hit.part] } };
  }

  /** Sliced afresh, with each part's own tolerance. */
  sections({ measureSection }: Analysis): Section[] {
    const { model } = this.cutter;
    const cutting = this.cutting();
    const slicer = new Slicer(model);
    return cutting.planes.map((_, index) => measureSection(model, slicer.cut(cutting, index)));
  }

  frame(size: Size, look: Look, analysis: Analysis | null): Frame {
    const { cutter, settings } = this;
    const view = this.view(this.optics(size));
    return {
      subject: this.subject,
      view,
      width: size.deviceWidth,
      height: size.deviceHeight,
      pixelRatio: size.deviceWidth / size.width,
      cutting: this.cutting(view),
      tolerance: cutter.tolerance,
      cuts: settings.capMethod === 'contour' ? cutter.cuts() : null,
      overlaps: this.host.interference && analysis ? cutter.overlaps(analysis.findOverlaps) : [],
      displayMode: settings.displayMode,
      edges: settings.edges,
      hatch: this.hatch,
      look,
    };
  }
}
