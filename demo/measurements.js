/** What `getSection()` says, as tables. */
import { html, nothing } from 'lit';

const MAX_ROWS = 200;
const POWERS = { 1: '', 2: '²', 4: '⁴' };
const MILLIMETRES = { mm: 1, cm: 10, m: 1000, in: 25.4, ft: 304.8 };

/** Formats a quantity of length to some power, in the unit that the element's `display-units` would choose. */
export function quantityFormat(bounds, units, displayUnits) {
  const diagonal = Math.hypot(...bounds.max.map((end, axis) => end - bounds.min[axis]));
  const [small, large] =
    units === 'in' || units === 'ft' ? ['in', 'ft'] : [units === 'cm' ? 'cm' : 'mm', 'm'];
  const suited = diagonal * MILLIMETRES[units] < 5000 ? small : large;
  const unit = units && (Object.hasOwn(MILLIMETRES, displayUnits) ? displayUnits : suited);
  const scale = units ? MILLIMETRES[units] / MILLIMETRES[unit] : 1;
  const number = (value, power) => {
    // What is left where a true zero was summed is rounding, not a measurement.
    const shown = Math.abs(value) < 1e-7 * (diagonal / 10) ** power ? 0 : value * scale ** power;
    const extreme = shown !== 0 && (Math.abs(shown) >= 1e9 || Math.abs(shown) < 1e-4);
    return shown.toLocaleString('en', {
      maximumSignificantDigits: 5,
      notation: extreme ? 'scientific' : 'standard',
    });
  };
  return (values, power) =>
    [values]
      .flat()
      .map((value) => number(value, power))
      .join('; ') + (unit ? ` ${unit}${POWERS[power]}` : '');
}

const table = (rows) => html`
  <table>
    <tbody>
      ${rows.slice(0, MAX_ROWS).map(
        ([name, value]) =>
          html`<tr>
            <th scope="row">${name}</th>
            <td>${value}</td>
          </tr>`,
      )}
    </tbody>
  </table>
  ${rows.length > MAX_ROWS ? html`<p class="note">And ${rows.length - MAX_ROWS} more.</p>` : nothing}
`;

const foldedTable = (title, rows) =>
  rows.length
    ? html`<details>
        <summary>${title} (${rows.length})</summary>
        ${table(rows)}
      </details>`
    : nothing;

function sectionTables({ area, perimeter, centroid, inertia, parts, interferences }, model, format) {
  if (!centroid) return html`<p class="note">This plane cuts no material.</p>`;
  const nameOf = (id) => model.parts[id].name || `Part ${id + 1}`;
  const byPart = parts
    .toSorted((a, b) => b.area - a.area)
    .map((part) => [nameOf(part.id) + (part.repaired ? ' (repaired)' : ''), format(part.area, 2)]);
  const overlaps = interferences.map((overlap) => [
    overlap.parts.map(nameOf).join(' and '),
    format(overlap.area, 2),
  ]);
  return html`
    ${table([
      ['Area', format(area, 2)],
      ['Perimeter', format(perimeter, 1)],
      ['Centroid', format(centroid, 1)],
      [html`I<sub>uu</sub>`, format(inertia.uu, 4)],
      [html`I<sub>vv</sub>`, format(inertia.vv, 4)],
      [html`I<sub>uv</sub>`, format(inertia.uv, 4)],
      [html`I<sub>major</sub>`, format(inertia.major, 4)],
      [html`I<sub>minor</sub>`, format(inertia.minor, 4)],
      ['Principal angle', `${+inertia.angle.toFixed(1)}°`],
    ])}
    ${foldedTable('Parts cut', byPart)} ${foldedTable('Interferences', overlaps)}
  `;
}

/** `measured` is null, or `{ model, units, displayUnits, sections }`. */
export function measurements(measured) {
  if (!measured) return html`<p class="note">No model is shown yet.</p>`;
  const { model, units, displayUnits, sections } = measured;
  const format = quantityFormat(model.bounds, units, displayUnits);
  const count = (amount, noun) => `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
  return html`
    <p class="note">
      ${count(model.parts.length, 'part')},
      ${count(model.triangles, 'triangle')}${sections.length ? '' : ', not cut'}
    </p>
    ${sections.map(
      (section, i) =>
        html`${sections.length > 1 ? html`<h3>Plane ${i + 1}</h3>` : nothing}
        ${sectionTables(section, model, format)}`,
    )}
  `;
}
