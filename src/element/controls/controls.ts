/** All that the `controls` attribute adds. It loads on demand, and renders into the viewer's shadow root. */
import { html, nothing, unsafeCSS, type TemplateResult } from 'lit';
import { cached } from '../../math/collections/maps.js';
import { minus, scaled } from '../../math/vector.js';
import type { PickResult } from '../api-types.js';
import { cssText } from '../styles/css-color.js';
import { directionInSpace } from '../../figure/plane-space.js';
import { buttonCount, hasToolbar, oneRowFrom, sliderInRowFrom } from '../../figure/toolbar-size.js';
import { keysMoveCut, showsAny, type Tool } from '../../figure/tools.js';
import { Formatter } from '../text/formatter.js';
import type { ModelView } from '../state/model-view.js';
import type { Point } from '../canvas/page-transform.js';
import type { Context, ControlsHost, Panel, ToolState } from './context.js';
import { applyStyles } from '../styles/style-sheets.js';
import { MeasureSwitch } from './measure/measure-switch.js';
import { specThrough } from './overlays/handle-geometry.js';
import { Handles } from './overlays/handles.js';
import { LazyModule } from '../lazy/lazy-module.js';
import type { PathTools } from './path/path-tools.js';
import type { PartsPanel } from './toolbar/parts-panel.js';
import { placed } from './overlays/placed.js';
import { ExplodeTool } from './toolbar/explode-tool.js';
import { PlaneTools } from './toolbar/plane-tools.js';
import { Readout } from './overlays/readout.js';
import { SavePanel } from './toolbar/save-panel.js';
import { storeyTools } from './toolbar/storey-tools.js';
import { sliderAboveBelow, twoRowsBelow } from './styles/rows.js';
import { styles } from './styles/index.js';
import { triad } from './overlays/triad.js';
import { viewTools } from './toolbar/view-tools.js';

const HOVER_DELAY_MS = 30;

export class Controls implements ToolState {
  panel: Panel | null = null;
  awaitingFace = false;
  awaitingPath = false;
  private readonly measurer: MeasureSwitch;
  private readonly planeTools = new PlaneTools();
  private readonly explodeTool = new ExplodeTool();
  private readonly handles = new Handles();
  private readonly readout = new Readout();
  private readonly tools;
  private pathTools?: PathTools;
  private readonly partsPanels = new WeakMap<ModelView, PartsPanel>();
  private readonly savePanel = new SavePanel();
  private modelView?: WeakRef<ModelView>;
  private pointer: Point | null = null;
  private hoverTimer = 0;
  private styledFor = '';

  constructor(private readonly host: ControlsHost) {
    const root = host.element.shadowRoot!;
    this.tools = new LazyModule(() => import('../lazy/tools.js'), host.lazy);
    this.measurer = new MeasureSwitch(host);
    applyStyles(root, { controls: styles });
    // Ahead of the listener that keeps used keys from the page.
    root
      .querySelector<HTMLElement>('.frame')!
      .addEventListener('keydown', (event) => this.key(event), { capture: true });
    root.addEventListener('pointerdown', (event) => {
      // Beside the model the list stays, since closing it would move the picture under the pointer.
      const stays = this.host.modelView()?.optics().aside;
      if (this.panel && !stays && !(event.target as Element).closest('.dock')) this.openPanel(null);
    });
    host.element.addEventListener('fullscreenchange', () => host.element.requestUpdate());
    host.actions.listener = {
      hovered: (point) => this.hovered(point),
      clicked: (hit, point) => this.clicked(hit, point),
    };
  }

  render(modelView: ModelView): { content: TemplateResult; hint: string } {
    this.closeLeftOut(modelView);
    const content = this.content(modelView);
    if (this.measuring) return { content, hint: this.measurer.tool?.hint ?? '' };
    return { content, hint: this.awaitingFace ? this.host.settings.words.cutOnFaceHint : '' };
  }

  get measuring(): boolean {
    return this.measurer.on;
  }

  private shows(tool: Tool): boolean {
    return showsAny(this.host.settings, tool);
  }

