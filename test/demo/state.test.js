import { expect } from '@open-wc/testing';
import { MODELS } from '../../demo/catalog.js';
import { FIELDS, withValue } from '../../demo/fields.js';
import { htmlOf, stateOf, workOfState } from '../../demo/markup.js';
import { decodeState, encodeState, startState, withView } from '../../demo/state.js';

const AWKWARD = `"><img src=x> & 50% + #é 部品`;

describe("the playground's state", () => {
  const survives = (state) => {
    const { hash } = new URL(encodeState(state), location.href);
    expect(decodeState(hash)).to.eql({ state, ignored: [] });
  };

  it('survives the URL in every example view', () => {
    for (const [model, { views }] of Object.entries(MODELS))
      for (const view of views) survives(withView(startState(model), view));
  });

  it('survives the URL with every setting changed', () => {
    const samples = { text: AWKWARD, flag: true, range: '17', color: 'rgb(1 2 3 / 50%)', size: '2.5px' };
    const values = FIELDS.map(({ name, kind, options }) => [name, options?.at(-1) ?? samples[kind]]);
    const parts = [
      { match: AWKWARD, color: '#c33' },
      { match: '*', hide: true },
    ];
    survives({ model: 'own', values: Object.fromEntries(values), parts, knot: { p: '5', tube: '0.1' } });
  });

  it('survives the editor in every example view', () => {
    for (const [model, { views }] of Object.entries(MODELS)) {
      for (const state of views.map((view) => withView(startState(model), view)))
        expect(stateOf(workOfState(state))).to.eql(state);
    }
  });

  it('survives the URL with the toolbar off', () => survives({ ...startState(), values: {} }));

  it('takes from a link no other site, no stray CSS and no knot that would hang the page', () => {
    const refused = {
      model: 'constructor',
      src: '//example.invalid/a.glb',
      poster: 'https://example.invalid/a.png',
      background: 'url(a.png)',
      '--section-cap-color': 'red; position: fixed',
      segments: '1e9',
      p: '2.5',
      onload: 'x',
    };
    expect(decodeState(`#${new URLSearchParams(refused)}`)).to.eql({
      state: { model: 'valve', values: {}, parts: [], knot: {} },
      ignored: Object.keys(refused),
    });
  });
});

describe('the HTML to copy', () => {
  const parsed = (state) =>
    new DOMParser()
      .parseFromString(htmlOf(workOfState(state).viewer), 'text/html')
      .querySelector('section-viewer');

  it('leaves out what is at its default', () => {
    const values = FIELDS.reduce((all, field) => withValue(all, field, field.fallback), { edges: 'all' });
    expect(parsed({ ...startState('own'), values }).getAttributeNames()).to.eql(['src']);
  });

  it('keeps text as text', () => {
    const viewer = parsed({ ...startState(), values: { alt: AWKWARD }, parts: [{ match: AWKWARD }] });
    expect(viewer.getAttribute('alt')).to.equal(AWKWARD);
    expect([...viewer.children].map((child) => child.getAttribute('match'))).to.eql([AWKWARD]);
  });
});
