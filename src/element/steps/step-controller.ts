/** Joins the player of a viewer's steps, their band and the links to them. */
import { StepBar } from './step-bar.js';
import { StepLinks } from './step-links.js';
import { StepPlayer, type StepHost } from './step-player.js';

export class StepController {
  readonly player: StepPlayer;
  readonly bar: StepBar;
  /** Null outside a page, and until there is a step. */
  private links: StepLinks | null = null;

  constructor(private readonly host: StepHost) {
    this.player = new StepPlayer(host);
    this.bar = new StepBar(this.player, () => host.element.requestUpdate());
  }

  /** Takes in the viewer's children. */
  update(): void {
    this.player.update();
    if (this.host.modelView()) this.player.check();
  }

  /** Call after each render. `presence` aborts when the element leaves the page. */
  rendered(root: ShadowRoot, presence: AbortSignal): void {
    const { element } = this.host;
    if (!element.isConnected) return;
    if (!this.links && this.player.steps.length) {
      this.player.fade.attach(root.querySelector('.frame')!);
      this.links = new StepLinks(element, this.player, presence);
      presence.addEventListener('abort', () => {
        this.links = null;
        this.bar.close();
        this.player.advance(true);
      });
    }
    this.links?.update();
    this.bar.rendered(root);
  }

  /** For printing, which waits for no frame. */
  relaid(): void {
    this.player.fade.finish();
    this.bar.measure();
  }

  /** Between two steps, the camera's distance depends on the viewer's shape. */
  resized(): void {
    if (this.player.isBetween) this.player.update();
  }
}
