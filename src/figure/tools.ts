/** The groups of what `controls` shows, from which `tools` chooses. */
import type { Parser } from './parsers.js';

export const TOOLS = [
  'plane',
  'handles',
  'cut',
  'explode',
  'display',
  'measure',
  'view',
  'parts',
  'save',
  'fullscreen',
  'readout',
] as const;

export type Tool = (typeof TOOLS)[number];

export interface ToolSettings {
  controls: boolean;
  tools: readonly Tool[];
}

const KNOWN: readonly string[] = ['all', 'none', ...TOOLS];

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[^\s,]+/g) ?? [];

export const toolList: Parser<readonly Tool[], string> = {
  kind: 'text',
  initial: 'all',
  accepts: `all, none, or any of ${TOOLS.join(', ')}`,
  choices: ['all', 'none', 'plane', 'plane explode save', 'handles readout fullscreen'],
  read(text) {
    const words = wordsOf(text);
    if (!words.some((word) => KNOWN.includes(word))) return undefined;
    return TOOLS.filter((tool) => words.includes(tool) || words.includes('all'));
  },
  unread: (text) => wordsOf(text).filter((word) => !KNOWN.includes(word)),
};

export const toolsShown = ({ controls, tools }: ToolSettings): readonly Tool[] => (controls ? tools : []);

export const showsAny = (settings: ToolSettings, ...tools: Tool[]): boolean =>
  tools.some((tool) => toolsShown(settings).includes(tool));

/** The keys move the cut without `controls` too, but not where the page has left its tools out. */
export const keysMoveCut = (settings: ToolSettings): boolean =>
  !settings.controls || showsAny(settings, 'plane', 'handles');
