// Gathers a stroke's pixels into a few commands.

import { ask } from "./dialog.js";
import { DOMAIN } from "./remote.js";
import { say } from "./text.js";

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
  #isAsking = false;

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
    const { canvas } = this;
    if (!canvas || this.#isAsking) return;
    const showsImage = canvas.isOn && canvas.look.effect === "image";
    const hasCanvas = showsImage || canvas.strip.showsPaint(canvas.segment);
    // With no painting in view, erasing would only black out the effect.
    if (this.color === ERASER && !hasCanvas) return;
    if (showsImage && canvas.look.is_animation) {
      this.#askAndPaint(canvas, pixel);
      return;
    }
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
    const count = this.canvas.segment.pixel_count;
    this.lift();
    this.#send("paint", { pixels: [...Array(count).keys()], color: ERASER });
  }

  undo() {
    this.lift();
    this.#send("undo_paint", {});
  }

  /**
   * @param {Remote} canvas It shows an animation, which a stroke stops.
   * @param {number} pixel
   */
  async #askAndPaint(canvas, pixel) {
    this.#isAsking = true;
    const agrees = await ask({
      heading: say("stop_question"),
      body: say("stop_help"),
      confirm: say("stop_and_paint"),
    });
    this.#isAsking = false;
    if (agrees) this.#send("paint", { pixels: [pixel], color: this.color });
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
