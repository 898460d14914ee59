// Each channel is 0 or 1, and neighbouring caps differ in at least one.
uniform sampler2D mask;
// Half the outline's width, as a share of the picture.
uniform vec2 reach;
uniform vec4 color;

in vec2 place;
out vec4 result;

vec4 tap(float x, float y) {
  // The corner taps lie on a circle, so that the outline is as wide in every direction.
  return texture(mask, place + reach * normalize(vec2(x, y)));
}

void main() {
  vec4 rising = tap(1.0, 1.0) - tap(-1.0, -1.0);
  vec4 falling = tap(1.0, -1.0) - tap(-1.0, 1.0);
  vec4 x = 2.0 * (tap(1.0, 0.0) - tap(-1.0, 0.0)) + rising + falling;
  vec4 y = 2.0 * (tap(0.0, 1.0) - tap(0.0, -1.0)) + rising - falling;
  vec4 slope = sqrt(x * x + y * y);
  // A lone stray sample gives at most 0.5, and must not grow into a dot.
  result = color * smoothstep(0.5, 3.0, max(max(slope.r, slope.g), max(slope.b, slope.a)));
}
