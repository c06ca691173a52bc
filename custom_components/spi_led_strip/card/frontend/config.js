// The card's options, and the form that edits them.

import { say } from "./text.js";

/** @import { Config, Hass } from "./types.js" */

const LED_SIZE = { min: 8, max: 48 };

/**
 * Throws the error that Home Assistant shows in place of the card.
 * @param {Config} config
 */
export function checkConfig({ entity, led_size: size }) {
  if (typeof entity !== "string" || !entity.trim().toLowerCase().startsWith("light.")) {
    throw new Error(say("needs_entity"));
  }
  if (size != null && !(size >= LED_SIZE.min && size <= LED_SIZE.max)) {
    throw new Error(say("bad_size", LED_SIZE));
  }
}

/**
 * What a card fresh from the picker shows.
 * @param {Hass} hass
 */
export function stubConfig(hass) {
  const light = Object.values(hass.entities).find(
    (each) => each.platform === "spi_led_strip" && each.entity_id.startsWith("light."),
  );
  return { entity: light?.entity_id ?? "", show_segments: true, show_paint: true };
}

export function configForm() {
  const ourLights = { filter: { integration: "spi_led_strip", domain: "light" } };
  const size = { ...LED_SIZE, mode: "box", unit_of_measurement: "px" };
  return {
    schema: [
      { name: "entity", required: true, selector: { entity: ourLights } },
      { name: "title", selector: { text: {} } },
      { name: "led_size", selector: { number: size } },
      { name: "show_segments", default: true, selector: { boolean: {} } },
      { name: "show_picker", default: true, selector: { boolean: {} } },
      { name: "show_paint", default: true, selector: { boolean: {} } },
    ],
    /** @param {{ name: string }} field */
    computeLabel: ({ name }) => say(`option_${name}`),
    /** @param {{ name: string }} field */
    computeHelper: ({ name }) => say(`help_${name}`),
  };
}
