// Tells what is cut away from a point's distances to the planes. Without CELLS, that is what lies behind any of them.
#ifdef CLIP_GROUPS
#ifdef CELLS
// For each cell, as bits: the planes that it lies behind.
uniform highp int cells[CELLS];
uniform highp int cellCount;
#endif

highp int behindBits(highp vec4 distances, int group) {
  return int(dot(vec4(lessThan(distances, vec4(0))), vec4(1, 2, 4, 8))) << (4 * group);
}

// Whether two points, with these planes' bits, lie in one cell, so that all between them is removed.
bool bothRemoved(highp int a, highp int b) {
#ifdef CELLS
  for (int i = 0; i < cellCount; i++) {
    if ((a & b & cells[i]) == cells[i]) return true;
  }
  return false;
#else
  return (a & b) != 0;
#endif
}
#endif
