// The card: a strip's LEDs and segments, with the picker or the paint tools below them.

import "./leds.js";
import "./paintbox.js";
import "./picker.js";

import { Board } from "./board.js";
import { Brush } from "./brush.js";
import { checkConfig, configForm, stubConfig } from "./config.js";
import { iconButton } from "./controls.js";
import { Feed } from "./feed.js";
import { followNotes } from "./following.js";
import { Panel } from "./panel.js";
import { Remote, fire } from "./remote.js";
import { markColor } from "./segments.js";
import { Strip } from "./strip.js";
import { CARD_STYLES, SHARED_STYLES } from "./styles.js";
import { language, say } from "./text.js";
import { LitElement, html, nothing, repeat } from "./vendor/lit.js";

/** @import { Config, Hass, Segment } from "./types.js" */

/** @typedef {"pick" | "paint"} Mode */

// The card's padding, on both sides together.
const PADDING = 24;

export class Card extends LitElement {
  static styles = [SHARED_STYLES, CARD_STYLES];
  static getStubConfig = stubConfig;
  static getConfigForm = configForm;

  /** @type {Config} */
  #config = { entity: "" };
  /** @type {Hass | undefined} */
  #hass;
  /** @type {Feed | undefined} */
  #feed;
  /** @type {Mode | undefined} Which tools are open. */
  #mode;
  /** The light that the tools are for. */
  #chosen = "";
  #width = 0;
  #brush = new Brush();
  #refresh = () => this.requestUpdate();
  #resizes = new ResizeObserver(([{ contentRect }]) => {
    if (this.#width !== contentRect.width - PADDING) this.#refresh();
    this.#width = contentRect.width - PADDING;
  });

  /** @param {Config} config */
  setConfig(config) {
    checkConfig(config);
    const entity = config.entity.trim().toLowerCase();
    if (entity !== this.#config.entity) this.#unsubscribe();
    this.#config = { ...config, entity };
    this.#subscribe();
    this.#refresh();
  }

  /** @param {Hass} hass */
  set hass(hass) {
    const [before, { entity }] = [this.#hass, this.#config];
    this.#hass = hass;
    // The feed would outlast the light's removal, and miss a new light of its name.
    if (!before?.states[entity] !== !hass.states[entity]) this.#feed?.subscribe();
    this.#subscribe();
    // Most changes in a home are to other entities.
    const lights = this.#feed?.layout?.segments.map((each) => each.entity_id) ?? [];
    if (
      before?.formatEntityAttributeValue !== hass.formatEntityAttributeValue ||
      before.localize !== hass.localize ||
      before.entities[entity] !== hass.entities[entity] ||
      [entity, ...lights].some((light) => before.states[light] !== hass.states[light])
    ) {
      this.#refresh();
    }
  }

  connectedCallback() {
    super.connectedCallback();
    this.#resizes.observe(this);
    language.addEventListener("change", this.#refresh);
    this.#subscribe();
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    this.#resizes.disconnect();
    language.removeEventListener("change", this.#refresh);
    this.#unsubscribe();
  }

  getCardSize() {
    return Math.ceil((this.offsetHeight || 150) / 50);
  }

  getGridOptions() {
    return { columns: 12, min_columns: 6, min_rows: 2 };
  }

  render() {
    if (!this.#hass || !this.#feed) return nothing;
    const strip = new Strip(this.#hass, this.#feed);
    const { entity, title, show_segments: showSegments } = this.#config;
    const modes = this.#offeredModes(strip);
    if (this.#mode && !modes.includes(this.#mode)) this.#mode = undefined;
    const mode = strip.isLive ? this.#mode : undefined;
    const choices = strip.choices(mode === "paint");
    const chosen = mode && (choices.find(this.#isChosen) ?? strip.first(entity, mode));
    const remote = chosen && new Remote(this, strip, chosen);
    const name = this.#feed.layout?.name ?? (strip.nameOf(entity) || say("name"));
    const problem = this.#problem(this.#hass, this.#feed);
    return html`
      <ha-card class=${strip.isLive ? "" : "dead"}>
        <header>
          <h2>${String(title || name)}</h2>
          <span role="status">${this.#status(strip)}</span>
          ${modes.map((each) => this.#modeButton(strip, each))}
        </header>
        <div class="body">
          ${problem ? nothing : this.#disabledNote(this.#hass, this.#feed)}
          ${
            problem
              ? html`<p class="note" role="alert">${problem}</p>`
              : this.#surfaces(strip, mode === "paint" ? remote : undefined)
          }
          ${
            problem || (mode ? choices.length < 2 : showSegments === false)
              ? nothing
              : this.#chips(strip, mode ? choices : strip.segments, chosen)
          }
          ${strip.isLive ? followNotes(strip) : nothing}
          ${
            remote && mode === "pick"
              ? html`<spi-led-strip-picker .remote=${remote}></spi-led-strip-picker>`
              : nothing
          }
          ${
            remote && mode === "paint"
              ? html`<spi-led-strip-paintbox .remote=${remote} .brush=${this.#brush}>
                </spi-led-strip-paintbox>`
              : nothing
          }
        </div>
      </ha-card>
    `;
  }

  /** @param {Segment} segment */
  #isChosen = (segment) => segment.entity_id === this.#chosen;

  #subscribe() {
    if (this.#feed || !this.#hass || !this.#config.entity || !this.isConnected) return;
    this.#feed = new Feed(this.#hass.connection, this.#config.entity);
    this.#feed.addEventListener("change", this.#refresh);
    this.#refresh();
  }

  #unsubscribe() {
    this.#feed?.close();
    this.#feed = undefined;
  }

  /**
   * @param {Strip} strip
   * @returns {Mode[]}
   */
  #offeredModes(strip) {
    const { show_picker: pick, show_paint: paint } = this.#config;
    const isRefused = ["not_found", "unauthorized"].includes(strip.feed.status);
    if (isRefused || !strip.choices(false).length) return [];
    return /** @type {Mode[]} */ (["pick", "paint"]).filter(
      (mode) => ({ pick, paint })[mode] !== false,
    );
  }

  /** @param {Strip} strip */
  #status(strip) {
    const { status, layout } = strip.feed;
    if (status === "connecting" || status === "unavailable") return say(status);
    const count = layout?.leds_per_cell ?? 1;
    return strip.isLive && strip.hasLine && count > 1 ? say("thinned", { count }) : "";
  }

  /**
   * @param {Hass} hass
   * @param {Feed} feed
   */
  #problem(hass, { status }) {
    const { entity } = this.#config;
    if (status !== "not_found") return status === "unauthorized" ? say(status) : "";
    const cause = say(hass.states[entity] ? "not_a_segment" : "not_found", { entity });
    return hass.user?.is_admin ? `${cause} ${say("choose_another")}` : cause;
  }

  /**
   * The feed serves a disabled light, which the frontend's registry leaves out.
   * @param {Hass} hass
   * @param {Feed} feed
   */
  #disabledNote(hass, { status }) {
    const { entity } = this.#config;
    if (status === "connecting" || hass.entities[entity] || hass.states[entity])
      return nothing;
    return html`<p class="note" role="alert">${say("disabled", { entity })}</p>`;
  }

  /**
   * @param {Strip} strip
   * @param {Mode} mode
   */
  #modeButton(strip, mode) {
    const [icon, label] =
      mode === "pick" ? ["creation", "effects"] : ["brush", "paint"];
    const toggle = () => {
      // From one tool to the other, the segment stays.
      if (!this.#mode)
        this.#chosen = strip.first(this.#config.entity, mode)?.entity_id ?? "";
      this.#mode = this.#mode === mode ? undefined : mode;
      this.#refresh();
      this.#revealTools();
    };
    return iconButton(icon, say(label), toggle, {
      pressed: this.#mode === mode,
      enabled: strip.isLive,
    });
  }

  /** Scrolls a card of fixed height to the tools that have opened. The page stays put. */
  async #revealTools() {
    await this.updateComplete;
    const body = this.renderRoot.querySelector(".body");
    const tools = body?.querySelector("spi-led-strip-picker, spi-led-strip-paintbox");
    if (!body || !(tools instanceof LitElement)) return;
    await tools.updateComplete;
    const [outer, inner] = [
      body.getBoundingClientRect(),
      tools.getBoundingClientRect(),
    ];
    body.scrollTop += Math.min(inner.top - outer.top, inner.bottom - outer.bottom);
  }

  /**
   * @param {Strip} strip
   * @param {Remote | undefined} canvas The segment that is being painted.
   */
  #surfaces(strip, canvas) {
    const { layout } = strip.feed;
    if (!layout || this.#width < 16) return nothing;
    const size = Number(this.#config.led_size) || undefined;
    const marked = this.#config.show_segments !== false;
    const boards = [
      ...(strip.hasLine ? [new Board(layout, this.#width, size, marked)] : []),
      ...strip.matrices.map((matrix) => new Panel(matrix, this.#width, size)),
    ];
    return boards.map(
      (board) => html`
        <spi-led-strip-leds
          .strip=${strip}
          .board=${board}
          .brush=${canvas && this.#brush.on(canvas)}
          @segment-tap=${(/** @type {CustomEvent<Segment>} */ { detail }) =>
            this.#tap(strip, detail)}
        ></spi-led-strip-leds>
      `,
    );
  }

  /**
   * @param {Strip} strip
   * @param {Segment[]} segments
   * @param {Segment | undefined} chosen
   */
  #chips(strip, segments, chosen) {
    /** @param {Segment} segment */
    const chip = (segment) => html`
      <button
        class="segment ${strip.isOn(segment) ? "on" : ""}"
        style="--mark: ${markColor(strip.feed.layout?.segments.indexOf(segment) ?? 0)}"
        aria-pressed=${chosen ? segment === chosen : nothing}
        @click=${() => this.#tap(strip, segment)}
      >
        <span>${strip.nameOf(segment.entity_id)}</span>
      </button>
    `;
    return html`<div class="wrap">
      ${repeat(segments, (segment) => segment.entity_id, chip)}
    </div>`;
  }

  /**
   * Gives a segment to the open tools, or else opens its light.
   * @param {Strip} strip
   * @param {Segment} segment
   */
  #tap(strip, segment) {
    if (this.#mode && strip.choices(this.#mode === "paint").includes(segment)) {
      this.#chosen = segment.entity_id;
      this.#refresh();
    } else {
      fire(this, "hass-more-info", { entityId: segment.entity_id });
    }
  }
}
