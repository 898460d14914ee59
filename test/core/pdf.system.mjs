/** PDF from Node and the command. It needs Debian's qpdf, poppler-utils and fonts-dejavu-core. */
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, describe, it } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { glbOf } from '../support/glb.js';
import { tube } from '../support/solids.js';

const FONT = process.env.TEST_FONT ?? '/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf';
const dist = resolve(process.env.DIST ?? fileURLToPath(new URL('../../dist', import.meta.url)));
const { load } = await import(pathToFileURL(join(dist, 'core.js')));

const cwd = mkdtempSync(join(tmpdir(), 'pdf-'));
after(() => rmSync(cwd, { recursive: true, force: true }));
const run = (tool, ...args) => execFileSync(tool, args, { cwd, encoding: 'latin1', maxBuffer: 2 ** 27 });
const command = (...args) =>
  spawnSync(
    process.execPath,
    [join(dist, 'cli.js'), 'bush.glb', '--plane', 'z 0', '--units', 'mm', ...args],
    { cwd },
  );

writeFileSync(join(cwd, 'bush.glb'), glbOf({ name: 'Bush', solid: tube(20, 40, 30, 64) }));
const bush = await load(join(cwd, 'bush.glb'));
const CUT = { plane: 'z 0', units: 'mm', onWarning: assert.fail };
const labelled = (...texts) => ({ labels: texts.map((text) => ({ match: 'Bush', text })) });

/** Writes `out.pdf`. qpdf exits with an error even for a warning. */
async function checked(options) {
  writeFileSync(join(cwd, 'out.pdf'), await bush.toPDF({ ...CUT, ...options }));
  run('qpdf', '--check', 'out.pdf');
  return {
    text: execFileSync('pdftotext', ['out.pdf', '-'], { cwd, encoding: 'utf8' }),
    info: run('pdfinfo', 'out.pdf'),
    fonts: run('pdffonts', 'out.pdf'),
  };
}

/** The width and height in millimetres, and the area, of the leftmost patch of red. The pictorial view is on the right. */
function redOnPage() {
  const perMillimetre = 5;
  const picture = run('pdftoppm', '-r', `${25.4 * perMillimetre}`, 'out.pdf');
  const [header, width] = /^P6\s(\d+) \d+\s255\s/.exec(picture);
  const red = new Set();
  for (let at = header.length, i = 0; at < picture.length; at += 3, i++) {
    if (picture.charCodeAt(at) - picture.charCodeAt(at + 1) >= 32) red.add(i);
  }
  const leftOf = (patch) => patch.reduce((least, i) => Math.min(least, i % width), Infinity);
  let leftmost = [];
  for (const start of red) {
    const patch = [start];
    red.delete(start);
    for (const i of patch)
      patch.push(...[i - 1, i + 1, i - width, i + +width].filter((next) => red.delete(next)));
    if (leftOf(patch) < leftOf(leftmost)) leftmost = patch;
  }
  const span = (place) => new Set(leftmost.map(place)).size / perMillimetre;
  return [span((i) => i % width), span((i) => Math.floor(i / width)), leftmost.length / perMillimetre ** 2];
}

