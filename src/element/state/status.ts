/** What the element tells the visitor besides the picture: progress, a passing hint, and the spoken description. */
import type { Emit } from '../api-types.js';

const HINT_MS = 1600;
/** Each move of the bar has the page composited, which on a slow machine takes time from the loading. */
const BAR_STEP_MS = 300;
/** The description and the read-out wait until the picture has rested this long. */
const SUMMARY_DELAY_MS = 150;

export class Status {
  progress: number | null = null;
  /** The progress that the bar shows. */
  bar = 0;
  hint = '';
  description = '';
  /** The present model has been drawn, so its poster can go. */
  revealed = false;
  onDark = false;
  private barTimer = 0;
  private hintTimer = 0;
  private summaryTimer = 0;

  constructor(
    private readonly requestUpdate: () => void,
    private readonly emit: Emit,
    private readonly describe: () => string,
    private readonly onRest: () => void,
  ) {}

  setProgress(share: number): void {
    if (this.progress === null) this.bar = share;
    this.progress = share === 1 ? null : share;
    if (share < 1)
      this.barTimer ||= window.setTimeout(() => {
        [this.barTimer, this.bar] = [0, this.progress ?? 0];
        if (this.progress !== null) this.requestUpdate();
      }, BAR_STEP_MS);
    this.requestUpdate();
    this.emit('progress', { totalProgress: share });
  }

  /** Empty text takes the hint away. */
  showHint(text: string, ms = HINT_MS): void {
    clearTimeout(this.hintTimer);
    if (text) this.hintTimer = window.setTimeout(() => this.showHint(''), ms);
    this.hint = text;
    this.requestUpdate();
  }

  suitBackdrop(onDark: boolean): void {
    if (onDark === this.onDark) return;
    this.onDark = onDark;
    // This may come in the middle of an update, which would swallow the request.
    queueMicrotask(this.requestUpdate);
  }

  drawn(): void {
    if (!this.revealed) this.requestUpdate();
    this.revealed = true;
    this.cancelSummary();
    this.summaryTimer = window.setTimeout(() => (this.summarize(), this.onRest()), SUMMARY_DELAY_MS);
  }

  summarize(): void {
    this.cancelSummary();
    this.description = this.describe();
    this.requestUpdate();
  }

  cancelSummary(): void {
    clearTimeout(this.summaryTimer);
  }

  /** For when the model goes. */
  clear(): void {
    this.progress = null;
    this.description = '';
    this.revealed = false;
  }
}
