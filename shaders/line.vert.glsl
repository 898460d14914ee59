// Projects one segment, as a WebGL line or, if WIDE, as one triangle. It comes from `segmentAt`, defined before this.
// The triangle's base lies across the start and is twice as wide as need be, and its tip is as far again beyond the end.
uniform mat4 toClip;
uniform vec2 halfSize;
uniform float width;
// A factor and an offset on device depth, which bring a line a little nearer than its faces.
uniform vec2 lift;
#ifdef DASHED
// The camera's target, and pixels per unit there. With none, segments bring their own distance along the chain.
uniform vec4 dashOrigin;
out float travelled;
#endif
#ifdef THINNED
// Pixels per unit where w is 1. Each end brings the size of the detail around it, or 0 to keep its width.
uniform float detailScale;
// The share of the width that is left.
out float weight;
// A line takes up at most this share of the detail, but keeps this share of its width.
const float DETAIL_SHARE = 0.22, LEAST_WEIGHT = 0.3;
#endif
#ifdef CLIP_GROUPS
centroid out vec4 distances[CLIP_GROUPS];
#endif
#ifdef WIDE
// Pixels along and across the segment from its middle, and half its length.
out vec3 local;
#else
out float strength;
#endif

// Where the ends of a shorter line snap to one point, it has no depth and shows through.
const float LEAST_SPAN = 0.25;

void main() {
#ifdef WIDE
  int index = gl_VertexID / 3;
  int corner = gl_VertexID - 3 * index;
  // How far along the segment this vertex is.
  float share = corner == 2 ? 2.0 : 0.0;
#else
  int index = gl_VertexID >> 1;
  float share = float(gl_VertexID & 1);
#endif
  gl_Position = vec4(2, 2, 2, 1);
  vec4 a, b;
  vec3 offset;
  bool uncut;
  if (!segmentAt(index, a, b, offset, uncut)) return;

#ifdef DASHED
  // In motion, dashes are fixed to the model by the coordinate that changes most, so that they neither crawl nor flicker.
  vec3 change = abs(b.xyz - a.xyz);
  vec3 axis = step(max(change.yzx, change.zxy), 1.0001 * change);
  axis = axis.x > 0.0 ? vec3(1, 0, 0) : vec3(0, axis.y, 1.0 - axis.y);
  if (dashOrigin.w > 0.0 && dot(b.xyz - a.xyz, axis) < 0.0) {
    vec4 held = a;
    a = b;
    b = held;
  }
#endif
  vec4 from = toClip * vec4(a.xyz + offset, 1);
  vec4 to = toClip * vec4(b.xyz + offset, 1);
  vec2 near = vec2(from.z + from.w, to.z + to.w);
  if (near.x < 0.0 && near.y < 0.0) return;
  if (near.x < 0.0 || near.y < 0.0) {
    float crossing = near.x / (near.x - near.y);
    if (near.x < 0.0) {
      a = mix(a, b, crossing);
      from = mix(from, to, crossing);
    } else {
      b = mix(a, b, crossing);
      to = mix(from, to, crossing);
    }
  }
#ifdef THINNED
  vec2 weights = clamp(DETAIL_SHARE * a.w * detailScale / width / vec2(from.w, to.w), LEAST_WEIGHT, 1.0);
  weight = a.w > 0.0 ? mix(weights.x, weights.y, share) : 1.0;
#endif

#ifdef CLIP_GROUPS
  ivec2 bits = ivec2(0);
  for (int i = 0; i < CLIP_GROUPS; i++) {
    vec4 atA = distancesOf(vec4(a.xyz, 1), i, uncut);
    vec4 atB = distancesOf(vec4(b.xyz, 1), i, uncut);
    bits |= ivec2(behindBits(atA, i), behindBits(atB, i));
    // Over w they run evenly across the picture.
    distances[i] = mix(atA / from.w, atB / to.w, share);
  }
  if (bothRemoved(bits.x, bits.y)) return;
#endif

  vec3 start = from.xyz / from.w;
  vec3 end = to.xyz / to.w;
  vec2 along = (end.xy - start.xy) * halfSize;
  float span = length(along);
  if (span < 1e-3) return;
  along /= span;
  vec2 depths = max(vec2(start.z, end.z) * lift.x + lift.y, -1.0);
  // Within one pixel, a steep slope of depth would be carried on far beyond the segment's ends.
  float depth = mix(depths.x, depths.y, span < 1.0 ? 0.5 : share);
#ifdef WIDE
  // The round ends of many short segments would pile up, and thicken the line.
  float reach = 0.5 * width + 0.5;
  vec2 outward = vec2((share - 1.0) * min(reach, 0.3 * span), corner == 2 ? 0.0 : reach * float(4 * corner - 2));
  local = vec3(outward + vec2((share - 0.5) * span, 0), 0.5 * span);
#else
  vec2 outward = vec2((share - 0.5) * max(LEAST_SPAN - span, 0.0), 0);
  strength = min(span / LEAST_SPAN, 1.0);
#endif
#ifdef DASHED
  travelled = outward.x + (dashOrigin.w > 0.0
    ? dot(a.xyz - dashOrigin.xyz, axis) * dashOrigin.w + share * span
    : mix(a.w, b.w, share));
#endif
  vec2 point = mix(start.xy, end.xy, share) + (outward.x * along + outward.y * vec2(-along.y, along.x)) / halfSize;
  gl_Position = vec4(point, depth, 1);
}
