/** Which rows of the assembly's tree are on show: what is open, what is sought, and how much of each long list. */
import type { Model } from '../../../model/model.js';
import { assemblyTreeOf, branchOf, type Branch } from '../../../model/parts/assembly-tree.js';
import type { Formatter } from '../../text/formatter.js';
import { filled } from '../../../figure/words.js';

/** A shorter list has no search box, and starts with everything open. */
export const SEARCH_FROM_PARTS = 12;
/** Assemblies start open up to this many parts. */
const OPEN_UP_TO_PARTS = 60;
const PAGE_ROWS = 100;

export interface Row {
  branch: Branch;
  label: string;
  level: number;
  /** From 1, among this many siblings. */
  position: number;
  siblings: number;
  /** Undefined for a part. */
  open?: boolean;
  /** Set where the row stands for this many more children of `branch`. */
  more?: number;
}

/** The name that selects a row's parts, and any others that share it. Empty for a row that is only a heading. */
export const matchFor = ({ kind, name, children }: Branch): string =>
  kind === 'like' ? sharedPattern(children.map((copy) => copy.name.trim())) : name.trim();

/** What the names start and end with. Empty where they have nothing in common. */
function sharedPattern(names: string[]): string {
  const [first] = names;
  if (names.every((name) => name === first)) return first;
  let [start, end] = [first, first];
  while (!names.every((name) => name.startsWith(start))) start = start.slice(0, -1);
  while (!names.every((name) => name.slice(start.length).endsWith(end))) end = end.slice(1);
  return start || end ? `${start}*${end}` : '';
}

export class PartRows {
  search = '';
  private readonly tree;
  private readonly top: Branch;
  private readonly scattered: Branch;
  private found: Branch | null = null;
  private readonly opened = new WeakMap<Branch, boolean>();
  private readonly limits = new WeakMap<Branch, number>();

  constructor(private readonly model: Model) {
    const { roots, scattered } = (this.tree = assemblyTreeOf(model));
    this.scattered = branchOf('assembly', '', scattered);
    this.top = branchOf('assembly', '', scattered.length ? [this.scattered, ...roots] : roots);
    this.opened.set(this.scattered, true);
  }

  /** The number of parts that the search has found, or null without one. */
  get count(): number | null {
    return this.found && this.found.parts.length;
  }

  seek(text: string, formatter: Formatter): void {
    this.search = text;
    const sought = text.trim().toLowerCase();
    const fits = ({ name }: Branch): boolean => formatter.partName(name).toLowerCase().includes(sought);
    this.found = null;
    if (!sought) return;
    const matches = this.tree.index.flatMap((branch) => {
      if (branch.kind !== 'like') return fits(branch) ? { ...branch } : [];
      const copies = branch.children.filter(fits);
      return copies.length === branch.children.length ? { ...branch } : copies;
    });
    this.found = branchOf('assembly', '', matches);
    this.found.parts = [...new Set(this.found.parts)];
    this.opened.set(this.found, true);
    // An assembly's rows may be among the matches themselves.
    for (const match of matches)
      this.opened.set(match, match.kind === 'like' && this.found.parts.length <= OPEN_UP_TO_PARTS);
  }

  /** Opens or closes a branch, or shows the next page of its children. */
  toggle({ branch, open, more }: Row): void {
    if (more) this.limits.set(branch, branch.children.length - more + PAGE_ROWS);
    else this.opened.set(branch, !open);
  }

  list(formatter: Formatter): Row[] {
    const { found, top, model } = this;
    const rows: Row[] = [];
    const addChildren = (parent: Branch, level: number): void => {
      const siblings = parent.children.length;
      const limit = this.limits.get(parent) ?? PAGE_ROWS;
      parent.children.slice(0, limit).forEach((branch, i) => {
        const startsOpen =
          branch.kind === 'like'
            ? model.parts.length < SEARCH_FROM_PARTS && parent !== this.scattered
            : model.parts.length <= OPEN_UP_TO_PARTS && parent.kind !== 'like';
        const open = branch.kind === 'part' ? undefined : (this.opened.get(branch) ?? startsOpen);
        rows.push({ branch, label: this.labelOf(branch, formatter), level, position: i + 1, siblings, open });
        if (open) addChildren(branch, level + 1);
      });
      const more = siblings - limit;
      const label = filled(formatter.words.moreParts, { count: more });
      if (more > 0) rows.push({ branch: parent, label, level, position: limit + 1, siblings, more });
    };
    addChildren(found && found.children.length > 1 ? { ...top, children: [found] } : (found ?? top), 1);
    return rows;
  }

  private labelOf(branch: Branch, formatter: Formatter): string {
    const { words } = formatter;
    if (branch === this.scattered) return words.likeParts;
    if (branch === this.found) return filled(words.foundParts, { count: branch.parts.length });
    const name = formatter.partName(branch.name);
    return branch.kind === 'like' ? filled(words.partCount, { name, count: branch.children.length }) : name;
  }
}
