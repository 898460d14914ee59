import { SectionViewerError } from '../../model/errors.js';

/** A chunk of the element's own code that is fetched when first needed. */
export class LazyModule<Module> {
  module: Module | null = null;
  /** The last try failed. */
  failed = false;
  private loading: Promise<Module> | null = null;
  private asked = false;

  constructor(
    private readonly importer: () => Promise<Module>,
    private readonly onEnd: () => void,
    private readonly warn: (message: string) => void,
  ) {}

  load(): Promise<Module> {
    this.asked = true;
    return (this.loading ??= this.importer().then(
      (module) => {
        this.module = module;
        this.onEnd();
        return module;
      },
      (cause) => {
        this.loading = null;
        this.failed = true;
        this.onEnd();
        throw new SectionViewerError(
          'network',
          `Some of the viewer's own code could not be loaded: ${cause}`,
        );
      },
    ));
  }

  /** For what the viewer can do without. It is tried once, and a failure costs a warning. */
  async prefetch(): Promise<void> {
    if (this.asked) await this.loading?.catch(() => null);
    else await this.load().catch((error: Error) => this.warn(error.message));
  }
}
