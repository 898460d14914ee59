import type { Vec3, Vec4 } from '../../math/vector.js';

/** The middle of the places, the middle and the half sizes of the normals, and how much the places' spread can add. */
const WORDS = 10;

/** For each cluster, what is needed to tell at a glance that all its faces are turned one way. */
export class FacingBounds {
  private readonly data: Float32Array;

  constructor(clusters: number) {
    this.data = new Float32Array(WORDS * clusters);
  }

  /** Takes the box of the cluster's places at `boxes[at]`, and that of its normals, which may have any length. */
  set(cluster: number, boxes: ArrayLike<number>, at: number, normals: ArrayLike<number>): void {
    const { data } = this;
    const to = WORDS * cluster;
    let longest = 0;
    for (let k = 0; k < 3; k++) longest = Math.max(longest, -normals[k], normals[k + 3]);
    for (let k = 0; k < 3; k++) {
      data[to + k] = (boxes[at + k] + boxes[at + k + 3]) / 2;
      data[to + 3 + k] = (normals[k] + normals[k + 3]) / 2;
      // The margin keeps faces that are seen edge on.
      data[to + 6 + k] = (normals[k + 3] - normals[k]) / 2 + 0.002 * longest;
      data[to + 9] += (Math.max(-normals[k], normals[k + 3]) * (boxes[at + k + 3] - boxes[at + k])) / 2;
    }
  }

  /**
   * Takes `bit` from the state of each cluster that is turned away from the eye, and with `both` also toward it. The eye
   * may be anywhere within `play` of that point.
   */
  cull(
    states: Uint8Array,
    from: number,
    to: number,
    eye: Vec4,
    play: Vec3,
    bit: number,
    both: boolean,
  ): void {
    const { data } = this;
    const [x, y, z, w] = eye;
    const hasPlay = play.some(Boolean);
    for (let cluster = from, at = WORDS * from; cluster < to; cluster++, at += WORDS) {
      if (!states[cluster]) continue;
      const dx = x - w * data[at];
      const dy = y - w * data[at + 1];
      const dz = z - w * data[at + 2];
      const toward = dx * data[at + 3] + dy * data[at + 4] + dz * data[at + 5];
      let spread =
        Math.abs(dx) * data[at + 6] +
        Math.abs(dy) * data[at + 7] +
        Math.abs(dz) * data[at + 8] +
        w * data[at + 9];
      for (let k = 0; hasPlay && k < 3; k++)
        spread += play[k] * (Math.abs(data[at + 3 + k]) + data[at + 6 + k]);
      if ((both ? Math.abs(toward) : -toward) > spread) states[cluster] &= ~bit;
    }
  }
}
