/** The cut alone, loading, memory and drawings. */
import {
  generate,
  generated,
  inPage,
  manyParts,
  measureLoad,
  models,
  named,
  PAGES,
  skipped,
} from './harness.mjs';
import { mapInTurn, ms, table, times } from './report.mjs';
import { knot } from './models.mjs';
import { median } from './timing.js';

export async function cut() {
  const rows = await mapInTurn(generated, async ({ name, src }) => {
    const results = await mapInTurn(Array(PAGES), () => inPage('cut', (call) => call('cut', src)));
    return [
      name,
      Math.round(results[0].segments),
      ...['ours', 'bvh'].map((key) => ms(median(results.map((result) => result[key])))),
    ];
  });
  table(
    'CPU time of one cut, in ms',
    ['Model', 'Segments', 'Ours, to finished loops', 'three-mesh-bvh, segments alone'],
    rows,
  );
}

export async function load() {
  const rows = await mapInTurn(models, async ({ name, src }) => {
    const pairs = await mapInTurn(Array(PAGES), async () => {
      const ours = await inPage('ours', (call) => call('load', src));
      const edged = await inPage('ours', (call) => call('load', src, 'shaded-edges'));
      return {
        ...ours,
        edged: edged.ms,
        longestTask: edged.longestTask,
        theirs: skipped('three') ? NaN : await inPage('three', (call) => call('load', src, ours.view)),
      };
    });
    const longest = pairs.map((pair) => pair.longestTask);
    return [
      name,
      ...['edged', 'ms', 'theirs'].map((key) => ms(median(pairs.map((pair) => pair[key])))),
      ...[median(longest), Math.max(...longest)].map((task) => (task ? ms(task) : 'under 50')),
    ];
  });
  table(
    'From src to the first capped frame, in ms',
    ['Model', 'Default mode', 'shaded', 'three.js', 'Longest task, default mode', 'In the worst page'],
    rows,
  );
}

export async function scale() {
  const loads = await mapInTurn([5e5, 1e6, 5e6], (count) =>
    measureLoad(generate(`knot-${count}`, knot(count)).src),
  );
  for (const { src } of manyParts) loads.push(await measureLoad(src));
  const bytesOf = ({ cpuBytes, gpuBytes }) => cpuBytes + gpuBytes;
  const megabytes = (bytes) => (bytes / 1e6).toFixed(1);
  table(
    'Knots of three sizes and the assembly, in the default mode',
    ['Triangles', 'Load, ms', 'Ratio', 'CPU, MB', 'GPU, MB', 'Ratio', 'Bytes a triangle'],
    loads.map((it) => [
      ...[
        it.triangles,
        ms(it.ms),
        times(it.ms / loads[0].ms),
        megabytes(it.cpuBytes),
        megabytes(it.gpuBytes),
      ],
      ...[times(bytesOf(it) / bytesOf(loads[0])), (bytesOf(it) / it.triangles).toFixed(0)],
    ]),
  );
}

export async function drawings() {
  const rows = await mapInTurn(named, async ({ name, src }) => {
    const results = await inPage('ours', async (call) => {
      await call('load', src);
      return [
        await call('drawing', { view: 'camera', hiddenLines: true }),
        await call('drawing', { sheet: 'A3' }),
      ];
    });
    return [name, ...results.flatMap(({ ms, bytes }) => [(ms / 1000).toFixed(1), (bytes / 1e6).toFixed(2)])];
  });
  const title = 'SVG from the default camera, with hidden lines, and an A3 sheet';
  if (rows.length) table(title, ['Model', 'Seconds', 'MB', 'Sheet, seconds', 'Sheet, MB'], rows);
}
