import type { DisplayUnits } from '../model/units.js';
import type { Measurement } from './annotation.js';

export interface NumberStyle extends DisplayUnits {
  /** As a BCP 47 tag. */
  language?: string;
  /** Joins a length to its unit. */
  withUnits(value: string): string;
}

const PREFIXES: Partial<Record<Measurement['type'], string>> = { diameter: 'Ø', radius: 'R' };
const formats = new Map<string, Intl.NumberFormat>();

/** Four digits, or five from a hundred on, but every digit before the point. */
function digits(value: number, language?: string): string {
  const significant = Math.min(value < 100 ? 4 : Math.max(5, Math.ceil(Math.log10(value))), 21);
  const key = `${language} ${significant}`;
  if (!formats.has(key))
    formats.set(
      key,
      new Intl.NumberFormat(language, {
        maximumSignificantDigits: significant,
        useGrouping: false,
        numberingSystem: 'latn',
      }),
    );
  return formats.get(key)!.format(value);
}

/** `template` is a `DimensionSpec`'s text. */
export function dimensionText(
  { type, value }: Pick<Measurement, 'type' | 'value'>,
  template: string,
  style: NumberStyle,
): string {
  const text =
    type === 'angle'
      ? `${digits(+value.toFixed(1), style.language)}°`
      : (PREFIXES[type] ?? '') + style.withUnits(digits(value * style.factor, style.language));
  return template ? template.replaceAll('{value}', () => text) : text;
}
