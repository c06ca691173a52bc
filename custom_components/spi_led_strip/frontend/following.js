// The picker's folded section: a followed entity, the direction and the background.

import { colorWell, iconButton, textButton, valueOf } from "./controls.js";
import { PICKER_STYLES, SHARED_STYLES } from "./styles.js";
import { say } from "./text.js";
import { LitElement, css, html, nothing } from "./vendor/lit.js";

/** @import { Remote } from "./remote.js" */
/** @import { Strip } from "./strip.js" */
/** @import { Hass } from "./types.js" */

const NUMBERS = ["intensity", "speed", "color"];
const PICTURE_DOMAINS = ["camera", "image", "media_player"];
// A home may have thousands of entities.
const MAX_MATCHES = 30;

/**
 * Says what each lit segment follows.
 * @param {Strip} strip
 */
export function followNotes(strip) {
  return strip.segments.map((each) => {
    const follow = strip.feed.looks[each.entity_id]?.follow;
    if (!follow || !strip.isOn(each)) return nothing;
    const names = {
      segment: strip.nameOf(each.entity_id),
      entity: strip.nameOf(follow) || follow,
    };
    return html`<p class="note">${say("follows", names)}</p>`;
  });
}

class Following extends LitElement {
  static styles = [
    SHARED_STYLES,
    PICKER_STYLES,
    css`
      :host {
        display: block;
      }
      summary {
        padding: 8px 0;
        color: var(--secondary-text-color);
        cursor: pointer;
      }
      .settings > :is(input, select, div) {
        min-width: 0;
      }
      .settings .wrap {
        flex-wrap: nowrap;
        align-items: center;
      }
      input:is([type="search"], [type="number"]),
      select {
        box-sizing: border-box;
        width: 100%;
        min-width: 0;
        height: 40px;
        padding: 0 8px;
        border: 1px solid var(--divider-color);
        border-radius: 8px;
        background: var(--card-background-color);
        color: inherit;
        font: inherit;
      }
      input[type="checkbox"] {
        justify-self: start;
        width: 20px;
        height: 20px;
        margin: 10px 0;
      }
      input:invalid {
        border-color: var(--error-color);
      }
      .wide,
      .matches {
        grid-column: 1 / -1;
      }
      .matches {
        max-height: 160px;
        overflow-y: auto;
      }
      .matches button {
        display: block;
        width: 100%;
        padding: 6px 8px;
        border-radius: 8px;
        overflow-wrap: anywhere;
        text-align: start;
      }
      .matches small {
        display: block;
        color: var(--secondary-text-color);
      }
      .name {
        flex: 1;
        overflow-wrap: anywhere;
      }
    `,
  ];
  static properties = { remote: { attribute: false } };

  #isOpen = false;
  #search = "";
  /** The control that takes the keyboard's focus from one that is about to go. */
  #focusNext = "";

  constructor() {
    super();
    /** @type {Remote | undefined} */
    this.remote = undefined;
  }

  render() {
    const { remote } = this;
    if (!remote) return nothing;
    /** @param {Event} event */
    const toggle = ({ target }) => {
      this.#isOpen = /** @type {HTMLDetailsElement} */ (target).open;
      this.requestUpdate();
    };
    return html`
      <details @toggle=${toggle}>
        <summary>${say("follow_and_more")}</summary>
        ${this.#isOpen ? this.#fields(remote) : nothing}
      </details>
    `;
  }

  updated() {
    const next = this.#focusNext && this.renderRoot.querySelector(this.#focusNext);
    if (!(next instanceof HTMLElement)) return;
    this.#focusNext = "";
    next.focus({ preventScroll: true });
  }

