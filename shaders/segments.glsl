// Lines as two texels each, one for each end: a point, and pixels along the chain or, for an outline, the size of the
// detail at its start and the part at its end.
uniform highp sampler2D segments;
uniform int rowBits;

bool segmentAt(int index, out vec4 a, out vec4 b, out vec3 offset, out bool uncut) {
  ivec2 at = ivec2((2 * index) & ((1 << rowBits) - 1), (2 * index) >> rowBits);
  a = texelFetch(segments, at, 0);
  b = texelFetch(segments, at + ivec2(1, 0), 0);
  offset = offsetOf(uint(b.w));
#ifdef THINNED
  b.w = a.w;
#endif
  uncut = true;
  return true;
}
