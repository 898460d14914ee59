let pageScriptsRan = typeof document === 'undefined' || document.readyState === 'complete';
const waiting: (() => void)[] = [];

function finish(): void {
  pageScriptsRan = true;
  for (const action of waiting.splice(0)) action();
}

// A script that is imported late has missed the first of these events.
if (!pageScriptsRan)
  for (const type of ['DOMContentLoaded', 'load']) addEventListener(type, finish, { once: true });

/** Warnings that wait until the page can hear them. */
export class Warnings {
  private readonly given = new Set(['']);
  private readonly queue: string[] = [];

  constructor(
    private readonly raise: (message: string) => void,
    private readonly onAdd: () => void,
  ) {}

  readonly add = (message: string): void => {
    this.queue.push(message);
    this.onAdd();
  };

  /** For what holds as long as the element does. Empty text is no warning. */
  addOnce(message: string): void {
    if (!this.given.has(message)) this.add(message);
    this.given.add(message);
  }

  flush(): void {
    this.queue.splice(0).forEach((message) => this.raise(message));
  }

  /** Those of the markup wait for the page's deferred and module scripts, which have yet to add their listeners. */
  flushAfterPageScripts(): void {
    if (pageScriptsRan) this.flush();
    else if (this.queue.length) waiting.push(() => this.flush());
  }
}
