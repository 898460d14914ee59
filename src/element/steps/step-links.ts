/** Goes to the step that the page's address or a link names. It only ever reads the address. */
import type { StepPlayer } from './step-player.js';

function idIn(hash: string): string {
  try {
    return decodeURIComponent(hash.slice(1));
  } catch {
    return hash.slice(1);
  }
}

export class StepLinks {
  /** The address's fragment, until a step of that id has come. Null before the address is first read. */
  private awaited: string | null = null;

  constructor(
    private readonly element: HTMLElement,
    private readonly player: StepPlayer,
  ) {}

  listen(signal: AbortSignal): void {
    const { page } = this;
    // An element that comes back to the page stays at the step where it was.
    this.awaited ??= idIn(page.location.hash);
    page.addEventListener('hashchange', () => this.follow(idIn(page.location.hash)), { signal });
    // A link to the fragment that the address already has raises no event of its own.
    page.addEventListener('click', (event) => this.clicked(event), { signal, capture: true });
  }

  /** Call when steps may have been added. */
  update(): void {
    if (!this.awaited || !this.player.steps.some(({ id }) => id === this.awaited)) return;
    const [visit] = this.page.performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    // A page that is reloaded, or come back to, keeps its own place.
    this.follow(this.awaited, !visit || visit.type === 'navigate');
  }

  private get page(): Window {
    return this.element.ownerDocument.defaultView ?? window;
  }

  private clicked(event: MouseEvent): void {
    if (event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    const link = event
      .composedPath()
      .find((node): node is HTMLAnchorElement => (node as Element).localName === 'a');
    if (!link?.hash || !/^(_self)?$/.test(link.target)) return;
    if (link.href.split('#')[0] === this.page.location.href.split('#')[0]) this.follow(idIn(link.hash));
  }

  private follow(id: string, reveal = true): void {
    const index = id ? this.player.steps.findIndex((step) => step.id === id) : -1;
    this.awaited = index < 0 ? id : '';
    if (index < 0) return;
    this.player.go(index);
    // The browser scrolls to the caption, which would leave the picture above the window.
    if (reveal) this.page.requestAnimationFrame(() => this.element.scrollIntoView({ block: 'nearest' }));
  }
}
