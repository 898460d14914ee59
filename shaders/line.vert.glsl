precision highp sampler2D;

// Two texels a segment, one for each end: pixels from the middle, device depth, and pixels along the chain.
uniform sampler2D ends;
uniform vec2 halfSize;
uniform float width;

out float travelled;
#ifdef WIDE
// Pixels along and across the segment from its middle, and half its length.
out vec3 local;
#endif

vec4 end(int index) {
  return texelFetch(ends, ivec2(index & ((1 << ROW_BITS) - 1), index >> ROW_BITS), 0);
}

void main() {
#ifdef WIDE
  int first = (gl_VertexID >> 2) * 2;
  vec4 a = end(first);
  vec4 b = end(first + 1);
  vec2 corner = vec2(gl_VertexID & 2, (gl_VertexID & 1) * 2) - 1.0;
  vec4 point = corner.x < 0.0 ? a : b;
  float span = max(distance(a.xy, b.xy), 1e-4);
  vec2 along = (b.xy - a.xy) / span;
  vec2 outward = corner * (0.5 * width + 0.5);
  point.xy += outward.x * along + outward.y * vec2(-along.y, along.x);
  point.w += outward.x;
  local = vec3(outward + vec2(0.5 * span * corner.x, 0), 0.5 * span);
#else
  vec4 point = end(gl_VertexID);
#endif
  travelled = point.w;
  gl_Position = vec4(point.xy / halfSize, point.z, 1);
}
