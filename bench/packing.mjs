/** What `section-viewer pack` saves: `npm run bench -- --only pack nist_ctc_02_asme1_ap242-1.stp`. */
import { statSync } from 'node:fs';
import { generate, inPage, named, PAGES } from './harness.mjs';
import { packed } from './packed.mjs';
import { mapInTurn, ms, table, times } from './report.mjs';
import { median } from './timing.js';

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
