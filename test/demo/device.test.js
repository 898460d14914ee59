import { expect, waitUntil } from '@open-wc/testing';
import { DevicePage } from '../../demo/device/page.js';
import { assemble } from '../../demo/models/assembly.js';
import { gearPump } from '../../demo/models/gear-pump.js';
import { glbOf } from '../support/glb.js';
import { box } from '../support/solids.js';
import * as v from '../support/viewer.js';

const $ = (selector) => document.querySelector(selector);

describe('the page that checks a device', () => {
  it('reports times, a failure, and which pictures match', async () => {
    const html = await (await fetch('/demo/device.html')).text();
    v.onPage(new DOMParser().parseFromString(html, 'text/html').querySelector('main'));
    $('#bench').style.cssText = 'width: 200px; height: 150px';
    new DevicePage({
      benchmarks: [
        { title: 'Nothing', file: () => new Uint8Array(9) },
        { title: 'Cube', file: () => glbOf(box()) },
      ],
      motionMs: 700,
      models: { valve: v.urlOf(box()), pump: URL.createObjectURL(new Blob([assemble(gearPump())])) },
      modes: ['section'],
      references: '/test/render/references/',
    });
    $('#run').click();
    await waitUntil(() => $('#status').textContent.startsWith('Done'), undefined, { timeout: 50_000 });

    expect($('#status').textContent).to.contain('2 of 4 pictures match');
    const report = $('#report').textContent;
    expect(report)
      .to.contain(navigator.userAgent)
      .and.contain('Samples: 4')
      .and.contain('Nothing: format error');
    expect(report).to.match(
      /Cube: 12 triangles in 1 part.*\n.*\n {2}orbit: [\d.]+ frames a second.*\n {2}drag: [\d.]+ frames/,
    );
    expect(report).to.match(/Ball valve, pixel ratio 1: section [\d.]+% DIFFERS\n/);
    expect(report).to.match(/Gear pump, pixel ratio 2: section [\d.]+%\n/);
    expect([...document.querySelectorAll('.pair')].map((pair) => pair.children.length)).to.eql([3, 3, 2, 2]);
  });
});
