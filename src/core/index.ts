/** `section-viewer/core`: loading, sections and drawings in Node, with no DOM. */
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { draw, drawPdf, type DrawingFormat, type DrawingRequest } from '../drawing/draw.js';
import { badOption } from '../drawing/request.js';
import type { Bounds } from '../math/box.js';
import type { Model } from '../model/model.js';
import type { Units } from '../model/scene.js';
import type { Section } from '../section/measure/section.js';
import { sectionsOf } from '../section/measure/sections.js';
import { fontSourcesOf } from './font.js';
import { loadModel, type LoadOptions } from './load.js';
import type { Options } from './options.js';
import { readOptions, type Order } from './read-options.js';
import { resolve } from './resolve.js';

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

function measure(model: Model, { figure, aspect, warn }: Order): Section[] {
  const resolver = resolve(figure, model, warn);
  return sectionsOf(model, resolver.cutting(resolver.optics(aspect)));
}

function requestOf(
  model: Model,
  title: string,
  { figure, aspect, drawing, warn }: Order,
): [Model, DrawingRequest] {
  const resolver = resolve(figure, model, warn);
  // The language is fixed, so that a build gives the same drawing on any machine.
  return [
    resolver.model,
    resolver.drawingRequest(figure, { aspect, title, language: 'en', options: drawing }),
  ];
}

function drawingOf(loaded: Model, format: DrawingFormat, title: string, order: Order): string {
  const [model, request] = requestOf(loaded, title, order);
  return draw(model, format, request, undefined, order.warn);
}

async function pdfOf(loaded: Model, title: string, order: Order): Promise<Uint8Array> {
  const fonts = await fontSourcesOf(order.font);
  const { bytes, warnings } = await drawPdf(...requestOf(loaded, title, order), fonts);
  for (const warning of warnings) order.warn(warning);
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
  const called =
    name ?? (isPath ? basename(source instanceof URL ? fileURLToPath(source) : source) : 'model');
  const titleFor = (options?: Options): string => (options?.alt === undefined ? called : '');
  return {
    triangles: model.triangles,
    bounds: structuredClone(model.bounds),
    units: model.units,
    parts: model.parts.map(({ id, name }) => ({ id, name })),
    warnings: [...model.warnings],
    getSection: async (options) => measure(model, readOptions(options)),
    toSVG: async (options) => drawingOf(model, 'svg', titleFor(options), readOptions(options)),
    toDXF: async (options) => drawingOf(model, 'dxf', titleFor(options), readOptions(options)),
    toPDF: async (options) => pdfOf(model, titleFor(options), readOptions(options)),
  };
}
