// One direction of a tent filter that spans two periods of the samples' pattern, and stays on one face.
uniform sampler2D image;
uniform ivec2 way;
// The size of a pixel, at depth 1 in perspective.
uniform float pixelSize;

out vec4 result;

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  float stored = storedAt(pixel);
  result = vec4(0);
  if (stored == 1.0) return;
  float depth = linearDepth(stored);
  float ahead = linearDepth(storedAt(pixel + way)) - depth;
  float behind = depth - linearDepth(storedAt(pixel - way));
  float slope = abs(ahead) < abs(behind) ? ahead : behind;
  float slack = pixelSize * (depthRule.z > 0.0 ? depth : 1.0) + 0.5 * abs(slope);
  float total = 0.0;
  for (int i = -3; i <= 3; i++) {
    ivec2 other = clamp(pixel + i * way, ivec2(0), textureSize(image, 0) - 1);
    float off = abs(linearDepth(storedAt(other)) - depth - float(i) * slope);
    float weight = float(4 - abs(i)) * (1.0 - smoothstep(1.0, 2.0, off / (slack * max(float(abs(i)), 1.0))));
    result += weight * texelFetch(image, other, 0);
    total += weight;
  }
  result /= total;
}
