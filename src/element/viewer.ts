/**
 * Joins the controllers of one `<section-viewer>`. Its state is theirs: the model's life cycle (`LoadController`),
 * and whether it is in a page (`Connection`). Nothing imports this file but the element.
 */
import type { TemplateResult } from 'lit';
import type { DrawingFormat, DrawingOptions } from '../drawing/request.js';
import { hasWindow } from '../figure/needed-code.js';
import { attributeOf } from '../figure/table.js';
import { isDark } from '../render/frame.js';
import type { Emit, PictureOptions, ViewState } from './api-types.js';
import type { ViewerAttributes } from './attributes/viewer-attributes.js';
import { Connection } from './canvas/connection.js';
import { PageTransform } from './canvas/page-transform.js';
import { NO_SIZE } from './canvas/viewport-observer.js';
import type { Controls } from './controls/controls.js';
import type { ExportHost } from './export/exports.js';
import { Actions } from './input/actions.js';
import { containKeys, listenToKeys } from './input/keyboard.js';
import { PointerInput } from './input/pointer.js';
import { listenToWheel } from './input/wheel.js';
import { LazyCode } from './lazy/lazy-code.js';
import { AnnotationController } from './state/annotation-controller.js';
import { ExplodeController } from './state/explode-controller.js';
import { LoadController, type LoadState } from './state/load-controller.js';
import { ModelView } from './state/model-view.js';
import { EDITABLE, SettingsInForce } from './state/settings-in-force.js';
import { Status } from './state/status.js';
import { Waiters } from './state/waiters.js';
import { Warnings } from './state/warnings.js';
import { StepController } from './steps/step-controller.js';
import { CssTheme } from './styles/css-theme.js';
import { template } from './template.js';
import { Formatter } from './text/formatter.js';
import { missingEndTag } from './children/missing-end-tag.js';
import { hasGhostsOrFades } from './children/section-part.js';

/** Text that is no URL is passed on as it is, to fail as a download does. */
function absoluteUrl(src: string | null): string | null {
  const text = String(src ?? '').trim();
  try {
    return text ? new URL(text, document.baseURI).href : null;
  } catch {
    return text;
  }
}

export class Viewer {
  private readonly requestUpdate = (): void => this.element.requestUpdate();
  private readonly emit: Emit = (type, detail) => {
    this.element.dispatchEvent(new CustomEvent(type, { detail }));
    if (type === 'camera-change') this.viewChanged();
  };
  /** One action may edit several settings, and is told of once, when it is whole. */
  private readonly viewChanged = (): void => {
    if (this.viewChangeDue) return;
    this.viewChangeDue = true;
    queueMicrotask(() => {
      this.viewChangeDue = false;
      this.emit('view-change', null);
    });
  };
  private viewChangeDue = false;
  private readonly invalidate = (): void => {
    this.connection?.scheduler.invalidate();
    this.requestUpdate();
  };

  private readonly warnings = new Warnings(
    (message) => this.emit('warning', { message }),
    this.requestUpdate,
  );
  private readonly inForce = new SettingsInForce(
    () => this.element,
    this.warnings.add,
    this.invalidate,
    this.viewChanged,
  );
  private readonly settings = this.inForce.values;
  private readonly status = new Status(
    this.requestUpdate,
    this.emit,
    () => this.describe(),
    async () => ((await this.annotations.layer?.finish()) ?? true) && this.steps.player.fade.placed(),
  );
  readonly code = new LazyCode({
    changed: () => this.codeChanged(),
    warn: this.warnings.add,
    presence: () => this.presence.signal,
  });
  readonly explode: ExplodeController = new ExplodeController(this.code.explode, () => this.modelView, {
    ...this.code.host,
    progress: (share) => this.status.setProgress(share),
  });
  readonly loader = new LoadController({
    options: () => ({
      withCredentials: this.element.withCredentials,
      creaseAngle: this.settings.creaseAngle,
    }),
    viewOf: (model) =>
      new ModelView(model, {
        properties: this.inForce,
        transition: this.steps.player,
        settings: this.settings,
        size: () => this.connection?.viewport.size ?? NO_SIZE,
        analysis: () => this.code.analysis.module,
        windowCode: () => this.code.windows.module,
        codeFailure: () => this.code.analysis.failure ?? this.code.windows.failure,
        passes: () => this.code.effects.module?.passes,
        explosionOf: (rules) => this.explode.plans?.get(rules) ?? null,
        awaitsPlan: (resolver) => this.explode.isAwaited(resolver),
        explodedPasses: () => this.code.explode.module?.passes,
        isRevealed: () => this.status.revealed,
        detail: () => (void this.code.detail.prefetch(), this.code.detail.module?.detail),
        warn: this.warnings.add,
        invalidate: this.invalidate,
      }),
    entered: (state, before) => this.entered(state, before),
    progress: (share) => this.status.setProgress(share),
    // Most such models need it, and the page is idle while the worker reads.
    large: () => void this.code.analysis.prefetch(),
    emit: this.emit,
  });
  private readonly annotations = new AnnotationController(
    this.code.annotations,
    () => this.modelView,
    () =>
      this.shadow && {
        element: this.element,
        settings: this.settings,
        transform: this.shadow.transform,
        step: () => this.steps.player.annotated,
        isFadedOut: () => this.steps.player.isFadedOut,
        theme: () => this.shadow!.theme.read(),
        warn: this.warnings.add,
        invalidate: this.invalidate,
      },
  );
  readonly waiters: Waiters;
  readonly steps: StepController;
  private readonly actions: Actions;
  private readonly exportHost: ExportHost;

