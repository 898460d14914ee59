import { expect } from '@open-wc/testing';
import { seeded } from '../../support/random.js';
import { box, cylinder, lathe, moved, sphere, tube, wrappedGrid } from '../../support/solids.js';
import { areaOf, cameraAt, distanceToLayer, listed, modelOf, svgOf } from '../support.js';

const cube = box([-20, -20, -20], [20, 20, 20]);
const rectangle = (x0, y0, x1, y1) => [[[x0, y0], [x1, y0]], [[x1, y0], [x1, y1]], [[x1, y1], [x0, y1]], [[x0, y1], [x0, y0]]]; // prettier-ignore

/** 60 by 60 by 40, with a hole of radius 10 along z. */
const drilledBlock = wrappedGrid(64, 4, (i, j) => {
  const [cos, sin] = [Math.cos, Math.sin].map((f) => f((2 * Math.PI * i) / 64));
  const radius = j === 1 || j === 2 ? 30 / Math.max(Math.abs(cos), Math.abs(sin)) : 10;
  return [radius * cos, radius * sin, j < 2 ? -20 : 20];
});

describe('textbook views', () => {
  it('gives a cube 9 visible and 3 hidden edges from any general direction', () => {
    const random = seeded(1);
    const model = modelOf(cube);
    for (let i = 0; i < 24; i++) {
      const [azimuth, polar] = [90 * i + random.between(15, 75), random.between(25, 70) + 85 * (i % 2)];
      const camera = cameraAt(azimuth, polar, 50, { orthographic: i < 12, distance: 300 });
      const { visible, hidden, cut, hatch } = svgOf(model, { camera, hiddenLines: true });
      expect([visible, hidden, cut, hatch].map(({ segments }) => segments.length)).to.eql([9, 3, 0, 0]);
    }
  });

  it('leaves hidden edges out unless asked, and draws all 18 with edges="all"', () => {
    const camera = cameraAt(35, 65, 50);
    expect(svgOf(modelOf(cube), { camera }).hidden.segments).to.be.empty;
    const { visible, hidden } = svgOf(modelOf(cube), { camera, edges: 'all', hiddenLines: true });
    expect([visible.segments.length, hidden.segments.length]).to.eql([12, 6]);
  });

  it('draws a drilled block from the side as a rectangle and two dashed lines', () => {
    const { visible, hidden } = svgOf(modelOf(drilledBlock), {
      camera: cameraAt(90, 90, 50),
      hiddenLines: true,
    });
    expect(listed(visible.segments)).to.eql(listed(rectangle(-20, -30, 20, 30)));
    expect(listed(hidden.segments)).to.eql(['-20 -10 to 20 -10', '-20 10 to 20 10']);
  });

  it('draws it along the hole as a square and a circle, once each', () => {
    const { visible, hidden } = svgOf(modelOf(drilledBlock), { hiddenLines: true });
    expect(visible.lines.map(({ points, closed }) => [points.length, closed])).to.have.deep.members([
      [4, true],
      [64, true],
    ]);
    expect(hidden.segments).to.be.empty;
  });

  it('draws its section as two rectangles, joined by the far rims of the hole', () => {
    const { cut, visible, hidden } = svgOf(modelOf(drilledBlock), { plane: 'x', hiddenLines: true });
    expect(listed(cut.segments)).to.eql(
      listed([...rectangle(-20, 10, 20, 30), ...rectangle(-20, -30, 20, -10)]),
    );
    expect(cut.lines.map(({ closed }) => closed)).to.eql([true, true]);
    expect(listed(visible.segments)).to.eql(['-20 -10 to -20 10', '20 -10 to 20 10']);
    expect(hidden.segments).to.be.empty;
    expect(svgOf(modelOf(drilledBlock), { plane: 'x', beyond: false }).visible.segments).to.be.empty;
  });

  it('draws a tilted cylinder as an ellipse, two sides, and an ellipse that is half dashed', () => {
    const { visible, hidden } = svgOf(modelOf(cylinder(20, 60, 128)), {
      camera: cameraAt(60, 90, 50),
      hiddenLines: true,
    });
    // The ends are ellipses of half-axes 10 and 20, and the near one is on the left.
    const reach = 30 * Math.sin(Math.PI / 3);
    const ellipse = Math.PI * (3 * 30 - Math.sqrt(50 * 70));
    expect(visible.length).to.be.closeTo(1.5 * ellipse + 4 * reach, 0.2);
    expect(hidden.length).to.be.closeTo(ellipse / 2, 2);
    expect(hidden.lines).to.have.length(1);
    for (let turn = 0.3; turn < 2 * Math.PI; turn += Math.PI / 4) {
      const [x, y] = [10 * Math.cos(turn), 20 * Math.sin(turn)];
      expect(distanceToLayer(visible, [x - reach, y])).to.be.below(0.02);
      expect(distanceToLayer(x > 0 ? visible : hidden, [x + reach, y])).to.be.below(0.02);
    }
    for (const y of [-20, 20]) expect(distanceToLayer(visible, [0, y])).to.be.below(0.01);
  });

  it('draws a sphere as one unbroken circle', () => {
    const model = modelOf(sphere(30, 64));
    const random = seeded(2);
    for (let i = 0; i < 10; i++) {
      const camera = cameraAt(random.between(0, 360), random.between(0, 180), 50);
      const { visible, hidden } = svgOf(model, { camera, hiddenLines: true });
      expect(visible.lines.map(({ closed }) => closed)).to.eql([true]);
      expect(visible.length).to.be.closeTo(60 * Math.PI, 0.5);
      expect(hidden.segments).to.be.empty;
    }
  });
});

