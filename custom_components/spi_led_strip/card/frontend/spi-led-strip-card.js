// The dashboard card: ties the feed, the surfaces, the brush and the picker to the page.

import { Board } from "./board.js";
import { Brush } from "./brush.js";
import { checkConfig, configForm, stubConfig } from "./config.js";
import { element, setText } from "./dom.js";
import { Feed } from "./feed.js";
import { buildPaintbox } from "./paintbox.js";
import { Panel } from "./panel.js";
import { Picker } from "./picker.js";
import { isCovered, markColor, segmentsAt } from "./segments.js";
import { Surface } from "./surface.js";
import { TEMPLATE } from "./template.js";
import { label, language, say } from "./text.js";

/** @import { Config, Hass, Layout, Segment } from "./types.js" */

const TAG = "spi-led-strip-card";
const MODES = ["pick", "paint"];

// Home Assistant swaps the element registry as it loads, and an element defined
// before that would be lost.
await customElements.whenDefined("home-assistant");

class SpiLedStripCard extends HTMLElement {
  static getStubConfig = stubConfig;
  static getConfigForm = configForm;

  #root = this.attachShadow({ mode: "open" });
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
  #strip = this.#stripSurface();
  /** @type {Map<Segment, { surface: Surface, panel?: Panel }>} */
  #matrices = new Map();
  /** @type {string | undefined} One of MODES, while its tools are open. */
  #mode;
  /** The light that the picker is for. */
  #chosen = "";
  #relabel = () => {
    label(this.#root);
    this.#update();
  };

  constructor() {
    super();
    this.#root.innerHTML = TEMPLATE;
    for (const mode of MODES) {
      const toggle = this.#part(`#${mode}`);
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
    language.addEventListener("change", this.#relabel);
    this.#relabel();
    this.#subscribe();
  }

  disconnectedCallback() {
    this.#resizes.disconnect();
    language.removeEventListener("change", this.#relabel);
    this.#unsubscribe();
  }

  getCardSize() {
    const height =
      (this.#part("#surfaces").offsetHeight || 50) + this.#part("#picker").offsetHeight;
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
        const message = say("saved", { name, segment: this.#nameOf(light ?? "") });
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
      this.#buildSurfaces();
    }
    const layout = this.#layout;
    const width = this.#part("#surfaces").clientWidth;
    const ledSize = Number(size) || undefined;
    const fits = layout && width > 16;
    // A strip that is all panels has no need of the line that they fold up from.
    const asLine = fits && !isCovered([...this.#matrices.keys()], layout.led_count);
    this.#strip.arrange(asLine ? new Board(layout, width, ledSize, marked) : undefined);
    for (const [matrix, view] of this.#matrices) {
      view.panel = fits ? new Panel(matrix, width, ledSize) : undefined;
      view.surface.arrange(view.panel);
    }
    this.#update();
  }

  #stripSurface() {
    const step = () => this.#layout?.leds_per_cell ?? 1;
    /** @param {number} cell */
    const topLight = (cell) =>
      segmentsAt(this.#layout?.segments ?? [], cell * step()).find(
        ({ entity_id }) => this.#hass?.states[entity_id],
      )?.entity_id;
    return new Surface({
      cells: () => (this.#isLive ? this.#feed?.cells : undefined),
      isPainting: () => this.#painting,
      paint: (cell) => {
        if (!this.#hass || !this.#layout || !this.#isLive) return;
        for (let led = cell * step(); led < (cell + 1) * step(); led++) {
          this.#brush.paint(this.#hass, this.#layout.segments, led);
        }
      },
      open: (cell) => this.#openLight(topLight(cell)),
      describe: (cell) =>
        say("position", {
          led: cell * step(),
          segment: this.#nameOf(topLight(cell) ?? ""),
        }),
    });
  }

  /** @param {Segment} matrix */
  #matrixSurface(matrix) {
    const { entity_id: light, width } = matrix;
    /** @param {number} cell */
    const pixelsOf = (cell) => [
      ...(this.#matrices.get(matrix)?.panel?.pixelsOf(cell) ?? []),
    ];
    return new Surface({
      cells: () => (this.#isLive ? this.#feed?.panels[light] : undefined),
      isPainting: () => this.#painting,
      paint: (cell) => {
        if (!this.#hass || !this.#isLive) return;
        for (const pixel of pixelsOf(cell))
          this.#brush.paintPixel(this.#hass, light, pixel);
      },
      open: () => this.#openLight(light),
      describe: (cell) => {
        const [pixel = 0] = pixelsOf(cell);
        return say("place", {
          row: Math.floor(pixel / width),
          column: pixel % width,
          segment: this.#nameOf(light),
        });
      },
    });
  }

  #buildSurfaces() {
    const matrices = (this.#layout?.segments ?? []).filter(({ width }) => width);
    this.#matrices = new Map(
      matrices.map((matrix) => [matrix, { surface: this.#matrixSurface(matrix) }]),
    );
    this.#part("#surfaces").replaceChildren(
      ...this.#surfaces.map(({ canvas }) => canvas),
    );
    label(this.#root);
  }

  get #surfaces() {
    return [this.#strip, ...[...this.#matrices.values()].map(({ surface }) => surface)];
  }

  get #isLive() {
    return this.#feed?.status === "live";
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
    const open = this.#mode === "pick" && this.#isLive;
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
      live: [
        step > 1 && !this.#strip.canvas.hidden ? say("thinned", { count: step }) : "",
      ],
      connecting: [say("connecting")],
      unavailable: [say("unavailable")],
      not_found: ["", say("not_found", { entity })],
      unauthorized: ["", say("unauthorized")],
    }[status];
    const name = this.#layout?.name ?? (this.#nameOf(entity) || say("name"));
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

    for (const surface of this.#surfaces) surface.update();
  }

  /** @param {string} entity */
  #nameOf(entity) {
    return this.#hass?.states[entity]?.attributes.friendly_name ?? "";
  }

  /** @param {string | undefined} entityId */
  #openLight(entityId) {
    if (!entityId) return;
    if (this.#mode === "pick") {
      this.#chosen = entityId;
      this.#updateSegments();
    } else {
      this.#fire("hass-more-info", { entityId });
    }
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
}

if (!customElements.get(TAG)) {
  customElements.define(TAG, SpiLedStripCard);
  const page = /** @type {{ customCards?: object[] }} */ (window);
  (page.customCards ??= []).push({
    type: TAG,
    preview: true,
    // The page's language is not known yet, and may change.
    get name() {
      return say("name");
    },
    get description() {
      return say("description");
    },
  });
}
