// The table of parts: see src/render/mesh/part-table.ts.
uniform highp usampler2D parts;

const uint HIDDEN = 1u, UNCUT = 2u, COLORED = 4u, TRANSLUCENT = 8u, PLACED = 16u, HIGHLIGHTED = 32u;

uvec4 partTexel(uint part, int texel) {
  int index = 4 * int(part) + texel;
  return texelFetch(parts, ivec2(index & 2047, index >> 11), 0);
}

// Flags, then colour. Without STYLED no part has a flag, and without PLACEMENTS none is PLACED.
uvec4 styleOf(uint part) {
#ifdef STYLED
  return partTexel(part, 0);
#else
  return uvec4(0);
#endif
}

// Its rows. A point goes on the left.
mat3x4 placementOf(uint part) {
  return mat3x4(
    uintBitsToFloat(partTexel(part, 1)), uintBitsToFloat(partTexel(part, 2)), uintBitsToFloat(partTexel(part, 3)));
}

// The cofactors are the inverse transpose up to a factor, whose sign a mirror flips.
mat3 normalMatrixOf(mat3x4 rows) {
  vec3 x = rows[0].xyz, y = rows[1].xyz, z = rows[2].xyz;
  mat3 cofactors = mat3(cross(y, z), cross(z, x), cross(x, y));
  return cofactors / dot(x, cofactors[0]);
}

// The direction of an octahedral normal.
vec3 unfold(vec2 folded) {
  vec3 n = vec3(folded, 1.0 - abs(folded.x) - abs(folded.y));
  n.xy -= max(-n.z, 0.0) * (2.0 * step(0.0, n.xy) - 1.0);
  return n;
}
