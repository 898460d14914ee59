/** Runs `rollup -c`, unless `dist/` is just what it made from the present sources. With --force, runs it anyway. */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { buildUnlessFresh } from './build/stamp.mjs';

const ROLLUP = fileURLToPath(import.meta.resolve('rollup/dist/bin/rollup'));
/** Rollup makes so many short-lived objects that much of its time would go to collecting them. */
const ROOM_FOR_GARBAGE = '--max-semi-space-size=64';

/** All that the build reads. The last is npm's record of the versions that are really installed. */
const INPUTS = [
  'src',
  'shaders',
  'scripts/build',
  'rollup.config.mjs',
  'custom-elements.json',
  'tsconfig.json',
  'THIRD-PARTY-NOTICES.md',
  'package.json',
  'package-lock.json',
  'node_modules/.package-lock.json',
];

function rollup() {
  const { status } = spawnSync(
    process.execPath,
    [ROOM_FOR_GARBAGE, ROLLUP, '-c', '--environment', 'OUT:dist'],
    {
      stdio: 'inherit',
    },
  );
  if (status !== 0) process.exit(status ?? 1);
}

const force = process.argv.includes('--force');
if (!buildUnlessFresh(rollup, { inputs: INPUTS, output: 'dist', except: ['types'], force }))
  console.log('dist/ is up to date.');
