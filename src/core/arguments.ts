/** The command's arguments. */
import { extname, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { TITLE_FIELDS } from '../drawing/sheet/options.js';
import { ANNOTATION_HELP, dimensionArgument, labelArgument } from './annotation-arguments.js';
import {
  parseRatio,
  readOptions,
  type DimensionOptions,
  type LabelOptions,
  type Options,
  type PartOptions,
} from './options.js';
import { MAX_SLICES, readSpacing } from './stack.js';

const FORMATS = ['svg', 'dxf', 'pdf', 'json'] as const;

export interface Output {
  /** Null for standard output. */
  path: string | null;
  format: (typeof FORMATS)[number];
}

export interface Job {
  model: string;
  outputs: Output[];
  options: Options;
  /** The spacing of a stack of slices. */
  every?: number;
}

export interface PackJob {
  model: string;
  packTo: string;
}

/** Each flag's name, the value that it takes, if any, and what it does. */
const FLAGS: [name: string, value: string, help: string][] = [
  ['output', 'file', 'A .svg, .dxf or .pdf drawing, or .json measurements. Repeatable. Default: print.'],
  ['format', 'name', 'svg (default), dxf, pdf or json, where no file name tells.'],
  ['plane', 'text', 'auto (default), none, "z 50%", "-x 12.5", "a b c d"; join several with ";".'],
  ['cut-path', 'text', 'A stepped, bent or half cut in place of planes: "z: 0 10, 40 10, 40 30, 100 30".'],
  ['clip-mode', 'mode', 'union (default), or intersection for a corner cutaway.'],
  ['uncut', 'name', 'Leave these parts whole; * stands for any text. Repeatable.'],
  ['fastener', 'name', 'Leave these whole only where the cut runs along them. Repeatable.'],
  ['hide', 'name', 'Leave these parts out. Repeatable.'],
  ['view', 'name', 'section faces a plane (default); camera is implied by the camera options.'],
  ['index', 'number', 'The plane or leg to face, from 0.'],
  ['unfold', '', 'Turn slanted legs into the plane of the leg faced: an aligned section.'],
  ['frame', 'name', "drawing (default), or model to keep the model's coordinates."],
  ['every', 'length', `Up to ${MAX_SLICES} parallel cuts this far apart, with %d in the output's name.`],
  ['scale', 'ratio', 'Such as 1:5, 2:1 or 0.2. Default: 1:1.'],
  ['sheet', 'size', 'A whole sheet, at the largest scale that fits: A4 to A0, letter or tabloid.'],
  ['projection-angle', 'name', "first (default) or third: where a sheet's second view stands."],
  ...TITLE_FIELDS.map((name): [string, string, string] => [
    name,
    'text',
    `The ${name} in a sheet's title block.`,
  ]),
  ['units', 'unit', "One file unit: mm, cm, m, in or ft. Default: the file's own, else mm."],
  ['up-axis', 'axis', "y or z. Default: the format's own."],
  ['hidden-lines', '', 'Draw hidden edges dashed.'],
  ['arcs', '', 'Write circles and arcs as such, and draw centre lines.'],
  ['no-beyond', '', 'Draw the cut alone, without what lies beyond it.'],
  ['edges', 'kind', 'feature (default), or all for every triangle edge.'],
  ['crease-angle', 'angle', 'Faces that meet at more than this make an edge. Default: 30.'],
  ['hatch-pattern', 'name', 'lines (default), cross, solid, none, or ansi31 to ansi38.'],
  ['hatch-angle', 'angle', 'Default: 45.'],
  ['hatch-density', 'number', "Lines per length of the model's diagonal. Default: 100."],
  ['hatch-uniform', '', 'Give all parts the same hatch.'],
  ['label', 'text', 'Label a part or a point, as below. Repeatable.'],
  ['dimension', 'text', 'Draw a dimension, as below. Repeatable.'],
  ['balloons', '', 'Number the parts that show. Like parts share a number.'],
  ['display-units', 'unit', 'What dimensions read in: auto (default), mm, cm, m, in or ft.'],
  ['alt', 'text', "The drawing's title. Default: the model's file name."],
  ['font', 'file', 'A TrueType or OpenType font for a PDF, for scripts such as Chinese or Arabic.'],
  ['camera-orbit', 'text', 'Default: "35deg 65deg auto". "auto" chooses a view of the caps.'],
  ['camera-target', 'text', '"x y z". Default: the middle of the model.'],
  ['field-of-view', 'angle', 'Default: 30deg.'],
  ['projection', 'name', 'perspective (default) or orthographic.'],
  ['aspect', 'ratio', "A camera view's width to its height. Default: 4:3."],
  ['help', '', 'Show this.'],
  ['version', '', 'Show the version.'],
];

const SHORT: Record<string, string | undefined> = { output: 'o', help: 'h', version: 'v' };
const CAMERA_OPTIONS = ['cameraOrbit', 'cameraTarget', 'fieldOfView', 'projection', 'aspect'];

export const helpText = (): string =>
  [
    'Usage: section-viewer <model> [options]',
    '       section-viewer pack <model> -o <file>.glb',
    '',
    'Cuts a glTF, GLB, STL, OBJ, 3MF, PLY, IFC, STEP or IGES model, and draws or measures the section.',
    'With pack, turns the model into a compressed GLB that loads quickly.',
    '',
    '  section-viewer model.step --plane "z 50%" -o cut.svg',
    '',
    ...FLAGS.map(([name, value, help]) => {
      const flag = `${SHORT[name] ? `-${SHORT[name]},` : '   '} --${name}${value && ` <${value}>`}`;
      return `  ${flag.padEnd(30)}${help}`;
    }),
    '',
    ...ANNOTATION_HELP,
    '',
    'Exit codes: 0 done, 1 a file could not be read or written, 2 the arguments are wrong.',
    '',
  ].join('\n');

/** Gives the flags in order, and the other words. */
function tokenize(args: string[]): { flags: [string, string][]; words: string[] } {
  const options = Object.fromEntries(
    FLAGS.map(([name, value]) => [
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

function packJobOf(flags: [string, string][], [model, extra]: string[]): PackJob {
  if (extra !== undefined) throw new Error(`One model at a time: "${extra}" is left over`);
  for (const [name] of flags) if (name !== 'output') throw new Error(`pack has no option --${name}`);
  if (flags.length !== 1) throw new Error('pack needs one output: -o <file>.glb');
  const [[, packTo]] = flags;
  if (!/\.glb$/i.test(packTo)) throw new Error(`The name "${packTo}" must end in .glb`);
  if (resolve(packTo) === resolve(model)) throw new Error('The output would overwrite the model');
  return { model, packTo };
}

/** Throws an error that says what is wrong with the arguments. */
export function readArguments(args: string[]): Job | PackJob | 'help' | 'version' {
  const { flags, words } = tokenize(args);
  for (const [name] of flags) if (name === 'help' || name === 'version') return name;
  if (words.length === 0) throw new Error('Name a model file');
  if (words[0] === 'pack' && words.length > 1) return packJobOf(flags, words.slice(1));
  if (words.length > 1)
    throw new Error(`One model at a time: "${words[1]}" is left over. Put quotes round a value with spaces`);

  const paths: string[] = [];
  const parts: PartOptions[] = [];
  const planes: string[] = [];
  const labels: LabelOptions[] = [];
  const dimensions: DimensionOptions[] = [];
  const options: Record<string, unknown> = { parts, labels, dimensions };
  let format: string | undefined;
  let every: string | undefined;
  for (const [name, value] of flags) {
    if (name === 'output') paths.push(value);
    else if (name === 'format') format = value;
    else if (name === 'every') every = value;
    else if (name === 'plane') options.plane = (planes.push(value), planes.join('; '));
    else if (['uncut', 'fastener', 'hide'].includes(name)) parts.push({ match: value, [name]: true });
    else if (name === 'label') labels.push(labelArgument(value));
    else if (name === 'dimension') dimensions.push(dimensionArgument(value));
    else if (TITLE_FIELDS.some((field) => field === name))
      options.titleBlock = { ...(options.titleBlock as object), [name]: value };
    else if (name === 'no-beyond') options.beyond = false;
    else if (name === 'scale' || name === 'index')
      options[name] = [parseRatio(value)].find(Number.isFinite) ?? value;
    else {
      const takesValue = FLAGS.some(([flag, placeholder]) => flag === name && placeholder);
      options[name.replace(/-./g, (joint) => joint[1].toUpperCase())] = takesValue ? value : true;
    }
  }
  if (CAMERA_OPTIONS.some((name) => name in options)) options.view ??= 'camera';
  try {
    readOptions(options);
  } catch (error) {
    const asFlag = (name: string): string =>
      `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    throw new Error((error as Error).message.replace(/^\w+/, asFlag), { cause: error });
  }
  if (paths.some((path) => resolve(path) === resolve(words[0])))
    throw new Error('The output would overwrite the model');
  const job: Job = {
    model: words[0],
    outputs: (paths.length ? paths : ['-']).map((path) => outputOf(path, format)),
    options,
  };
  return every === undefined ? job : { ...job, every: readSpacing(every, job) };
}
