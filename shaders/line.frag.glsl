uniform vec4 color;
uniform float width;
// The length of a dash, and of a dash with its gap.
uniform vec2 dash;

#ifdef DASHED
in float travelled;
#endif
#ifdef THINNED
in float weight;
#else
const float weight = 1.0;
#endif
#ifdef WIDE
in vec3 local;
#else
in float strength;
#endif

out vec4 result;

void main() {
#ifdef WIDE
  float away = length(vec2(max(abs(local.x) - local.z, 0.0), local.y));
  float coverage = clamp(0.5 * width * weight + 0.5 - away, 0.0, clamp(width * weight, 0.0, 1.0));
#else
  float coverage = min(strength, 1.0) * min(weight, 1.0);
#endif
  if (isCutAway()) coverage = 0.0;
#ifdef ONCE
  if (coverage == 0.0) discard;
#ifdef WIDE
  // A segment claims its pixels, so its round end must leave the next segment's pixels alone.
  if (abs(local.x) > local.z + 0.25) discard;
#endif
#endif
#ifdef DASHED
  float fromMiddle = abs(mod(travelled + 0.5 * (dash.y - dash.x), dash.y) - 0.5 * dash.y);
  coverage *= clamp(0.5 * dash.x + 0.5 - fromMiddle, 0.0, 1.0);
#endif
  result = color * coverage;
}
