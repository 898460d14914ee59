/** A sheet as DXF, in millimetres of paper. */
import { CAP_HEIGHT, ANNOTATION_LAYERS } from '../annotations/drawing-annotations.js';
import { numberWriter } from '../drawing.js';
import { THIN } from '../sheet/marks.js';
import { movedDrawing } from '../sheet/move-drawing.js';
import { SHEET_LAYERS, type Sheet } from '../sheet/sheet.js';
import { addAnnotations, ARIAL, mtextStrings } from './dxf-annotations.js';
import { DxfDocument } from './dxf-document.js';
import { addDrawing } from './dxf.js';

const TEXT_STYLE = 'SHEET';
/** By the middle of a capital's height, as annotations are. */
const ATTACHMENTS = { start: 4, middle: 5, end: 6 };

export function writeDxfSheet({ title, width, height, views, strokes, texts }: Sheet): string {
  const number = numberWriter(width, 9);
  const document = new DxfDocument({
    title,
    units: 'mm',
    sheet: [0, 0, width, height],
    paperMillimetre: 1,
    number,
    centreLines: strokes.some(({ dash }) => dash) || views.some(({ drawing }) => drawing.centreLines?.length),
  });
  const drawings = views.map(({ drawing, origin: [x, y] }) =>
    movedDrawing(drawing, [x * drawing.paperMillimetre, y * drawing.paperMillimetre]),
  );
  for (const drawing of drawings) addDrawing(document, drawing, 1 / drawing.paperMillimetre, 'mm', number);

  // The views that have annotations share a scale, and so a dimension style.
  const [first, ...others] = drawings.flatMap(({ annotations }) => annotations ?? []);
  if (first) {
    const lists = ANNOTATION_LAYERS.map((name) => [
      name,
      [first, ...others].flatMap((one): unknown[] => one[name]),
    ]);
    const scale = 1 / drawings[0].paperMillimetre;
    addAnnotations(document, { ...first, ...Object.fromEntries(lists) }, scale, (value) =>
      number(value * scale),
    );
  }

  for (const layer of SHEET_LAYERS) document.addLayer(layer, THIN);
  document.addRecord('STYLE', TEXT_STYLE, ARIAL);
  for (const { layer, points, weight, dash, closed, filled } of strokes) {
    const corner = (i: number, code: number): (string | number)[] => [
      code,
      number(points[2 * i]),
      code + 10,
      number(points[2 * i + 1]),
    ];
    const count = points.length / 2;
    for (let i = 2; filled && i < count; i++)
      document.addEntity('SOLID', layer, [
        100,
        'AcDbTrace',
        ...[0, i - 1, i, i].flatMap((k, n) => corner(k, 10 + n)),
      ]);
    document.addEntity('LWPOLYLINE', layer, [
      ...(dash ? [6, 'CENTER'] : []),
      ...[370, Math.round(100 * weight), 100, 'AcDbPolyline', 90, count, 70, +!!closed],
      ...Array.from({ length: count }, (_, i) => corner(i, 10)).flat(),
    ]);
  }
  for (const { layer, text, at, anchor, size } of texts) {
    const capital = CAP_HEIGHT * size;
    document.addEntity('MTEXT', layer, [
      ...[100, 'AcDbMText', 10, number(at[0]), 20, number(at[1] + capital / 2), 30, 0, 40, number(capital)],
      ...[41, 0, 71, ATTACHMENTS[anchor], 72, 1, ...mtextStrings([text]), 7, TEXT_STYLE],
    ]);
  }
  return document.toString();
}
