/** The project's own ESLint configuration, on sources with and without circles of imports. */
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { ESLint } from 'eslint';
import config from '../../eslint.config.mjs';
import { folderOf } from './folder.mjs';

async function cyclesIn(test, files) {
  const { path } = folderOf(test, files);
  const results = await new ESLint({ cwd: path, overrideConfigFile: true, baseConfig: config }).lintFiles(
    'src',
  );
  return results
    .flatMap(({ messages }) => messages)
    .filter(({ ruleId, fatal }) => fatal || ruleId === 'local/no-import-cycle')
    .map(({ line, message }) => `${line} ${message.split(': ')[1].replaceAll('\\', '/')}`);
}

describe('the rule against import circles', () => {
  for (const statement of [
    "import { a } from '../a.js';",
    "import '../a.js';",
    "import type { A } from '../a.js';",
    "export { a } from '../a.js';",
    "export * from '../a.js';",
    "export * as a from '../a.js';",
    "export type { A } from '../a.js';",
    "export type * as a from '../a.js';",
    "export const a = await import('../a.js');",
    "export type A = import('../a.js').A;",
    "const quote = /['`]/, text = `${quote}`; await import('../a.js');",
  ]) {
    it(`finds one that is closed by ${statement}`, async (test) => {
      const found = await cyclesIn(test, {
        'src/a.ts': "import './b.js';",
        'src/b.ts': "import './deep/c.js';",
        'src/deep/c.ts': `\n${statement}`,
        'src/outside.ts': "import './a.js';",
      });
      assert.deepEqual(found, [
        '1 src/a.ts → src/b.ts → src/deep/c.ts → src/a.ts',
        '1 src/b.ts → src/deep/c.ts → src/a.ts → src/b.ts',
        '2 src/deep/c.ts → src/a.ts → src/b.ts → src/deep/c.ts',
      ]);
    });
  }

  it('allows two ways to one file, and passes over comments, strings and missing files', async (test) => {
    const found = await cyclesIn(test, {
      'src/a.ts': "import './b.js'; import './c.js'; import './gone.js'; import 'lit';",
      'src/b.ts': "import './c.js';",
      'src/c.ts': `// import './a.js';\nexport const text = "import './a.js'";`,
    });
    assert.deepEqual(found, []);
  });
});
