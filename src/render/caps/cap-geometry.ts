/**
 * A cut on the GPU: triangles to count in the stencil, quads of hatch to cover them with, and outline segments.
 * It is made again when the cut or its look changes, or the zoom by much, and not when the camera turns.
 */
import { withRoom } from '../../math/collections/growable.js';
import { LastInputs } from '../../math/last-inputs.js';
import type { Path } from '../../math/polygons/path.js';
import { rectOf } from '../../math/rect.js';
import type { Vec3, Vec4 } from '../../math/vector.js';
import type { Color } from '../../model/scene.js';
import { rectPolygon } from '../../section/cap-polygon.js';
import type { PartCut } from '../../section/cut.js';
import { capSizes, type CapSize } from '../../section/hatch/hatch.js';
import type { PlaneFrame } from '../../section/plane.js';
import { stretchesOff } from '../../section/slice/outline.js';
import { trimPlanesOf } from '../../section/slice/trim-cut.js';
import type { Frame } from '../frame.js';
import { pointAttributes, StreamBuffer } from '../gl/buffers.js';
import { SEGMENT_WORDS, SegmentBuffer } from '../lines/segment-buffer.js';
import { simplify } from '../lines/simplify.js';
import { toUnit, type Projection } from '../projection.js';
import { resume, type Steps } from '../../math/steps.js';
import { capPaintOf, plainPaint, type CapPaint } from './cap-paint.js';
import type { HatchPainter, HatchRun } from './hatch-painter.js';
import { layersOf } from './layers.js';

/** Caps whose boxes do not overlap: their indices to count, and their hatch. */
export interface CapLayer {
  from: number;
  to: number;
  runs: HatchRun[];
  regions: CapRegion[];
}

export interface CapRegion {
  /** The part that carries it. */
  id: number;
  /** Its indices to count. */
  from: number;
  to: number;
  part?: PartCut;
  loops: Path[];
  box: Vec4;
  paint(frame: Frame): CapPaint;
  outline: SegmentBuffer;
  /** The mean thickness over the radius, or 0 for an outline that is never thinned. */
  thickness: number;
}

/** See `simplify`: a loop strays from its true course by at most about a fifth of a pixel. */
const STRIP_PX = 0.8;
/** In motion, loops that were simplified for another zoom serve until they are this much too coarse. */
const DRAFT_SLACK = 2.5;
const CAPS_A_STEP = 50;

/** For a pixel at the model's nearest point, in steps, so that it holds while the camera turns. */
function stripFor({ perspective, pixel, near }: Projection): number {
  const size = STRIP_PX * pixel * (perspective ? near : 1);
  return 2 ** (Math.floor(2 * Math.log2(size)) / 2);
}

/** The mean width of what a closed line of x, y, z encloses. Never 0, even where simplifying has flattened it. */
function widthOf(points: Float64Array, count: number): number {
  let area = 0;
  let perimeter = 0;
  for (let i = 3; i < 3 * count; i += 3) {
    const x = points[i] - points[i - 3];
    const y = points[i + 1] - points[i - 2];
    area += points[i] * y - points[i + 1] * x;
    perimeter += Math.sqrt(x * x + y * y);
  }
  return Math.abs(area) / perimeter || 1e-9;
}