describe('coincident geometry', () => {
  const halves = [box([-20, -20, -20], [0, 20, 20]), box([0, -20, -20], [20, 20, 20])];

  it('draws the line between touching parts once, beyond the cut and in it', () => {
    const { visible, hidden } = svgOf(modelOf(...halves), { hiddenLines: true });
    expect(visible.length).to.be.closeTo(5 * 40, 0.01);
    expect(hidden.segments).to.be.empty;
    const section = svgOf(modelOf(...halves), { plane: 'z', hiddenLines: true });
    expect(section.cut.length).to.be.closeTo(5 * 40, 0.01);
    expect(section.visible.length + section.hidden.length).to.equal(0);
  });

  it('hides an edge that lies exactly behind a seam between triangles', () => {
    const diagonal = {
      solid: box([-5, 0, -40], [5, 3, -30]),
      matrix: [1, 1, 0, 0, -1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1],
    };
    const { visible, hidden } = svgOf(modelOf(cube, diagonal), { hiddenLines: true });
    expect(visible.segments).to.have.length(4);
    expect(hidden.length).to.be.closeTo(26 * Math.SQRT2, 0.01);
  });

  it('does not break the rim of a bore round a shaft with other facets', () => {
    const model = modelOf(tube(10, 30, 10, 40), cylinder(10, 40, 56));
    const { visible } = svgOf(model, { camera: cameraAt(40, 70, 50) });
    expect(visible.lines.filter(({ part }) => part === 0).length).to.be.at.most(4);
  });

  it('drops a fragment of crease in the open, but not a small part', () => {
    // A low tent on a sheet. Its ridge, 0.6 long, is the only crease.
    const ridge = [-0.1, 0, 0.025, 0.1, 0, 0.025];
    const foot = [-0.3, 0, 0, 0, -0.08, 0, 0.3, 0, 0, 0, 0.08, 0];
    const rim = [-40, 0, 0, 0, -40, 0, 40, 0, 0, 0, 40, 0];
    const skirt = [0, 1, 2, 3].flatMap((i) => [
      6 + i,
      6 + ((i + 1) % 4),
      2 + i,
      2 + i,
      6 + ((i + 1) % 4),
      2 + ((i + 1) % 4),
    ]);
    const indices = [0, 3, 1, 1, 5, 0, 0, 2, 3, 1, 3, 4, 1, 4, 5, 0, 5, 2, ...skirt];
    const model = modelOf(
      { positions: [...ridge, ...foot, ...rim], indices },
      box([10, 0, 0], [10.2, 0.2, 1]),
    );
    const { visible } = svgOf(model);
    expect(distanceToLayer(visible, [0, 0])).to.be.closeTo(10, 0.01);
  });

  it('keeps what lies under a thin plate hidden', () => {
    const model = modelOf(box([-40, -40, 0], [40, 40, 0.02]), box([-1, -1, -5], [1, 1, 0]));
    const { visible, hidden } = svgOf(model, { hiddenLines: true });
    expect([visible.length, hidden.length].map(Math.round)).to.eql([320, 8]);
  });

  it('lets an open sheet hide things from either side, and gives it a cut line but no hatch', () => {
    const sheet = {
      positions: [-30, -30, 25, 30, -30, 25, 30, 30, 25, -30, 30, 25],
      indices: [0, 2, 1, 0, 3, 2],
    };
    const { visible, hidden } = svgOf(modelOf(sheet, cube), { hiddenLines: true });
    expect([visible.length, hidden.length].map(Math.round)).to.eql([240, 160]);
    const { cut, hatch } = svgOf(modelOf(sheet), { plane: 'x' });
    expect(listed(cut.segments)).to.eql(['0 -30 to 0 30']);
    expect(hatch.segments).to.be.empty;
  });

  it('caps a cube cut on its top face, and draws nothing of one cut on its bottom face', () => {
    const top = svgOf(modelOf(cube), { plane: 'z 100%', hiddenLines: true });
    expect([top.cut, top.visible, top.hidden].map(({ length }) => Math.round(length))).to.eql([160, 0, 0]);
    expect(svgOf(modelOf(cube), { plane: 'z 0%' }).root.querySelector('path')).to.be.null;
  });

  it('keeps a ridge that only touches the plane', () => {
    const ridge = lathe([[10, 0], [30, 0], [20, 10]]); // prettier-ignore
    const { visible, cut } = svgOf(modelOf(ridge), { plane: 'z 100%' });
    expect(Math.min(distanceToLayer(visible, [20, 0]), distanceToLayer(cut, [20, 0]))).to.be.below(0.01);
  });

  it('draws the same far from the origin, and mirrored', () => {
    const target = [3e6, -2e6, 5e6];
    const mirrored = { solid: drilledBlock, matrix: [-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, ...target, 1] };
    const near = svgOf(modelOf(drilledBlock), { camera: cameraAt(35, 65, 60), hiddenLines: true });
    for (const item of [mirrored, moved(drilledBlock, target)]) {
      const far = svgOf(modelOf(item), { camera: cameraAt(35, 65, 60, { target }), hiddenLines: true });
      for (const layer of ['visible', 'hidden'])
        expect(far[layer].length).to.be.closeTo(near[layer].length, 0.5);
    }
  });
});

