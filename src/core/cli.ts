#!/usr/bin/env node
/** The `section-viewer` command. */
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { messageOf } from '../formats/failure.js';
import { readArguments, type DrawCommand, type Output, type PackCommand } from './arguments.js';
import { helpText, packageFile } from './flags.js';
import { load, type LoadedModel } from './index.js';
import { showProgress, slicesOf, TooManySlices } from './stack.js';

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
  model: LoadedModel,
  { format }: Output,
  { options }: DrawCommand,
): Promise<string | Uint8Array> {
  if (format === 'json') return `${JSON.stringify(await model.getSection(options))}\n`;
  if (format === 'dxf') return model.toDXF(options);
  if (format === 'pdf') return model.toPDF(options);
  const svg = await model.toSVG(options);
  warnOfSize(svg);
  return svg;
}

/** A slip in a plane would otherwise pass unseen in a build. */
async function warnOfSlips(model: LoadedModel, commands: DrawCommand[]): Promise<void> {
  for (const warning of model.warnings) say(`warning: ${warning}`);
  for (const { options } of commands) {
    const sections = await model.getSection(options);
    if (!sections.length || sections.some(({ area }) => area !== 0)) return;
  }
  const [from, to] = [model.bounds.min, model.bounds.max].map((point) =>
    point.map((value) => +value.toPrecision(6)).join(' '),
  );
  say(`warning: no solid is cut. The model reaches from ${from} to ${to}.`);
}

async function run(command: DrawCommand): Promise<void> {
  const model = await load(command.model);
  // Each output would say the same.
  const said = new Set<string>();
  command.options.onWarning = (message) => {
    if (!said.has(message)) say(`warning: ${message}`);
    said.add(message);
  };
  const commands = command.every ? await slicesOf(model, command, command.every) : [command];
  await warnOfSlips(model, commands);
  for (const [done, slice] of commands.entries()) {
    if (command.every) showProgress(done, commands.length);
    await writeOutputs(model, slice);
  }
  if (command.every) showProgress(commands.length, commands.length);
}

async function writeOutputs(model: LoadedModel, command: DrawCommand): Promise<void> {
  for (const output of command.outputs) {
    const { path } = output;
    const text = await render(model, output, command);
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
  const { pack } = await import('./pack/pack.js');
  const { before, after, warnings } = await pack(model, packTo);
  for (const warning of warnings) say(`warning: ${warning}`);
  const share = Math.round((100 * after) / before);
  console.log(`${model} (${sizeText(before)}) -> ${packTo} (${sizeText(after)}, ${share}%)`);
}

async function main(args: string[]): Promise<number> {
  let command;
  try {
    command = readArguments(args);
  } catch (error) {
    say(`${messageOf(error)}. See section-viewer --help.`);
    return MISUSED;
  }
  try {
    if (command === 'help') process.stdout.write(helpText());
    else if (command === 'version') console.log(packageFile<{ version: string }>('package.json').version);
    else if ('packTo' in command) await runPack(command);
    else await run(command);
    return 0;
  } catch (error) {
    say(messageOf(error));
    return error instanceof TooManySlices ? MISUSED : FAILED;
  }
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') say(messageOf(error));
  process.exit(error.code === 'EPIPE' ? 0 : FAILED);
});
process.exitCode = await main(process.argv.slice(2));
