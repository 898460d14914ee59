/** The command's flags, and its help. Those of a figure come from the table of settings. */
import manifest from '../../custom-elements.json' with { type: 'json' };
import { TITLE_FIELDS } from '../drawing/sheet/options.js';
import { PART_SETTINGS } from '../figure/child-settings.js';
import type { Parser } from '../figure/parsers.js';
import { SETTINGS } from '../figure/settings.js';
import { attributeOf } from '../figure/table.js';
import { ANNOTATION_HELP } from './annotation-arguments.js';
import { PAPER_SETTINGS } from './read-options.js';
import { MAX_SLICES } from './stack.js';

export interface Flag {
  name: string;
  /** What the help calls its value. Empty where it takes none. */
  value: string;
  help(): string;
}

const descriptionOf = (tag: string, attribute: string): string =>
  manifest.modules[0].declarations
    .find(({ tagName }) => tagName === tag)!
    .attributes.find(({ name }) => name === attribute)!
    .description.replaceAll('`', '"');

function valuesOf({ kind, choices, initial }: Parser): string {
  if (kind === 'choice') return ` One of ${choices![0]} (default), ${choices!.slice(1).join(', ')}.`;
  return initial ? ` Default: ${initial}.` : '';
}

const own = (name: string, value: string, help: string): Flag => ({ name, value, help: () => help });

/** Each flag of `<section-part>` that drawings heed takes the parts' name. */
export const PART_FLAGS = Object.entries(PART_SETTINGS).flatMap(([name, { kind }]) =>
  kind === 'flag' && name !== 'highlight' ? name : [],
);

const settingFlag = ([name, parser]: [string, Parser]): Flag => ({
  name: attributeOf(name),
  value: parser.kind === 'flag' ? '' : parser.kind === 'choice' ? 'name' : parser.kind,
  help: () => descriptionOf('section-viewer', attributeOf(name)) + valuesOf(parser),
});

const partFlag = (name: string): Flag => ({
  name,
  value: 'name',
  help: () => descriptionOf('section-part', name),
});

/** What only a screen shows. */
export const PUBLISH_FLAGS = [
  ...Object.entries(SETTINGS)
    .filter(([name, { paper, group }]) => !paper && group !== 'source' && name !== 'step')
    .map(settingFlag),
  partFlag('highlight'),
];

const GROUPS: Record<string, Flag[]> = {
  Output: [
    own('output', 'file', 'A .svg, .dxf or .pdf drawing, or .json measurements. Repeatable. Default: print.'),
    own('format', 'name', 'svg (default), dxf, pdf or json, where no file name tells.'),
    own('help', '', 'Show this.'),
    own('version', '', 'Show the version.'),
  ],
  'A web page. Flags override the attributes of its viewer and of its steps': [
    own(
      'step',
      'id',
      'The step to draw, by its id or its number from 1. Default: a page for each in a PDF, and otherwise the step that the viewer shows.',
    ),
    own('src', 'file', "The model, in place of the viewer's src. Nothing is fetched."),
  ],
  'The figure, as in the attributes of <section-viewer>':
    Object.entries<Parser>(PAPER_SETTINGS).map(settingFlag),
  'Parts and annotations. Each is repeatable, and * in a name stands for any text': [
    ...PART_FLAGS.map(partFlag),
    own(
      'explode-part',
      'text',
      'How parts move with --explode: "name=none" not at all, "name=whole" as one, "name=-z" or "name=a b c" that way.',
    ),
    own('label', 'text', 'Label a part or a point, as below.'),
    own('dimension', 'text', 'Draw a dimension, as below.'),
  ],
  'The drawing': [
    own('view', 'name', 'section faces a plane (default); camera is implied by the camera options.'),
    own('aspect', 'ratio', "A camera view's width to its height. Default: 4:3."),
    own('index', 'number', 'The plane or leg to face, from 0.'),
    own('unfold', '', 'Turn slanted legs into the plane of the leg faced: an aligned section.'),
    own('frame', 'name', "drawing (default), or model to keep the model's coordinates."),
    own('every', 'length', `Up to ${MAX_SLICES} parallel cuts this far apart, with %d in the output's name.`),
    own('scale', 'ratio', 'Such as 1:5, 2:1 or 0.2. Default: 1:1.'),
    own('hidden-lines', '', 'Draw hidden edges dashed.'),
    own('arcs', '', 'Write circles and arcs as such, and draw centre lines.'),
    own('no-beyond', '', 'Draw the cut alone, without what lies beyond it.'),
    own('font', 'file', 'A TrueType or OpenType font for a PDF, for scripts such as Chinese or Arabic.'),
  ],
  'The sheet': [
    own('sheet', 'size', 'A whole sheet, at the largest scale that fits: A4 to A0, letter or tabloid.'),
    own('projection-angle', 'name', "first (default) or third: where a sheet's second view stands."),
    ...TITLE_FIELDS.map((name) => own(name, 'text', `The ${name} in a sheet's title block.`)),
  ],
  'Only for publish, which also takes the flags of a web page, the figure and its parts, and --title':
    PUBLISH_FLAGS,
};

export const FLAGS = Object.values(GROUPS).flat();

export const SHORT: Record<string, string | undefined> = { output: 'o', help: 'h', version: 'v' };

const HELP_COLUMN = 32;
/** Up to 78 letters, broken at a space. */
const HELP_LINE = /\S.{0,77}(?= |$)/g;

function linesOf({ name, value, help }: Flag): string[] {
  const flag = `  ${SHORT[name] ? `-${SHORT[name]},` : '   '} --${name}${value && ` <${value}>`}`;
  return [...help().match(HELP_LINE)!].map((line, i) => `${i ? '' : flag} `.padEnd(HELP_COLUMN) + line);
}

export const helpText = (): string =>
  [
    'Usage: section-viewer <model> [options]',
    '       section-viewer pack <model> -o <file>.glb',
    '       section-viewer publish <model> -o <file>.html | <folder>/ [options]',
    '',
    'Cuts a glTF, GLB, STL, OBJ, 3MF, PLY, IFC, STEP or IGES model, and draws or measures the section.',
    'In place of a model it takes an HTML file, and uses its first <section-viewer>, or page.html#id.',
    'With pack, turns the model into a compressed GLB that loads quickly.',
    'With publish, writes a web page: one file that opens anywhere, or a folder of files that can be cached.',
    '',
    '  section-viewer model.step --plane "z 50%" -o cut.svg',
    '  section-viewer figure.html -o manual.pdf',
    '  section-viewer publish figure.html -o valve.html',
    '',
    ...Object.entries(GROUPS).flatMap(([title, flags]) => [`${title}:`, ...flags.flatMap(linesOf), '']),
    ...ANNOTATION_HELP,
    '',
    'Exit codes: 0 done, 1 a file could not be read or written, 2 the arguments are wrong.',
    '',
  ].join('\n');