  /** A tool that the page takes away while it is in use could not be left otherwise. */
  private closeLeftOut({ highlights }: ModelView): void {
    if (this.panel && !this.shows(this.panel)) {
      this.panel = null;
      highlights.pass('pointed', null);
    }
    if (this.measuring && !this.shows('measure')) void this.measurer.turn(false);
    if (!this.shows('cut')) this.awaitingFace = this.awaitingPath = false;
  }

  private content(modelView: ModelView): TemplateResult {
    const { host, panel } = this;
    // A part's number means nothing in the next model.
    if (this.modelView?.deref() !== modelView)
      [this.modelView, this.readout.part] = [new WeakRef(modelView), null];
    modelView.makeRoom(panel === 'parts' && !this.tools.failure);
    const size = modelView.size();
    if (!size.width || !size.height) return html``;
    const view = modelView.view(modelView.optics(size));
    const context: Context = {
      host,
      modelView,
      size,
      view,
      space: modelView.space(view),
      formatter: new Formatter(host.element, host.settings.words, modelView.displayUnits),
    };
    const aiming = this.awaitingFace || this.measuring;
    const pathTools = context.space.path ? this.pathTools : undefined;
    // Once parts have moved, their caps are no longer where the plane is, and its handles would only cover them.
    const handles =
      this.shows('handles') && !context.space.window && !modelView.resolver.exploded
        ? (pathTools?.handles ?? this.handles)
        : null;
    return html`
      <div class="dock${aiming ? ' aiming' : ''}">
        ${hasToolbar(host.settings) ? this.toolbar(context, pathTools) : nothing}
        ${panel === 'parts' ? this.partsPanels.get(modelView)?.render(context) : nothing}
        ${panel === 'save' ? this.savePanel.render(context, () => this.closePanel()) : nothing}
      </div>
      ${aiming ? html`<div class="sight" ${placed(modelView.middle())}></div>` : handles?.render(context)}
      ${this.shows('view') ? triad(context) : nothing}
      ${this.shows('readout') ? this.readout.render(context) : nothing} ${this.measurer.tool?.render(context)}
    `;
  }

  private toolbar(context: Context, pathTools?: PathTools): TemplateResult {
    const { element, settings } = this.host;
    const plane = this.shows('plane');
    const storeys = plane && !pathTools ? storeyTools(context) : nothing;
    const widths = [oneRowFrom(settings), sliderInRowFrom(settings, storeys !== nothing)];
    if (`${widths}` !== this.styledFor)
      applyStyles(element.shadowRoot!, { rows: [twoRowsBelow(widths[0]), sliderAboveBelow(widths[1])] });
    this.styledFor = `${widths}`;
    return html`
      <div
        class="toolbar card${plane ? '' : ' in-corner'}"
        part="toolbar"
        role="group"
        aria-label=${context.formatter.words.toolbar}
      >
        ${plane ? (pathTools ?? this.planeTools).render(context) : nothing} ${storeys}
        ${this.shows('explode') ? this.explodeTool.render(context) : nothing}
        ${buttonCount(settings) ? viewTools(context, this) : nothing}
      </div>
    `;
  }

  measure(modelView: ModelView): void {
    if (this.shows('readout')) this.readout.measure(modelView, this.host.analysis());
  }

  /** Fetches the tools that are called for. */
  async loadCode(): Promise<void> {
    if (this.panel === 'parts') await this.makePartsPanel();
    const { element, settings } = this.host;
    if (!element.controls || !((settings.cutPath && keysMoveCut(settings)) || this.awaitingPath)) return;
    await this.tools.prefetch();
    const { module } = this.tools;
    if (module && !this.pathTools) {
      this.pathTools = new module.PathTools(this.host);
      element.requestUpdate();
    }
    if (!this.awaitingPath) return;
    this.awaitPath(false);
    const modelView = this.host.modelView();
    if (modelView && !modelView.space().path) this.pathTools?.start(modelView);
  }

  awaitPath(on: boolean): void {
    this.awaitingPath = on;
    if (on) void this.tools.retry();
    this.host.element.requestUpdate();
  }

