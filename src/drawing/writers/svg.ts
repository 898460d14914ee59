import { addTo } from '../../math/collections/maps.js';
import { longerSide } from '../../math/rect.js';
import type { Color } from '../../model/scene.js';
import { MILLIMETRES } from '../../model/units.js';
import { svgCentreLines, svgCurves } from '../curves/svg-curves.js';
import {
  HIDDEN_DASH,
  LINE_WEIGHTS,
  numberWriter,
  TRAIL_DASH,
  type Drawing,
  type Layer,
  type LineLayer,
  type Region,
} from '../drawing.js';
import { hatchLines } from '../hatch/hatch-lines.js';
import { ratio } from '../sheet/scales.js';
import { HIDDEN_GREY, paintOf } from './ink.js';
import { annotationLayers } from './svg-annotations.js';

const HIDDEN_INK = `#${HIDDEN_GREY.toString(16).repeat(3)}`;

/** Renderers work in single precision or fixed point, so beyond these sizes the user unit is a power of ten. */
const PLAIN_MILLIMETRES = [1, 10_000];

/**
 * No PDF page is longer than 5.08 m, and renderers refuse a bitmap of not much more. A longer sheet keeps its true
 * `width` and `height`, which editors read, and a style has viewers show it smaller by a power of ten.
 */
const LONGEST_SHOWN = 5000;

/** What XML cannot hold at all becomes U+FFFD, and the rest is safe in both text and attributes. */
export const escaped = (text: string): string =>
  text
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .replace(/[&<>"'\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);

const hex = (color: Color): string =>
  `#${color
    .slice(0, 3)
    .map((value) =>
      Math.round(255 * value)
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;

export const NAMESPACES =
  'xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"';

/** Placed from the top left corner of the drawing's sheet. Ids start with `prefix`. */
export function drawingLayers(drawing: Drawing, length: (value: number) => string, prefix = ''): string[] {
  const { sheet, paperMillimetre, names } = drawing;
  const outline = (points: ArrayLike<number>, closed: boolean): string => {
    let data = '';
    for (let i = 0; i < points.length; i += 2) {
      data += `${i ? 'L' : 'M'}${length(points[i] - sheet[0])} ${length(sheet[3] - points[i + 1])}`;
    }
    return closed ? `${data}Z` : data;
  };
  const curved = svgCurves(sheet, length);
  const path = (outlines: string[], attributes = ''): string =>
    outlines.length ? `<path${attributes} d="${outlines.join('')}"/>` : '';

  const layer = (name: Layer, parts: [number, string][], attributes = ''): string[] => [
    `<g id="${prefix}${name}" inkscape:groupmode="layer" inkscape:label="${name}" fill="none" ` +
      `stroke="${name === 'hidden' || name === 'ghost' ? HIDDEN_INK : '#000'}" stroke-width="${length(LINE_WEIGHTS[name] * paperMillimetre)}" stroke-linejoin="round"${attributes}>`,
    ...parts
      .filter(([, paths]) => paths)
      .sort(([a], [b]) => a - b)
      .map(([id, paths]) => {
        const label = escaped(names[id]);
        return `<g data-part="${id}" inkscape:label="${label}"><title>${label}</title>${paths}</g>`;
      }),
    '</g>',
  ];
  const lineLayer = (name: LineLayer, attributes: string): string[] =>
    layer(
      name,
      [...drawing.lines[name]].map(([id, lines]) => [
        id,
        path(
          lines.flatMap(({ points, closed, curves }) =>
            curves ? curved.stroke(curves, closed) : outline(points, closed),
          ),
        ) + lines.map(({ curves }) => curved.circle(curves)).join(''),
      ]),
      attributes,
    );

  const dashed = (dashes: number[]): string =>
    ` stroke-dasharray="${dashes.map((dash) => length(dash * paperMillimetre)).join(' ')}"`;

  const hatched = (region: Region): string => {
    const { fill: color, ink, widest: width } = paintOf(region);
    const fill = color === 'black' ? '#000' : color && hex(color);
    const stroke =
      (ink ? ` stroke="${hex(ink)}"` : '') +
      (width < LINE_WEIGHTS.hatch * paperMillimetre ? ` stroke-width="${length(width)}"` : '');
    const filled = fill
      ? region.loops.map((loop, i) =>
          region.curves?.[i] ? curved.data(region.curves[i], true) : outline(loop, true),
        )
      : [];
    const lines = hatchLines(region).map((line) => outline(line, false));
    return path(filled, ` fill="${fill}" stroke="none"`) + path(lines, stroke);
  };
  const hatches = new Map<number, string[]>();
  for (const region of drawing.regions) addTo(hatches, region.part, hatched(region));

  return [
    ...layer(
      'hatch',
      [...hatches].map(([id, paths]) => [id, paths.join('')]),
    ),
    ...(drawing.lines.ghost.size ? lineLayer('ghost', ' stroke-linecap="round"') : []),
    ...lineLayer('hidden', dashed(HIDDEN_DASH)),
    ...(drawing.lines.trails.size ? lineLayer('trails', dashed(TRAIL_DASH)) : []),
    ...svgCentreLines(drawing, length, prefix),
    ...(drawing.lines.break.size ? lineLayer('break', ' stroke-linecap="round"') : []),
    ...lineLayer('visible', ' stroke-linecap="round"'),
    ...lineLayer('cut', ' stroke-linecap="round"'),
    ...(drawing.annotations
      ? annotationLayers(drawing.annotations, { sheet, length, outline, escaped }, prefix)
      : []),
  ];
}

export function writeSvg(drawing: Drawing): string {
  const { sheet } = drawing;
  const toMillimetres = MILLIMETRES[drawing.units] * drawing.scale;
  const size = longerSide(sheet) * toMillimetres;
  const plain = size >= PLAIN_MILLIMETRES[0] && size <= PLAIN_MILLIMETRES[1];
  const reduction = 10 ** (Math.floor(Math.log10(size)) - 2);
  const toUser = toMillimetres / (plain ? 1 : reduction);
  const number = numberWriter(longerSide(sheet) * toUser, 6);
  const length = (value: number): string => number(value * toUser);

  const [width, height] = [sheet[2] - sheet[0], sheet[3] - sheet[1]];
  const millimetres = (value: number, over = 1): string =>
    `${numberWriter(size / over, 6)((value * toMillimetres) / over)}mm`;
  const isReduced = size > LONGEST_SHOWN;
  const style = ` style="width:${millimetres(width, reduction)};height:${millimetres(height, reduction)}"`;
  const note = `; viewers that follow its style show it at ${ratio(drawing.scale / reduction)}`;
  return [
    `<svg ${NAMESPACES} ` +
      `width="${millimetres(width)}" height="${millimetres(height)}" viewBox="0 0 ${length(width)} ${length(height)}"${isReduced ? style : ''}>`,
    `<title>${escaped(drawing.title)}</title>`,
    `<desc>Scale ${ratio(drawing.scale)}${isReduced ? note : ''}</desc>`,
    ...drawingLayers(drawing, length),
    '</svg>\n',
  ].join('\n');
}
