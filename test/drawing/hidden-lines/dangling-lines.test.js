import { expect } from '@open-wc/testing';
import { dropDanglingLines } from '../../../src/drawing/hidden-lines/dangling-lines.ts';
import { tolerancesFor } from '../../../src/drawing/tolerances.ts';

/** On a drawing 1,000 long, a fragment is under 8, and lines meet within 0.7. */
function kept(...lines) {
  const visible = new Map([[0, lines.map((points) => ({ points, closed: false }))]]);
  dropDanglingLines({ cut: new Map(), visible, break: new Map() }, tolerancesFor(1000));
  return visible.get(0).map(({ points }) => points);
}

describe('dangling lines', () => {
  it('go also where two lie side by side', () => {
    expect(kept([0, 0, 4, 0], [0, 0.3, 4, 0.3])).to.eql([]);
  });

  it('are not the short sides of a small figure', () => {
    const sides = [
      [0, 0, 4, 0],
      [4, 0, 0, 3],
      [0, 3, 0, 0],
    ];
    expect(kept(...sides)).to.eql(sides);
  });
});
