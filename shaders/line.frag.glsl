precision highp float;

uniform vec4 color;
uniform float width;
// The length of a dash, and of a dash with its gap.
uniform vec2 dash;

in float travelled;
#ifdef WIDE
in vec3 local;
#endif

out vec4 result;

void main() {
  float coverage = 1.0;
#ifdef WIDE
  float away = length(vec2(max(abs(local.x) - local.z, 0.0), local.y));
  coverage = clamp(0.5 * width + 0.5 - away, 0.0, 1.0);
#endif
#if defined(ONCE) && defined(WIDE)
  // A segment claims its pixels, so its round end must leave the next segment's pixels alone.
  if (coverage == 0.0 || abs(local.x) > local.z + 0.25) discard;
#endif
#ifdef DASHED
  float fromMiddle = abs(mod(travelled + 0.5 * (dash.y - dash.x), dash.y) - 0.5 * dash.y);
  coverage *= clamp(0.5 * dash.x + 0.5 - fromMiddle, 0.0, 1.0);
#endif
  result = color * coverage;
}
