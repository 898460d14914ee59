/**
 * Reads the CSS properties. Each is applied to a real property of a hidden probe, so that the browser resolves
 * any colour or length, and so that a change starts a transition, which is the only notice that CSS gives.
 */
import { css, unsafeCSS } from 'lit';
import type { Color } from '../../model/scene.js';
import { isDark, type Theme } from '../../render/frame.js';
import { withAncestors } from '../canvas/page-transform.js';
import { parseColor } from './css-color.js';

const COLORS = {
  capColor: 'cap-color',
  hatchColor: 'hatch-color',
  outlineColor: 'outline-color',
  edgeColor: 'edge-color',
  hiddenEdgeColor: 'hidden-edge-color',
  interferenceColor: 'interference-color',
  accentColor: 'accent-color',
} as const;

const SIZES = {
  outlineWidth: ['outline-width', 1.5],
  edgeWidth: ['edge-width', 1],
  dashSize: ['dash-size', 7],
  dashGap: ['dash-gap', 3],
} as const;

const PROBED = [
  ...Object.values(COLORS).map((name) => [name, 'background-color']),
  // Unlike `width`, this also takes a bare number.
  ...Object.values(SIZES).map(([name]) => [name, 'stroke-width']),
];

export const probeStyles = css`
  .probes,
  .probes * {
    position: absolute;
    visibility: hidden;
    transition: 1ms step-start;
    transition-property: color, background-color, stroke-width;
  }
  .probes {
    background-color: inherit;
  }
  .probes * {
    forced-color-adjust: none;
    stroke-width: 0.123px;
  }
  .probes .page {
    background-color: Canvas;
  }
  ${unsafeCSS(PROBED.map(([name, real]) => `.probes .${name}{${real}:var(--section-${name})}`).join(''))}
`;

export class CssTheme {
  private readonly probes = new Map<string, CSSStyleDeclaration>();
  private last: Theme | null = null;
  private readonly known = new Map<string, Color | undefined>();

  constructor(
    private readonly host: HTMLElement,
    holder: HTMLElement,
    onChange: () => void,
  ) {
    for (const [name] of [...PROBED, ['page']]) {
      const probe = holder.appendChild(document.createElement('i'));
      probe.className = name;
      this.probes.set(name, getComputedStyle(probe));
    }
    holder.addEventListener('transitionrun', onChange);
  }

  /** The same object for as long as nothing in it changes. */
  read(): Theme {
    const resolved = (name: string, real: string): string | null => {
      const style = this.probes.get(name)!;
      return CSS.supports(real, style.getPropertyValue(`--section-${name}`))
        ? style.getPropertyValue(real)
        : null;
    };
    const colors = Object.entries(COLORS).map(([key, name]) => {
      const text = resolved(name, 'background-color');
      return [key, (text && this.color(text)) || null];
    });
    const sizes = Object.entries(SIZES).map(([key, [name, initial]]) => {
      const size = parseFloat(resolved(name, 'stroke-width') ?? '');
      return [key, size >= 0 ? size : initial];
    });
    const theme = { ...Object.fromEntries([...colors, ...sizes]), backdrop: this.backdrop() };
    return JSON.stringify(theme) === JSON.stringify(this.last) ? this.last! : (this.last = theme);
  }

  /** Whether the page has its background behind the viewer printed, whatever the visitor chooses. */
  keepsBackdrop(): boolean {
    for (const element of withAncestors(this.host)) {
      const style = getComputedStyle(element);
      if ((this.color(style.backgroundColor)?.[3] ?? 0) > 0.5 || style.backgroundImage !== 'none')
        return ['', '-webkit-'].some(
          (prefix) => style.getPropertyValue(`${prefix}print-color-adjust`) === 'exact',
        );
    }
    return false;
  }

  private color(text: string): Color | undefined {
    if (this.known.size > 64) this.known.clear();
    if (!this.known.has(text)) this.known.set(text, parseColor(text));
    return this.known.get(text);
  }

  /** The nearest background behind the canvas. Over a picture or a gradient, the text's colour is the only clue. */
  private backdrop(): Color {
    for (const element of withAncestors(matchMedia('(forced-colors: active)').matches ? null : this.host)) {
      const style = getComputedStyle(element);
      const color = this.color(style.backgroundColor);
      if (color && color[3] > 0.5) return [color[0], color[1], color[2], 1];
      if (style.backgroundImage !== 'none') {
        return isDark(this.color(getComputedStyle(this.host).color) ?? [0, 0, 0, 1])
          ? [1, 1, 1, 1]
          : [0.1, 0.1, 0.1, 1];
      }
      if (element.matches(':fullscreen')) {
        const behind = this.color(getComputedStyle(element, '::backdrop').backgroundColor);
        if (behind?.[3]) return [behind[0], behind[1], behind[2], 1];
      }
    }
    return this.color(this.probes.get('page')!.backgroundColor) ?? [1, 1, 1, 1];
  }
}
