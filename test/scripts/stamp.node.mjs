/** When the build is skipped, and when it must not be. */
import assert from 'node:assert/strict';
import { renameSync, rmSync } from 'node:fs';
import { describe, it } from 'node:test';
import { buildUnlessFresh } from '../../scripts/build/stamp.mjs';
import { folderOf } from './folder.mjs';

function builtProject(test) {
  const { at, write } = folderOf(test, { 'src/deep/a.ts': 'one', 'config.json': '{}' });
  const settings = { inputs: [at('src'), at('config.json')], output: at('dist'), except: ['types'] };
  const builds = ({ meanwhile, force } = {}) =>
    buildUnlessFresh(() => (meanwhile?.(), write('dist/a.js', 'built')), { ...settings, force });
  assert.ok(builds());
  return { at, write, builds };
}

describe('the build', () => {
  it('is skipped while what it reads and writes is the same, unless it is forced', (test) => {
    const { write, builds } = builtProject(test);
    write('src/deep/a.ts', 'one');
    write('dist/types/a.d.ts', '');
    write('README.md', '');
    assert.deepEqual([builds(), builds({ force: true })], [false, true]);
  });

  for (const [change, make] of Object.entries({
    'a source is edited': ({ write }) => write('src/deep/a.ts', 'two'),
    'a source is added': ({ write }) => write('src/b.ts', ''),
    'a source is renamed': ({ at }) => renameSync(at('src/deep/a.ts'), at('src/deep/b.ts')),
    'a setting is removed': ({ at }) => rmSync(at('config.json')),
    'its result is overwritten': ({ write }) => write('dist/a.js', 'other'),
    'its result is removed': ({ at }) => rmSync(at('dist'), { recursive: true }),
    'a source was edited while it ran': ({ write, builds }) =>
      builds({ force: true, meanwhile: () => write('src/deep/a.ts', 'two') }),
    'it failed': ({ write, builds }) => {
      write('src/deep/a.ts', 'two');
      assert.throws(() => builds({ meanwhile: assert.fail }));
    },
  })) {
    it(`runs once more after ${change}`, (test) => {
      const project = builtProject(test);
      make(project);
      assert.deepEqual([project.builds(), project.builds()], [true, false]);
    });
  }
});
