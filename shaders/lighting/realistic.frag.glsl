// glTF's metal and roughness, lit by the studio.
uniform vec4 eye;
uniform mat4 toStudio;
uniform float exposure;
uniform float alphaCutoff;
// Opacity is x + y * alpha.
uniform vec3 opacity;
// Metal, roughness, the normal map's scale and the occlusion map's strength.
uniform vec4 finish;
// With a fourth of 1, the surface is unlit.
uniform vec4 emissive;

in vec3 facing;
in vec4 base;
in vec4 place;
#ifdef TEXTURED
in vec3 texel;
uniform sampler2D image, metalMap, normalMap, occlusionMap, emissiveMap;
// Two rows for each of the four maps.
uniform vec3 mapRows[8];
// A bit for each map that is there, and then for the image.
uniform int maps;

vec2 uvOf(int map) {
  return vec3(texel.xy, 1) * mat2x3(mapRows[2 * map], mapRows[2 * map + 1]);
}

// The tangents follow the texture's own directions, so a mirrored map is lit as such. glTF's v runs downward.
vec3 bend(vec3 normal, vec2 uv, vec3 bump) {
  vec3 across = cross(dFdy(place.xyz), normal), along = cross(normal, dFdx(place.xyz));
  float hand = sign(dot(dFdx(place.xyz), across));
  vec3 u = hand * (across * dFdx(uv.x) + along * dFdy(uv.x));
  vec3 v = -hand * (across * dFdx(uv.y) + along * dFdy(uv.y));
  vec2 sizes = vec2(max(abs(u.x), max(abs(u.y), abs(u.z))), max(abs(v.x), max(abs(v.y), abs(v.z))));
  if (min(sizes.x, sizes.y) == 0.0) return normal;
  return normalize(normalize(u / sizes.x) * bump.x + normalize(v / sizes.y) * bump.y + normal * bump.z);
}
#endif

out vec4 result;

const vec4 SATIN = vec4(0, 0.42, 1, 1);

// Khronos's neutral tone map: colours pass as they are, less a dielectric's reflection, until they near white.
vec3 toneMap(vec3 color) {
  const float KNEE = 0.76;
  float least = min(color.r, min(color.g, color.b));
  color -= least < 0.08 ? least - 6.25 * least * least : 0.04;
  float peak = max(color.r, max(color.g, color.b));
  if (peak < KNEE) return color;
  float reached = 1.0 - (1.0 - KNEE) * (1.0 - KNEE) / (peak + 1.0 - 2.0 * KNEE);
  return mix(vec3(reached), color * reached / peak, 1.0 / (0.15 * (peak - reached) + 1.0));
}

vec3 toSrgb(vec3 c) {
  c = clamp(c, 0.0, 1.0);
  return mix(12.92 * c, 1.055 * pow(c, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, c));
}

// The factor and the offset on the reflectance at normal incidence, by Karis's fit to the GGX integral.
vec2 reflectanceFit(float roughness, float cosine) {
  vec4 r = roughness * vec4(-1, -0.0275, -0.572, 0.022) + vec4(1, 0.0425, 1.04, -0.04);
  return vec2(-1.04, 1.04) * (min(r.x * r.x, exp2(-9.28 * cosine)) * r.x + r.y) + r.zw;
}

void main() {
  // A part's own colour replaces all of its material.
  bool own = place.w < 0.5;
  vec4 color = max(base, 0.0);
  vec4 surface = own ? SATIN : finish;
  vec4 glow = own ? vec4(0) : emissive;
  vec3 normal = facing * inversesqrt(max(dot(facing, facing), 1e-12));
  // Where a normal turns fast across a pixel, a sharp highlight would sparkle.
  float unrest = min(0.5 * length(abs(dFdx(normal)) + abs(dFdy(normal))), 0.4);
  float open = 1.0;
#ifdef TEXTURED
  vec4 painted = (maps & 16) != 0 ? texture(image, texel.xy) : vec4(1);
  vec2 metal = (maps & 1) != 0 ? texture(metalMap, uvOf(0)).bg : vec2(1);
  vec3 bent = normal;
  if ((maps & 2) != 0) bent = bend(normal, uvOf(1), (2.0 * texture(normalMap, uvOf(1)).xyz - 1.0) * vec3(finish.zz, 1));
  float occlusion = (maps & 4) != 0 ? texture(occlusionMap, uvOf(2)).r : 1.0;
  glow.rgb *= (maps & 8) != 0 ? texture(emissiveMap, uvOf(3)).rgb : vec3(1);
  if (!own) {
    color *= painted;
    surface.xy *= metal;
    normal = bent;
    open = mix(1.0, occlusion, finish.w);
  }
#endif
  float share = 1.0;
#ifdef SHADED
  share = lightShare();
#endif
#ifdef MASKED
  if (color.a < alphaCutoff) discard;
#endif
#if defined(CLIP_GROUPS) && !defined(CLIP_DISTANCES)
  if (isCutAway()) discard;
#endif

  mat3 turn = mat3(toStudio);
  normal = turn * (gl_FrontFacing ? normal : -normal);
  vec3 toEye = turn * normalize(eye.xyz - eye.w * place.xyz);
  float cosine = clamp(dot(normal, toEye), 0.0, 1.0);
  float spread = surface.y * surface.y;
  // A rough surface reflects more along its normal than a mirror does.
  vec3 mirrored = normalize(mix(reflect(-toEye, normal), normal, spread));
  float matt = studio(normal, 1.8);
  float glossy = studio(mirrored, min(0.015 + 2.6 * spread + unrest, 1.8));
  vec3 head = mix(vec3(0.04), color.rgb, surface.x);
  vec2 fit = reflectanceFit(surface.y, cosine);
  vec3 once = head * fit.x + fit.y;
  // What bounces more than once between a rough surface's facets.
  float lost = 1.0 - fit.x - fit.y;
  vec3 mean = head + (1.0 - head) / 21.0;
  vec3 again = once * mean * lost / (1.0 - lost * mean);
  vec3 reflected = (once * glossy + again * matt) * open * share;
  vec3 diffuse = color.rgb * (1.0 - surface.x) * (1.0 - once - again) * matt * open * share;

  float alpha = dot(opacity.xy, vec2(1, color.a));
  // Glass keeps its reflections, however clear it is.
  float sheen = (1.0 - alpha) * min(max(reflected.r, max(reflected.g, reflected.b)), 1.0) * (1.0 - surface.x) * step(0.01, alpha);
  result = glow.a > 0.5
    ? vec4(toSrgb(color.rgb), 1) * alpha
    : vec4(toSrgb(toneMap(exposure * (diffuse + reflected + glow.rgb))), 1) * alpha + sheen;
}
