/** Where the caps of two legs meet in the picture. An outline runs there only where a part is on one side alone. */
import type { Path } from '../../math/polygons/path.js';
import { dot, type Vec3 } from '../../math/vector.js';
import type { PartCut } from '../../section/cut.js';
import { stretchesOff } from '../../section/slice/outline.js';

/** The end of a leg, as the line `a·u + b·v + c = 0` in its frame. */
export interface Joint {
  line: Vec3;
  /** The same part's cut on the other side, and that side's line. */
  other?: { cut: PartCut; line: Vec3 };
  /** Between the halves of a half section, where there is no outline at all. */
  open?: boolean;
}

/** From and to, in a coordinate along the path's axis. */
type Span = [number, number];

/** A cut's coordinate along the axis is `measure · (u, v, 1)`. */
const measureOf = ({ frame }: PartCut, axis: number): Vec3 => [
  frame!.u[axis],
  frame!.v[axis],
  frame!.origin[axis],
];

function spansOn(cut: PartCut, line: Vec3, axis: number, tolerance: number): Span[] {
  const measure = measureOf(cut, axis);
  const spans: Span[] = [];
  for (const loop of cut.loops) {
    for (let i = 0, j = loop.length - 2; i < loop.length; j = i, i += 2) {
      const ends = [j, i].map((at) => [loop[at], loop[at + 1], 1]);
      if (ends.every((end) => Math.abs(dot(line, end)) <= tolerance))
        spans.push(ends.map((end) => dot(measure, end)).sort((a, b) => a - b) as Span);
    }
  }
  return spans;
}

function without(spans: Span[], others: Span[], tolerance: number): Span[] {
  for (const [start, end] of others) {
    spans = spans
      .flatMap(([from, to]): Span[] => [
        [from, Math.min(to, start)],
        [Math.max(from, end), to],
      ])
      .filter(([from, to]) => to - from > tolerance);
  }
  return spans;
}

export const closed = (loop: Path): number[] => [...loop, loop[0], loop[1]];

/** The polylines that outline a cut, in its frame. */
export function outlineOf(
  cut: PartCut,
  joints: Joint[],
  axis: number,
  tolerance: number,
): ArrayLike<number>[] {
  const shared = joints.filter(({ other, open }) => other || open);
  const lines = shared.map(({ line }) => line);
  const [mu, mv, offset] = measureOf(cut, axis);
  const borders = shared.flatMap(({ line, other }) => {
    if (!other) return [];
    const [a, b, c] = line;
    const [own, others] = [
      spansOn(cut, line, axis, tolerance),
      spansOn(other.cut, other.line, axis, tolerance),
    ];
    return without(own, others, tolerance).map((span) =>
      span.flatMap((along) => [(along - offset) * mu - a * c, (along - offset) * mv - b * c]),
    );
  });
  return [
    ...cut.loops.flatMap(
      (loop): ArrayLike<number>[] => stretchesOff(loop, lines, tolerance) ?? [closed(loop)],
    ),
    ...borders,
    ...cut.lines,
  ];
}
