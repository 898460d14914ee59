/**
 * Builds the package and runs its tests: those that need only npm, or with --system those that need Debian's packages.
 * Other arguments keep only the files whose paths hold one of them.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { parseArgs, stripVTControlCharacters } from 'node:util';
import { testFilesOf } from './test-files.mjs';

const WTR = fileURLToPath(new URL('dist/bin.js', import.meta.resolve('@web/test-runner')));

const { values, positionals } = parseArgs({
  options: { system: { type: 'boolean' } },
  allowPositionals: true,
});
const isChosen = (file) => !positionals.length || positionals.some((text) => file.includes(text));
const [inBrowser, inNode] = testFilesOf(values.system).map((files) => files.filter(isChosen));

const total = { passed: 0, failed: 0 };
const failures = [];
const secondsSince = (start) => Math.round((performance.now() - start) / 1000);

/** Runs Node. Its output is shown as it comes only if `live`, so that two at once do not mix. */
async function node(args, { env, live } = {}) {
  const child = spawn(process.execPath, args, {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => {
      output += text;
      if (live) process.stdout.write(text);
    });
  }
  const [code] = await once(child, 'close');
  return { ok: code === 0, output: stripVTControlCharacters(output) };
}

/** Adds up the last counts that `pattern` finds. A run that breaks outside any test counts as one failure. */
function count(name, { ok, output }, pattern) {
  const [, passed = 0, failed = 0] = [...output.matchAll(pattern)].at(-1) ?? [];
  const counts = { passed: +passed, failed: Math.max(+failed, ok ? 0 : 1) };
  total.passed += counts.passed;
  total.failed += counts.failed;
  if (counts.failed) failures.push(name);
  return counts;
}

async function build(script) {
  if (!(await node([script], { live: true })).ok) process.exit(1);
}

async function runInBrowser() {
  if (!inBrowser.length) return;
  const browser = values.system ? 'firefox' : process.env.TEST_BROWSER;
  const env = { TEST_BROWSER: browser, TEST_FILES: inBrowser.join('\n') };
  count('the browser', await node([WTR], { env, live: true }), /(\d+) passed, (\d+) failed/g);
}

async function runInNode() {
  for (const file of inNode) {
    const start = performance.now();
    const env = { TEST_SYSTEM: values.system ? '1' : '' };
    const run = await node(['--import', 'tsx', '--test', '--test-reporter', 'spec', file], { env });
    const { passed, failed } = count(file, run, /^ℹ pass (\d+)\nℹ fail (\d+)$/gm);
    if (failed || positionals.length) console.log(run.output);
    console.log(`${file}: ${failed ? 'FAILED' : 'ok'} (${passed + failed} tests, ${secondsSince(start)} s)`);
  }
}

if (!inBrowser.length && !inNode.length) {
  console.error(`No test file's path holds ${positionals.join(' or ')}.`);
  process.exit(2);
}
await build('scripts/build.mjs');
if (inNode.some((file) => file.startsWith('test/released/'))) await build('scripts/types.mjs');
if (values.system) {
  // Firefox and WebKit have windows on one display, and would take each other's focus.
  await runInBrowser();
  await runInNode();
} else {
  await Promise.all([runInBrowser(), runInNode()]);
}
console.log(
  `\nThe run took ${secondsSince(0)} s.${failures.length ? ` See above for ${failures.join(', ')}.` : ''}`,
);
console.log(`${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed ? 1 : 0;
