import { expect } from '@open-wc/testing';
import { draw } from '../../../src/drawing/draw.ts';
import { HATCH_PATTERN_NAMES } from '../../../src/section/hatch/hatch-patterns.ts';
import { box, tube } from '../../support/solids.js';
import { cameraAt, distanceToLayer, dxfOf, modelOf, requestOf, svgOf } from '../support.js';

/** Its diagonal is 130, so the default pitch is 1.3. */
const block = box([-60, -20, -15], [60, 20, 15]);
const widthOf = ({ segments }) => 2 * Math.max(...segments.flat().map(([x]) => x));
const ofType = (records, wanted) => records.filter(({ type }) => type === wanted);

const NAMES = [
  '</title><script>alert(1)</script> & "a" \'b\' ]]>',
  'Вал 轴 ❤ 🔩 عمود',
  'two\nlines\r\n  0\nEOF\ttab',
  'nul\0 bell\x07 half\ud800 \uffff',
  '^J \\U+0041 \\',
  '長'.repeat(400),
];
const namedModel = () =>
  modelOf(...NAMES.map((name, i) => ({ name, solid: box([3 * i, 0, 0], [3 * i + 2, 9, 1]) })));

describe('SVG', () => {
  it('is in millimetres at the stated scale, with drafting line weights', () => {
    const drawing = svgOf(modelOf(block), { plane: 'z' });
    expect(drawing.root.getAttribute('width')).to.equal('130mm');
    expect(drawing.root.getAttribute('viewBox')).to.equal('0 0 130 50');
    expect(['cut', 'visible', 'hidden', 'hatch'].map((name) => drawing[name].weight)).to.eql([
      0.5, 0.35, 0.25, 0.25,
    ]);
    expect(drawing.root.querySelector('#hidden').getAttribute('stroke-dasharray')).to.equal('3 0.75');
  });

  it('stays true to scale, and legible, on huge and tiny sheets', () => {
    for (const [units, scale, width] of [
      ['in', 0.1, 304.8],
      ['m', 1, 120_000],
      ['mm', 1e-7, 1.2e-5],
    ]) {
      // prettier-ignore
      const { cut, hatch, text } = svgOf(modelOf(block), { plane: 'z', units, scale });
      expect(widthOf(cut) / width).to.be.closeTo(1, 1e-4);
      expect(cut.weight / width).to.be.within(0.001, 0.007);
      expect(hatch.segments.length).to.equal(87);
      expect(text).not.to.match(/\de[+-]\d|NaN|Infinity/);
    }
  });

  it('hatches at the stated angle and pitch, through the origin of the frame', () => {
    const { hatch } = svgOf(modelOf(block), { plane: 'z', hatch: { angle: 30, density: 26 } });
    const [cos, sin] = [Math.cos(Math.PI / 6), Math.sin(Math.PI / 6)];
    const places = hatch.segments.map((ends) => ends.map(([x, y]) => (y * cos - x * sin) / 5));
    places.forEach((ends, i) => ends.forEach((place) => expect(place).to.be.closeTo(i - 9, 1e-3)));
    expect(places).to.have.length(19);
  });

  it('keeps hatch out of holes', () => {
    const { hatch } = svgOf(modelOf(tube(20, 40, 10, 256)), { plane: 'z' });
    expect(distanceToLayer(hatch, [0, 0])).to.be.closeTo(20, 0.01);
    const pitch = Math.hypot(80, 80, 10) / 100;
    expect((hatch.length * pitch) / (1200 * Math.PI)).to.be.closeTo(1, 0.01);
  });

  it('bounds a hatch that is absurdly dense', () => {
    for (const pattern of ['lines', 'ansi36']) {
      const { hatch } = svgOf(modelOf(block), { plane: 'z', hatch: { pattern, density: 1e12 } });
      expect(hatch.segments.length).to.be.within(500, 50_000);
    }
  });

  it('fills a cap only where a colour is asked for', () => {
    const model = modelOf(block);
    expect(svgOf(model, { plane: 'z', hatch: { pattern: 'none' } }).hatch.lines).to.be.empty;
    const { root } = svgOf(model, { plane: 'z', rules: [{ match: '*', capColor: [1, 0.8, 0, 1] }] });
    expect(root.querySelector('#hatch path').getAttribute('fill')).to.equal('#ffcc00');
  });

  it('keeps any name as text', () => {
    const model = namedModel();
    const { root } = svgOf(model, { plane: 'z', title: NAMES[0] });
    expect(root.querySelector('parsererror, script')).to.be.null;
    expect(root.querySelector('title').textContent).to.equal(NAMES[0]);
    const titles = [...root.querySelectorAll('#cut title')].map(({ textContent }) => textContent);
    expect(titles).to.eql(model.parts.map(({ name }, i) => (i === 3 ? 'nul� bell� half� �' : name)));
  });
});

