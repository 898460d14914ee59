/** What a visitor can do, by whatever input. Each action tells whether it was allowed, and raises its event. */
import { panned, turned, zoomed } from '../../camera/moves.js';
import type { Pose } from '../../camera/orbit.js';
import { diagonalOf } from '../../math/box.js';
import type { ClipMode } from '../../section/removal.js';
import { formatPath, type PathSpec } from '../../section/path/path-text.js';
import { formatPlanes, type AxisPlane } from '../../section/plane-text.js';
import type { Emit, PickResult } from '../api-types.js';
import type { Settings } from '../../figure/settings.js';
import type { ViewerAttributes } from '../attributes/viewer-attributes.js';
import type { Point } from '../canvas/page-transform.js';
import type { CameraText } from '../state/camera-controller.js';
import type { Analysis, ModelView } from '../state/model-view.js';
import { hasWindow } from '../../figure/needed-code.js';
import { keysMoveCut } from '../../figure/tools.js';
import { filled } from '../../figure/words.js';
import type { SettingsInForce } from '../state/settings-in-force.js';
import type { PathEditor } from './path/path-editor.js';
import { atPercent, trackOf, type Spec } from './plane-edits.js';

type OtherCut = 'cutPath' | 'cutWindow' | 'reveal';

export interface ActionsHost {
  element: ViewerAttributes;
  settings: Settings;
  inForce: SettingsInForce;
  emit: Emit;
  modelView(): ModelView | null;
  analysis(): Promise<Analysis>;
  /** Undefined until its code has loaded. */
  pathEditor(): typeof PathEditor | undefined;
  showHint(text: string): void;
  /** A pointer has just moved the camera or a plane. */
  dragged(): void;
}

export class Actions {
  /** The plane or leg that the keys and the toolbar move. */
  private chosenPlane = 0;
  /** Set by the controls. A click that they use up selects no part. */
  listener: {
    hovered(point: Point | null): void;
    clicked(hit: PickResult | null, point: Point): boolean;
  } | null = null;

  constructor(private readonly host: ActionsHost) {}

  get fillsScreen(): boolean {
    return this.host.element.matches(':fullscreen');
  }

  /** The one-finger swipes that are left to the page. */
  get touchAction(): Settings['touchAction'] {
    return this.fillsScreen ? 'none' : this.host.settings.touchAction;
  }

  get activePlane(): number {
    const { settings } = this.host;
    const path = this.host.modelView()?.cut.path();
    return !hasWindow(settings) &&
      this.chosenPlane < (path ? path.line.points.length - 1 : settings.plane.length)
      ? this.chosenPlane
      : 0;
  }

  set activePlane(index: number) {
    this.chosenPlane = index;
    this.host.element.requestUpdate();
  }

  can(action: 'orbit' | 'pan' | 'zoom'): boolean {
    const { disableOrbit: orbit, disablePan: pan, disableZoom: zoom } = this.host.element;
    return !!this.host.modelView() && !{ orbit, pan, zoom }[action];
  }

  orbit(azimuth: number, polar: number): boolean {
    return this.can('orbit') && this.moveCamera((modelView) => turned(modelView.goal(), azimuth, polar));
  }

  /** In CSS pixels, rightward and downward. */
  pan(dx: number, dy: number): boolean {
    return (
      this.can('pan') &&
      this.moveCamera((modelView) => {
        const [x, y] = modelView.inPicture({ x: dx, y: dy });
        return panned(modelView.goal(), modelView.optics(), x + 1, y - 1);
      })
    );
  }

  zoom(factor: number, toward?: Point): boolean {
    return (
      this.can('zoom') &&
      this.moveCamera((modelView) => {
        const [x, y] = toward && this.can('pan') ? modelView.inPicture(toward) : [0, 0];
        return zoomed(modelView.goal(), modelView.optics(), diagonalOf(modelView.cut.focus), factor, x, y);
      })
    );
  }

  resetView(): boolean {
    return this.moveCamera((modelView) => modelView.camera.homeText());
  }

