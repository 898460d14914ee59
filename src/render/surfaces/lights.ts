import { normalized, plus, scaled, type Vec3 } from '../../math/vector.js';
import type { Viewpoint } from '../../section/viewpoint.js';

type Lights = Record<'toViewer' | 'toSky' | 'toKey' | 'toFill' | 'halfway', Vec3>;

/** As `shaders/surface.frag.glsl` takes them. */
export function lightsOf({ right, up, back }: Pick<Viewpoint, 'right' | 'up' | 'back'>): Lights {
  const toward = (x: number, y: number, z: number): Vec3 =>
    normalized(plus(plus(scaled(right, x), up, y), back, z));
  const toKey = toward(-0.45, 0.7, 0.55);
  return {
    toViewer: back,
    toSky: up,
    toKey,
    toFill: toward(0.85, -0.2, 0.45),
    halfway: normalized(plus(toKey, back)),
  };
}
