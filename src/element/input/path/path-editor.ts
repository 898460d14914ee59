/** Applies a visitor's edits to the path in force. It loads on demand. */
import type { Bounds } from '../../../math/box.js';
import type { Vec3 } from '../../../math/vector.js';
import { faultOf } from '../../../section/path/cut-path.js';
import { resolvePath, type PathSpec } from '../../../section/path/path-text.js';
import type { ModelView } from '../../state/model-view.js';
import { firstPath } from './first-path.js';
import { holeCentres } from './hole-centres.js';
import { legTrackOf, nudged, placeAt, snapped, type LegTrack } from './leg-track.js';
import { slid, specOf, type ChosenLeg } from './path-edits.js';

interface PathActions {
  activePlane: number;
  setPath(spec: PathSpec): void;
}

function write(
  actions: PathActions,
  modelView: ModelView,
  { path, leg }: ChosenLeg,
  before?: PathSpec,
): void {
  const { bounds } = modelView.cut.model;
  const spec = specOf(path, before, bounds);
  if (faultOf(resolvePath(spec, bounds))) return;
  actions.activePlane = leg;
  actions.setPath(spec);
}

export function startPath(actions: PathActions, modelView: ModelView): void {
  const { model, focus } = modelView.cut;
  const first = firstPath(
    modelView.cutting().planes[actions.activePlane],
    (axis) => holeCentres(model, axis),
    {
      bounds: focus,
      toViewer: modelView.view().back,
      up: modelView.upAxis === 'y' ? 1 : 2,
    },
  );
  write(actions, modelView, first);
}

/** Edits the path as it was when this was made, so that a drag can be taken back. There must be a path. */
export class PathEditor {
  readonly chosen: ChosenLeg;
  readonly track: LegTrack;
  readonly bounds: Bounds;
  private readonly spec: PathSpec;

  constructor(
    private readonly actions: PathActions,
    private readonly modelView: ModelView,
    leg = actions.activePlane,
  ) {
    const { line, spec } = modelView.space().path!;
    this.spec = spec;
    this.bounds = modelView.cut.focus;
    this.chosen = { path: line, leg };
    this.track = legTrackOf(line, leg, this.bounds);
  }

  get centres(): Vec3[] {
    return holeCentres(this.modelView.cut.model, this.chosen.path.axis);
  }

  apply(edited: ChosenLeg | null): void {
    if (edited) write(this.actions, this.modelView, edited, this.spec);
  }

  slideTo(place: number): void {
    this.apply(slid(this.chosen, place, this.bounds));
  }

  /** The centre of a hole within `reach`, also in percent, takes the leg. */
  slideToPercent(percent: number, reach = 0): void {
    const { track, bounds } = this;
    this.slideTo(snapped(track, this.centres, placeAt(track, percent, bounds), reach * track.stride));
  }

  nudge(percent: number): void {
    this.slideTo(nudged(this.track, this.centres, percent, this.bounds));
  }
}
