// The camera's depth buffer, as points in view space: x right, y up, z away, in radii of the model.
uniform highp sampler2D viewDepth;
// Depth is x + y * stored, or in perspective its reciprocal. z is 1 in perspective.
uniform vec3 depthRule;

float linearDepth(float stored) {
  float value = depthRule.x + depthRule.y * stored;
  return depthRule.z > 0.0 ? 1.0 / value : value;
}

float storedAt(ivec2 pixel) {
  return texelFetch(viewDepth, clamp(pixel, ivec2(0), textureSize(viewDepth, 0) - 1), 0).r;
}
