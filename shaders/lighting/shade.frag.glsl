// Cast shadow in red and occlusion in green. Samples vary over 4 × 4 pixels, which the blur then averages exactly.
// From a pixel to view space, at depth 1 in perspective: a factor, then an offset.
uniform vec4 pixelToView;
// Slices and steps for occlusion, and samples for shadow. Zero leaves that out.
uniform ivec2 horizonSamples;
uniform int shadowSamples;
uniform highp sampler2D lightDepth;
// To the light's space: across its map from -1 to 1, and away from it, in radii.
uniform mat4 viewToLight;
uniform vec2 lightDepthRule;

out vec4 result;

const float GOLDEN_ANGLE = 2.39996;
const float OCCLUSION_RADIUS = 0.25;
// Facets of a smooth hollow rise this little above each other, and do not count.
const float FLAT_SINE = 0.13;
// Half the light's angular width.
const float LIGHT_SLOPE = 0.14;
const float WIDEST_PENUMBRA = 0.06;

vec3 pointOf(ivec2 pixel, float stored) {
  float depth = linearDepth(stored);
  return vec3((vec2(pixel) * pixelToView.xy + pixelToView.zw) * (depthRule.z > 0.0 ? depth : 1.0), depth);
}

// Along the side on which the stored depth runs on most evenly, as it does across one face.
vec3 tangentAt(ivec2 pixel, float stored, vec3 point, ivec2 way) {
  float ahead = storedAt(pixel + way), behind = storedAt(pixel - way);
  ivec2 size = textureSize(viewDepth, 0);
  float bendAhead = any(greaterThanEqual(pixel + 2 * way, size)) ? 9.0 : abs(2.0 * ahead - storedAt(pixel + 2 * way) - stored);
  float bendBehind = any(lessThan(pixel - 2 * way, ivec2(0))) ? 9.0 : abs(2.0 * behind - storedAt(pixel - 2 * way) - stored);
  return bendAhead < bendBehind ? pointOf(pixel + way, ahead) - point : point - pointOf(pixel - way, behind);
}

float occlusionAt(ivec2 pixel, vec3 point, vec3 normal, vec2 jitter) {
  ivec2 size = textureSize(viewDepth, 0);
  float pixelSize = pixelToView.y * (depthRule.z > 0.0 ? point.z : 1.0);
  float reach = min(OCCLUSION_RADIUS / pixelSize, 0.3 * float(max(size.x, size.y)));
  float radius = reach * pixelSize;
  float sum = 0.0;
  for (int slice = 0; slice < horizonSamples.x; slice++) {
    float angle = 3.14159 * (float(slice) + jitter.x) / float(horizonSamples.x);
    vec2 way = vec2(cos(angle), sin(angle));
    // The sine of the horizon on each side: of what is near, and of anything.
    vec2 near = vec2(0), far = vec2(0);
    for (int i = 0; i < horizonSamples.y; i++) {
      float share = (float(i) + jitter.y) / float(horizonSamples.y);
      ivec2 offset = ivec2(round(way * (1.5 + reach * share * share)));
      for (int side = 0; side < 2; side++, offset = -offset) {
        ivec2 other = pixel + offset;
        float stored = storedAt(other);
        if (stored == 1.0 || other != clamp(other, ivec2(0), size - 1)) continue;
        vec3 toward = pointOf(other, stored) - point;
        float apart = length(toward);
        float rise = (dot(toward, normal) / apart - FLAT_SINE) / (1.0 - FLAT_SINE) * (1.0 - share * share * share);
        near[side] = max(near[side], rise * (1.0 - smoothstep(0.4, 1.3, apart / radius)));
        far[side] = max(far[side], rise);
      }
    }
    // What stands far in front would cast a halo, unless it does so on both sides, as round a deep bore.
    near = max(near, min(far.x, far.y));
    sum += near.x + near.y;
  }
  return sum / float(2 * horizonSamples.x);
}

// How far the map's surface lies before the receiver's plane at that offset, beyond what its texels can be off by.
float blockerAt(vec3 point, vec2 slope, vec2 offset, float texel) {
  vec2 at = point.xy + offset;
  float stored = textureLod(lightDepth, 0.5 * at + 0.5, 0.0).r;
  float gap = point.z + dot(slope, offset) - lightDepthRule.x - lightDepthRule.y * stored;
  return stored < 1.0 && gap > texel * (0.5 + length(slope)) + 0.35 * length(offset) ? gap : 0.0;
}

vec2 spiral(int index, int count, vec2 jitter) {
  float angle = GOLDEN_ANGLE * float(index) + 6.28318 * jitter.x;
  return vec2(cos(angle), sin(angle)) * sqrt((float(index) + jitter.y) / float(count));
}

float shadowAt(vec3 viewPoint, vec3 viewNormal, vec2 jitter) {
  float texel = 2.0 / float(textureSize(lightDepth, 0).x);
  vec3 normal = normalize(mat3(viewToLight) * viewNormal);
  // A face that is turned from the light has none of it to lose.
  float lit = smoothstep(0.04, 0.4, -normal.z);
  if (lit == 0.0) return 0.0;
  vec3 point = (viewToLight * vec4(viewPoint, 1)).xyz + normal * texel;
  vec2 slope = normal.xy / max(-normal.z, 0.1);
  // The nearest blockers set the softness, so that no light comes round a thin wall.
  float gap = blockerAt(point, slope, vec2(0), texel);
  if (gap == 0.0) {
    vec2 found = vec2(0);
    for (int i = 0; i < shadowSamples; i++) {
      vec2 offset = spiral(i, shadowSamples, jitter);
      offset *= length(offset) * WIDEST_PENUMBRA;
      float other = blockerAt(point, slope, offset, texel);
      if (LIGHT_SLOPE * other + texel > length(offset) && other > 0.0) found += vec2(1, 1.0 / other);
    }
    if (found.x == 0.0) return 0.0;
    gap = found.x / found.y;
  }
  float penumbra = clamp(LIGHT_SLOPE * gap, 1.5 * texel, WIDEST_PENUMBRA);
  float blocked = 0.0;
  for (int i = 0; i < shadowSamples; i++) {
    blocked += sign(blockerAt(point, slope, penumbra * spiral(i, shadowSamples, jitter), texel));
  }
  return lit * blocked / float(shadowSamples);
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  float stored = storedAt(pixel);
  result = vec4(0);
  if (stored == 1.0) return;
  vec3 point = pointOf(pixel, stored);
  vec3 normal = normalize(cross(tangentAt(pixel, stored, point, ivec2(0, 1)), tangentAt(pixel, stored, point, ivec2(1, 0))));
  int cell = (pixel.x & 3) + 4 * (pixel.y & 3);
  vec2 jitter = (vec2((cell * 7) & 15, (cell * 5 + (cell >> 2) * 2) & 15) + 0.5) / 16.0;
  if (shadowSamples > 0) result.r = shadowAt(point, normal, jitter);
  if (horizonSamples.x > 0) result.g = occlusionAt(pixel, point, normal, jitter);
}
