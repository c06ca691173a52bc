// A canvas of LEDs that can be tapped, painted on, and moved over with the keyboard.

import { pixelAt } from "./segments.js";
import { SHARED_STYLES } from "./styles.js";
import { say } from "./text.js";
import { LitElement, css, html, nothing } from "./vendor/lit.js";

/** @import { Board } from "./board.js" */
/** @import { Brush } from "./brush.js" */
/** @import { Feed } from "./feed.js" */
/** @import { Panel } from "./panel.js" */
/** @import { Strip } from "./strip.js" */

/** Fires `segment-tap` with the segment that is tapped, unless it has a brush. */
class Leds extends LitElement {
  static styles = [
    SHARED_STYLES,
    css`
      canvas {
        display: block;
        width: 100%;
        border-radius: 4px;
        cursor: pointer;
      }
      .painting {
        cursor: crosshair;
        touch-action: none;
      }
    `,
  ];
  static properties = {
    strip: { attribute: false },
    board: { attribute: false },
    brush: { attribute: false },
  };

  /** @type {Feed | undefined} The one that is being listened to. */
  #feed;
  /** @type {number | undefined} The last cell of the stroke under way. */
  #stroke;
  /** @type {number[][] | undefined} While painting: the canvas's pixels in each cell. */
  #pixels;
  #cursor = 0;
  #isDrawDue = false;

  constructor() {
    super();
    /** @type {Strip | undefined} */
    this.strip = undefined;
    /** @type {Board | Panel | undefined} */
    this.board = undefined;
    /** @type {Brush | undefined} */
    this.brush = undefined;
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    this.#listenTo(undefined);
  }

  render() {
    const { board, strip } = this;
    if (!board || !strip) return nothing;
    this.#cursor = Math.min(this.#cursor, board.count - 1);
    const segment = strip.nameOf(this.#segmentAt(this.#cursor)?.entity_id ?? "");
    return html`
      <canvas
        class="leds ${this.brush ? "painting" : ""}"
        style="height: ${board.height}px"
        tabindex="0"
        role="slider"
        aria-label=${say("leds")}
        aria-valuemin="0"
        aria-valuemax=${board.count - 1}
        aria-valuenow=${this.#cursor}
        aria-valuetext=${board.describe(this.#cursor, segment)}
        @click=${this.#click}
        @pointerdown=${this.#drag}
        @pointermove=${this.#drag}
        @pointerup=${this.#drag}
        @keydown=${this.#press}
        @focus=${this.#drawSoon}
        @blur=${this.#drawSoon}
      ></canvas>
    `;
  }

  updated() {
    const { board, brush } = this;
    const pixel = brush?.canvas?.strip.seenPixels(brush.canvas.segment);
    this.#pixels =
      board &&
      pixel &&
      Array.from({ length: board.count }, (_, cell) =>
        [...board.ledsOf(cell)].map(pixel).filter((each) => each >= 0),
      );
    this.#listenTo(this.strip?.feed);
    this.#drawSoon();
  }

  get #canvas() {
    return /** @type {HTMLCanvasElement} */ (this.renderRoot.querySelector("canvas"));
  }

  /**
   * Frames come 20 times a second, and are drawn without rendering anything.
   * @param {Feed | undefined} feed
   */
  #listenTo(feed) {
    this.#feed?.removeEventListener("frame", this.#drawSoon);
    this.#feed = feed;
    feed?.addEventListener("frame", this.#drawSoon);
  }

  #drawSoon = () => {
    if (this.#isDrawDue) return;
    this.#isDrawDue = true;
    requestAnimationFrame(() => {
      this.#isDrawDue = false;
      const [{ board, strip }, canvas, pixels] = [this, this.#canvas, this.#pixels];
      board?.draw(canvas, strip?.isLive ? strip.feed : undefined, {
        cursor: canvas.matches(":focus-visible") ? this.#cursor : undefined,
        isFaded: (cell) => pixels?.[cell]?.length === 0,
      });
    });
  };

  /**
   * The top segment at a cell, or the matrix whose grid this is.
   * @param {number} cell
   */
  #segmentAt(cell) {
    const [led] = this.board?.ledsOf(cell) ?? [];
    const there = this.strip?.topFirst.filter((each) => pixelAt(each, led) >= 0) ?? [];
    return this.board?.matrix ?? there[0];
  }

  /** @param {MouseEvent} event */
  #cellAt({ clientX, clientY }) {
    // A scroll bar may have squeezed the canvas.
    const { left, top, width } = this.#canvas.getBoundingClientRect();
    const x = ((clientX - left) * (this.board?.width ?? 0)) / width;
    return this.board?.cellAt(x, clientY - top);
  }

  /** @param {number} cell */
  #use(cell) {
    if (this.brush) {
      for (const pixel of this.#pixels?.[cell] ?? []) this.brush.paint(pixel);
      return;
    }
    const detail = this.#segmentAt(cell);
    if (detail) this.dispatchEvent(new CustomEvent("segment-tap", { detail }));
  }

  /** @param {MouseEvent} event */
  #click(event) {
    const cell = this.#cellAt(event);
    if (cell !== undefined && !this.brush) this.#use(cell);
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    // A second finger would be joined to the first by a line.
    if (!this.brush || !this.board || !event.isPrimary) return;
    const isPressed = event.buttons & 1;
    if (!isPressed || event.type === "pointerdown") {
      this.#stroke = undefined;
      this.brush.lift();
    }
    const cell = isPressed ? this.#cellAt(event) : undefined;
    // An edit may have shrunk the segment in the middle of a stroke.
    const last = (this.#stroke ?? 0) < this.board.count ? this.#stroke : undefined;
    this.#stroke = cell;
    if (cell === undefined || cell === last) return;
    // A quick stroke skips cells, which are filled in.
    for (const each of this.board.between(last ?? cell, cell)) this.#use(each);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (!this.board || event.altKey || event.ctrlKey || event.metaKey) return;
    const [{ count }, at] = [this.board, this.#cursor];
    /** @type {Record<string, number | undefined>} */
    const targets = {
      ArrowLeft: this.board.cellBeyond(at, -1, 0) ?? at,
      ArrowRight: this.board.cellBeyond(at, 1, 0) ?? at,
      ArrowUp: this.board.cellBeyond(at, 0, -1) ?? at,
      ArrowDown: this.board.cellBeyond(at, 0, 1) ?? at,
      Home: 0,
      End: count - 1,
    };
    const target = targets[event.key];
    if (target !== undefined) {
      if (target >= 0 && target < count) this.#cursor = target;
      this.requestUpdate();
    } else if (event.key === "Enter" || event.key === " ") {
      this.#use(at);
      this.brush?.lift();
    } else {
      return;
    }
    event.preventDefault();
  }
}

customElements.define("spi-led-strip-leds", Leds);
