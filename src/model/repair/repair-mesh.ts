/** Finds what lies across each edge, mending the skin as far as that needs. */
import { previousOf, ringsOf } from '../topology/half-edges.js';
import { measureTriangle } from '../topology/triangle-normal.js';
import { keepTriangles, type LinkedSkin, type Skin } from '../topology/welded-mesh.js';
import { findCracks } from './cracks.js';
import { dropDuplicates } from './duplicate-triangles.js';
import { pairTwins } from './non-manifold-edges.js';
import { splitAtJunctions } from './t-junctions.js';
import { weldOpenPoints } from './weld-gaps.js';

interface Survey {
  rings: Int32Array;
  open: number[];
  /** Some edge has more than two faces, or two on the same three points. */
  crowded: boolean;
}

function survey(skin: Skin): Survey {
  const given = skin.corners;
  keepTriangles(skin, (t) => {
    const h = 3 * t;
    return given[h] !== given[h + 1] && given[h + 1] !== given[h + 2] && given[h + 2] !== given[h];
  });
  const { corners } = skin;
  const rings = ringsOf(corners, skin.xyz.length / 3);
  const open = [];
  let crowded = false;
  for (let h = 0; h < rings.length; h++) {
    const other = rings[h];
    if (other === h) open.push(h);
    else if (rings[other] !== h) crowded = true;
    else if (h % 3 === 0 && corners[previousOf(h)] === corners[previousOf(other)]) crowded = true;
  }
  return { rings, open, crowded };
}

/** A sliver with one neighbour on each side holds the skin together, and stays. */
function dropLooseSlivers(skin: Skin, rings: Int32Array): boolean {
  const { xyz, corners, noise } = skin;
  const normal = new Float64Array(4);
  const paired = (h: number): boolean => rings[h] !== h && rings[rings[h]] === h;
  return keepTriangles(
    skin,
    (t) =>
      (paired(3 * t) && paired(3 * t + 1) && paired(3 * t + 2)) ||
      measureTriangle(xyz, corners, t, noise, normal) < 0,
  );
}

/** A clean mesh costs one survey. */
export function mend(skin: Skin): LinkedSkin {
  let found = survey(skin);
  const after = (changed: boolean): boolean => {
    if (changed) found = survey(skin);
    return changed;
  };
  const dedupe = (): boolean => after(found.crowded && dropDuplicates(skin));
  const weld = (): boolean => after(found.open.length > 0 && weldOpenPoints(skin, found.open));
  const dropSlivers = (): boolean =>
    after((found.crowded || found.open.length > 0) && dropLooseSlivers(skin, found.rings));
  // Slivers along an edge would make the faces there look like a wall between two solids.
  if (found.crowded) dropSlivers();
  dedupe();
  if (weld() && found.crowded) {
    dropSlivers();
    dedupe();
  }
  if (dropSlivers()) weld();
  if (after(found.open.length > 0 && splitAtJunctions(skin, found.open))) dedupe();

  const twins = found.crowded ? pairTwins(skin, found.rings) : found.rings;
  for (const h of found.open) twins[h] = -1;
  const open = found.crowded ? [] : found.open;
  if (found.crowded) twins.forEach((twin, h) => twin < 0 && open.push(h));
  const across = open.length ? findCracks(skin, open) : null;
  return { ...skin, twins, across, borders: across ? open.filter((h) => across[h] < 0) : open };
}
