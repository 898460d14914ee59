/** What `section-viewer pack` saves: `npm run bench -- --only pack nist_ctc_02_asme1_ap242-1.stp`. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { generate, inPage, mapInTurn, ms, named, PAGES, table, times } from './harness.mjs';
import { median } from './timing.js';

const COMMAND = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

function packed(file) {
  const folder = mkdtempSync(join(tmpdir(), 'bench-'));
  try {
    execFileSync(process.execPath, [COMMAND, 'pack', file, '-o', join(folder, 'packed.glb')]);
    return readFileSync(join(folder, 'packed.glb'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function pack() {
  const rows = await mapInTurn([...named.entries()], async ([index, { file, name, src }]) => {
    const bytes = packed(file);
    const sources = [src, generate(`packed-${index}`, bytes).src];
    const pairs = await mapInTurn(Array(PAGES), () =>
      mapInTurn(sources, (source) => inPage('ours', (call) => call('load', source, 'shaded-edges'))),
    );
    const [before, after] = [0, 1].map((side) => median(pairs.map((pair) => pair[side].ms)));
    const sizes = [statSync(file).size, bytes.length].map((size) => Math.round(size / 1e3));
    return [name, ...sizes, ms(before), ms(after), times(before / after)];
  });
  table(
    'From src to the first capped frame, as the source and packed',
    ['Model', 'Source, kB', 'Packed, kB', 'Source, ms', 'Packed, ms', 'Sooner by'],
    rows,
  );
}
