/** From a caption's HTML to its blocks, and from those to lines. */
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { joined, wrap } from '../../src/drawing/manual/wrap.ts';
import { captionOf } from '../../src/markup/caption.ts';
import { parseNodes } from '../../src/markup/page.ts';
import { seeded } from '../support/random.js';

const marked = ({ text, bold, italic }) => (bold ? `*${text}*` : italic ? `_${text}_` : text);
const outline = (html, onPicture) =>
  captionOf(parseNodes(html), onPicture).map(({ depth, marker, cells }) =>
    `${'>'.repeat(depth)}${marker} ${cells.map((spans) => spans.map(marked).join('').trim()).join('|')}`.trim(),
  );

describe('a caption', () => {
  it('keeps its paragraphs, breaks and styles, with white space as a page shows it', () => {
    assert.deepEqual(
      outline(
        `\n One  <b>two</b>\n <span style="font-style: italic"> three</span><p>a<br> b</p> <p hidden>c</p>d<script>e</script>`,
      ),
      ['One *two* _three_', 'a\nb', 'd'],
    );
  });

  it('numbers its lists as a browser does', () => {
    assert.deepEqual(
      outline(`<ol start="4">\n<li>\n<p>a</p><p>b</p><ul><li>c</ul><li value="9">d<li>e</ol>
        <ol type="I" reversed start="14"><li>f<li>g</ol><ol type="a" start="27"><li>h</ol>`),
      ['>4. a', '> b', '>>– c', '>9. d', '>10. e', '>XIV. f', '>XIII. g', '>aa. h'],
    );
  });

  it("keeps a table's cells in their columns", () => {
    assert.deepEqual(
      outline('<table>\n<tr>\n<th>a<th>b<th>c<tr><td><td><p>d<p>e<td>f<tr><td colspan=2>g<td>h</table>'),
      ['*a*|*b*|*c*', '|d\ne|f', 'g||h'],
    );
  });

  it('has words in place of a picture, and says so', () => {
    let pictures = 0;
    assert.deepEqual(
      outline('<img alt="Warning"> Hot<img alt="">', () => pictures++),
      ['[Warning] Hot'],
    );
    assert.equal(pictures, 1);
  });
});

describe('wrapping', () => {
  const linesOf = (text, most) =>
    wrap(joined([{ text }]), (line) => line.text.length <= most).map(({ text }) => text);

  it('breaks where each script allows', () => {
    assert.deepEqual(linesOf('one two three\n\nfour', 7), ['one two', 'three', '', 'four']);
    assert.deepEqual(linesOf('at 45\u00a0Nm', 6), ['at', '45\u00a0Nm']);
    assert.deepEqual(linesOf('Kugel\u00adhahn Ku\u00adgel', 6), ['Kugel-', 'hahn', 'Kugel']);
    assert.deepEqual(linesOf('弁を閉。次へ', 3), ['弁を', '閉。次', 'へ']);
    assert.deepEqual(linesOf('a bcdefgh', 3), ['a', 'bcd', 'efg', 'h']);
  });

  it('loses no letter and no style, and overfills no line', () => {
    for (let seed = 0; seed < 200; seed++) {
      const random = seeded(seed);
      const letters = [...'aaaab  -,\n弁ก'];
      const textOf = () =>
        Array.from({ length: random.integer(20) }, () => letters[random.integer(letters.length)]).join('');
      const spans = [true, false, true].map((bold) => ({ text: textOf(), bold }));
      const most = 1 + random.integer(12);
      const whole = joined(spans);
      const lines = wrap(whole, ({ text }) => text.length <= most);
      const inked = ({ text, styles }) =>
        [...text].flatMap((letter, i) => (letter.trim() ? `${letter}${styles[i].bold}` : []));
      assert.deepEqual(lines.flatMap(inked), inked(whole), `seed ${seed}`);
      assert.ok(
        lines.every(({ text }) => text.length <= most),
        `seed ${seed}`,
      );
    }
  });
});
