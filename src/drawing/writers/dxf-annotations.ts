/** Annotations as the entities that a CAD program would have made of them. */
import { splitAtStrokes } from '../annotations/marked-text.js';
import { ARROW_LENGTH } from '../../annotations/layout/dimension-shapes.js';
import {
  ANNOTATION_LAYERS,
  ANNOTATION_WEIGHT,
  CAP_HEIGHT,
  DOT_RADIUS,
  LINE_PITCH,
  type DrawingAnnotations,
  type DrawingDimension,
  type TextBlock,
} from '../annotations/drawing-annotations.js';
import { numberWriter } from '../drawing.js';
import type { Point } from '../view/cap-view.js';
import type { DxfDocument, Entity, Tags } from './dxf-document.js';

const [TEXT_STYLE, DIMENSION_STYLE, LEADER_STYLE] = ['ANNOTATION', 'SECTION', 'SECTION_LEADER'];
const ATTACHMENTS = { left: 4, center: 5, right: 6 };

/** The codes of the types, and the flags for a block of its own and for text that stays where it was put. */
const TYPE_CODES = { distance: 0, thickness: 0, diameter: 3, radius: 4, angle: 5 };
const [OWN_BLOCK, PLACED_TEXT] = [32, 128];

/** Lines of MTEXT lie this many times the height of a capital apart, unless told otherwise. */
const STOCK_LINE_PITCH = 5 / 3;

/** Escaped and in UTF-8, this many characters stay within one string of MTEXT, and of a dimension. */
const [CHUNK_CHARACTERS, DIMENSION_CHARACTERS] = [60, 500];

/** A text style. */
export const ARIAL: Tags = [40, 0, 41, 1, 50, 0, 71, 0, 42, 2.5, 3, 'arial.ttf', 4, ''];

/** A ring with no hole, one unit across. */
const DOT: Tags = [
  100,
  'AcDbPolyline',
  90,
  2,
  70,
  1,
  43,
  0.5,
  10,
  -0.25,
  20,
  0,
  42,
  1,
  10,
  0.25,
  20,
  0,
  42,
  1,
];

/**
 * Each character, as MTEXT that shows it. `%%`, `%<`, `<>` and `\U+` have no escape that all readers know, so an empty
 * group parts them.
 */
const escaped = (text: string): string[] =>
  [...text].map((character, i, all) => {
    const parted = /^(%[%<]|<>|\\[UM])$/i.test(character + (all[i + 1] ?? '<'));
    return character.replace(/[\\{}]/, '\\$&').replace('^', '^ ') + (parted ? '{}' : '');
  });

const literal = (text: string): string[] =>
  splitAtStrokes(text).flatMap((piece, i) => (i % 2 ? ['\\K', ...escaped(piece), '\\k'] : escaped(piece)));

export function mtextStrings(lines: string[]): Tags {
  const characters = lines.flatMap((line, i) => [...(i ? ['\\P'] : []), ...literal(line)]);
  const tags: Tags = [];
  for (let at = 0; at < characters.length; at += CHUNK_CHARACTERS) {
    const end = at + CHUNK_CHARACTERS;
    tags.push(end < characters.length ? 3 : 1, characters.slice(at, end).join(''));
  }
  return tags;
}

/** `<>` stands for the number that the reader measures. */
const dimensionString = ({ number, text }: DrawingDimension): string =>
  (number?.between ?? text.lines)
    .flatMap((piece, i) => [...(i ? ['<>'] : []), ...literal(piece)])
    .slice(0, DIMENSION_CHARACTERS)
    .join('');

