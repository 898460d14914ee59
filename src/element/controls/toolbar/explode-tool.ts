/** The slider that takes an assembly apart. */
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { framingDistance, type Pose, type Subject } from '../../../camera/orbit.js';
import { centreOf } from '../../../math/box.js';
import { minus, plus } from '../../../math/vector.js';
import type { ModelView } from '../../state/model-view.js';
import type { Context, ControlsHost } from '../context.js';
import { icon } from './icons.js';

export class ExplodeTool {
  private sliding = false;
  /** The camera and what it framed, until it has followed the slider. */
  private before: { subject: Subject; pose: Pose; orbit: unknown } | null = null;

  render({ host, modelView, formatter }: Context): TemplateResult | typeof nothing {
    if (modelView.cut.model.parts.length < 2) return nothing;
    const { explode } = host.settings;
    const label = formatter.words.explode;
    return html`
      <label class="group explode" title=${label}>
        ${icon('apart')}
        <input
          type="range"
          min="0"
          max="1"
          step="0.01"
          aria-label=${label}
          aria-valuetext=${explode.toLocaleString(formatter.language, { style: 'percent' })}
          .value=${live(`${+explode.toFixed(2)}`)}
          @pointerdown=${() => (this.sliding = true)}
          @keydown=${() => (this.sliding = false)}
          @input=${(event: Event) => this.slide(host, modelView, (event.target as HTMLInputElement).value)}
        />
      </label>
    `;
  }

  /** An automatic camera follows the parts. One that is stated, as the visitor leaves it, is moved to show as much as it did. */
  private async slide(host: ControlsHost, modelView: ModelView, amount: string): Promise<void> {
    const { actions, settings } = host;
    const { resolver } = modelView;
    if (this.sliding) actions.dragged();
    const before = (this.before ??= {
      subject: resolver.framing.everything(),
      pose: modelView.goal(),
      orbit: settings.cameraOrbit,
    });
    actions.setExplode(amount);
    if (resolver.lacksPlan) await host.planned();
    if (before !== this.before) return;
    this.before = null;
    const { cameraOrbit, cameraTarget } = settings;
    const isStated =
      cameraTarget.some(Boolean) || (cameraOrbit !== 'auto' && cameraOrbit.distance.unit !== '%');
    if (!isStated || host.modelView() !== modelView) return;
    const pose = cameraOrbit === before.orbit ? before.pose : modelView.goal();
    const [from, to] = [before.subject, resolver.framing.everything()].map((subject) => {
      const centre = centreOf(subject.bounds);
      return { centre, distance: framingDistance(subject, pose, centre, modelView.optics()) };
    });
    const target = plus(pose.target, minus(to.centre, from.centre));
    actions.moveCamera(() => ({ ...pose, target, distance: (pose.distance * to.distance) / from.distance }));
  }
}
