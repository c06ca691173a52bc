// A canvas of LEDs that can be tapped, painted on, and moved over with the keyboard.

import { element } from "./dom.js";

/** @import { Board } from "./board.js" */
/** @import { Panel } from "./panel.js" */

/**
 * @typedef {object} Subject What the cells of a surface stand for.
 * @property {() => Uint8Array | undefined} cells
 * @property {() => boolean} isPainting
 * @property {(cell: number) => void} paint
 * @property {(cell: number) => void} open
 * @property {(cell: number) => string} describe
 */

export class Surface {
  canvas = element("canvas", { className: "leds", tabIndex: 0, role: "slider" });

  #subject;
  /** @type {Board | Panel | undefined} */
  #board;
  /** @type {number | undefined} The last cell of the stroke under way. */
  #stroke;
  #cursor = 0;
  #drawing = false;

  /** @param {Subject} subject */
  constructor(subject) {
    const { canvas } = this;
    this.#subject = subject;
    canvas.dataset.name = "leds";
    canvas.ariaValueMin = "0";
    canvas.onclick = (event) => {
      const cell = this.#cellAt(event);
      if (cell !== undefined && !subject.isPainting()) subject.open(cell);
    };
    canvas.onpointerdown = (event) => {
      this.#stroke = undefined;
      this.#drag(event);
    };
    canvas.onpointermove = (event) => this.#drag(event);
    canvas.onkeydown = (event) => this.#press(event);
    canvas.onfocus = canvas.onblur = () => this.update();
  }

  /** @param {Board | Panel | undefined} board Without one, it takes no room. */
  arrange(board) {
    this.#board = board;
    this.canvas.hidden = !board;
    this.canvas.style.height = `${board?.height ?? 0}px`;
    this.#cursor = Math.min(this.#cursor, (board?.count ?? 1) - 1);
  }

  update() {
    const { canvas } = this;
    canvas.ariaValueMax = String((this.#board?.count ?? 1) - 1);
    canvas.ariaValueNow = String(this.#cursor);
    canvas.ariaValueText = this.#subject.describe(this.#cursor);
    if (this.#drawing) return;
    this.#drawing = true;
    requestAnimationFrame(() => {
      this.#drawing = false;
      const cursor = canvas.matches(":focus-visible") ? this.#cursor : undefined;
      this.#board?.draw(canvas, this.#subject.cells(), cursor);
    });
  }

  /** @param {MouseEvent} event */
  #cellAt({ clientX, clientY }) {
    const { left, top } = this.canvas.getBoundingClientRect();
    return this.#board?.cellAt(clientX - left, clientY - top);
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    const pressed = this.#subject.isPainting() && event.buttons & 1;
    const cell = pressed ? this.#cellAt(event) : undefined;
    const last = this.#stroke;
    this.#stroke = cell;
    if (cell === undefined || cell === last || !this.#board) return;
    // A quick stroke skips cells, which are filled in.
    for (const each of this.#board.between(last ?? cell, cell))
      this.#subject.paint(each);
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
      this.update();
    } else if (event.key !== "Enter" && event.key !== " ") {
      return;
    } else if (this.#subject.isPainting()) {
      this.#subject.paint(this.#cursor);
    } else {
      this.#subject.open(this.#cursor);
    }
    event.preventDefault();
  }
}
