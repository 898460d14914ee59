/**
 * Turns batches into draws. A long run of triangles is drawn from the model's own index buffer. The short ones
 * are copied into one buffer for the frame, which costs far less than a draw for each, and needs no extension.
 */
import { withRoom } from '../../math/collections/growable.js';
import type { Batch } from './batches.js';
import { INSTANCE_WORDS, packTriangles, type MeshBuffers } from './mesh-buffers.js';

export interface Draw extends Batch {
  /** In pairs: first triangle and count, in the model's index buffer. */
  direct: number[];
  /** The same in the frame's index buffer. */
  gathered: [number, number];
  /** Negative where the draw is not instanced. */
  firstInstance: number;
}

const LONG_RUN_TRIANGLES = 8192;
const CHUNK_TRIANGLES = 4 * LONG_RUN_TRIANGLES;

export class DrawList {
  private readonly chunk = new Uint32Array(3 * CHUNK_TRIANGLES);
  private matrices = new Float32Array(0);

  constructor(private readonly gl: WebGL2RenderingContext) {}

  build(batches: Batch[], mesh: MeshBuffers): Draw[] {
    const { gl, chunk } = this;
    let total = 0;
    for (const { runs } of batches) {
      for (let i = 0; i < runs.length; i += 3) {
        if (runs[i + 2] - runs[i + 1] < LONG_RUN_TRIANGLES) total += runs[i + 2] - runs[i + 1];
      }
    }
    mesh.bind();
    mesh.gathered.reserve(12 * total);

    let sent = 0;
    let held = 0;
    let instances = 0;
    const flush = (): void => {
      if (held) gl.bufferSubData(gl.ELEMENT_ARRAY_BUFFER, 12 * sent, chunk, 0, 3 * held);
      sent += held;
      held = 0;
    };
    const draws = batches.map((batch): Draw => {
      const { runs, placements } = batch;
      const first = sent + held;
      const direct: number[] = [];
      for (let i = 0; i < runs.length; i += 3) {
        const slot = mesh.layout.shapes[runs[i]];
        const count = runs[i + 2] - runs[i + 1];
        if (count >= LONG_RUN_TRIANGLES) {
          direct.push(slot.firstTriangle + runs[i + 1], count);
          continue;
        }
        if (held + count > CHUNK_TRIANGLES) flush();
        packTriangles(slot, runs[i + 1], runs[i + 2], chunk, 3 * held);
        held += count;
      }
      const firstInstance = placements.length > 1 ? instances : -1;
      if (firstInstance >= 0) for (const placement of placements) this.putRows(placement, instances++);
      return { ...batch, direct, gathered: [first, sent + held - first], firstInstance };
    });
    flush();
    if (instances) mesh.instances.write(this.matrices, instances * INSTANCE_WORDS);
    return draws;
  }

  /** Issues a draw's triangles with whatever program and state are set. */
  issue({ direct, gathered, firstInstance, placements }: Draw, mesh: MeshBuffers): void {
    const { gl } = this;
    const triangles = (first: number, count: number): void => {
      if (firstInstance < 0) gl.drawElements(gl.TRIANGLES, 3 * count, gl.UNSIGNED_INT, 12 * first);
      else gl.drawElementsInstanced(gl.TRIANGLES, 3 * count, gl.UNSIGNED_INT, 12 * first, placements.length);
    };
    mesh.bind(firstInstance);
    if (direct.length) gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, mesh.indices);
    for (let i = 0; i < direct.length; i += 2) triangles(direct[i], direct[i + 1]);
    if (gathered[1] === 0) return;
    mesh.gathered.bind();
    triangles(...gathered);
  }

  private putRows(matrix: number[], instance: number): void {
    this.matrices = withRoom(this.matrices, (instance + 1) * INSTANCE_WORDS);
    for (let i = 0; i < INSTANCE_WORDS; i++) {
      this.matrices[instance * INSTANCE_WORDS + i] = matrix[4 * (i & 3) + (i >> 2)];
    }
  }
}
