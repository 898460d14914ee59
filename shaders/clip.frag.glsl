#if defined(CLIP_GROUPS) && !defined(CLIP_DISTANCES)
// Without centroid, a pixel on a silhouette would be tested at a point far outside its triangle.
// Distances, unlike a position, keep their sign all over a face that lies in a plane.
centroid in highp vec4 distances[CLIP_GROUPS];

bool isCutAway() {
  highp int bits = 0;
  for (int i = 0; i < CLIP_GROUPS; i++) bits |= behindBits(distances[i], i);
  return bothRemoved(bits, bits);
}
#else
bool isCutAway() {
  return false;
}
#endif
