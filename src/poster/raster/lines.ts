/** Strokes segments and a part's edges. */
import type { Vec3 } from '../../math/vector.js';
import type { Frame } from '../../render/frame.js';
import type { Stroke } from '../../render/palette.js';
import type { PlacedPart } from './placed-part.js';
import { isClipped, type Clip, type Raster } from './raster.js';

/** The ends are in view space.  */
export function drawLine(
  raster: Raster,
  from: Vec3,
  to: Vec3,
  { color, width, dash, depth, once }: Stroke,
  clip: Clip | null,
  /** In samples: how far along its period a dash starts. */
  phase = 0,
): void {
  const ends = raster.segment(from, to);
  if (!ends) return;
  // It steps along its longer side, and is a run of samples across that.
  const along = +(Math.abs(ends[4] - ends[1]) > Math.abs(ends[3] - ends[0]));
  const across = 1 - along;
  const run = ends[3 + along] - ends[along];
  const [slope, rise] = [across, 2].map((k) => (ends[3 + k] - ends[k]) / run);
  const stretch = Math.hypot(1, slope);
  const half = (Math.max(width, 1) * stretch) / 2;
  const alpha = color[3] * Math.min(width, 1);
  const sides = [raster.width, raster.height];
  const end = Math.min(Math.max(ends[along], ends[3 + along]) - 0.5, sides[along]);
  for (let i = Math.max(Math.ceil(Math.min(ends[along], ends[3 + along]) - 0.5), 0); i < end; i++) {
    const gone = i + 0.5 - ends[along];
    const [middle, z] = [ends[across] + gone * slope, ends[2] + gone * rise];
    if (clip && isClipped(clip, along ? middle : i + 0.5, along ? i + 0.5 : middle, z)) continue;
    if (dash && ((Math.abs(run) > dash[1] ? stretch : 1) * i + dash[1] - phase) % dash[1] > dash[0]) continue;
    const last = Math.min(middle + half - 0.5, sides[across]);
    for (let j = Math.max(Math.ceil(middle - half - 0.5), 0); j < last; j++) {
      const at = along ? i * raster.width + j : j * raster.width + i;
      if (depth !== 'any' && z >= raster.depths[at] === (depth === 'farther')) continue;
      if (once) {
        if (raster.claimed[at]) continue;
        raster.claimed[at] = 1;
      }
      raster.paint(at, z, color[0], color[1], color[2], alpha);
    }
  }
}

/** Creases, borders and silhouettes, or all. */
export function drawEdges(raster: Raster, placed: PlacedPart, edges: Frame['edges'], stroke: Stroke): void {
  const { indices, twins, features } = placed.shape;
  const isFeature = new Uint8Array(indices.length);
  for (let chain = 1; chain < features.starts.length; chain++)
    for (let i = features.starts[chain - 1]; i < features.starts[chain] - 1; i++)
      isFeature[features.halfEdges[i]] = 1;
  for (let half = 0; half < indices.length; half++) {
    const twin = twins[half];
    if (twin > half) continue;
    const isDrawn =
      edges === 'all' ||
      isFeature[half] ||
      (twin >= 0 && (isFeature[twin] || placed.facing[(half / 3) | 0] !== placed.facing[(twin / 3) | 0]));
    if (!isDrawn) continue;
    const [a, b] = [indices[half], indices[half % 3 === 2 ? half - 2 : half + 1]];
    if (!placed.isGone(a, b))
      drawLine(raster, placed.pointOf(a), placed.pointOf(b), stroke, placed.clipOf(a, b));
  }
}
