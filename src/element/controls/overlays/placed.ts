import { noChange } from 'lit';
import { Directive, directive, type ElementPart } from 'lit/directive.js';
import type { Point } from '../../canvas/page-transform.js';

class Placed extends Directive {
  render(point: Point, radians = 0): unknown {
    return `translate(${point.x.toFixed(1)}px, ${point.y.toFixed(1)}px) rotate(${radians.toFixed(3)}rad)`;
  }

  override update({ element }: ElementPart, [point, radians]: Parameters<this['render']>): unknown {
    (element as HTMLElement).style.transform = this.render(point, radians) as string;
    return noChange;
  }
}

/** Moves an element through its style object. Lit's `styleMap` writes an attribute, which a strict policy forbids. */
export const placed = directive(Placed);
