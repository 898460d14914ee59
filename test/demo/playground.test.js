import { expect, fixture, waitUntil } from '@open-wc/testing';
import '/dist/section-viewer.js';
import manifest from '../../custom-elements.json' with { type: 'json' };
import { Editor } from '../../demo/editor/editor.js';
import { decodeState } from '../../demo/state.js';
import { glbOf } from '../support/glb.js';
import { box } from '../support/solids.js';

const $ = (selector) => document.querySelector(selector);
const until = (condition) => waitUntil(condition, undefined, { timeout: 30_000 });
const SIZE = { width: '240px', height: '180px' };

function enter(selector, value) {
  $(selector).value = value;
  for (const type of ['input', 'change']) $(selector).dispatchEvent(new Event(type, { bubbles: true }));
}

async function pictureOf(viewer) {
  await viewer.settled();
  return new Uint8Array(await (await viewer.toBlob()).arrayBuffer()).join();
}

describe("the editor's settings", () => {
  let viewer, page;

  before(async () => {
    const source = new DOMParser().parseFromString(
      await (await fetch('/demo/index.html')).text(),
      'text/html',
    );
    source.querySelector('img').remove();
    page = document.body.appendChild(document.createElement('div'));
    page.append(...source.body.children);
    viewer = $('section-viewer');
    Object.assign(viewer.style, SIZE);
    history.replaceState(null, '', '#model=knot&segments=64&sides=8&loading=eager');
    await new Editor().start();
    $('#more').open = true;
    await until(() => viewer.model);
  });

  after(() => page.remove());

  it('has a control for every attribute and CSS property in the manifest', async () => {
    const { modules } = manifest;
    const declared = (tag) =>
      modules.flatMap((module) => module.declarations).find(({ tagName }) => tagName === tag);
    const missing = (items, within) =>
      items.map(({ name }) => name).filter((name) => !$(`${within} [name="${name}"]`));
    const { attributes, cssProperties } = declared('section-viewer');
    $('#add-rule').click();
    expect(missing([...attributes, ...cssProperties], '#settings')).to.eql([]);
    expect(missing(declared('section-part').attributes, '.rule')).to.eql([]);
    $('.rule > button').click();
  });

  /** As the viewer does for a visitor. */
  function cut(plane, cutPath = '') {
    Object.assign(viewer, { plane, cutPath });
    viewer.dispatchEvent(new CustomEvent('view-change'));
  }

  it("follows the visitor's actions into the settings and the URL", async () => {
    cut('x 40%');
    await until(() => $('[name="plane"]').value === 'x 40%');
    await until(() => decodeState(location.hash).state.values.plane === 'x 40%');
  });

  it('follows a path into the HTML and the URL, and out again', async () => {
    const cutPath = 'y: 0% 50%, 50% 50%, 50% 100%';
    cut('x 40%', cutPath);
    await until(() => $('#html').textContent.includes(`cut-path="${cutPath}"`));
    await until(() => decodeState(location.hash).state.values['cut-path'] === cutPath);
    cut('x 40%');
    await until(() => !$('#html').textContent.includes('cut-path'));
  });

  it('gives HTML that reproduces the picture', async () => {
    const before = await pictureOf(viewer);
    enter('[name="plane"]', 'z 55%');
    enter('[name="display-mode"]', 'hidden-line');
    enter('[name="hatch-angle"]', '20');
    enter('[name="--section-edge-width"]', '2');
    $('#add-rule').click();
    $('.rule [name="uncut"]').click();
    enter('.rule [name="cap-color"]', 'teal');
    const shown = await pictureOf(viewer);
    expect(shown === before, 'the settings had no effect').to.be.false;

    const tag = $('#html')
      .textContent.replace(/<script.*\n/, '')
      .replace('torus-knot.glb', $('#download a').href);
    const pasted = await fixture(tag);
    Object.assign(pasted.style, SIZE);
    expect((await pictureOf(pasted)) === shown, 'the pictures differ').to.be.true;
  });

  const drop = (bytes, name) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([bytes], name));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer }));
  };

  it('measures a dropped file, and shows its names as text', async () => {
    drop(glbOf({ solid: box([0, 0, 0], [3, 3, 3]), name: '<b>Block</b>' }), 'block.glb');
    await until(() => $('#measurements').textContent.includes('<b>Block</b>'));
    expect($('#measurements td').textContent).to.equal('9 m²');
    expect($('#html').textContent).to.include('src="block.glb"');
  });

  it('reports a file that is no model', async () => {
    drop('Dear diary', '<i>notes.glb');
    await until(() => $('.notice.error'));
    expect($('.notice.error').textContent).to.include('<i>notes.glb');
  });
});
