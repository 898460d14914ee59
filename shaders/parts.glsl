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

// See src/render/mesh/part-placing.ts.
uniform highp sampler2D partOffsets;
uniform highp usampler2D partLevels;
// The levels of detail that this draw is for, from and to.
uniform ivec2 levels;

vec3 offsetOf(uint part) {
#ifdef MOVED
  return texelFetch(partOffsets, ivec2(part & 2047u, part >> 11), 0).xyz;
#else
  return vec3(0);
#endif
}

bool isAtLevel(uint part) {
#ifdef LEVELS
  uvec4 words = texelFetch(partLevels, ivec2((part >> 4) & 2047u, part >> 15), 0);
  uvec2 pair = (part & 8u) == 0u ? words.xy : words.zw;
  int level = int((((part & 4u) == 0u ? pair.x : pair.y) >> (8u * (part & 3u))) & 255u);
  return level >= levels.x && level <= levels.y;
#else
  return true;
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
