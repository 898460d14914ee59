/** A sheet as SVG. The user unit is the millimetre. */
import { numberWriter } from '../drawing.js';
import { SHEET_LAYERS, type Sheet, type SheetStroke, type SheetText } from '../sheet/sheet.js';
import { ratio } from '../sheet/scales.js';
import { FONT } from './svg-annotations.js';
import { escaped, drawingLayers, NAMESPACES } from './svg.js';

export function writeSvgSheet({ title, width, height, views, strokes, texts }: Sheet): string {
  const number = numberWriter(100, 6);
  const stroke = ({ points, weight, dash, closed, filled }: SheetStroke): string => {
    const data = points.map((value, i) =>
      i % 2 ? ` ${number(height - value)}` : `${i ? 'L' : 'M'}${number(value)}`,
    );
    const style = (dash ? ` stroke-dasharray="${dash.join(' ')}"` : '') + (filled ? ' fill="#000"' : '');
    return `<path stroke-width="${weight}"${style} d="${data.join('')}${closed ? 'Z' : ''}"/>`;
  };
  const lettering = ({ text, at: [x, y], anchor, size }: SheetText): string =>
    `<text x="${number(x)}" y="${number(height - y)}" text-anchor="${anchor}" font-size="${size}" fill="#000" stroke="none">${escaped(text)}</text>`;
  const layer = (id: string, attributes: string, content: string[]): string[] =>
    content.length
      ? [`<g id="${id}" inkscape:groupmode="layer" inkscape:label="${id}"${attributes}>`, ...content, '</g>']
      : [];

  return [
    `<svg ${NAMESPACES} width="${width}mm" height="${height}mm" viewBox="0 0 ${width} ${height}">`,
    `<title>${escaped(title)}</title>`,
    `<desc>Scale ${ratio(views[0].drawing.scale)}</desc>`,
    ...views.flatMap(({ drawing, origin: [x, y], name }, i) => {
      const mm = drawing.paperMillimetre;
      const page = {
        ...drawing,
        sheet: [-x * mm, -y * mm, (width - x) * mm, (height - y) * mm] as typeof drawing.sheet,
      };
      // Nothing is measured from a pictorial view, so it can do with fewer digits.
      const write = name === 'pictorial' ? numberWriter(100, 5) : number;
      const id = name ?? `view-${i}`;
      return layer(
        id,
        '',
        drawingLayers(page, (value) => write(value / mm), i ? `${id}-` : ''),
      );
    }),
    ...SHEET_LAYERS.flatMap((name) =>
      layer(
        name,
        ` fill="none" stroke="#000" stroke-linejoin="round" ${FONT} text-rendering="geometricPrecision"`,
        [
          ...strokes.filter(({ layer }) => layer === name).map(stroke),
          ...texts.filter(({ layer }) => layer === name).map(lettering),
        ],
      ),
    ),
    '</svg>\n',
  ].join('\n');
}
