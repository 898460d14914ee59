import { ReactiveElement, type PropertyDeclaration } from 'lit';
import { ParsedValues, type Table } from '../../figure/table.js';
import { setInitialValues } from '../attributes/properties.js';

/** How a child and its viewer talk. Symbols keep this off the public surface. */
export const childChanged = Symbol();
export const readValues = Symbol();

let changes = 0;

/** How often any child has changed, so that those who read children can tell that none has. */
export const childChanges = (): number => changes;

/** A child of `<section-viewer>` whose attributes the viewer reads. */
export abstract class ViewerChild<T extends Table> extends ReactiveElement {
  readonly #warnings: string[] = [];
  readonly #parsed: ParsedValues<T>;

  constructor(table: T) {
    super();
    this.#parsed = new ParsedValues(table, (message) =>
      this.#warnings.push(`<${this.localName}> ${message}`),
    );
    setInitialValues(this, table);
  }

  /** @internal */
  override requestUpdate(name?: PropertyKey, old?: unknown, options?: PropertyDeclaration): void {
    super.requestUpdate(name, old, options);
    // The base class asks for an update before this class's fields exist.
    if (typeof name === 'string' && #parsed in this) this.#parsed.set(name, this[name as keyof this]);
    changes++;
    (this.parentElement as { [childChanged]?(): void } | null)?.[childChanged]?.();
  }

  /** @internal */
  [readValues](warn: (message: string) => void): ParsedValues<T> {
    this.#warnings.splice(0).forEach(warn);
    return this.#parsed;
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }
}

/** Those that have been upgraded. */
export const childrenOf = <Child>(viewer: Element, tag: string): Child[] =>
  [...viewer.children].filter((child) => child.localName === tag && readValues in child) as Child[];

/** The elements whose children count while that step shows. */
export const holdersOf = (viewer: Element, step: Element | null): Element[] =>
  step ? [viewer, step] : [viewer];
