import { expect } from '@open-wc/testing';
import { assemblyTreeOf } from '../../../src/model/parts/assembly-tree.ts';
import { holdsMillimetres } from '../../../src/model/parts/millimetres.ts';
import { prepareModel } from '../../../src/model/prepare.ts';
import { act, press } from '../../support/input.js';
import { box, sceneOf, torus } from '../../support/solids.js';
import * as v from '../../support/viewer.js';

const bolt = (x) => box([x, 10, 0], [x + 8, 20, 8]);
const PARTS = [
  { solid: box([0, 0, 0], [40, 10, 20]), name: 'Base' },
  { solid: bolt(0), name: 'Bolt 1' },
  { solid: bolt(32), name: 'Bolt 2' },
];
const named = (viewer, label) => v.inside(viewer, `[aria-label="${label}"]`);
const open = (attributes, width = 300) =>
  v.mount(
    PARTS,
    { ...v.FRONT, units: 'mm', plane: 'z 4', 'hatch-pattern': 'none', ...attributes },
    `width: ${width}px; height: 300px; --section-accent-color: #f00`,
  );
const isRed = ([r, g, b, a]) => a > 40 && r > 2 * g && r > 2 * b;

describe('parts list', () => {
  it('gathers like parts and assemblies, and finds those in several', () => {
    const scene = sceneOf(PARTS[0].solid, ...[0, 10, 20, 30].map(bolt));
    const top = { name: 'Machine', parent: null };
    const [left, right] = [1, 2].map((n) => ({ name: `Clamp ${n}`, parent: top }));
    [top, left, left, right, right].forEach((parent, i) =>
      Object.assign(scene.instances[i], { parent, name: i ? 'Bolt' : 'Base' }),
    );
    const { roots, scattered } = assemblyTreeOf(structuredClone(prepareModel(scene)));
    const brief = (list) => list.map(({ kind, name, parts }) => `${kind} ${name} ${parts}`);
    expect(brief(roots)).to.eql(['part Base 0', 'like Clamp 1,2,3,4']);
    expect(brief(roots[1].children[1].children)).to.eql(['like Bolt 3,4']);
    expect(brief(scattered)).to.eql(['like Bolt 1,2,3,4']);
  });

  it('stands beside the model, highlights the focused row but not in a picture, and hides like parts at once', async () => {
    const viewer = await open({ controls: '' }, 700);
    const saved = async () => v.pixelsOf(await createImageBitmap(await viewer.toBlob()));
    const before = await saved();
    named(viewer, 'Parts').click();
    await viewer.settled();
    const edge =
      v.inside(viewer, '.panel').getBoundingClientRect().left - viewer.getBoundingClientRect().left;
    expect(viewer.project([40, 0, 4]).x).to.be.below(edge);
    v.inside(viewer, 'tbody tr').focus();
    await press('ArrowDown');
    const pixels = await v.picture(viewer);
    expect(
      [
        [4, 13, 4],
        [36, 13, 4],
        [12, 3, 4],
      ].map((at) => isRed(pixels.of(at))),
    ).to.eql([true, true, false]);
    const { x, y } = viewer.project([36, 13, 4]);
    expect((await viewer.pick(x, y)).part.name).to.equal('Bolt 2');
    expect(v.differing(await saved(), before)).to.equal(0);
    await press(' ');
    expect((await viewer.getSection())[0].area).to.be.closeTo(400, 1e-6);
    named(viewer, 'Show Bolt 1').click();
    await viewer.settled();
    expect(named(viewer, 'Show Bolt × 2').indeterminate).to.be.true;
  });
});

describe('highlight', () => {
  it('colours faces and caps in each mode', async () => {
    const viewer = await open();
    v.addPart(viewer, { match: 'Bolt 1', highlight: '' });
    for (const attributes of [
      { 'display-mode': 'section' },
      { 'cap-method': 'stencil' },
      ...['visible-line', 'wireframe', 'x-ray', 'shaded'].map((mode) => ({
        'display-mode': mode,
        plane: 'none',
      })),
      { shading: 'realistic' },
    ]) {
      const pixels = await v.picture(viewer, attributes);
      const reds = [4, 36].map((x) => isRed(pixels.of([x, 15, 4])));
      expect(reds, JSON.stringify(attributes)).to.eql([true, false]);
    }
  });
});

describe('units', () => {
  it('are read and typed in display-units, while the plane stays in those of the file', async () => {
    const viewer = await open({ controls: '', 'display-units': 'cm' }, 400);
    const field = v.inside(viewer, '.value input');
    expect(field.value).to.equal('0.4');
    expect(v.inside(viewer, '.readout b').textContent).to.equal('5.6 cm²');
    field.focus();
    field.select();
    await act(['type', '1.5'], ['press', 'Enter']);
    expect(viewer.plane).to.equal('z 15');
  });

  it('are doubted for a machine part of 700 m, and not for a tower or a house with a stray fragment', () => {
    const doubted = (...solids) => holdsMillimetres({ ...prepareModel(sceneOf(...solids)), format: 'gltf' });
    expect(doubted(torus(300, 50, 32, 16))).to.be.true;
    expect(doubted(box([0, 0, 0], [60, 300, 60]))).to.be.false;
    expect(doubted(torus(8, 2, 32, 16), box([9e3, 9e3, 9e3], [9000.1, 9000.1, 9000.1]))).to.be.false;
  });

  it('raise one warning, unless they are set', async () => {
    for (const [attributes, count] of [
      [{}, 1],
      [{ units: 'm' }, 0],
    ]) {
      const viewer = v.create({ src: v.urlOf(torus(300, 50, 32, 16)), ...attributes });
      const warnings = v.record(viewer, 'warning');
      await v.onPage(viewer).settled();
      expect(warnings.filter(({ message }) => message.includes('units="mm"'))).to.have.length(count);
    }
  });
});
