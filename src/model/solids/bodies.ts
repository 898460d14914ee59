/** Decides which side of each shell is material, and which shells make one body. */
import { BoxTree } from '../../math/box-tree.js';
import { boxDiagonal, widened } from '../../math/box.js';
import { cached } from '../../math/collections/maps.js';
import { sequence } from '../../math/collections/typed-arrays.js';
import { rootOf, unite } from '../../math/collections/union-find.js';
import { length } from '../../math/vector.js';
import { LIMITS } from '../limits.js';
import { numberHoles, type Holes } from '../repair/holes.js';
import { triangleOf } from '../topology/half-edges.js';
import type { HalfEdgeMesh } from '../topology/welded-mesh.js';
import { classifyShell } from './classify-shell.js';
import { boxOf, findShells, flipShell, trianglesOf, volumeOf, type Shell, type Shells } from './shells.js';
import { areTwins } from './twin-shells.js';
import { LINES, windingProbeOf, type Windings } from './winding-probe.js';

export interface Body {
  triangles: Uint32Array;
  box: number[];
  closed: boolean;
}

export interface Bodies {
  bodies: Body[];
  /** For each of the mesh's triangles, 1 if it must be turned. */
  flips: Uint8Array;
  sheets: Uint8Array | null;
  /** Some body faced inward, with no material round it. */
  insideOut: boolean;
}

/** What is found out about one shell. */
interface ShellInfo {
  id: number;
  shell: Shell;
  /** Signed, as the file winds it. */
  volume: number;
  closed: boolean;
  holes?: Holes;
  /** A `patch` bounds a solid only together with others; a `copy` repeats another shell, or is its reverse side. */
  kind: 'solid' | 'patch' | 'sheet' | 'copy';
  /** The solids that it lies within. */
  containers: ShellInfo[];
  /** It has a copy, so it was modelled from both sides. */
  doubled?: boolean;
  /** 1 for material, -1 for a cavity. */
  sign: number;
}

/** A shell's winding is not to be trusted if more than this share of it disagrees. */
const MAX_MISWOUND = 0.2;
/** Keeps the time linear where very many boxes overlap. */
const MAX_NEIGHBOURS = 256;

export function findBodies(mesh: HalfEdgeMesh, split: boolean): Bodies {
  const found = findShells(mesh, mesh.twins, mesh.across);
  const { shells, shellOf, flips } = found;
  const borders = shells.map((): number[] => []);
  for (const h of mesh.borders) borders[shellOf[triangleOf(h)]].push(h);
  const infos = shells.map((shell, id): ShellInfo => {
    const { volume, solid, closed, holes } = classifyShell(mesh, shell, borders[id], flips);
    return { id, shell, volume, closed, holes, kind: solid ? 'solid' : 'sheet', containers: [], sign: 1 };
  });

  const owners = sequence(shells.length);
  if (shells.length > 1 || infos[0]?.kind === 'sheet') {
    const tree = new BoxTree(shells.length, (id) => shells[id].box);
    const facing = findPatches(mesh, found, infos);
    findContainers(mesh, found, infos, tree);
    dropTwins(mesh, infos, tree);
    for (const { shell, kind } of infos) if (kind === 'patch' && facing < 0) flipShell(shell, flips);
    if (split) groupOpenShells(mesh, infos, tree, owners);
  }
  orientSolids(mesh, infos, flips, owners);
  const insideOut = infos.some(
    (one) => one.kind === 'solid' && one.volume < 0 && one.sign > 0 && trusted(mesh, one),
  );

  let sheets: Uint8Array | null = null;
  const groups = new Map<number, Shell[]>();
  const unclosed = new Set<number>();
  split &&= owners.filter((owner, id) => owner === id).length <= LIMITS.parts;
  for (const { id, shell, kind, closed, holes } of infos) {
    if (kind === 'copy') continue;
    if (kind === 'sheet') for (const t of shell.triangles) (sheets ??= new Uint8Array(flips.length))[t] = 1;
    if (kind === 'solid' && holes) numberHoles(mesh, holes);
    const owner = split ? rootOf(owners, id) : 0;
    cached(groups, owner, () => []).push(shell);
    if (!closed) unclosed.add(owner);
  }
  const bodies = [...groups].map(([owner, members]) => {
    return { triangles: trianglesOf(members), box: boxOf(members), closed: !unclosed.has(owner) };
  });
  return { bodies, flips, sheets, insideOut };
}

/** Marks the open shells that have material behind them once all are counted. Gives -1 if they are inside out. */
function findPatches(mesh: HalfEdgeMesh, found: Shells, infos: ShellInfo[]): number {
  const open = infos.filter(({ closed }) => !closed);
  // Alone, only a shell that faces all ways can back itself, as a thin ring without its top does.
  if (open.length < 2 && !open.some(({ shell }) => length(shell.flux) < 0.2 * shell.area)) return 1;
  const shells = open.map(({ shell }) => shell);
  const facing = volumeOf(shells) < 0 ? -1 : 1;
  // A solid that already faces the way that most do has nothing to gain.
  const doubtful = open.filter(({ kind, volume }) => kind === 'sheet' || volume * facing < 0);
  if (!doubtful.length) return facing;
  const probe = windingProbeOf(mesh, found, shells, doubtful.length);
  const enclosed = (line: Windings): boolean => {
    const sums = [0, 0];
    for (const counts of line.values()) for (const k of [0, 1]) sums[k] += counts[k] * facing;
    return sums[0] > 0 && sums[0] === sums[1];
  };
  // Once probing costs too much, the rest follow the majority.
  let lead = 0;
  for (const info of doubtful) {
    let backed = lead > 0;
    if (!probe.exhausted()) {
      // Lines close behind a face would pass through the gaps around it.
      backed = [0, 0.2 * Math.sqrt(info.shell.area)].some((depth) => {
        const lines = probe.lines(info.shell, facing, depth);
        const own = lines.filter((line) => line.has(info.id));
        return [lines, own].every((some) => some.filter(enclosed).length > 0.6 * some.length);
      });
      lead += backed ? 1 : -1;
    }
    if (backed) info.kind = 'patch';
  }
  return facing;
}