  /** Null until the first render. */
  private shadow: { view: HTMLElement; theme: CssTheme; transform: PageTransform } | null = null;
  private connection: Connection | null = null;
  private controls: Controls | null = null;
  /** Aborts when the element leaves the page. */
  private presence = new AbortController();
  /** The plane that `lookAtSection` was asked to face before there was a model. */
  private planeToFace: number | null = null;

  constructor(private readonly element: ViewerAttributes) {
    const shared = {
      element,
      status: this.status,
      annotations: this.annotations,
      modelView: () => this.modelView,
      connection: () => this.connection,
    };
    this.steps = new StepController({
      ...shared,
      inForce: this.inForce,
      animates: () => !!this.connection?.viewport.animates && this.status.revealed,
      warn: this.warnings.add,
      emit: this.emit,
      invalidate: this.invalidate,
    });
    const { player } = this.steps;
    this.waiters = new Waiters({
      ...shared,
      loader: this.loader,
      startIfDue: () => this.startIfDue(),
      readChildren: () => this.steps.update(),
      endFade: () => player.fade.finish(),
      loadCode: async () => {
        if (this.modelView?.codeFailure) await this.loadCuttingCode();
        await this.loadCode();
      },
    });
    this.exportHost = {
      ...shared,
      settings: this.settings,
      warnings: this.warnings,
      waiters: this.waiters,
      player,
      explode: this.explode,
      theme: () => this.shadow!.theme.read(),
      presence: () => this.presence.signal,
    };
    this.actions = new Actions({
      element,
      settings: this.settings,
      inForce: this.inForce,
      emit: this.emit,
      modelView: () => this.modelView,
      analysis: () => this.code.analysis.load(),
      pathEditor: () => this.code.tools.module?.PathEditor,
      showHint: (text) => this.status.showHint(text),
      dragged: () => this.connection?.scheduler.resolution.dragged(),
    });
  }

  get modelView(): ModelView | null {
    const { state } = this.loader;
    return state.phase === 'ready' ? state.modelView : null;
  }

  /** The same, with any change of size that the page has just made. */
  get measuredView(): ModelView | null {
    this.connection?.viewport.refresh();
    return this.modelView;
  }

  /** Call as soon as a property is set, so that a good value is taken even if a bad one follows at once. */
  propertyChanged(name: string, old: unknown): void {
    const { element, loader } = this;
    const value = element[name as keyof ViewerAttributes];
    // The same `src` again is another try, but not from an `error` listener, whose fallback could fail for ever.
    const again = name === 'src' && value && loader.state.phase === 'failed' && loader.state.reported;
    // The same `auto` again chooses the view again, and the same `reveal` its window.
    const rechoose = name === 'reveal' ? !!value : name === 'cameraOrbit' && value === 'auto';
    if (value === old && !again && !rechoose) return;
    const taken = this.inForce.set(name, value) || rechoose;
    if (taken && name === 'step') this.steps.player.update();
    if (taken && name === 'cameraFocus') this.modelView?.camera.refocus();
    if (taken && (name === 'cameraOrbit' || name === 'cameraTarget')) this.modelView?.camera.changed(name);
    if (taken && name === 'reveal' && value) this.modelView?.resolver.framing.forget();
    if (taken && name === 'cutPath') this.modelView?.cut.path();
    // Credentials may be just what a request in flight, or a failed one, was lacking.
    const retry = name === 'withCredentials' && element.src && !this.modelView;
    if ((name === 'src' && (value || old)) || retry) loader.request(absoluteUrl(element.src), element.src);
    this.invalidate();
  }

