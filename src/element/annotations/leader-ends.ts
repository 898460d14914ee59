/** Keeps the end of each leader on its part: searched for at rest, and only checked, a few at a time, in motion. */
import { findAnchors, isUncovered, pointsOnCaps, showsPart, sizeOfPart } from '../../annotations/anchors.js';
import { shownPoint } from '../../annotations/carriers.js';
import type { CutModel, IsClear, Sighting } from '../../annotations/part-map.js';
import type { Apart } from '../../figure/explosion/explosion.js';
import type { Steps } from '../../math/steps.js';
import { minus, plus, type Vec3 } from '../../math/vector.js';
import { offsetOf, type Offsets } from '../../section/offsets.js';
import { distanceTo } from '../../section/plane.js';
import { isCutAway } from '../../section/removal.js';
import type { Viewpoint } from '../../section/viewpoint.js';

/** What a leader points at: a point, or else one of some parts. */
export interface Target {
  at: Vec3 | undefined;
  parts: number[];
  anchor: Sighting | null;
  shows: boolean;
}

export interface Sight {
  scene: CutModel;
  view: Viewpoint;
  /** Nothing hides anything. */
  seeThrough: boolean;
  /** The model's diagonal. */
  size: number;
  /** Null unless the view is exploded. */
  apart: Apart | null;
}

const CHECKS_A_FRAME = 3;

export const pointOf = ({ at, anchor, shows }: Target, { scene }: Sight): Vec3 | undefined =>
  shows ? (at ? shownPoint(scene, at) : anchor?.point) : undefined;

const assembled = ({ offsets }: CutModel, { point, part }: Sighting): Vec3 =>
  minus(point, offsetOf(offsets, part));

/** A point was placed by the author, and so goes before any part. */
export const priorityOf = ({ at, anchor }: Target, { scene, size }: Sight): number =>
  at ? 2 * size : sizeOfPart(scene, anchor!.part);

function check(target: Target, { scene, view, seeThrough, size }: Sight): void {
  const { at, anchor } = target;
  if (at) {
    // A point that was written to a few digits may lie just off the cap that it is meant for.
    target.shows =
      !isCutAway(scene.cutting, at, -1e-3 * size) &&
      (seeThrough || isUncovered(scene, view, shownPoint(scene, at), size));
  } else if (anchor) {
    const isSeen = (place: Sighting): boolean => showsPart(scene, view, place);
    const hidden = scene.cutting.styles[anchor.part].hide;
    const better =
      !hidden &&
      ((seeThrough && !isCutAway(scene.cutting, assembled(scene, anchor), -1e-3 * size)) || isSeen(anchor)
        ? anchor
        : pointsOnCaps(scene, anchor.part).find(isSeen));
    target.anchor = better || anchor;
    target.shows = !!better;
  }
}

/** An end on a cap goes along with its plane. */
function followCap({ anchor }: Target, scene: CutModel): void {
  const plane = anchor && scene.cuts[anchor.cap]?.frame.plane;
  if (plane) anchor.point = plus(anchor.point, plane, -distanceTo(plane, assembled(scene, anchor)));
}

export class LeaderEnds {
  private turn = 0;
  /** Those that the ends were last moved by. */
  private offsets: Offsets;

  private followParts(targets: Target[], { offsets }: CutModel): void {
    if (offsets === this.offsets) return;
    for (const { anchor } of targets)
      if (anchor)
        anchor.point = plus(
          anchor.point,
          minus(offsetOf(offsets, anchor.part), offsetOf(this.offsets, anchor.part)),
        );
    this.offsets = offsets;
  }

  follow(targets: Target[], sight: Sight): void {
    this.followParts(targets, sight.scene);
    for (const target of targets) followCap(target, sight.scene);
    for (let i = 0; i < Math.min(CHECKS_A_FRAME, targets.length); i++)
      check(targets[this.turn++ % targets.length], sight);
  }

  /** An end that is still good stays, so that nothing jumps when the camera stops. */
  *search(targets: Target[], sight: Sight, isClear: IsClear): Steps {
    const { scene, view, seeThrough } = sight;
    this.followParts(targets, scene);
    const ofParts = targets.filter(({ parts }) => parts.length);
    const found = yield* findAnchors(
      scene,
      view,
      ofParts.map(({ parts }) => parts),
      seeThrough,
      ofParts.map(({ anchor }) => anchor?.part),
      false,
      isClear,
    );
    for (const target of targets) {
      const best = found[ofParts.indexOf(target)];
      followCap(target, scene);
      const { at, anchor } = target;
      if (at) check(target, sight);
      else {
        const stays =
          best &&
          anchor?.part === best.part &&
          anchor.cap === best.cap &&
          showsPart(scene, view, anchor, isClear);
        target.anchor = stays ? anchor : (best ?? null);
        target.shows = !!best;
      }
      yield;
    }
  }
}
