// Unit vectors toward the viewer and the lights, which move with the camera.
uniform vec3 toViewer;
uniform vec3 toSky;
uniform vec3 toKey;
uniform vec3 toFill;
uniform vec3 halfway;
uniform float alphaCutoff;
// Opacity is x + y * alpha + z * (how much the face is seen edge-on).
uniform vec3 opacity;
uniform sampler2D image;

#ifdef LIT
in vec3 facing;
#endif
#if defined(LIT) || defined(MASKED)
in vec4 base;
#endif
#ifdef TEXTURED
in vec3 texel;
#endif

out vec4 result;

// Within 0.001 of the sRGB curve, and cheaper than pow().
vec3 toSrgb(vec3 c) {
  vec3 root = sqrt(c);
  return min(12.92 * c, max(0.8205 * root + 0.3095 * sqrt(root) - 0.0511 * c - 0.0794, 0.04045));
}

float toThe40th(float x) {
  x *= x;
  x *= x;
  float eighth = x * x;
  x = eighth * eighth;
  return x * x * eighth;
}

void main() {
#if defined(LIT) || defined(MASKED)
  vec4 color = base;
#ifdef TEXTURED
  color *= mix(vec4(1), texture(image, texel.xy), texel.z);
#endif
#endif
#ifdef MASKED
  if (color.a < alphaCutoff) discard;
#endif

#if defined(CLIP_GROUPS) && !defined(CLIP_DISTANCES)
  if (isCutAway()) discard;
#endif

#ifdef LIT
  vec3 n = facing * inversesqrt(max(dot(facing, facing), 1e-12)) * (gl_FrontFacing ? 1.0 : -1.0);
  float frontal = abs(dot(n, toViewer));
  // No direction is left black, so the walls of a cavity still differ from each other.
  float diffuse = 0.17 + 0.07 * dot(n, toSky) + 0.17 * frontal
    + 0.56 * max(dot(n, toKey), 0.0) + 0.16 * max(dot(n, toFill), 0.0);
  float specular = 0.13 * toThe40th(max(dot(n, halfway), 0.2));
  // The small constant keeps the form of a black part readable.
  // Multisampling can carry a colour on below zero, where it has no root.
  vec3 lit = clamp((color.rgb + 0.012) * diffuse + specular, 0.0, 1.0);
  float grazing = (1.0 - frontal) * (1.0 - frontal);
  result = vec4(toSrgb(lit), 1) * dot(opacity, vec3(1, color.a, grazing));
#else
  result = vec4(0);
#endif
}