  render(): TemplateResult {
    const { element, settings, status, modelView, controls } = this;
    const { state } = this.loader;
    this.steps.update();
    return template({
      element,
      settings,
      status,
      error: state.phase === 'failed' ? state.error : (this.connection?.scheduler.stall ?? null),
      turns: this.actions.can('orbit'),
      controls:
        element.controls && modelView && !modelView.codeFailure && status.revealed && controls
          ? controls.render(modelView)
          : null,
      steps: this.steps.bar.render(settings.words),
      onSlotChange: this.requestUpdate,
    });
  }

  /** Call after each render. */
  rendered(root: ShadowRoot): void {
    const { element, status } = this;
    const shadow = (this.shadow ??= this.listen(root));
    // Set through the style object, since a strict policy forbids style attributes.
    if (status.progress !== null)
      root.querySelector<HTMLElement>('.progress div')!.style.transform =
        `scaleX(${Math.max(status.bar, 0.03)})`;
    if (element.isConnected) this.connection ??= this.connect(shadow);
    this.steps.rendered(root, this.presence.signal);
    if (this.waiters.has() || this.modelView) this.warnings.flush();
    else this.warnings.flushAfterPageScripts();
    this.suitError();
    this.startIfDue();
    void this.loadCode();
    this.waiters.wake();
  }

  /** The element has been put in a page, or moved within it. */
  connected(): void {
    this.connection?.viewport.watchAncestors();
  }

  /** Frees the context, and stops any loading and timers. Connecting again takes all of it up. */
  disconnected(): void {
    this.presence.abort();
    this.presence = new AbortController();
    this.connection?.close();
    this.connection = null;
    this.status.cancelSummary();
    this.loader.suspend();
    this.waiters.wake();
  }

  lookAtSection(index: number): void {
    const modelView = this.measuredView;
    const facing = modelView?.facing(index);
    if (facing) modelView!.camera.moveTo(facing);
    this.planeToFace = facing || (modelView && !modelView.awaitsCode) ? null : index;
  }

  view(): ViewState | null {
    const modelView = this.measuredView;
    if (!modelView) return null;
    const { cut, resolver } = modelView;
    const { orbit, target } = resolver.framing.portable({ ...modelView.optics(), aside: undefined });
    const stated = EDITABLE.map((name) => [attributeOf(name), this.inForce.textOf(name)]);
    return {
      attributes: { ...Object.fromEntries(stated), 'camera-orbit': orbit, 'camera-target': target },
      parts: [...cut.choices].map(([id, { hide, uncut }]) => ({
        id,
        name: cut.model.parts[id].name,
        hide,
        uncut,
      })),
    };
  }

  discardChanges(): void {
    const { modelView } = this;
    const { layer } = this.annotations;
    for (const spec of layer?.measurements ?? []) layer!.removeMeasurement(spec);
    modelView?.highlights.pass('selected', null);
    modelView?.forgetVisitor();
    this.inForce.forgetEdits();
    this.invalidate();
  }

  async picture(options: PictureOptions = {}): Promise<Blob> {
    return (await this.code.exports.load()).picture(this.exportHost, options);
  }

  async drawing(format: DrawingFormat | 'pdf', options: DrawingOptions): Promise<string | Blob> {
    const [{ drawing }] = await Promise.all([this.code.exports.load(), this.loadCuttingCode()]);
    return drawing(this.exportHost, format, options);
  }

  /** For the viewer's cut, and for that of each step. */
  async loadCuttingCode(): Promise<void> {
    const {
      code,
      steps: { player },
    } = this;
    // The page may state a window while the model loads.
    await Promise.all([code.analysis.load(), this.waiters.ready()]);
    if ([this.settings, ...player.steps.map((step) => player.settingsOf(step))].some(hasWindow))
      await code.windows.load();
  }

  private entered(state: LoadState, before: LoadState): void {
    if (before.phase === 'ready') {
      before.modelView.camera.forgetMoves();
      this.steps.player.reset();
    }
    this.annotations.close();
    this.explode.close();
    if (state.phase === 'ready') {
      this.steps.update();
      if (this.planeToFace !== null) this.lookAtSection(this.planeToFace);
      state.modelView.camera.step(true);
      // Outside a page, nothing else would let the worker go.
      if (!this.element.isConnected) this.loader.suspend();
    } else {
      this.status.clear();
    }
    if (state.phase === 'loading')
      this.connection?.scheduler.warmUp(this.settings.displayMode, () => this.code.analysis.module);
    if (state.phase === 'empty' || state.phase === 'failed') this.connection?.scheduler.blank();
    this.invalidate();
    this.waiters.wake();
    if (state.phase !== 'ready') return;
    this.warnings.addOnce(missingEndTag(this.element));
    this.warnings.flush();
  }