describe('caps', () => {
  const solid = { pattern: 'solid' };
  const filledArea = ({ hatch }, id) =>
    hatch.lines.reduce(
      (sum, { part, points }) => sum + (id === undefined || part === id ? areaOf(points) : 0),
      0,
    );

  it('are hidden where an uncut part stands in front, and absent for a hidden part', () => {
    const model = modelOf(cube, { solid: box([-5, -30, 5], [5, 30, 15]), name: 'Bar' });
    const uncut = svgOf(model, { plane: 'z 0', hatch: solid, rules: [{ match: 'bar', uncut: true }] });
    expect(filledArea(uncut)).to.be.closeTo(1600 - 400, 0.01);
    expect(uncut.cut.length).to.be.closeTo(160 - 20, 0.01);
    expect(listed(uncut.visible.segments)).to.eql(listed(rectangle(-5, -30, 5, 30)));
    const hidden = svgOf(model, { plane: 'z 10', hatch: solid, rules: [{ match: 'bar', hide: true }] });
    expect(filledArea(hidden)).to.be.closeTo(1600, 0.01);
    expect(hidden.root.querySelector('[data-part="1"]')).to.be.null;
  });

  it('put the smaller part on top where they overlap', () => {
    const drawing = svgOf(modelOf(box([10, -5, -5], [30, 5, 5]), cube), { plane: 'z', hatch: solid });
    expect(filledArea(drawing, 0)).to.be.closeTo(200, 0.01);
    expect(filledArea(drawing, 1)).to.be.closeTo(1500, 0.01);
  });

  it('give a half section of a corner cutaway, from either plane', () => {
    for (const index of [0, 1]) {
      const drawing = svgOf(modelOf(cube), { plane: 'z; x', mode: 'intersection', index, hatch: solid });
      expect(filledArea(drawing)).to.be.closeTo(800, 0.01);
      expect([drawing.cut.length, drawing.visible.length].map(Math.round)).to.eql([120, 80]);
    }
  });

  it('are hidden by what a corner cutaway keeps, and when they face away', () => {
    // From 30° to the left, the kept half covers 20 · tan 30° of the cap's width.
    const settings = { view: 'camera', hatch: solid, camera: cameraAt(-30, 90, 50) };
    const drawing = svgOf(modelOf(cube), { ...settings, plane: 'z; x', mode: 'intersection' });
    expect(filledArea(drawing)).to.be.closeTo(40 * (20 * Math.cos(Math.PI / 6) - 10), 0.05);
    expect(svgOf(modelOf(cube), { ...settings, plane: 'x' }).hatch.lines).to.be.empty;
  });

  it('end at the frame, with no outline there, when the camera is inside the cut', () => {
    const camera = cameraAt(0, 90, 2, { orthographic: false, distance: 5 });
    const drawing = svgOf(modelOf(cube), { plane: 'z', view: 'camera', camera, hatch: solid });
    expect(filledArea(drawing)).to.be.closeTo(16, 0.001);
    expect(drawing.cut.segments).to.be.empty;
  });
});
