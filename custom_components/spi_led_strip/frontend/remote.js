// What the tools know of the chosen segment, and how they change it.

import { say } from "./text.js";

/** @import { Strip } from "./strip.js" */
/** @import { Failure, Look, Segment, State } from "./types.js" */

export const DOMAIN = "spi_led_strip";
const MAX_FILE_BYTES = 20e6;
// The error code of Home Assistant's websocket library.
const CONNECTION_LOST = 3;

/**
 * Sends one of the events that Home Assistant's frontend listens for.
 * @param {EventTarget} target
 * @param {string} type
 * @param {object} detail
 */
export function fire(target, type, detail) {
  target.dispatchEvent(
    new CustomEvent(type, { detail, bubbles: true, composed: true }),
  );
}

/**
 * Shows a toast, even if the card has left the page meanwhile.
 * @param {string} message
 */
export function notify(message) {
  fire(document.querySelector("home-assistant") ?? window, "hass-notification", {
    message,
  });
}

/**
 * Finds a name whatever its letter case and spacing, as the integration does.
 * @param {string} typed
 * @param {string[]} names
 */
export function findName(typed, names) {
  /** @param {string} name */
  const letters = (name) =>
    name
      .normalize()
      .replace(/[\s_-]/g, "")
      .toUpperCase();
  return names.find((name) => letters(name) === letters(typed));
}

export class Remote {
  /**
   * @param {HTMLElement} card
   * @param {Strip} strip
   * @param {Segment} segment One of the strip's `choices`.
   */
  constructor(card, strip, segment) {
    this.card = card;
    this.strip = strip;
    this.segment = segment;
    this.hass = strip.hass;
    this.light = segment.entity_id;
    this.name = strip.nameOf(this.light);
    this.state = /** @type {State} */ (strip.hass.states[this.light]);
    this.look = /** @type {Look} */ (strip.feed.looks[this.light]);
    this.isOn = strip.isOn(segment);
    const modes = this.state.attributes.supported_color_modes ?? [];
    this.hasColors = modes.includes("rgb");
    this.hasTemperature = modes.includes("color_temp");
  }

  /**
   * The name of an effect in the user's language. A saved name stays as it is.
   * @param {string} effect
   */
  label(effect) {
    return this.hass.formatEntityAttributeValue(this.state, "effect", effect);
  }

  /**
   * Sends a websocket command. It rejects with an error in the user's language.
   * @param {object} message
   */
  async send(message) {
    this.#checkConnection();
    try {
      return await this.hass.callWS(message);
    } catch (error) {
      const failure = /** @type {Failure} */ (error);
      if ((failure.error?.code ?? error) === CONNECTION_LOST) {
        throw new Error(say("connection_lost"), { cause: error });
      }
      throw new Error(await this.#explain(failure), { cause: error });
    }
  }

  /**
   * Calls an action, by default on the segment. It rejects as `send` does.
   * @param {string} action Such as `light.turn_on`, or the bare name of one of ours.
   * @param {object} data
   * @param {string[]} lights
   */
  call(action, data, lights = [this.light]) {
    const [service, domain = DOMAIN] = action.split(".").reverse();
    const target = lights.length ? { target: { entity_id: lights } } : {};
    return this.send({
      type: "call_service",
      domain,
      service,
      service_data: data,
      ...target,
    });
  }

  /**
   * Calls an action as `call` does, and shows any error as a toast.
   * @param {string} action
   * @param {object} data
   * @param {string[]} [lights]
   */
  change(action, data, lights) {
    this.call(action, data, lights).catch(this.report);
  }

  /**
   * Calls `set_effect`, and turns the light on. It rejects as `send` does.
   * @param {object} fields
   */
  async setEffect(fields) {
    await this.call("set_effect", fields);
    // Naming the effect beneath a preset would clear its background and its following.
    if (!this.isOn) await this.call("light.turn_on", {});
  }

  /**
   * Shows an image file on the segment. It rejects as `send` does.
   * @param {File} body
   */
  async upload(body) {
    this.#checkConnection();
    const path = `/api/${DOMAIN}/image/${this.light}`;
    // A refusal that comes in the middle of a long upload may never be seen.
    const file = body.slice(0, MAX_FILE_BYTES + 1);
    const reply = await this.hass
      .fetchWithAuth(path, { method: "POST", body: file })
      .catch((cause) => {
        // The file may have arrived all the same.
        throw new Error(say("connection_lost"), { cause });
      });
    if (reply.ok) return;
    const failure = await reply
      .json()
      .catch(() => ({ message: `HTTP ${reply.status}` }));
    throw new Error(await this.#explain(failure));
  }

  /** @param {Error} error */
  report = (error) => notify(error.message);

  /** A command would otherwise wait, unseen, for the connection to return. */
  #checkConnection() {
    if (!this.hass.connection.connected) throw new Error(say("offline"));
  }

  /** @param {Failure} failure */
  async #explain({ translation_domain: domain, translation_key: key, ...failure }) {
    const localize =
      domain && (await this.hass.loadBackendTranslation("exceptions", domain));
    const path = `component.${domain}.exceptions.${key}.message`;
    return (
      (localize && localize(path, failure.translation_placeholders)) || failure.message
    );
  }
}
