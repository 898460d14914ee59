// The model's edges: see src/render/mesh/edge-buffers.ts.
layout(location = 0) in uint instancePart;

uniform highp usampler2D edgeEnds;
uniform highp usampler2D edgeFaces;
uniform int rowBits;
// Homogeneous, in unit space.
uniform vec4 eye;
// Leave out the edges that their own solid hides.
uniform bool cullsBuried;

const uint CONVEX = 1u, CONCAVE = 2u, SMOOTH = 3u;
// A face counts as turned away until the sine of its tilt toward the eye passes this, so that edge-on faces agree.
const float EDGE_ON = 1e-4;
// How far a stored normal may be off.
const float NORMAL_ERROR = 0.008;

vec4 endOf(uvec2 words) {
  uvec3 steps = uvec3(words & 0x1fffffu, (words.x >> 21) | ((words.y >> 21) << 11));
  return vec4(vec3(steps) / 1048575.0 - 1.0, 1);
}

vec3 normalOf(uint word) {
  return unfold(vec2(ivec2(uvec2(word, word >> 11) & 2047u) - 255) / 255.0);
}

bool segmentAt(int index, out vec4 a, out vec4 b, out vec3 offset, out bool uncut) {
  ivec2 at = ivec2(index & ((1 << rowBits) - 1), index >> rowBits);
  uvec4 ends = texelFetch(edgeEnds, at, 0);
  uvec2 faces = texelFetch(edgeFaces, at, 0).xy;
  uint part = instancePart + ((faces.x >> 22) | (((faces.y >> 22) & 255u) << 10));
  uint flags = styleOf(part).x;
  uint kind = faces.y >> 30;
  a = endOf(ends.xy);
  b = endOf(ends.zw);
  uncut = (flags & UNCUT) != 0u;
  vec3 left = normalOf(faces.x);
  vec3 right = normalOf(faces.y);
#ifdef PLACEMENTS
  if ((flags & PLACED) != 0u) {
    mat3x4 placement = placementOf(part);
    a.xyz = a * placement;
    b.xyz = b * placement;
    mat3 turn = normalMatrixOf(placement);
    left = left * turn;
    right = right * turn;
  }
#endif
  offset = offsetOf(part);
  if ((flags & HIDDEN) != 0u || !isAtLevel(part)) return false;

  vec3 toEye = eye.xyz - eye.w * (0.5 * (a.xyz + b.xyz) + offset);
  vec2 tilts = vec2(dot(normalize(left), toEye), dot(normalize(right), toEye));
  float least = min(tilts.x, tilts.y);
  float most = max(tilts.x, tilts.y);
  float far = length(toEye);
  if (kind == SMOOTH) {
    // In perspective, each edge of a face measures its tilt from another point, and they must leave no gap.
    float slack = eye.w * NORMAL_ERROR * distance(a.xyz, b.xyz);
    return least <= EDGE_ON * far + slack && most > EDGE_ON * far - slack;
  }
  if (!cullsBuried || kind == 0u || (flags & TRANSLUCENT) != 0u) return true;
  return (kind == CONVEX ? most : least) > -1.5 * NORMAL_ERROR * far;
}
