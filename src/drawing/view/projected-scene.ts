/** Gathers what is kept of the model, projected: faces that can hide things, and lines that may be drawn. */
import { mat4, vec4 } from 'gl-matrix';
import { cornersOf } from '../../math/box.js';
import { lerp, pointAt, type Vec3, type Vec4 } from '../../math/vector.js';
import type { Chains, Model, Part, Shape } from '../../model/model.js';
import { SilhouetteTracer } from '../../model/shape/silhouette.js';
import { nextOf, previousOf } from '../../model/topology/half-edges.js';
import type { Cutting } from '../../section/cut.js';
import type { Offsets } from '../../section/offsets.js';
import type { Plane } from '../../section/plane.js';
import { isRemoved } from '../../section/removal.js';
import { clipEdge, clipFace, volumeWithin, type ClipVolume } from './clip-volume.js';
import { Occluders, type FaceTraits } from './occluders.js';
import {
  eyeOfProjection,
  matrixInView,
  planeInView,
  pointInView,
  project,
  projectionOfPart,
  type Projection,
} from './projection.js';

/** An unbroken line, before it is known what hides it. */
export interface ProjectedLine {
  part: number;
  /** It outlines a cut that is seen. */
  cut: boolean;
  /** It is thin, and left out where it is hidden. */
  ghost?: boolean;
  /** It is of a window's rim: thin too, and left out where it is hidden. */
  rim?: boolean;
  /** It leads from a moved part to its seat, and is left out where it is hidden. */
  trail?: boolean;
  /** Projected x, y and z. */
  points: number[];
}

/** A part in view space. */
interface PartInView {
  part: Part;
  shape: Shape;
  points: Float64Array;
  volume: ClipVolume;
}

function transformed(positions: Float32Array, m: number[]): Float64Array {
  const points = new Float64Array(positions.length);
  for (let at = 0; at < points.length; at += 3) {
    for (let k = 0; k < 3; k++) {
      points[at + k] =
        m[k] * positions[at] + m[k + 4] * positions[at + 1] + m[k + 8] * positions[at + 2] + m[k + 12];
    }
  }
  return points;
}

/** For each vertex, a bit for each plane that it is not well inside of. */
function outcodes(points: Float64Array, planes: Plane[], tolerance: number): Uint32Array {
  const codes = new Uint32Array(points.length / 3);
  planes.forEach(([a, b, c, d], bit) => {
    for (let at = 0; at < points.length; at += 3) {
      if (a * points[at] + b * points[at + 1] + c * points[at + 2] + d <= tolerance)
        codes[at / 3] |= 1 << bit;
    }
  });
  return codes;
}

/** Each edge once, as a chain of its own. */
function allEdges({ indices, twins }: Shape): Chains {
  const edges = indices.map((_, halfEdge) => halfEdge).filter((halfEdge) => twins[halfEdge] < halfEdge);
  const halfEdges = new Uint32Array(2 * edges.length).map((_, i) => edges[i >> 1]);
  return {
    starts: new Uint32Array(edges.length + 1).map((_, i) => 2 * i),
    vertices: halfEdges.map((halfEdge, i) => indices[i % 2 ? nextOf(halfEdge) : halfEdge]),
    halfEdges,
  };
}

export class ProjectedScene {
  readonly faces: Occluders;
  readonly lines: ProjectedLine[] = [];
  /** Each part's run of `faces`. Caps are in none. */
  readonly partFaces: { part: number; from: number; to: number }[] = [];

  constructor(
    private readonly model: Model,
    readonly projection: Projection,
    readonly offsets?: Offsets,
  ) {
    this.faces = new Occluders(projection);
  }