export class CapGeometry {
  readonly outlines: SegmentBuffer;
  readonly overlapOutlines: SegmentBuffer;
  /** For each plane. */
  layers: CapLayer[][] = [];
  /** False while it is simplified for another zoom. */
  exact = true;
  private readonly inputs = new LastInputs();
  private readonly colors = new LastInputs();
  /** A model's first caps are being made. */
  private pauses = false;
  private building: Steps | null = null;
  /** How far its loops are simplified. */
  strip = 0;
  private indexCount = 0;
  private vertexCount = 0;
  private vertices = new Float32Array(0);
  private indices = new Uint32Array(0);
  private points = new Float64Array(0);
  private readonly vertexBuffer: StreamBuffer;
  private readonly indexBuffer: StreamBuffer;
  private readonly vertexArray: WebGLVertexArrayObject;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly hatchPainter: HatchPainter,
  ) {
    this.outlines = new SegmentBuffer(gl);
    this.overlapOutlines = new SegmentBuffer(gl);
    this.vertexBuffer = new StreamBuffer(gl, gl.ARRAY_BUFFER);
    this.indexBuffer = new StreamBuffer(gl, gl.ELEMENT_ARRAY_BUFFER);
    this.vertexArray = gl.createVertexArray();
    gl.bindVertexArray(this.vertexArray);
    this.vertexBuffer.bind();
    pointAttributes(gl, 12, [
      { location: 0, size: 2, type: gl.FLOAT, offset: 0 },
      { location: 4, size: 1, type: gl.FLOAT, offset: 8 },
    ]);
  }

  /** Call when the hatch painter's buffer is put to another use. */
  forget(): void {
    this.inputs.forget();
  }

  /** Only the work for a model's `first` caps pauses. It is slow, as the code is still cold. */
  *update(
    frame: Frame,
    projection: Projection,
    ranks: Uint32Array,
    overlapColor: Color,
    first: boolean,
  ): Steps {
    const { cuts, overlaps, hatch, theme } = frame;
    const inputs = [
      cuts,
      frame.focus,
      overlaps.length && overlaps,
      overlaps.length && !frame.offsets,
      ...Object.values(hatch),
      theme.capColor,
      theme.hatchColor,
      overlapColor,
    ];
    const strip = stripFor(projection);
    const serves = frame.draft ? this.strip <= DRAFT_SLACK * strip : this.strip === strip;
    if (this.inputs.changed(inputs) || !serves) {
      this.strip = strip;
      this.pauses = first;
      this.building = this.build(frame, projection, ranks, overlapColor);
    }
    yield* resume(this.building!);
    const colors = [this.layers, frame.highlighted, frame.highlighted?.size && theme];
    if (this.colors.changed(colors)) this.paint(frame, projection.radius);
    this.exact = this.strip === strip;
    if (this.pauses) yield void (this.pauses = false);
  }

  /** For draws of the triangles to count. */
  bind(): void {
    this.gl.bindVertexArray(this.vertexArray);
  }

  private *build(frame: Frame, projection: Projection, ranks: Uint32Array, overlapColor: Color): Steps {
    this.vertexCount = this.indexCount = this.outlines.count = this.overlapOutlines.count = 0;
    this.layers = [];
    const sizeOf = capSizes(frame.cutting, frame.cuts!);
    for (const index of frame.cuts!.keys())
      for (const step of this.addCut(index, frame, projection, ranks, sizeOf, overlapColor))
        if (this.pauses) yield step;
    this.bind();
    this.vertexBuffer.write(this.vertices, 3 * this.vertexCount);
    this.indexBuffer.write(this.indices, this.indexCount);
    for (const held of [this.outlines, this.overlapOutlines]) held.upload();
    if (this.pauses) yield;
  }

  /** One quad for each cap, which is all that a change of highlight has to send. */
  private paint(frame: Frame, radius: number): void {
    for (const layer of this.layers.flat()) {
      layer.runs = [];
      for (const { id, box, paint } of layer.regions)
        this.hatchPainter.add(rectPolygon(box, this.strip), paint(frame), radius, layer.runs, id);
    }
    this.hatchPainter.upload();
  }

  private *addCut(
    index: number,
    frame: Frame,
    projection: Projection,
    ranks: Uint32Array,
    sizeOf: (cut: PartCut) => CapSize,
    overlapColor: Color,
  ): Steps {
    const cut = frame.cuts![index];
    const { radius, fromUnit } = projection;
    const origin = toUnit(cut.frame.origin, fromUnit);
    const regions: CapRegion[] = [];
    for (const part of cut.parts.toSorted((a, b) => ranks[a.part] - ranks[b.part])) {
      const { part: id, loops, lines, box, area, perimeter } = part;
      for (const line of lines)
        this.addOutline(this.simplify(line, false, radius), origin, cut.frame, this.outlines, 0, id);
      const thickness = (2 * area) / perimeter / radius;
      if (loops.length)
        regions.push({
          id,
          from: 0,
          to: 0,
          part,
          loops,
          box,
          paint: (now) => capPaintOf(now, sizeOf(part)),
          outline: this.outlines,
          thickness,
        });
    }
    for (const { loops, parts } of frame.overlaps[index] ?? [])
      // Once they have parted, each shows where the other was.
      for (const id of frame.offsets ? parts : [parts[0]])
        regions.push({
          id,
          from: 0,
          to: 0,
          loops,
          box: rectOf(loops),
          paint: () => plainPaint(overlapColor),
          outline: this.overlapOutlines,
          thickness: 0,
        });

    const seams = trimPlanesOf(frame.cutting, index, cut.frame).flatMap(({ seam, line }) =>
      seam ? [line] : [],
    );
    const layers: CapLayer[] = (this.layers[index] = []);
    let done = 0;
    for (const layer of layersOf(regions)) {
      const from = this.indexCount;
      for (const region of layer) {
        const { id, part, loops, outline, thickness } = region;
        region.from = this.indexCount;
        if (done++ % CAPS_A_STEP === 0) yield;
        for (const loop of loops) {
          const count = this.simplify(loop, true, radius);
          this.addFill(count - 1, id);
          // A small hole or island is fine detail in a sturdy part too.
          const detail = loops.length > 1 ? Math.min(thickness, widthOf(this.points, count)) : thickness;
          let stretches = seams.length ? stretchesOff(loop, seams, frame.tolerance) : null;
          if (part)
            stretches = cut.joinWalls?.(part, stretches ?? [[...loop, loop[0], loop[1]]]) ?? stretches;
          if (!stretches) this.addOutline(count, origin, cut.frame, outline, detail, id);
          for (const path of stretches ?? [])
            this.addOutline(this.simplify(path, false, radius), origin, cut.frame, outline, detail, id);
        }
        region.to = this.indexCount;
      }
      layers.push({ from, to: this.indexCount, runs: [], regions: layer });
    }
  }

  /** Leaves the points in `points`, over the radius, and gives their number. A closed path ends with its first. */
  private simplify(path: Path, closed: boolean, radius: number): number {
    const given = path.length / 2;
    const points = (this.points = withRoom(this.points, 3 * given + 3));
    const scale = 1 / radius;
    for (let i = 0; i <= given; i++) {
      const from = i < given ? 2 * i : 0;
      points[3 * i] = path[from] * scale;
      points[3 * i + 1] = path[from + 1] * scale;
      points[3 * i + 2] = 0;
    }
    return simplify(points, given + +closed, this.strip * scale, 0);
  }

  private addOutline(
    count: number,
    origin: Vec3,
    { u, v }: PlaneFrame,
    outline: SegmentBuffer,
    detail: number,
    part: number,
  ): void {
    const { points } = this;
    const data = outline.reserve(count);
    let at = outline.count * SEGMENT_WORDS;
    for (let i = 0; i < 3 * count; i += 3) {
      const x = origin[0] + u[0] * points[i] + v[0] * points[i + 1];
      const y = origin[1] + u[1] * points[i] + v[1] * points[i + 1];
      const z = origin[2] + u[2] * points[i] + v[2] * points[i + 1];
      // Each point but the first ends one segment and starts the next.
      for (let copies = i ? 2 : 1; copies; copies--, at += 4) {
        data[at] = x;
        data[at + 1] = y;
        data[at + 2] = z;
        data[at + 3] = at & 4 ? part : detail;
      }
    }
    outline.count += count - 1;
  }

  /**
   * Any triangles that add up to a loop give its winding number. Cutting off every other corner, round after
   * round, makes mostly small ones, where a fan would make long ones that cover the same pixels many times.
   */
  private addFill(count: number, part: number): void {
    if (count < 3) return;
    const { points, vertexCount: base } = this;
    const vertices = (this.vertices = withRoom(this.vertices, 3 * (base + count)));
    const indices = (this.indices = withRoom(this.indices, this.indexCount + 3 * count));
    for (let i = 0; i < count; i++) {
      vertices[3 * (base + i)] = points[3 * i];
      vertices[3 * (base + i) + 1] = points[3 * i + 1];
      vertices[3 * (base + i) + 2] = part;
    }
    let at = this.indexCount;
    for (let step = 1; 2 * step < count; step *= 2) {
      for (let i = 0; i + step < count; i += 2 * step) {
        indices[at++] = base + i;
        indices[at++] = base + i + step;
        indices[at++] = base + (i + 2 * step < count ? i + 2 * step : 0);
      }
    }
    this.vertexCount += count;
    this.indexCount = at;
  }
}