/** `length` writes a length of the drawing, times `scale`. */
export function addAnnotations(
  document: DxfDocument,
  annotations: DrawingAnnotations,
  scale: number,
  length: (value: number) => string,
): void {
  const { em, dimensions, labels, balloons } = annotations;
  const layers = ANNOTATION_LAYERS.filter((name) => annotations[name].length);
  if (!layers.length) return;
  const plain = (value: number): string => numberWriter(Math.abs(value) || 1, 12)(value);
  const point = (code: number, [x, y]: Point): Tags => [code, length(x), code + 10, length(y), code + 20, 0];
  const mtext = ({ lines, at, align, masks }: TextBlock): Tags => [
    ...[
      100,
      'AcDbMText',
      ...point(10, at),
      40,
      length(CAP_HEIGHT * em),
      41,
      0,
      71,
      ATTACHMENTS[align],
      72,
      1,
    ],
    ...mtextStrings(lines),
    ...[7, TEXT_STYLE, 73, 1, 44, (LINE_PITCH / CAP_HEIGHT / STOCK_LINE_PITCH).toFixed(3)],
    ...(masks ? [90, 3, 63, 256, 45, 1.3, 441, 0] : []),
  ];

  for (const layer of layers) document.addLayer(layer, ANNOTATION_WEIGHT);
  const font = document.addRecord('STYLE', TEXT_STYLE, ARIAL);
  const style = (arrow: number): Tags => [
    // Sizes of arrows, extension lines, text and its gap; then upright text, without trailing zeros.
    ...[40, 1, 41, length(arrow * em), 42, length(0.25 * em), 44, length(0.45 * em)],
    ...[140, length(CAP_HEIGHT * em), 147, length(0.25 * em), 73, 1, 74, 1, 77, 0, 78, 8, 79, 2],
    // The number is the drawn length times this factor, so it reads true at any scale.
    ...[144, plain(annotations.factor / scale), 278, annotations.decimalMark.charCodeAt(0), 340, font],
  ];
  document.addRecord('DIMSTYLE', DIMENSION_STYLE, style(ARROW_LENGTH));

  const geometryOf = ({ type, points: [a, b, c, d], direction }: DrawingDimension): [Point, Tags] => {
    if (type === 'angle')
      return [d, [100, 'AcDb3PointAngularDimension', ...point(13, a), ...point(14, c), ...point(15, b)]];
    if (type === 'radius' || type === 'diameter')
      return [
        a,
        [100, type === 'radius' ? 'AcDbRadialDimension' : 'AcDbDiametricDimension', ...point(15, b), 40, 0],
      ];
    const degrees = numberWriter(360, 12)(((direction * 180) / Math.PI + 360) % 360);
    return [
      c,
      [
        100,
        'AcDbAlignedDimension',
        ...point(13, a),
        ...point(14, b),
        50,
        degrees,
        100,
        'AcDbRotatedDimension',
      ],
    ];
  };
  dimensions.forEach((dimension, index) => {
    const { type, text, lines, arrowheads, number } = dimension;
    const block = `*D${index + 1}`;
    document.addBlock(block, 'dimensions', [
      ['MTEXT', mtext(text)],
      ...lines.flatMap((line) =>
        line
          .slice(1)
          .map((end, i): Entity => ['LINE', [100, 'AcDbLine', ...point(10, line[i]), ...point(11, end)]]),
      ),
      ...arrowheads.map((corners): Entity => [
        'SOLID',
        [100, 'AcDbTrace', ...[0, 1, 2, 2].flatMap((corner, i) => point(10 + i, corners[corner]))],
      ]),
    ]);
    const [origin, geometry] = geometryOf(dimension);
    const decimals = number && [1070, type === 'angle' ? 179 : 271, 1070, Math.min(number.decimals, 8)];
    document.addEntity('DIMENSION', 'dimensions', [
      ...[100, 'AcDbDimension', 2, block, ...point(10, origin), ...point(11, text.at)],
      ...[70, TYPE_CODES[type] | OWN_BLOCK | PLACED_TEXT, 71, ATTACHMENTS.center],
      ...[1, dimensionString(dimension), 3, DIMENSION_STYLE, ...geometry],
      ...(decimals ? [1001, 'ACAD', 1000, 'DSTYLE', 1002, '{', ...decimals, 1002, '}'] : []),
    ]);
  });

  if (labels.length + balloons.length) {
    const dot = document.addBlock('_DOT', '0', [['LWPOLYLINE', DOT]]);
    document.addRecord('DIMSTYLE', LEADER_STYLE, [...style(2 * DOT_RADIUS), 341, dot]);
  }
  for (const layer of ['labels', 'balloons'] as const) {
    for (const { leader, text } of annotations[layer]) {
      document.addEntity('LEADER', layer, [
        ...[100, 'AcDbLeader', 3, LEADER_STYLE, 71, 1, 72, 0, 73, 3, 74, 0, 75, 0, 76, leader.length],
        ...leader.flatMap((vertex) => point(10, vertex)),
      ]);
      document.addEntity('MTEXT', layer, mtext(text));
    }
  }
  for (const { text, radius } of balloons)
    document.addEntity('CIRCLE', 'balloons', [100, 'AcDbCircle', ...point(10, text.at), 40, length(radius)]);
}
