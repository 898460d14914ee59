/** Long copies on the page, broken up so that it stays responsive. */

const BUSY_MS = 20;

/** Unlike a timer, a message is not slowed in a background tab. */
export async function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  await new Promise((resolve) => ((port1.onmessage = resolve), port2.postMessage(0)));
  port1.close();
}

/** Gives a function to await in a long loop, which lets the page run whenever the loop has had its turn. */
export function yielder(signal?: AbortSignal): () => Promise<void> {
  let since = performance.now();
  return async () => {
    if (performance.now() - since > BUSY_MS) {
      await nextTask();
      since = performance.now();
    }
    signal?.throwIfAborted();
  };
}

/** The two may be any typed arrays of one kind. */
export async function copyInto(
  target: Uint8Array,
  source: Uint8Array,
  pause: () => Promise<void>,
): Promise<void> {
  const step = 2 ** 23 / source.BYTES_PER_ELEMENT;
  for (let at = 0; at < source.length; at += step) {
    target.set(source.subarray(at, at + step), at);
    await pause();
  }
}