describe('DXF', () => {
  it('keeps the outline of each touching part closed, in the units of the file times the scale', () => {
    const model = modelOf(box([-4, 0, 0], [0, 2, 1]), box([0, 0, 0], [4, 2, 1]));
    const records = dxfOf(model, { plane: 'z', units: 'in', scale: 2 });
    const { tags } = records[0];
    expect(tags[tags.findIndex(([, value]) => value === '$INSUNITS') + 1]).to.eql([70, '1']);
    const outlines = ofType(records, 'LWPOLYLINE').map(({ all }) =>
      [...all(8), ...all(70), ...all(10).sort()].join(' '),
    );
    expect(outlines).to.eql(['CUT 1 -8 -8 0 0', 'CUT 1 0 0 8 8']);
  });

  for (const pattern of HATCH_PATTERN_NAMES.filter((name) => name !== 'solid' && name !== 'none')) {
    it(`defines ${pattern} by the very lines that the SVG has, in a slanting view`, () => {
      const model = modelOf(block);
      const settings = {
        plane: 'z',
        view: 'camera',
        camera: cameraAt(30, 60, 70),
        hatch: { pattern, density: 30 },
      };
      const [{ tags }] = ofType(dxfOf(model, settings), 'HATCH');
      const families = [];
      for (const [code, value] of tags) {
        if (code === 53) families.push([]);
        if ([53, 43, 44, 45, 46, 49].includes(code)) families.at(-1).push(+value);
      }
      const { hatch } = svgOf(model, settings);
      expect(families).not.to.be.empty;
      for (const [angle, x, y, offsetX, offsetY, dash = 1, gap] of families) {
        const along = (distance) => [
          x - offsetX + distance * Math.cos((angle * Math.PI) / 180),
          y - offsetY + distance * Math.sin((angle * Math.PI) / 180),
        ];
        for (const distance of [0, dash]) expect(distanceToLayer(hatch, along(distance))).to.be.below(0.005);
        if (gap) expect(distanceToLayer(hatch, along(dash + 0.3))).to.be.above(0.05);
      }
    });
  }

  it('keeps any name on lines of its own, within 255 bytes', () => {
    const records = dxfOf(namedModel(), { plane: 'z', title: NAMES[2] });
    expect(ofType(records, 'EOF')).to.have.length(1);
    const names = ofType(records, 'HATCH').map(({ all }) => all(1000));
    for (const text of names.flat()) expect(new TextEncoder().encode(text).length).to.be.at.most(255);
    expect(names.map((pieces) => pieces.join(''))).to.eql([
      NAMES[0],
      NAMES[1],
      'two^Jlines^M^J  0^JEOF^Itab',
      'nul^@ bell^G half� \uffff',
      '^ J \\U+005CU+0041 \\U+005C',
      NAMES[5],
    ]);
  });
});

describe('draw', () => {
  it('names the option at fault', () => {
    const model = modelOf(block);
    const faults = {
      view: ['top'],
      index: [1, -1, 0.5, '0'],
      scale: [0, -1, NaN, Infinity, '2'],
      beyond: ['no'],
      hiddenLines: [1],
    };
    for (const [name, values] of Object.entries(faults)) {
      for (const value of values) {
        const attempt = () => draw(model, 'svg', requestOf(model, { plane: 'z', [name]: value }));
        expect(attempt).to.throw(new RegExp(`^${name} must be`));
      }
    }
  });

  it('reports progress that rises to 1', () => {
    const model = modelOf(tube(5, 10, 10));
    const shares = [];
    draw(model, 'dxf', requestOf(model, { plane: 'x' }), (share) => shares.push(share));
    expect(shares.length).to.be.above(3);
    expect(shares).to.eql(shares.toSorted());
    expect(shares.at(-1)).to.equal(1);
  });
});
