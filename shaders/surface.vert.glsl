#ifdef CLIP_DISTANCES
#extension GL_ANGLE_clip_cull_distance : require
#endif

layout(location = 0) in vec3 position;
layout(location = 1) in vec4 normal;
layout(location = 2) in vec4 color;
layout(location = 3) in vec2 uv;

#ifdef INSTANCED
layout(location = 4) in vec4 row0;
layout(location = 5) in vec4 row1;
layout(location = 6) in vec4 row2;
#elif defined(PLACED)
uniform mat4 placement;
#endif

uniform mat4 unitToClip;
uniform vec4 planes[MAX_PLANES];
// A vertex's colour is color * colorScale + colorOffset, which lets a part's style replace it.
uniform vec4 colorScale;
uniform vec4 colorOffset;

#ifdef CLIP_DISCARD
// Without centroid, a pixel on a silhouette would be tested at a point far outside its triangle.
// Distances, unlike a position, keep their sign all over a face that lies in a plane.
centroid out float distances[CLIP_DISCARD];
#endif
#ifdef LIT
out vec3 facing;
#endif
#if defined(LIT) || defined(MASKED)
out vec4 base;
#endif
#ifdef TEXTURED
out vec2 texel;
#endif

// A cubic within 0.002 of the sRGB curve, and far cheaper than pow().
vec3 toLinear(vec3 c) {
  return c * (c * (c * 0.3053 + 0.6822) + 0.0125);
}

void main() {
#ifdef INSTANCED
  mat4 placement = transpose(mat4(row0, row1, row2, vec4(0, 0, 0, 1)));
#endif
#if defined(INSTANCED) || defined(PLACED)
  vec4 point = placement * vec4(position, 1);
#else
  vec4 point = vec4(position, 1);
#endif
  gl_Position = unitToClip * point;

#ifdef CLIP_DISTANCES
  // Constant indices size the array.
  gl_ClipDistance[0] = dot(planes[0], point);
#if CLIP_DISTANCES > 1
  gl_ClipDistance[1] = dot(planes[1], point);
  gl_ClipDistance[2] = dot(planes[2], point);
#endif
#if CLIP_DISTANCES > 3
  gl_ClipDistance[3] = dot(planes[3], point);
  gl_ClipDistance[4] = dot(planes[4], point);
  gl_ClipDistance[5] = dot(planes[5], point);
#endif
#endif
#ifdef CLIP_DISCARD
  for (int i = 0; i < CLIP_DISCARD; i++) distances[i] = dot(planes[i], point);
#endif

#ifdef LIT
#if defined(INSTANCED) || defined(PLACED)
  // The cofactors are the inverse transpose up to a factor, whose sign a mirror flips.
  mat3 m = mat3(placement);
  mat3 cofactors = mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
  facing = normalize(cofactors * normal.xyz / dot(m[0], cofactors[0]));
#else
  facing = normal.xyz;
#endif
#endif
#if defined(LIT) || defined(MASKED)
  vec4 tinted = color * colorScale + colorOffset;
  base = vec4(toLinear(tinted.rgb), tinted.a);
#endif
#ifdef TEXTURED
  texel = uv;
#endif
}
