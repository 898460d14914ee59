/** What shows of a part is counted in the pixels that the GPU draws, of which the choice of a window knows nothing. */
import { expect } from '@open-wc/testing';
import { randomPlacement } from '../section/support.js';
import { seeded } from '../support/random.js';
import { box, cylinder, flipped, joined, moved, sphere, torus, tube } from '../support/solids.js';
import * as v from '../support/viewer.js';

const STYLE = `${v.KEYED} width: 360px; height: 300px`;
const cube = (half) => box([-half, -half, -half], [half, half, half]);
const hollow = (outer, inner) => joined(cube(outer), flipped(cube(inner)));
const CASED = [
  { solid: hollow(5, 4), name: 'Case' },
  { solid: sphere(1.5, 32), name: 'Core' },
  { solid: box([6, -1, 4], [8, 1, 6]), name: 'Knob' },
];

const placed = ({ positions, indices }, m) => ({
  indices,
  positions: positions.map((_, i) => {
    const [k, at] = [i % 3, i - (i % 3)];
    return m[k] * positions[at] + m[k + 4] * positions[at + 1] + m[k + 8] * positions[at + 2] + m[k + 12];
  }),
});

/** The parts named Core are green, and no other has any green in it. */
async function mount(items, attributes, style = STYLE) {
  const viewer = await v.mount(items, { 'display-mode': 'shaded', ...attributes }, style);
  v.addPart(viewer, { match: '*', color: '#00f' });
  v.addPart(viewer, { match: 'Core*', color: '#0f0' });
  await viewer.settled();
  return viewer;
}

function greenIn({ data }) {
  let count = 0;
  for (let at = 0; at < data.length; at += 4)
    count += data[at + 3] > 127 && data[at + 1] > data[at] + 30 && data[at + 1] > data[at + 2];
  return count;
}

/** In pixels: what shows of the cores, what would of them alone, and how much the window changes. The camera is held. */
async function measure(viewer) {
  const revealed = await v.picture(viewer);
  const { attributes } = viewer.getView();
  const other = v.onPage(viewer.cloneNode(true));
  v.assign(other, { ...attributes, reveal: null, plane: 'none' });
  const whole = await v.picture(other);
  // A distance in file units holds as parts are hidden.
  const changes = v.record(other, 'camera-change');
  for (const key of '+-') v.inside(other, '.view').dispatchEvent(new KeyboardEvent('keydown', { key }));
  expect(changes).to.have.length(2);
  for (const { name } of viewer.model.parts)
    if (!name.startsWith('Core')) v.addPart(other, { match: name, hide: '' });
  const alone = greenIn(await v.picture(other));
  other.remove();
  return {
    shown: greenIn(revealed),
    alone,
    before: greenIn(whole),
    changed: v.differing(revealed, whole, 24),
  };
}

function assemblyOf(random, seed) {
  const at = (reach) => random.direction().map((value) => value * reach);
  const cores = [
    [moved(sphere(random.between(0.7, 2), 24), at(1.5))],
    [placed(torus(2, 0.4, 32, 12), randomPlacement(random))],
    [placed(cylinder(0.5, 6, 16), randomPlacement(random))],
    [-1, 1].map((side) => moved(cube(0.7), [2 * side, side, 0])),
  ][seed % 4];
  const around = [[hollow(5, 4)], [cube(4.5)], [tube(3.6, 4.2, 14, 32), hollow(8, 7.5)]][seed % 3];
  const turn = seed % 2 ? randomPlacement(random, 1, 30) : undefined;
  return [
    ...[...around, moved(cylinder(0.4, 9, 12), at(3))].map((solid, i) => ({ solid, name: `Cover ${i}` })),
    ...cores.map((solid, i) => ({ solid, name: `Core ${i}` })),
  ].map((item) => (turn ? { ...item, solid: placed(item.solid, turn) } : item));
}

