// The dashboard card: ties the feed, the board and the brush to the page.

import { Board } from "./board.js";
import { Brush } from "./brush.js";
import { checkConfig, configForm, stubConfig } from "./config.js";
import { element, setText } from "./dom.js";
import { Feed } from "./feed.js";
import { buildPaintbox } from "./paintbox.js";
import { Picker } from "./picker.js";
import { markColor, segmentsAt } from "./segments.js";
import { TEMPLATE } from "./template.js";
import { TEXT } from "./text.js";

/** @import { Config, Hass, Layout } from "./types.js" */

const TAG = "spi-led-strip-card";
const MODES = { pick: TEXT.effects, paint: TEXT.paint };

// Home Assistant swaps the element registry as it loads, and an element defined
// before that would be lost.
await customElements.whenDefined("home-assistant");

class SpiLedStripCard extends HTMLElement {
  static getStubConfig = stubConfig;
  static getConfigForm = configForm;

  #root = this.attachShadow({ mode: "open" });
  #canvas;
  #picker;
  #brush = new Brush();
  #resizes = new ResizeObserver(() => this.#arrange());
  /** @type {Config} */
  #config = { entity: "" };
  /** @type {Hass | undefined} */
  #hass;
  /** @type {Feed | undefined} */
  #feed;
  /** @type {Layout | undefined} */
  #layout;
  /** @type {Board | undefined} */
  #board;
  /** @type {number | undefined} The last cell of the stroke under way. */
  #stroke;
  /** @type {string | undefined} One of MODES, while its tools are open. */
  #mode;
  /** The light that the picker is for. */
  #chosen = "";
  #cursor = 0;
  #drawing = false;

  constructor() {
    super();
    this.#root.innerHTML = TEMPLATE;
    this.#canvas = /** @type {HTMLCanvasElement} */ (this.#part("#leds"));
    this.#canvas.ariaLabel = TEXT.leds;
    this.#canvas.onclick = (event) => this.#painting || this.#open(this.#cellAt(event));
    this.#canvas.onpointerdown = (event) => {
      this.#stroke = undefined;
      this.#drag(event);
    };
    this.#canvas.onpointermove = (event) => this.#drag(event);
    this.#canvas.onkeydown = (event) => this.#press(event);
    this.#canvas.onfocus = this.#canvas.onblur = () => this.#update();

