/** Which bodies touch, and which stand in each other's way. Each answer is worked out once. */
import { BoxTree } from '../math/box-tree.js';
import { widened } from '../math/box.js';
import { cached } from '../math/collections/maps.js';
import { relativeTo } from '../math/matrix.js';
import type { Steps } from '../math/steps.js';
import { dot, minus, type Vec3 } from '../math/vector.js';
import type { Body } from './bodies.js';
import { boxHits, type Way } from './clearance.js';
import { Collider, type Allowance } from './collider.js';
import type { Direction } from './directions.js';

export interface Contact {
  other: Body;
  /** The directions in which it lifts off a flat face of the other, each with the area of the smaller face. */
  lifts: { direction: Direction; area: number }[];
}

/** What is known of two shapes in one relative place. A hundred screws in their washers share one. */
interface Fit {
  touches?: boolean;
  allowance?: Allowance;
  /** By the direction in the first's own coordinates. */
  blocks: Map<string, boolean>;
}

/** These are shares of the smaller body's diagonal: the gap across which bodies touch, and what any pair is forgiven. */
const TOUCHING = 0.007;
const GRAZING = 0.0004;
/** A thread or a press fit is forgiven up to this share of the thinner body. */
const DEEPEST_FIT = 0.22;

const gapOf = (a: Body, b: Body): number => TOUCHING * Math.min(a.diagonal, b.diagonal) + a.noise + b.noise;

export class Obstacles {
  /** For each body. */
  readonly contacts: Contact[][];
  private readonly collider = new Collider();
  private readonly tree: BoxTree;
  private readonly fits = new Map<number, Fit>();
  private readonly fitsByPlace = new Map<string, Fit>();
  private readonly blocked = new Map<number, boolean>();

  constructor(private readonly bodies: Body[]) {
    this.contacts = bodies.map(() => []);
    this.tree = new BoxTree(bodies.length, (index) => bodies[index].box);
  }

  /** Pairs that never move apart are not looked at. */
  *findContacts(areJoined: (a: Body, b: Body) => boolean, onProgress: (share: number) => void): Steps {
    for (const a of this.bodies) {
      for (const index of this.tree.itemsMeeting(widened(a.box, 2 * gapOf(a, a))).sort((i, j) => i - j)) {
        const b = this.bodies[index];
        if (index <= a.index || areJoined(a, b)) continue;
        if (!(this.fitOf(a, b).touches ??= this.collider.cross(a, b, -gapOf(a, b)))) continue;
        const lifts = this.liftsOf(a, b);
        const opposite = lifts.map(({ direction, area }) => ({ direction: direction.opposite, area }));
        this.contacts[a.index].push({ other: b, lifts });
        this.contacts[index].push({ other: a, lifts: opposite });
      }
      onProgress(a.index / this.bodies.length);
      yield;
    }
  }

  /** Whether they are in each other at rest, by more than any pair is forgiven. */
  overlap(a: Body, b: Body): boolean {
    return this.allowanceOf(a, b).sunk > 0;
  }

  /** The first body that counts and that the given one would hit, going on for ever. Those that touch it are tried first. */
  blockerOf(body: Body, direction: Direction, counts: (other: Body) => boolean): Body | undefined {
    const blocks = (other: Body): boolean => counts(other) && this.blocks(body, other, direction);
    return (
      this.contacts[body.index].find(({ other }) => blocks(other))?.other ??
      this.find(body, { vector: direction.vector, length: Infinity }, blocks)
    );
  }

  /** The same for any way. Its answers are not kept. */
  blockerOn(body: Body, way: Way, counts: (other: Body) => boolean): Body | undefined {
    const hits = (other: Body): boolean =>
      counts(other) && this.collider.hits(body, other, way, this.allowanceOf(body, other));
    return this.find(body, way, hits);
  }

  private find(body: Body, way: Way, test: (other: Body) => boolean): Body | undefined {
    const swept = body.box.map((side, k) => {
      const step = way.vector[k % 3] * (k < 3 ? -1 : 1) > 1e-9 ? way.vector[k % 3] * way.length : 0;
      return side + (way.start?.[k % 3] ?? 0) + step;
    });
    let found: Body | undefined;
    this.tree.search(swept, (index) => {
      const other = this.bodies[index];
      if (other !== body && boxHits(body.box, other.box, way) && test(other)) found = other;
      return !!found;
    });
    return found;
  }

  blocks(a: Body, b: Body, direction: Direction): boolean {
    if (a.index > b.index) return this.blocks(b, a, direction.opposite);
    const { length } = this.bodies;
    return cached(this.blocked, (direction.id * length + a.index) * length + b.index, () => {
      const { vector } = direction;
      const own = [0, 4, 8].map((at) => dot(vector, a.matrix.slice(at, at + 3)));
      const key = own.map((value) => Math.round((1e5 * value) / Math.hypot(...own))).join();
      return cached(this.fitOf(a, b).blocks, key, () =>
        this.collider.hits(a, b, { vector, length: Infinity }, this.allowanceOf(a, b)),
      );
    });
  }

  private fitOf(a: Body, b: Body): Fit {
    if (a.index > b.index) return this.fitOf(b, a);
    return cached(this.fits, a.index * this.bodies.length + b.index, () => {
      const scale = Math.hypot(a.matrix[0], a.matrix[1], a.matrix[2]) / Math.min(a.diagonal, b.diagonal);
      const place = relativeTo(a.matrix, b.matrix).map((value, at) =>
        Math.round(1e5 * value * (at < 12 ? 1 : scale)),
      );
      const key = `${a.part.shape} ${b.part.shape} ${a.thickness.toPrecision(4)} ${place}`;
      return cached(this.fitsByPlace, key, () => ({ blocks: new Map() }));
    });
  }

  /** Bodies that overlap at rest are inset until they no longer do, so that facets, threads and press fits slide. */
  private allowanceOf(a: Body, b: Body): Allowance {
    const fit = this.fitOf(a, b);
    if (fit.allowance) return fit.allowance;
    const least = GRAZING * Math.min(a.diagonal, b.diagonal) + Math.max(a.noise, b.noise);
    if (!fit.touches || !this.collider.cross(a, b, least)) return (fit.allowance = { inset: least, sunk: 0 });
    const thickness = Math.min(a.thickness || b.thickness, b.thickness || a.thickness);
    const deepest = Math.max(least, DEEPEST_FIT * thickness);
    let inset = 3 * least;
    while (inset < deepest && this.collider.cross(a, b, inset)) inset *= 3;
    const sunk = inset < deepest ? least : 2 * deepest;
    return (fit.allowance = { inset: Math.min(1.5 * inset, deepest), sunk });
  }

  private liftsOf(a: Body, b: Body): Contact['lifts'] {
    const lifts: Contact['lifts'] = [];
    const gap = 2 * gapOf(a, b);
    for (const ours of a.flats)
      for (const { direction, normal, point, area } of b.flats) {
        if (direction !== ours.direction.opposite) continue;
        const apart: Vec3 = minus(ours.point, point);
        if (Math.abs(dot(apart, normal)) < gap) lifts.push({ direction, area: Math.min(area, ours.area) });
      }
    return lifts;
  }
}
