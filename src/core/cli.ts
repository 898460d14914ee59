#!/usr/bin/env node
/** The `section-viewer` command. */
import { mkdir, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { messageOf } from '../formats/failure.js';
import { readArguments, type DrawCommand, type Output, type PackCommand } from './arguments.js';
import { helpText } from './flags.js';
import { LoadedFigure } from './loaded-figure.js';
import { missedCutWarning, missesModel } from './missed-cut.js';
import type { PublishCommand } from './publish-arguments.js';
import { namingFlags } from './read-options.js';
import { checkStackable, Misuse, showProgress, slicesOf } from './stack.js';

const FAILED = 1;
const MISUSED = 2;

/** In millimetres. A sheet outside this range is seldom what was meant, and few programs will show it. */
const PRINTABLE = [5, 5000];

/** Names from a file must not reach the terminal as control codes. */
const say = (message: string): void => console.error(`section-viewer: ${message.replace(/\p{Cc}/gu, ' ')}`);

function warnOfSize(svg: string): void {
  const [width, height] = /width="(.*?)mm" height="(.*?)mm"/.exec(svg)!.slice(1).map(Number);
  const size = Math.max(width, height);
  if (size >= PRINTABLE[0] && size <= PRINTABLE[1]) return;
  say(`warning: the sheet is ${width} by ${height} mm. Set --scale, or --units if the file's are wrong.`);
}

async function render(
  figure: LoadedFigure,
  { format }: Output,
  { options }: DrawCommand,
): Promise<string | Uint8Array> {
  if (format === 'json') return `${JSON.stringify(figure.sections(options))}\n`;
  if (format === 'dxf') return figure.drawing('dxf', options);
  if (format === 'pdf') return figure.pdf(options);
  const svg = figure.drawing('svg', options);
  warnOfSize(svg);
  return svg;
}

function warnOfSlips(figure: LoadedFigure, commands: DrawCommand[]): void {
  for (const warning of figure.warnings) say(`warning: ${warning}`);
  if (commands.every(({ options }) => missesModel(figure.sections(options))))
    say(`warning: ${missedCutWarning(figure.model)}`);
}

/** What could not be checked before a page was read. */
function checkAgainst(figure: LoadedFigure, { options, every, outputs }: DrawCommand): void {
  try {
    const order = namingFlags(() => figure.orderOf(options));
    if (every) checkStackable(order);
  } catch (error) {
    throw new Misuse(messageOf(error), { cause: error });
  }
  if (outputs.some(({ path }) => path && figure.paths.some((read) => resolve(read) === resolve(path))))
    throw new Misuse('The output would overwrite the page or its model');
}

async function run(command: DrawCommand): Promise<void> {
  const figure = await LoadedFigure.open(command.model, { src: command.src });
  checkAgainst(figure, command);
  // Each output would say the same.
  const said = new Set<string>();
  command.options.onWarning = (message) => {
    if (!said.has(message)) say(`warning: ${message}`);
    said.add(message);
  };
  const commands = command.every ? slicesOf(figure, command, command.every) : [command];
  warnOfSlips(figure, commands);
  for (const [done, slice] of commands.entries()) {
    if (command.every) showProgress(done, commands.length);
    await writeOutputs(figure, slice);
  }
  if (command.every) showProgress(commands.length, commands.length);
}

async function writeOutputs(figure: LoadedFigure, command: DrawCommand): Promise<void> {
  for (const output of command.outputs) {
    const { path } = output;
    const text = await render(figure, output, command);
    if (path === null) {
      process.stdout.write(text);
      continue;
    }
    try {
      await mkdir(dirname(path), { recursive: true });
      await writeFile(path, text);
    } catch (error) {
      throw new Error(`${path} cannot be written: ${messageOf(error)}`, { cause: error });
    }
  }
}

const sizeText = (bytes: number): string =>
  bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(2)} MB`;

async function runPack({ model, packTo }: PackCommand): Promise<void> {
  const { pack } = await import('./pack.js');
  const { before, after, warnings } = await pack(model, packTo);
  for (const warning of warnings) say(`warning: ${warning}`);
  const share = Math.round((100 * after) / before);
  console.log(`${model} (${sizeText(before)}) -> ${packTo} (${sizeText(after)}, ${share}%)`);
}

/** Standard output gets only the tag, so that it can be piped. */
async function runPublish(command: PublishCommand): Promise<void> {
  const { publish } = await import('./publish.js');
  const { page, bytes, iframe } = await publish(command, (warning) => say(`warning: ${warning}`));
  const caveat = command.isFolder
    ? ' A folder needs a web server: for a page that opens from disk, give -o a name that ends in .html.'
    : '';
  say(
    `${command.model} -> ${page} (${sizeText(bytes)}).${caveat} To show it in another page, upload it and paste this:`,
  );
  console.log(iframe);
}

async function main(args: string[]): Promise<number> {
  let command;
  try {
    command = readArguments(args);
  } catch (error) {
    say(`${messageOf(error).replace(/[^?]$/, '$&.')} See section-viewer --help.`);
    return MISUSED;
  }
  try {
    if (command === 'help') process.stdout.write(helpText());
    else if (command === 'version') console.log(createRequire(import.meta.url)('../package.json').version);
    else if ('packTo' in command) await runPack(command);
    else if ('publishTo' in command) await runPublish(command);
    else await run(command);
    return 0;
  } catch (error) {
    say(messageOf(error));
    return error instanceof Misuse ? MISUSED : FAILED;
  }
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') say(messageOf(error));
  process.exit(error.code === 'EPIPE' ? 0 : FAILED);
});
process.exitCode = await main(process.argv.slice(2));
