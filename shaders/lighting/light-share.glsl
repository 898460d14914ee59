// The share of its light that shadow and occlusion leave a fragment.
uniform sampler2D shade;
// From a fragment to a texel of `shade`: a factor, then an offset.
uniform vec4 fragmentToShade;
// Of shadow and of occlusion.
uniform vec2 intensity;

float lightShare() {
  vec2 place = gl_FragCoord.xy * fragmentToShade.xy + fragmentToShade.zw - 0.5;
  vec2 within = fract(place);
  float slack = 2.0 * fwidth(gl_FragCoord.z) + 1e-6;
  vec3 sum = vec3(0);
  // Of the four nearest texels, those on the fragment's own face count.
  for (int i = 0; i < 4; i++) {
    ivec2 corner = ivec2(i & 1, i >> 1);
    ivec2 texel = clamp(ivec2(floor(place)) + corner, ivec2(0), textureSize(shade, 0) - 1);
    vec2 nearness = mix(1.0 - within, within, vec2(corner)) + 0.02;
    float off = max(abs(storedAt(texel) - gl_FragCoord.z) / slack, 1.0);
    sum += vec3(texelFetch(shade, texel, 0).rg, 1) * nearness.x * nearness.y / (off * off);
  }
  vec2 dark = sum.xy / sum.z;
  float open = 1.0 - dark.y;
  return (1.0 - 0.62 * intensity.x * dark.x) * (1.0 - 0.92 * intensity.y * (1.0 - open * open));
}
