/** The cut's area, and the name and area of the part under the pointer. */
import { html, nothing, type TemplateResult } from 'lit';
import type { PlaneCut } from '../../../section/cut.js';
import type { Analysis, Showing } from '../../state/model-view.js';
import type { Context } from '../controls.js';

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export class Readout {
  part: number | null = null;
  private measured: { cuts: PlaneCut[]; area: number } | null = null;

  /** Uniting all the parts is too slow for each frame of a drag, so this is called at rest. */
  measure(showing: Showing, analysis: Analysis): void {
    const { cutter } = showing;
    const cuts = cutter.cuts();
    if (this.measured?.cuts !== cuts)
      this.measured = { cuts, area: sum(cuts.map((cut) => analysis.measureSection(cutter.shown, cut).area)) };
  }

  render({ showing, view, phrases }: Context): TemplateResult {
    showing.cutting(view);
    const cuts = showing.cutter.cuts();
    const parts = cuts.flatMap((cut) => cut.parts);
    const exact = this.measured?.cuts === cuts;
    // Until then the parts' sum stands in, which is more only where they overlap.
    const area = exact ? this.measured!.area : sum(parts.map((part) => part.area));
    const pointed = this.part === null ? undefined : showing.cutter.model.parts[this.part];
    const partArea = sum(parts.filter(({ part }) => part === this.part).map((part) => part.area));
    return html`
      <div class="readout card" part="readout" ?hidden=${!cuts.length && !pointed}>
        ${cuts.length ? html`<p><span>${phrases.words.cutArea}</span> <b dir="auto" class=${exact ? '' : 'rough'}>${phrases.area(area)}</b></p>` : nothing}
        ${pointed ? html`<p><span>${phrases.partName(pointed.name)}</span> <b dir="auto">${partArea ? phrases.area(partArea) : ''}</b></p>` : nothing}
      </div>
    `;
  }
}
