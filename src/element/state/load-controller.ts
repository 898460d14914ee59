/** One viewer's model: which source it wants, and how far that has come. The last source asked for wins. */
import { SectionViewerError } from '../../model/errors.js';
import type { Subject } from '../../render/frame.js';
import { acquireModel, type ModelSource } from '../../loading/model-cache.js';
import { subjectOf } from './textures.js';

export interface LoaderHooks {
  options(): { withCredentials: boolean; creaseAngle: number };
  progress(share: number): void;
  loaded(label: string, warnings: string[]): void;
  failed(error: SectionViewerError): void;
}

export class Loader {
  state: 'empty' | 'waiting' | 'loading' | 'ready' | 'failed' = 'empty';
  subject: Subject | null = null;
  error: SectionViewerError | null = null;
  private source: ModelSource | null = null;
  /** What the `load` event calls the source. */
  label = '';
  private hold: ReturnType<typeof acquireModel> | null = null;

  constructor(private readonly hooks: LoaderHooks) {}

  want(source: ModelSource | null, label: string): void {
    this.release();
    this.source = source;
    this.label = label;
    this.subject = this.error = null;
    this.state = source === null ? 'empty' : 'waiting';
  }

  async start(): Promise<void> {
    if (this.state !== 'waiting') return;
    this.state = 'loading';
    const onProgress = (share: number): void => {
      // The last step, to 1, is taken here.
      if (this.hold === hold && share < 1) this.hooks.progress(share);
    };
    const hold = (this.hold = acquireModel(this.source!, { ...this.hooks.options(), onProgress }));
    onProgress(0);
    let warnings: string[];
    try {
      const result = await subjectOf(await hold.model);
      if (this.hold !== hold) return;
      ({ subject: this.subject, warnings } = result);
    } catch (error) {
      if (this.hold === hold) this.fail(error);
      return;
    }
    this.source = null;
    this.state = 'ready';
    this.hooks.loaded(this.label, warnings);
  }

  fail(cause: unknown, code: SectionViewerError['code'] = 'format'): void {
    this.want(null, '');
    this.error = cause instanceof SectionViewerError ? cause : new SectionViewerError(code, String(cause));
    this.state = 'failed';
    this.hooks.failed(this.error);
  }

  /** Stops any work, to be taken up again by `start`. A model that has arrived is kept. */
  release(): void {
    this.hold?.release();
    this.hold = null;
    if (this.state === 'loading') this.state = 'waiting';
  }
}
