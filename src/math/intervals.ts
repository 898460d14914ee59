/** A set of stretches of a segment: from, to, from, to, … in rising order, as shares of its length. */
export type Spans = number[];

/** Stretches this close are one: the gap is rounding. */
const TOUCHING = 1e-9;

export function addSpan(spans: Spans, from: number, to: number): void {
  if (from < TOUCHING) from = 0;
  if (to > 1 - TOUCHING) to = 1;
  let first = 0;
  while (first < spans.length && spans[first + 1] < from - TOUCHING) first += 2;
  let last = first;
  while (last < spans.length && spans[last] <= to + TOUCHING) last += 2;
  if (last > first) {
    from = Math.min(from, spans[first]);
    to = Math.max(to, spans[last - 1]);
  }
  if (last === first + 2) [spans[first], spans[first + 1]] = [from, to];
  else spans.splice(first, last - first, from, to);
}

export function commonSpans(a: Spans, b: Spans): Spans {
  const common: Spans = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const from = Math.max(a[i], b[j]);
    const to = Math.min(a[i + 1], b[j + 1]);
    if (from < to) common.push(from, to);
    if (a[i + 1] < b[j + 1]) i += 2;
    else j += 2;
  }
  return common;
}

/** Visits the whole segment in order, stretch by stretch, saying whether each is in the set. */
export function eachStretch(spans: Spans, visit: (from: number, to: number, inside: boolean) => void): void {
  for (let i = 0; i <= spans.length; i++) {
    const from = i ? spans[i - 1] : 0;
    const to = i < spans.length ? spans[i] : 1;
    if (from < to) visit(from, to, i % 2 === 1);
  }
}
