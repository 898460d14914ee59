/** What a sheet is to hold, with its defaults filled in. */
import type { NumberStyle } from '../../annotations/dimension-text.js';
import type { Bounds } from '../../math/box.js';
import type { Vec4 } from '../../math/vector.js';
import type { Model } from '../../model/model.js';
import { itemsOf, type Item } from '../../model/parts/like-parts.js';
import { MILLIMETRES } from '../../model/units.js';
import { focusOf } from '../../section/focus.js';
import { numberStyleOf } from '../annotations/annotate.js';
import { resolveOptions, type AnnotationRequest, type DrawingRequest } from '../request.js';
import { isBent } from './directions.js';
import { SHEET_SIZES, sizeNamed, type SheetSize } from './options.js';
import { grown } from './placing.js';
import { SHEET_WORDS, type SheetWords } from './words.js';

/** Outside the border, in millimetres. */
const MARGIN = 10;

export interface Brief extends DrawingRequest {
  size: SheetSize;
  /** The border. */
  frame: Vec4;
  thirdAngle: boolean;
  unfold: boolean;
  building: boolean;
  /** In one of the file's units. */
  millimetres: number;
  /** Of the parts that show. */
  bounds: Bounds;
  /** Like parts that are not hidden. None where there is only one part, or for a building. */
  items: Item[];
  annotations: AnnotationRequest;
  style: NumberStyle;
  words: SheetWords;
}

export function briefOf(model: Model, request: DrawingRequest): Brief {
  const { cutting, units } = request;
  resolveOptions(request.options, cutting.planes.length);
  const options = { ...request.options };
  const size = sizeNamed(options.sheet) ?? 'A3';
  const shown = (model.building ? [] : itemsOf(model))
    .map((item) => ({ ...item, parts: item.parts.filter((part) => !cutting.styles[part].hide) }))
    .filter(({ parts }) => parts.length);
  const items = shown.length > 1 || shown[0]?.parts.length > 1 ? shown : [];
  const annotations: AnnotationRequest = {
    labels: [],
    dimensions: [],
    display: { units, factor: 1 },
    ...request.annotations,
    balloons: items.length > 0,
    // The title block names the units, so the numbers go without.
    lengthText: '{value}',
  };
  const [width, height] = SHEET_SIZES[size];
  return {
    ...request,
    options,
    size,
    frame: grown([0, 0, width, height - (request.headroom ?? 0)], -MARGIN),
    thirdAngle: options.projectionAngle === 'third',
    unfold: !!cutting.path && (options.unfold ?? isBent(cutting.path)),
    building: !!model.building,
    millimetres: MILLIMETRES[units ?? 'mm'],
    bounds: focusOf(model, cutting.styles).bounds,
    items,
    annotations,
    style: numberStyleOf(annotations),
    words: { ...SHEET_WORDS, ...request.words },
  };
}
