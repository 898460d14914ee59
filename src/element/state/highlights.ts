/** The parts that stand out. They are kept apart from the styles, a change of which has the model cut again. */
import type { Model } from '../../model/model.js';
import { partsMatching } from '../../section/part-style.js';

export class Highlights {
  /** The page's own. Each set stays the same object until it changes. */
  marked: ReadonlySet<number> = new Set();
  /** With those that the visitor has selected or points at. */
  shown = this.marked;
  private matches = '[]';
  private readonly passing: Record<'selected' | 'pointed', readonly number[] | null> = {
    selected: null,
    pointed: null,
  };

  constructor(
    private readonly model: Model,
    private readonly invalidate: () => void,
  ) {}

  mark(matches: string[]): void {
    if (JSON.stringify(matches) === this.matches) return;
    this.matches = JSON.stringify(matches);
    this.marked = new Set(matches.flatMap((match) => partsMatching(this.model, match)));
    this.changed();
  }

  pass(reason: 'selected' | 'pointed', parts: readonly number[] | null): void {
    if (parts === this.passing[reason]) return;
    this.passing[reason] = parts;
    this.changed();
  }

  private changed(): void {
    const { selected, pointed } = this.passing;
    this.shown = new Set([...this.marked, ...(selected ?? []), ...(pointed ?? [])]);
    this.invalidate();
  }
}