  /** @param {Remote} remote */
  #fields(remote) {
    const { look } = remote;
    /** @param {Event} event */
    const reverse = ({ target }) =>
      this.#change(
        target,
        remote.call("set_effect", {
          backwards: /** @type {HTMLInputElement} */ (target).checked,
        }),
      );
    return html`
      <div class="settings">
        <span>${say("follow")}</span>
        ${look.follow ? this.#followed(remote, look.follow) : this.#finder(remote)}
        <label for="backwards">${say("backwards")}</label>
        <input
          id="backwards"
          type="checkbox"
          .checked=${look.backwards}
          @change=${reverse}
        />
        <span>${say("background")}</span>
        <div class="wrap">
          ${colorWell(say("background"), look.background ?? "#000000", (background) =>
            remote.change("set_effect", { background }),
          )}
          ${
            look.background
              ? iconButton("close", say("no_background"), () =>
                  remote.change("set_effect", { background: "black" }),
                )
              : nothing
          }
        </div>
      </div>
    `;
  }

  /**
   * A box in which to search for an entity, and those that match.
   * @param {Remote} remote
   */
  #finder(remote) {
    /** @param {Event} event */
    const search = async (event) => {
      this.#search = valueOf(event);
      this.requestUpdate();
      await this.updateComplete;
      this.renderRoot.querySelector(".matches")?.scrollIntoView({ block: "nearest" });
    };
    /** @param {string} follow */
    const start = async (follow) => {
      try {
        const fields = { follow, ...usualEffect(remote, follow) };
        const isText = (fields.effect ?? remote.look.effect) === "text";
        if (isText && !hasPicture(follow)) await followAsText(remote, follow);
        else await remote.setEffect(fields);
        this.#focusNext = "#drives";
        this.#search = "";
        this.requestUpdate();
      } catch (error) {
        remote.report(/** @type {Error} */ (error));
      }
    };
    const entities = matches(remote.hass, this.#search);
    /** @param {KeyboardEvent} event */
    const takeFirst = ({ key }) =>
      key === "Enter" && entities.length && start(entities[0]);
    const found = entities.map(
      (entity) => html`
        <button type="button" @click=${() => start(entity)}>
          ${remote.strip.nameOf(entity)} <small>${entity}</small>
        </button>
      `,
    );
    const none = this.#search.trim()
      ? html`<p class="note">${say("no_match")}</p>`
      : nothing;
    return html`
      <input
        type="search"
        aria-label=${say("find_entity")}
        placeholder=${say("find_entity")}
        autocomplete="off"
        .value=${this.#search}
        @input=${search}
        @keydown=${takeFirst}
      />
      <div class="matches">${found.length ? found : none}</div>
    `;
  }

  /**
   * The followed entity, and how it is read.
   * @param {Remote} remote
   * @param {string} entity
   */
  #followed(remote, entity) {
    const { look } = remote;
    const attributes = remote.hass.states[entity]?.attributes ?? {};
    const names = new Set([...Object.keys(attributes).sort(), look.attribute ?? ""]);
    names.delete("");
    const parts = [...NUMBERS];
    if (remote.state.attributes.effect_list?.includes("text")) parts.push("text");
    if (hasPicture(entity)) parts.push("picture");
    const stop = () => {
      this.#focusNext = "[type=search]";
      remote.change("set_effect", { follow: "none" });
    };
    return html`
      <div class="wrap">
        <span class="name">${remote.strip.nameOf(entity) || entity}</span>
        ${textButton("close", say("stop_following"), stop)}
      </div>
      ${this.#select(
        "drives",
        look.drives ?? "",
        parts.map((each) => [each, say(each)]),
        (drives) =>
          drives === "text"
            ? followAsText(remote, entity, look.attribute)
            : remote.call("set_effect", toDrive(remote, entity, drives)),
      )}
      ${
        look.drives === "picture"
          ? nothing
          : this.#select(
              "value",
              look.attribute ?? "",
              [["", say("state")], ...[...names].map((name) => [name, name])],
              (attribute) => remote.call("set_effect", { attribute }),
            )
      }
      ${look.drives === "text" ? html`<p class="note wide">${say("placeholder_help", { braces: "{}" })}</p>` : nothing}
      ${NUMBERS.includes(look.drives ?? "") ? this.#range(remote, attributes) : nothing}
    `;
  }

  /**
   * @param {string} name
   * @param {string} chosen
   * @param {string[][]} options Each one's value and label.
   * @param {(value: string) => Promise<unknown>} send
   */
  #select(name, chosen, options, send) {
    /** @param {Event} event */
    const change = (event) => this.#change(event.target, send(valueOf(event)));
    return html`
      <label for=${name}>${say(name)}</label>
      <select id=${name} @change=${change}>
        ${options.map(
          ([value, label]) =>
            html`<option
              value=${value}
              .selected=${value === chosen}
              ?selected=${value === chosen}
            >
              ${label}
            </option>`,
        )}
      </select>
    `;
  }

  /**
   * @param {Remote} remote
   * @param {{ min?: unknown, max?: unknown }} attributes
   */
  #range({ look }, { min = 0, max = 100 }) {
    const boxes = () =>
      /** @type {HTMLInputElement[]} */ ([
        ...this.renderRoot.querySelectorAll("[type=number]"),
      ]);
    const change = () => {
      const [low, high] = boxes().map(({ value }) => value);
      // One end may meet the other on the way to a new range, so that is only marked.
      const isEmpty = Number(low || min) === Number(high || max);
      for (const each of boxes())
        each.setCustomValidity(isEmpty ? say("empty_range") : "");
      if (!isEmpty) this.remote?.change("set_effect", { low, high });
    };
    /**
     * @param {"low" | "high"} end
     * @param {unknown} usual
     */
    const box = (end, usual) => html`
      <input
        type="number"
        step="any"
        aria-label=${say(end)}
        title=${say(end)}
        placeholder=${String(usual)}
        .value=${String(look[end] ?? "")}
        @change=${change}
      />
    `;
    return html`
      <span>${say("range")}</span>
      <div class="wrap">${box("low", min)} – ${box("high", max)}</div>
    `;
  }

  /**
   * If a call is refused, its control goes back to what the light has.
   * @param {EventTarget | null} control
   * @param {Promise<unknown>} call
   */
  async #change(control, call) {
    try {
      await call;
    } catch (error) {
      this.remote?.report(/** @type {Error} */ (error));
      if (control instanceof HTMLInputElement) control.checked = !control.checked;
      if (control instanceof HTMLSelectElement) {
        for (const option of control.options) option.selected = option.defaultSelected;
      }
    }
  }
}

