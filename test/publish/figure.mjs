/** A small figure on the disk, and the command to publish it with. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { glbOf } from '../support/glb.js';
import { box } from '../support/solids.js';

export const cwd = mkdtempSync(join(tmpdir(), 'publish-'));
process.once('exit', () => rmSync(cwd, { recursive: true, force: true }));

export const read = (name) => readFileSync(join(cwd, name), 'utf8');

export function write(name, content) {
  mkdirSync(dirname(join(cwd, name)), { recursive: true });
  writeFileSync(join(cwd, name), content);
}

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
export const command = (...args) => spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: 'utf8' });

export function publish(...args) {
  const run = command('publish', ...args);
  assert.equal(run.status, 0, run.stderr);
  return run;
}

// Across x and z the block has areas of 600 and 200.
write(
  'block.glb',
  glbOf(
    { name: 'Block', solid: box([0, 0, 0], [10, 20, 30]) },
    { name: 'Lid', solid: box([0, 0, 30], [10, 20, 31]) },
  ),
);
write('art/dot.svg', '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>');
write('art/site.css', '.doc em { color: rgb(1, 2, 3); background: url(dot.svg) } nav a { top: 77px }');
write(
  'figure.html',
  `<!doctype html><html lang="de"><title>The block</title><link rel="stylesheet" href="art/site.css">
  <nav><a>Elsewhere</a></nav><div class="doc" style="max-width: 200px">
  <section-viewer src="block.glb" alt="Block" plane="z 5" units="mm" controls>
    <section-step id="top" heading="Top">From <em>above</em>. <img src="art/dot.svg" alt="Dot" style="opacity: 0.5"></section-step>
    <section-step id="side" heading="Side" plane="x 5" display-mode="hidden-line">
      <section-part match="Lid" hide></section-part><section-label match="Block">Body</section-label>From the side.
    </section-step>
  </section-viewer></div>`,
);

/** Runs in a published page: goes through the steps, and tells what it finds. */
export async function visit() {
  await customElements.whenDefined('section-viewer');
  const viewer = document.querySelector('section-viewer');
  const problems = [];
  viewer.addEventListener('warning', ({ detail }) => problems.push(detail.message));
  document.addEventListener('securitypolicyviolation', (event) => problems.push(event.violatedDirective));
  await viewer.settled();
  viewer.step = 'side';
  await viewer.settled();
  const picture = viewer.querySelector('img[alt=Dot]');
  const { width, height } = viewer.getBoundingClientRect();
  return {
    problems,
    parts: viewer.model.parts.map(({ name }) => name),
    fills: Math.abs(width - innerWidth) < 1 && Math.abs(height - innerHeight) < 1,
    toolbar: !!viewer.shadowRoot.querySelector('[part~=toolbar]'),
    color: getComputedStyle(viewer.querySelector('em')).color,
    picture: [picture.naturalWidth, getComputedStyle(picture).opacity],
    pages: (await (await viewer.toPDF()).text()).match(/\/Type \/Page\b/g).length,
  };
}

export const AS_WRITTEN = {
  problems: ['Step 1 of 2: A picture in a caption is left out of the PDF, and its alt stands in.'],
  parts: ['Block', 'Lid'],
  fills: true,
  toolbar: true,
  color: 'rgb(1, 2, 3)',
  picture: [7, '0.5'],
  pages: 2,
};
