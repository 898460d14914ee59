/** `section-viewer/core`: loading, sections and drawings in Node, with no DOM. */
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { unionOf } from '../math/polygons/boolean.js';
import { autoShot } from '../camera/auto-orbit.js';
import { wholeSubject } from '../camera/subject.js';
import { axesOf, DEFAULT_ORBIT, frameModel } from '../camera/orbit.js';
import { draw, drawPdf, type DrawingFormat, type DrawingRequest } from '../drawing/draw.js';
import { badOption } from '../drawing/request.js';
import { withCreaseAngle } from '../model/shape/crease-angle.js';
import type { Model } from '../model/model.js';
import type { Units } from '../model/scene.js';
import { displayUnitsOf } from '../model/units.js';
import { diagonalOf, type Bounds } from '../math/box.js';
import { AutoPlane } from '../section/auto-plane.js';
import type { Cutting, PlaneCut } from '../section/cut.js';
import { withFasteners } from '../section/fasteners.js';
import { measureSection } from '../section/measure/measure.js';
import { resolveStyles } from '../section/part-style.js';
import { faultOf } from '../section/path/cut-path.js';
import { pathRemovalOf } from '../section/path/path-removal.js';
import { formatPath, resolvePath } from '../section/path/path-text.js';
import { resolvePlane } from '../section/plane-text.js';
import { removalOf } from '../section/removal.js';
import type { Section } from '../section/measure/section.js';
import { Slicer } from '../section/slice/slicer.js';
import { fontSourcesOf } from './font.js';
import { loadModel, type LoadOptions } from './load.js';
import { badPath, readOptions, type Options, type Settings } from './options.js';

export { SectionViewerError, type ErrorCode } from '../model/errors.js';
export type { Section } from '../section/measure/section.js';
export type { LoadOptions } from './load.js';
export type { DimensionOptions, LabelOptions, Options, PartOptions, PointOption } from './options.js';

/** What the element's `model` holds, and the element's methods that need no screen. */
export interface LoadedModel {
  /** Each instance counted, as stored. */
  readonly triangles: number;
  readonly bounds: Bounds;
  readonly units: Units | null;
  readonly parts: { id: number; name: string }[];
  /** What was skipped or guessed in reading the file. */
  readonly warnings: string[];
  /** One section for each plane, or each leg of a path. */
  getSection(options?: Options): Promise<Section[]>;
  toSVG(options?: Options): Promise<string>;
  toDXF(options?: Options): Promise<string>;
  /** A drawing sheet, A3 unless `sheet` names another. */
  toPDF(options?: Options): Promise<Uint8Array>;
}

function plainCuttingOf(model: Model, settings: Settings): Cutting {
  const upAxis = settings.upAxis === 'auto' ? model.upAxis : settings.upAxis;
  const styles = resolveStyles(model, settings.rules);
  if (settings.path) {
    const path = resolvePath(settings.path, model.bounds);
    const fault = faultOf(path);
    if (fault) throw badPath(formatPath(settings.path), fault);
    return { ...pathRemovalOf(path, model.bounds), path, styles, upAxis };
  }
  const planes = settings.planes.map((spec) =>
    resolvePlane(
      spec === 'auto'
        ? new AutoPlane(model, unionOf, styles).choose(upAxis, axesOf(DEFAULT_ORBIT, upAxis).back)
        : spec,
      model.bounds,
    ),
  );
  return { ...removalOf(planes, settings.clipMode), styles, upAxis };
}

const cuttingOf = (model: Model, settings: Settings): Cutting =>
  withFasteners(model, plainCuttingOf(model, settings), new Slicer(model, unionOf));

function cutsOf(model: Model, cutting: Cutting): PlaneCut[] {
  const slicer = new Slicer(model, unionOf);
  return cutting.planes.map((_, index) => slicer.cut(cutting, index));
}

function sectionsOf(model: Model, settings: Settings): Section[] {
  return cutsOf(model, cuttingOf(model, settings)).map((cut) => measureSection(model, cut));
}

function requestOf(loaded: Model, name: string, settings: Settings): [Model, DrawingRequest] {
  const { creaseAngle, orbit, target, fieldOfView, orthographic, aspect, hatch, edges } = settings;
  const model = creaseAngle === loaded.creaseAngle ? loaded : withCreaseAngle(loaded, creaseAngle);
  const cutting = cuttingOf(model, settings);
  const shot =
    orbit === 'auto'
      ? autoShot(model, cutting, cutsOf(model, cutting))
      : { orbit, subject: wholeSubject(model, cutting.styles) };
  const camera = frameModel(shot.subject, shot.orbit, target, {
    upAxis: cutting.upAxis,
    fieldOfView,
    orthographic,
    aspect,
  });
  const units = settings.units === 'auto' ? model.units : settings.units;
  const title = settings.alt ?? name;
  const display = displayUnitsOf(units, diagonalOf(model.focus), settings.displayUnits);
  const lengthText = display.units ? `{value} ${display.units}` : '{value}';
  // The language is fixed, so that a build gives the same drawing on any machine.
  const annotations = { ...settings.annotations, display, language: 'en', lengthText };
  const request = { cutting, hatch, camera, units, edges, title, annotations, options: settings.drawing };
  return [model, request];
}

function drawingOf(loaded: Model, format: DrawingFormat, name: string, settings: Settings): string {
  const [model, request] = requestOf(loaded, name, settings);
  return draw(model, format, request, undefined, settings.warn);
}

async function pdfOf(loaded: Model, name: string, settings: Settings): Promise<Uint8Array> {
  const fonts = await fontSourcesOf(settings.font);
  const { bytes, warnings } = await drawPdf(...requestOf(loaded, name, settings), fonts);
  for (const warning of warnings) settings.warn(warning);
  return bytes;
}

/** Reads a model from a path, a `file:` URL or its bytes. Rejects with a `SectionViewerError`. */
export async function load(
  source: string | URL | ArrayBuffer | ArrayBufferView,
  { name, sideFiles }: LoadOptions = {},
): Promise<LoadedModel> {
  const isPath = typeof source === 'string' || source instanceof URL;
  if (!isPath && !ArrayBuffer.isView(source) && !(source instanceof ArrayBuffer)) {
    throw badOption('The source', source, 'a path, a file: URL or bytes');
  }
  const model = await loadModel(source, { name, sideFiles });
  const title = name ?? (isPath ? basename(source instanceof URL ? fileURLToPath(source) : source) : 'model');
  return {
    triangles: model.triangles,
    bounds: structuredClone(model.bounds),
    units: model.units,
    parts: model.parts.map(({ id, name }) => ({ id, name })),
    warnings: [...model.warnings],
    getSection: async (options) => sectionsOf(model, readOptions(options)),
    toSVG: async (options) => drawingOf(model, 'svg', title, readOptions(options)),
    toDXF: async (options) => drawingOf(model, 'dxf', title, readOptions(options)),
    toPDF: async (options) => pdfOf(model, title, readOptions(options)),
  };
}
