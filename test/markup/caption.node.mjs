/** From a caption's HTML to its blocks, and from those to lines. */
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { splitAtStrokes } from '../../src/drawing/annotations/marked-text.ts';
import { pagesOf } from '../../src/drawing/manual/flow.ts';
import { joined, wrap } from '../../src/drawing/manual/wrap.ts';
import { mtextStrings } from '../../src/drawing/writers/dxf-annotations.ts';
import { captionOf } from '../../src/markup/caption.ts';
import { parseNodes } from '../../src/markup/page.ts';
import { linesOf } from '../../src/markup/shown-text.ts';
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
      ['*a*|*b*|*c*', '|d\ne|f', 'g|h'],
    );
  });

  /** Each cell's text, once for each column that it covers. */
  const gridOf = (html) =>
    captionOf(parseNodes(html)).map(({ cells, grid }) =>
      cells
        .flatMap((spans, i) => Array(grid.cells[i].span).fill(spans.map(({ text }) => text).join('')))
        .join(),
    );

  it('puts each value under its heading, whatever the cells span', () => {
    assert.deepEqual(
      gridOf(
        '<table><tr><th colspan=2>Bolt<th>Nm<tr><td rowspan=2>M6<td>8.8<td>10<tr><td>10.9<td>14<tr><td>M8</table>',
      ),
      ['Bolt,Bolt,Nm', 'M6,8.8,10', ',10.9,14', 'M8,,'],
    );
    assert.deepEqual(
      gridOf(
        `<table><tfoot><tr><td colspan=99>z<tbody><tr><td>a<td rowspan=0>b<td>c<tr><td hidden>x<td>d<td>e
        <thead><tr><td rowspan=5>h<td>i<td>j</table>`.replace(/\n */, ''),
      ),
      ['h,i,j', 'a,b,c', 'd,,e', 'z,z,z'],
    );
    assert.deepEqual(gridOf('<table><tr><td><table><tr><td>a<td>b</table><td>c</table>'), ['a | b\n,c']);
  });

  it('starts all rows of a table on one side', () => {
    const paragraphs = captionOf(parseNodes('<table><tr><td>אב<td>גד<tr><td>1<td>2</table>'));
    const area = [0, 0, 100, 100];
    const page = { name: '', sheet: { strokes: [] }, paragraphs, columns: [area], area };
    const [{ texts }] = pagesOf({ title: '', pages: [page] }, ({ text }) => text.length);
    const xOf = (wanted) => texts.find(({ text }) => text === wanted).at[0];
    assert.deepEqual(['1', '2'].map(xOf), ['אב', 'גד'].map(xOf));
  });

  it('keeps what is struck out, raised or a formula apart from the rest', () => {
    const spansOf = (html) => captionOf(parseNodes(html))[0].cells[0];
    assert.deepEqual(
      spansOf('<del>12</del><ins>15</ins><s><b>a</b></s>').map(({ strike, underline }) => [
        strike,
        underline,
      ]),
      [
        [true, false],
        [false, true],
        [true, false],
      ],
    );
    const fraction = '<mfrac><mn>1</mn><mrow><mi>a</mi><mo>+</mo><mn>2</mn></mrow></mfrac>';
    assert.deepEqual(outline(`3<math>${fraction}</math>`), ['3(1/(a+2))']);
    assert.equal(spansOf('<math><msup><mn>10</mn><mn>3</mn></msup></math>')[1].script, 'sup');
    const leftOut = [];
    assert.deepEqual(
      outline('<math alttext="A"><mtable></mtable></math><video>old</video>', (tag) => leftOut.push(tag)),
      ['[A]'],
    );
    assert.deepEqual(leftOut, ['math', 'video']);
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

describe("a label's text", () => {
  const textOf = (html) => linesOf(parseNodes(html));

  it('keeps superscripts and subscripts', () => {
    assert.equal(
      textOf('10<sup>-3</sup> H<sub>2</sub>O F<sub>max</sub> 5<sup>+0.1</sup>'),
      '10⁻³ H₂O F_(max) 5^(+0.1)',
    );
    assert.equal(textOf('<math><msup><mn>10</mn><mn>3</mn></msup></math>'), '10³');
  });

  it('keeps strike-through, also in DXF', () => {
    const text = textOf('Use <s>M5 nut</s> M6');
    assert.deepEqual(splitAtStrokes(text), ['Use ', 'M5 nut', ' M6']);
    assert.deepEqual(mtextStrings([text]), [1, 'Use \\KM5 nut\\k M6']);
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
