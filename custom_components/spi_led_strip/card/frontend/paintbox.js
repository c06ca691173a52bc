// The brush's colors, and the form that saves a painting.

import { element } from "./dom.js";
import { SWATCHES, TEXT } from "./text.js";

/** @import { Brush } from "./brush.js" */

/**
 * @param {HTMLElement} root
 * @param {Brush} brush
 * @param {(name: string) => Promise<unknown> | undefined} save
 */
export function buildPaintbox(root, brush, save) {
  const other = /** @type {HTMLElement} */ (root.querySelector("label.swatch"));
  const [well, name] = root.querySelectorAll("input");
  const buttons = Object.entries(SWATCHES).map(([title, value]) => {
    const button = element("button", { className: "swatch", title, value });
    button.ariaLabel = title;
    button.style.backgroundColor = value;
    if (title === TEXT.erase) button.innerHTML = '<ha-icon icon="mdi:eraser">';
    button.onclick = () => choose(value);
    return button;
  });
  /** @param {string} color */
  const choose = (color) => {
    brush.color = well.value = color;
    for (const each of buttons) each.ariaPressed = String(each.value === color);
    other.classList.toggle("chosen", !Object.values(SWATCHES).includes(color));
  };
  well.title = well.ariaLabel = TEXT.otherColor;
  well.oninput = () => choose(well.value);
  other.before(...buttons);
  choose(brush.color);

  name.placeholder = name.ariaLabel = TEXT.pictureName;
  const form = /** @type {HTMLFormElement} */ (name.form);
  form.append(element("button", {}, TEXT.save));
  form.onsubmit = (event) => {
    event.preventDefault();
    save(name.value)?.then(
      () => form.reset(),
      // Home Assistant has already shown the error as a toast.
      () => {},
    );
  };
}
