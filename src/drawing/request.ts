/** What is asked of a drawing. Plain data, so that it can be sent to a worker. */
import type { Annotations } from '../annotations/annotation.js';
import type { Trail } from '../explode/plan.js';
import type { Bounds } from '../math/box.js';
import type { Vec4 } from '../math/vector.js';
import { SectionViewerError } from '../model/errors.js';
import type { Units } from '../model/scene.js';
import type { DisplayUnits } from '../model/units.js';
import type { Cutting } from '../section/cut.js';
import type { HatchSettings } from '../section/hatch/hatch.js';
import type { Viewpoint } from '../section/viewpoint.js';
import { SHEET_SIZES, sizeNamed, TITLE_FIELDS, type SheetOptions } from './sheet/options.js';
import type { SheetWords } from './sheet/words.js';

export type DrawingFormat = 'svg' | 'dxf';

export interface DrawingOptions extends SheetOptions {
  /** The `<section-step>` to draw: its `id`, or its number from 1. Without it, a PDF has a page for each, and the others draw the one shown. */
  step?: string | number;
  /** Face a plane (the default), or look from the camera (the default where there is no plane). */
  view?: 'section' | 'camera';
  /** The plane or leg to face, from 0. The default is the first that is not a mere step. */
  index?: number;
  /** Size in the drawing over true size: 0.5 is 1:2. The default is 1, but on a sheet the largest that fits. */
  scale?: number;
  /** Draw what lies beyond the cut. The default is true. */
  beyond?: boolean;
  /** Draw hidden edges dashed. The default is false. */
  hiddenLines?: boolean;
  /** Write circles and arcs as such, and draw centre lines. The default is false, but true on a sheet. */
  arcs?: boolean;
  /** Turn each slanted leg of a path into the plane of the leg faced, unless the view is exploded. The default is false, but true on a sheet. */
  unfold?: boolean;
  /** With `model`, a section keeps the model's coordinates, so that parallel cuts line up. The default is `drawing`. */
  frame?: 'drawing' | 'model';
}

/** A font file's bytes, or where it is: a URL in a page, and a path or a `file:` URL in Node. */
export type FontOption = string | URL | ArrayBuffer | ArrayBufferView;

export interface PdfOptions extends DrawingOptions {
  /** A TrueType, OpenType or WOFF font for the text. The letters that are used are embedded. */
  font?: FontOption;
}

export const FONT_SYNTAX = "a font file's bytes, or where to find it";

export const isFontOption = (value: unknown): value is FontOption =>
  typeof value === 'string'
    ? value !== ''
    : value instanceof URL || value instanceof ArrayBuffer || ArrayBuffer.isView(value);

export interface AnnotationRequest extends Annotations {
  display: DisplayUnits;
  /** As a BCP 47 tag. */
  language?: string;
  /** A length with its unit, such as `{value} mm`. */
  lengthText: string;
  /** What they must keep within, in the drawing's coordinates. Without it the sheet grows to hold them. */
  within?: Vec4;
  /** What they must keep out of, likewise. */
  outside?: Vec4[];
  /** Labels and balloons stay near the model, though some then find no room. */
  close?: boolean;
}

/** In the file's coordinates. */
export interface ExplodedParts {
  /** Three numbers for each part: how far it is from where it is cut. */
  offsets: Float64Array;
  trails: Trail[];
  /** Of the parts where they now are. */
  extent: Bounds;
}

export interface DrawingRequest {
  cutting: Cutting;
  /** With `reveal`, for a sheet's section: a window straight onto the parts, where the other opens toward the camera. */
  squareCutting?: Cutting;
  /** Undefined where nothing has moved. */
  exploded?: ExplodedParts;
  /** Sets of parts. Where nothing shows of a set, its first part is drawn in hidden lines. */
  mustShow?: number[][];
  hatch: HatchSettings;
  camera: Viewpoint;
  /** Null is taken as millimetres. */
  units: Units | null;
  edges: 'feature' | 'all';
  title: string;
  options: DrawingOptions;
  annotations?: AnnotationRequest;
  /** What a sheet says, and what it calls the dimensions' units. The default is English. */
  words?: SheetWords;
  unitName?: string;
  /** Millimetres to leave free above a sheet's border. */
  headroom?: number;
}

/** Beyond this, either way, sizes leave the range in which numbers are written plainly. */
const SCALE_LIMIT = 1e12;

/** The error for an option whose value cannot be used. */
export function badOption(name: string, value: unknown, accepted: string): SectionViewerError {
  const given = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return new SectionViewerError('unsupported', `${name} must be ${accepted}, not ${given}`);
}

export function warnOfIgnored(
  { exploded, cutting, options }: DrawingRequest,
  warn?: (message: string) => void,
): void {
  if (exploded && cutting.path && options?.unfold)
    warn?.('unfold was ignored, as it would tear the parts of an exploded view.');
}

function checkSheetOptions({ sheet, titleBlock = {}, projectionAngle = 'first' }: SheetOptions): void {
  if (sheet !== undefined && !sizeNamed(sheet))
    throw badOption('sheet', sheet, `one of ${Object.keys(SHEET_SIZES).join(', ')}`);
  if (projectionAngle !== 'first' && projectionAngle !== 'third')
    throw badOption('projectionAngle', projectionAngle, '"first" or "third"');
  const accepted = `an object with any of ${TITLE_FIELDS.join(', ')}`;
  if (typeof titleBlock !== 'object' || !titleBlock) throw badOption('titleBlock', titleBlock, accepted);
  for (const [name, value] of Object.entries(titleBlock)) {
    if (!TITLE_FIELDS.some((field) => field === name)) throw badOption('titleBlock', name, accepted);
    if (value !== undefined && typeof value !== 'string' && !Number.isFinite(value))
      throw badOption(`titleBlock.${name}`, value, 'text');
  }
}

/** Checks the options and fills in the defaults. */
export function resolveOptions(
  options: DrawingOptions | undefined,
  planes: number,
): Required<Omit<DrawingOptions, 'index' | 'step' | keyof SheetOptions>> & Pick<DrawingOptions, 'index'> {
  if (typeof (options ?? {}) !== 'object') throw badOption('The options', options, 'an object');
  const {
    view = 'section',
    index,
    scale = 1,
    beyond = true,
    hiddenLines = false,
    arcs = false,
    unfold = false,
    frame = 'drawing',
  } = options ?? {};
  if (view !== 'section' && view !== 'camera') throw badOption('view', view, '"section" or "camera"');
  if (frame !== 'drawing' && frame !== 'model') throw badOption('frame', frame, '"drawing" or "model"');
  if (index !== undefined && (!Number.isInteger(index) || index < 0 || index >= Math.max(planes, 1))) {
    throw badOption('index', index, planes > 1 ? `a plane's number, from 0 to ${planes - 1}` : '0');
  }
  if (typeof scale !== 'number' || !(scale >= 1 / SCALE_LIMIT && scale <= SCALE_LIMIT)) {
    throw badOption('scale', scale, 'a positive number, such as 0.5 for 1:2');
  }
  for (const [name, value] of Object.entries({ beyond, hiddenLines, arcs, unfold })) {
    if (typeof value !== 'boolean') throw badOption(name, value, 'true or false');
  }
  checkSheetOptions(options ?? {});
  // Without a plane there is nothing to face, and nothing but what lies beyond.
  return {
    view: planes ? view : 'camera',
    index,
    scale,
    beyond: beyond || !planes,
    hiddenLines,
    arcs,
    unfold,
    frame,
  };
}
