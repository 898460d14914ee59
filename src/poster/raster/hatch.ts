/** The hatch of `shaders/hatch.frag.glsl`, for one sample at a time. */
import { RADIANS_PER_DEGREE } from '../../camera/orbit.js';
import { HATCH_PATTERNS } from '../../section/hatch/hatch-patterns.js';
import type { Hatch } from '../../section/hatch/hatch.js';

/** In pixels. Every other line starts to fade at this spacing, and is gone at two thirds of it. */
const CROWDED = 4.5;

/** From a plane's u and v, and how each changes from one sample to the next across and down, to the share of ink. */
export type Inking = (u: number, v: number, change: number[]) => number;

export function inkingOf({ pattern, angle, pitch }: Hatch, pixelRatio: number): Inking {
  if (pattern === 'solid') return () => 1;
  const families = HATCH_PATTERNS[pattern].map((family) => {
    const turn = (angle + family.turn) * RADIANS_PER_DEGREE;
    return { ...family, cos: Math.cos(turn) / pitch, sin: Math.sin(turn) / pitch };
  });
  return (u, v, change) => {
    let ink = 0;
    for (const { cos, sin, offset, spacing, dash, dashStart, stagger } of families) {
      const [dx, dy] = [cos * change[1] - sin * change[0], cos * change[3] - sin * change[2]];
      const pixel = pixelRatio * Math.sqrt(dx * dx + dy * dy);
      const place = cos * v - sin * u - offset;
      const crowding = Math.min(Math.max((CROWDED * pixel) / Math.sqrt(spacing), 1), 2 ** 30);
      const stride = 1 << (31 - Math.clz32(crowding));
      const nearest = Math.round(place / (spacing * stride));
      const width = Math.min(Math.max(0.1, pixel), 1.5 * pixel, 0.2 * crowding);
      if (Math.abs(place - nearest * stride * spacing) > width / 2) continue;
      if (dash) {
        const periods = (cos * u + sin * v - dashStart - stagger * nearest * stride) / (dash[0] + dash[1]);
        if ((periods - Math.floor(periods)) * (dash[0] + dash[1]) > dash[0]) continue;
      }
      const fading = nearest & 1 ? Math.min(2 * (crowding / stride - 1), 1) : 0;
      // In quarters, since each further tone costs bytes.
      ink = Math.max(ink, Math.round(4 * (1 - fading * fading * (3 - 2 * fading))) / 4);
    }
    return ink;
  };
}
