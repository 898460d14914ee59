/** Which settings call for code on demand. The element fetches by this, and `publish` chooses its files by it. */
import { isLit, type Settings } from './settings.js';
import { keysMoveCut } from './tools.js';

export const hasEffects = (settings: Settings): boolean =>
  isLit(settings) || settings.displayMode === 'hidden-line' || settings.capMethod === 'stencil';

export const hasWindow = ({ cutWindow, reveal }: Settings): boolean => !!(cutWindow || reveal);

/** The keys move a leg even without the controls. */
export const hasPathTools = (settings: Settings): boolean => !!settings.cutPath && keysMoveCut(settings);
