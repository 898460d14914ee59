/** The command's arguments. */
import { extname, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { TITLE_FIELDS } from '../drawing/sheet/options.js';
import { SETTINGS } from '../figure/settings.js';
import { nearestName } from '../markup/nearest-name.js';
import { likelyFormat } from '../worker/file-paths.js';
import { dimensionArgument, explodeArgument, labelArgument } from './annotation-arguments.js';
import { FLAGS, PART_FLAGS, PUBLISH_FLAGS, SHORT } from './flags.js';
import type { DimensionOptions, LabelOptions, Options, PartOptions } from './options.js';
import { publishCommandOf, type PublishCommand } from './publish-arguments.js';
import { namingFlags, parseRatio, readOptions } from './read-options.js';
import { checkStackable, readSpacing } from './stack.js';

const FORMATS = ['svg', 'dxf', 'pdf', 'json'] as const;

export interface Output {
  /** Null for standard output. */
  path: string | null;
  format: (typeof FORMATS)[number];
}

export interface DrawCommand {
  model: string;
  /** In place of a page's `src`. */
  src?: string;
  outputs: Output[];
  options: Options;
  /** The spacing of a stack of slices. */
  every?: number;
}

export interface PackCommand {
  model: string;
  packTo: string;
}

const CAMERA_OPTIONS = [
  'aspect',
  ...Object.entries(SETTINGS).flatMap(([name, { group }]) => (group === 'camera' ? name : [])),
];

/** Gives the flags in order, and the other words. */
function tokenize(args: string[]): { flags: [string, string][]; words: string[] } {
  const options = Object.fromEntries(
    FLAGS.map(({ name, value }) => [
      name,
      { type: value ? 'string' : 'boolean', ...(SHORT[name] && { short: SHORT[name] }) } as const,
    ]),
  );
  // Strict parsing would refuse a value that starts with a minus, as in --plane "-z 5".
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const flags = tokens.flatMap((token): [string, string][] => {
    if (token.kind !== 'option') return [];
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(options, name)) throw new Error(`There is no option ${rawName}`);
    if (options[name].type === 'boolean') {
      if (value !== undefined) throw new Error(`${rawName} takes no value`);
    } else if (value === undefined || (!inlineValue && /^(--[a-z]|-o$)/.test(value))) {
      throw new Error(`${rawName} needs a value`);
    }
    return [[name, value ?? '']];
  });
  return { flags, words: positionals };
}

function outputOf(path: string, stated: string | undefined): Output {
  const named = (name: string): Output['format'] | undefined =>
    FORMATS.find((format) => format === name.toLowerCase());
  if (stated !== undefined && !named(stated))
    throw new Error(`--format must be svg, dxf, pdf or json, not "${stated}"`);
  const format = named(extname(path).slice(1)) ?? named(stated ?? (path === '-' ? 'svg' : ''));
  if (!format) throw new Error(`The name "${path}" must end in .svg, .dxf, .pdf or .json`);
  return { path: path === '-' ? null : path, format };
}

function packCommandOf(flags: [string, string][], [model, extra]: string[]): PackCommand {
  if (extra !== undefined) throw new Error(`One model at a time: "${extra}" is left over`);
  for (const [name] of flags) if (name !== 'output') throw new Error(`pack has no option --${name}`);
  if (flags.length !== 1) throw new Error('pack needs one output: -o <file>.glb');
  const [[, packTo]] = flags;
  if (!/\.glb$/i.test(packTo)) throw new Error(`The name "${packTo}" must end in .glb`);
  if (resolve(packTo) === resolve(model)) throw new Error('The output would overwrite the model');
  return { model, packTo };
}

/** Throws an error that says what is wrong with the arguments. */
export function readArguments(
  args: string[],
): DrawCommand | PackCommand | PublishCommand | 'help' | 'version' {
  const { flags, words } = tokenize(args);
  for (const [name] of flags) if (name === 'help' || name === 'version') return name;
  if (words.length === 0) throw new Error('Name a model file');
  if (words[0] === 'pack' && words.length > 1) return packCommandOf(flags, words.slice(1));
  const isPublishing = words[0] === 'publish' && words.length > 1;
  const [model, extra] = words.slice(+isPublishing);
  const verb =
    extra !== undefined &&
    !isPublishing &&
    !extname(model) &&
    nearestName(model.toLowerCase(), ['publish', 'pack']);
  if (verb) throw new Error(`There is no command "${model}": did you mean ${verb}?`);
  if (extra !== undefined)
    throw new Error(`One model at a time: "${extra}" is left over. Put quotes round a value with spaces`);
  if (isPublishing) return publishCommandOf(flags, model);
  for (const [name] of flags)
    if (PUBLISH_FLAGS.some((flag) => flag.name === name))
      throw new Error(`There is no option --${name}, except for publish`);

  const paths: string[] = [];
  const parts: PartOptions[] = [];
  const planes: string[] = [];
  const labels: LabelOptions[] = [];
  const dimensions: DimensionOptions[] = [];
  const options: Record<string, unknown> = { parts, labels, dimensions };
  let format: string | undefined;
  let every: string | undefined;
  let src: string | undefined;
  for (const [name, value] of flags) {
    if (name === 'output') paths.push(value);
    else if (name === 'format') format = value;
    else if (name === 'src') src = value;
    else if (name === 'every') every = value;
    else if (name === 'plane') options.plane = (planes.push(value), planes.join('; '));
    else if (PART_FLAGS.includes(name)) parts.push({ match: value, [name]: true });
    else if (name === 'explode-part') parts.push(explodeArgument(value));
    else if (name === 'label') labels.push(labelArgument(value));
    else if (name === 'dimension') dimensions.push(dimensionArgument(value));
    else if (TITLE_FIELDS.some((field) => field === name))
      options.titleBlock = { ...(options.titleBlock as object), [name]: value };
    else if (name === 'no-beyond') options.beyond = false;
    else if (name === 'scale' || name === 'index')
      options[name] = [parseRatio(value)].find(Number.isFinite) ?? value;
    else {
      const takesValue = FLAGS.some((flag) => flag.name === name && flag.value);
      options[name.replace(/-./g, (joint) => joint[1].toUpperCase())] = takesValue ? value : true;
    }
  }
  if (CAMERA_OPTIONS.some((name) => name in options)) options.view ??= 'camera';
  // Only a page can tell which steps and planes there are, so these two wait for a file that may be one.
  const waiting = likelyFormat(words[0]) ? {} : { step: undefined, index: undefined };
  const order = namingFlags(() => readOptions({ ...options, ...waiting }));
  if (paths.some((path) => resolve(path) === resolve(words[0])))
    throw new Error('The output would overwrite the model');
  const command: DrawCommand = {
    model: words[0],
    src,
    outputs: (paths.length ? paths : ['-']).map((path) => outputOf(path, format)),
    options,
  };
  if (every === undefined) return command;
  checkStackable(order);
  return { ...command, every: readSpacing(every, command) };
}
