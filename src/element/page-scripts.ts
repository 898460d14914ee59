let done = typeof document === 'undefined' || document.readyState === 'complete';
const waiting: (() => void)[] = [];

function finish(): void {
  done = true;
  for (const action of waiting.splice(0)) action();
}

// A script that is imported late has missed the first of these events.
if (!done) for (const type of ['DOMContentLoaded', 'load']) addEventListener(type, finish, { once: true });

/** Runs the action once the page's deferred and module scripts have run: at once, if they have. */
export function afterPageScripts(action: () => void): void {
  if (done) action();
  else waiting.push(action);
}
