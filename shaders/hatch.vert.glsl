// In the plane's u and v, in unit space.
layout(location = 0) in vec2 position;
// The direction of the hatch lines, over the pitch.
layout(location = 1) in vec2 hatch;
layout(location = 2) in vec4 capColor;
layout(location = 3) in vec4 hatchColor;
layout(location = 4) in float part;

uniform mat4 planeToClip, unitToClip;

#ifdef FAMILIES
// In pitches, along and across the lines.
out vec2 stripe;
// Not flat, which a browser may have to emulate.
out vec4 paper;
out vec4 ink;
#endif

void main() {
  gl_Position = planeToClip * vec4(position, 0, 1);
#ifdef MOVED
  gl_Position += unitToClip * vec4(offsetOf(uint(part)), 0);
#endif
#ifdef FAMILIES
  stripe = vec2(dot(position, hatch), dot(position, vec2(-hatch.y, hatch.x)));
  paper = capColor;
  ink = hatchColor;
#endif
}
