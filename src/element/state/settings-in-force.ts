/**
 * The settings that the picture follows. From the bottom up they are the viewer's attributes, the step's, those of a
 * transition, and the visitor's edits. Without steps there are only the first, and an edit is written to them.
 */
import { CUT_KINDS, SETTINGS, type Settings } from '../../figure/settings.js';
import { overlaidSettings, statesCut } from '../../figure/steps.js';
import { attributeOf, ParsedValues } from '../../figure/table.js';
import type { ViewerAttributes } from '../attributes/viewer-attributes.js';

/** What a visitor can change. */
export const EDITABLE = [
  'plane',
  'cutPath',
  'cutWindow',
  'reveal',
  'clipMode',
  'displayMode',
  'explode',
  'cameraOrbit',
  'cameraTarget',
] as const;

type Editable = (typeof EDITABLE)[number];

export interface StepLayer {
  element: Record<Editable, string | number | null>;
  stated: Partial<Settings>;
}

export class SettingsInForce {
  /** Always the same object. */
  readonly values: Settings;
  private readonly own: ParsedValues<typeof SETTINGS>;
  private step: StepLayer | null = null;
  private passing: Partial<Settings> | null = null;
  private readonly edits = new Map<Editable, { text: string; value: unknown }>();

  constructor(
    private readonly element: () => ViewerAttributes,
    warn: (message: string) => void,
    private readonly invalidate: () => void,
    private readonly edited: () => void,
  ) {
    this.own = new ParsedValues(SETTINGS, warn);
    this.values = { ...this.own.values };
  }

  /** For the camera, whose goal is always this text. */
  get cameraOrbit(): string {
    return this.textOf('cameraOrbit');
  }

  set cameraOrbit(text: string) {
    this.edit('cameraOrbit', text);
  }

  get cameraTarget(): string {
    return this.textOf('cameraTarget');
  }

  set cameraTarget(text: string) {
    this.edit('cameraTarget', text);
  }

  /** What the viewer's own attributes say. */
  get viewer(): Settings {
    return this.own.values;
  }

  /** What they will be once any transition has ended. */
  get atRest(): Settings {
    return this.stacked(null);
  }

  /** Takes a property's new value, and tells whether it was a good one. */
  set(name: string, given: unknown): boolean {
    if (!this.own.set(name, given)) return false;
    this.edits.delete(name as Editable);
    this.apply();
    return true;
  }

  lay(step: StepLayer | null, passing: Partial<Settings> | null): void {
    [this.step, this.passing] = [step, passing];
    this.apply();
  }

  textOf(name: Editable): string {
    return this.edits.get(name)?.text ?? this.statedText(name);
  }

  edit(name: Editable, text: string): void {
    const { step, edits } = this;
    const element = this.element();
    if (SETTINGS[name].group !== 'camera') this.edited();
    if (step) {
      if (text === this.statedText(name)) edits.delete(name);
      else edits.set(name, { text, value: SETTINGS[name].read(text) });
      this.apply();
      return this.invalidate();
    }
    // The attribute is due before the event, which Lit's reflection would not be. The camera's has no hurry.
    if (SETTINGS[name].group !== 'camera') {
      if (text) element.setAttribute(attributeOf(name), text);
      else element.removeAttribute(attributeOf(name));
    }
    Reflect.set(element, name, name === 'explode' ? +text : text);
  }

  forgetEdits(name?: Editable): void {
    if (name) this.edits.delete(name);
    else this.edits.clear();
    this.apply();
  }

  private statedText(name: Editable): string {
    const { step } = this;
    if (step && name in step.stated) return `${step.element[name]}`;
    const replaced = step && statesCut(step.stated) && CUT_KINDS.some((kind) => kind === name);
    return `${(replaced ? SETTINGS[name].initial : this.element()[name]) ?? ''}`;
  }

  private stacked(passing: Partial<Settings> | null): Settings {
    const { step, viewer, edits } = this;
    if (!step) return viewer;
    const edited = Object.fromEntries([...edits].map(([name, { value }]) => [name, value]));
    return { ...overlaidSettings(viewer, step.stated), ...passing, ...edited };
  }

  private apply(): void {
    Object.assign(this.values, this.stacked(this.passing));
  }
}