function findContainers(mesh: HalfEdgeMesh, found: Shells, infos: ShellInfo[], tree: BoxTree): void {
  const solids = infos.filter(({ kind }) => kind === 'solid');
  // Where all face outward, all are material wherever they lie.
  if (solids.every((solid) => solid.volume > 0 && trusted(mesh, solid))) return;
  for (const inner of solids) {
    const size = Math.abs(inner.volume);
    let visits = 0;
    tree.search(inner.shell.box, (id) => {
      const outer = infos[id];
      const box = widened(outer.shell.box, mesh.weldTolerance);
      const holds = inner.shell.box.every((value, k) => (k < 3 ? value >= box[k] : value <= box[k]));
      if (outer.kind !== 'solid' || !holds) return;
      if (Math.abs(outer.volume) > 1.0001 * size) inner.containers.push(outer);
      else if (inner.volume < 0 && outer.volume > 0.9999 * size) {
        inner.kind = 'copy';
        outer.doubled = true;
      }
      return ++visits > MAX_NEIGHBOURS;
    });
  }
  const inners = solids.filter(({ containers }) => containers.length).sort(bySize);
  if (!inners.length) return;
  const outers = new Set(inners.flatMap(({ containers }) => containers.map(({ shell }) => shell)));
  const probe = windingProbeOf(mesh, found, [...outers], inners.length);
  for (const inner of inners) {
    if (probe.exhausted()) break;
    const lines = probe.lines(inner.shell, Math.sign(inner.volume));
    inner.containers = inner.containers.filter(({ id, closed, kind }) => {
      if (kind === 'copy') return false;
      const hits = lines.flatMap((line) => line.get(id) ?? []).filter(Boolean).length;
      return hits > (closed ? 0.9 : 0.4) * 2 * LINES;
    });
    // Within a one-sided solid, the reverse of a shell is the cavity that the shell fills.
    if (inner.containers.length && !isTwoSided(inner)) inner.kind = 'solid';
  }
}

/** A cavity takes away one skin's material. So of a skin round a cavity, and of a cavity, only the largest copy stays. */
function dropTwins(mesh: HalfEdgeMesh, infos: ShellInfo[], tree: BoxTree): void {
  const cavities = infos.filter(
    (one) => trusted(mesh, one) && one.containers.some(({ volume }) => volume * one.volume < 0),
  );
  const involved = new Set(cavities.flatMap((one) => [one, ...one.containers]));
  for (const one of [...involved].sort(bySize)) {
    if (one.kind !== 'solid' || !trusted(mesh, one)) continue;
    let visits = 0;
    tree.search(one.shell.box, (id) => {
      const other = infos[id];
      // Faces that both copies share were taken for a wall, and turned in one of them.
      const alike = one.volume * other.volume > 0 || !trusted(mesh, other);
      if (other !== one && involved.has(other) && alike && areTwins(one, other)) other.kind = 'copy';
      return ++visits > MAX_NEIGHBOURS;
    });
  }
  for (const one of infos) one.containers = one.containers.filter(({ kind }) => kind !== 'copy');
}

const bySize = (a: ShellInfo, b: ShellInfo): number => Math.abs(b.volume) - Math.abs(a.volume);

const isTwoSided = ({ containers }: ShellInfo): boolean => containers.every(({ doubled }) => doubled);

const trusted = (mesh: HalfEdgeMesh, { shell }: ShellInfo): boolean =>
  !mesh.twoSided && shell.miswound <= MAX_MISWOUND;

/**
 * A shell with no material around it is material. Within material, it is a cavity if the file winds it against
 * the outermost shell, or if the file's winding cannot be trusted.
 */
function orientSolids(mesh: HalfEdgeMesh, infos: ShellInfo[], flips: Uint8Array, owners: Uint32Array): void {
  for (const solid of infos.filter(({ kind }) => kind === 'solid').sort(bySize)) {
    const containers = solid.containers.sort(bySize);
    if (containers.reduce((sum, { sign }) => sum + sign, 0) > 0) {
      const [outermost] = containers;
      const doubtful =
        !trusted(mesh, solid) || !trusted(mesh, outermost) || (solid.doubled && isTwoSided(solid));
      if (doubtful || solid.volume * outermost.volume < 0) {
        solid.sign = -1;
        unite(owners, solid.id, containers.findLast(({ sign }) => sign > 0)!.id);
      }
    }
    if (solid.volume * solid.sign < 0) flipShell(solid.shell, flips);
  }
}

/** Open shells that come near each other are one body, and so are all the sheets. */
function groupOpenShells(mesh: HalfEdgeMesh, infos: ShellInfo[], tree: BoxTree, owners: Uint32Array): void {
  const firstSheet = infos.find(({ kind }) => kind === 'sheet');
  for (const { id, shell, closed, kind } of infos) {
    if (closed) continue;
    if (kind === 'sheet') unite(owners, id, firstSheet!.id);
    let visits = 0;
    tree.search(
      widened(shell.box, mesh.weldTolerance + (kind === 'patch' ? 0.2 * boxDiagonal(shell.box) : 0)),
      (other) => {
        if (!infos[other].closed) unite(owners, id, other);
        return ++visits > MAX_NEIGHBOURS;
      },
    );
  }
}
