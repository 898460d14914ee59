export const DEFAULT_KNOT = { p: 2, q: 3, radius: 1, tube: 0.3, segments: 384, sides: 48 };

const gcd = (a, b) => (b === 0 ? a : gcd(b, a % b));

/**
 * A closed tube that winds `p` times round the z axis and `q` times through the hole of a torus whose radii are
 * `radius` and half of it. It has `2 · segments · sides` triangles. Where `p` and `q` share a factor, the result
 * is that many linked loops, and the segments are shared out between them.
 */
export function torusKnot(options = {}) {
  const { p, q, radius, tube, segments, sides } = { ...DEFAULT_KNOT, ...options };
  if (![p, q, segments - 2, sides - 2].every((count) => Number.isInteger(count) && count > 0))
    throw new RangeError('A torus knot needs whole p and q from 1, and whole segments and sides from 3.');
  if (![radius, tube].every((size) => Number.isFinite(size) && size > 0))
    throw new RangeError('A torus knot needs a positive radius and tube.');

  const loops = gcd(p, q);
  const rings = Math.max(3, Math.round(segments / loops));
  const positions = new Float32Array(loops * rings * sides * 3);
  const normals = new Float32Array(positions.length);
  const indices = new Uint32Array(positions.length * 2);

  for (let ring = 0; ring < loops * rings; ring++) {
    const loop = Math.floor(ring / rings);
    const along = (2 * Math.PI * (ring % rings)) / (rings * loops);
    const { centre, outward, sideways } = frameAt(
      p,
      q,
      radius,
      p * along,
      q * along + (2 * Math.PI * loop) / p,
    );
    const nextRing = loop * rings + ((ring + 1) % rings);
    for (let side = 0; side < sides; side++) {
      const vertex = ring * sides + side;
      const cos = Math.cos((2 * Math.PI * side) / sides);
      const sin = Math.sin((2 * Math.PI * side) / sides);
      for (let axis = 0; axis < 3; axis++) {
        const normal = cos * outward[axis] + sin * sideways[axis];
        normals[3 * vertex + axis] = normal;
        positions[3 * vertex + axis] = centre[axis] + tube * normal;
      }
      const nextSide = (side + 1) % sides;
      const at = 6 * vertex;
      indices[at] = indices[at + 3] = vertex;
      indices[at + 1] = ring * sides + nextSide;
      indices[at + 2] = indices[at + 4] = nextRing * sides + nextSide;
      indices[at + 5] = nextRing * sides + side;
    }
  }
  return { positions, normals, indices };
}

/** The torus's own normal frames the tube: unlike a transported frame, it meets itself with no twist left over. */
function frameAt(p, q, radius, round, through) {
  const [cosR, sinR, cosT, sinT] = [Math.cos(round), Math.sin(round), Math.cos(through), Math.sin(through)];
  const reach = radius * (1 + cosT / 2);
  const lean = Math.atan2((q * radius) / 2, p * reach);
  const [cosL, sinL] = [Math.cos(lean), Math.sin(lean)];
  return {
    centre: [reach * cosR, reach * sinR, (radius / 2) * sinT],
    outward: [cosT * cosR, cosT * sinR, sinT],
    // The tangent crossed with `outward`.
    sideways: [cosL * sinT * cosR - sinL * sinR, cosL * sinT * sinR + sinL * cosR, -cosL * cosT],
  };
}
