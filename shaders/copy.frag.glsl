uniform lowp sampler2D image;
// The image's texels for each pixel.
uniform vec2 scale;

out lowp vec4 result;

void main() {
  result = texelFetch(image, ivec2(gl_FragCoord.xy * scale), 0);
}
