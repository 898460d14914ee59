/** What a frame of an orbit sends to a GPU of a known speed, at 800 × 600 and pixel ratio 2. */
import { generate, inPage, manyParts, named, skipped } from './harness.mjs';
import { meter, withThree } from './main-thread.mjs';
import { repeated } from './models.mjs';
import { mapInTurn, ms, table } from './report.mjs';

const SLOW = 150e6;
const FRAMES = 90;

/** Gives a row for each plane. */
const measure = ({ name, src }, speed, planes) =>
  inPage(
    'ours',
    async (call, page) => {
      await call('leaveOutDraws', speed);
      const { view } = await call('load', src, 'shaded-edges', [800, 600]);
      const run = await meter(call, page, FRAMES);
      const rows = await mapInTurn(planes, async (plane) => {
        await call('set', { plane });
        const orbit = await run('orbit');
        const rest = await call('complete');
        return [
          ...[name, plane, speed ? speed / 1e6 : 'unlimited'],
          ...[orbit.vertices, orbit.largest].map((count) => (count / 1e6).toFixed(2)),
          ...[1000 / orbit.elapsed, orbit.ms, orbit.calls, orbit.bytes / 1000, rest.ms, rest.wait].map(ms),
        ];
      });
      return { view, rows };
    },
    2,
  );

export async function budget() {
  const large = skipped('repeated') ? [] : [generate('repeated', repeated())];
  const runs = [
    ...large.map((model) => [model, SLOW, ['z 50%']]),
    ...large.map((model) => [model, undefined, ['z 2%', 'z 50%']]),
    ...manyParts.map((model) => [model, SLOW, ['z 50%']]),
    ...named.map((model) => [model, undefined, ['auto', 'z 50%']]),
  ];
  const results = await mapInTurn(runs, (run) => measure(...run));
  table(
    'A frame of an orbit in the default mode. Vertices are in millions, and times in ms',
    [
      ...[
        'Model',
        'Plane',
        'GPU, a second',
        'Vertices',
        'At most',
        'Frames a second',
        'Main thread',
        'Draw calls',
      ],
      ...['Uploaded, kB', 'To complete at rest', 'Longest wait'],
    ],
    results.flatMap(({ rows }) => rows),
  );
  for (const { src } of skipped('three') ? [] : large) {
    const theirs = await withThree(
      src,
      results[0].view,
      3,
      async (run) => (await run('orbit'), run('orbit')),
    );
    console.log(`\nthree.js takes ${ms(theirs.ms)} ms of the main thread for the repeated assembly.`);
  }
}
