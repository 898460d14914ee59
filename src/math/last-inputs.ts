/** Remembers what a result was made from, so that it is made again only when one of those values has changed. */
export class LastInputs {
  private values: readonly unknown[] | null = null;

  /** Takes the present inputs, and tells whether any is not the very value that it was at the last call. */
  changed(inputs: readonly unknown[]): boolean {
    const last = this.values;
    this.values = inputs;
    return last?.length !== inputs.length || inputs.some((input, i) => input !== last[i]);
  }

  /** The next inputs count as changed. */
  forget(): void {
    this.values = null;
  }
}
