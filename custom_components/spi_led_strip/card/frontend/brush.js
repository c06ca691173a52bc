// Gathers a stroke's LEDs into a few calls of `set_pixels`.

import { pixelAt, segmentsAt } from "./segments.js";

/** @import { Hass, Segment } from "./types.js" */

const GATHER_MS = 40;

export class Brush {
  color = "#ff0000";
  /** @type {string | undefined} The light that was painted last. */
  light;
  /** @type {Map<string, Map<number, string>>} Colors by entity and pixel. */
  #pending = new Map();

  /**
   * @param {Hass} hass
   * @param {Segment[]} segments
   * @param {number} led
   */
  paint(hass, segments, led) {
    const over = segmentsAt(segments, led);
    // The one that is seen there. Switching on a higher one would hide its neighbors.
    const segment =
      over.find(({ entity_id }) => hass.states[entity_id]?.state === "on") ??
      over.findLast(({ entity_id }) => hass.states[entity_id]);
    if (segment) this.paintPixel(hass, segment.entity_id, pixelAt(segment, led));
  }

  /**
   * @param {Hass} hass
   * @param {string} light
   * @param {number} pixel
   */
  paintPixel(hass, light, pixel) {
    this.light = light;
    if (!this.#pending.size) setTimeout(() => this.#send(hass), GATHER_MS);
    const pixels = this.#pending.get(light) ?? new Map();
    this.#pending.set(light, pixels.set(pixel, this.color));
  }

  /** @param {Hass} hass */
  #send(hass) {
    for (const [entity, pixels] of this.#pending) {
      for (const start of pixels.keys()) {
        if (pixels.has(start - 1)) continue;
        const colors = [];
        for (let at = start; pixels.has(at); at++) colors.push(pixels.get(at));
        hass
          .callService(
            "spi_led_strip",
            "set_pixels",
            { start, colors, transition: 0 },
            { entity_id: entity },
          )
          // Home Assistant has already shown the error as a toast.
          .catch(() => {});
      }
    }
    this.#pending.clear();
  }
}
