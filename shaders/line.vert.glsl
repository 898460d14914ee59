// Projects one segment, as a WebGL line or, if WIDE, as two triangles. It comes from `segmentAt`, defined before this.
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
  int index = gl_VertexID / 6;
  // Its bits are the end and the side, for the corners 0 2 1, 1 2 3.
  int corner = (0x321120 >> (4 * (gl_VertexID - 6 * index))) & 3;
#else
  int index = gl_VertexID >> 1;
  int corner = 2 * (gl_VertexID & 1);
#endif
  gl_Position = vec4(2, 2, 2, 1);
  vec4 a, b;
  bool uncut;
  if (!segmentAt(index, a, b, uncut)) return;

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
  vec4 from = toClip * vec4(a.xyz, 1);
  vec4 to = toClip * vec4(b.xyz, 1);
  vec2 near = vec2(from.z + from.w, to.z + to.w);
  if (near.x < 0.0 && near.y < 0.0) return;
  if (near.x < 0.0 || near.y < 0.0) {
    float share = near.x / (near.x - near.y);
    if (near.x < 0.0) {
      a = mix(a, b, share);
      from = mix(from, to, share);
    } else {
      b = mix(a, b, share);
      to = mix(from, to, share);
    }
  }
  bool second = corner > 1;
#ifdef THINNED
  float detail = a.w * detailScale / (second ? to.w : from.w);
  weight = detail > 0.0 ? clamp(DETAIL_SHARE * detail / width, LEAST_WEIGHT, 1.0) : 1.0;
#endif

#ifdef CLIP_GROUPS
  ivec2 bits = ivec2(0);
  for (int i = 0; i < CLIP_GROUPS; i++) {
    vec4 atA = distancesOf(vec4(a.xyz, 1), i, uncut);
    vec4 atB = distancesOf(vec4(b.xyz, 1), i, uncut);
    bits |= ivec2(behindBits(atA, i), behindBits(atB, i));
    // Over w they run evenly across the picture.
    distances[i] = second ? atB / to.w : atA / from.w;
  }
  if (bothRemoved(bits.x, bits.y)) return;
#endif

  vec3 start = from.xyz / from.w;
  vec3 end = to.xyz / to.w;
  vec2 along = (end.xy - start.xy) * halfSize;
  float span = length(along);
  if (span < 1e-3) return;
  along /= span;
  vec3 point = second ? end : start;
  // Within one pixel, a steep slope of depth would be carried on far beyond the segment's ends.
  if (span < 1.0) point.z = 0.5 * (start.z + end.z);
  float sense = second ? 1.0 : -1.0;
#ifdef WIDE
  // The round ends of many short segments would pile up, and thicken the line.
  float reach = 0.5 * width + 0.5;
  vec2 outward = vec2(sense * min(reach, 0.3 * span), (float(2 * (corner & 1)) - 1.0) * reach);
  local = vec3(outward + vec2(0.5 * span * sense, 0), 0.5 * span);
#else
  vec2 outward = vec2(0.5 * sense * max(LEAST_SPAN - span, 0.0), 0);
  strength = min(span / LEAST_SPAN, 1.0);
#endif
#ifdef DASHED
  travelled = outward.x + (dashOrigin.w > 0.0
    ? dot(a.xyz - dashOrigin.xyz, axis) * dashOrigin.w + (second ? span : 0.0)
    : second ? b.w : a.w);
#endif
  point.xy += (outward.x * along + outward.y * vec2(-along.y, along.x)) / halfSize;
  gl_Position = vec4(point.xy, max(point.z * lift.x + lift.y, -1.0), 1);
}
