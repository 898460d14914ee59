/** How well and how fast assemblies come apart: `npx tsx bench/explode.mjs [--only motion,time] [files…]`. */
import { cpus } from 'node:os';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { MATERIALS, assemble, copies } from '../demo/models/assembly.js';
import { ballValve } from '../demo/models/ball-valve.js';
import { capScrew, washer } from '../demo/models/fasteners.js';
import { gearPump } from '../demo/models/gear-pump.js';
import { COARSE, cutFrom, polar, ring, rod, shaded, block } from '../demo/models/workshop.js';
import { openSource } from '../src/core/load.ts';
import { offsetsAt } from '../src/explode/plan.ts';
import { centreOf } from '../src/math/box.ts';
import { finished } from '../src/math/steps.ts';
import { minus } from '../src/math/vector.ts';
import { buildModel } from '../src/worker/build-model.ts';
import { assembly } from './models.mjs';
import { judgeOf } from './passing-through.mjs';
import { mapInTurn, ms, table } from './report.mjs';

/** Boxes of different heights on a table. Each has a lid, a load, and ten screws with washers: 23 parts. */
function boltedBoxes(count) {
  const material = MATERIALS.steel;
  const places = Array.from({ length: 10 }, (_, i) => polar(26, 36 * i));
  const drilled = (solid, hole) => cutFrom(solid, ...places.map((place) => hole.translate(...place, 0)));
  const [screw, underHead] = [capScrew(4, 14), washer(4, 1)];
  const side = Math.ceil(Math.sqrt(count));
  const boxes = Array.from({ length: count }, (_, i) => {
    const [x, y, rim] = [70 * (i % side), 70 * Math.floor(i / side), 20 + i / 10];
    const top = rim + 4 + i / 200;
    const onBolts = (z) => places.map(([u, v]) => ({ at: [x + u, y + v, z] }));
    return [
      ...Object.entries({
        Box: drilled(cutFrom(rod(31, 0, rim), rod(21, 4, 99)), rod(2, rim - 10, 99, COARSE)),
        Lid: drilled(rod(31, rim, top), rod(2.2, 0, 99, COARSE)),
        Load: ring(8, 20, 4, rim - 2),
      }).map(([name, solid]) => ({ name, solid, material, at: [x, y, 0] })),
      ...copies('Washer', underHead, material, onBolts(top)),
      ...copies('Screw', screw, material, onBolts(top + 1)),
    ];
  });
  const slab = shaded(block([-40, -40, -10], [70 * side, 70 * side, 0]));
  return assemble([{ name: 'Table', solid: slab, material }, ...boxes.flat()]);
}

async function open(source) {
  const { bytes, context } = await openSource(source);
  return buildModel(bytes, context, 30);
}

// The planner is bundled as it is shipped. tsx would name every closure, which slows it.
const entry = new URL('../src/explode/plan-explosion.ts', import.meta.url).pathname;
const [bundle] = (
  await build({ entryPoints: [entry], bundle: true, format: 'esm', minify: true, write: false })
).outputFiles;
let copy = 0;
/** A new copy each time, which has no compiled code and remembers no shape. */
const coldPlanner = async () =>
  (await import(`data:text/javascript,${encodeURIComponent(`${bundle.text}//${copy++}`)}`)).planExplosion;

/** Each part goes as far again from the middle, as in other viewers. */
const flightOf = ({ parts, bounds }) => [
  new Float64Array(3 * parts.length),
  parts.flatMap((part) => minus(centreOf(part.bounds), centreOf(bounds))),
];

async function motion(sources) {
  const rows = await mapInTurn(sources, async ([name, make]) => {
    const model = await open(make());
    const plan = finished((await coldPlanner())(model));
    const amounts = [...new Set([0, ...plan.moves.map(({ to }) => to)])].sort((a, b) => a - b);
    const judge = judgeOf(model);
    const [ours, flight] = [amounts.map((amount) => offsetsAt(plan, amount)), flightOf(model)].map(judge);
    const partedBy = ({ neighbours, together }) =>
      `${(100 * (1 - together.length / neighbours)).toFixed(0)}%`;
    return [
      name,
      ours.passing.length,
      flight.passing.length,
      ours.neighbours,
      partedBy(ours),
      partedBy(flight),
      plan.stuck.length,
    ];
  });
  const head = [
    'Model',
    'Pairs that pass through',
    'In flight',
    'Neighbours',
    'Parted',
    'In flight',
    'Parts stuck',
  ];
  table('The motion, beside flight from the middle', head, rows);
}

/** Processor time, so that other work on the machine counts for less. It includes the compiler's threads. */
function timed(work) {
  const start = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(start);
  return [result, (user + system) / 1000];
}

async function time(sources) {
  const rows = await mapInTurn(sources, async ([name, make]) => {
    const [model, planExplosion] = [await open(make()), await coldPlanner()];
    const [plan, planning] = timed(() => finished(planExplosion(model)));
    const [, frames] = timed(() =>
      Array.from({ length: 100 }, (_, frame) => offsetsAt(plan, frame / 100).length),
    );
    return [
      name,
      model.parts.length,
      model.triangles,
      ms(planning),
      (frames / 100).toFixed(2),
      plan.bySubassembly ? 'yes' : 'no',
    ];
  });
  table('Planning', ['Model', 'Parts', 'Triangles', 'Plan, ms', 'Offsets, ms', 'By sub-assembly'], rows);
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string', default: 'motion,time' } },
});
const sources = [
  ['Valve', () => assemble(ballValve())],
  ['Pump', () => assemble(gearPump())],
  ...positionals.map((file) => [basename(file), () => file]),
];
const large = [
  ['Assembly', assembly],
  ['Bolted boxes', () => boltedBoxes(217)],
  ['More bolted boxes', () => boltedBoxes(435)],
];
console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}`);
if (values.only.includes('motion')) await motion(sources);
if (values.only.includes('time')) await time([...sources, ...large]);
