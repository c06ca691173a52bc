// Plays the effects' films on small canvases.

import { element } from "./dom.js";
import { decode } from "./feed.js";

/** @import { Film } from "./types.js" */

const CALM = matchMedia("(prefers-reduced-motion: reduce)");

export class Films {
  /** @type {{ context: CanvasRenderingContext2D, frames: ImageData[], still: number }[]} */
  #films = [];
  #request = 0;

  /**
   * Returns the canvas that the film will play on.
   * @param {Film} film
   */
  add({ columns, rows, frames: base64, still }) {
    const canvas = element("canvas", { width: columns, height: rows });
    const bytes = decode(base64);
    const frames = [];
    for (let at = 0; at < bytes.length;) {
      const frame = new ImageData(columns, rows);
      for (let to = 0; to < frame.data.length; to++) {
        frame.data[to] = to % 4 === 3 ? 255 : bytes[at++];
      }
      frames.push(frame);
    }
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.#films.push({ context, frames, still });
    return canvas;
  }

  /** @param {number} fps */
  play(fps) {
    /** @type {number | undefined} */
    let shown;
    /** @param {number} time */
    const show = (time) => {
      const due = CALM.matches ? 0 : Math.floor((time * fps) / 1000);
      for (const { context, frames, still } of due === shown ? [] : this.#films) {
        context.putImageData(frames[due ? due % frames.length : still], 0, 0);
      }
      shown = due;
      if (!CALM.matches) this.#request = requestAnimationFrame(show);
    };
    show(performance.now());
  }

  clear() {
    cancelAnimationFrame(this.#request);
    this.#films = [];
  }
}
