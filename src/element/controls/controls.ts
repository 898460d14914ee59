/** All that the `controls` attribute adds. It loads on demand, and renders into the viewer's shadow root. */
import { html, nothing, unsafeCSS, type TemplateResult } from 'lit';
import { minus, scaled } from '../../math/vector.js';
import type { Viewpoint } from '../../section/viewpoint.js';
import type { PickResult } from '../api-types.js';
import { cssText } from '../styles/css-color.js';
import { directionInSpace, type PlaneSpace } from '../state/cut-controller.js';
import type { Phrases } from '../text/formatter.js';
import type { Showing, Spot } from '../state/model-view.js';
import type { Size } from '../canvas/viewport-observer.js';
import { applyStyles } from '../styles/style-sheets.js';
import type { Viewer } from '../viewer.js';
import { specThrough } from './overlays/handle-geometry.js';
import { Handles } from './overlays/handles.js';
import { PartsPanel } from './toolbar/parts-panel.js';
import { placed } from './overlays/placed.js';
import { PlaneTools } from './toolbar/plane-tools.js';
import { Readout } from './overlays/readout.js';
import { SavePanel } from './toolbar/save-panel.js';
import { styles } from './styles/index.js';
import { triad } from './overlays/triad.js';
import { viewTools } from './toolbar/view-tools.js';

/** The viewer as it is at one render. */
export interface Context {
  viewer: Viewer;
  showing: Showing;
  size: Size;
  view: Viewpoint;
  space: PlaneSpace;
  phrases: Phrases;
}

export type Panel = 'parts' | 'save';

const HOVER_DELAY_MS = 30;

export class Controls {
  panel: Panel | null = null;
  awaitingFace = false;
  private readonly planeTools = new PlaneTools();
  private readonly handles = new Handles();
  private readonly readout = new Readout();
  private readonly partsPanel = new PartsPanel();
  private readonly savePanel = new SavePanel();
  private showing?: WeakRef<Showing>;
  private pointer: Spot | null = null;
  private hoverTimer = 0;

  constructor(private readonly viewer: Viewer) {
    const root = viewer.host.shadowRoot!;
    applyStyles(root, { controls: styles });
    root.addEventListener('keydown', (event) => this.key(event as KeyboardEvent));
    root.addEventListener('pointerdown', (event) => {
      if (this.panel && !(event.target as Element).closest('.dock')) this.openPanel(null);
    });
    viewer.host.addEventListener('fullscreenchange', () => viewer.host.requestUpdate());
    viewer.visitor.listener = { hovered: (spot) => this.hovered(spot), clicked: (hit) => this.clicked(hit) };
  }

  render(showing: Showing): TemplateResult {
    const { viewer, panel } = this;
    // A part's number means nothing in the next model.
    if (this.showing?.deref() !== showing) [this.showing, this.readout.part] = [new WeakRef(showing), null];
    const size = showing.size();
    if (!size.width || !size.height) return html``;
    const view = showing.view(showing.optics(size));
    const context: Context = {
      viewer,
      showing,
      size,
      view,
      space: showing.space(view),
      phrases: viewer.phrases,
    };
    return html`
      <div class="dock${this.awaitingFace ? ' aiming' : ''}">
        <div class="toolbar card" part="toolbar" role="group" aria-label=${context.phrases.words.toolbar}>
          ${this.planeTools.render(context)} ${viewTools(context, this)}
        </div>
        ${panel === 'parts' ? this.partsPanel.render(context) : nothing}
        ${panel === 'save' ? this.savePanel.render(context, () => this.closePanel()) : nothing}
      </div>
      ${this.awaitingFace ? html`<div class="sight" ${placed(showing.middle())}></div>` : this.handles.render(context)}
      ${triad(context)} ${this.readout.render(context)}
    `;
  }

  measure(showing: Showing): void {
    const analysis = this.viewer.analysis.module;
    if (analysis) this.readout.measure(showing, analysis);
  }

  openPanel(panel: Panel | null): void {
    this.panel = panel;
    this.viewer.host.requestUpdate();
  }

  awaitFace(on: boolean): void {
    this.awaitingFace = on;
    this.viewer.visitor.showHint('');
    // So that the keys can bring a face under the sight, and Enter can take it.
    if (on) this.viewer.host.shadowRoot!.querySelector<HTMLElement>('.view')!.focus({ preventScroll: true });
  }

  toggleFullScreen(): void {
    const { host, visitor, look } = this.viewer;
    // The page's own background comes along, or a dark page would flash white.
    if (!visitor.fillsScreen) {
      const behind = `var(--section-fullscreen-background, ${cssText(look!.read().backdrop)})`;
      applyStyles(host.shadowRoot!, {
        fullScreen: [unsafeCSS(`:host(:fullscreen)::backdrop{background:${behind}}`)],
      });
    }
    // A frame's policy may refuse, and there is nothing more to do then.
    (visitor.fillsScreen ? host.ownerDocument.exitFullscreen() : host.requestFullscreen()).catch(() => null);
  }

  /** Focus goes back to the panel's button, since what held it is about to go. */
  private closePanel(): void {
    this.viewer.host.shadowRoot!.querySelector<HTMLElement>('[aria-expanded=true]')?.focus();
    this.openPanel(null);
  }

  private key(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !(this.panel || this.awaitingFace)) return;
    event.preventDefault();
    this.closePanel();
    this.awaitFace(false);
  }

  private hovered(spot: Spot | null): void {
    this.pointer = spot;
    this.hoverTimer ||= window.setTimeout(() => {
      const { showing, analysis, host } = this.viewer;
      this.hoverTimer = 0;
      if (host.controls)
        this.point(this.pointer && showing && analysis.module && showing.pick(this.pointer, analysis.module));
    }, HOVER_DELAY_MS);
  }

  private point(hit: PickResult | null): void {
    const part = hit?.part.id ?? null;
    if (part === this.readout.part) return;
    this.readout.part = part;
    this.viewer.host.requestUpdate();
  }

  private clicked(hit: PickResult | null): boolean {
    const { showing, visitor, host } = this.viewer;
    if (!host.controls) return false;
    this.point(hit);
    if (!this.awaitingFace) return false;
    if (hit && showing) {
      const space = showing.space();
      const inward = directionInSpace(space, scaled(hit.normal, -1));
      visitor.setActivePlane(
        specThrough(inward, directionInSpace(space, minus(hit.point, space.origin)), space.bounds),
      );
      this.awaitFace(false);
    }
    return true;
  }
}
