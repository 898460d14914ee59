uniform lowp sampler2D image;

out lowp vec4 result;

void main() {
  result = texelFetch(image, ivec2(gl_FragCoord.xy), 0);
}
