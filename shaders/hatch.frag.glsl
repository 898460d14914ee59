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

// In CSS pixels. Every other line starts to fade at this spacing, and is gone at two thirds of it.
const float CROWDED = 4.5;

// How much of a pixel is covered by a bar whose middle is this far away.
float bar(float away, float width, float pixel) {
  return clamp((0.5 * width - abs(away)) / pixel + 0.5, 0.0, min(width / pixel, 1.0));
}

// Falls to 0 as a period nears two pixels, below which it would alias.
float resolved(float period, float pixel) {
  return smoothstep(1.8, 3.0, period / pixel);
}

// Bars centred on the multiples of a period, or their mean.
float bars(float place, float width, float period, float pixel) {
  return mix(width / period, bar(place - period * round(place / period), width, pixel), resolved(period, pixel));
}

void main() {
  mat2 change = mat2(dFdx(stripe), dFdy(stripe));
  float coverage = 0.0;
  for (int i = 0; i < FAMILIES; i++) {
    vec2 along = families[i].xy;
    vec2 across = vec2(-along.y, along.x);
    float pixel = max(length(across * change), 1e-9);
    float place = dot(stripe, across) - families[i].z;
    float spacing = families[i].w;
    // Parallel families share a spacing, so they drop the same periods. A period of several lines needs more room.
    float crowding = max(CROWDED * max(pixelRatio, 1.0) * pixel * inversesqrt(spacing), 1.0);
    float stride = exp2(floor(log2(crowding)));
    float nearest = round(place / (spacing * stride));
    float index = nearest * stride;
    // About a CSS pixel: a little more in a coarse hatch, and less where lines crowd.
    float width = min(clamp(0.1, pixel * pixelRatio, 1.5 * pixel * pixelRatio), 0.2 * crowding);
    // The lines of one period cannot move apart, so they blur into a band.
    float blurred = spacing > 1.0 ? mix(max(width, 1.0), width, resolved(1.0, pixel)) : width;
    float line = bar(place - index * spacing, blurred, pixel) * width / blurred;
    line *= 1.0 - mod(nearest, 2.0) * smoothstep(1.0, 1.5, crowding / stride);
#ifdef DASHED
    vec4 dash = dashes[i];
    float travelled = dot(stripe, along) - dash.z - dash.w * index - 0.5 * dash.x;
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
