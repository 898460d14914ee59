/** A figure's first frame as a small PNG. */
import type { Optics } from '../camera/orbit.js';
import * as cuttingCode from '../figure/cutting-code.js';
import type { Figure } from '../figure/figure.js';
import { resolveFigure, type Resolver } from '../figure/resolver.js';
import { SETTINGS } from '../figure/settings.js';
import { ignored } from '../figure/table.js';
import type { Vec3, Vec4 } from '../math/vector.js';
import type { Model } from '../model/model.js';
import type { Frame, Theme } from '../render/frame.js';
import { PLAIN_THEME } from '../render/plain-theme.js';
import { findOverlaps } from '../section/measure/interference.js';
import { partsMatching } from '../section/part-style.js';
import { writePng } from './palette-png.js';
import { drawFrame } from './raster/draw-frame.js';
import { SAMPLES, type Raster } from './raster/raster.js';

export interface PictureOptions {
  /** Gives a picture its URL: a `data:` URL, or the name of a file that the caller writes. */
  address(png: Uint8Array): string;
  warn?(message: string): void;
  /** What the page's CSS says. The default is a white page that says nothing. */
  theme?: Partial<Theme>;
}

/** What a picture is taken with. */
export interface Exposure {
  optics: Optics;
  /** Of the viewer, in CSS pixels. */
  height: number;
  /** The picture's pixels to a CSS pixel. */
  density: number;
  /** How many times the viewer's width and height the picture may take. */
  reach?: number[];
}

export interface Picture {
  png: Uint8Array;
  /** Min x, min y, max x and max y, in the camera's projection. */
  box: Vec4;
  /** Some thousands of the points that it shows, evenly spread, in the file's coordinates. */
  points: Vec3[];
  frame: Frame;
  raster: Raster;
}

/** One pixel in this many gives a point. A prime, so that they fall in no columns. */
const POINT_STRIDE = 53;

export const resolverOf = (model: Model, figure: Figure, { warn = () => {} }: PictureOptions): Resolver =>
  resolveFigure(figure, model, {
    cuttingCode: () => cuttingCode,
    warn,
    invalidate() {},
    refuse: (name, text, fault) => warn(ignored(name, SETTINGS[name], text, fault)),
  });

function frameOf(
  resolver: Resolver,
  { parts }: Figure,
  { optics, height, density }: Exposure,
  theme: Theme,
): Frame {
  const { model, cut, settings, hatch } = resolver;
  const view = resolver.view(optics);
  const pixelRatio = SAMPLES * density;
  return {
    source: { model, images: new Map() },
    focus: cut.focus,
    view,
    width: height * optics.aspect * pixelRatio,
    height: height * pixelRatio,
    pixelRatio,
    resolution: 1,
    draft: false,
    cutting: cut.cutting(view),
    tolerance: cut.tolerance,
    cuts: cut.cuts(),
    overlaps: settings.interference ? cut.overlaps(findOverlaps) : [],
    highlighted: new Set(
      parts.flatMap(({ match, highlight }) => (highlight ? partsMatching(model, match) : [])),
    ),
    displayMode: settings.displayMode,
    edges: settings.edges,
    hatch,
    theme,
  };
}

/** In pixels: left, top, right and bottom of all that is painted. Null where nothing is. */
function paintedBoxOf({ width, height, colors }: Raster): Vec4 | null {
  const box: Vec4 = [width, height, -1, -1];
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      if (!colors[4 * (row * width + column) + 3]) continue;
      box[0] = Math.min(box[0], column);
      box[1] = Math.min(box[1], row);
      box[2] = Math.max(box[2], column);
      box[3] = row;
    }
  }
  return box[2] < 0 ? null : (box.map((value, i) => Math.floor(value / SAMPLES) + +(i > 1)) as Vec4);
}

/** Null where nothing is in view. */
export function pictureOf(
  resolver: Resolver,
  figure: Figure,
  exposure: Exposure,
  { theme }: PictureOptions,
): Picture | null {
  const frame = frameOf(resolver, figure, exposure, { ...PLAIN_THEME, ...theme });
  const raster = drawFrame(frame, exposure.reach);
  const painted = paintedBoxOf(raster);
  if (!painted) return null;
  const [left, top, right, bottom] = painted;
  const [width, height] = [right - left, bottom - top];
  const { colors, window, scale } = raster;
  const rgba = new Uint8ClampedArray(4 * width * height);
  const points: Vec3[] = [];
  for (let pixel = 0, seen = 0; pixel < width * height; pixel++) {
    const [column, row] = [SAMPLES * (left + (pixel % width)), SAMPLES * (top + Math.floor(pixel / width))];
    const at = row * raster.width + column;
    for (let k = 0; k < 4; k++) {
      let sum = 0;
      for (let down = 0; down < SAMPLES; down++)
        for (let across = 0; across < SAMPLES; across++)
          sum += colors[4 * (at + down * raster.width + across) + k];
      rgba[4 * pixel + k] = sum / SAMPLES ** 2;
    }
    if (colors[4 * at + 3] && seen++ % POINT_STRIDE === 0)
      points.push(raster.pointAt(column + 0.5, row + 0.5, raster.painted[at]));
  }
  const pixel = SAMPLES / scale;
  const box: Vec4 = [
    window[0] + left * pixel,
    window[3] - bottom * pixel,
    window[0] + right * pixel,
    window[3] - top * pixel,
  ];
  return { png: writePng(width, height, rgba), box, points, frame, raster };
}