describe('PDF', () => {
  it('is one A3 page of vectors, with no metadata but its title, and the same each time', async () => {
    const { info } = await checked({ alt: 'Bush (1) \\ ż' });
    assert.match(info, /Pages: +1\n[^]*Page size: +1190.55 x 841.89 pts/);
    assert.match(Buffer.from(info, 'latin1').toString(), /^Title: +Bush \(1\) \\ ż$/m);
    assert.doesNotMatch(info, /Date|Author|Creator|Producer/);
    assert.equal(run('pdfimages', '-list', 'out.pdf').trim().split('\n').length, 2);
    const again = await bush.toPDF({ ...CUT, alt: 'Bush (1) \\ ż' });
    assert.ok(readFileSync(join(cwd, 'out.pdf')).equals(again));
  });

  for (const scale of [1, 0.5]) {
    it(`is true to size at a scale of ${scale}`, async () => {
      await checked({
        scale,
        arcs: false,
        parts: [{ match: 'Bush', capColor: '#f00', hatchPattern: 'none' }],
      });
      const [width, height, area] = redOnPage();
      // The outline, 0.5 mm wide, covers half its width of the cap on each side.
      const [outer, inner] = [40 * scale - 0.25, 20 * scale + 0.25];
      for (const size of [width, height]) assert.ok(Math.abs(size - 2 * outer) <= 0.4, `${size} mm`);
      assert.ok(Math.abs(area / (Math.PI * (outer ** 2 - inner ** 2)) - 1) < 0.03, `${area} mm²`);
    });
  }

  it('has the size of the sheet that is asked for, and its title block', async () => {
    const { info, text } = await checked({ sheet: 'letter', titleBlock: { number: 'B-1042' } });
    assert.match(info, /Page size: +792 x 612 pts/);
    assert.match(text, /B-1042/);
  });

  it('sets Western text and dimensions with no font embedded', async () => {
    const dimensions = [{ from: [-40, 0, 0], to: [40, 0, 0] }];
    const { text, fonts } = await checked({ ...labelled('Größe Ø8 ±0.1 – 45° (a\\b)'), dimensions });
    assert.ok(text.includes('Größe Ø8 ±0.1 – 45° (a\\b)'), text);
    assert.match(text, /^80(\.0+)?$/m);
    assert.match(fonts, /^Helvetica +Type 1 +WinAnsi +no/m);
  });

  it("embeds a subset of the package's font for other European scripts, and Hebrew", async () => {
    const names = ['Łożysko', 'Корпус', 'Άξονας', 'Trục', 'Ва́л', 'שסתום'];
    const { text, fonts } = await checked(labelled(...names));
    for (const name of names) assert.ok(text.includes(name), `${name} in ${text}`);
    assert.match(fonts, /\+Arimo.* yes yes yes/);
    assert.ok(readFileSync(join(cwd, 'out.pdf')).length < 50_000);
  });

  it('says once which letters need a font, and how to give one', async () => {
    const warnings = [];
    const { text } = await checked({
      ...labelled('弁座 A', '弁 B'),
      onWarning: (message) => warnings.push(message),
    });
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], /: 弁 座\. .*--font/);
    assert.match(text, /弁座/);
  });

  it('sets Arabic from right to left in a font that is given, by path or as bytes', async () => {
    const options = labelled('صمام كروي M8');
    const { text, fonts } = await checked({ ...options, font: FONT });
    assert.match(text, /صمام كروي/);
    assert.match(fonts, /\+DejaVuSans.* yes yes yes/);
    const words = execFileSync('pdftotext', ['-bbox', 'out.pdf', '-'], { cwd, encoding: 'utf8' });
    const leftOf = (letter) => +new RegExp(`xMin="([\\d.]+)"[^>]*>[^<]*${letter}`).exec(words)[1];
    assert.ok(leftOf('M8') < leftOf('ك') && leftOf('ك') < leftOf('ص'));
    const fromBytes = await bush.toPDF({ ...CUT, ...options, font: readFileSync(FONT) });
    assert.ok(readFileSync(join(cwd, 'out.pdf')).equals(fromBytes));
  });

  it('refuses a font that cannot be used', async () => {
    const whole = readFileSync(FONT);
    for (const [font, code, message] of [
      [Buffer.from('not a font at all'), 'format', /font is damaged/],
      [new Uint8Array(0), 'format', /font is damaged/],
      [whole.subarray(0, whole.length / 2), 'format', /cut short/],
      [Buffer.from(whole).fill(0, 400), 'format', /font is damaged/],
      [Buffer.from('wOF2....'), 'unsupported', /WOFF2/],
      [join(cwd, 'none.ttf'), 'network', /font none\.ttf: there is no such file/],
      [12, 'unsupported', /^font must be/],
    ]) {
      await assert.rejects(bush.toPDF({ ...CUT, ...labelled('Bush'), font }), { code, message });
    }
  });

  it('comes from the command, in a file or printed', () => {
    const args = ['--label', 'Bush=صمام', '--font', FONT];
    const { status, stderr } = command(...args, '-o', 'cut.PDF');
    assert.deepEqual([status, `${stderr}`], [0, '']);
    assert.match(run('pdffonts', 'cut.PDF'), /DejaVuSans/);
    assert.ok(command(...args, '--format', 'pdf').stdout.equals(readFileSync(join(cwd, 'cut.PDF'))));
  });
});
