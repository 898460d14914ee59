import { expect } from '@open-wc/testing';
import { History } from '../../demo/editor/history.js';
import { addLabel, hasFlag, setFlag } from '../../demo/editor/parts.js';
import { DATABASE, STORE, WorkStore } from '../../demo/editor/storage.js';
import * as edit from '../../demo/editor/work.js';
import { treeOf } from '../../demo/editor/dom.js';
import { writeHtml } from '../../src/markup/write-html.ts';
import { patched } from '../support/viewer.js';
import stored from './stored-work-1.json' with { type: 'json' };

const workOf = (attributes, content = '') => {
  const { body } = new DOMParser().parseFromString(`<section-viewer ${attributes}>${content}`, 'text/html');
  return edit.workOf({}, treeOf(body.children)[0]);
};
const step = (attributes, content = '') => `<section-step ${attributes}>${content}</section-step>`;
const expectSame = (work, wanted) => expect(work.viewer).to.eql(wanted.viewer);

describe('editing a figure', () => {
  it("keeps a label's new words on leaving its step, but not the changed view", () => {
    const withLabel = (words) =>
      workOf('', step('', `<section-label match="A">${words}</section-label>`) + step(''));
    for (const work of [withLabel('Old'), edit.setSetting(withLabel('Old'), 'plane', 'x 1')]) {
      const reworded = edit.rewordMark(work, edit.marksInForce(work)[0], ['New']);
      expect(edit.marksInForce(reworded)[0].children).to.eql(['New']);
      expectSame(edit.goTo(reworded, 1), withLabel('New'));
    }
  });

  it('moves the view to the first step, and back when the last is deleted', () => {
    const label = '<section-label match="A">A</section-label>';
    const plain = workOf('alt="T" units="mm" plane="z 1" balloons', label);
    const stepped = edit.addStep(plain);
    expectSame(stepped, workOf('alt="T" units="mm"', step('plane="z 1" balloons', label)));
    expectSame(edit.deleteStep(stepped), plain);
  });

  it('changes no step until the view is kept', () => {
    const work = workOf('', step('id="a" heading="A" plane="z 1"', 'Text'));
    const changed = edit.setSetting(work, 'plane', 'x 2');
    expectSame(changed, work);
    expectSame(edit.updateStep(changed), workOf('', step('id="a" heading="A" plane="x 2"', 'Text')));
    expectSame(
      edit.addStep(changed),
      workOf('', step('id="a" heading="A" plane="z 1"', 'Text') + step('plane="x 2"')),
    );
    expect(edit.setSetting(changed, 'plane', 'z 1').draft).to.be.null;
  });

  it("undoes the viewer's setting in one step, and leaves the others as they look", () => {
    const work = workOf('balloons plane="z 1"', step('') + step(''));
    const changed = edit.setSettings(work, { balloons: false, plane: 'auto' });
    expectSame(edit.updateStep(changed), workOf('plane="z 1"', step('plane="auto"') + step('balloons')));
  });

  it('stays on its step when steps are moved', () => {
    const work = edit.goTo(workOf('', ['A', 'B', 'C'].map((name) => step(`heading="${name}"`)).join('')), 1);
    const moved = edit.moveStep(work, 2, 0);
    expect(edit.stepsOf(moved).map(({ attributes }) => attributes.heading)).to.eql(['C', 'A', 'B']);
    expect(moved.at).to.equal(2);
  });

  it('takes one part out of a rule for several', () => {
    const names = ['Ball', 'Seat 1', 'Seat 2'];
    const work = workOf('', '<section-part match="seat*" hide color="red"></section-part>');
    const shown = setFlag(work, 'Seat 1', 'hide', false, names);
    expect(names.map((name) => hasFlag(shown, name, 'hide'))).to.eql([false, false, true]);
    expect(writeHtml(shown.viewer)).to.include('match="seat*" color="red"');
  });

  it('undoes a typed phrase at once, and forgets the future on a new change', () => {
    const history = new History('');
    for (const text of ['a', 'ab']) history.push(text, 'typing');
    history.push('AB');
    history.undo();
    expect(history.present).to.equal('ab');
    history.undo();
    expect([history.present, history.canUndo]).to.eql(['', false]);
    history.redo();
    history.push('c');
    expect(history.canRedo).to.be.false;
  });
});

describe('the stored work', () => {
  const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const withModel = () => {
    const work = addLabel(edit.addStep(workOf('alt="T"')), 'A');
    return { ...work, source: { ...work.source, files: [new File(['solid'], 'a.stl')] } };
  };

  async function put(records) {
    const request = indexedDB.open(DATABASE);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    const database = await done(request);
    const store = database.transaction(STORE, 'readwrite').objectStore(STORE);
    await Promise.all(Object.entries(records).map(([key, value]) => done(store.put(value, key))));
    database.close();
  }

  afterEach(() => done(indexedDB.deleteDatabase(DATABASE)));

  it('is read in version 1', async () => {
    const files = stored.files.map(({ name, bytes }) => ({ name, bytes: new Uint8Array(bytes).buffer }));
    await put({ ...stored, files });
    const work = await new WorkStore().load();
    expect([work.source.files[0].name, await work.source.files[0].text()]).to.eql(['pin.stl', 'solid']);
    expectSame(
      edit.updateStep(work),
      workOf(
        'src="pin.stl" alt="Pin"',
        step('heading="Whole" plane="none"') + step('heading="Cut" plane="x 50%"', '<p>Solid.</p>'),
      ),
    );
  });

  it('is left alone in a later version', async () => {
    await put({ work: { version: 2 } });
    const store = new WorkStore();
    for (const act of [() => store.load(), () => store.save(withModel()), () => new WorkStore().load()])
      expect(await act().catch(({ message }) => message)).to.match(/newer version/);
  });

  it('has its own model again after another tab has saved', async () => {
    const [store, work] = [new WorkStore(), withModel()];
    await store.save(work);
    await new WorkStore().save(workOf(''));
    await store.save(work);
    const loaded = await new WorkStore().load();
    expect(await loaded.source.files[0].text()).to.equal('solid');
    expect(loaded.draft).to.eql(work.draft);
  });

  it('keeps the figure where there is no room for the model', async () => {
    const work = withModel();
    const full = (put) =>
      function (value, key) {
        if (key === 'files') throw new DOMException('Full', 'QuotaExceededError');
        return put.call(this, value, key);
      };
    let hasModel;
    await patched(
      IDBObjectStore.prototype,
      'put',
      full,
      async () => (hasModel = await new WorkStore().save(work)),
    );
    const loaded = await new WorkStore().load();
    expect([hasModel, loaded.source.files]).to.eql([false, []]);
    expectSame(loaded, work);
  });
});
