/** Taking measurements in turn, and printing them. */

export function table(title, head, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  console.log(['', title, '', line(head), line(head.map(() => '---')), ...rows.map(line)].join('\n'));
}

export async function mapInTurn(items, action) {
  const results = [];
  for (const item of items) results.push(await action(item));
  return results;
}

export const ms = (value) => value.toFixed(value < 30 ? 1 : 0);
export const times = (value) => `${value.toFixed(2)}×`;
export const geometricMean = (values) =>
  values.reduce((product, value) => product * value) ** (1 / values.length);
