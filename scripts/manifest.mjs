/** Writes custom-elements.json and docs/reference.md from the source's comments. With `--check`, only compares. */
import { readFile, writeFile } from 'node:fs/promises';
import { create, ts } from '@custom-elements-manifest/analyzer';
import { format, resolveConfig } from 'prettier';
import { SETTINGS } from '../src/figure/settings.ts';
import { ENGLISH } from '../src/figure/words.ts';
import { settingsOf } from './manifest/settings.mjs';

const CHILDREN = ['section-part', 'section-label', 'section-dimension', 'section-step'];
const SOURCES = ['section-viewer', ...CHILDREN.map((tag) => `children/${tag}`)].map(
  (name) => `src/element/${name}.ts`,
);
const BUNDLE = 'dist/section-viewer.js';

const modules = await Promise.all(
  SOURCES.map(async (path) =>
    ts.createSourceFile(path, await readFile(path, 'utf8'), ts.ScriptTarget.ES2022, true),
  ),
);
const analysed = create({ modules });
const oneLine = (_, value) =>
  typeof value === 'string' ? value.replace(/\s+/g, ' ').replace(/^\| /, '') : value;
const isPublic = ({ privacy, name }) => (privacy ?? 'public') === 'public' && !name.startsWith('#');

/** Users get one module with all the classes, whatever files they are written in. */
const elements = analysed.modules
  .flatMap((module) => module.declarations)
  .filter(({ tagName }) => tagName)
  .map((element) => ({
    ...element,
    superclass: {
      name: element.tagName === 'section-viewer' ? 'LitElement' : 'ReactiveElement',
      package: 'lit',
    },
    attributes: settingsOf(element.tagName).attributes,
    members: [...settingsOf(element.tagName).members, ...(element.members ?? []).filter(isPublic)],
  }))
  .map((element) =>
    JSON.parse(
      JSON.stringify(element, (key, value) => (key === 'inheritedFrom' ? undefined : oneLine(key, value))),
    ),
  );

const manifest = {
  schemaVersion: analysed.schemaVersion,
  modules: [
    {
      kind: 'javascript-module',
      path: BUNDLE,
      declarations: elements,
      exports: elements.flatMap(({ name, tagName }) => [
        { kind: 'js', name, declaration: { name, module: BUNDLE } },
        { kind: 'custom-element-definition', name: tagName, declaration: { name, module: BUNDLE } },
      ]),
    },
  ],
};

const code = (text) => (text ? `\`${text}\`` : '');
const row = (cells) => `| ${cells.map((cell) => (cell ?? '').replaceAll('|', '\\|')).join(' | ')} |`;
const table = (head, rows) => [row(head), row(head.map(() => '---')), ...rows.map(row)].join('\n');
const named = (items) => items.map(({ name, description }) => [code(name) || '(default)', description]);

function valuesOf({ type, default: initial = '' }) {
  if (type.text === 'boolean') return 'on or off';
  const choices = type.text.startsWith("'") ? type.text.split(' | ') : [initial === 'null' ? '' : initial];
  return choices.map((choice) => code(choice.replaceAll("'", ''))).join(', ');
}

const attributesOf = (element) =>
  table(
    ['Attribute', 'Values (default first)', 'Meaning'],
    element.attributes.map((it) => [code(it.name), valuesOf(it), it.description]),
  );

const signatureOf = ({ kind, name, parameters = [] }) =>
  kind === 'method' ? `${name}(${parameters.map((parameter) => parameter.name).join(', ')})` : name;

const [viewer, part, label, dimension, step] = ['section-viewer', ...CHILDREN].map((tag) =>
  elements.find(({ tagName }) => tagName === tag),
);
const reference = `# Reference

<!-- Generated from the comments in src/figure and src/element by \`npm run manifest\`. -->

## Attributes of \`<section-viewer>\`

Each has a camelCase property. Values ignore letter case and spare white space. A value that cannot be read leaves
the last good one in force and raises one \`warning\`; an empty or removed one restores the default. Those with a mark
under "Node" count on paper too, and are [options and flags](drawings.md#from-node) of the same names.

${table(
  ['Attribute', 'Values (default first)', 'Node', 'Meaning'],
  viewer.attributes.map((it) => [
    code(it.name),
    valuesOf(it),
    SETTINGS[it.fieldName].paper ? '✓' : '',
    it.description,
  ]),
)}

## Attributes of \`<section-step>\`

${step.description} See [Steps](steps.md).

${attributesOf({ attributes: step.attributes.slice(0, 1) })}

It also takes ${step.attributes
  .slice(1)
  .map(({ name }) => code(name))
  .join(', ')}. Its heading is the part \`heading\`.

## Attributes of \`<section-part>\`

${part.description} Adding, changing or removing one takes effect at once.

${attributesOf(part)}

## Attributes of \`<section-label>\`

${label.description}

${attributesOf(label)}

## Attributes of \`<section-dimension>\`

${dimension.description}

${attributesOf(dimension)}

Its property \`value\`: ${dimension.members.find(({ name }) => name === 'value').description}

## Properties and methods

${table(
  ['Member', 'Gives', 'Meaning'],
  viewer.members
    .filter(({ attribute }) => !attribute)
    .map((it) => [code(signatureOf(it)), code((it.return ?? it).type?.text), it.description]),
)}

[Measuring](measuring.md) describes \`Section\`, and [Drawings](drawings.md) the options of \`toSVG\`, \`toDXF\` and \`toPDF\`.

## Events

They do not bubble.

${table(
  ['Event', '`detail`', 'When'],
  viewer.events.map((it) => [
    code(it.name),
    code(it.type.text.slice('CustomEvent<'.length, -1)),
    it.description,
  ]),
)}

## CSS properties

Colours take any CSS colour, and sizes any CSS length.

${table(
  ['Property', 'Default', 'Meaning'],
  viewer.cssProperties.map((it) => [code(it.name), code(it.default), it.description]),
)}

## Parts and slots

${table(['Part', 'Meaning'], named(viewer.cssParts))}

${table(['Slot', 'Meaning'], named(viewer.slots))}

## Words

The keys of \`words\`. A name in braces is filled in.

${table(
  ['Key', 'English'],
  Object.entries(ENGLISH).map(([key, word]) => [code(key), word]),
)}
`;

const outputs = {
  'custom-elements.json': `${JSON.stringify(manifest, null, 2)}\n`,
  'docs/reference.md': await format(reference, {
    ...(await resolveConfig('docs/reference.md')),
    parser: 'markdown',
  }),
};
for (const [path, text] of Object.entries(outputs)) {
  if (!process.argv.includes('--check')) await writeFile(path, text);
  else if ((await readFile(path, 'utf8')) !== text)
    throw new Error(`${path} is out of date: run "npm run manifest".`);
}
