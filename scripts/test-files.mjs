/** Finds the tests by their names, so that no list of them is kept. */
import { readdirSync, readFileSync } from 'node:fs';

const IN_FIREFOX = /^test\/(render\/|element\/input\/input\.)/;

const named = (ending) =>
  readdirSync('test', { recursive: true })
    .filter((name) => ending.test(name))
    .map((name) => `test/${name.replaceAll('\\', '/')}`)
    .sort();

const hasSystemTests = (file) => readFileSync(file, 'utf8').includes('support/system.mjs');

/** The files for a browser and the files for Node: those that need Debian's packages, or those that do not. */
export function testFilesOf(system = false) {
  const [inBrowser, inNode] = [named(/\.test\.[jt]s$/), named(/\.node\.mjs$/)];
  if (!system) return [inBrowser, inNode];
  return [
    inBrowser.filter((file) => IN_FIREFOX.test(file)),
    [...inNode.filter(hasSystemTests), ...named(/\.system\.mjs$/)],
  ];
}
