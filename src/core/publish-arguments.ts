/** The arguments of `section-viewer publish`, whose flags become markup. */
import { statSync } from 'node:fs';
import { PART_SETTINGS } from '../figure/child-settings.js';
import type { Parser } from '../figure/parsers.js';
import { SETTINGS } from '../figure/settings.js';
import { attributeOf } from '../figure/table.js';
import { elementOf, type MarkupElement } from '../markup/tree.js';
import { dimensionArgument, explodeArgument, labelArgument } from './annotation-arguments.js';
import { namingFlags, readerOf } from './read-options.js';

export interface PublishCommand {
  model: string;
  publishTo: string;
  isFolder: boolean;
  /** In place of a page's. */
  src?: string;
  title?: string;
  step?: string;
  /** For the viewer. */
  attributes: Record<string, string>;
  children: MarkupElement[];
}

const SETTING_FLAGS = new Map(
  Object.entries<Parser>(SETTINGS).map(([name, row]) => [attributeOf(name), { name, row }]),
);

function childOf(tag: string, { text = '', ...values }: { text?: string; match?: string }): MarkupElement {
  const stated = Object.entries(values).flatMap(([name, value]) =>
    value ? [[name, [value].flat().join(' ')]] : [],
  );
  const lines = text.split('\n').flatMap((line, i) => (i ? [elementOf('br'), line] : [line]));
  return elementOf(tag, Object.fromEntries(stated), lines);
}

function namesFolder(path: string): boolean {
  if (/[\\/]$/.test(path)) return true;
  if (/\.html?$/i.test(path)) return false;
  if (!/^-?$|[^\\/.]\.[a-z]{2,5}$/i.test(path) || statSync(path, { throwIfNoEntry: false })?.isDirectory())
    return true;
  throw new Error(`The name "${path}" must end in .html for one file, or in / for a folder`);
}

export function publishCommandOf(flags: [string, string][], model: string): PublishCommand {
  const outputs = flags.filter(([name]) => name === 'output');
  if (outputs.length !== 1) throw new Error('publish needs one output: -o <file>.html or -o <folder>/');
  const [[, publishTo]] = outputs;
  const command: PublishCommand = {
    model,
    publishTo,
    isFolder: namesFolder(publishTo),
    attributes: {},
    children: [],
  };
  const { attributes, children } = command;
  for (const [name, value] of flags) {
    if (name === 'src' || name === 'title' || name === 'step') command[name] = value;
    else if (name === 'plane' && attributes.plane) attributes.plane += `; ${value}`;
    else if (SETTING_FLAGS.has(name)) attributes[name] = value;
    else if (name in PART_SETTINGS) children.push(elementOf('section-part', { match: value, [name]: '' }));
    else if (name === 'explode-part') children.push(childOf('section-part', explodeArgument(value)));
    else if (name === 'label') children.push(childOf('section-label', labelArgument(value)));
    else if (name === 'dimension') children.push(childOf('section-dimension', dimensionArgument(value)));
    else if (name !== 'output') throw new Error(`publish has no option --${name}`);
  }
  for (const [flag, value] of Object.entries(attributes)) {
    const { name, row } = SETTING_FLAGS.get(flag)!;
    if (row.kind !== 'flag') namingFlags(() => readerOf(row)(value, name));
  }
  return command;
}
