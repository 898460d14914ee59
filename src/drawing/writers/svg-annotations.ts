import {
  ANNOTATION_LAYERS,
  ANNOTATION_WEIGHT,
  baselinesOf,
  DOT_RADIUS,
  TEXT_SIZE,
  type AnnotationLayerName,
  type DrawingAnnotations,
  type DrawingLabel,
  type TextBlock,
} from '../annotations/drawing-annotations.js';
import { splitAtStrokes } from '../annotations/marked-text.js';
import type { Vec4 } from '../../math/vector.js';
import type { Point } from '../view/cap-view.js';

/** How the document writes a drawing's lengths, paths and text. */
export interface SvgPen {
  sheet: Vec4;
  length(value: number): string;
  outline(points: ArrayLike<number>, closed: boolean): string;
  escaped(text: string): string;
}

export const FONT = `font-family="Helvetica, Arial, 'Liberation Sans', sans-serif"`;
const ANCHORS = { left: 'start', center: 'middle', right: 'end' };
const FILLED = 'fill="#000" stroke="none"';

/** A layer for each kind that there is any of, with a group for each annotation. */
export function annotationLayers(
  annotations: DrawingAnnotations,
  { sheet, length, outline, escaped }: SvgPen,
  prefix = '',
): string[] {
  const { em } = annotations;
  const place = ([x, y]: Point, prefix = ''): string =>
    `${prefix}x="${length(x - sheet[0])}" ${prefix}y="${length(sheet[3] - y)}"`;
  const data = (lines: Point[][], closed: boolean): string =>
    lines.map((line) => outline(line.flat(), closed)).join('');
  const mask = ({ box: [left, bottom, right, top], masks }: TextBlock): string =>
    masks
      ? `<rect ${place([left, top])} width="${length(right - left)}" height="${length(top - bottom)}" fill="#fff" stroke="none"/>`
      : '';
  const content = (line: string): string =>
    splitAtStrokes(line)
      .map((piece, i) =>
        i % 2 ? `<tspan text-decoration="line-through">${escaped(piece)}</tspan>` : escaped(piece),
      )
      .join('');
  const lettering = (text: TextBlock): string =>
    baselinesOf(text, em)
      .map(
        (at, i) =>
          `<text ${place(at)} text-anchor="${ANCHORS[text.align]}" ${FILLED}>${content(text.lines[i])}</text>`,
      )
      .join('\n');
  const callout = ({ leader, text }: DrawingLabel): string =>
    `<path d="${data([leader], false)}"/><circle ${place(leader[0], 'c')} r="${length(DOT_RADIUS * em)}" ${FILLED}/>${lettering(text)}`;

  const groups: Record<AnnotationLayerName, string[]> = {
    dimensions: annotations.dimensions.map(
      ({ type, value, text, lines, arrowheads }) =>
        `<g data-type="${type}" data-value="${+value.toPrecision(9)}">${mask(text)}<path d="${data(lines, false)}"/>` +
        `<path ${FILLED} d="${data(arrowheads, true)}"/>${lettering(text)}</g>`,
    ),
    labels: annotations.labels.map((label) => `<g>${callout(label)}</g>`),
    balloons: annotations.balloons.map(
      (balloon) =>
        `<g data-item="${balloon.item}"><circle ${place(balloon.text.at, 'c')} r="${length(balloon.radius)}"/>${callout(balloon)}</g>`,
    ),
  };
  return ANNOTATION_LAYERS.filter((name) => groups[name].length).flatMap((name) => [
    `<g id="${prefix}${name}" inkscape:groupmode="layer" inkscape:label="${name}" fill="none" stroke="#000" ` +
      `stroke-width="${length((ANNOTATION_WEIGHT * em) / TEXT_SIZE)}" stroke-linejoin="round" ` +
      `${FONT} font-size="${length(em)}" text-rendering="geometricPrecision">`,
    ...groups[name],
    '</g>',
  ]);
}
