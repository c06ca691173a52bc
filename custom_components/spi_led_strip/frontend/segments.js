// Which segment an LED belongs to, and where in it.

/** @import { Segment } from "./types.js" */

/**
 * Segments from the top down: the one with fewer LEDs, then the later added.
 * @param {Segment[]} segments Oldest first.
 */
export function topFirst(segments) {
  return [...segments].reverse().sort((a, b) => a.led_count - b.led_count);
}

/**
 * The pixel of a segment that an LED shows, as `set_pixels` counts them, or -1.
 * @param {Segment} segment
 * @param {number} led
 */
export function pixelAt({ start, length, pixels }, led) {
  if (led < start || led >= start + length) return -1;
  return pixels ? pixels[led - start] : led - start;
}

/**
 * The first and the last LED of each run that shows a segment's pixels.
 * @param {Segment} segment
 * @returns {Generator<[number, number]>}
 */
export function* runsOf(segment) {
  const end = segment.start + segment.length;
  for (let led = segment.start, first = led; led <= end; led++) {
    if (pixelAt(segment, led) >= 0) continue;
    if (led > first) yield [first, led - 1];
    first = led + 1;
  }
}

/**
 * Whether any LED shows a pixel of both segments.
 * @param {Segment} one
 * @param {Segment} other
 */
export function overlap(one, other) {
  const end = Math.min(one.start + one.length, other.start + other.length);
  for (let led = Math.max(one.start, other.start); led < end; led++) {
    if (pixelAt(one, led) >= 0 && pixelAt(other, led) >= 0) return true;
  }
  return false;
}

/**
 * Whether some segments leave none of a strip's LEDs out.
 * @param {Segment[]} segments
 * @param {number} ledCount
 */
export function isCovered(segments, ledCount) {
  for (let led = 0; led < ledCount; led++) {
    if (!segments.some((each) => pixelAt(each, led) >= 0)) return false;
  }
  return true;
}

/**
 * For each segment, a lane under the LEDs that no overlapping one shares.
 * @param {Segment[]} segments
 * @param {number} limit The last lane takes whatever does not fit.
 */
export function assignLanes(segments, limit) {
  /** @type {Map<Segment, number>} */
  const lanes = new Map();
  for (const segment of [...segments].sort((a, b) => a.led_count - b.led_count)) {
    const taken = [...lanes]
      .filter(([other]) => overlap(segment, other))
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
