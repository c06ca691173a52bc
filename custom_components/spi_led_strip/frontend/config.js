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
  const entity =
    Object.keys(hass.entities).find((each) => isOurLight(hass, each)) ?? "";
  return { entity, show_segments: true, show_paint: true };
}

/**
 * The card that the editor offers for an entity, under "By entity".
 * @param {Hass} hass
 * @param {string} entity
 */
export function suggestion(hass, entity) {
  const config = { type: "custom:spi-led-strip-card", entity };
  return isOurLight(hass, entity) ? { config } : null;
}

/**
 * @param {Hass} hass
 * @param {string} entity
 */
function isOurLight(hass, entity) {
  return (
    hass.entities[entity]?.platform === "spi_led_strip" && entity.startsWith("light.")
  );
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
