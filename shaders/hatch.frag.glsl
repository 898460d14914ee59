out vec4 result;

#ifdef FAMILIES
// For each family of lines: the cosine and sine of its turn, its offset and its spacing.
uniform vec4 families[FAMILIES];
// Dash length, period, start and stagger.
uniform vec4 dashes[FAMILIES];
uniform float pixelRatio;

in vec2 stripe;
in vec4 paper;
in vec4 ink;

// How much of a pixel is covered by bars of a width, centred on the multiples of a period.
// It fades to the mean as the period nears two pixels, below which bars would alias.
float bars(float place, float width, float period, float pixel) {
  float away = abs(place - period * round(place / period));
  float sharp = clamp((0.5 * width - away) / pixel + 0.5, 0.0, min(width / pixel, 1.0));
  return mix(width / period, sharp, smoothstep(1.8, 3.0, period / pixel));
}

void main() {
  mat2 change = mat2(dFdx(stripe), dFdy(stripe));
  float coverage = 0.0;
  for (int i = 0; i < FAMILIES; i++) {
    vec2 along = families[i].xy;
    vec2 across = vec2(-along.y, along.x);
    float pixel = max(length(across * change), 1e-9);
    float place = dot(stripe, across) - families[i].z;
    // About a CSS pixel: a little more in a coarse hatch, and less where lines crowd.
    float width = min(clamp(0.1, pixel * pixelRatio, 1.5 * pixel * pixelRatio), 0.2);
    float line = bars(place, width, families[i].w, pixel);
#ifdef DASHED
    vec4 dash = dashes[i];
    float travelled = dot(stripe, along) - dash.z - dash.w * round(place / families[i].w) - 0.5 * dash.x;
    if (dash.y > 0.0) line *= bars(travelled, dash.x, dash.y, max(length(along * change), 1e-9));
#endif
    coverage += line - coverage * line;
  }
  result = ink * coverage + paper * (1.0 - ink.a * coverage);
}
#else
void main() {
  result = vec4(0);
}
#endif
