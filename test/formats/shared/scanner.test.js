import { expect } from '@open-wc/testing';
import { Scanner } from '../../../src/formats/shared/scanner.ts';
import { seeded } from '../../support/random.js';
import { bytesOf, refusalOf } from '../support.js';

const numberIn = (text) => new Scanner(bytesOf(`${text}\n`)).number();

describe('Scanner', () => {
  it('reads numbers as JavaScript does', () => {
    const random = seeded(4);
    for (let round = 0; round < 2000; round++) {
      const value = random.between(-1, 1) * 10 ** random.between(-30, 30);
      const short = value.toExponential(random.integer(14));
      expect(numberIn(short), short).to.equal(Number(short));
      expect(numberIn(value) / value, `${value}`).to.be.closeTo(1, 1e-15);
    }
  });

  it('reads every spelling of one', () => {
    for (const text of [
      '1.5',
      '+1.5',
      '1,5',
      '.15E+001',
      '15.e-1',
      '0.15D1',
      '001.500',
      `1.5${'0'.repeat(400)}`,
    ])
      expect(numberIn(text), text).to.equal(1.5);
    for (const text of ['nan', '-nan(ind)', 'Infinity', '-1.#IND00', '1.#QNAN0e+000'])
      expect(numberIn(text), text).to.be.NaN;
  });

  it('refuses what only starts like one', async () => {
    for (const text of ['1.5mm', '1.2.3', '1e', '-', '0x10', '1-2', '1\u00a0234'])
      expect(await refusalOf(() => numberIn(text)), text).to.match(
        /^format: line 1 has .* where a number should be/,
      );
    for (const text of ['1,234.5', '1.234,5', '1,2,3', '1,'])
      expect(await refusalOf(() => numberIn(text)), text).to.include('decimal commas');
  });
});
