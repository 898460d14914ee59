uniform mat4 groundToClip;

out vec2 place;

void main() {
  place = vec2(gl_VertexID & 1, gl_VertexID >> 1);
  gl_Position = groundToClip * vec4(2.0 * place - 1.0, 0, 1);
  // It reaches beyond the depths that the model needs.
  gl_Position.z = 0.0;
}