  private async makePartsPanel(): Promise<void> {
    await this.tools.prefetch();
    const [{ module }, modelView] = [this.tools, this.host.modelView()];
    if (!module || !modelView || this.partsPanels.has(modelView)) return;
    await module.prepareList(modelView);
    cached(this.partsPanels, modelView, () => new module.PartsPanel(this.host, modelView));
    this.host.element.requestUpdate();
  }

  openPanel(panel: Panel | null): void {
    this.panel = panel;
    if (panel === 'parts') void this.tools.retry();
    this.host.modelView()?.makeRoom(panel === 'parts');
    this.host.modelView()?.highlights.pass('pointed', null);
    this.host.element.requestUpdate();
  }

  awaitFace(on: boolean): void {
    void this.measurer.turn(false);
    this.awaitingFace = on;
    this.host.showHint('');
    // So that the keys can bring a face under the sight, and Enter can take it.
    if (on) this.host.element.shadowRoot!.querySelector<HTMLElement>('.view')!.focus({ preventScroll: true });
  }

  setMeasuring(on: boolean): void {
    // It takes the focus and the sight as cutting on a face does.
    this.awaitFace(on);
    this.awaitingFace = false;
    void this.measurer.turn(on);
  }

  toggleFullScreen(): void {
    const { element, actions, theme } = this.host;
    // The page's own background comes along, or a dark page would flash white.
    if (!actions.fillsScreen) {
      const behind = `var(--section-fullscreen-background, ${cssText(theme().backdrop)})`;
      applyStyles(element.shadowRoot!, {
        fullScreen: [unsafeCSS(`:host(:fullscreen)::backdrop{background:${behind}}`)],
      });
    }
    // A frame's policy may refuse, and there is nothing more to do then.
    (actions.fillsScreen ? element.ownerDocument.exitFullscreen() : element.requestFullscreen()).catch(
      () => null,
    );
  }

  /** Focus goes back to the panel's button, since what held it is about to go. */
  private closePanel(): void {
    this.host.element.shadowRoot!.querySelector<HTMLElement>('[aria-expanded=true]')?.focus();
    this.openPanel(null);
  }

  private key(event: KeyboardEvent): void {
    if (event.key === 'Escape') this.host.modelView()?.highlights.pass('selected', null);
    const forTool = !this.panel || (event.key !== 'Escape' && (event.target as Element).matches('.view'));
    if (forTool && this.host.element.controls && this.measurer.tool?.key(event))
      return event.preventDefault();
    if (event.key !== 'Escape' || !(this.panel || this.awaitingFace || this.measuring)) return;
    event.preventDefault();
    this.closePanel();
    this.awaitFace(false);
  }

  private hovered(point: Point | null): void {
    this.pointer = point;
    this.hoverTimer ||= window.setTimeout(async () => {
      if (this.shows('readout')) await this.host.loadAnalysis();
      const [modelView, analysis] = [this.host.modelView(), this.host.analysis()];
      this.hoverTimer = 0;
      if (this.shows('readout'))
        this.point(this.pointer && modelView && analysis && modelView.pick(this.pointer, analysis));
    }, HOVER_DELAY_MS);
  }

  private point(hit: PickResult | null): void {
    const part = hit?.part.id ?? null;
    if (part === this.readout.part) return;
    this.readout.part = part;
    this.host.element.requestUpdate();
  }

  private clicked(hit: PickResult | null, point: Point): boolean {
    const { actions, element } = this.host;
    const modelView = this.host.modelView();
    if (!element.controls) return false;
    if (this.measuring) {
      this.measurer.tool?.click(point);
      return true;
    }
    this.point(hit);
    if (!this.awaitingFace) {
      modelView?.highlights.pass('selected', hit && this.shows('parts') ? [hit.part.id] : null);
      return false;
    }
    if (hit && modelView) {
      // Planes that follow the camera have their space only once the path or the window has gone.
      if (this.host.settings.planeSpace === 'view' && !modelView.cut.followsCamera()) actions.setPlanes([]);
      const space = modelView.space();
      const inward = directionInSpace(space, scaled(hit.normal, -1));
      actions.setActivePlane(
        specThrough(inward, directionInSpace(space, minus(hit.point, space.origin)), space.bounds),
      );
      this.awaitFace(false);
    }
    return true;
  }
}
