/** Collects the kept edges of a frame, clipped by the planes, apart by whether their own part hides them. */
import type { Chains, Shape } from '../../model/model.js';
import { SilhouetteTracer } from '../../model/shape/silhouette.js';
import type { Vec4 } from '../../math/vector.js';
import { toLocal } from '../../section/plane.js';
import type { Frame } from '../frame.js';
import { withRoom } from '../../math/collections/growable.js';
import type { Projection } from '../projection.js';
import { PLANE_BITS, UNSEEN, type PartSight } from '../part-sight.js';
import type { Layout, PartSlot } from '../surfaces/layout.js';
import { everyEdge, FACE_BYTES, withFaces, type EdgeSet } from './edge-sets.js';
import type { Segments } from './segments.js';

/** Whether a solid's own material lies between an edge and the eye, allowing for the rounding of the normals. */
function facesAway(
  faces: Int8Array,
  at: number,
  positions: Float32Array,
  vertex: number,
  eye: Vec4,
): boolean {
  const x = eye[0] - positions[vertex] * eye[3];
  const y = eye[1] - positions[vertex + 1] * eye[3];
  const z = eye[2] - positions[vertex + 2] * eye[3];
  const margin = -(Math.abs(x) + Math.abs(y) + Math.abs(z));
  const first = faces[at] * x + faces[at + 1] * y + faces[at + 2] * z < margin;
  const second = faces[at + 3] * x + faces[at + 4] * y + faces[at + 5] * z < margin;
  return faces[at + 6] ? first || second : first && second;
}

export class EdgeGatherer {
  private readonly tracer: SilhouetteTracer;
  private readonly sets = { feature: new Map<Shape, EdgeSet>(), all: new Map<Shape, EdgeSet>() };
  /** Each part's silhouette, kept from the second frame on for which the eye stands still. */
  private readonly silhouettes = new Map<PartSlot, Chains>();
  private lastEye = '';
  /** The projection's x, y and depth in the part's coordinates. */
  private readonly rows: Vec4[] = [0, 1, 2].map(() => [0.5, 0.5, 0.5, 0.5]);
  /** The polyline being built, where it goes, and how far its chain has come. */
  private points = new Float64Array(0);
  private held = 0;
  private target: Segments | null = null;
  private travelled = 0;

  constructor(
    private readonly layout: Layout,
    private readonly sight: PartSight,
    creaseAngle: number,
  ) {
    this.tracer = new SilhouetteTracer(creaseAngle);
  }

  /** Does ahead of a first frame, a part at a time, what `gather` would otherwise do all at once. */
  *prepare(frame: Frame, projection: Projection): Generator<void> {
    this.lastEye = projection.eye.join();
    for (const partSlot of this.layout.parts) {
      if (this.sight.enter(partSlot, frame, projection) === UNSEEN) continue;
      this.edgesOf(partSlot.slot.shape, frame.edges);
      if (frame.edges === 'feature') this.silhouetteOf(partSlot, true);
      yield;
    }
  }

  /** `open` takes the edges that may be visible, and `buried` those that cannot be; null drops those. */
  gather(frame: Frame, projection: Projection, open: Segments, buried: Segments | null): void {
    const { sight } = this;
    const still = this.lastEye === projection.eye.join();
    this.lastEye = projection.eye.join();
    if (!still) this.silhouettes.clear();
    for (const partSlot of this.layout.parts) {
      const crossing = sight.enter(partSlot, frame, projection);
      if (crossing === UNSEEN) continue;
      const { shape } = partSlot.slot;
      toLocal(projection.x, partSlot.part.matrix, this.rows[0]);
      toLocal(projection.y, partSlot.part.matrix, this.rows[1]);
      toLocal(projection.depth, partSlot.part.matrix, this.rows[2]);
      const edges = this.edgesOf(shape, frame.edges);
      const faces = sight.solid && sight.culling && open !== buried ? edges.faces : null;
      this.addChains(shape.positions, edges, faces, crossing & PLANE_BITS, open, buried);
      if (frame.edges === 'all') continue;
      this.addChains(
        shape.positions,
        this.silhouetteOf(partSlot, still),
        null,
        crossing & PLANE_BITS,
        open,
        buried,
      );
    }
  }

