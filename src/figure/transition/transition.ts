/** The figure on the way from one step to the next. */
import { targetAt, type Pose } from '../../camera/orbit.js';
import { poseBetween } from '../../camera/damping.js';
import type { Bounds } from '../../math/box.js';
import { opacityOf, type PartStyle } from '../../section/part-style.js';
import type { PathSpec } from '../../section/path/path-text.js';
import type { Viewpoint } from '../../section/viewpoint.js';
import type { Apart } from '../explosion/explosion.js';
import { mix, type Parser } from '../parsers.js';
import type { Resolver } from '../resolver.js';
import { SETTINGS, SHOWN_GROUPS, type Setting, type Settings } from '../settings.js';
import { cutWay, type Cut, type CutWay } from './cut-between.js';

/** One end of a transition, with all that is automatic worked out. */
export interface Keyframe {
  settings: Settings;
  cut: Cut;
  pose: Pose;
  styles: PartStyle[];
  apart: Apart | null;
  /** Of the parts that were fading when another transition was broken off. */
  opacities?: ReadonlyMap<number, number>;
}

export interface InBetween {
  /** To be laid over the viewer's. */
  settings: Partial<Settings>;
  /** A part that fades is in them as it is at the end where it shows more. */
  styles: PartStyle[];
  apart: Apart | null;
  /** By part id. */
  opacities: ReadonlyMap<number, number>;
}

export function keyframeOf({ cut, settings, apart }: Resolver, pose: Pose, view: Viewpoint): Keyframe {
  const { planes, path, window } = cut.cutting(view);
  return {
    settings: { ...settings },
    cut: { planes: path || window ? [] : planes, clipMode: settings.clipMode, path, window },
    pose,
    styles: cut.styles,
    apart,
  };
}

const SHOWN = (Object.entries(SETTINGS) as [keyof Settings, Setting][]).filter(([, { group }]) =>
  SHOWN_GROUPS.some((shown) => shown === group),
);

const valueBetween = ({ between }: Parser, from: unknown, to: unknown, share: number): unknown =>
  between ? between(from, to, share) : share < 0.5 ? from : to;

function cutSettings({ planes, clipMode, path, window }: Cut): Partial<Settings> {
  const points = path?.points.map((point) => point.map((place) => ({ place, percent: false })));
  const cutPath = path ? ({ axis: path.axis, points } as PathSpec) : null;
  return { plane: planes, clipMode, cutPath, cutWindow: window ?? null, reveal: '', planeSpace: 'model' };
}

function cameraSettings({ azimuth, polar, distance, target }: Pose): Partial<Settings> {
  return {
    cameraOrbit: { azimuth, polar, distance: { value: distance, unit: '' } },
    cameraTarget: targetAt(target),
    cameraFocus: '',
  };
}

export class Transition {
  private readonly way: CutWay;
  private readonly apart?: (share: number) => Apart;
  private reaches?: number[];
  private readonly fading: { id: number; from: number; to: number }[];
  /** For each half, since a change of styles has the model cut again. */
  private readonly styles: PartStyle[][];

  constructor(
    private readonly from: Keyframe,
    private readonly to: Keyframe,
    private readonly bounds: Bounds,
  ) {
    this.way = cutWay(from.cut, to.cut, bounds);
    this.apart = (from.apart ?? to.apart)?.explosion.between(from.apart, to.apart);
    this.fading = to.styles
      .map((style, id) => ({
        id,
        from: from.opacities?.get(id) ?? opacityOf(from.styles[id]),
        to: opacityOf(style),
      }))
      .filter((part) => part.from !== part.to);
    this.styles = [from, to].map(({ styles }) => {
      const half = [...styles];
      for (const part of this.fading) half[part.id] = (part.from > part.to ? from : to).styles[part.id];
      return half;
    });
  }

  /** It has twice as far to go. */
  get closes(): boolean {
    return this.way.closes;
  }

  /** Parts leave one after another, so the camera backs away as the model grows, and not at an even pace. */
  private poseAt(share: number): Pose {
    const { from, to, apart } = this;
    const pose = poseBetween(from.pose, to.pose, share);
    if (!apart) return pose;
    this.reaches ??= [this.reachAt(0, from.pose), this.reachAt(1, to.pose)];
    const even = this.reaches[0] ** (1 - share) * this.reaches[1] ** share;
    return { ...pose, distance: pose.distance * Math.max(this.reachAt(share, pose) / even, 1) };
  }

  /** How far the parts reach from the camera's target. */
  private reachAt(share: number, { target }: Pose): number {
    const { explosion, amount } = this.apart!(share);
    const { min, max } =
      explosion.at({ explode: amount, trails: false }, this.styles[1])?.extent ?? this.bounds;
    return Math.hypot(...target.map((value, k) => Math.max(value - min[k], max[k] - value)));
  }

  at(share: number): InBetween {
    const { from, to } = this;
    const plain = SHOWN.map(([name, row]) => [
      name,
      valueBetween(row, from.settings[name], to.settings[name], share),
    ]);
    return {
      settings: {
        ...Object.fromEntries(plain),
        ...cutSettings(this.way.at(share)),
        ...cameraSettings(this.poseAt(share)),
      },
      styles: this.styles[share < 0.5 ? 0 : 1],
      apart: this.apart?.(share) ?? null,
      opacities: new Map(this.fading.map((part) => [part.id, mix(part.from, part.to, share)])),
    };
  }
}
