/** The methods that wait for a viewer's model, or for its picture. Every change of state wakes them, so nothing polls. */
import type { ReactiveElement } from 'lit';
import { nextTask } from '../../math/steps.js';
import type { Connection } from '../canvas/connection.js';
import type { AnnotationController } from './annotation-controller.js';
import type { LoadController } from './load-controller.js';
import type { ModelView } from './model-view.js';
import type { Status } from './status.js';

/** Where a method needs the model: one that draws it needs it in a page. */
type Need = 'in page' | 'anywhere';

export interface WaitersHost {
  element: ReactiveElement;
  loader: LoadController;
  status: Status;
  annotations: AnnotationController;
  modelView(): ModelView | null;
  connection(): Connection | null;
  startIfDue(): void;
  readChildren(): void;
  /** Ends any fade of the annotations. */
  endFade(): void;
  loadCode(): Promise<void>;
}

export class Waiters {
  private readonly waiting = new Set<{ need: Need; wake?(): void }>();

  constructor(private readonly host: WaitersHost) {}

  /** Whether any method waits, or any with that need. */
  has(need?: Need): boolean {
    return [...this.waiting].some((waiter) => !need || waiter.need === need);
  }

  wake(): void {
    for (const waiter of this.waiting) waiter.wake?.();
  }

  /** Resolves with the model once it is loaded, or with null where there is no source. Rejects where loading failed. */
  async ready(need: Need = 'anywhere'): Promise<ModelView | null> {
    const { host } = this;
    const { element } = host;
    const waiter: { need: Need; wake?(): void } = { need };
    this.waiting.add(waiter);
    try {
      for (;;) {
        const changed = new Promise<void>((resolve) => (waiter.wake = resolve));
        host.startIfDue();
        // Lit's first update waits for the page.
        const updates = need === 'in page' || element.hasUpdated || element.isConnected;
        await (updates && element.updateComplete);
        const { state } = host.loader;
        if (state.phase === 'failed') throw state.error;
        if (updates && element.isUpdatePending) continue;
        host.readChildren();
        if (state.phase === 'ready' || state.phase === 'empty') {
          host.connection()?.viewport.refresh();
          return host.modelView();
        }
        await changed;
      }
    } finally {
      this.waiting.delete(waiter);
    }
  }

  /** Each round waits for the state to move on, and another follows only if the page has changed something meanwhile. */
  async settled(): Promise<ModelView | null> {
    const { host } = this;
    const { element, status } = host;
    for (;;) {
      const modelView = await this.ready('in page');
      await host.loadCode();
      const connection = host.connection();
      if (modelView !== host.modelView()) continue;
      if (!modelView || !connection) return modelView;
      await connection.scheduler.finish();
      // A model's first frame and its first description are both slow.
      if (!status.description) await nextTask();
      status.summarize();
      await element.updateComplete;
      const annotated = (await host.annotations.layer?.finish()) ?? true;
      await element.updateComplete;
      const same = annotated && modelView === host.modelView() && connection === host.connection();
      if (!same || !connection.scheduler.isCurrent || modelView.awaitsPlan) continue;
      host.endFade();
      return modelView;
    }
  }
}