  private edgesOf(shape: Shape, kind: Frame['edges']): EdgeSet {
    let edges = this.sets[kind].get(shape);
    if (!edges)
      this.sets[kind].set(
        shape,
        (edges = withFaces(shape, kind === 'all' ? everyEdge(shape) : shape.features)),
      );
    return edges;
  }

  private silhouetteOf(partSlot: PartSlot, keep: boolean): Chains {
    const known = this.silhouettes.get(partSlot);
    if (known) return known;
    const chains = this.tracer.trace(partSlot.slot.shape, this.sight.eye);
    if (keep)
      this.silhouettes.set(partSlot, {
        ...chains,
        starts: chains.starts.slice(),
        vertices: chains.vertices.slice(),
      });
    return chains;
  }

  private addChains(
    positions: Float32Array,
    { starts, vertices }: Chains,
    faces: Int8Array | null,
    crossing: number,
    open: Segments,
    buried: Segments | null,
  ): void {
    const { eye } = this.sight;
    for (let chain = 0; chain + 1 < starts.length; chain++) {
      const end = starts[chain + 1] - 1;
      this.points = withRoom(this.points, 3 * (end - starts[chain] + 2));
      this.travelled = 0;
      const firstOpen = open.count;
      const firstBuried = buried?.count ?? 0;
      for (let edge = starts[chain]; edge < end; edge++) {
        const a = 3 * vertices[edge];
        const b = 3 * vertices[edge + 1];
        const target = faces && facesAway(faces, FACE_BYTES * edge, positions, a, eye) ? buried : open;
        if (target !== this.target) {
          this.flush();
          this.target = target;
        }
        if (!target) continue;
        if (crossing) this.addClipped(positions, a, b, crossing);
        else this.addPiece(positions, a, b, 0, 1);
      }
      this.flush();
      if (!buried || buried === open || vertices[starts[chain]] !== vertices[end]) continue;
      open.fitDashes(firstOpen, this.travelled);
      buried.fitDashes(firstBuried, this.travelled);
    }
  }

  private addClipped(positions: Float32Array, a: number, b: number, crossing: number): void {
    const { planes, corner } = this.sight;
    // The span inside all the planes is what is kept; in a corner cut, the span outside them all is what is removed.
    const sign = corner ? -1 : 1;
    let from = 0;
    let to = 1;
    for (let index = 0; crossing >> index && from < to; index++) {
      if (!((crossing >> index) & 1)) continue;
      const plane = planes[index];
      const atA =
        sign *
        (plane[0] * positions[a] + plane[1] * positions[a + 1] + plane[2] * positions[a + 2] + plane[3]);
      const atB =
        sign *
        (plane[0] * positions[b] + plane[1] * positions[b + 1] + plane[2] * positions[b + 2] + plane[3]);
      if (atA < 0) from = atB < 0 ? 1 : Math.max(from, atA / (atA - atB));
      else if (atB < 0) to = Math.min(to, atA / (atA - atB));
    }
    if (from >= to) {
      if (corner) this.addPiece(positions, a, b, 0, 1);
      else this.flush();
    } else if (corner) {
      if (from > 0) this.addPiece(positions, a, b, 0, from);
      this.flush();
      if (to < 1) this.addPiece(positions, a, b, to, 1);
    } else {
      if (from > 0) this.flush();
      this.addPiece(positions, a, b, from, to);
      if (to < 1) this.flush();
    }
  }

  private addPiece(positions: Float32Array, a: number, b: number, from: number, to: number): void {
    if (this.held === 0) this.addPoint(positions, a, b, from);
    this.addPoint(positions, a, b, to);
  }

  private addPoint(positions: Float32Array, a: number, b: number, share: number): void {
    const x = positions[a] + (positions[b] - positions[a]) * share;
    const y = positions[a + 1] + (positions[b + 1] - positions[a + 1]) * share;
    const z = positions[a + 2] + (positions[b + 2] - positions[a + 2]) * share;
    const at = 3 * this.held++;
    for (let axis = 0; axis < 3; axis++) {
      const row = this.rows[axis];
      this.points[at + axis] = row[0] * x + row[1] * y + row[2] * z + row[3];
    }
  }

  private flush(): void {
    if (this.held) this.travelled = this.target!.add(this.points, this.held, this.travelled);
    this.held = 0;
  }
}
