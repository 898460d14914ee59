import { areaOf } from '../../math/polygons/path.js';
import { longerSide } from '../../math/rect.js';
import type { Vec4 } from '../../math/vector.js';
import type { Units } from '../../model/scene.js';
import { dxfEntity, dxfVertices } from '../curves/dxf-curves.js';
import {
  LINE_LAYERS,
  LINE_WEIGHTS,
  numberWriter,
  TRAIL_DASH,
  type Drawing,
  type Region,
} from '../drawing.js';
import { patternOf, pitchInPicture } from '../hatch/hatch-lines.js';
import { addAnnotations } from './dxf-annotations.js';
import { DxfDocument, partTags, type Tags } from './dxf-document.js';

/** The flags of a hatch boundary. */
const EXTERNAL = 1;
const POLYLINE = 2;

/** The flags of a polyline. The second carries dashes on round corners, or a fine curve would come out solid. */
const CLOSED = 1;
const CONTINUOUS_DASHES = 128;

const GREY = 8;

/** The pitch of the ANSI patterns as CAD programs know them, in millimetres and in inches. They lie at 45°. */
const STOCK_PITCH = { metric: 3.175, imperial: 0.125 };

/** Coordinates are the file's own times the scale, in the file's units. */
export function writeDxf(drawing: Drawing): string {
  const { title, units, scale } = drawing;
  const sheet = drawing.sheet.map((value) => value * scale) as Vec4;
  const number = numberWriter(longerSide(sheet), 9);
  const document = new DxfDocument({
    title,
    units,
    sheet,
    paperMillimetre: drawing.paperMillimetre * scale,
    number,
    centreLines: !!drawing.centreLines?.length,
  });
  addDrawing(document, drawing, scale, units, number);
  if (drawing.annotations)
    addAnnotations(document, drawing.annotations, scale, (value) => number(value * scale));
  return document.toString();
}

/** All but its annotations, times `scale`. `units` are the document's. */
export function addDrawing(
  document: DxfDocument,
  drawing: Drawing,
  scale: number,
  units: Units,
  number: (value: number) => string,
): void {
  const { names } = drawing;
  const length = (value: number): string => number(value * scale);
  const degrees = (angle: number): string => numberWriter(360, 11)(((angle % 360) + 360) % 360);
  const vertices = (points: ArrayLike<number>): Tags =>
    Array.from(points).flatMap((value, i) => [i % 2 ? 20 : 10, length(value)]);

  const hatchTags = (region: Region): Tags => {
    const { loops, hatch } = region;
    const solid = hatch.pattern === 'solid';
    // Some readers look a pattern up by its name, angle and scale, and ignore the lines that define it.
    const name = { lines: 'ansi31', cross: 'ansi37' }[hatch.pattern as string] ?? hatch.pattern;
    const tags: Tags[] = [
      [100, 'AcDbHatch', 10, 0, 20, 0, 30, 0, 210, 0, 220, 0, 230, 1],
      [2, name.toUpperCase(), 70, +solid, 71, 0, 91, loops.length],
      ...loops.flatMap((loop, i) => {
        const curved = region.curves?.[i] && dxfVertices(region.curves[i], true, length);
        return [
          [92, POLYLINE | (areaOf(loop) > 0 ? EXTERNAL : 0), 72, +!!curved, 73, 1],
          [93, curved?.length ?? loop.length / 2],
          curved?.flat() ?? vertices(loop),
          [97, 0],
        ];
      }),
      [75, 0, 76, 1],
    ];
    if (!solid) {
      const pattern = patternOf(region);
      const stretch =
        (pitchInPicture(region) * scale) /
        STOCK_PITCH[units === 'in' || units === 'ft' ? 'imperial' : 'metric'];
      tags.push([
        52,
        degrees(pattern[0].angle - 45),
        41,
        numberWriter(stretch, 9)(stretch),
        77,
        0,
        78,
        pattern.length,
      ]);
      for (const { angle, base, offset, dash } of pattern) {
        tags.push([
          53,
          degrees(angle),
          43,
          length(base[0]),
          44,
          length(base[1]),
          45,
          length(offset[0]),
          46,
          length(offset[1]),
        ]);
        tags.push(dash ? [79, 2, 49, length(dash[0]), 49, length(-dash[1])] : [79, 0]);
      }
    }
    return [...tags.flat(), 98, 0];
  };

  for (const region of drawing.regions) {
    if (region.hatch.pattern === 'none') continue;
    document.addEntity('HATCH', 'hatch', [
      ...hatchTags(region),
      ...partTags(region.part, names[region.part]),
    ]);
  }
  for (const line of drawing.centreLines ?? []) {
    const [type, tags] = dxfEntity([line], false, 0, length);
    document.addEntity(type, 'centre', tags);
  }
  if (drawing.lines.ghost.size) document.addLayer('ghost', LINE_WEIGHTS.ghost, GREY);
  if (drawing.lines.break.size) document.addLayer('break', LINE_WEIGHTS.break);
  if (drawing.lines.trails.size) document.addDashedLayer('trails', LINE_WEIGHTS.trails, TRAIL_DASH);
  for (const layer of LINE_LAYERS.toReversed()) {
    for (const [part, lines] of drawing.lines[layer]) {
      const owner = layer === 'cut' || layer === 'trails' ? partTags(part, names[part]) : [];
      for (const { points, closed, curves } of lines) {
        const flags =
          (closed ? CLOSED : 0) | (layer === 'hidden' || layer === 'trails' ? CONTINUOUS_DASHES : 0);
        if (curves) {
          const [type, tags] = dxfEntity(curves, closed, flags, length);
          document.addEntity(type, layer, [...tags, ...owner]);
          continue;
        }
        document.addEntity('LWPOLYLINE', layer, [
          100,
          'AcDbPolyline',
          90,
          points.length / 2,
          70,
          flags,
          ...vertices(points),
          ...owner,
        ]);
      }
    }
  }
}
