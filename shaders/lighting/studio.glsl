// A grey room with soft boxes, worked out for each fragment. In its axes y is up and z is toward the camera.

// A box's light through a filter of that width, which spreads it but keeps its total.
float softBox(vec3 way, vec3 middle, vec2 halfSize, float blur) {
  vec3 right = normalize(vec3(middle.z, 0, -middle.x));
  vec3 local = vec3(dot(way, right), dot(way, cross(middle, right)), dot(way, middle));
  vec2 at = abs(2.0 * local.xy / max(1.0 + local.z, 1e-3));
  vec2 covered = smoothstep(-blur, blur, halfSize - at) - smoothstep(-blur, blur, -halfSize - at);
  return local.z > -0.9 ? covered.x * covered.y : 0.0;
}

// A blur of about 1.8 gives what a matt face receives.
float studio(vec3 way, float blur) {
  float room = mix(0.26, 0.55, smoothstep(-0.12 - 0.6 * blur, 0.04 + 0.6 * blur, way.y));
  room += 0.2 * smoothstep(0.0, 1.0, -way.y) / (1.0 + blur);
  blur += 0.03;
  return room
    + 19.0 * softBox(way, normalize(vec3(-0.55, 0.58, 0.6)), vec2(0.26, 0.19), blur)
    + 11.0 * softBox(way, normalize(vec3(0.8, 0.16, 0.58)), vec2(0.1, 0.38), blur)
    + 7.0 * softBox(way, normalize(vec3(0.1, 0.97, -0.2)), vec2(0.42, 0.12), blur)
    + 9.0 * softBox(way, normalize(vec3(-0.85, 0.12, -0.5)), vec2(0.1, 0.36), blur)
    + 8.0 * softBox(way, normalize(vec3(0.55, 0.35, -0.76)), vec2(0.22, 0.15), blur)
    + 1.6 * softBox(way, normalize(vec3(-0.05, -0.15, 1)), vec2(0.6, 0.3), blur + 0.3);
}
