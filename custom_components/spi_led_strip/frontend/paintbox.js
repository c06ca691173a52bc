// The paint tools: the brush's colors, undo, clear, save, and an image from the device.

import { ERASER } from "./brush.js";
import { icon, textButton, valueOf } from "./controls.js";
import { coverNote } from "./cover.js";
import { mayDropImage, savePicture } from "./saving.js";
import { PAINTBOX_STYLES, SHARED_STYLES } from "./styles.js";
import { say } from "./text.js";
import { LitElement, html, nothing } from "./vendor/lit.js";

/** @import { Brush } from "./brush.js" */
/** @import { Remote } from "./remote.js" */

// The brush's colors for each kind of strip, by the key of their name.
const COLORS = {
  red: "#ff0000",
  amber: "#ff9600",
  green: "#00ff00",
  blue: "#0050ff",
  pink: "#ff28b4",
  white: "#ffffff",
};
const WHITES = {
  warm_white: "#ffa757",
  neutral_white: "#ffcea6",
  cold_white: "#fffefa",
};
const LEVELS = { white: "#ffffff", half: "#bbbbbb", dim: "#666666" };
// Given these, a phone turns its own formats into one of them.
const IMAGE_TYPES =
  "image/png, image/jpeg, image/gif, image/avif, image/webp, image/bmp";

class Paintbox extends LitElement {
  static styles = [SHARED_STYLES, PAINTBOX_STYLES];
  static properties = { remote: { attribute: false }, brush: { attribute: false } };

  #isLoading = false;

  constructor() {
    super();
    /** @type {Remote | undefined} */
    this.remote = undefined;
    /** @type {Brush | undefined} */
    this.brush = undefined;
  }

  render() {
    const { remote, brush } = this;
    if (!remote || !brush) return nothing;
    const { look, strip, segment } = remote;
    const hasPainting = strip.showsPaint(segment) && look.paint !== "none";
    return html`
      <p class="note">${say("canvas", { segment: remote.name })}</p>
      ${this.#swatches(remote, brush)} ${coverNote(remote)} ${hiddenPaintNote(remote)}
      <div class="wrap">
        ${textButton("undo", say("undo"), () => brush.undo(), { enabled: look.can_undo })}
        ${textButton("broom", say("clear"), () => brush.clear(), { enabled: hasPainting })}
        ${textButton("content-save-outline", say("save"), () => savePicture(remote), {
          enabled: hasPainting,
        })}
        ${segment.width ? this.#imageButton(remote) : nothing}
      </div>
    `;
  }

  /** @param {Remote} remote */
  #imageButton(remote) {
    const input = () =>
      /** @type {HTMLInputElement} */ (this.renderRoot.querySelector("[type=file]"));
    const load = async () => {
      const [file] = input().files ?? [];
      // Or choosing the same file again would be no change.
      input().value = "";
      if (!file || !(await mayDropImage(remote))) return;
      this.#setLoading(true);
      await remote.upload(file).catch(remote.report);
      this.#setLoading(false);
    };
    const label = say(this.#isLoading ? "loading_image" : "load_image");
    return html`
      ${textButton("image-outline", label, () => input().click(), { enabled: !this.#isLoading })}
      <input type="file" accept=${IMAGE_TYPES} hidden @change=${load} />
    `;
  }

  /** @param {boolean} isLoading */
  #setLoading(isLoading) {
    this.#isLoading = isLoading;
    this.requestUpdate();
  }

  /**
   * @param {Remote} remote
   * @param {Brush} brush
   */
  #swatches(remote, brush) {
    const own = remote.hasColors ? COLORS : remote.hasTemperature ? WHITES : LEVELS;
    const colors = { ...own, erase: ERASER };
    brush.color ||= Object.values(colors)[0];
    /** @param {string} color */
    const choose = (color) => {
      brush.lift();
      brush.color = color;
      this.requestUpdate();
    };
    const swatches = Object.entries(colors).map(
      ([name, color]) => html`
        <button
          class="swatch"
          style="background: ${color}"
          aria-label=${say(name)}
          title=${say(name)}
          aria-pressed=${color === brush.color}
          @click=${() => choose(color)}
        >
          ${color === ERASER ? icon("eraser") : nothing}
        </button>
      `,
    );
    const isOther = !Object.values(colors).includes(brush.color);
    const other = html`
      <label class="swatch other ${isOther ? "chosen" : ""}">
        <input
          type="color"
          aria-label=${say("other_color")}
          title=${say("other_color")}
          .value=${brush.color}
          @input=${(/** @type {Event} */ event) => choose(valueOf(event))}
        />
      </label>
    `;
    return html`<div class="swatches">
      ${swatches}${remote.hasColors ? other : nothing}
    </div>`;
  }
}

/**
 * Asks about unsaved paint that is out of view, which a first stroke would replace.
 * @param {Remote} remote
 */
function hiddenPaintNote(remote) {
  const { strip, segment, look } = remote;
  if (strip.showsPaint(segment) || look.paint !== "unsaved") return nothing;
  const show = () => remote.change("light.turn_on", { effect: "pixels" });
  return html`
    <div class="offer">
      <p class="note">${say("hidden_paint")}</p>
      ${textButton("eye-outline", say("show_paint"), show)}
    </div>
  `;
}

customElements.define("spi-led-strip-paintbox", Paintbox);
