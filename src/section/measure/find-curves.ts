/** Finds the straight lines and the arcs in one polyline. */
import {
  angleAt,
  distanceBetween,
  fitCircle,
  offCircle,
  pointOnCircle,
  wrapped,
  type Circle,
  type Point,
} from '../../math/circle-fit.js';
import { distanceToSegment, ringOf, widthOf } from '../../math/polygons/path.js';
import { douglasPeucker } from '../../math/polygons/simplify.js';

export interface Line {
  kind: 'line';
  from: Point;
  to: Point;
}

/** It runs `sweep` radians from `start`, counter-clockwise where positive. A whole circle sweeps ±2π. */
export interface Arc extends Circle {
  kind: 'arc';
  start: number;
  sweep: number;
  /** How far inside it the facets lie, at most. */
  sag: number;
}

export type Curve = Line | Arc;

/** The true circle that some corners stand for, where more is known than the corners. `rough` is their own. */
export type TrueCircle = (corners: Point[], rough: Circle) => Circle | null;

/** A facet spans no more than this. Twelve sides may stand for a circle; fewer are meant as a polygon. */
export const MAX_STEP = (31 * Math.PI) / 180;
const MIN_FACETS = 3;
/** The same where the corners do not lie on a circle by themselves. */
const MIN_ROUGH_FACETS = 7;
const MIN_SWEEP = (8 * Math.PI) / 180;

/** A side this many times as long as most is a flat, even if both its ends are on the circle. */
const FLAT_RATIO = 3;

/** The share of the radius by which the corners of twisted or uneven facets may stray from their own circle. */
const ROUGHNESS = 0.03;

/** However coarse the rounding, corners that stray by more than this share of the radius make no circle. */
const MAX_NOISE = 0.03;

export const isCircle = (curve: Curve): curve is Arc =>
  curve.kind === 'arc' && Math.abs(curve.sweep) === 2 * Math.PI;

export const endsOf = (curve: Curve): [Point, Point] =>
  curve.kind === 'line'
    ? [curve.from, curve.to]
    : [pointOnCircle(curve, curve.start), pointOnCircle(curve, curve.start + curve.sweep)];

const turnAt = (a: Point, b: Point, c: Point): number => wrapped(angleAt(b, c) - angleAt(a, b));

interface Fit extends Circle {
  sweep: number;
  /** The longest side. */
  chord: number;
  /** The corners lie on a circle by themselves. */
  exact: boolean;
}

function fitRun(run: Point[], noise: number, trueCircle?: TrueCircle): Fit | null {
  const rough = fitCircle(run);
  if (!rough) return null;
  const { center, radius } = rough;
  const error = run.reduce((most, point) => Math.max(most, Math.abs(offCircle(rough, point))), 0);
  const exact = error <= Math.min(noise, MAX_NOISE * radius);
  if (!exact && !(trueCircle && run.length > MIN_ROUGH_FACETS && error <= ROUGHNESS * radius)) return null;
  const angles = run.map((point) => angleAt(center, point));
  const steps = angles.slice(1).map((angle, i) => wrapped(angle - angles[i]));
  const sweep = steps.reduce((sum, step) => sum + step);
  const sorted = new Float64Array(steps.map((step) => step * Math.sign(sweep))).sort();
  const [slack, widest] = [noise / radius, sorted.at(-1)!];
  if (sorted[0] < -slack || widest > MAX_STEP + Math.min(2 * slack, 0.1)) return null;
  // Rounding hides the corners between facets that bend less than it.
  const usual = sorted[Math.floor(0.75 * (sorted.length - 1))];
  if (widest > Math.max(FLAT_RATIO * usual, Math.sqrt(32 * slack)) && exact && sorted[0] > usual / FLAT_RATIO)
    return null;
  const circle = exact ? rough : trueCircle!(run, rough);
  return circle && { center: circle.center, radius: circle.radius, sweep, chord: widest * radius, exact };
}

/** The greatest number from `least` to `most` that `fit` takes, with its fit, if it takes `least`. */
function longestFit(least: number, most: number, fit: (count: number) => Fit | null): [number, Fit] | null {
  let best = least <= most && fit(least);
  if (!best) return null;
  let [good, bad] = [least, most + 1];
  while (bad - good > 1) {
    const count = bad > most ? Math.min(2 * good, most) : (good + bad) >> 1;
    const found = fit(count);
    if (found) [good, best] = [count, found];
    else bad = count;
  }
  return [good, best];
}

/** From corner `first` to corner `last`. On a loop they are counted on round it. */
interface Span {
  first: number;
  last: number;
  fit: Fit;
}

class CurveFinder {
  /** How far the path turns left at each corner. */
  private readonly turns: number[];

