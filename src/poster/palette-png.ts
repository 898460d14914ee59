/** Writes a picture as a PNG with a palette. */
import { zlibSync } from 'fflate';
import { sumOf } from '../math/collections/sum.js';

/** More would cost bytes that a picture of a moment's use is not worth. */
const MOST_COLORS = 96;
const CHANNELS = [0, 1, 2, 3];

/** Colours that agree in each channel's upper six bits. */
interface Bin {
  sums: number[];
  count: number;
  index: number;
}

/** Bins that share an entry of the palette. */
interface Cluster {
  bins: Bin[];
  mean: number[];
  /** The sum of the squared errors in each channel. */
  errors: number[];
  error: number;
}

function clusterOf(bins: Bin[]): Cluster {
  const total = sumOf(bins, ({ count }) => count);
  const mean = CHANNELS.map((k) => sumOf(bins, ({ sums }) => sums[k]) / total);
  const errors = CHANNELS.map((k) =>
    sumOf(bins, ({ sums, count }) => count * (sums[k] / count - mean[k]) ** 2),
  );
  return { bins, mean, errors, error: bins.length > 1 ? sumOf(errors, (error) => error) : 0 };
}

/** Splits the cluster with the most error at its mean, again and again. */
function clustersOf(bins: Bin[], most: number): Cluster[] {
  const clusters = bins.length ? [clusterOf(bins)] : [];
  while (clusters.length && clusters.length < most) {
    const { bins, mean, errors, error } = clusters.sort((a, b) => b.error - a.error)[0];
    if (!error) break;
    const k = errors.indexOf(Math.max(...errors));
    const halves = [true, false].map((low) =>
      bins.filter(({ sums, count }) => sums[k] / count < mean[k] === low),
    );
    clusters.splice(0, 1, ...halves.map(clusterOf));
  }
  return clusters;
}

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

const bytesOf = (word: number): number[] => [24, 16, 8, 0].map((shift) => (word >>> shift) & 255);

function chunk(type: string, data: Iterable<number>): number[] {
  const body = [...new TextEncoder().encode(type), ...data];
  const crc = body.reduce((crc, byte) => CRC_TABLE[(crc ^ byte) & 255] ^ (crc >>> 8), ~0);
  return [...bytesOf(body.length - 4), ...body, ...bytesOf(~crc)];
}

/** `rgba` is premultiplied, by rows from the top. Entry 0 of the palette is the empty background. */
export function writePng(width: number, height: number, rgba: Uint8ClampedArray): Uint8Array {
  const words = new Uint32Array(rgba.buffer, rgba.byteOffset, width * height);
  const bins = new Map<number, Bin>();
  const keyOf = (at: number): number => (words[at] >>> 2) & 0x3f3f3f3f;
  for (let at = 0; at < words.length; at++) {
    if (!keyOf(at)) continue;
    let bin = bins.get(keyOf(at));
    if (!bin) bins.set(keyOf(at), (bin = { sums: [0, 0, 0, 0], count: 0, index: 0 }));
    for (let k = 0; k < 4; k++) bin.sums[k] += rgba[4 * at + k];
    bin.count++;
  }
  const clusters = clustersOf([...bins.values()], MOST_COLORS - 1);
  clusters.forEach(({ bins }, i) => bins.forEach((bin) => (bin.index = i + 1)));
  // Each row starts with its filter, which is none.
  const rows = new Uint8Array((width + 1) * height);
  for (let at = 0; at < words.length; at++)
    rows[at + Math.floor(at / width) + 1] = bins.get(keyOf(at))?.index ?? 0;
  const palette = [[0, 0, 0, 0], ...clusters.map(({ mean }) => mean)];
  const straight = (color: number[]): number[] =>
    color.slice(0, 3).map((value) => Math.min(Math.round((255 * value) / (color[3] || 1)), 255));
  return Uint8Array.from([
    ...[0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a],
    ...chunk('IHDR', [...bytesOf(width), ...bytesOf(height), 8, 3, 0, 0, 0]),
    ...chunk('PLTE', palette.flatMap(straight)),
    ...chunk(
      'tRNS',
      palette.map((color) => Math.round(color[3])),
    ),
    ...chunk('IDAT', zlibSync(rows, { level: 9 })),
    ...chunk('IEND', []),
  ]);
}
