layout(location = 0) in vec3 position;
layout(location = 1) in vec2 normal;
layout(location = 2) in vec4 color;
layout(location = 3) in uint part;
layout(location = 4) in vec2 uv;

uniform mat4 unitToClip;
// The parts to draw have the second set of flags, of those in the first.
uniform ivec2 wanted;

#if defined(CLIP_GROUPS) && !defined(CLIP_DISTANCES)
centroid out vec4 distances[CLIP_GROUPS];
#endif
#ifdef LIT
out vec3 facing;
#endif
#if defined(LIT) || defined(MASKED)
out vec4 base;
#endif
#ifdef PLACE
// In unit space. The fourth is 0 where a part's own colour replaces its material.
out vec4 place;
#endif
#ifdef TEXTURED
// The third is 0 where a part's own colour replaces the texture.
out vec3 texel;
#endif

// A cubic within 0.002 of the sRGB curve, and far cheaper than pow().
vec3 toLinear(vec3 c) {
  return c * (c * (c * 0.3053 + 0.6822) + 0.0125);
}

void main() {
  uvec4 style = styleOf(part);
  vec4 point = vec4(position, 1);
  vec3 direction = unfold(normal);
  vec4 tint = color;
#ifdef PLACEMENTS
  if ((style.x & PLACED) != 0u) {
    mat3x4 placement = placementOf(part);
    point.xyz = point * placement;
    direction = direction * normalMatrixOf(placement);
  }
#endif
  // A part is cut where it sits in the assembly, which is `point`.
  vec3 moved = point.xyz + offsetOf(part);
  gl_Position = isAtLevel(part) ? unitToClip * vec4(moved, 1) : vec4(2, 2, 2, 1);
#ifdef STYLED
  if ((style.x & (COLORED | TRANSLUCENT)) != 0u) tint = vec4((style.yyyy >> uvec4(0, 8, 16, 24)) & 255u) / 255.0;
  if ((int(style.x) & wanted.x) != wanted.y) gl_Position = vec4(2, 2, 2, 1);
#endif

  bool uncut = (style.x & UNCUT) != 0u;
#ifdef CLIP_DISTANCES
  // Constant indices size the array.
  vec4 first = distancesOf(point, 0, uncut);
  gl_ClipDistance[0] = first.x;
#if CLIP_DISTANCES > 1
  gl_ClipDistance[1] = first.y;
  gl_ClipDistance[2] = first.z;
#endif
#if CLIP_DISTANCES > 3
  vec4 second = distancesOf(point, 1, uncut);
  gl_ClipDistance[3] = first.w;
  gl_ClipDistance[4] = second.x;
  gl_ClipDistance[5] = second.y;
#endif
#elif defined(CLIP_GROUPS)
  for (int i = 0; i < CLIP_GROUPS; i++) distances[i] = distancesOf(point, i, uncut);
#endif

#ifdef LIT
  facing = normalize(direction);
#endif
#if defined(LIT) || defined(MASKED)
  base = vec4(toLinear(tint.rgb), tint.a);
#endif
#ifdef PLACE
  place = vec4(moved, (style.x & (COLORED | TRANSLUCENT)) == 0u);
#endif
#ifdef TEXTURED
  texel = vec3(uv, (style.x & (COLORED | TRANSLUCENT)) == 0u);
#endif
}
