// The cells of a matrix that have LEDs, and where each lies on the grid.

import { pixelAt } from "./segments.js";

/** @import { Segment } from "./types.js" */
/** @typedef {{ column: number, row: number, leds: number[] }} Cell */

/** @type {WeakMap<Segment, CellGrid>} */
const GRIDS = new WeakMap();

export class CellGrid {
  /** @type {Cell[]} Row by row from the top left, as the feed has them. */
  cells;
  /** @type {Map<number, number>} Each cell's index, by its place on the grid. */
  #indices;

  /**
   * Returns a matrix's grid, which is worked out once for each layout.
   * @param {Segment} matrix
   */
  static of(matrix) {
    const grid = GRIDS.get(matrix) ?? new CellGrid(matrix);
    GRIDS.set(matrix, grid);
    return grid;
  }

  /** @param {Segment} matrix */
  constructor(matrix) {
    const { start, length, width, pixels_per_cell: step = 1 } = matrix;
    this.columns = Math.ceil(width / step);
    this.rows = Math.ceil(matrix.pixel_count / width / step);
    /** @type {Map<number, Cell>} */
    const byPlace = new Map();
    for (let led = start; led < start + length; led++) {
      const pixel = pixelAt(matrix, led);
      if (pixel < 0) continue;
      const column = Math.floor((pixel % width) / step);
      const row = Math.floor(pixel / width / step);
      const cell = byPlace.get(row * this.columns + column) ?? {
        column,
        row,
        leds: [],
      };
      byPlace.set(row * this.columns + column, cell);
      cell.leds.push(led);
    }
    const sorted = [...byPlace].sort(([a], [b]) => a - b);
    this.cells = sorted.map(([, cell]) => cell);
    this.#indices = new Map(sorted.map(([place], index) => [place, index]));
    this.isSparse = this.cells.length < this.columns * this.rows;
  }

  /**
   * The index of the cell at a place, if that has LEDs.
   * @param {number} column
   * @param {number} row
   */
  at(column, row) {
    const isInside = column >= 0 && column < this.columns;
    return isInside ? this.#indices.get(row * this.columns + column) : undefined;
  }

  /**
   * The index of the cell for which a distance is least, if any is below a limit.
   * @param {(cell: Cell) => number} distance
   * @param {number} limit
   */
  nearest(distance, limit = Infinity) {
    let found;
    for (const [index, cell] of this.cells.entries()) {
      const away = distance(cell);
      if (away < limit) [found, limit] = [index, away];
    }
    return found;
  }
}