describe('reveal', () => {
  for (let seed = 0; seed < 12; seed++) {
    it(`shows 90% of the parts through a small window, and leaves them whole (seed ${seed})`, async () => {
      const random = seeded(seed);
      const orbit = seed % 5 ? `${random.between(0, 360)}deg ${random.between(10, 170)}deg auto` : 'auto';
      const viewer = await mount(assemblyOf(random, seed), {
        reveal: 'Core*',
        'camera-orbit': orbit,
        projection: seed % 6 === 4 ? 'orthographic' : 'perspective',
        'camera-focus': seed % 7 === 2 ? 'Core*' : null,
      });
      const { shown, alone, before } = await measure(viewer);
      expect(before / alone).to.be.below(0.8);
      expect(shown / alone).to.be.within(0.9, 1.03);
      const cut = (await viewer.getSection()).flatMap(({ parts }) => parts.map(({ name }) => name));
      expect(cut).to.not.be.empty;
      expect(cut.filter((name) => name.startsWith('Core'))).to.be.empty;
    });
  }

  it('changes little more of the picture than the part takes, however deep that lies', async () => {
    for (const radius of [0.6, 1.5, 3]) {
      const viewer = await mount([{ solid: cube(5), name: 'Block' }, { solid: sphere(radius, 32), name: 'Core' }], { reveal: 'Core' }, 'width: 700px; height: 700px'); // prettier-ignore
      const { shown, alone, changed } = await measure(viewer);
      expect(shown / alone, `${radius}`).to.be.at.least(0.9);
      expect(changed / alone, `${radius}`).to.be.below(3.5);
    }
  });

  it('stops short of the far wall, and passes by what is not in the way', async () => {
    const viewer = await mount(CASED, { ...v.FRONT, reveal: 'Core' });
    const [floor, ...walls] = await viewer.getSection();
    expect(floor.plane.slice(0, 3)).to.deep.equal([0, 0, -1]);
    expect(floor.plane[3]).to.be.within(1.5, 4);
    // The wall is 1 thick, so their area is the outline's length: from a circle's to a square's, with a margin.
    expect(walls.reduce((sum, { area }) => sum + area, 0)).to.be.within(3 * Math.PI, 14.5);
  });

  it('needs no cut for a part in view, and warns once of a name that matches nothing', async () => {
    const viewer = await mount(CASED, { reveal: 'Knob', plane: 'z 0' });
    const warnings = v.record(viewer, 'warning');
    expect(await viewer.getSection()).to.be.empty;
    await v.picture(viewer, { reveal: 'Nothing' });
    await v.picture(viewer, { 'camera-orbit': 'auto' });
    expect(warnings.map(({ message }) => message)).to.deep.equal([
      'reveal="Nothing" names no part of this model.',
    ]);
    expect(await viewer.getSection()).to.have.length(1);
  });

  it('cuts nothing for a ghost or a hidden part that is in front', async () => {
    const viewer = await mount(CASED, { reveal: 'Core' });
    for (const flag of ['ghost', 'hide']) {
      expect(await viewer.getSection()).to.not.be.empty;
      const rule = v.addPart(viewer, { match: 'Case', [flag]: '' });
      expect(await viewer.getSection(), flag).to.be.empty;
      rule.remove();
    }
  });

  it('stays as the visitor turns the model or the element changes shape, and follows the page', async () => {
    const viewer = await mount(CASED, { reveal: 'Core' });
    const first = await viewer.getSection();
    for (let i = 0; i < 12; i++)
      v.inside(viewer, '.view').dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowLeft' }));
    await viewer.settled();
    viewer.lookAtSection();
    viewer.style.width = '150px';
    await viewer.settled();
    expect(await viewer.getSection()).to.deep.equal(first);
    await v.picture(viewer, { 'camera-orbit': '200deg 110deg auto' });
    const { shown, alone } = await measure(viewer);
    expect(shown / alone).to.be.at.least(0.9);
  });

  it('opens between steps without cutting the part, and ends as it would alone', async () => {
    const viewer = await mount(CASED, { plane: 'none' }, `${STYLE}; height: 420px`);
    viewer.insertAdjacentHTML(
      'beforeend',
      '<section-step></section-step><section-step reveal="Core"></section-step>',
    );
    const greens = [];
    for (const step of [1, 1.45, 1.7, 1.999, 2]) greens.push(greenIn(await v.picture(viewer, { step })));
    expect(greens[0]).to.equal(0);
    expect(greens[1]).to.be.within(1, greens[2] - 1);
    expect(greens[3]).to.be.closeTo(greens[4], 0.01 * greens[4]);
    const moved = await viewer.getSection();
    await v.picture(viewer, { step: 1 });
    await v.picture(viewer, { step: 2 });
    expect(await viewer.getSection()).to.deep.equal(moved);
  });

  it('is offered by each row of the parts list, in the page’s words, and moves no camera', async () => {
    const words = JSON.stringify({ revealPart: '{name} freilegen' });
    const viewer = await mount(
      CASED,
      { controls: '', words, plane: 'x 0', 'camera-orbit': 'auto' },
      `${STYLE}; width: 800px`,
    );
    const changes = v.record(viewer, 'plane-change');
    v.inside(viewer, '[aria-label="Parts"]').click();
    await viewer.settled();
    const [first, button] = ['Case', 'Core'].map((name) =>
      v.inside(viewer, `[aria-label="${name} freilegen"]`),
    );
    first.focus();
    first.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowDown', bubbles: true }));
    expect(viewer.shadowRoot.activeElement).to.equal(button);
    const place = viewer.project([5, 5, 5]);
    button.click();
    await viewer.settled();
    expect([viewer.getAttribute('reveal'), button.ariaPressed]).to.deep.equal(['Core', 'true']);
    expect(viewer.project([5, 5, 5]).x).to.be.closeTo(place.x, 0.1);
    const { x, y } = viewer.project([0, 0, 0]);
    expect(await viewer.pick(x, y)).to.deep.include({ part: { id: 1, name: 'Core' }, onCap: false });
    button.click();
    expect(await viewer.getSection()).to.have.length(1);
    expect(changes).to.deep.equal(['Core', ''].map((reveal) => ({ plane: 'x 0', reveal })));
  });
});
