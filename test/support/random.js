/** Seeded random numbers, so that a failing property test fails again. */
export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) >>> 0 || 1;
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const between = (low, high) => low + (high - low) * next();
  return {
    next,
    between,
    /** From 0 to `count - 1`. */
    integer: (count) => Math.floor(next() * count),
    direction() {
      const z = between(-1, 1);
      const turn = between(0, 2 * Math.PI);
      return [Math.sqrt(1 - z * z) * Math.cos(turn), Math.sqrt(1 - z * z) * Math.sin(turn), z];
    },
  };
}
