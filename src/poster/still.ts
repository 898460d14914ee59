/** A figure as a picture with its labels, balloons and dimensions, for a reader without scripts. */
import { annotate, extentOf, hasAnnotations, NO_ROOM } from '../drawing/annotations/annotate.js';
import { TEXT_SIZE, type DrawingAnnotations } from '../drawing/annotations/drawing-annotations.js';
import type { Drawing, Region } from '../drawing/drawing.js';
import type { AnnotationRequest } from '../drawing/request.js';
import { grown } from '../drawing/sheet/placing.js';
import { pointInView, project } from '../drawing/view/projection.js';
import { annotationLayers } from '../drawing/writers/svg-annotations.js';
import { escaped } from '../drawing/writers/svg.js';
import type { Figure } from '../figure/figure.js';
import { growRect } from '../math/rect.js';
import { plus, type Vec4 } from '../math/vector.js';
import type { Model } from '../model/model.js';
import { isDark } from '../render/frame.js';
import { offsetOf } from '../section/offsets.js';
import { pointInFrame } from '../section/plane.js';
import { pictureOf, resolverOf, type Picture, type PictureOptions } from './picture.js';

export interface StillOptions extends PictureOptions {
  /** For the numbers, as a BCP 47 tag. */
  language?: string;
  /** What the picture is called where the figure has no `alt`. */
  title?: string;
}

/** In CSS pixels. The lettering is large, since a phone shows the picture at half its size. */
const [WIDTH, HEIGHT, EM] = [720, 540, 17];

/** As much of a drawing as the layout of annotations reads: what is covered, and where the caps are. */
function sketchOf({ box, points, frame, projection }: Picture, pixel: number): Drawing {
  const flat = (point: ArrayLike<number>): number[] =>
    project(projection, pointInView(projection, point)).slice(0, 2);
  const regions = frame.cuts!.flatMap((cut) =>
    cut.parts.map(({ loops, part }) => ({
      loops: loops.map((loop) => {
        const path = new Float64Array(loop.length);
        for (let i = 0; i < loop.length; i += 2) {
          const place = flat(
            plus(pointInFrame(cut.frame, loop[i], loop[i + 1]), offsetOf(frame.offsets, part)),
          );
          // A close-up's caps run on beyond the picture.
          for (const k of [0, 1]) path[i + k] = Math.min(Math.max(place[k], box[k]), box[k + 2]);
        }
        return path;
      }),
    })),
  );
  const visible = new Map([[0, [{ points: points.flatMap(flat), closed: false }]]]);
  return {
    title: '',
    names: [],
    sheet: box,
    units: 'mm',
    scale: 1,
    paperMillimetre: (EM * pixel) / TEXT_SIZE,
    regions: regions as Region[],
    lines: {
      visible,
      cut: new Map(),
      break: new Map(),
      hidden: new Map(),
      ghost: new Map(),
      trails: new Map(),
    },
  };
}

/** Close round the picture if all find room there, since what lies farther out makes the whole smaller. */
function annotationsOf(
  picture: Picture,
  model: Model,
  request: AnnotationRequest,
  pixel: number,
): DrawingAnnotations {
  const { cutting, cuts, displayMode, offsets } = picture.frame;
  const scene = { model, cutting, cuts: cuts!, offsets, capsOnly: displayMode === 'section' };
  const sketch = sketchOf(picture, pixel);
  const within = (area?: Vec4): DrawingAnnotations =>
    annotate(sketch, picture.projection, scene, cuts!, { ...request, within: area }).annotations!;
  const close = within(grown(picture.box, 6 * EM * pixel));
  return close.omissions.some((sentence) => sentence.includes(NO_ROOM)) ? within() : close;
}

/** An `<svg>` to stand in a page, or the empty text where nothing is in view. */
export function stillOf(model: Model, figure: Figure, options: StillOptions): string {
  const resolver = resolverOf(model, figure, options);
  const optics = resolver.optics(WIDTH / HEIGHT);
  const picture = pictureOf(
    resolver,
    figure,
    { optics, height: HEIGHT, density: 1 },
    { ...options, darkBackdrop: undefined },
  );
  if (!picture) return '';
  const { box, frame } = picture;
  const pixel = (2 * frame.view.halfHeight) / HEIGHT;
  const occasion = {
    aspect: optics.aspect,
    title: options.title ?? '',
    language: options.language ?? 'en',
    options: {},
  };
  const { title, annotations: request } = resolver.drawingRequest(figure, occasion);
  const annotations = hasAnnotations(request) ? annotationsOf(picture, resolver.model, request, pixel) : null;
  for (const omission of annotations?.omissions ?? []) options.warn?.(omission);
  const extent = annotations ? extentOf(annotations) : box;
  const sheet = grown(extent[0] <= extent[2] ? growRect([...box], extent) : box, 10 * pixel);
  const length = (value: number): string => `${+(value / pixel).toFixed(1)}`;
  const outline = (points: ArrayLike<number>, closed: boolean): string =>
    `M${Array.from(points, (value, i) => length(i % 2 ? sheet[3] - value : value - sheet[0])).join(' ')}${closed ? 'Z' : ''}`;
  const sizeOf = (rect: Vec4): string[] => [length(rect[2] - rect[0]), length(rect[3] - rect[1])];
  const [width, height] = sizeOf(sheet);
  const [imageWidth, imageHeight] = sizeOf(box);
  // It brings the paper that it was drawn for, since the page may turn dark.
  const { backdrop } = frame.theme;
  const paper = `rgb(${backdrop.slice(0, 3).map((value) => Math.round(255 * value))})`;
  // A page has several of these, so the layers lose their ids.
  const layers = (annotations ? annotationLayers(annotations, { sheet, length, outline, escaped }) : []).map(
    (layer) =>
      layer
        .replace(/ (id|inkscape:\w+)="[^"]*"/g, '')
        .replaceAll('"#000"', isDark(backdrop) ? '"#eef1f5"' : '"#1d232b"')
        .replaceAll('"#fff"', `"${paper}"`),
  );
  return [
    `<svg class="sv-still" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<rect width="${width}" height="${height}" rx="8" fill="${paper}"/>`,
    `<image role="img" aria-label="${escaped(title || figure.settings.words.view)}" x="${length(box[0] - sheet[0])}" y="${length(sheet[3] - box[3])}" width="${imageWidth}" height="${imageHeight}" href="${escaped(options.address(picture.png))}"/>`,
    ...layers,
    '</svg>',
  ].join('');
}