  /** Another `projection` puts a turned copy of the model into the same picture. */
  addParts(
    parts: Part[],
    cutting: Cutting,
    edges: 'feature' | 'all',
    progress: (share: number) => void,
    seenBy = this.projection,
  ): void {
    const { model } = this;
    const tracer = new SilhouetteTracer(model.creaseAngle);
    for (const part of parts) {
      progress(part.id / model.parts.length);
      const projection = projectionOfPart(seenBy, this.offsets, part.id);
      const planes = cutting.planes.map((plane) => planeInView(projection, plane));
      const { uncut } = cutting.styles[part.id];
      const volume = volumeWithin(
        cornersOf(part.bounds).map((corner) => pointInView(projection, corner)),
        {
          planes,
          cells: uncut ? [] : cutting.cells,
          tolerance: part.tolerance,
          frustum: projection.frustum,
        },
      );
      if (!volume) continue;
      const shape = model.shapes[part.shape];
      const points = transformed(shape.positions, matrixInView(projection, part.matrix));
      const placed = { part, shape, points, volume };
      const from = this.faces.count;
      this.addFaces(placed);
      this.partFaces.push({ part: part.id, from, to: this.faces.count });
      if (edges === 'all') {
        this.addChains(placed, allEdges(shape));
        continue;
      }
      const localEye: Vec4 = [0, 0, 0, 0];
      vec4.transformMat4(localEye, eyeOfProjection(projection), mat4.invert([], part.matrix)!);
      this.addChains(placed, shape.features);
      this.addChains(placed, tracer.trace(shape, localEye));
    }
  }

  /** Adds what the volume keeps of a polyline in view space. `apexes` is as for `clipEdge`, by segment. */
  addLine(
    line: Vec3[],
    owner: Omit<ProjectedLine, 'points'>,
    volume: ClipVolume,
    apexes: (i: number) => Vec3[],
  ): void {
    let points: number[] | null = null;
    for (let i = 0; i + 1 < line.length; i++) {
      const [a, b] = [line[i], line[i + 1]];
      const intervals = clipEdge(a, b, volume, () => apexes(i));
      for (const [from, to] of intervals) {
        if (!points || from > 0) {
          points = project(this.projection, lerp(a, b, from));
          this.lines.push({ ...owner, points });
        }
        points.push(...project(this.projection, to < 1 ? lerp(a, b, to) : b));
      }
      if (intervals.at(-1)?.[1] !== 1) points = null;
    }
  }

  private addChains(
    { part, shape, points, volume }: PartInView,
    { starts, vertices, halfEdges }: Chains,
  ): void {
    for (let chain = 0; chain + 1 < starts.length; chain++) {
      const line: Vec3[] = [];
      for (let i = starts[chain]; i < starts[chain + 1]; i++) line.push(pointAt(points, vertices[i]));
      this.addLine(line, { part: part.id, cut: false }, volume, (i) => {
        const halfEdge = halfEdges[starts[chain] + i];
        return [halfEdge, shape.twins[halfEdge]]
          .filter((side) => side >= 0)
          .map((side) => pointAt(points, shape.indices[previousOf(side)]));
      });
    }
  }

  private addFaces({ part, shape, points, volume }: PartInView): void {
    const { indices, bends, closed } = shape;
    const { faces, model, projection } = this;
    // Back faces add nothing to a closed solid, unless the near plane has opened it.
    const opened = projection.convergence > 0 && volume.frustum.includes(projection.frustum.at(-1)!);
    const turn = closed && !shape.sheets && !opened ? (part.mirrored ? -1 : 1) : 0;
    const traits: FaceTraits = { noise: part.tolerance, curved: false, turn };
    const removed = outcodes(points, volume.planes, volume.tolerance);
    const outside = outcodes(points, volume.frustum, 0);
    const isSmooth = (halfEdge: number): boolean =>
      bends[halfEdge] > 1 && bends[halfEdge] <= model.creaseAngle;
    for (let at = 0; at < indices.length; at += 3) {
      const a = indices[at];
      const b = indices[at + 1];
      const c = indices[at + 2];
      const removing = removed[a] & removed[b] & removed[c];
      const touching = removed[a] | removed[b] | removed[c];
      if (outside[a] & outside[b] & outside[c]) continue;
      if (isRemoved(volume.cells, removing)) continue;
      traits.curved = isSmooth(at) || isSmooth(at + 1) || isSmooth(at + 2);
      const whole = !isRemoved(volume.cells, touching);
      if (whole && !(outside[a] | outside[b] | outside[c])) {
        faces.addTriangle(points, 3 * a, 3 * b, 3 * c, traits);
        continue;
      }
      const triangle = [a, b, c].map((vertex) => pointAt(points, vertex));
      for (const piece of clipFace(triangle, volume)) faces.addPolygon(piece, traits);
    }
  }
}
