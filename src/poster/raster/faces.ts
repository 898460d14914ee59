/** Fills triangles, lit as `shaders/surface.frag.glsl` lights them. */
import { clipPolygon } from '../../math/polygons/clip.js';
import type { Surface } from '../../model/model.js';
import type { Color } from '../../model/scene.js';
import { lightsOf } from '../../render/surfaces/lights.js';
import type { PlacedPart } from './placed-part.js';
import { DEPTH_SLACK, isClipped, type Clip, type Raster } from './raster.js';
import { samplerOf, type Sampler } from './textures.js';

export interface FaceStyle {
  /** In place of the mesh's own. */
  color?: Color;
  /** Opacity is the first, plus the second times alpha, plus the third times how much the face is seen edge-on. */
  opacity: number[];
  /** It wipes out what lies behind it. */
  hides?: boolean;
  /** Draws only the triangles that face the eye, or only the others. */
  facing?: boolean;
  /** How far it is pushed back from the lines on it, in samples. */
  offset: number;
}

const { toKey, toFill, halfway } = lightsOf({ right: [1, 0, 0], up: [0, 1, 0], back: [0, 0, 1] });

const LEVELS = 4095;
const SRGB = Float32Array.from({ length: LEVELS + 1 }, (_, i) =>
  i / LEVELS < 0.0031308 ? (12.92 * i) / LEVELS : 1.055 * (i / LEVELS) ** (1 / 2.4) - 0.055,
);
const toSrgb = (value: number): number => SRGB[Math.round(LEVELS * Math.min(Math.max(value, 0), 1))];
const toLinear = (c: number): number => c * (c * (c * 0.3053 + 0.6822) + 0.0125);

/** A corner is x, y, z, then a normal, a linear colour and alpha, u and v, and the magnification. */
type Corner = number[];

/** A style, with what a surface's material adds to it. */
interface Paint extends FaceStyle {
  sampler: Sampler | null;
  cutoff: number;
}

const base = new Float64Array(4);

function fill(
  raster: Raster,
  a: Corner,
  b: Corner,
  c: Corner,
  side: number,
  style: Paint,
  clip: Clip | null,
): void {
  const { width, height, depths } = raster;
  const top = Math.max(Math.ceil(Math.min(a[1], b[1], c[1]) - 0.5), 0);
  const bottom = Math.min(Math.max(a[1], b[1], c[1]) - 0.5, height - 1);
  const [ux, uy, vx, vy] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]];
  const area = ux * vy - uy * vx;
  if (top > bottom || !area) return;
  // How the shares of b and of c change across and down.
  const [bx, by, cx, cy] = [vy / area, -vx / area, -uy / area, ux / area];
  const [uz, vz] = [b[2] - a[2], c[2] - a[2]];
  const push =
    style.offset * Math.max(Math.abs(uz * bx + vz * cx), Math.abs(uz * by + vz * cy)) + DEPTH_SLACK;
  const { hides, opacity, sampler, cutoff } = style;
  for (let row = top; row <= bottom; row++) {
    const y = row + 0.5;
    let [left, right] = [Infinity, -Infinity];
    for (let k = 0; k < 3; k++) {
      const p = k === 2 ? c : k ? b : a;
      const q = k === 2 ? a : k ? c : b;
      if (p[1] <= y === q[1] <= y) continue;
      // From the upper end, so that the two faces of an edge get the very same place.
      const upper = p[1] < q[1] ? p : q;
      const x = upper[0] + ((y - upper[1]) * (q[0] - p[0])) / (q[1] - p[1]);
      left = Math.min(left, x);
      right = Math.max(right, x);
    }
    const end = Math.min(right - 0.5, width);
    for (let column = Math.max(Math.ceil(left - 0.5), 0); column < end; column++) {
      const x = column + 0.5;
      const s = (x - a[0]) * bx + (y - a[1]) * by;
      const t = (x - a[0]) * cx + (y - a[1]) * cy;
      const z = a[2] + s * uz + t * vz;
      const at = row * width + column;
      if (z - push < depths[at] || (clip && isClipped(clip, x, y, z))) continue;
      const r = 1 - s - t;
      for (let k = 0; k < 4; k++) base[k] = r * a[6 + k] + s * b[6 + k] + t * c[6 + k];
      if (sampler) {
        // In perspective, a nearer corner weighs more.
        const [i, j, k] = [r * a[12], s * b[12], t * c[12]];
        const texel = sampler(
          (i * a[10] + j * b[10] + k * c[10]) / (i + j + k),
          (i * a[11] + j * b[11] + k * c[11]) / (i + j + k),
        );
        for (let k = 0; k < 4; k++) base[k] *= k < 3 ? toLinear(texel[k] / 255) : texel[k] / 255;
      }
      if (base[3] < cutoff) continue;
      if (hides) depths[at] = z - push;
      let nx = r * a[3] + s * b[3] + t * c[3];
      let ny = r * a[4] + s * b[4] + t * c[4];
      let nz = r * a[5] + s * b[5] + t * c[5];
      const unit = side / (Math.sqrt(nx * nx + ny * ny + nz * nz) || 1);
      nx *= unit;
      ny *= unit;
      nz *= unit;
      const frontal = Math.abs(nz);
      const diffuse =
        0.17 +
        0.07 * ny +
        0.17 * frontal +
        0.56 * Math.max(nx * toKey[0] + ny * toKey[1] + nz * toKey[2], 0) +
        0.16 * Math.max(nx * toFill[0] + ny * toFill[1] + nz * toFill[2], 0);
      const mirrored = nx * halfway[0] + ny * halfway[1] + nz * halfway[2];
      const specular = mirrored > 0.8 ? 0.13 * mirrored ** 40 : 0;
      const alpha = opacity[0] + opacity[1] * base[3] + opacity[2] * (1 - frontal) * (1 - frontal);
      raster.paint(
        at,
        z,
        toSrgb((base[0] + 0.012) * diffuse + specular),
        toSrgb((base[1] + 0.012) * diffuse + specular),
        toSrgb((base[2] + 0.012) * diffuse + specular),
        alpha,
        hides ? 0 : 1 - alpha,
      );
    }
  }
}

