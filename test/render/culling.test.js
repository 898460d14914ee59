import { expect } from '@open-wc/testing';
import { unionOf } from '../../src/math/polygons/boolean.ts';
import { frameModel, parseOrbit, parseTarget } from '../../src/camera/orbit.ts';
import { prepareModel } from '../../src/model/prepare.ts';
import { CONTEXT_OPTIONS, Renderer } from '../../src/render/renderer.ts';
import { DEFAULT_HATCH } from '../../src/section/hatch/hatch.ts';
import { removalOf } from '../../src/section/removal.ts';
import { Slicer } from '../../src/section/slice/slicer.ts';
import { seeded } from '../support/random.js';
import { box, moved, sceneOf, sphere, torus, tube } from '../support/solids.js';
import { callsOf, differing, inside, mount, picture, pixelsOf } from '../support/viewer.js';

const [WIDTH, HEIGHT] = [320, 240];
const THEME = { outlineWidth: 2, edgeWidth: 1, dashSize: 6, dashGap: 3, backdrop: [1, 1, 1, 1] };
const placed = (solid, x, y, z, scaleX = 1) => ({
  solid,
  matrix: [scaleX, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, 0, x, y, z, 1],
});

function painter(culling) {
  const canvas = Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT });
  const renderer = new Renderer(canvas.getContext('webgl2', CONTEXT_OPTIONS), { culling });
  return (frame) => {
    renderer.draw(frame);
    return pixelsOf(canvas);
  };
}

describe('culling', () => {
  it('leaves the picture as it is, from seeded random cameras and planes', () => {
    const [small, large, open] = [
      tube(0.2, 0.4, 0.8, 24),
      sphere(0.8, 64),
      box([-1, -1, -1], [0.2, 0.3, 0.4]),
    ];
    open.indices.length -= 6;
    const model = prepareModel(
      sceneOf(
        torus(3, 0.7, 160, 80),
        moved(open, [0, 0.1, -1]),
        ...[-2, -1, 0, 1, 2].map((x) => placed(small, x, x / 3, 1.5, x % 2 ? -1 : 1)),
        placed(large, 1, 1, 0),
        placed(large, -3, -3, 1, -1.5),
      ),
    );
    const source = { model, images: new Map() };
    const [culled, whole] = [painter(true), painter(false)];
    const slicer = new Slicer(model, unionOf);
    const random = seeded(11);
    let drawn = 0;
    for (let round = 0; round < 30; round++) {
      const planes = Array.from({ length: random.integer(5) }, () => [
        ...random.direction(),
        random.between(-0.5, 2),
      ]);
      const cutting = {
        ...removalOf(planes, round % 3 ? 'union' : 'intersection'),
        styles: model.parts.map(() => ({})),
        upAxis: 'y',
      };
      const orbit = parseOrbit(
        `${random.between(0, 360)} ${random.between(0, 180)} ${random.between(15, 110)}%`,
      );
      const optics = {
        upAxis: 'y',
        fieldOfView: random.between(20, 80),
        orthographic: round % 4 === 0,
        aspect: WIDTH / HEIGHT,
      };
      const frame = {
        ...{
          source,
          focus: model.focus,
          cutting,
          width: WIDTH,
          height: HEIGHT,
          pixelRatio: 1,
          resolution: 1,
          tolerance: 1e-5,
          theme: THEME,
        },
        view: frameModel(model, orbit, parseTarget(random.direction().join(' ')), optics),
        cuts: planes.map((_, index) => slicer.cut(cutting, index)),
        displayMode: ['shaded', 'shaded-edges', 'visible-line', 'x-ray', 'shaded'][round % 5],
        ...{ overlaps: [], edges: 'feature', hatch: DEFAULT_HATCH },
      };
      const reference = whole(frame);
      // Where a hidden edge meets a silhouette, a pixel or two of it show unless it was culled.
      expect(differing(culled(frame), reference, 70), `round ${round}`).to.be.at.most(
        frame.displayMode === 'shaded' ? 4 : 60,
      );
      drawn += WIDTH * HEIGHT - reference.count([0, 0, 0, 0], 0);
    }
    expect(drawn / 30).to.be.above(WIDTH * HEIGHT * 0.15);
  });

  for (const kind of ['instances', 'separate meshes']) {
    it(`draws 400 cut ${kind} in a handful of calls`, async () => {
      const ring = tube(0.2, 0.4, 1, 12);
      const rings = Array.from({ length: 400 }, (_, i) =>
        placed(kind === 'instances' ? ring : { ...ring }, i % 20, 0, Math.floor(i / 20)),
      );
      const viewer = await mount(rings, { plane: 'y 0.1; x 15; z 15' });
      const context = inside(viewer, 'canvas').getContext('webgl2');
      const multiDraw = context.getExtension('WEBGL_multi_draw');
      const methods = [
        ...['drawElements', 'drawElementsInstanced', 'drawArrays'].map((name) => [context, name]),
        ...(multiDraw ? ['multiDrawElementsWEBGL', 'multiDrawArraysWEBGL'] : []).map((name) => [
          multiDraw,
          name,
        ]),
      ];
      let calls = 0;
      for (const [i, [owner, name]] of methods.entries())
        calls += await callsOf(owner, name, () => picture(viewer, { plane: `y 0.2${i}; x 15; z 15` }));
      expect(calls).to.be.within(3, 20);
    });
  }
});