  private startIfDue(): void {
    if (this.loader.state.phase !== 'waiting') return;
    const { connection, waiters } = this;
    const eager = this.settings.loading === 'eager';
    const due = this.element.isConnected
      ? connection && (waiters.has() || eager || connection.viewport.nearScreen)
      : waiters.has('anywhere');
    if (!due) return;
    void this.loader.start();
    void this.loadCode();
  }

  private codeChanged(): void {
    const { analysis, windows } = this.code;
    if ((analysis.module ?? windows.module) && this.modelView?.cut.lacksCode) this.modelView.cut.restart();
    if (this.modelView && this.planeToFace !== null) this.lookAtSection(this.planeToFace);
    this.invalidate();
  }

  private async loadCode(): Promise<void> {
    const { element, settings, code } = this;
    const { player } = this.steps;
    if (this.loader.state.phase !== 'loading' && !this.modelView) return;
    await Promise.all([
      code.prefetch(settings, this.modelView),
      // A transition must not wait for code, and may need the cutting code even where no step does.
      ...player.steps.map((step) => code.prefetch(player.settingsOf(step), this.modelView)),
      player.steps.length > 1 && code.analysis.prefetch(),
      this.explode.prefetch(settings, player),
      hasGhostsOrFades(element, player.steps) && code.effects.prefetch(),
      !this.modelView?.codeFailure && this.annotations.read(element, settings),
    ]);
    this.makeControls();
    await this.controls?.loadCode();
  }

  private makeControls(): void {
    const { element, settings, actions, code } = this;
    if (this.controls || !code.controls.module || !this.shadow) return;
    const { theme, transform } = this.shadow;
    this.controls = new code.controls.module.Controls({
      element,
      settings,
      actions,
      transform,
      modelView: () => this.modelView,
      analysis: () => code.analysis.module,
      annotations: this.annotations,
      emit: this.emit,
      lazy: code.host,
      loadAnalysis: () => code.analysis.prefetch(),
      planned: () => this.explode.prefetch(settings, this.steps.player),
      theme: () => theme.read(),
      showHint: (text, ms) => this.status.showHint(text, ms),
      warn: this.warnings.add,
      label: () => (this.loader.state.phase === 'ready' ? this.loader.state.label : ''),
      picture: () => this.picture(),
      drawing: (format, options) => this.drawing(format, options),
    });
    this.requestUpdate();
  }

  private listen(root: ParentNode): NonNullable<Viewer['shadow']> {
    const [frame, view, marks, probes] = ['.frame', '.view', '.marks', '.probes'].map((selector) =>
      root.querySelector<HTMLElement>(selector)!,
    );
    const transform = new PageTransform(marks);
    new PointerInput(view, transform, this.actions);
    listenToWheel(frame, transform, this.actions);
    listenToKeys(view, this.actions);
    containKeys(frame);
    const theme = new CssTheme(this.element, probes, () => {
      this.connection?.scheduler.check();
      this.suitError();
    });
    return { view, theme, transform };
  }

  private connect({ view, theme, transform }: NonNullable<Viewer['shadow']>): Connection {
    const { status } = this;
    let stalled = false;
    return new Connection(
      view,
      transform,
      {
        source: () => this.modelView,
        modelView: () => this.modelView,
        annotations: () => this.annotations.layer,
        relaid: () => this.steps.relaid(),
        keepsBackdrop: () => theme.keepsBackdrop(),
        theme: () => theme.read(),
        drawn: (frame) => {
          status.suitBackdrop(isDark(frame.theme.backdrop));
          status.drawn();
          this.annotations.layer?.update();
          for (const warning of this.connection!.canvas.warningsFor(frame)) this.warnings.addOnce(warning);
          // The controls follow the picture. Anything else that a frame changes asks for its own update.
          if (this.element.controls || stalled) this.requestUpdate();
          stalled = false;
        },
        failed: (error) => this.loader.fail(error, 'webgl'),
        stalled: ({ code, message }) => {
          stalled = true;
          if (this.modelView?.codeFailure) {
            this.annotations.close();
            status.summarize();
          }
          this.requestUpdate();
          this.emit('error', { code, message });
        },
      },
      () => (this.startIfDue(), this.steps.resized()),
    );
  }

  /** An error has no frame that would tell whether the page is dark. */
  private suitError(): void {
    if (this.loader.state.phase === 'failed')
      this.status.suitBackdrop(isDark(this.shadow!.theme.read().backdrop));
  }

  private describe(): string {
    const { modelView, element, settings } = this;
    if (!modelView) return '';
    modelView.cutting();
    if (modelView.awaitsCode) return '';
    if (element.controls) this.controls?.measure(modelView);
    return new Formatter(element, settings.words, modelView.displayUnits).describe(
      modelView.space(),
      modelView.cut.cuts(),
    );
  }
}
