/** Reading a page, writing it back, and what the sanitiser keeps. */
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { embeddedModelOf } from '../../src/markup/embedded-model.ts';
import { mayBePage } from '../../src/markup/is-page.ts';
import { parseNodes, readPage } from '../../src/markup/page.ts';
import { readFigure } from '../../src/markup/read-figure.ts';
import { sanitize } from '../../src/markup/sanitize.ts';
import { writeHtml } from '../../src/markup/write-html.ts';

const bytesOf = (...pieces) => Buffer.concat(pieces.map((piece) => Buffer.from(piece)));
const withAlt = (head, alt) => bytesOf(`${head}<section-viewer alt="`, alt, '"></section-viewer>');

function figureOf(html) {
  const warnings = [];
  return { ...readFigure(readPage(html).viewer, (message) => warnings.push(message)), warnings };
}

describe('the encoding of a page', () => {
  const utf16 = Buffer.from('<section-viewer alt="Ø 弁"></section-viewer>', 'utf16le');
  const pragma = '<meta http-equiv=Content-Type content="text/html; charset=windows-1251">';
  // The bytes are from the tables of the Encoding Standard.
  for (const [name, bytes, alt] of [
    ['undeclared UTF-8', withAlt('', 'Ø 弁'), 'Ø 弁'],
    ['undeclared windows-1252', withAlt('', [0xd8, 0x80, 0x96]), 'Ø€–'],
    ['Latin-1, which means windows-1252', withAlt('<meta charset=iso-8859-1>', [0xc3, 0x80]), 'Ã€'],
    ['a mark that goes before a declaration', withAlt('\ufeff<meta charset=koi8-r>', 'Ø'), 'Ø'],
    ['UTF-16LE', bytesOf([0xff, 0xfe], utf16), 'Ø 弁'],
    ['UTF-16BE', bytesOf([0xff, 0xfe], utf16).swap16(), 'Ø 弁'],
    ['UTF-16 without its mark', utf16, 'Ø 弁'],
    ['UTF-8 that calls itself UTF-16', withAlt('<meta charset=utf-16>', 'Ø'), 'Ø'],
    ['Shift_JIS', withAlt('<meta charset=Shift_JIS>', [0x93, 0xfa, 0x96, 0x7b, 0x95, 0x5c]), '日本表'],
    ['GBK', withAlt('<meta charset=gb2312>', [0xd6, 0xd0, 0xce, 0xc4]), '中文'],
    ['EUC-KR', withAlt('<meta charset=euc-kr>', [0xc7, 0xd1]), '한'],
    ['a pragma', withAlt(pragma, [0xc2, 0xe0, 0xeb]), 'Вал'],
    ['a late declaration', withAlt(`<!--${' '.repeat(2000)}-->${pragma}`, [0xc2, 0xe0, 0xeb]), 'Вал'],
    ['a declaration in a comment', withAlt(`<!--${pragma}-->`, 'Ø'), 'Ø'],
  ]) {
    it(`is read for ${name}`, () => {
      assert.ok(mayBePage(bytes));
      assert.equal(readPage(bytes).viewer.attributes.alt, alt);
    });
  }
});

