import { html, type TemplateResult } from 'lit';
import { filled } from '../../../figure/words.js';
import type { Context, ControlsHost } from '../context.js';
import { checkbox } from './widgets.js';

const DRAWING_TYPES = { svg: 'image/svg+xml', dxf: 'image/vnd.dxf', pdf: 'application/pdf' };
type Format = 'png' | keyof typeof DRAWING_TYPES;
const FAILURE_MS = 6000;
/** Long enough for any browser to have started the download. */
const URL_LIFE_MS = 10_000;

function download(blob: Blob, name: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), URL_LIFE_MS);
}

function stemOf(label: string): string {
  const name = /^(data|blob):/i.test(label) ? '' : label.split(/[?#]/)[0].split('/').pop()!;
  return `${name.replace(/\.\w*$/, '').replace(/%20/g, ' ') || 'model'}-section`;
}

const hasSteps = ({ element }: ControlsHost): boolean => !!element.querySelector(':scope > section-step');

export class SavePanel {
  private fromCamera = false;
  private hiddenLines = false;

  render({ host, formatter }: Context, close: () => void): TemplateResult {
    const { words } = formatter;
    const item = (label: string, format: Format): TemplateResult => {
      const save = (): void => {
        close();
        this.make(host, format).then(
          (blob) => download(blob, `${stemOf(host.label())}.${format}`),
          ({ message }: Error) => host.showHint(filled(words.saveFailed, { message }), FAILURE_MS),
        );
      };
      return html`<button type="button" @click=${save}>${label}</button>`;
    };
    return html`
      <div class="panel card menu" role="group" aria-label=${words.save}>
        ${item(words.savePicture, 'png')} ${item(words.saveSvg, 'svg')} ${item(words.saveDxf, 'dxf')}
        ${item(hasSteps(host) ? words.savePages : words.savePdf, 'pdf')}
        <hr />
        <label>${checkbox(this.fromCamera, (on) => (this.fromCamera = on))}${words.saveFromCamera}</label>
        <label>${checkbox(this.hiddenLines, (on) => (this.hiddenLines = on))}${words.saveHiddenLines}</label>
      </div>
    `;
  }

  private async make(host: ControlsHost, format: Format): Promise<Blob> {
    if (format === 'png') return host.picture();
    // Each step's page has the step's own view.
    if (format === 'pdf' && hasSteps(host))
      return new Blob([await host.drawing(format, this.hiddenLines ? { hiddenLines: true } : {})], {
        type: DRAWING_TYPES.pdf,
      });
    const view = this.fromCamera ? 'camera' : 'section';
    const drawing = await host.drawing(format, {
      view,
      index: host.actions.activePlane,
      hiddenLines: this.hiddenLines,
      arcs: true,
    });
    return new Blob([drawing], { type: DRAWING_TYPES[format] });
  }
}