    for (const [mode, label] of Object.entries(MODES)) {
      const toggle = this.#part(`#${mode}`);
      toggle.title = toggle.ariaLabel = label;
      toggle.onclick = () => {
        this.#mode = this.#mode === mode ? undefined : mode;
        this.#update();
      };
    }
    this.#picker = new Picker(this.#part("#picker"));
    buildPaintbox(this.#part("#paintbox"), this.#brush, (name) =>
      this.#savePainting(name),
    );
  }

  get #painting() {
    return this.#mode === "paint";
  }

  /** @param {Config} config */
  setConfig(config) {
    checkConfig(config);
    const entity = config.entity.trim().toLowerCase();
    if (entity !== this.#config.entity) this.#unsubscribe();
    this.#config = { ...config, entity };
    this.#subscribe();
    this.#arrange();
  }

  /** @param {Hass} hass */
  set hass(hass) {
    const { entity } = this.#config;
    const appeared = !this.#hass?.states[entity] && hass.states[entity];
    this.#hass = hass;
    // A strip that is deleted and added again is another strip to the feed.
    if (appeared && this.#feed?.status === "unavailable") this.#feed.subscribe();
    this.#subscribe();
    this.#updateSegments();
  }

  connectedCallback() {
    this.#resizes.observe(this);
    this.#subscribe();
  }

  disconnectedCallback() {
    this.#resizes.disconnect();
    this.#unsubscribe();
  }

  getCardSize() {
    const height = (this.#board?.height ?? 50) + this.#part("#picker").offsetHeight;
    return 2 + Math.ceil(height / 50);
  }

  getGridOptions() {
    return { columns: 12, min_columns: 6 };
  }

  /** @param {string} selector */
  #part(selector) {
    return /** @type {HTMLElement} */ (this.#root.querySelector(selector));
  }

  #subscribe() {
    if (this.#feed || !this.#hass || !this.#config.entity || !this.isConnected) return;
    this.#feed = new Feed(this.#hass.connection, this.#config.entity, () =>
      this.#feed?.layout === this.#layout ? this.#update() : this.#arrange(),
    );
    this.#update();
  }

  #unsubscribe() {
    this.#feed?.close();
    this.#feed = undefined;
    this.#updateSegments();
  }

  /** @param {string} name */
  #savePainting(name) {
    const light = this.#brush.light ?? this.#chosenLight;
    return this.#hass
      ?.callService("spi_led_strip", "save_pixels", { name }, { entity_id: light })
      .then(() => {
        const message = TEXT.saved(name, this.#nameOf(light ?? ""));
        this.#fire("hass-notification", { message });
      });
  }

  get #chosenLight() {
    const lights = (this.#layout?.segments ?? []).map(({ entity_id }) => entity_id);
    return [this.#chosen, this.#config.entity, ...lights].find(
      (light) => lights.includes(light) && this.#hass?.states[light],
    );
  }

  /** Follows a change of layout, width or options. */
  #arrange() {
    const { led_size: size, show_segments: marked = true } = this.#config;
    if (this.#layout !== this.#feed?.layout) {
      this.#layout = this.#feed?.layout;
      this.#buildSegments();
    }
    const width = this.#canvas.clientWidth;
    this.#board =
      this.#layout && width > 16
        ? new Board(this.#layout, width, Number(size) || undefined, marked)
        : undefined;
    this.#canvas.style.height = `${this.#board?.height ?? 0}px`;
    this.#cursor = Math.min(this.#cursor, (this.#board?.count ?? 1) - 1);
    this.#update();
  }

  #buildSegments() {
    const chips = (this.#layout?.segments ?? []).map(({ entity_id }, index) => {
      const chip = element("button", { className: "segment", value: entity_id });
      chip.style.setProperty("--mark", markColor(index));
      chip.append(element("span"));
      chip.onclick = () => this.#openLight(entity_id);
      return chip;
    });
    this.#part("#segments").replaceChildren(...chips);
    this.#updateSegments();
  }

  #updateSegments() {
    const open = this.#mode === "pick" && this.#feed?.status === "live";
    const chosen = open ? this.#chosenLight : undefined;
    this.#picker.show(this.#hass, chosen);
    for (const chip of this.#part("#segments").querySelectorAll("button")) {
      const light = this.#hass?.states[chip.value];
      chip.hidden = !light;
      chip.ariaPressed = open ? String(chip.value === chosen) : null;
      chip.classList.toggle("on", light?.state === "on");
      setText(chip.children[0], this.#nameOf(chip.value));
    }
  }

  /** Follows the feed, the mode and the cursor. */
  #update() {
    const { entity, title, show_paint, show_picker, show_segments } = this.#config;
    const status = this.#feed?.status ?? "connecting";
    const live = status === "live";
    const step = this.#layout?.leds_per_cell ?? 1;
    const [note, problem = ""] = {
      live: [step > 1 ? TEXT.thinned(step) : ""],
      connecting: [TEXT.connecting],
      unavailable: [TEXT.unavailable],
      not_found: ["", TEXT.notFound(entity)],
      unauthorized: ["", TEXT.unauthorized],
    }[status];
    const name = this.#layout?.name ?? (this.#nameOf(entity) || TEXT.name);
    setText(this.#part("h2"), String(title || name));
    setText(this.#part("#status"), note);
    setText(this.#part("#problem"), problem);
    this.#part("#problem").hidden = !problem;

    for (const [mode, offered] of Object.entries({
      pick: show_picker,
      paint: show_paint,
    })) {
      const toggle = this.#part(`#${mode}`);
      toggle.hidden = offered === false;
      if (toggle.hidden && this.#mode === mode) this.#mode = undefined;
      toggle.ariaPressed = String(this.#mode === mode);
      toggle.toggleAttribute("disabled", !live);
    }
    this.#part("ha-card").classList.toggle("dead", !live);
    this.#part("ha-card").classList.toggle("painting", this.#painting && live);
    this.#part("#paintbox").hidden = !this.#painting;
    this.#part("#segments").hidden = this.#mode
      ? this.#painting
      : show_segments === false;
    this.#updateSegments();

    const under = this.#nameOf(this.#topSegment(this.#cursor) ?? "");
    this.#canvas.ariaValueMax = String((this.#layout?.led_count ?? 1) - 1);
    this.#canvas.ariaValueNow = String(this.#cursor * step);
    this.#canvas.ariaValueText = TEXT.position(this.#cursor * step, under);
    this.#draw();
  }

  #draw() {
    if (this.#drawing) return;
    this.#drawing = true;
    requestAnimationFrame(() => {
      this.#drawing = false;
      this.#board?.draw(
        this.#canvas,
        this.#feed?.status === "live" ? this.#feed.cells : undefined,
        this.#canvas.matches(":focus-visible") ? this.#cursor : undefined,
      );
    });
  }

  /** @param {string} entity */
  #nameOf(entity) {
    return this.#hass?.states[entity]?.attributes.friendly_name ?? "";
  }

  /** @param {MouseEvent} event */
  #cellAt({ clientX, clientY }) {
    const { left, top } = this.#canvas.getBoundingClientRect();
    return this.#board?.cellAt(clientX - left, clientY - top);
  }

  /** @param {number} cell */
  #topSegment(cell) {
    const { segments = [], leds_per_cell: step = 1 } = this.#layout ?? {};
    return segmentsAt(segments, cell * step).find(
      ({ entity_id }) => this.#hass?.states[entity_id],
    )?.entity_id;
  }

  /** @param {number | undefined} cell */
  #open(cell) {
    const entity = cell === undefined ? undefined : this.#topSegment(cell);
    if (entity) this.#openLight(entity);
  }

  /** @param {string} entityId */
  #openLight(entityId) {
    if (this.#mode !== "pick") return this.#fire("hass-more-info", { entityId });
    this.#chosen = entityId;
    this.#updateSegments();
  }

  /**
   * @param {string} type
   * @param {object} detail
   */
  #fire(type, detail) {
    this.dispatchEvent(
      new CustomEvent(type, { detail, bubbles: true, composed: true }),
    );
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    const cell = this.#painting && event.buttons & 1 ? this.#cellAt(event) : undefined;
    const last = this.#stroke;
    this.#stroke = cell;
    if (cell === undefined || cell === last || !this.#board) return;
    // A quick stroke skips cells. Fill them in, but not round the end of a row.
    const { columns } = this.#board;
    const sameRow =
      last !== undefined && Math.floor(last / columns) === Math.floor(cell / columns);
    const from = sameRow ? last : cell;
    this.#paint(Math.min(from, cell), Math.max(from, cell));
  }

  /**
   * @param {number} firstCell
   * @param {number} lastCell
   */
  #paint(firstCell, lastCell) {
    if (!this.#hass || !this.#layout || this.#feed?.status !== "live") return;
    const { segments, leds_per_cell: step } = this.#layout;
    for (let led = firstCell * step; led < (lastCell + 1) * step; led++) {
      this.#brush.paint(this.#hass, segments, led);
    }
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (!this.#board || event.altKey || event.ctrlKey || event.metaKey) return;
    const { columns, count } = this.#board;
    /** @type {Record<string, number | undefined>} */
    const moves = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowUp: -columns,
      ArrowDown: columns,
      Home: -count,
      End: count,
    };
    const move = moves[event.key];
    if (move) {
      this.#cursor = Math.min(Math.max(this.#cursor + move, 0), count - 1);
      this.#update();
    } else if (event.key !== "Enter" && event.key !== " ") {
      return;
    } else if (this.#painting) {
      this.#paint(this.#cursor, this.#cursor);
    } else {
      this.#open(this.#cursor);
    }
    event.preventDefault();
  }
}

if (!customElements.get(TAG)) {
  customElements.define(TAG, SpiLedStripCard);
  const page = /** @type {{ customCards?: object[] }} */ (window);
  const { name, description } = TEXT;
  (page.customCards ??= []).push({ type: TAG, name, description, preview: true });
}
