// The ground's shadow, from the model's heights as seen from below: the higher a face, the wider and fainter its mark.
uniform highp sampler2D lightDepth;
// Height is x + y * stored, as a share of half the map's side.
uniform vec2 lightDepthRule;

in vec2 place;
out vec4 result;

const int SAMPLES = 200;
const float REACH = 0.36;

void main() {
  float sum = 0.0;
  for (int i = 0; i < SAMPLES; i++) {
    float apart = REACH * (float(i) + 0.5) / float(SAMPLES);
    float angle = 2.39996 * float(i);
    float stored = textureLod(lightDepth, place + 0.5 * apart * vec2(cos(angle), sin(angle)), 0.0).r;
    if (stored == 1.0) continue;
    float height = max(lightDepthRule.x + lightDepthRule.y * stored, 0.0);
    float spread = min(0.035 + 0.3 * height, 0.38 * REACH);
    // A bell curve, times the area that the sample stands for.
    sum += exp(-0.5 * apart * apart / (spread * spread) - 1.5 * height) * apart / (spread * spread);
  }
  result = vec4(sum * REACH / float(SAMPLES));
}
