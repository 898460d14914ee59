/** Reads as much of SVG and DXF as the tests need. A line is `{ points, closed }`. */

const attributesOf = (tag) =>
  Object.fromEntries([...tag.matchAll(/([\w:-]+)="(.*?)"/g)].map(([, name, value]) => [name, value]));

const linesOf = (data) =>
  data.match(/M[^M]+/g).map((line) => ({
    points: [...line.matchAll(/[ML]([^ ]+) ([^LZ]+)/g)].map(([, x, y]) => [+x, +y]),
    closed: line.endsWith('Z'),
  }));

/** Gives the root's attributes, with `layers` by id, each with its attributes, `parts`, `lines`, `circles` and `texts`. */
export function readSvg(text) {
  const svg = { layers: {} };
  let layer, part;
  for (const [, name, tag, content] of text.matchAll(/<(\w+)([^>]*)>([^<]*)/g)) {
    const attributes = attributesOf(tag);
    if (name === 'svg') Object.assign(svg, attributes);
    else if (name === 'title' || name === 'desc') (part ?? svg)[name] = content;
    else if (name === 'path') {
      layer.parts.at(-1)?.paths.push(attributes);
      layer.lines.push(...linesOf(attributes.d));
    } else if (name === 'circle') layer.circles.push(attributes);
    else if (name === 'text') layer.texts.push(content);
    else if (name === 'g' && attributes.id) {
      layer = svg.layers[attributes.id] = { ...attributes, parts: [], lines: [], circles: [], texts: [] };
    } else if (name === 'g') layer.parts.push((part = { ...attributes, paths: [] }));
  }
  return svg;
}

const pointsOf = (tags) => tags.flatMap(([code, x], i) => (code === 10 ? [[+x, +tags[i + 1][1]]] : []));

/** Splits tags into the runs that start with that group code. */
function runsOf(tags, start) {
  const runs = [];
  for (const tag of tags) {
    if (tag[0] === start) runs.push([]);
    runs.at(-1)?.push(tag);
  }
  return runs;
}

/** Gives the `header`'s values, `layers` by name and `entities`. A record has its first value of each group code. */
export function readDxf(text) {
  const tags = [...text.matchAll(/(.*)\r?\n(.*)\r?\n/g)].map(([, code, value]) => [+code, value]);
  const records = runsOf(tags, 0).map((run) => ({ ...Object.fromEntries(run.toReversed()), tags: run }));
  const start = records.findIndex((record) => record[0] === 'SECTION' && record[2] === 'ENTITIES');
  const end = records.findIndex((record, i) => i > start && record[0] === 'ENDSEC');
  const entities = records.slice(start + 1, end).map((record) => ({
    ...record,
    kind: record[0],
    layer: record[8],
    lines:
      record[0] === 'HATCH'
        ? runsOf(record.tags, 92).map((run) => ({ points: pointsOf(run), closed: true }))
        : [{ points: pointsOf(record.tags), closed: Boolean(record[70] & 1) }],
  }));
  return {
    header: Object.fromEntries(runsOf(records[0].tags, 9).map(([[, name], [, value]]) => [name, value])),
    layers: Object.fromEntries(
      records.filter((record) => record[0] === 'LAYER').map((layer) => [layer[2], layer]),
    ),
    entities,
    hatches: entities.filter(({ kind }) => kind === 'HATCH'),
    linesOn: (name) => entities.filter(({ layer }) => layer === name).flatMap(({ lines }) => lines),
  };
}

/** Gives the page's `size` in millimetres, and the names of its `fonts`. */
export function readPdf(bytes) {
  const text = new TextDecoder('latin1').decode(bytes);
  const [, ...size] = /^%PDF-[^]*?\/MediaBox \[0 0 (\S+) (\S+)\]/.exec(text);
  return {
    size: size.map((points) => (points * 25.4) / 72),
    fonts: [...text.matchAll(/\/BaseFont \/(?:\w+\+)?(\S+)/g)].map(([, name]) => name),
  };
}
