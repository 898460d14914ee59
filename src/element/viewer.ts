/** The working state behind one `<section-viewer>`, which joins loading, the model shown, drawing and input. */
import { isDark } from '../render/frame.js';
import type { ModelSource } from '../loading/model-cache.js';
import type { Emit } from './api-types.js';
import type { ViewerAttributes } from './attributes/viewer-attributes.js';
import type { Controls } from './controls/controls.js';
import { CssLook } from './styles/css-theme.js';
import { listenToKeys } from './input/keyboard.js';
import { PointerInput } from './input/pointer.js';
import { Loader } from './state/load-controller.js';
import { OnDemand } from './state/lazy-module.js';
import { afterPageScripts } from './page-scripts.js';
import { Phrases } from './text/formatter.js';
import { ReadValues } from './attributes/parsers.js';
import { readRule, type SectionPart } from './section-part.js';
import { SETTINGS } from './attributes/settings.js';
import { Showing } from './state/model-view.js';
import { Painter, type Sitter } from './canvas/frame-scheduler.js';
import type { Size } from './canvas/viewport-observer.js';
import { Visitor } from './input/actions.js';

/** The description and the read-out wait until the plane has rested this long. */
const SUMMARY_DELAY_MS = 150;
const POLL_MS = 4;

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
  private readonly warnings: string[] = [];
  readonly warn = (message: string): void => {
    this.warnings.push(message);
    this.host.requestUpdate();
  };
  readonly emit: Emit = (type, detail) => void this.host.dispatchEvent(new CustomEvent(type, { detail }));

  private readonly attributes = new ReadValues(SETTINGS, this.warn);
  readonly settings = this.attributes.values;
  readonly visitor = new Visitor(this);
  readonly analysis = new OnDemand(
    () => import('./state/analysis.js'),
    () => this.changed(),
    this.warn,
  );
  readonly exports = new OnDemand(
    () => import('./exports.js'),
    () => {},
    this.warn,
  );
  private readonly controlsCode = new OnDemand(
    () => import('./controls/controls.js'),
    () => this.changed(),
    this.warn,
  );
  readonly loader = new Loader({
    options: () => ({ withCredentials: this.host.withCredentials, creaseAngle: this.settings.creaseAngle }),
    progress: (share) => this.setProgress(share),
    loaded: (url, warnings) => this.loaded(url, warnings),
    failed: ({ code, message }) => {
      this.drop();
      this.painter?.blank();
      this.notify();
      this.reporting = true;
      this.emit('error', { code, message });
      this.reporting = false;
    },
  });

  showing: Showing | null = null;
  painter: Painter | null = null;
  controls: Controls | null = null;
  look: CssLook | null = null;
  /** Aborts when the element leaves the page. */
  connection = new AbortController();
  /** For the template. */
  progress: number | null = null;
  revealed = false;
  onDark = false;
  description = '';
  private revision = 0;
  /** A method is waiting for the model: one that draws it, or one that also works outside a page. */
  private demanded: 'in page' | 'anywhere' | null = null;
  private reporting = false;
  private lookAt: number | null = null;
  private summaryTimer = 0;
  private waiters: (() => void)[] = [];

  constructor(readonly host: ViewerAttributes) {}

  get phrases(): Phrases {
    return new Phrases(this.host, this.settings.words, this.showing?.units ?? null);
  }

  /** Call as soon as a property is set, so that a good value is taken even if a bad one follows at once. */
  propertyChanged(name: string, old: unknown): void {
    const { host } = this;
    const value = host[name as keyof ViewerAttributes];
    // The same `src` again is another try, but not from an `error` listener, whose fallback could fail for ever.
    if (value === old && !(name === 'src' && value && this.loader.error && !this.reporting)) return;
    const taken = this.attributes.set(name, value);
    if (taken && (name === 'cameraOrbit' || name === 'cameraTarget')) this.showing?.rig.changed(name);
    // Credentials may be just what a request in flight, or a failed one, was lacking.
    const retry = name === 'withCredentials' && host.src && !this.showing;
    if ((name === 'src' && (value || old)) || retry) this.want(absoluteUrl(host.src), host.src);
    this.changed();
  }

  want(source: ModelSource | null, label: string): void {
    this.drop();
    this.loader.want(source, label);
    if (source === null) this.painter?.blank();
    this.notify();
  }

  changed(): void {
    this.revision++;
    this.host.requestUpdate();
  }

  /** Call after each render, with the shadow root's elements. */
  rendered(view: HTMLElement, probes: HTMLElement): void {
    const { host } = this;
    if (!this.look) {
      this.look = new CssLook(host, probes, () => this.restyled());
      new PointerInput(view, this.visitor);
      listenToKeys(view, this.visitor);
    }
    if (host.isConnected) this.painter ??= new Painter(view, this.sitter());
    this.readParts();
    this.raiseWarnings();
    this.suitBackdrop();
    void this.prefetch();
    this.startIfDue();
    this.painter?.refresh();
    this.notify();
  }

  /** Frees the context, and stops any loading and timers. Connecting again takes all of it up. */
  disconnected(): void {
    this.loader.release();
    this.connection.abort();
    this.connection = new AbortController();
    this.painter?.close();
    this.painter = null;
    this.demanded = null;
    clearTimeout(this.summaryTimer);
    this.notify();
  }

  readParts(): void {
    const parts = [...this.host.children].filter((child): child is SectionPart => readRule in child);
    const rules = parts.flatMap((part) => part[readRule](this.warn) ?? []);
    if (this.showing?.cutter.setRules(rules)) this.changed();
  }

  lookAtSection(index: number): void {
    const facing = this.showing?.facing(index);
    if (facing) this.showing!.rig.moveTo(facing);
    this.lookAt = this.showing ? null : index;
  }

  setProgress(share: number): void {
    this.progress = share === 1 ? null : share;
    this.host.requestUpdate();
    this.emit('progress', { totalProgress: share });
  }

  /** Resolves with the model once it is loaded, or with null where there is no source. Rejects where loading failed. */
  async ready(where: 'in page' | 'anywhere' = 'anywhere'): Promise<Showing | null> {
    const { host } = this;
    for (;;) {
      if (this.demanded !== 'anywhere') this.demanded = where;
      this.startIfDue();
      // Lit's first update waits for the page.
      const updates = where === 'in page' || host.hasUpdated || host.isConnected;
      await (updates && host.updateComplete);
      if (this.loader.error) throw this.loader.error;
      if (updates && host.isUpdatePending) continue;
      this.readParts();
      if (this.showing || this.loader.state === 'empty') return this.showing;
      // A source that came in the meantime has yet to be demanded.
      if (this.demanded) await new Promise<void>((resolve) => this.waiters.push(resolve));
    }
  }

  async settled(): Promise<Showing | null> {
    for (;;) {
      const showing = await this.ready('in page');
      await this.prefetch();
      const { painter } = this;
      if (showing !== this.showing) continue;
      if (!showing || !painter) return showing;
      if ((showing.rig.gliding && painter.animates) || !painter.finish()) {
        await new Promise((resolve) => setTimeout(resolve, POLL_MS));
        continue;
      }
      this.summarize();
      const { revision } = this;
      await this.host.updateComplete;
      if (revision === this.revision) return showing;
    }
  }

  private async prefetch(): Promise<void> {
    const { controls, interference } = this.host;
    if (this.loader.state !== 'loading' && !this.showing) return;
    await Promise.all([
      controls && this.controlsCode.prefetch(),
      (controls || interference) && this.analysis.prefetch(),
    ]);
    if (this.controls || !this.controlsCode.module) return;
    this.controls = new this.controlsCode.module.Controls(this);
    this.host.requestUpdate();
  }

  private startIfDue(): void {
    const { loader, painter } = this;
    const due = this.demanded || this.settings.loading === 'eager' || painter?.placement.nearScreen;
    const able = this.host.isConnected ? painter : this.demanded === 'anywhere';
    if (loader.state !== 'waiting' || !due || !able) return;
    void loader.start();
    painter?.warmUp();
  }

  private drop(): void {
    const { showing } = this;
    this.showing = this.progress = null;
    this.revealed = false;
    this.demanded = null;
    this.description = '';
    showing?.rig.forgetMoves();
    this.changed();
  }

  private loaded(url: string, warnings: string[]): void {
    const size = (): Size =>
      this.painter?.placement.size() ?? { width: 0, height: 0, deviceWidth: 0, deviceHeight: 0 };
    const showing = (this.showing = new Showing(this.loader.subject!, this.host, this.settings, size));
    this.readParts();
    if (this.lookAt !== null) this.lookAtSection(this.lookAt);
    showing.rig.gliding = null;
    // Outside a page, nothing else would let the worker go.
    if (!this.host.isConnected) this.loader.release();
    this.changed();
    this.notify();
    this.raiseWarnings();
    this.setProgress(1);
    for (const message of warnings) this.emit('warning', { message });
    // A listener may already have asked for another model.
    if (this.showing === showing) this.emit('load', { url });
  }

  /** Those of the markup wait for the page's later scripts, which have yet to add their listeners. */
  private raiseWarnings(): void {
    if (!this.warnings.length) return;
    const raise = (): void => this.warnings.splice(0).forEach((message) => this.emit('warning', { message }));
    if (this.demanded || this.showing) raise();
    else afterPageScripts(raise);
  }

  private restyled(): void {
    this.painter?.wake();
    this.suitBackdrop();
  }

  /** An error has no frame that would tell whether the page is dark. */
  private suitBackdrop(): void {
    if (!this.loader.error || this.onDark === isDark(this.look!.read().backdrop)) return;
    this.onDark = !this.onDark;
    queueMicrotask(() => this.host.requestUpdate());
  }

  private notify(): void {
    for (const resolve of this.waiters.splice(0)) resolve();
  }

  private summarize(): void {
    const { showing } = this;
    clearTimeout(this.summaryTimer);
    if (!showing) return;
    showing.cutting();
    this.description = this.phrases.describe(showing.space(), showing.cutter.cuts());
    if (this.host.controls) this.controls?.measure(showing);
    this.host.requestUpdate();
  }

  private sitter(): Sitter {
    return {
      revision: () => (this.showing ? this.revision : null),
      look: () => this.look!.read(),
      prepare: (deadline) => this.showing!.cutter.prepare(this.settings, deadline),
      frame: (size, look) => this.showing!.frame(size, look, this.analysis.module),
      animate: (toEnd) => {
        const rig = this.showing?.rig;
        if (!rig?.gliding) return false;
        if (toEnd) rig.gliding = null;
        else rig.step();
        this.revision++;
        return !!rig.gliding;
      },
      painted: ({ backdrop }) => {
        this.revealed = true;
        this.onDark = isDark(backdrop);
        clearTimeout(this.summaryTimer);
        this.summaryTimer = window.setTimeout(() => this.summarize(), SUMMARY_DELAY_MS);
        this.host.requestUpdate();
      },
      placed: () => this.startIfDue(),
      failed: (error) => this.loader.fail(error, 'webgl'),
    };
  }
}
