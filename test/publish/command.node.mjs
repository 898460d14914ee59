/** What `section-viewer publish` writes, and what it leaves alone. */
import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { load } from '../../dist/core.js';
import { readPublished } from '../../src/publish/read-published.ts';
import { command, cwd, publish, read, write } from './figure.mjs';

const KEPT = new URL('published-v1.html', import.meta.url);
const filesIn = (html) => Array.from(html.matchAll(/data-file="(.*?)"/g), ([, name]) => name);
const listing = (folder) => readdirSync(join(cwd, folder), { recursive: true }).sort();
const areaOf = async (source, step) => Math.round((await (await load(source)).getSection({ step }))[0].area);

describe('one file', () => {
  const { stdout, stderr } = publish('figure.html', '-o', 'one.html');
  const html = read('one.html');

  it('prints the iframe, and has the figure before the blocks', () => {
    assert.match(
      stdout,
      /^<iframe src="one.html" title="The block" .*sandbox="allow-scripts[^>]*><\/iframe>\n$/,
    );
    assert.doesNotMatch(stderr, /warning/);
    assert.ok(html.indexOf('</section-viewer>') < html.indexOf('<script'));
    assert.ok(html.length < 1e6);
    assert.doesNotMatch(html, /Elsewhere|77px/);
  });

  it('reads back, and is the same when published again', async () => {
    assert.equal(await areaOf(join(cwd, 'one.html'), 'side'), 600);
    publish('one.html', '-o', 'again.html');
    const [first, second] = [html, read('again.html')].map(readPublished);
    assert.deepEqual({ ...second, model: null }, { ...first, model: null });
    assert.equal(await areaOf(second.model), await areaOf(join(cwd, 'block.glb')));
  });

  it('holds only the code that can be reached, with its licences', () => {
    publish('block.glb', '-o', 'plain.html', '--tools', 'none');
    const plain = read('plain.html');
    assert.deepEqual(filesIn(plain), ['section-viewer.js', 'analysis.js', 'meshopt_decoder.js', 'worker.js']);
    assert.match(plain, /^section-viewer \d[^]*^lit-html \d[^]*^meshoptimizer \d/m);
    assert.doesNotMatch(plain, /^(pdfkit|occt-import-js) \d/m);
    assert.match(html, /^pdfkit \d/m);
    assert.ok(!filesIn(html).includes('arimo.ttf'));
    publish('block.glb', '-o', 'greek.html', '--label', 'Lid=Καπάκι');
    assert.ok(filesIn(read('greek.html')).includes('arimo.ttf'));
  });

  it('lays flags over the steps', async () => {
    publish(
      'figure.html',
      '-o',
      'flags.html',
      '--plane',
      'y 5',
      '--hide',
      'Lid',
      '--step',
      '2',
      '--tools',
      'none',
    );
    assert.equal(await areaOf(join(cwd, 'flags.html'), 'side'), 300);
    assert.equal(readPublished(read('flags.html')).viewer.attributes.step, 'side');
  });

  it('leaves out, with a warning, what would run, be fetched or is no picture', () => {
    write('notes.txt', 'private');
    write(
      'odd.html',
      `<section-viewer src="block.glb"><section-step onclick="go()"><script>go()</script>
      <img src="https://example.invalid/a.png"><img src="notes.txt"></section-step></section-viewer>`,
    );
    assert.equal(publish('odd.html', '-o', 'tidy.html').stderr.match(/warning/g).length, 4);
    assert.doesNotMatch(read('tidy.html'), new RegExp(`go\\(\\)|example\\.invalid|${btoa('private')}`));
  });

  it('refuses wrong arguments, and writes nothing', () => {
    for (const flags of [
      [],
      ['-o', 'no.pdf'],
      ['-o', 'figure.html'],
      ['-o', 'no.html', '--sheet', 'A4'],
      ['-o', 'no.html', '--shading', 'x'],
    ])
      assert.equal(command('publish', 'figure.html', ...flags).status, 2, `${flags}`);
    assert.match(command('publish').stderr, /publish: there is no such file/);
    assert.ok(!existsSync(join(cwd, 'no.html')));
  });
});

describe('a folder', () => {
  it('updates its own files, and leaves the others', async () => {
    write('site/files/mine.txt', 'mine');
    publish('figure.html', '-o', 'site/');
    assert.equal(await areaOf(join(cwd, 'site/index.html'), 'side'), 600);
    publish('block.glb', '-o', 'site');
    publish('block.glb', '-o', 'fresh/');
    assert.deepEqual(listing('site'), [...listing('fresh'), join('files', 'mine.txt')].sort());
    write('site/index.html', 'edited');
    assert.match(command('publish', 'figure.html', '-o', 'site/').stderr, /has been changed/);
    assert.equal(read('site/index.html'), 'edited');
  });

  it('is as it was after a failure', () => {
    for (const name of ['index.html', 'files']) {
      write(`with-${name}/${name}`, 'mine');
      assert.equal(command('publish', 'block.glb', '-o', `with-${name}/`).status, 1);
      assert.deepEqual(listing(`with-${name}`), [name]);
      assert.equal(read(`with-${name}/${name}`), 'mine');
    }
  });
});

describe('the stored format', () => {
  it('reads version 1', async () => {
    assert.deepEqual([await areaOf(KEPT, 'top'), await areaOf(KEPT, 'side')], [200, 600]);
    publish(KEPT.href, '-o', 'renewed.html');
    assert.equal(read('renewed.html').match(/slot="poster"/g).length, 1);
    assert.match(read('renewed.html'), /\.doc em \{ color: rgb\(1, 2, 3\)/);
  });

  it('refuses a later one', () => {
    const later = '<meta name="section-viewer-format" content="2"><section-viewer></section-viewer>';
    assert.throws(() => readPublished(later), /published by a later/);
  });
});

describe('what the command says of a slip', () => {
  it('tells each once, with its step', () => {
    const steps =
      '<section-step></section-step><section-step plain=z><section-label match=Nope>A</section-label></section-step>';
    write(
      'slips.html',
      `<section-viewer src=block.glb plane="z 500%" controls tools=plane>${steps}</section-viewer>`,
    );
    const { stdout, stderr } = publish('slips.html', '-o', 'slips-out.html');
    const warnings = stderr.match(/warning: .*/g);
    assert.equal(warnings.length, 3, stderr);
    for (const warning of [/no solid is cut/, /Step 2: plain .* plane\?/, /Step 2: .*"Nope" names no part/])
      assert.match(stderr, warning);
    assert.doesNotMatch(stdout, /allow-downloads/);
  });

  it('knows a misspelt verb, and a path of Windows', () => {
    assert.match(command('pubish', 'figure.html', '-o', 'x.html').stderr, /did you mean publish\? See/);
    write('drive.html', String.raw`<section-viewer src="C:\nowhere\a.glb"></section-viewer>`);
    assert.match(command('drive.html').stderr, /there is no file C:/);
  });
});
