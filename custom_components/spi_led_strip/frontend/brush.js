// Gathers a stroke's pixels into a few commands.

import { DOMAIN } from "./remote.js";

/** @import { Remote } from "./remote.js" */

const GATHER_MS = 40;
export const ERASER = "#000000";

export class Brush {
  color = "";
  /** @type {Remote | undefined} The segment that is being painted. */
  canvas;
  /** @type {Set<number>} */
  #pending = new Set();
  #continues = false;
  #timer = 0;

  /**
   * Returns the brush, ready to paint on a segment.
   * @param {Remote} canvas
   */
  on(canvas) {
    if (canvas.light !== this.canvas?.light) this.lift();
    this.canvas = canvas;
    return this;
  }

  /** @param {number} pixel */
  paint(pixel) {
    const { strip, segment } = this.canvas ?? {};
    // With no painting in view, erasing would only black out the effect.
    if (this.color === ERASER && !(segment && strip?.showsPaint(segment))) return;
    if (!this.#pending.size) this.#timer = setTimeout(() => this.#flush(), GATHER_MS);
    this.#pending.add(pixel);
  }

  /** Ends the stroke. Each one is a step of undo. */
  lift() {
    this.#flush();
    this.#continues = false;
  }

  clear() {
    if (!this.canvas) return;
    const { length, pixels } = this.canvas.segment;
    const count = pixels ? Math.max(...pixels) + 1 : length;
    this.lift();
    this.#send("paint", { pixels: [...Array(count).keys()], color: ERASER });
  }

  undo() {
    this.lift();
    this.#send("undo_paint", {});
  }

  #flush() {
    clearTimeout(this.#timer);
    if (!this.#pending.size) return;
    const pixels = [...this.#pending];
    this.#send("paint", { pixels, color: this.color, continues: this.#continues });
    this.#pending.clear();
    this.#continues = true;
  }

  /**
   * @param {string} command
   * @param {object} fields
   */
  #send(command, fields) {
    const { canvas } = this;
    canvas
      ?.send({ type: `${DOMAIN}/${command}`, entity_id: canvas.light, ...fields })
      .catch(canvas.report);
  }
}
