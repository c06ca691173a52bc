// The brush's colors, and the form that saves a painting.

import { element } from "./dom.js";

/** @import { Brush } from "./brush.js" */

/** The colors, by the key of their name. */
const SWATCHES = {
  red: "#ff0000",
  amber: "#ff9600",
  green: "#00ff00",
  blue: "#0050ff",
  pink: "#ff28b4",
  white: "#ffffff",
  erase: "#000000",
};

/**
 * @param {HTMLElement} root
 * @param {Brush} brush
 * @param {(name: string) => Promise<unknown> | undefined} save
 */
export function buildPaintbox(root, brush, save) {
  const other = /** @type {HTMLElement} */ (root.querySelector("label.swatch"));
  const [well, name] = root.querySelectorAll("input");
  const buttons = Object.entries(SWATCHES).map(([key, value]) => {
    const button = element("button", { className: "swatch", value });
    button.dataset.name = key;
    button.style.backgroundColor = value;
    if (key === "erase") button.innerHTML = '<ha-icon icon="mdi:eraser">';
    button.onclick = () => choose(value);
    return button;
  });
  /** @param {string} color */
  const choose = (color) => {
    brush.color = well.value = color;
    for (const each of buttons) each.ariaPressed = String(each.value === color);
    other.classList.toggle("chosen", !Object.values(SWATCHES).includes(color));
  };
  well.oninput = () => choose(well.value);
  other.before(...buttons);
  choose(brush.color);

  const form = /** @type {HTMLFormElement} */ (name.form);
  form.onsubmit = (event) => {
    event.preventDefault();
    save(name.value)?.then(
      () => form.reset(),
      // Home Assistant has already shown the error as a toast.
      () => {},
    );
  };
}
