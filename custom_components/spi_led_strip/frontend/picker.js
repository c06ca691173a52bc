// Chooses what a segment shows: a preset, a playlist, a picture or an effect.

import { ChoiceLoader, labelled } from "./choices.js";
import { icon, iconButton, textButton } from "./controls.js";
import { coverNote } from "./cover.js";
import "./following.js";
import { Previews } from "./previews.js";
import {
  forget,
  mayDropImage,
  mayDropPaint,
  savePlaylist,
  savePreset,
} from "./saving.js";
import { effectSettings, lightSettings, palettes, textField } from "./settings.js";
import { PICKER_STYLES, SHARED_STYLES } from "./styles.js";
import { say } from "./text.js";
import { LitElement, html, keyed, nothing, repeat } from "./vendor/lit.js";

/** @import { Remote } from "./remote.js" */

/** @typedef {ReturnType<typeof labelled>[number]} Tile */

/** The kinds of choices under each heading. */
const GROUPS = {
  presets: ["preset"],
  playlists: ["playlist"],
  pictures: ["paint", "picture"],
  effects: ["effect"],
};
const SAVED_KINDS = ["preset", "playlist", "picture"];

class Picker extends LitElement {
  static styles = [SHARED_STYLES, PICKER_STYLES];
  static properties = { remote: { attribute: false } };

  #loader = new ChoiceLoader(() => this.requestUpdate());
  #previews = new Previews(this);
  #isDeleting = false;
  /** @type {WeakMap<Element, Element>} The tile that each list last brought into view. */
  #scrolledTo = new WeakMap();

  constructor() {
    super();
    /** @type {Remote | undefined} */
    this.remote = undefined;
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    this.#loader.stop();
  }

  render() {
    const { remote } = this;
    if (!remote) return nothing;
    this.#loader.follow(remote);
    const { choices } = this.#loader;
    const tiles = labelled(remote, choices?.effects ?? []);
    const hasSaved = tiles.some(({ kind }) => SAVED_KINDS.includes(kind));
    this.#isDeleting &&= hasSaved;
    // Keyed, so that nothing half typed or scrolled is taken to another segment.
    return keyed(
      remote.light,
      html`
        <p class="note">${say("working", { segment: remote.name })}</p>
        ${coverNote(remote)} ${lightSettings(remote)} ${textField(remote)}
        <div class="list choices">
          ${Object.entries(GROUPS).map(([heading, kinds]) =>
            this.#group(
              remote,
              heading,
              tiles.filter(({ kind }) => kinds.includes(kind)),
            ),
          )}
        </div>
        ${this.#buttons(remote, hasSaved)} ${palettes(remote, choices?.palettes)}
        ${effectSettings(remote)}
        <spi-led-strip-following .remote=${remote}></spi-led-strip-following>
      `,
    );
  }

  updated() {
    this.#previews.play(this.#loader.choices?.fps);
    for (const list of this.renderRoot.querySelectorAll(".list")) {
      const tile = list.querySelector("[aria-pressed=true]");
      if (!tile || tile === this.#scrolledTo.get(list)) continue;
      this.#scrolledTo.set(list, tile);
      reveal(list, tile);
    }
  }

  /**
   * @param {Remote} remote
   * @param {string} heading
   * @param {Tile[]} tiles
   */
  #group(remote, heading, tiles) {
    if (!tiles.length) return nothing;
    return html`
      <section role="group" aria-labelledby=${heading}>
        <h3 id=${heading}>${say(heading)}</h3>
        <div class="tiles">
          ${repeat(
            tiles,
            ({ name }) => name,
            (tile) => this.#tile(remote, tile),
          )}
        </div>
      </section>
    `;
  }

  /**
   * @param {Remote} remote
   * @param {Tile} tile
   */
  #tile(remote, tile) {
    const { name, kind, label } = tile;
    const deletes = this.#isDeleting && SAVED_KINDS.includes(kind);
    const isShown = remote.isOn && remote.state.attributes.effect === name;
    return html`
      <button
        title=${label}
        aria-label=${deletes ? say("delete_named", { name }) : nothing}
        aria-pressed=${deletes ? nothing : isShown}
        @click=${() => (deletes ? this.#delete(remote, tile) : choose(remote, tile))}
      >
        <canvas .preview=${tile}></canvas>
        ${deletes ? icon("delete") : nothing}
        <span>${label}</span>
      </button>
    `;
  }

  /**
   * @param {Remote} remote
   * @param {boolean} hasSaved
   */
  #buttons(remote, hasSaved) {
    const choices = this.#loader.choices?.effects ?? [];
    const hasChoices = { enabled: choices.length > 0 };
    const { effect } = remote.state.attributes;
    const playing = remote.isOn && remote.look.effect === "playlist";
    const toggleDeleting = () => {
      this.#isDeleting = !this.#isDeleting;
      if (this.#isDeleting) this.renderRoot.querySelector(".choices")?.scrollTo(0, 0);
      this.requestUpdate();
    };
    return html`
      <div class="wrap buttons">
        ${textButton(
          "content-save-outline",
          say("save_preset"),
          () => savePreset(remote),
          {
            enabled: remote.isOn,
          },
        )}
        ${textButton("playlist-plus", say("new_playlist"), () => savePlaylist(remote, choices), hasChoices)}
        ${
          playing
            ? textButton(
                "playlist-edit",
                say("edit_playlist"),
                () => savePlaylist(remote, choices, effect),
                hasChoices,
              )
            : nothing
        }
        ${iconButton("delete-outline", say("delete_saved"), toggleDeleting, {
          pressed: this.#isDeleting,
          enabled: hasSaved,
        })}
      </div>
    `;
  }

  /**
   * @param {Remote} remote
   * @param {Tile} tile
   */
  async #delete(remote, tile) {
    if (!(await forget(remote, tile))) return;
    // The tile that had the keyboard's focus is about to go.
    const toggle = this.renderRoot.querySelector(".buttons > :last-child");
    /** @type {HTMLElement | null} */ (toggle)?.focus({ preventScroll: true });
  }
}

/**
 * @param {Remote} remote
 * @param {Tile} tile
 */
async function choose(remote, tile) {
  if (tile.brings_paint && !(await mayDropPaint(remote))) return;
  if (tile.brings_image && !(await mayDropImage(remote))) return;
  remote.change("light.turn_on", { effect: tile.name });
}

/**
 * Scrolls a list to one of its tiles, unless that is in view. The page stays put.
 * @param {Element} list
 * @param {Element} tile
 */
function reveal(list, tile) {
  const [outer, inner] = [list.getBoundingClientRect(), tile.getBoundingClientRect()];
  if (
    inner.bottom > outer.top + inner.height &&
    inner.top < outer.bottom - inner.height / 2
  ) {
    return;
  }
  list.scrollTop += inner.top - outer.top - (outer.height - inner.height) / 2;
}

customElements.define("spi-led-strip-picker", Picker);
