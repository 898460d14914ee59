/** The viewer's attributes as typed values. */
import {
  DEFAULT_FIELD_OF_VIEW,
  DEFAULT_ORBIT,
  DEFAULT_TARGET,
  parseOrbit,
  parseTarget,
} from '../../camera/orbit.js';
import type { Orbit, Target } from '../../camera/orbit.js';
import type { Units, UpAxis } from '../../model/scene.js';
import { DISPLAY_MODES, type DisplayMode } from '../../render/frame.js';
import type { ClipMode } from '../../section/removal.js';
import { HATCH_PATTERN_NAMES, type HatchPattern } from '../../section/hatch/hatch-patterns.js';
import { DEFAULT_HATCH } from '../../section/hatch/hatch.js';
import { parsePath, PATH_SYNTAX, type PathSpec } from '../../section/path/path-text.js';
import { parsePlanes, PLANE_SYNTAX, type PlaneSpec } from '../../section/plane-text.js';
import { angle, oneOf, positive, upTo, type Parsers } from './parsers.js';
import { ENGLISH, parseWords, type Words } from '../text/words.js';

export interface Settings {
  loading: 'lazy' | 'eager';
  plane: PlaneSpec[];
  cutPath: PathSpec | null;
  clipMode: ClipMode;
  planeSpace: 'model' | 'view';
  capMethod: 'contour' | 'stencil';
  hatchAngle: number;
  hatchDensity: number;
  hatchPattern: HatchPattern;
  displayMode: DisplayMode;
  edges: 'feature' | 'all';
  creaseAngle: number;
  shading: 'technical' | 'realistic';
  exposure: number;
  shadowIntensity: number;
  occlusionIntensity: number;
  projection: 'perspective' | 'orthographic';
  cameraOrbit: Orbit | 'auto';
  cameraTarget: Target;
  fieldOfView: number;
  upAxis: 'auto' | UpAxis;
  units: 'auto' | Units;
  displayUnits: 'auto' | Units;
  touchAction: 'pan-y' | 'pan-x' | 'none';
  words: Words;
}

const fieldOfView = angle(
  DEFAULT_FIELD_OF_VIEW,
  'auto, or an angle between 0deg and 180deg',
  (value) => value > 0 && value < 180,
);

export const SETTINGS: Parsers<Settings> = {
  loading: oneOf(['lazy', 'eager']),
  plane: { initial: ['auto'], accepts: PLANE_SYNTAX, read: parsePlanes },
  cutPath: {
    initial: null,
    accepts: PATH_SYNTAX,
    read: (text) =>
      /^none$/i.test(text) ? null : [parsePath(text)].find((spec) => typeof spec !== 'string'),
    fault: (text) => parsePath(text) as string,
  },
  clipMode: oneOf(['union', 'intersection']),
  planeSpace: oneOf(['model', 'view']),
  capMethod: oneOf(['contour', 'stencil']),
  hatchAngle: angle(DEFAULT_HATCH.angle),
  hatchDensity: positive(DEFAULT_HATCH.density),
  hatchPattern: oneOf(HATCH_PATTERN_NAMES),
  displayMode: oneOf(DISPLAY_MODES),
  edges: oneOf(['feature', 'all']),
  creaseAngle: angle(30, 'an angle from 0 to 180 degrees', (value) => value >= 0 && value <= 180),
  shading: oneOf(['technical', 'realistic']),
  exposure: upTo(1, Infinity),
  shadowIntensity: upTo(0, 1),
  occlusionIntensity: upTo(0, 1),
  projection: oneOf(['perspective', 'orthographic']),
  cameraOrbit: {
    initial: DEFAULT_ORBIT,
    accepts: 'auto, or an azimuth, an angle down from the up axis and a distance, like "35deg 65deg auto"',
    read: parseOrbit,
  },
  cameraTarget: { initial: DEFAULT_TARGET, accepts: 'auto, or a point like "0 1.5 auto"', read: parseTarget },
  fieldOfView: {
    ...fieldOfView,
    read: (text) => (/^auto$/i.test(text) ? fieldOfView.initial : fieldOfView.read(text)),
  },
  upAxis: oneOf(['auto', 'y', 'z']),
  units: oneOf(['auto', 'mm', 'cm', 'm', 'in', 'ft']),
  displayUnits: oneOf(['auto', 'mm', 'cm', 'm', 'in', 'ft']),
  touchAction: oneOf(['pan-y', 'pan-x', 'none']),
  words: { initial: ENGLISH, accepts: 'a JSON object whose values are text', read: parseWords },
};

export const isLit = ({ shading, shadowIntensity, occlusionIntensity }: Settings): boolean =>
  shading === 'realistic' || shadowIntensity + occlusionIntensity > 0;
