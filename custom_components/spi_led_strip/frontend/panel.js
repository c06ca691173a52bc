// Draws a matrix the right way up, with each LED where it is.

import { TAPE, UNLIT, fade, fitCanvas } from "./board.js";
import { CellGrid } from "./cell-grid.js";
import { CELL_BYTES } from "./feed.js";
import { say } from "./text.js";

/** @import { Feed } from "./feed.js" */
/** @import { Highlights, Segment } from "./types.js" */

const PADDING = 4;
const MAX_HEIGHT = 420;
// Where LEDs are scattered on a fine grid, they still have to be seen and hit.
const SMALLEST_DOT = 6;
const REACH = 14;

export class Panel {
  #grid;
  #pitch;
  #dot;
  #left;

  /**
   * @param {Segment} matrix
   * @param {number} width In CSS pixels, like every size here.
   * @param {number | undefined} ledSize
   */
  constructor(matrix, width, ledSize) {
    this.#grid = CellGrid.of(matrix);
    const { columns, rows, cells, isSparse } = this.#grid;
    this.matrix = matrix;
    this.width = width;
    this.count = cells.length;
    const widest = (width - 2 * PADDING) / columns;
    this.#pitch = Math.min(widest, ledSize ?? Math.min(24, MAX_HEIGHT / rows));
    this.#dot = Math.max(this.#pitch, isSparse ? SMALLEST_DOT : 0);
    this.#left = (width - columns * this.#pitch) / 2;
    this.height = Math.round(rows * this.#pitch + 2 * PADDING);
  }

  /**
   * The cell at a point or, among scattered LEDs, the nearest one within reach.
   * @param {number} x
   * @param {number} y
   */
  cellAt(x, y) {
    const [right, down] = [(x - this.#left) / this.#pitch, (y - PADDING) / this.#pitch];
    const cell = this.#grid.at(Math.floor(right), Math.floor(down));
    if (cell !== undefined || !this.#grid.isSparse) return cell;
    return this.#grid.nearest(
      ({ column, row }) => Math.hypot(column + 0.5 - right, row + 0.5 - down),
      REACH / this.#pitch,
    );
  }

  /**
   * The next cell in a direction. Among scattered LEDs it is the nearest on that side.
   * @param {number} cell
   * @param {number} right -1, 0 or 1, like `down`.
   * @param {number} down
   */
  cellBeyond(cell, right, down) {
    const { cells, columns, isSparse } = this.#grid;
    if (!isSparse) return cell + right + down * columns;
    const from = cells[cell];
    return this.#grid.nearest(({ column, row }) => {
      const [across, below] = [column - from.column, row - from.row];
      return across * right + below * down > 0 ? Math.hypot(across, below) : Infinity;
    });
  }

  /**
   * The cells of a straight stroke.
   * @param {number} from
   * @param {number} to
   */
  *between(from, to) {
    const [first, last] = [this.#grid.cells[from], this.#grid.cells[to]];
    const [right, down] = [last.column - first.column, last.row - first.row];
    const steps = Math.max(Math.abs(right), Math.abs(down), 1);
    for (let step = 1; step <= steps; step++) {
      const cell = this.#grid.at(
        first.column + Math.round((right * step) / steps),
        first.row + Math.round((down * step) / steps),
      );
      if (cell !== undefined) yield cell;
    }
  }

  /** @param {number} cell */
  ledsOf(cell) {
    return this.#grid.cells[cell].leds;
  }

  /**
   * Says where a cell is, for a screen reader.
   * @param {number} cell
   * @param {string} segment
   */
  describe(cell, segment) {
    const { row, column } = this.#grid.cells[cell];
    const step = this.matrix.pixels_per_cell ?? 1;
    return say("place", { row: row * step, column: column * step, segment });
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
    const width = this.#grid.columns * this.#pitch + 2 * PADDING;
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
   * @param {number} share Of the room that an LED has.
   */
  #square(context, cell, share) {
    const size = share * this.#dot;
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
    const { row, column } = this.#grid.cells[cell];
    return [this.#left + column * this.#pitch, PADDING + row * this.#pitch];
  }
}
