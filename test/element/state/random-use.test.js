/** Ordinary use in random order: the element settles, throws nothing, and shows what a new one would. */
import { aTimeout, expect, nextFrame } from '@open-wc/testing';
import { seeded } from '../../support/random.js';
import { box, tube } from '../../support/solids.js';
import * as v from '../../support/viewer.js';

const SOURCES = [
  v.urlOf(
    { solid: tube(1, 2, 3), name: 'Tube' },
    { solid: box([-0.5, -0.5, -2], [0.5, 0.5, 2]), name: 'Pin' },
  ),
  v.urlOf({ solid: box(), name: 'Pin' }),
];
const VALUES = {
  src: SOURCES,
  plane: ['auto', 'none', 'z 50%', '-x 30%', 'x 50%; y 50%', '1 1 1 0'],
  'cut-window': ['z 50%: 20% 20%, 80% 20%, 80% 50%, 50% 50%, 50% 110%, 20% 110%', null, null],
  reveal: ['Pin', 'Pin', null],
  'clip-mode': ['union', 'intersection'],
  'plane-space': ['model', 'view'],
  'cap-method': ['contour', 'stencil'],
  'display-mode': ['shaded-edges', 'shaded', 'hidden-line', 'x-ray', 'section'],
  'camera-orbit': ['0deg 90deg auto', '35deg 65deg auto', '120deg 40deg 150%', null],
  'camera-target': ['auto', '0.5 0 0'],
  projection: ['perspective', 'orthographic'],
  'up-axis': ['y', 'z'],
  'crease-angle': ['5', '30'],
  controls: ['', null],
  interference: ['', null],
  explode: ['1', '0.4', null],
  trails: ['', null],
  step: ['1', '2', 'last', '1.4', '2.5', null],
  'camera-focus': ['Pin', null, null],
};
const STEP_VALUES = Object.keys(VALUES).filter((name) => !['src', 'controls', 'step'].includes(name));
const KEYS = ['Home', 'Home', 'ArrowLeft', 'ArrowUp', '+', '-', 'PageUp', 'PageDown', 'Enter'];

function actionsFor(viewer, pick, pending, withSteps) {
  const holders = [0, 1].map(() => v.onPage(document.createElement('div')));
  const set = (name = pick(Object.keys(VALUES)), element = viewer) =>
    v.assign(element, { [name]: pick(VALUES[name]) });
  const anyStep = () => pick([...viewer.querySelectorAll('section-step')]) ?? null;
  const key = () =>
    viewer.shadowRoot
      ?.querySelector('.view')
      ?.dispatchEvent(new KeyboardEvent('keydown', { key: pick(KEYS), bubbles: true, cancelable: true }));
  return {
    set,
    setAgain: set,
    key,
    keyAgain: key,
    slide() {
      const slider = viewer.shadowRoot?.querySelector('.explode input');
      if (slider) Object.assign(slider, { value: pick([0, 0.5, 1]) }).dispatchEvent(new Event('input'));
    },
    face: () => viewer.lookAtSection(pick([0, 0, 1])),
    call: () =>
      void pending.push(
        pick([
          () => viewer.settled(),
          () => viewer.getSection(),
          () => viewer.pick(60, 50),
          () => viewer.getOffsets(),
        ])(),
      ),
    part: () =>
      viewer.firstChild?.remove() ?? v.addPart(viewer, { match: 'Pin', [pick(['hide', 'uncut'])]: '' }),
    ...(withSteps && {
      addStep() {
        const step = document.createElement('section-step');
        for (let i = 0; i < 3; i++) set(pick(STEP_VALUES), step);
        if (pick([true, false])) v.addPart(step, { match: 'Pin', [pick(['hide', 'uncut'])]: '' });
        if (pick([true, false])) step.id = 'last';
        viewer.insertBefore(step, pick([null, anyStep()]));
      },
      changeStep: () => anyStep() && set(pick(STEP_VALUES), anyStep()),
      removeStep: () => anyStep()?.remove(),
      toStep: () => set('step'),
      next: () => viewer.shadowRoot?.querySelector(pick(['.next', '.back']))?.click(),
    }),
    move: () => pick(holders).append(viewer),
    async takeOut() {
      viewer.remove();
      await aTimeout(0);
      pick(holders).append(viewer);
    },
    hide: () => (viewer.hidden = !viewer.hidden),
    scrollAway: () => (viewer.style.marginTop = pick(['0', '3000px'])),
    resize: () =>
      Object.assign(viewer.style, { width: pick(['160px', '200px']), height: pick(['0', '120px', '150px']) }),
    frame: nextFrame,
    settle: () => viewer.settled(),
  };
}

const inTime = (promise, log) =>
  Promise.race([promise, aTimeout(15_000).then(() => expect.fail(`it hangs after ${log.join(', ')}`))]);

describe('in any order of use', () => {
  it('settles after a move to where the camera already is', async () => {
    const viewer = await v.mount(box());
    for (const move of ['Home', 'Home', 'face', 'face']) {
      if (move === 'face') viewer.lookAtSection();
      else v.inside(viewer, '.view').dispatchEvent(new KeyboardEvent('keydown', { key: move }));
      await inTime(viewer.settled(), [move]);
    }
    await aTimeout(400);
    expect(await v.callsOf(window, 'setTimeout', () => new Promise(requestAnimationFrame))).to.equal(0);
  });

  for (let seed = 1; seed <= 14; seed++) {
    it(`settles, and shows what a new element shows (seed ${seed})`, async () => {
      const random = seeded(seed);
      const pick = (items) => items[random.integer(items.length)];
      const viewer = v.onPage(v.create({ src: SOURCES[0] }, `${v.KEYED} width: 160px; height: 120px`));
      const [log, pending, thrown] = [[], [], v.record(viewer, 'error')];
      const withSteps = seed > 9;
      const actions = actionsFor(viewer, pick, pending, withSteps);
      if (withSteps) for (let i = 0; i < 3; i++) actions.addStep();
      for (let round = 0; round < 3; round++) {
        for (let i = 0; i < 14; i++) {
          log.push(pick(Object.keys(actions)));
          await inTime(actions[log.at(-1)](), log);
        }
        await inTime(Promise.all([viewer.settled(), ...pending]), log);
        // A part that the visitor has selected is in no attribute.
        v.inside(viewer, '.view').dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape' }));
        viewer.hidden = false;
        viewer.style.height = withSteps ? '180px' : '120px';
        // Within a step the visitor's edits are in no attribute, and end with the step.
        if (withSteps) {
          const steps = [...viewer.querySelectorAll('section-step')];
          viewer.step = steps.findIndex((step) => !step.hasAttribute('data-visible')) + 1;
          if (!viewer.step) steps[0]?.remove();
          viewer.step ||= '';
        }
        // The window stays where it was while the visitor turns the model.
        if (viewer.reveal) viewer.reveal = `${viewer.reveal}`;
        await inTime(viewer.settled(), log);
        const fresh = v.onPage(viewer.cloneNode(true));
        expect(v.differing(await v.picture(fresh), v.shown(viewer), 0), log.join(', ')).to.equal(0);
        expect(v.shown(fresh).width).to.equal(v.shown(viewer).width);
        fresh.remove();
      }
      expect(thrown).to.be.empty;
    });
  }
});
