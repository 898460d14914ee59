/** Caps that move with their parts. The geometry is that of the assembly, and only the order and the layers differ. */
import { cached } from '../../math/collections/maps.js';
import type { Steps } from '../../math/steps.js';
import type { Vec4 } from '../../math/vector.js';
import type { HatchPattern } from '../../section/hatch/hatch-patterns.js';
import type { CapLayer, CapRegion } from '../caps/cap-geometry.js';
import { countProgram, planeToClip, type HatchRun } from '../caps/hatch-painter.js';
import { layersOf } from '../caps/layers.js';
import type { DrawState } from '../gl/gpu.js';
import type { Draw, PassContext } from '../pass-context.js';
import { COUNTING } from '../passes/caps.js';
import { farthestFirst, type PlacedCap } from './cap-planes.js';

interface Cap {
  region: CapRegion;
  pattern: HatchPattern;
  /** The first vertex of the quad that covers it. */
  cover: number;
}

const QUAD = 6;

const known = new WeakMap<HatchRun[], Cap[]>();

/** Each region has one quad, in the order of the runs. */
const capsOf = ({ regions, runs }: CapLayer): Cap[] =>
  cached(known, runs, () =>
    regions.map((region, index) => {
      const cover = runs[0].first + QUAD * index;
      return { region, cover, pattern: runs.findLast(({ first }) => first <= cover)!.pattern };
    }),
  );

/** Its box as the eye sees it on one plane of the same slope, where it is still square to u and v. */
function boxSeen({ cap, eye, offset }: PlacedCap<Cap>, perspective: boolean): Vec4 {
  return cap.region.box.map((value, side) => {
    const k = side & 1;
    return perspective
      ? (value - eye[k]) / Math.abs(eye[2])
      : value + offset[k] - (offset[2] * eye[k]) / eye[2];
  }) as Vec4;
}

export function paintMovedCaps(context: PassContext, state: DrawState): Draw {
  const { gpu, frame, projection, hatchPainter, caps, model, effects } = context;
  const { ranges, gl } = gpu;
  const counter = countProgram(gpu, true);

  function* paint(layers: Cap[][], matrix: number[], own: DrawState): Steps {
    const uniforms = {
      planeToClip: matrix,
      unitToClip: projection.unitToClip,
      pixelRatio: frame.pixelRatio,
      ...model.placing.bind(),
    };
    for (const layer of layers) {
      counter.use(uniforms);
      gpu.state(COUNTING);
      caps.bind();
      ranges.take(0, 0);
      for (const { region } of layer) ranges.add(region.from, region.to - region.from);
      yield* ranges.draw();
      for (const pattern of new Set(layer.map((cap) => cap.pattern))) {
        hatchPainter.use(pattern, uniforms, own, effects, true);
        ranges.take(0, 0);
        for (const cap of layer) if (cap.pattern === pattern) ranges.add(cap.cover, QUAD);
        yield* ranges.draw(gl.TRIANGLES);
      }
    }
  }

  return function* () {
    for (const [index, { frame: planeFrame }] of frame.cuts!.entries()) {
      const placed = farthestFirst(
        context,
        planeFrame,
        caps.layers[index].flatMap(capsOf),
        ({ region }) => region.id,
      );
      const layers = layersOf(
        placed.map((one) => ({ cap: one.cap, box: boxSeen(one, projection.perspective) })),
      ).map((layer) => layer.map(({ cap }) => cap));
      const matrix = planeToClip(planeFrame, projection);
      if (!index || state.depth !== 'any') {
        yield* paint(layers, matrix, state);
        continue;
      }
      // They are tested against the caps of earlier planes, but not against each other.
      yield* paint(layers, matrix, { ...state, depth: 'nearer', writeDepth: false });
      yield* paint(layers, matrix, { ...state, depth: 'nearer', color: 'off' });
    }
  };
}
