// Lays a matrix out as a grid, the right way up, and draws it.

import { TAPE, UNLIT, fade, fitCanvas } from "./board.js";
import { CELL_BYTES } from "./feed.js";
import { pixelAt } from "./segments.js";
import { say } from "./text.js";

/** @import { Feed } from "./feed.js" */
/** @import { Highlights, Segment } from "./types.js" */

const PADDING = 4;
const MAX_HEIGHT = 420;

export class Panel {
  /** @type {number[] | undefined} The LED of each pixel, once it is needed. */
  #leds;
  #pitch;
  #left;

  /**
   * @param {Segment} matrix
   * @param {number} width In CSS pixels, like every size here.
   * @param {number | undefined} ledSize
   */
  constructor(matrix, width, ledSize) {
    const step = matrix.pixels_per_cell ?? 1;
    const rows = Math.ceil(matrix.pixel_count / matrix.width / step);
    this.matrix = matrix;
    this.width = width;
    this.columns = Math.ceil(matrix.width / step);
    this.count = this.columns * rows;
    const widest = (width - 2 * PADDING) / this.columns;
    this.#pitch = Math.min(widest, ledSize ?? Math.min(24, MAX_HEIGHT / rows));
    this.#left = (width - this.columns * this.#pitch) / 2;
    this.height = Math.round(rows * this.#pitch + 2 * PADDING);
  }

  /**
   * The cell at a point, if there is one.
   * @param {number} x
   * @param {number} y
   */
  cellAt(x, y) {
    const column = Math.floor((x - this.#left) / this.#pitch);
    const cell = Math.floor((y - PADDING) / this.#pitch) * this.columns + column;
    const inside = column >= 0 && column < this.columns;
    return inside && cell >= 0 && cell < this.count ? cell : undefined;
  }

  /**
   * The cells of a straight stroke.
   * @param {number} from
   * @param {number} to
   */
  *between(from, to) {
    const { columns } = this;
    const right = (to % columns) - (from % columns);
    const down = Math.floor(to / columns) - Math.floor(from / columns);
    const steps = Math.max(Math.abs(right), Math.abs(down), 1);
    for (let step = 1; step <= steps; step++) {
      const share = step / steps;
      yield from + Math.round(down * share) * columns + Math.round(right * share);
    }
  }

  /** @param {number} cell */
  *ledsOf(cell) {
    const { start, length } = this.matrix;
    if (!this.#leds) {
      this.#leds = Array(this.matrix.pixel_count);
      for (let led = start; led < start + length; led++) {
        this.#leds[pixelAt(this.matrix, led)] = led;
      }
    }
    for (const pixel of this.#pixelsOf(cell)) yield this.#leds[pixel];
  }

  /**
   * Says where a cell is, for a screen reader.
   * @param {number} cell
   * @param {string} segment
   */
  describe(cell, segment) {
    const [[pixel], { width }] = [this.#pixelsOf(cell), this.matrix];
    return say("place", {
      row: Math.floor(pixel / width),
      column: pixel % width,
      segment,
    });
  }

  /** @param {number} cell */
  *#pixelsOf(cell) {
    const { width, pixel_count: count, pixels_per_cell: step = 1 } = this.matrix;
    const top = Math.floor(cell / this.columns) * step;
    const left = (cell % this.columns) * step;
    for (let row = top; row < Math.min(top + step, count / width); row++) {
      for (let column = left; column < Math.min(left + step, width); column++) {
        yield row * width + column;
      }
    }
  }

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Feed | undefined} feed Every LED is dark without it.
   * @param {Highlights} highlights
   */
  draw(canvas, feed, { cursor, isFaded }) {
    const cells = feed?.panels[this.matrix.entity_id];
    const context = fitCanvas(canvas, this.width, this.height);
    if (!context) return;
    const width = this.columns * this.#pitch + 2 * PADDING;
    context.fillStyle = TAPE;
    context.beginPath();
    context.roundRect(this.#left - PADDING, 0, width, this.height, 6);
    context.fill();

    const faded = new Path2D();
    for (let cell = 0; cell < this.count; cell++) {
      if (isFaded(cell)) faded.rect(...this.#corner(cell), this.#pitch, this.#pitch);
      const [red, green, blue, lightness] = cells?.subarray(cell * CELL_BYTES) ?? [];
      // A screen has far less range than an LED, so the dimmest light is lifted.
      const strength = 0.2 + (0.8 * lightness) / 255;
      context.fillStyle = lightness
        ? `rgb(${red} ${green} ${blue} / ${strength})`
        : UNLIT;
      this.#square(context, cell, lightness ? 0.86 : 0.3);
      context.fill();
    }
    fade(context, faded);
    if (cursor !== undefined) {
      Object.assign(context, { strokeStyle: "white", lineWidth: 2 });
      this.#square(context, cursor, 1);
      context.stroke();
    }
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number} cell
   * @param {number} share Of the distance between LEDs.
   */
  #square(context, cell, share) {
    const size = share * this.#pitch;
    const margin = (this.#pitch - size) / 2;
    const [left, top] = this.#corner(cell);
    context.beginPath();
    context.roundRect(left + margin, top + margin, size, size, size / 4);
  }

  /**
   * @param {number} cell
   * @returns {[number, number]}
   */
  #corner(cell) {
    const [row, column] = [Math.floor(cell / this.columns), cell % this.columns];
    return [this.#left + column * this.#pitch, PADDING + row * this.#pitch];
  }
}
