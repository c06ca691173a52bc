// Every word that the card shows.

export const TEXT = {
  name: "SPI LED strip",
  description: "Shows an LED strip live, chooses its effects, and paints on it.",
  needsEntity: "Choose a light of the strip as the entity.",
  badSize: "The LED size must be a number from 8 to 48.",
  connecting: "Connecting…",
  unavailable: "Unavailable",
  unauthorized: "You may not view this strip.",
  paint: "Paint",
  pictureName: "Name this painting",
  save: "Save",
  /** @param {string} name @param {string} segment */
  saved: (name, segment) => `${name} is now an effect of ${segment}.`,
  effects: "Effects",
  palettes: "Palettes",
  speed: "Speed",
  intensity: "Intensity",
  ownColors: "Own colors",
  addColor: "Add a color",
  removeColor: "Remove the last color",
  /** @param {number} number */
  ownColor: (number) => `Own color ${number}`,
  erase: "Erase",
  otherColor: "Other color",
  leds: "LEDs. Arrow keys move, and Enter opens the segment or paints.",
  /** @param {string} entity */
  notFound: (entity) => `${entity} is not a segment of an SPI LED strip.`,
  /** @param {number} led @param {string} segment */
  position: (led, segment) => `LED ${led} ${segment}`.trim(),
  /** @param {number} row @param {number} column @param {string} segment */
  place: (row, column, segment) => `Row ${row}, column ${column} ${segment}`,
  /** @param {number} count */
  thinned: (count) => `${count} LEDs to a dot`,
};

export const SWATCHES = {
  Red: "#ff0000",
  Amber: "#ff9600",
  Green: "#00ff00",
  Blue: "#0050ff",
  Pink: "#ff28b4",
  White: "#ffffff",
  [TEXT.erase]: "#000000",
};

/** @type {Record<string, [label: string, help?: string]>} */
export const OPTIONS = {
  entity: ["Light", "Any segment of the strip. The card shows the whole strip."],
  title: ["Title", "The strip's name is shown if this is empty."],
  led_size: ["LED size"],
  show_segments: ["Show segments"],
  show_picker: ["Show the effects button"],
  show_paint: ["Show the paint button"],
};
