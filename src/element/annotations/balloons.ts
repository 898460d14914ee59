/** A numbered balloon for each kind of part that can be seen. */
import { withoutGhosts } from '../../annotations/anchors.js';
import { itemsOf } from '../../model/parts/like-parts.js';
import type { Formatter } from '../text/formatter.js';
import { filled } from '../../figure/words.js';
import { ownBox, type TextBox } from './boxes.js';
import { priorityOf, type Sight, type Target } from './leader-ends.js';

export interface Label extends Target {
  box: TextBox;
  round?: boolean;
}

type Candidate = Target & { number: number; name: string };

/** More would not fit round any picture. */
const MOST_BALLOONS = 150;

export class Balloons {
  private readonly byNumber = new Map<number, Label>();

  constructor(private readonly holder: HTMLElement) {}

  all(): Label[] {
    return [...this.byNumber.values()];
  }

  /** One for each item of the parts list, whose leader's end is yet to be looked for. */
  candidates({ scene }: Sight): Candidate[] {
    return itemsOf(scene.model).map(({ number, name, parts }) => {
      const anchor = this.byNumber.get(number)?.anchor ?? null;
      return { number, name, parts: withoutGhosts(scene, parts), anchor, at: undefined, shows: false };
    });
  }

  /** Keeps the largest of those that show. */
  choose(candidates: Candidate[], sight: Sight, formatter: Formatter): void {
    const chosen = candidates
      .filter(({ shows }) => shows)
      .sort((a, b) => priorityOf(b, sight) - priorityOf(a, sight))
      .slice(0, MOST_BALLOONS)
      .sort((a, b) => a.number - b.number);
    this.clear(new Set(chosen.map(({ number }) => number)));
    for (const { number, name, ...target } of chosen) {
      const box =
        this.byNumber.get(number)?.box ?? ownBox(this.holder, number > 99 ? 'balloon wide' : 'balloon');
      box.setText(String(number));
      box.element.setAttribute('role', 'img');
      box.element.setAttribute(
        'aria-label',
        filled(formatter.words.balloon, { number, name: formatter.partName(name) }),
      );
      // In the order of their numbers, for a screen reader.
      this.holder.append(box.element);
      this.byNumber.set(number, { ...target, box, round: true });
    }
  }

  clear(but?: Set<number>): void {
    for (const [number, { box }] of this.byNumber)
      if (!but?.has(number) && this.byNumber.delete(number)) box.element.remove();
  }
}
