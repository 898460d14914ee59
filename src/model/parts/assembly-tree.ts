/** The file's hierarchy as a parts list shows it, with like parts and like sub-assemblies gathered. */
import { cached } from '../../math/collections/maps.js';
import type { Model } from '../model.js';
import { itemsOf, stemOf } from './like-parts.js';

export interface Branch {
  /** The children of `like` are copies of one thing. */
  kind: 'part' | 'assembly' | 'like';
  name: string;
  /** All the parts in and below it. */
  parts: number[];
  children: Branch[];
  /** The balloon's number, where all its parts have the same. */
  number?: number;
}

export interface AssemblyTree {
  roots: Branch[];
  /** The like parts that lie in more than one assembly. */
  scattered: Branch[];
  /** Each item once, wherever its parts lie, and then each assembly. */
  index: Branch[];
}

export const branchOf = (kind: Branch['kind'], name: string, children: Branch[]): Branch => ({
  kind,
  name,
  children,
  parts: children.flatMap(({ parts }) => parts),
});

export function assemblyTreeOf(model: Model): AssemblyTree {
  const items = itemsOf(model);
  const leaves: Branch[] = [];
  for (const { number, parts } of items)
    for (const id of parts)
      leaves[id] = { kind: 'part', name: model.parts[id].name, parts: [id], children: [], number };

  const gather = (copies: Branch[]): Branch => {
    const [{ name, number }] = copies;
    if (copies.length === 1) return copies[0];
    const same = copies.every((copy) => copy.name === name);
    const common = same ? name : number ? items[number - 1].name : stemOf(name);
    return { ...branchOf('like', common, copies), number };
  };
  const contentsOf = ({ name, parts }: Branch): string =>
    `${stemOf(name)} ${parts.map((id) => leaves[id].number!).sort()}`;
  const homes = new Map<number, Branch[]>();
  const gatherSiblings = (siblings: Branch[]): Branch[] => {
    const sets = new Map<number | string, Branch[]>();
    for (const branch of siblings.sort((a, b) => a.parts[0] - b.parts[0])) {
      if (branch.kind === 'part') homes.set(branch.parts[0], siblings);
      cached(sets, branch.number ?? contentsOf(branch), () => []).push(branch);
    }
    return [...sets.values()].map(gather);
  };

  const members = new Map<number, Branch[]>();
  const membersOf = (group: number): Branch[] => cached(members, group, () => []);
  for (const { id, group } of model.parts) membersOf(group).push(leaves[id]);
  const assemblies: Branch[] = [];
  for (let group = model.groups.length - 1; group >= 0; group--) {
    const { name, parent } = model.groups[group];
    const own = membersOf(group);
    // Exporters wrap parts and assemblies in levels that hold nothing else.
    const wraps = own.length === 1 && (own[0].kind === 'part' || own[0].name === name);
    const branch = wraps ? own[0] : branchOf('assembly', name, gatherSiblings(own));
    if (!wraps) assemblies.push(branch);
    membersOf(parent).push(branch);
  }
  let roots = gatherSiblings(membersOf(-1));
  while (roots.length === 1 && roots[0].kind === 'assembly') roots = roots[0].children;

  // Copies of the leaves, so that a branch has one place in the list.
  const byItem = items.map(({ parts }) => gather(parts.map((id) => ({ ...leaves[id] }))));
  return {
    roots,
    scattered: byItem.filter(({ parts }) => parts.some((id) => homes.get(id) !== homes.get(parts[0]))),
    index: [...byItem, ...assemblies.reverse()],
  };
}
