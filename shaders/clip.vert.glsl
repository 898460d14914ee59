// Goes first in a vertex shader. With CLIP_GROUPS, the planes come four to a matrix, one in each column.
#ifdef CLIP_DISTANCES
#extension GL_ANGLE_clip_cull_distance : require
#endif

#ifdef CLIP_GROUPS
uniform mat4 planes[CLIP_GROUPS];

// What lies ahead of every plane is never removed.
vec4 distancesOf(vec4 point, int group, bool uncut) {
  return uncut ? vec4(1) : point * planes[group];
}
#endif