describe('the viewer of a page', () => {
  const DECOY = '<section-viewer src="decoy"></section-viewer>';
  const PAGE = `<html lang="de"><title> A\n pump </title><base href="models/"><style media="print">p {}</style>
    <link rel="stylesheet" href="a.css"><link rel="alternate stylesheet" href="b.css"><!-- ${DECOY} -->
    <script>'${DECOY}'</script><template>${DECOY}</template><noscript>${DECOY}</noscript>
    <textarea>${DECOY}</textarea><svg>${DECOY}</svg><SECTION-VIEWER SRC="first"></SECTION-VIEWER>
    <figure id="round" lang="he" dir="rtl"><section-viewer id="b" src="second"><section-step id="s">`;

  it('is the first that a browser would show', () => {
    const { viewer, lang, title, base, styles, ids } = readPage(PAGE);
    assert.deepEqual([viewer.attributes.src, lang, title, base], ['first', 'de', 'A pump', 'models/']);
    assert.deepEqual(ids, ['', 'b']);
    assert.deepEqual(styles, [
      { css: 'p {}', media: 'print' },
      { href: 'a.css', media: '' },
    ]);
  });

  it("is named by its own id, a step's, or that of an element round it", () => {
    for (const id of ['b', 's', 'round']) {
      const { viewer, lang, dir, step } = readPage(PAGE, id);
      assert.deepEqual(
        [viewer.attributes.src, lang, dir, step],
        ['second', 'he', 'rtl', id === 's' ? 's' : ''],
      );
    }
    assert.equal(readPage(PAGE, 'other').viewer, null);
  });

  it('is found at any depth', () => {
    assert.equal(readPage(`${'<span>'.repeat(20_000)}${DECOY}`).viewer.attributes.src, 'decoy');
  });

  it('is not looked for in a model', () => {
    assert.ok(!mayBePage(bytesOf(`# ${DECOY}\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n`)));
    assert.ok(mayBePage(bytesOf(`---\ntitle: A pump\n---\n${DECOY}`)));
  });

  it('may hold its model', () => {
    const modelOf = (src) => embeddedModelOf(readPage(`<section-viewer src="${src}">`));
    assert.deepEqual([...modelOf('data:model/stl;base64,AP8%3D')], [0, 255]);
    assert.deepEqual([...modelOf('data:,v%20é')], [...Buffer.from('v é')]);
    assert.equal(modelOf('a.glb'), null);
  });
});

describe('the figure of a viewer', () => {
  it('has its steps, with only what each states', () => {
    const { src, figure, steps, shown, warnings } =
      figureOf(`<section-viewer src=" a.glb " balloons="false" step="b">
      <section-part match="A" color="red" hide></section-part>
      <section-step></section-step>
      <section-step id="b" heading="Two" hatch-angle="30deg">One <section-label match="B">a<br>b<i hidden>c</i></section-label><p>two`);
    assert.deepEqual([src, figure.settings.balloons, shown, warnings], ['a.glb', true, 1, []]);
    assert.deepEqual(figure.parts, [{ match: 'A', hide: true, color: [1, 0, 0, 1] }]);
    const { id, heading, settings, labels, caption } = steps[1];
    assert.deepEqual([id, heading, settings, labels[0].text], ['b', 'Two', { hatchAngle: 30 }, 'a\nb']);
    assert.equal(writeHtml(caption), 'One\n<p>two</p>');
  });

  it('costs one warning for each fault, and keeps the rest', () => {
    const { figure, steps, warnings } = figureOf(`<section-viewer plane="q" edges="all" step="9">
      <section-label at="1">x</section-label><section-label>y</section-label>
      <section-dimension from="0 0 0"></section-dimension><section-dimension type="size"></section-dimension>
      <p><section-step></section-step></p>
      <section-step clip-mode="or"><p><section-part match="A" hide></section-part></p></section-step>`);
    assert.deepEqual([figure.settings.plane, figure.settings.edges], [['auto'], 'all']);
    assert.deepEqual([figure.labels, figure.dimensions, steps.length, steps[0].parts], [[], [], 1, []]);
    assert.deepEqual(
      warnings.map((message) => message.split(/[.,]/)[0]),
      [
        'plane="q" was ignored',
        '<section-label> at="1" was ignored',
        '<section-label> needs match or at',
        '<section-dimension> of type distance needs to',
        '<section-dimension> type="size" was ignored',
        '<section-step> was ignored',
        '<section-step> clip-mode="or" was ignored',
        '<section-part> was ignored',
        'step="9" was ignored',
      ],
    );
  });
});

describe('writing a tree', () => {
  it('gives back HTML that was already tidy', () => {
    const html = `<section-viewer alt="&quot;A&quot; &amp; &lt;b&gt;" controls>
  <section-step heading="One">1 &lt; 2, <b>bold</b>&nbsp;<img alt></section-step>
  <section-step>
    <section-label match="A">a<br>b</section-label>
    <ul>
      <li>x</li>
    </ul>
    <pre>\n\n two  spaces</pre>
  </section-step>
</section-viewer>`;
    assert.equal(writeHtml(parseNodes(html)), html);
  });
});

