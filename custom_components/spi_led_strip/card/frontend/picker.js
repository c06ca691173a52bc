// Chooses a segment's effect, palette, own colors, speed and intensity.

import { element } from "./dom.js";
import { Films } from "./films.js";
import { say } from "./text.js";

/** @import { Choices, Hass } from "./types.js" */

const MAX_COLORS = 16;
// Dragging through a color wheel changes the light many times a second.
const GATHER_MS = 250;

export class Picker {
  #root;
  #films = new Films();
  /** @type {Hass | undefined} */
  #hass;
  /** @type {string | undefined} The light, while the picker is open. */
  #light;
  /** @type {Record<string, string | undefined>} Its other entities, by their keys. */
  #beside = {};
  /** What the films were last asked for with. */
  #asked = "";
  #timer = 0;

  /** @param {HTMLElement} root */
  constructor(root) {
    this.#root = root;
    for (const slider of this.#sliders) {
      slider.onchange = () =>
        this.#call("number.set_value", slider.name, { value: slider.valueAsNumber });
    }
  }

  /**
   * Follows a light. With none, it closes and lets go of everything.
   * @param {Hass | undefined} hass
   * @param {string | undefined} light
   */
  show(hass, light) {
    const isNew = light !== this.#light || hass?.entities !== this.#hass?.entities;
    this.#hass = hass;
    this.#light = light;
    this.#root.hidden = !light;
    if (!hass || !light) {
      if (this.#asked) this.#fill(undefined);
      this.#asked = "";
      return;
    }
    if (isNew) this.#beside = entitiesBeside(hass, light);
    const { effect_list, rgb_color } = hass.states[light]?.attributes ?? {};
    const looks = ["palette", "colors"].map((key) => this.#state(key)?.state);
    const asked = JSON.stringify([light, effect_list, rgb_color, looks]);
    if (asked !== this.#asked) {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#ask(asked), isNew ? 0 : GATHER_MS);
      this.#asked = asked;
    }
    this.#mark();
  }

  get #sliders() {
    return [...this.#root.querySelectorAll("input")].filter(({ name }) => name);
  }

  /** @param {string} selector */
  #part(selector) {
    return /** @type {HTMLElement} */ (this.#root.querySelector(selector));
  }

  /** @param {string} key */
  #state(key) {
    return this.#hass?.states[this.#beside[key] ?? ""];
  }

  /**
   * @param {string} action
   * @param {string} key
   * @param {object} data
   */
  #call(action, key, data) {
    const [domain, name] = action.split(".");
    this.#hass
      ?.callService(domain, name, data, { entity_id: this.#beside[key] })
      // Home Assistant has already shown the error as a toast.
      .catch(() => {});
  }

  /** @param {string} asked */
  async #ask(asked) {
    if (asked !== this.#asked) return;
    const choices = await this.#hass
      ?.callWS({ type: "spi_led_strip/choices", entity_id: this.#light })
      // The strip has gone away, and the card closes the picker for that.
      .catch(() => undefined);
    if (asked === this.#asked) this.#fill(choices);
  }

  /** @param {Choices | undefined} choices */
  #fill(choices) {
    const focused = /** @type {HTMLButtonElement | null} */ (
      this.#root.querySelector(":focus")
    );
    const list = focused?.parentElement;
    this.#films.clear();
    this.#part("#effects").replaceChildren(...this.#effectTiles(choices));
    this.#part("#palettes").replaceChildren(...this.#paletteTiles(choices));
    this.#fillOwnColors(choices?.colors ?? []);
    if (choices) this.#films.play(choices.fps);
    this.#mark();
    for (const button of list?.querySelectorAll("button") ?? []) {
      if (button.value === focused?.value) button.focus({ preventScroll: true });
    }
  }

  /** @param {Choices | undefined} choices */
  #effectTiles(choices) {
    const light = this.#state("segment");
    return (choices?.effects ?? []).map(({ name, ...film }) => {
      const label = this.#hass?.formatEntityAttributeValue(light, "effect", name);
      const onclick = () => this.#call("light.turn_on", "segment", { effect: name });
      return tile(name, label, this.#films.add(film), onclick);
    });
  }

  /** @param {Choices | undefined} choices */
  #paletteTiles(choices) {
    const select = this.#state("palette");
    return (choices ? (select?.attributes.options ?? []) : []).map((option) => {
      const swatch = element("i");
      const stops = choices?.palettes[option];
      if (stops) swatch.style.background = `linear-gradient(to right, ${stops})`;
      const onclick = () => this.#call("select.select_option", "palette", { option });
      return tile(
        option,
        this.#hass?.formatEntityState(select, option),
        swatch,
        onclick,
      );
    });
  }

  /** @param {string[]} colors */
  #fillOwnColors(colors) {
    /** @param {string[]} chosen */
    const choose = (chosen) => {
      this.#call("text.set_value", "colors", { value: chosen.join(", ") });
      this.#call("select.select_option", "palette", { option: "custom" });
      this.#fillOwnColors(chosen);
    };
    const wells = colors.map((color, at) => {
      const well = element("input", { type: "color", value: color.slice(0, 7) });
      well.title = well.ariaLabel = say("own_color", { number: at + 1 });
      well.onchange = () =>
        choose(colors.map((each, n) => (n === at ? well.value : each)));
      return well;
    });
    /** @type {[string, string, boolean, string[]][]} */
    const edits = [
      ["+", say("add_color"), colors.length >= MAX_COLORS, [...colors, "#0050ff"]],
      ["−", say("remove_color"), colors.length <= 1, colors.slice(0, -1)],
    ];
    const buttons = edits.map(([sign, title, disabled, after]) => {
      const properties = { value: sign, title, ariaLabel: title, disabled };
      return element("button", { ...properties, onclick: () => choose(after) }, sign);
    });
    this.#part("#own > div").replaceChildren(...wells, ...buttons);
    this.#part("#own").hidden = !colors.length || !this.#state("colors");
  }

  /** Shows what is chosen now. */
  #mark() {
    const chosen = {
      "#effects": this.#state("segment")?.attributes.effect,
      "#palettes": this.#state("palette")?.state,
    };
    for (const [list, name] of Object.entries(chosen)) {
      for (const button of this.#part(list).querySelectorAll("button")) {
        button.ariaPressed = String(button.value === name);
      }
    }
    for (const slider of this.#sliders) {
      const value = this.#state(slider.name)?.state;
      slider.disabled = value === undefined;
      // Only on change, or any other entity's update would pull it from a finger.
      if (value !== slider.dataset.value)
        slider.value = slider.dataset.value = value ?? "";
    }
  }
}

/**
 * A light's entities by translation key. The light's own is `segment`.
 * @param {Hass} hass
 * @param {string} light
 */
function entitiesBeside(hass, light) {
  const device = hass.entities[light]?.device_id;
  return Object.fromEntries(
    Object.values(hass.entities)
      .filter((each) => each.platform === "spi_led_strip" && each.device_id === device)
      .map((each) => [each.translation_key, each.entity_id]),
  );
}

/**
 * @param {string} value
 * @param {string | undefined} label
 * @param {Node} image
 * @param {() => void} onclick
 */
function tile(value, label, image, onclick) {
  const title = label ?? value;
  return element(
    "button",
    { value, title, onclick },
    image,
    element("span", {}, title),
  );
}
