/**
 * A direction, turned by the matrix, as two whole numbers from `-steps` to `steps`: the low and the high half of the
 * result. `unfold` in `shaders/parts.glsl` undoes it.
 */
export function foldNormal(m: Float64Array, a: number, b: number, c: number, steps: number): number {
  const x = m[0] * a + m[4] * b + m[8] * c;
  const y = m[1] * a + m[5] * b + m[9] * c;
  const z = m[2] * a + m[6] * b + m[10] * c;
  const scale = steps / (Math.abs(x) + Math.abs(y) + Math.abs(z));
  let u = x * scale;
  let v = y * scale;
  if (z < 0) {
    const folded = (steps - Math.abs(v)) * (x < 0 ? -1 : 1);
    v = (steps - Math.abs(u)) * (y < 0 ? -1 : 1);
    u = folded;
  }
  // Adding a half and cutting off rounds, as the sum is never negative.
  return ((((u + 32768.5) | 0) - 32768) & 0xffff) | ((((v + 32768.5) | 0) - 32768) << 16);
}