describe('the sanitiser', () => {
  const cleaned = (html, options) => writeHtml(sanitize(parseNodes(html), options));

  it('keeps text, its styles, links and pictures', () => {
    const html =
      '<p class="a" style="color: rgb(1 2 3)"><a href="https://example.com/">a</a> <a href="#b">b</a><img src="c.png" alt="c"></p>';
    assert.equal(cleaned(html), html);
    assert.equal(cleaned('<img src="c.png">', { resource: () => null }), '<img>');
  });

  for (const [html, kept] of [
    ['a<script>x()</script><style>p {}</style><iframe srcdoc="x"></iframe><object data="x">b</object>', 'a'],
    ['<img src="a.png" onerror="x()" srcset="b.png">', '<img src="a.png">'],
    ['<a href=" jav&#9;ascript:x()">a</a><a href="&#1;JavaScript:x()">b</a>', '<a>a</a><a>b</a>'],
    ['<a href="data:text/html,x" ping="b">a</a><img src="javascript:x()">', '<a>a</a><img>'],
    ['<svg><a href="#"><animate attributeName="href"/></a></svg><math><mi>x</mi></math>', ''],
    [
      '<form action="x"><button formaction="y">a</button></form><meta http-equiv="refresh"><base href="x">',
      'a',
    ],
    [
      '<b style="background: u\\72l(x)">a</b><i style="background: image-set(\'x\')" is="x">b</i>',
      '<b>a</b><i>b</i>',
    ],
    ['<noscript><p title="</noscript><img src=x onerror=x()>">', '<img src="x">"&gt;'],
    [
      '<section-label match="A" onclick="x()">a</section-label>',
      '<section-label match="A">a</section-label>',
    ],
  ]) {
    it(`takes what can run out of ${html}`, () => {
      const removed = [];
      assert.equal(cleaned(html, { onRemove: (what) => removed.push(what) }), kept);
      assert.ok(removed.length);
    });
  }
});

describe('slips in the markup', () => {
  const slipsOf = (attributes, content = '') =>
    readPage(`<section-viewer ${attributes}>${content}</section-viewer>`).slips;
  const inStep = (attributes, content = '') => `<section-step ${attributes}>${content}</section-step>`;

  for (const [attributes, content, warning] of [
    ['plain=z', '', /^plain on <section-viewer> .* mean plane\?/],
    ['cameraOrbit=auto', '', /mean camera-orbit\?/],
    ['wibble', '', /no such attribute/],
    ['', '<section-lable></section-lable>', /mean <section-label>\?/],
    ['', '<section-part name=a></section-part>', /mean match\?/],
    ['', '<section-part match=a hidden></section-part>', /mean hide\?/],
    ['', inStep('') + inStep('title=A'), /^Step 2: title .* mean heading\?/],
    ['', inStep('ghost=A'), /belongs on <section-part>/],
    ['', inStep('tools=none'), /belongs on <section-viewer>/],
    ['', inStep('', '<section-part match="*" hide/><p>Lost</p>'), /<section-part> has no end tag/],
    ['', inStep('', '<section-label match="*" />Lost'), /<section-label> has no end tag/],
    ['', '<section-step>a<section-step>b', /^Step 1: .*<\/section-step> missing/],
  ])
    it(`warns once of ${attributes}${content}`, () => {
      const slips = slipsOf(attributes, content);
      assert.equal(slips.length, 1);
      assert.match(slips[0], warning);
    });

  it('leaves alone what HTML and frameworks have', () => {
    const others =
      'id=a class=b title=c tabindex=0 data-v-1 aria-label=d onclick=e :plane=f @load=g v-if=h x-data _ngcontent-c1';
    const content = '<section-label match=a hidden>A</section-label><my-note tone=x>B</my-note>';
    assert.deepEqual(slipsOf(others, inStep(`heading=A ${others}`, content)), []);
  });
});