/** @param {string} entity */
function hasPicture(entity) {
  return PICTURE_DOMAINS.includes(entity.split(".")[0]);
}

/**
 * Returns the effect to start with, where the present one would not show the entity.
 * @param {Remote} remote
 * @param {string} entity
 * @returns {{ effect?: string }}
 */
function usualEffect({ look, state }, entity) {
  if (hasPicture(entity)) return {};
  const hasText = state.attributes.effect_list?.includes("text");
  if (hasText && entity.startsWith("weather.")) return { effect: "text" };
  const hasNoIntensity = ["pixels", "image", "playlist", "clock", "clock_12h"];
  return hasNoIntensity.includes(look.effect) ? { effect: "progress" } : {};
}

/**
 * Returns the fields that let the entity drive another part, with an effect to show it.
 * @param {Remote} remote
 * @param {string} follow
 * @param {string} drives
 */
function toDrive({ look }, follow, drives) {
  const isPlain = ["off", "text", "pixels", "image"].includes(look.effect);
  /** @type {Record<string, string | undefined>} */
  const effects = {
    intensity:
      isPlain || (look.drives === "speed" && look.effect === "theater_chase")
        ? "progress"
        : undefined,
    speed: isPlain || look.effect === "progress" ? "theater_chase" : undefined,
    color: isPlain && look.effect !== "text" ? "off" : undefined,
  };
  const effect = effects[drives] === look.effect ? undefined : effects[drives];
  const attribute = drives === "picture" ? null : look.attribute;
  return { follow, drives, attribute, low: look.low, high: look.high, effect };
}

/**
 * Writes an entity's value on a panel, in the present text if that has a place for it.
 * @param {Remote} remote
 * @param {string} follow
 * @param {string | null} [attribute]
 */
function followAsText(remote, follow, attribute) {
  const { text } = remote.look;
  return remote.call("show_text", {
    follow,
    attribute,
    ...(text.includes("{}") && { text }),
  });
}

/**
 * The ids of some entities whose name or id has every word of a search.
 * @param {Hass} hass
 * @param {string} search
 */
function matches({ states }, search) {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  /** @type {string[]} */
  const found = [];
  for (const entity of words.length ? Object.keys(states) : []) {
    const text =
      `${states[entity]?.attributes.friendly_name ?? ""} ${entity}`.toLowerCase();
    if (words.every((word) => text.includes(word))) found.push(entity);
    if (found.length === MAX_MATCHES) break;
  }
  return found;
}

customElements.define("spi-led-strip-following", Following);
