// The picker's controls for a segment's light, text, palette and effect settings.

import { colorValues, colorWell, iconButton, slider } from "./controls.js";
import { fire } from "./remote.js";
import { say } from "./text.js";
import { html, nothing } from "./vendor/lit.js";

/** @import { Remote } from "./remote.js" */
/** @import { Choices } from "./types.js" */

const MAX_COLORS = 16;
const MAX_TEXT = 255;
const NEW_COLOR = "#0050ff";

/**
 * On and off, brightness, and the color or the temperature.
 * @param {Remote} remote
 */
export function lightSettings(remote) {
  const { attributes } = remote.state;
  const percent = Math.ceil(((attributes.brightness ?? 0) * 100) / 255 - 0.49);
  /** @param {object} data */
  const turnOn = (data) => remote.change("light.turn_on", data);
  const toggle = () => remote.change(`light.turn_${remote.isOn ? "off" : "on"}`, {});
  const open = () => fire(remote.card, "hass-more-info", { entityId: remote.light });
  const { min_color_temp_kelvin: min = 0, max_color_temp_kelvin: max } = attributes;
  const kelvin = { min, max, value: attributes.color_temp_kelvin ?? min };
  return html`
    <div class="light">
      ${iconButton("power", say("power"), toggle, { pressed: remote.isOn })}
      ${slider(
        say("brightness"),
        { value: Math.max(percent, Number(remote.isOn)) },
        (value) => turnOn({ brightness_pct: value }),
      )}
      ${
        remote.hasColors
          ? colorWell(say("color"), remote.look.color, (color) =>
              turnOn({ rgb_color: colorValues(color) }),
            )
          : nothing
      }
      ${
        remote.hasTemperature && !remote.hasColors
          ? html`<span class="temperature">
              ${slider(say("temperature"), kelvin, (value) =>
                turnOn({ color_temp_kelvin: value }),
              )}
            </span>`
          : nothing
      }
      ${iconButton("dots-vertical", say("more"), open)}
    </div>
  `;
}

/**
 * The text of a panel that has room for one.
 * @param {Remote} remote
 */
export function textField(remote) {
  if (!remote.state.attributes.effect_list?.includes("text")) return nothing;
  /** @param {SubmitEvent} event */
  const show = (event) => {
    event.preventDefault();
    const text = new FormData(/** @type {HTMLFormElement} */ (event.target)).get(
      "text",
    );
    const { drives, follow, attribute, shows_value: showsValue } = remote.look;
    // Any other text would end the following.
    const keeps = drives === "text" && String(text).includes("{}");
    const own = showsValue && text === "{}" ? {} : { text };
    remote.change("show_text", keeps ? { ...own, follow, attribute } : own);
  };
  return html`
    <form class="light" @submit=${show}>
      <input
        type="text"
        name="text"
        aria-label=${say("text")}
        placeholder=${say("text")}
        maxlength=${MAX_TEXT}
        autocomplete="off"
        .value=${remote.look.shows_value ? "{}" : remote.look.text}
      />
      <button class="text">${say("show_text")}</button>
    </form>
  `;
}

/**
 * @param {Remote} remote
 * @param {Choices["palettes"] | undefined} swatches
 */
export function palettes(remote, swatches) {
  const { look, hass } = remote;
  const names = swatches
    ? new Set(["default", "custom", ...Object.keys(swatches)])
    : [];
  const { compare } = new Intl.Collator(document.documentElement.lang || undefined);
  const [first, second, ...rest] = [...names].map((name) => ({
    name,
    label: hass.localize(`component.spi_led_strip.entity.select.palette.state.${name}`),
  }));
  rest.sort((a, b) => compare(a.label, b.label));
  /** @param {{ name: string, label: string }} palette */
  const tile = ({ name, label }) => html`
    <button
      title=${label}
      aria-pressed=${look.palette === name}
      ?disabled=${!look.takes_palette}
      @click=${() => recolor(remote, { palette: name }, name !== "default")}
    >
      <i style=${swatches?.[name] ? gradient(swatches[name]) : nothing}></i>
      <span>${label || name}</span>
    </button>
  `;
  const note = look.takes_palette
    ? look.effect === "off" &&
      look.drives !== "color" &&
      say("palette_as_gradient", { effect: remote.label("gradient") })
    : say(look.effect === "playlist" ? "playlist_has_colors" : "picture_has_colors");
  return html`
    <section role="group" aria-labelledby="palettes">
      <h3 id="palettes">${say("palettes")}</h3>
      ${note ? html`<p class="note">${note}</p>` : nothing}
      <div class="list palettes">
        <div class="tiles">${swatches && [first, second, ...rest].map(tile)}</div>
      </div>
    </section>
  `;
}

/**
 * The own colors, the speed and the intensity.
 * @param {Remote} remote
 */
export function effectSettings(remote) {
  const { look } = remote;
  const enabled = !["off", "pixels", "playlist"].includes(look.effect);
  const sliders = /** @type {const} */ (["speed", "intensity"]).map(
    (name) => html`
      <span>${say(name)}</span>
      ${slider(
        say(name),
        {
          value: look[name],
          enabled: enabled && !(name === "intensity" && look.drives === name),
        },
        (value) => remote.change("set_effect", { [name]: value }),
      )}
    `,
  );
  return html`
    <div class="settings">
      ${remote.hasColors ? ownColors(remote) : nothing} ${sliders}
    </div>
  `;
}

/** @param {Remote} remote */
function ownColors(remote) {
  const { colors, takes_palette: takesPalette } = remote.look;
  /** @param {string[]} chosen */
  const choose = (chosen) => recolor(remote, { colors: chosen }, true);
  const wells = colors.map((color, at) =>
    colorWell(say("own_color", { number: at + 1 }), color, (value) =>
      choose(colors.with(at, value)),
    ),
  );
  return html`
    <span>${say("own_colors")}</span>
    <fieldset class="wrap" ?disabled=${!takesPalette}>
      ${wells}
      ${iconButton("plus", say("add_color"), () => choose([...colors, NEW_COLOR]), {
        enabled: colors.length < MAX_COLORS,
      })}
      ${iconButton("minus", say("remove_color"), () => choose(colors.slice(0, -1)), {
        enabled: colors.length > 1,
      })}
    </fieldset>
  `;
}

/**
 * Changes the palette so that it is seen: the light goes on, if need be with a gradient.
 * @param {Remote} remote
 * @param {object} fields
 * @param {boolean} needsEffect
 */
async function recolor(remote, fields, needsEffect) {
  const { effect, follow, drives, attribute, low, high } = remote.look;
  // A followed color comes from the palette, and a new one would end that.
  const kept =
    drives === "color" ? { follow, drives, attribute, low, high } : undefined;
  const start = effect === "off" && needsEffect ? { effect: "gradient" } : {};
  await remote.setEffect({ ...fields, ...(kept ?? start) }).catch(remote.report);
}

/** @param {string[]} stops */
function gradient(stops) {
  return `background: linear-gradient(to right, ${stops})`;
}