  constructor(
    private readonly corners: Point[],
    private readonly closed: boolean,
    private readonly noise: number,
    private readonly trueCircle?: TrueCircle,
  ) {
    this.turns = corners.map((corner, i) => turnAt(this.at(i - 1), corner, this.at(i + 1)));
  }

  curves(): Curve[] {
    const { corners, closed } = this;
    const count = corners.length;
    const whole = closed && count >= 8 && this.fit(0, count);
    if (whole && Math.abs(Math.abs(whole.sweep) - 2 * Math.PI) < 1) {
      const span = { first: 0, last: count, fit: whole };
      return [
        {
          ...this.arcOf(span, this.refined(span), corners[0], corners[0]),
          sweep: Math.sign(whole.sweep) * 2 * Math.PI,
        },
      ];
    }
    const origin = closed ? this.breakInLoop() : 0;
    const end = origin + count - +!closed;
    const spans = this.spansBetween(origin, end);
    spans.forEach((span, i) => {
      const before = spans[i - 1]?.last ?? (closed ? spans.at(-1)!.last - count : 0);
      const after = spans[i + 1]?.first ?? (closed ? spans[0].first + count : end);
      const { center, radius } = this.refined(span);
      span.fit = { ...span.fit, center, radius };
      if (span.first > before && this.isPartFacet(span.fit, span.first, -1)) span.first--;
      if (span.last < after && this.isPartFacet(span.fit, span.last, 1)) span.last++;
    });
    return this.joined(spans, closed ? (spans[0]?.first ?? 0) : 0);
  }

  private at(index: number): Point {
    const { corners } = this;
    return corners[(index + 2 * corners.length) % corners.length];
  }

  private has(index: number): boolean {
    return this.closed || (index >= 0 && index < this.corners.length);
  }

  private run(first: number, last: number): Point[] {
    const run = [];
    for (let i = first; i <= last; i++) run.push(this.at(i));
    return run;
  }

  private turn(index: number): number {
    return this.turns[(index + 2 * this.turns.length) % this.turns.length];
  }

  private side(index: number, way = 1): number {
    return distanceBetween(this.at(index), this.at(index + way));
  }

  private fit(first: number, last: number): Fit | null {
    for (let i = first + 1; i < last; i++) if (Math.abs(this.turn(i)) > 2 * MAX_STEP) return null;
    return fitRun(this.run(first, last), this.noise, this.trueCircle);
  }

  /** A corner that no arc runs through: the sharpest, or else where the sides differ most in length. */
  private breakInLoop(): number {
    let [best, highest] = [0, -1];
    for (let i = 0; i < this.corners.length; i++) {
      const turn = Math.abs(this.turn(i));
      const score = turn > 1.5 * MAX_STEP ? 1e30 * turn : Math.max(this.side(i), this.side(i, -1));
      if (score > highest) [best, highest] = [i, score];
    }
    return best;
  }

  private spansBetween(origin: number, end: number): Span[] {
    const spans: Span[] = [];
    const fitFrom = (first: number) => (count: number) => this.fit(first, first + count);
    for (let first = origin; first + MIN_FACETS <= end;) {
      const found =
        longestFit(MIN_ROUGH_FACETS, end - first, fitFrom(first)) ??
        longestFit(MIN_FACETS, Math.min(end - first, MIN_ROUGH_FACETS - 1), fitFrom(first));
      if (!found) {
        first++;
        continue;
      }
      let span = { first, last: first + found[0], fit: found[1] };
      // A few corners may fit by chance together with the side before them, and hide the start of a longer arc.
      const later = found[0] < 8 && longestFit(found[0] + 1, end - first - 1, fitFrom(first + 1));
      if (later) span = { first: first + 1, last: first + 1 + later[0], fit: later[1] };
      if (this.isArc(span)) {
        spans.push(span);
        first = span.last;
      } else first += Math.max(1, found[0] >> 1);
    }
    return spans;
  }

  private isArc({ first, last, fit }: Span): boolean {
    const sweep = Math.abs(fit.sweep);
    if (sweep < MIN_SWEEP || fit.radius * (1 - Math.cos(sweep / 2)) < 3 * this.noise) return false;
    const few = last - first <= MIN_FACETS;
    // The corners of any symmetric trapezium lie on a circle.
    if (few && this.run(first, last - 1).some((_, i) => this.side(first + i) < fit.chord / 1.2)) return false;
    const drifting = +this.drifts(fit, first, -1, few) + +this.drifts(fit, last, 1, few);
    // The pieces of an ellipse that pass for arcs are short, unless rounding is coarse.
    return drifting < (sweep > 1.4 && !few ? 2 : 1);
  }

