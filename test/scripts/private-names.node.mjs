/** Which names the build may shorten. */
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { privateNames, privateNamesIn } from '../../scripts/build/private-names.mjs';

describe('private names', () => {
  it('are shortened, and the class works as before', async () => {
    const source = `export class Sum {
      private total = 1;
      constructor(private readonly factor: number, readonly unit: string) { this.total *= factor; }
      add(value: number): string { const { factor } = this; return this.written((this.total += factor * value)); }
      private written(value: number): string { return value + this.unit; }
    }`;
    const code = await privateNames.transform(source, 'src/sum.ts');
    const { Sum } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
    const sum = new Sum(2, 'mm');
    assert.equal(sum.add(3), '8mm');
    assert.deepEqual(
      ['total', 'factor', 'written', 'unit', 'add'].filter((name) => name in sum),
      ['unit', 'add'],
    );
  });

  it('are kept where anything else in the file has that name', () => {
    const uses = ['other.size', 'const { size } = other', 'f({ size })', 'f({ size: 1 })', "other['size']"];
    for (const use of [...uses, 'class B { size = 2 }', 'f(({ size: s }) => s)'])
      assert.deepEqual(privateNamesIn(`class A { private size = 1; private own = 2 }; ${use}`), ['own'], use);
  });

  it('are kept in classes that inherit or are abstract', () => {
    assert.deepEqual(privateNamesIn('abstract class A { private a } class B extends C { private b }'), []);
  });
});
