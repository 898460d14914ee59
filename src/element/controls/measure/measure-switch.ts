/** Turns the measuring tool on and off, and fetches it the first time. */
import { messageOf } from '../../../formats/failure.js';
import type { ControlsHost } from '../context.js';
import type { MeasureTool } from './measure-tool.js';

export class MeasureSwitch {
  on = false;
  tool: MeasureTool | null = null;

  constructor(private readonly host: ControlsHost) {}

  async turn(on: boolean): Promise<void> {
    const { host } = this;
    this.on = on;
    host.element.requestUpdate();
    if (on) {
      try {
        const [{ MeasureTool }] = await Promise.all([
          import('../../lazy/annotations.js'),
          host.annotations.open(),
        ]);
        this.tool ??= new MeasureTool(host);
      } catch (cause) {
        this.on = false;
        host.emit('warning', { message: `The measuring tool could not be loaded: ${messageOf(cause)}` });
        host.element.requestUpdate();
      }
    }
    this.tool?.turn(this.on);
  }
}
