/** Trying again what failed for the network's sake: soon while a caller waits, and then now and again. */
import { outageOf, type Outage } from '../formats/failure.js';

const QUICK_DELAYS_MS = [250, 750, 2000];
/** About ten minutes in all. After that, only the browser's word that it is online brings another try. */
const SLOW_DELAYS_MS = [2, 4, 8, 15, ...Array<number>(19).fill(30)].map((seconds) => 1000 * seconds);

/** Timeouts, overload, and faults of a server or its gateway. */
export const isTransient = (status: number): boolean =>
  status === 408 || status === 429 || (status >= 500 && status !== 501);

/** Only these can fail now and work later. */
export const isRemote = (url: string): boolean => /^https?:/i.test(url);

/** Ends early when the browser comes online, or the signal aborts. Without `ms`, only then. */
function pause(ms: number | undefined, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const timer = ms === undefined ? undefined : setTimeout(end, ms);
    function end(): void {
      clearTimeout(timer);
      removeEventListener('online', end);
      signal?.removeEventListener('abort', end);
      resolve();
    }
    addEventListener('online', end);
    signal?.addEventListener('abort', end);
    if (signal?.aborted) end();
  });
}

/** Rejects with the first error that is no outage, or with the last. */
export async function withRetries<T>(attempt: () => Promise<T>, signal?: AbortSignal): Promise<T> {
  for (const ms of QUICK_DELAYS_MS) {
    try {
      return await attempt();
    } catch (error) {
      if (outageOf(error)) await pause(ms, signal);
      if (!outageOf(error) || signal?.aborted) throw error;
    }
  }
  return attempt();
}

/** Tries, ever more rarely, until `attempt` gives true or the signal aborts. Tells which it was. */
export async function keepTrying(attempt: () => Promise<boolean>, signal: AbortSignal): Promise<boolean> {
  for (let round = 0; !signal.aborted; round++) {
    await pause(SLOW_DELAYS_MS[round], signal);
    if (!signal.aborted && (await attempt())) return !signal.aborted;
  }
  return false;
}

/** The server's answer, without its body, or null while the outage lasts. Signed addresses often refuse HEAD. */
export async function probe({ url, credentials }: Outage): Promise<Response | null> {
  const response = await fetch(url, { credentials }).catch(() => null);
  response?.body?.cancel().catch(() => null);
  return response && !isTransient(response.status) ? response : null;
}
