uniform sampler2D image;
uniform float strength;
// From a fragment to its place in the whole picture, from 0 to 1: a factor, then an offset.
uniform vec4 fragmentToPicture;

in vec2 place;
out vec4 result;

void main() {
  vec2 texel = 1.0 / vec2(textureSize(image, 0));
  float dark = 0.0;
  for (int i = 0; i < 9; i++) dark += textureLod(image, place + texel * vec2(i % 3 - 1, i / 3 - 1), 0.0).r / 9.0;
  // The element's border must not show as an edge in the shadow.
  vec2 inset = 0.5 - abs(gl_FragCoord.xy * fragmentToPicture.xy + fragmentToPicture.zw - 0.5);
  vec2 fade = smoothstep(0.0, 0.06, inset);
  result = vec4(0, 0, 0, 0.62 * strength * dark * fade.x * fade.y);
}
