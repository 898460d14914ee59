/** The attributes and properties of the manifest, from the tables of settings and the comments on their rows. */
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import * as children from '../../src/figure/child-settings.ts';
import { SETTINGS } from '../../src/figure/settings.ts';
import { attributeOf } from '../../src/figure/table.ts';

const TABLES = { SETTINGS, ...children };

const TABLE_NAMES = {
  'section-viewer': 'SETTINGS',
  'section-step': 'STEP_SETTINGS',
  'section-part': 'PART_SETTINGS',
  'section-label': 'LABEL_SETTINGS',
  'section-dimension': 'DIMENSION_SETTINGS',
};

const declarations = ['settings', 'child-settings']
  .map((name) => `src/figure/${name}.ts`)
  .flatMap(
    (path) => ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.ES2022, true).statements,
  )
  .filter(ts.isVariableStatement)
  .flatMap(({ declarationList }) => declarationList.declarations);

function commentOn(table, name) {
  const rows = declarations.find((declaration) => declaration.name.text === table).initializer.properties;
  const row = rows.find((row) => row.name?.text === name);
  // A step has most of its rows from the viewer.
  if (!row) return commentOn('SETTINGS', name);
  const comment = row.jsDoc?.at(-1).comment;
  if (!comment) throw new Error(`${table}.${name} has no comment that says what it means.`);
  return comment;
}

const quoted = (value) => (typeof value === 'string' ? `'${value}'` : String(value));

function typeOf({ kind, choices, initial }) {
  const plain = { flag: 'boolean', number: 'number', json: 'Partial<Words> | string' }[kind] ?? 'string';
  if (initial === null) return `${plain} | null`;
  return kind === 'choice' ? choices.map(quoted).join(' | ') : plain;
}

export function settingsOf(tagName) {
  const rows = Object.entries(TABLES[TABLE_NAMES[tagName]]).map(([name, parser]) => ({
    name,
    attribute: attributeOf(name),
    reflects: parser.kind !== 'json',
    type: { text: typeOf(parser) },
    default: quoted(parser.initial),
    description: commentOn(TABLE_NAMES[tagName], name),
  }));
  return {
    members: rows.map((row) => ({ kind: 'field', privacy: 'public', ...row })),
    attributes: rows.map(({ name, attribute, type, default: initial, description }) => ({
      name: attribute,
      fieldName: name,
      type,
      default: initial,
      description,
    })),
  };
}
