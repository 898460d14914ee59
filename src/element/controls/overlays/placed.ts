import { noChange } from 'lit';
import { Directive, directive, type ElementPart } from 'lit/directive.js';
import type { Spot } from '../../state/model-view.js';

class Placed extends Directive {
  render(spot: Spot, radians = 0): unknown {
    return `translate(${spot.x.toFixed(1)}px, ${spot.y.toFixed(1)}px) rotate(${radians.toFixed(3)}rad)`;
  }

  override update({ element }: ElementPart, [spot, radians]: Parameters<this['render']>): unknown {
    (element as HTMLElement).style.transform = this.render(spot, radians) as string;
    return noChange;
  }
}

/** Moves an element through its style object. Lit's `styleMap` writes an attribute, which a strict policy forbids. */
export const placed = directive(Placed);
