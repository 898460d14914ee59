/** The cut's area, and the name and area of the part under the pointer. */
import { html, nothing, type TemplateResult } from 'lit';
import type { PlaneCut } from '../../../section/cut.js';
import type { Analysis, ModelView } from '../../state/model-view.js';
import type { Context } from '../context.js';

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export class Readout {
  part: number | null = null;
  private measured: { cuts: PlaneCut[]; area: number } | null = null;

  /** Uniting all the parts is too slow for each frame of a drag, so this is called at rest. */
  measure(modelView: ModelView, analysis: Analysis | null): void {
    const { shown } = modelView.cut;
    const cuts = modelView.cut.cuts();
    if (analysis && this.measured?.cuts !== cuts)
      this.measured = { cuts, area: sum(cuts.map((cut) => analysis.areaOfSection(shown, cut))) };
  }

  render({ modelView, view, formatter }: Context): TemplateResult {
    modelView.cutting(view);
    const cuts = modelView.cut.cuts();
    const parts = cuts.flatMap((cut) => cut.parts);
    const united = this.measured?.cuts === cuts;
    const exact = united || modelView.cut.model.parts.length === 1;
    // Until then the parts' sum stands in, which is more only where they overlap.
    const area = united ? this.measured!.area : sum(parts.map((part) => part.area));
    const pointed = this.part === null ? undefined : modelView.cut.model.parts[this.part];
    const partArea = sum(parts.filter(({ part }) => part === this.part).map((part) => part.area));
    return html`
      <div class="readout card" part="readout" ?hidden=${!cuts.length && !pointed}>
        ${cuts.length ? html`<p><span>${formatter.words.cutArea}</span> <b dir="auto" class=${exact ? '' : 'rough'}>${formatter.area(area)}</b></p>` : nothing}
        ${pointed ? html`<p><span>${formatter.partName(pointed.name)}</span> <b dir="auto">${partArea ? formatter.area(partArea) : ''}</b></p>` : nothing}
      </div>
    `;
  }
}