  /** Whether the outline curves on past an end and leaves the circle only by degrees, as an ellipse or a spline does. */
  private drifts(fit: Fit, end: number, way: number, few: boolean): boolean {
    if (!this.has(end + 2 * way)) return false;
    const bendsOn = [end, end + way].every((index) => {
      const turn = this.turn(index) * Math.sign(fit.sweep);
      return turn > 0 && turn < 1.5 * MAX_STEP;
    });
    if (!bendsOn || this.side(end, way) > 2.5 * fit.chord) return false;
    const miss = Math.abs(offCircle(fit, this.at(end + way)));
    return few || miss < Math.max(8 * this.noise, (0.04 * fit.chord ** 2) / fit.radius);
  }

  /** Whether the side past an end is one more facet, which something has cut short. */
  private isPartFacet(fit: Fit, end: number, way: number): boolean {
    const [from, to] = [this.at(end), this.at(end + way)];
    const step = wrapped(angleAt(fit.center, to) - angleAt(fit.center, from)) * way * Math.sign(fit.sweep);
    const depth = offCircle(fit, from) - offCircle(fit, to);
    const length = this.side(end, way);
    const deepest = (length * (1.5 * fit.chord - length)) / (2 * fit.radius);
    return step > 0 && length < 1.1 * fit.chord && depth > -this.noise && depth < deepest + this.noise;
  }

  private refined({ first, last, fit }: Span): Circle {
    return (fit.exact && this.trueCircle?.(this.run(first, last), fit)) || fit;
  }

  private arcOf({ first, last, fit }: Span, circle: Circle, from: Point, to: Point): Arc {
    const { center, radius } = circle;
    const start = angleAt(center, from);
    const sweep = fit.sweep + wrapped(angleAt(center, to) - start - fit.sweep);
    const deepest = this.run(first, last).reduce(
      (most, point) => Math.max(most, -offCircle(circle, point)),
      0,
    );
    return { kind: 'arc', center, radius, start, sweep, sag: deepest + fit.chord ** 2 / (8 * radius) };
  }

  /** Where the side past an end meets the circle, so that it keeps its direction. */
  private meeting(fit: Fit, end: number, way: number): Point {
    const point = this.at(end);
    const off = offCircle(fit, point);
    if (Math.abs(off) <= this.noise) return point;
    const radial = angleAt(fit.center, point);
    const heading = angleAt(point, this.at(end + way));
    const along = (fit.radius + off) * Math.cos(heading - radial);
    const move = Math.sign(along) * Math.sqrt(along ** 2 - off * (2 * fit.radius + off)) - along;
    return this.has(end + way) && Math.abs(move) < fit.chord / 2 && move < this.side(end, way)
      ? pointOnCircle({ center: point, radius: move }, heading)
      : pointOnCircle(fit, radial);
  }

  private joined(spans: Span[], origin: number): Curve[] {
    const count = this.corners.length;
    const ends = spans.map(({ first, last, fit }) => [
      this.meeting(fit, first, -1),
      this.meeting(fit, last, 1),
    ]);
    const moved = new Map<Point, Point>();
    spans.forEach(({ first, last }, i) =>
      moved.set(this.at(first), ends[i][0]).set(this.at(last), ends[i][1]),
    );
    const corner = (index: number): Point => moved.get(this.at(index)) ?? this.at(index);
    const curves: Curve[] = [];
    for (let index = origin, next = 0; index < origin + count - +!this.closed;) {
      const span = spans[next];
      if (span?.first === index) {
        curves.push(this.arcOf(span, span.fit, ends[next][0], ends[next++][1]));
        index = span.last;
      } else curves.push({ kind: 'line', from: corner(index), to: corner(++index) });
    }
    return curves;
  }
}

/** In the path's order, though those of a loop may start anywhere. `noise` is how far rounding may have moved a point. */
export function curvesOf(
  path: ArrayLike<number>,
  closed: boolean,
  noise: number,
  trueCircle?: TrueCircle,
): Curve[] {
  if (path.length < 4) return [];
  const given = Array.from(path);
  // On a coarse grid, a small loop would otherwise be simplified away.
  if (closed) noise = Math.min(noise, MAX_NOISE * widthOf(ringOf(Float64Array.from(path))));
  const { points } = douglasPeucker(closed ? [...given, path[0], path[1]] : given, closed, noise);
  const corners = Array.from({ length: points.length / 2 }, (_, i): Point => [
    points[2 * i],
    points[2 * i + 1],
  ]);
  // Simplifying can keep a point in the middle of a side: where it starts, or splits along a parallel.
  const kept: Point[] = [];
  corners.forEach((point, i) => {
    const [before, after] = [kept.at(-1) ?? corners.at(-1)!, corners[i + 1] ?? kept[0] ?? point];
    const isEnd = !closed && (i === 0 || i === corners.length - 1);
    if (isEnd || distanceToSegment([...point, ...before, ...after], 0, 2, 4) > noise) kept.push(point);
  });
  return kept.length < 2 ? [] : new CurveFinder(kept, closed, noise, trueCircle).curves();
}
