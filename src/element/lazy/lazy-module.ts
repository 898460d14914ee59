import { loadCode } from '../../formats/failure.js';
import type { SectionViewerError } from '../../model/errors.js';
import { keepTrying } from '../../network/retry.js';

export interface LazyHost {
  /** Code has come, or has failed to. */
  changed(): void;
  warn(message: string): void;
  /** Aborts when the element leaves the page. */
  presence(): AbortSignal;
}

/** A chunk of the element's own code that is fetched when first needed. */
export class LazyModule<Module> {
  module: Module | null = null;
  /** Why the last try failed. */
  failure: SectionViewerError | null = null;
  private loading: Promise<Module> | null = null;
  /** The signal under which it is being tried again. */
  private recovery: AbortSignal | null = null;

  constructor(
    private readonly importer: () => Promise<Module>,
    private readonly host: LazyHost,
  ) {}

  /** After a failure, this is another try. */
  load(): Promise<Module> {
    return (this.loading ??= loadCode("Some of the viewer's own code", this.importer()).then(
      (module) => {
        [this.module, this.failure] = [module, null];
        this.host.changed();
        return module;
      },
      (error: SectionViewerError) => {
        [this.loading, this.failure] = [null, error];
        this.host.changed();
        throw error;
      },
    ));
  }

  /** For what the viewer can wait for. A failure costs one warning, and the code comes when the network allows. */
  async prefetch(): Promise<void> {
    await (this.failure ? this.loading : this.load())?.catch(() => null);
    if (!this.failure || this.recovery?.aborted === false) return;
    if (!this.recovery) this.host.warn(this.failure.message);
    this.recovery = this.host.presence();
    void keepTrying(() => this.retry(), this.recovery);
  }

  /** Tells whether the code is there now. */
  async retry(): Promise<boolean> {
    return !!(await this.load().catch(() => null));
  }
}
