/** `section-viewer/core`: loading, sections and drawings in Node, with no DOM. */
import { badOption } from '../drawing/request.js';
import type { PartOffset } from '../section/offsets.js';
import type { Bounds } from '../math/box.js';
import type { Units } from '../model/scene.js';
import type { Section } from '../section/measure/section.js';
import type { LoadOptions } from './load.js';
import { LoadedFigure } from './loaded-figure.js';
import type { Options } from './options.js';

export { SectionViewerError, type ErrorCode } from '../model/errors.js';
export type { PartOffset } from '../section/offsets.js';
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
  /** A page's `<section-step>` elements. Either text may be empty. */
  readonly steps: { id: string; heading: string }[];
  /** What was skipped or guessed in reading the file. */
  readonly warnings: string[];
  /** One section for each plane, or each leg of a path. */
  getSection(options?: Options): Promise<Section[]>;
  /** How far `explode` moves each part. */
  getOffsets(options?: Options): Promise<PartOffset[]>;
  toSVG(options?: Options): Promise<string>;
  toDXF(options?: Options): Promise<string>;
  /** A drawing sheet, A3 unless `sheet` names another. A figure with steps gives a page for each. */
  toPDF(options?: Options): Promise<Uint8Array>;
}

function checkSource(name: string, source: unknown): void {
  const isPath = typeof source === 'string' || source instanceof URL;
  if (!isPath && !ArrayBuffer.isView(source) && !(source instanceof ArrayBuffer))
    throw badOption(name, source, 'a path, a file: URL or bytes');
}

/**
 * Reads a model, or a web page with a `<section-viewer>`, from a path, a `file:` URL or its bytes. A page's markup is
 * the figure that the options are laid over. Rejects with a `SectionViewerError`.
 */
export async function load(
  source: string | URL | ArrayBuffer | ArrayBufferView,
  { name, sideFiles, src }: LoadOptions = {},
): Promise<LoadedModel> {
  checkSource('The source', source);
  if (src !== undefined) checkSource('src', src);
  const figure = await LoadedFigure.open(source, { name, sideFiles, src });
  const { model, markup } = figure;
  const units = markup?.figure.settings.units ?? 'auto';
  return {
    triangles: model.triangles,
    bounds: structuredClone(model.bounds),
    units: units === 'auto' ? model.units : units,
    parts: model.parts.map(({ id, name }) => ({ id, name })),
    steps: markup?.steps.map(({ id, heading }) => ({ id, heading })) ?? [],
    warnings: figure.warnings,
    getSection: async (options) => figure.sections(options),
    getOffsets: async (options) => figure.offsets(options),
    toSVG: async (options) => figure.drawing('svg', options),
    toDXF: async (options) => figure.drawing('dxf', options),
    toPDF: (options) => figure.pdf(options),
  };
}
