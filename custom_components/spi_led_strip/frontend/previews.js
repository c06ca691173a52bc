// Plays each preview on the canvas that has it as its `preview`.

import { decode } from "./feed.js";

/** @import { Preview } from "./types.js" */
/** @import { LitElement } from "./vendor/lit.js" */

const CALM = matchMedia("(prefers-reduced-motion: reduce)");

export class Previews {
  #host;
  /** @type {Map<string, ImageData[]>} By their Base64, which outlasts a `Preview`. */
  #decoded = new Map();
  #request = 0;

  /** @param {LitElement} host The element whose canvases are played. */
  constructor(host) {
    this.#host = host;
    host.addController(this);
  }

  hostDisconnected() {
    cancelAnimationFrame(this.#request);
  }

  /**
   * Starts with the canvases as they are now.
   * @param {number} fps
   */
  play(fps = 1) {
    cancelAnimationFrame(this.#request);
    const known = this.#decoded;
    this.#decoded = new Map();
    const screens = [...this.#host.renderRoot.querySelectorAll("canvas")].map(
      (canvas) => {
        const { preview } = /** @type {HTMLCanvasElement & { preview: Preview }} */ (
          canvas
        );
        const frames = known.get(preview.frames) ?? framesOf(preview);
        this.#decoded.set(preview.frames, frames);
        Object.assign(canvas, { width: preview.columns, height: preview.rows });
        return { context: canvas.getContext("2d"), frames, still: preview.still };
      },
    );
    /** @type {number | undefined} */
    let shown;
    /** @param {number} time */
    const show = (time) => {
      const due = CALM.matches ? 0 : Math.floor((time * fps) / 1000);
      for (const { context, frames, still } of due === shown ? [] : screens) {
        context?.putImageData(frames[due ? due % frames.length : still], 0, 0);
      }
      shown = due;
      if (!CALM.matches) this.#request = requestAnimationFrame(show);
    };
    show(performance.now());
  }
}

/** @param {Preview} preview */
function framesOf({ columns, rows, frames: base64 }) {
  const bytes = decode(base64);
  const frames = [];
  for (let at = 0; at < bytes.length;) {
    const frame = new ImageData(columns, rows);
    for (let to = 0; to < frame.data.length; to++) {
      frame.data[to] = to % 4 === 3 ? 255 : bytes[at++];
    }
    frames.push(frame);
  }
  return frames;
}