export function drawFaces(
  raster: Raster,
  placed: PlacedPart,
  { node, material }: Surface,
  style: FaceStyle,
): void {
  const { shape, points, turn, facing } = placed;
  const { indices, normals, uvs } = shape;
  const [first, end] = shape.tree.ranges.subarray(2 * node);
  const sampler = !style.color && uvs && material?.texture ? samplerOf(material.texture) : null;
  const paint = {
    ...style,
    sampler,
    cutoff: material?.alphaMode === 'mask' ? material.alphaCutoff : -Infinity,
  };
  const colors = style.color ? null : shape.colors;
  const plain = (style.color ?? shape.color).map((value, k) => (k < 3 ? toLinear(value) : value));
  const corners: Corner[] = [0, 1, 2].map(() => [0.5, 0.5, 0.5, 0, 0, 0, ...plain, 0, 0, 1]);
  for (let triangle = first; triangle < end; triangle++) {
    if (style.facing === !facing[triangle]) continue;
    const [a, b, c] = [indices[3 * triangle], indices[3 * triangle + 1], indices[3 * triangle + 2]];
    if (placed.isGone(a, b, c)) continue;
    let isNear = false;
    for (let i = 0; i < 3; i++) {
      const corner = corners[i];
      const vertex = indices[3 * triangle + i];
      const at = 3 * vertex;
      for (let k = 0; k < 3; k++) {
        corner[k] = points[at + k];
        corner[3 + k] = turn[k] * normals[at] + turn[4 + k] * normals[at + 1] + turn[8 + k] * normals[at + 2];
        if (colors) corner[6 + k] = toLinear(colors[4 * vertex + k] / 255);
      }
      if (colors) corner[9] = colors[4 * vertex + 3] / 255;
      if (sampler) [corner[10], corner[11]] = [uvs![2 * vertex], uvs![2 * vertex + 1]];
      isNear ||= corner[2] > raster.nearest;
    }
    const polygon = isNear
      ? clipPolygon(
          corners,
          corners.map((corner) => raster.nearest - corner[2]),
        )
      : corners;
    for (const corner of polygon) {
      corner[12] = 1 / (1 - corner[2] * raster.projection.convergence);
      raster.place(corner[0], corner[1], corner[2], corner);
    }
    for (let i = 2; i < polygon.length; i++)
      fill(
        raster,
        polygon[0],
        polygon[i - 1],
        polygon[i],
        facing[triangle] ? 1 : -1,
        paint,
        placed.clipOf(a, b, c),
      );
  }
}
