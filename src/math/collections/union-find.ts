/** Disjoint sets, each named by its lowest member. `parents` starts as `sequence(count)`. */
export function rootOf(parents: Uint32Array, item: number): number {
  while (parents[item] !== item) item = parents[item] = parents[parents[item]];
  return item;
}

export function unite(parents: Uint32Array, a: number, b: number): void {
  const first = rootOf(parents, a);
  const second = rootOf(parents, b);
  parents[Math.max(first, second)] = Math.min(first, second);
}
