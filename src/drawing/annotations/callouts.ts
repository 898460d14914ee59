/** Labels and balloons: what each points at, and where it stands on paper. */
import { findAnchors, withoutGhosts, isUncovered, sizeOfPart } from '../../annotations/anchors.js';
import type { Annotations, LabelSpec } from '../../annotations/annotation.js';
import { shownPoint } from '../../annotations/carriers.js';
import type { Point2 } from '../../annotations/layout/geometry.js';
import type { Page } from '../../annotations/layout/page.js';
import { placeAllLabels } from '../../annotations/layout/place-all-labels.js';
import type { LabelRequest, PlacedLabel } from '../../annotations/layout/place-labels.js';
import { finished } from '../../math/steps.js';
import type { CutModel, Sighting } from '../../annotations/part-map.js';
import type { Vec3 } from '../../math/vector.js';
import { itemsOf } from '../../model/parts/like-parts.js';
import { partsMatching } from '../../section/part-style.js';
import { isCutAway } from '../../section/removal.js';
import type { Viewpoint } from '../../section/viewpoint.js';
import { TEXT_SIZE } from './drawing-annotations.js';
import { PADDING, sizeOfLines, wrapped } from './lettering.js';

export interface Callout {
  /** What a message calls it. */
  name: string;
  lines: string[];
  /** A balloon's number. */
  item?: number;
  point: Vec3;
  priority: number;
}

/** A view that makes up the picture, or in an aligned section one strip of it. */
export interface Look {
  scene: CutModel;
  view: Viewpoint;
  /** Whether a point of the model is drawn in this view, and where it then lies. */
  holds(point: Vec3): boolean;
  place(point: Vec3): Vec3;
}

type Anchor = Pick<Sighting, 'part' | 'point'>;

/** In ems. */
const [LABEL_WIDTH, BALLOON_WIDTH] = [18, 2.2];
/** More would not fit round any drawing. */
const MOST_BALLOONS = 150;

const nameOf = ({ at, match }: LabelSpec): string =>
  at ? `The label at ${at.join(' ')}` : `The label for "${match}"`;

/** Those that point at something that is seen. `size` is the model's diagonal. `lastResort` is for parts too fine for the map of anchors. */
export function findCallouts(
  scene: CutModel,
  looks: Look[],
  { labels, balloons }: Annotations,
  size: number,
  omit: (sentence: string) => void,
  lastResort: (parts: number[]) => Anchor | undefined,
): Callout[] {
  const items = balloons ? itemsOf(scene.model) : [];
  const matches = labels.map(({ at, match }) => (at || !match ? [] : partsMatching(scene.model, match)));
  const targets = [...matches, ...items.map(({ parts }) => withoutGhosts(scene, parts))];
  const sightings: (Sighting | undefined)[] = [];
  for (const look of looks) {
    finished(findAnchors(look.scene, look.view, targets, false, [], !!scene.offsets)).forEach((found, i) => {
      if (found && found.area > (sightings[i]?.area ?? -1))
        sightings[i] = { ...found, point: look.place(found.point) };
    });
  }
  const anchors = targets.map((parts, i) => sightings[i] ?? lastResort(parts));
  const callouts: Callout[] = [];
  labels.forEach((label, i) => {
    const [{ at }, anchor, name] = [label, anchors[i], nameOf(label)];
    const lines = wrapped(label.text, LABEL_WIDTH);
    const look = at && looks.find(({ holds }) => holds(at));
    const shown = at && shownPoint(scene, at);
    for (const tag of new Set(label.leftOut)) omit(`${name} holds an element <${tag}>, which is no text`);
    if (!lines.length) omit(`${name} has no text`);
    // A point that was written to a few digits may lie just off the cap that it is meant for.
    else if (
      look &&
      !isCutAway(look.scene.cutting, at, -1e-3 * size) &&
      isUncovered(look.scene, look.view, shown!, size)
    )
      callouts.push({ name, lines, point: look.place(shown!), priority: 2 * size });
    else if (anchor)
      callouts.push({ name, lines, point: anchor.point, priority: sizeOfPart(scene, anchor.part) });
    else
      omit(
        `${name} ${at || matches[i].length ? 'points at nothing that is seen' : 'names no part of this model'}`,
      );
  });
  const seen = items.flatMap(({ number }, i): Callout[] => {
    const anchor = anchors[labels.length + i];
    if (!anchor) return [];
    const priority = sizeOfPart(scene, anchor.part);
    return [{ name: `Balloon ${number}`, lines: [`${number}`], item: number, point: anchor.point, priority }];
  });
  if (seen.length > MOST_BALLOONS) omit(`Each balloon beyond the first ${MOST_BALLOONS} by size has no room`);
  const largest = new Set(seen.toSorted((a, b) => b.priority - a.priority).slice(0, MOST_BALLOONS));
  return [...callouts, ...seen.filter((balloon) => largest.has(balloon))];
}

/** In paper millimetres. */
export function sizeOfCallout({ lines, item }: Callout): Point2 {
  const [width, height] = sizeOfLines(lines);
  const diameter = Math.max(BALLOON_WIDTH, width + PADDING);
  return (item ? [diameter, diameter] : [width, height]).map((side) => side * TEXT_SIZE) as Point2;
}

/** On a page that already has its dimensions. Null for one that has no place. */
export function placeCallouts(page: Page, callouts: Callout[], close?: boolean): (PlacedLabel | null)[] {
  const requests = callouts.map((callout): LabelRequest => ({
    anchor: page.setup.project(callout.point)!,
    size: sizeOfCallout(callout),
    priority: callout.priority,
    round: !!callout.item,
  }));
  return placeAllLabels(page, requests, close);
}
