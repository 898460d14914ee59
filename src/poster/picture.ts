/** A figure's first frame as a small PNG. */
import type { Optics } from '../camera/orbit.js';
import type { Projection } from '../drawing/view/projection.js';
import * as cuttingCode from '../figure/cutting-code.js';
import { planningAtOnce } from '../figure/explosion/planning-at-once.js';
import type { Figure } from '../figure/figure.js';
import { resolveFigure, type Resolver } from '../figure/resolver.js';
import { SETTINGS } from '../figure/settings.js';
import { ignored } from '../figure/table.js';
import * as windowCode from '../figure/window-code.js';
import type { Vec3, Vec4 } from '../math/vector.js';
import type { Model } from '../model/model.js';
import type { Color } from '../model/scene.js';
import type { Frame, Theme } from '../render/frame.js';
import { LOOKS } from '../render/mode-looks.js';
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
  /** The page's colour for a visitor who prefers a dark one, where it follows that choice. */
  darkBackdrop?: Color;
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
  /** The same on the dark backdrop, where that has its lines in another ink. */
  darkPng?: Uint8Array;
  /** Min x, min y, max x and max y, in the camera's projection. */
  box: Vec4;
  /** Some thousands of the points that it shows, evenly spread, in the file's coordinates. */
  points: Vec3[];
  frame: Frame;
  projection: Projection;
}

/** One pixel in this many gives a point. A prime, so that they fall in no columns. */
const POINT_STRIDE = 53;

export const resolverOf = (model: Model, figure: Figure, { warn = () => {} }: PictureOptions): Resolver =>
  resolveFigure(figure, model, {
    cuttingCode: () => cuttingCode,
    windowCode: () => windowCode,
    explosionOf: planningAtOnce(warn),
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
    ...resolver.exploded,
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

/** Calls `visit` with each pixel's index, and the column and row of its first sample. */
function eachPixel(
  [left, top, right, bottom]: Vec4,
  visit: (pixel: number, column: number, row: number) => void,
): void {
  for (let y = top, pixel = 0; y < bottom; y++)
    for (let x = left; x < right; x++) visit(pixel++, SAMPLES * x, SAMPLES * y);
}

function pngOf({ colors, width: stride }: Raster, crop: Vec4): Uint8Array {
  const [width, height] = [crop[2] - crop[0], crop[3] - crop[1]];
  const rgba = new Uint8ClampedArray(4 * width * height);
  eachPixel(crop, (pixel, column, row) => {
    for (let k = 0; k < 4; k++) {
      let sum = 0;
      for (let y = row; y < row + SAMPLES; y++)
        for (let x = column; x < column + SAMPLES; x++) sum += colors[4 * (y * stride + x) + k];
      rgba[4 * pixel + k] = sum / SAMPLES ** 2;
    }
  });
  return writePng(width, height, rgba);
}

function pointsOf(raster: Raster, crop: Vec4): Vec3[] {
  const points: Vec3[] = [];
  let seen = 0;
  eachPixel(crop, (_, column, row) => {
    const at = row * raster.width + column;
    if (raster.colors[4 * at + 3] && seen++ % POINT_STRIDE === 0)
      points.push(raster.pointAt(column + 0.5, row + 0.5, raster.painted[at]));
  });
  return points;
}

const hasLinesOnPage = ({ displayMode, cutting, trails }: Frame): boolean =>
  !LOOKS[displayMode].shaded || !!trails?.length || cutting.styles.some(({ ghost }) => ghost);

/** Null where nothing is in view. */
export function pictureOf(
  resolver: Resolver,
  figure: Figure,
  exposure: Exposure,
  { theme, darkBackdrop }: PictureOptions,
): Picture | null {
  const frame = frameOf(resolver, figure, exposure, { ...PLAIN_THEME, ...theme });
  const raster = drawFrame(frame, exposure.reach);
  const crop = paintedBoxOf(raster);
  if (!crop) return null;
  const { window, scale, projection } = raster;
  const [left, top, right, bottom] = crop.map((side) => (side * SAMPLES) / scale);
  const box: Vec4 = [window[0] + left, window[3] - bottom, window[0] + right, window[3] - top];
  const darkPng =
    darkBackdrop && hasLinesOnPage(frame)
      ? pngOf(
          drawFrame({ ...frame, theme: { ...frame.theme, backdrop: darkBackdrop } }, exposure.reach),
          crop,
        )
      : undefined;
  return { png: pngOf(raster, crop), darkPng, box, points: pointsOf(raster, crop), frame, projection };
}
