// Which segment an LED belongs to, and where in it.

/** @import { Segment } from "./types.js" */

/**
 * The segments over an LED, top first: the shorter, then the later added.
 * @param {Segment[]} segments
 * @param {number} led
 */
export function segmentsAt(segments, led) {
  return segments
    .filter(({ start, length }) => led >= start && led < start + length)
    .reverse()
    .sort((a, b) => a.length - b.length);
}

/**
 * The pixel of a segment that an LED shows, as `set_pixels` counts them.
 * @param {Segment} segment
 * @param {number} led
 */
export function pixelAt({ start, length, reverse, mirror }, led) {
  const count = mirror ? Math.ceil(length / 2) : length;
  const offset = led - start;
  const pixel = mirror ? Math.floor(Math.abs(offset - (length - 1) / 2)) : offset;
  return reverse ? count - 1 - pixel : pixel;
}

/**
 * For each segment, a lane under the LEDs that no overlapping one shares.
 * @param {Segment[]} segments
 * @param {number} limit The last lane takes whatever does not fit.
 */
export function assignLanes(segments, limit) {
  /** @type {Map<Segment, number>} */
  const lanes = new Map();
  for (const segment of [...segments].sort((a, b) => a.length - b.length)) {
    const taken = [...lanes]
      .filter(
        ([{ start, length }]) =>
          start < segment.start + segment.length && segment.start < start + length,
      )
      .map(([, lane]) => lane);
    let lane = 0;
    while (lane < limit - 1 && taken.includes(lane)) lane++;
    lanes.set(segment, lane);
  }
  return lanes;
}

/**
 * The color that marks a segment. It reads on light and dark cards alike.
 * @param {number} index
 */
export function markColor(index) {
  return `hsl(${(205 + index * 137.5) % 360} 62% 56%)`;
}