  moveCamera(to: (modelView: ModelView) => Pose | CameraText | null): boolean {
    const modelView = this.host.modelView();
    const goal = modelView && to(modelView);
    if (goal) this.host.emit('camera-change', modelView.camera.moveTo(goal));
    return !!goal;
  }

  setPlanes(specs: Spec[], mode?: ClipMode): void {
    const { inForce, settings, emit } = this.host;
    const plane = formatPlanes(specs);
    const newMode = mode && mode !== settings.clipMode;
    const left = this.leave('cutPath', 'cutWindow', 'reveal');
    if (plane === inForce.textOf('plane') && !newMode && !Object.keys(left).length) return;
    if (newMode) inForce.edit('clipMode', mode);
    inForce.edit('plane', plane);
    emit('plane-change', { plane, ...left });
  }

  setPath(spec: PathSpec): void {
    this.setCut('cutPath', formatPath(spec), this.leave('cutWindow', 'reveal'));
  }

  /** `left` has the kinds of cut that gave way to it. */
  setCut(kind: OtherCut, text: string, left = {}): void {
    const { inForce, emit } = this.host;
    if (text === inForce.textOf(kind) && !Object.keys(left).length) return;
    inForce.edit(kind, text);
    emit('plane-change', { plane: inForce.textOf('plane'), ...left, [kind]: text });
  }

  /** Ends the cuts of those kinds, and gives the ones that there were, with their new text. */
  private leave(...kinds: OtherCut[]): Partial<Record<OtherCut, string>> {
    const { inForce } = this.host;
    const stated = kinds.filter((kind) => inForce.textOf(kind));
    for (const kind of stated) inForce.edit(kind, '');
    return Object.fromEntries(stated.map((kind) => [kind, '']));
  }

  setDisplayMode(mode: Settings['displayMode']): void {
    this.host.inForce.edit('displayMode', mode);
  }

  setExplode(amount: string): void {
    this.host.inForce.edit('explode', amount);
  }

  /** Replaces the active plane, or adds it where there is none, as under a path. A window's floor stays one while it keeps its axis. */
  setActivePlane(spec: Spec): void {
    const { specs: [...specs] = [], outline } = this.host.modelView()?.space() ?? {};
    if (outline && (spec as AxisPlane).axis === (specs[0] as AxisPlane).axis)
      return this.setCut('cutWindow', formatPlanes([spec]) + outline);
    if (!specs.length) this.chosenPlane = 0;
    specs[this.activePlane] = spec;
    this.setPlanes(specs);
  }

  nudgePlane(percent: number): boolean {
    if (!keysMoveCut(this.host.settings)) return false;
    const modelView = this.host.modelView();
    const space = modelView?.space();
    const Editor = this.host.pathEditor();
    if (space?.path && Editor) {
      new Editor(this, modelView!).nudge(percent);
      return true;
    }
    if (!space?.specs.length) return false;
    const track = trackOf(space.specs[this.activePlane], space.bounds);
    this.setActivePlane(atPercent(track, track.percent + percent));
    return true;
  }

  dragged(): void {
    this.host.dragged();
  }

  hover(point: Point | null): void {
    this.listener?.hovered(point);
  }

  async click(point: Point): Promise<void> {
    const { host } = this;
    const analysis = host.modelView() && (await host.analysis().catch(() => null));
    const modelView = host.modelView();
    if (!analysis || !modelView) return;
    const hit = modelView.pick(point, analysis);
    if (!this.listener?.clicked(hit, point)) host.emit('part-select', hit);
  }

  /** The keyboard's click: the camera keys bring any face to the middle. */
  clickMiddle(): boolean {
    const modelView = this.host.modelView();
    if (modelView) void this.click(modelView.middle());
    return !!modelView;
  }

  hintWheel(): void {
    const { wheelHint, controlKey } = this.host.settings.words;
    this.host.showHint(
      filled(wheelHint, { key: /Mac|iPhone|iPad/.test(navigator.platform) ? '⌘' : controlKey }),
    );
  }
}
