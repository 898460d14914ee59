/** Turns whatever went wrong into an error that the user can act on. */
import { SectionViewerError, type ErrorCode } from '../model/errors.js';

export const messageOf = (error: unknown): string => String((error as Error | undefined)?.message ?? error);

/** A request that failed in a way that may pass. */
export interface Outage {
  url: string;
  credentials?: RequestCredentials;
}

export const outageOf = (error: unknown): Outage | undefined => (error as { outage?: Outage } | null)?.outage;

export const withOutage = (error: SectionViewerError, outage?: Outage): SectionViewerError =>
  outage ? Object.defineProperty(error, 'outage', { value: outage }) : error;

export const networkError = (message: string, outage?: Outage): SectionViewerError =>
  withOutage(new SectionViewerError('network', message), outage);

const OUT_OF_MEMORY =
  /allocation|out of memory|\bOOM\b|invalid (typed )?array( buffer)? length|invalid string length|string longer|maximum (call stack )?size|too much recursion/i;

function causeOf(error: unknown): [ErrorCode, string] {
  const message = messageOf(error);
  if (error instanceof SectionViewerError) return [error.code, message];
  if (error instanceof EvalError) {
    return [
      'unsupported',
      "its decoder needs 'unsafe-eval', which the page's content security policy forbids",
    ];
  }
  if (OUT_OF_MEMORY.test(message)) return ['limit', `it needs more memory than there is (${message})`];
  return ['format', `it is damaged, or written in a way that cannot be read (${message})`];
}

export function aboutFile(name: string, error: unknown): SectionViewerError {
  const [code, cause] = causeOf(error);
  return withOutage(new SectionViewerError(code, `${name}: ${cause}`), outageOf(error));
}

/** Awaits an `import()`, so that a failed download is not blamed on the model. */
export const loadCode = <T>(what: string, module: Promise<T>): Promise<T> =>
  module.catch((error) => {
    throw networkError(`${what} could not be loaded (${messageOf(error)})`, outageOf(error));
  });

/** Compiles the empty module, which fails only where WebAssembly is missing or forbidden. */
export function requireWebAssembly(): void {
  try {
    new WebAssembly.Module(Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0));
  } catch {
    const obstacle =
      typeof WebAssembly === 'object'
        ? "the page's content security policy forbids: add 'wasm-unsafe-eval' to script-src"
        : 'is turned off in this browser';
    throw new SectionViewerError('unsupported', `its decoder needs WebAssembly, which ${obstacle}`);
  }
}
