// Keeps a copy of one strip up to date, through restarts and lost connections.

/** @import { Changes, Connection, Layout, Look, Playlist } from "./types.js" */

const RETRY_MS = 2000;
export const CELL_BYTES = 4;

/** @param {string} base64 */
export function decode(base64) {
  return Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
}

/** Fires `frame` when cells have changed, and `change` when anything else has. */
export class Feed extends EventTarget {
  /** @type {"connecting" | "live" | "unavailable" | "not_found" | "unauthorized"} */
  status = "connecting";
  /** @type {Layout | undefined} */
  layout;
  cells = new Uint8Array();
  /** @type {Record<string, Uint8Array | undefined>} The cells of each matrix. */
  panels = {};
  /** @type {Record<string, Look | undefined>} By light. */
  looks = {};
  /** @type {Record<string, Playlist | null>} The home's playlists and, as null, presets. */
  saved = {};

  #connection;
  #entity;
  /** @type {(() => Promise<void>) | undefined} */
  #unsubscribe;
  /** Rises whenever answers to earlier requests should be ignored. */
  #attempt = 0;
  #retry = 0;

  /**
   * @param {Connection} connection
   * @param {string} entity
   */
  constructor(connection, entity) {
    super();
    this.#connection = connection;
    this.#entity = entity;
    connection.addEventListener("ready", this.subscribe);
    connection.addEventListener("disconnected", this.#lost);
    this.subscribe();
  }

  close() {
    this.#connection.removeEventListener("ready", this.subscribe);
    this.#connection.removeEventListener("disconnected", this.#lost);
    this.#abandon();
  }

  subscribe = async () => {
    this.#abandon();
    if (!this.#connection.connected) return;
    const attempt = this.#attempt;
    try {
      const unsubscribe = await this.#connection.subscribeMessage(
        (changes) => attempt === this.#attempt && this.#apply(changes),
        { type: "spi_led_strip/subscribe", entity_id: this.#entity, looks: true },
        // The connection's own single try comes before a restart has loaded us.
        { resubscribe: false },
      );
      if (attempt === this.#attempt) this.#unsubscribe = unsubscribe;
      else await unsubscribe();
    } catch (error) {
      if (attempt !== this.#attempt) return;
      const code = /** @type {{ code?: string }} */ (error)?.code;
      const refused = code === "not_found" || code === "unauthorized";
      this.status = refused ? code : "connecting";
      // Each refusal of a user is logged, and rights seldom change.
      if (code !== "unauthorized") this.#retry = setTimeout(this.subscribe, RETRY_MS);
      this.#fire("change");
    }
  };

  #abandon() {
    this.#attempt++;
    clearTimeout(this.#retry);
    // This fails only when the connection has gone, and the subscription with it.
    this.#unsubscribe?.().catch(() => {});
    this.#unsubscribe = undefined;
  }

  #lost = () => {
    // Its id will mean some other subscription on the next connection.
    this.#unsubscribe = undefined;
    this.#abandon();
    this.status = "connecting";
    this.#fire("change");
  };

  /** @param {Changes} changes */
  #apply({ cells, panels = {}, first_cell: firstCell = 0, ...others }) {
    const { available, layout, looks, saved } = others;
    if (available !== undefined) this.status = available ? "live" : "unavailable";
    if (layout) {
      this.layout = layout;
      for (const each of layout.segments) {
        if (each.index_map) each.pixels = new Int16Array(decode(each.index_map).buffer);
      }
      const count = Math.ceil(layout.led_count / layout.leds_per_cell);
      this.cells = new Uint8Array(count * CELL_BYTES);
    }
    Object.assign(this.looks, looks);
    this.saved = saved ?? this.saved;
    for (const [light, panel] of Object.entries(panels))
      this.panels[light] = decode(panel);
    if (cells) this.cells.set(decode(cells), firstCell * CELL_BYTES);
    this.#fire(Object.keys(others).length ? "change" : "frame");
  }

  /** @param {string} type */
  #fire(type) {
    this.dispatchEvent(new Event(type));
  }
}
