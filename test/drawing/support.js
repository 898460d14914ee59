import { axesOf } from '../../src/camera/orbit.ts';
import { draw } from '../../src/drawing/draw.ts';
import { prepareModel } from '../../src/model/prepare.ts';
import { DEFAULT_HATCH } from '../../src/section/hatch/hatch.ts';
import { resolveStyles } from '../../src/section/part-style.ts';
import { parsePlanes, resolvePlane } from '../../src/section/plane-text.ts';
import { removalOf } from '../../src/section/removal.ts';
import { sceneOf } from '../support/solids.js';

export const modelOf = (...items) => prepareModel(sceneOf(...items));

/** A square picture of the origin, with y up. */
export const cameraAt = (azimuth, polar, halfHeight, rest = {}) => ({
  ...axesOf({ azimuth, polar }, 'y'),
  target: [0, 0, 0],
  distance: 4 * halfHeight,
  halfHeight,
  aspect: 1,
  orthographic: true,
  ...rest,
});

export function requestOf(model, settings = {}) {
  const { plane = 'none', mode = 'union', rules = [], camera = cameraAt(0, 90, 50), ...rest } = settings;
  const { hatch, units = null, edges = 'feature', title = 'Test', ...options } = rest;
  const planes = parsePlanes(plane).map((spec) => resolvePlane(spec, model.bounds));
  const cutting = { ...removalOf(planes, mode), styles: resolveStyles(model, rules), upAxis: 'y' };
  return { cutting, hatch: { ...DEFAULT_HATCH, ...hatch }, camera, units, edges, title, options };
}

/** Each layer's polylines and segments, in millimetres from the middle of the sheet, with y up. */
export function readSvg(text) {
  const root = new DOMParser().parseFromString(text, 'image/svg+xml').documentElement;
  const [width, height] = ['width', 'height'].map((name) => parseFloat(root.getAttribute(name)));
  const unit = width / root.viewBox.baseVal.width;
  const layer = (name) => {
    const lines = [...root.querySelectorAll(`#${name} path`)].flatMap((path) =>
      path
        .getAttribute('d')
        .match(/M[^M]+/g)
        .map((data) => ({
          part: +path.parentNode.dataset.part,
          closed: data.endsWith('Z'),
          filled: path.hasAttribute('fill'),
          points: [...data.matchAll(/([-\d.]+) ([-\d.]+)/g)].map(([, x, y]) => [
            x * unit - width / 2,
            height / 2 - y * unit,
          ]),
        })),
    );
    const segments = lines.flatMap(({ points, closed }) =>
      points.slice(closed ? 0 : 1).map((point, i) => [points.at(closed ? i - 1 : i), point]),
    );
    const length = segments.reduce((sum, [a, b]) => sum + Math.hypot(b[0] - a[0], b[1] - a[1]), 0);
    return {
      lines,
      segments,
      length,
      weight: root.querySelector(`#${name}`).getAttribute('stroke-width') * unit,
    };
  };
  const layers = ['cut', 'hatch', 'visible', 'hidden'].map((name) => [name, layer(name)]);
  return { text, root, width, height, ...Object.fromEntries(layers) };
}

export const svgOf = (model, settings) => readSvg(draw(model, 'svg', requestOf(model, settings)));

/** The file's records, each as its type and a way to get its values by group code. */
export function dxfOf(model, settings) {
  const lines = draw(model, 'dxf', requestOf(model, settings)).split('\n').slice(0, -1);
  const records = [];
  for (let i = 0; i < lines.length; i += 2) {
    if (!/^ *\d+$/.test(lines[i])) throw new Error(`"${lines[i]}" is not a group code`);
    const tags = [];
    const all = (code) => tags.filter(([found]) => found === code).map(([, value]) => value);
    if (+lines[i] === 0) records.push({ type: lines[i + 1], tags, all });
    else records.at(-1).tags.push([+lines[i], lines[i + 1]]);
  }
  return records;
}

export const areaOf = (points) =>
  points.reduce((sum, [x, y], i) => sum + (points.at(i - 1)[0] * y - x * points.at(i - 1)[1]) / 2, 0);

export function distanceToLayer({ segments }, [x, y]) {
  let least = Infinity;
  for (const [[ax, ay], [bx, by]] of segments) {
    const [dx, dy] = [bx - ax, by - ay];
    const share = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0));
    least = Math.min(least, Math.hypot(x - ax - share * dx, y - ay - share * dy));
  }
  return least;
}

/** Segments as sorted text, to a hundredth, whichever way they were drawn. */
export const listed = (segments) =>
  segments
    .map((ends) =>
      ends
        .map((point) => point.map((value) => Math.round(100 * value) / 100 + 0).join(' '))
        .sort()
        .join(' to '),
    )
    .sort();
