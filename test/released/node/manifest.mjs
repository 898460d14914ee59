import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { includesAll } from '../support/compare.js';
import { ELEMENTS } from '../surface.js';
import { inPackage, packageJson } from './files.mjs';

describe('released: custom-elements.json', () => {
  const { modules } = JSON.parse(readFileSync(inPackage(packageJson.customElements), 'utf8'));

  for (const [tag, released] of Object.entries(ELEMENTS)) {
    it(`lists all of <${tag}>`, () => {
      const listed = modules.flatMap((module) => module.declarations).find(({ tagName }) => tagName === tag);
      assert.equal(listed.name, released.className);
      const {
        attributes,
        properties = [],
        methods = [],
        events = {},
        cssProperties = {},
        parts = [],
        slots = [],
      } = released;
      const lists = {
        members: [...attributes.map(([, property]) => property), ...properties, ...methods],
        events: Object.keys(events),
        cssProperties: Object.keys(cssProperties),
        cssParts: parts,
        slots,
      };
      for (const [kind, names] of Object.entries(lists)) {
        includesAll(
          (listed[kind] ?? []).map(({ name }) => name),
          names,
          kind,
        );
      }
      includesAll(
        listed.attributes.map(({ name, fieldName }) => `${name} as ${fieldName}`),
        attributes.map(([name, property]) => `${name} as ${property}`),
        'attributes',
      );
    });
  }
});
