/** Joins the player of a viewer's steps, their band and the links to them. */
import { StepBar } from './step-bar.js';
import { StepLinks } from './step-links.js';
import { StepPlayer, type StepHost } from './step-player.js';

export class StepController {
  readonly player: StepPlayer;
  readonly bar: StepBar;
  private readonly links: StepLinks;
  /** In a page, from when there is a step. */
  private active = false;

  constructor(private readonly host: StepHost) {
    this.player = new StepPlayer(host);
    this.links = new StepLinks(host.element, this.player);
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
    if (!this.active && this.player.steps.length) {
      this.player.fade.attach(root.querySelector('.frame')!);
      this.active = true;
      this.links.listen(presence);
      presence.addEventListener('abort', () => {
        this.active = false;
        this.bar.close();
        this.player.advance(true);
      });
    }
    this.links.update();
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
