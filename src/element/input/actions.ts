/** What a visitor can do, by whatever input. Each action tells whether it was allowed, and raises its event. */
import { panned, turned, zoomed } from '../../camera/moves.js';
import type { Pose } from '../../camera/orbit.js';
import { diagonalOf } from '../../math/box.js';
import type { ClipMode } from '../../section/cut.js';
import { formatPlanes } from '../../section/plane-text.js';
import type { PickResult } from '../api-types.js';
import type { CameraText } from '../state/camera-controller.js';
import { atPercent, trackOf, type Spec } from '../state/plane-edits.js';
import type { Showing, Spot } from '../state/model-view.js';
import type { Viewer } from '../viewer.js';
import { filled } from '../text/words.js';

const HINT_MS = 1600;

export class Visitor {
  /** The plane that the keys and the toolbar move. */
  private chosenPlane = 0;
  hint = '';
  private hintTimer = 0;
  /** Set by the controls. A click that they use up selects no part. */
  listener: { hovered(spot: Spot | null): void; clicked(hit: PickResult | null): boolean } | null = null;

  constructor(private readonly viewer: Viewer) {}

  get fillsScreen(): boolean {
    return this.viewer.host.matches(':fullscreen');
  }

  get activePlane(): number {
    return this.chosenPlane < this.viewer.settings.plane.length ? this.chosenPlane : 0;
  }

  set activePlane(index: number) {
    this.chosenPlane = index;
    this.viewer.host.requestUpdate();
  }

  can(action: 'orbit' | 'pan' | 'zoom'): boolean {
    const { host, showing } = this.viewer;
    return !!showing && !{ orbit: host.disableOrbit, pan: host.disablePan, zoom: host.disableZoom }[action];
  }

  orbit(azimuth: number, polar: number): boolean {
    return this.can('orbit') && this.moveCamera((showing) => turned(showing.goal(), azimuth, polar));
  }

  /** In CSS pixels, rightward and downward. */
  pan(dx: number, dy: number): boolean {
    return (
      this.can('pan') &&
      this.moveCamera((showing) => {
        const [x, y] = showing.inPicture({ x: dx, y: dy });
        return panned(showing.goal(), showing.optics(), x + 1, y - 1);
      })
    );
  }

  zoom(factor: number, toward?: Spot): boolean {
    return (
      this.can('zoom') &&
      this.moveCamera((showing) => {
        const [x, y] = toward && this.can('pan') ? showing.inPicture(toward) : [0, 0];
        return zoomed(showing.goal(), showing.optics(), diagonalOf(showing.info.bounds), factor, x, y);
      })
    );
  }

  resetView(): boolean {
    return this.moveCamera((showing) => showing.rig.homeText());
  }

  moveCamera(to: (showing: Showing) => Pose | CameraText | null): boolean {
    const { showing, emit } = this.viewer;
    const goal = showing && to(showing);
    if (goal) emit('camera-change', showing.rig.moveTo(goal));
    return !!goal;
  }

  /** Written to the attributes, so that the page's markup stays true to the picture. */
  setPlanes(specs: Spec[], mode?: ClipMode): void {
    const { host, settings, emit } = this.viewer;
    const plane = formatPlanes(specs);
    const newMode = mode && mode !== settings.clipMode;
    if (plane === host.plane && !newMode) return;
    if (newMode) host.setAttribute('clip-mode', (host.clipMode = mode));
    host.setAttribute('plane', (host.plane = plane));
    emit('plane-change', { plane });
  }

  /** Replaces the active plane, or adds it where there is none. */
  setActivePlane(spec: Spec): void {
    const specs = [...(this.viewer.showing?.space().specs ?? [])];
    specs[this.activePlane] = spec;
    this.setPlanes(specs);
  }

  nudgePlane(percent: number): boolean {
    const space = this.viewer.showing?.space();
    if (!space?.specs.length) return false;
    const track = trackOf(space.specs[this.activePlane], space.bounds);
    this.setActivePlane(atPercent(track, track.percent + percent));
    return true;
  }

  dragged(): void {
    this.viewer.painter?.quality.dragged();
  }

  hover(spot: Spot | null): void {
    this.listener?.hovered(spot);
  }

  async click(spot: Spot): Promise<void> {
    const { viewer } = this;
    const analysis = viewer.showing && (await viewer.analysis.load().catch(() => null));
    if (!analysis || !viewer.showing) return;
    const hit = viewer.showing.pick(spot, analysis);
    if (!this.listener?.clicked(hit)) viewer.emit('part-select', hit);
  }

  /** The keyboard's click: the camera keys bring any face to the middle. */
  clickMiddle(): boolean {
    const { showing } = this.viewer;
    if (showing) void this.click(showing.middle());
    return !!showing;
  }

  hintWheel(): void {
    const { wheelHint, controlKey } = this.viewer.settings.words;
    this.showHint(filled(wheelHint, { key: /Mac|iPhone|iPad/.test(navigator.platform) ? '⌘' : controlKey }));
  }

  /** Empty text takes the hint away. */
  showHint(text: string, ms = HINT_MS): void {
    clearTimeout(this.hintTimer);
    if (text) this.hintTimer = window.setTimeout(() => this.showHint(''), ms);
    this.hint = text;
    this.viewer.host.requestUpdate();
  }
}
