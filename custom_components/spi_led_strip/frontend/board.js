// Lays the LEDs out in rows, and draws them.

import { CELL_BYTES } from "./feed.js";
import { assignLanes, markColor, runsOf } from "./segments.js";
import { say } from "./text.js";

/** @import { Feed } from "./feed.js" */
/** @import { Highlights, Layout } from "./types.js" */

const MAX_LANES = 4;
const LANE_HEIGHT = 4;
const ROW_GAP = 6;
const END_PADDING = 4;
// Dark in every theme, like the strip itself: a white LED needs it to be seen.
export const TAPE = "#0d0e11";
export const UNLIT = "#30343b";

/**
 * Clears a canvas, and returns a context that draws on it in CSS pixels.
 * @param {HTMLCanvasElement} canvas
 * @param {number} cssWidth
 * @param {number} cssHeight
 */
export function fitCanvas(canvas, cssWidth, cssHeight) {
  const width = Math.round(cssWidth * devicePixelRatio);
  const height = Math.round(cssHeight * devicePixelRatio);
  if (canvas.width !== width || canvas.height !== height) {
    Object.assign(canvas, { width, height });
  }
  const context = canvas.getContext("2d");
  context?.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context?.clearRect(0, 0, cssWidth, cssHeight);
  return context;
}

/**
 * Lets the card show through some rectangles of what has been drawn.
 * @param {CanvasRenderingContext2D} context
 * @param {Path2D} area
 */
export function fade(context, area) {
  context.globalCompositeOperation = "destination-out";
  context.fillStyle = "rgb(0 0 0 / 0.8)";
  context.fill(area);
  context.globalCompositeOperation = "source-over";
}

export class Board {
  /** It is a line, where a `Panel` has its matrix. */
  matrix = undefined;
  #layout;
  #lanes;
  #pitch;
  #tapeHeight;
  #rowHeight;

  /**
   * @param {Layout} layout
   * @param {number} width In CSS pixels, like every size here.
   * @param {number | undefined} ledSize
   * @param {boolean} marked Whether segments are marked.
   */
  constructor(layout, width, ledSize, marked) {
    this.#layout = layout;
    this.width = width;
    // A segment over the whole strip needs no mark to show where it lies.
    const parts = layout.segments.filter((each) => each.led_count < layout.led_count);
    this.#lanes = assignLanes(marked ? parts : [], MAX_LANES);
    this.count = Math.ceil(layout.led_count / layout.leds_per_cell);

    const size = ledSize ?? (this.count > 200 ? 10 : 15);
    const room = width - 2 * END_PADDING;
    const rows = Math.ceil(this.count / Math.max(Math.floor(room / size), 1));
    // Rows of equal length look tidier than a short last one.
    this.columns = Math.ceil(this.count / rows);
    this.#pitch = Math.min(room / this.columns, 2 * size);
    this.#tapeHeight = Math.round(Math.max(1.5 * size, 1.1 * this.#pitch));
    const lanes = Math.max(-1, ...this.#lanes.values()) + 1;
    this.#rowHeight = this.#tapeHeight + lanes * LANE_HEIGHT + ROW_GAP;
    this.height = rows * this.#rowHeight - ROW_GAP;
  }

  /**
   * The cell at a point, if there is one.
   * @param {number} x
   * @param {number} y
   */
  cellAt(x, y) {
    const column = Math.floor((x - END_PADDING) / this.#pitch);
    const cell = Math.floor(y / this.#rowHeight) * this.columns + column;
    const inside = column >= 0 && column < this.columns;
    return inside && cell >= 0 && cell < this.count ? cell : undefined;
  }

  /**
   * The next cell in a direction, which may lie past either end.
   * @param {number} cell
   * @param {number} right -1, 0 or 1, like `down`.
   * @param {number} down
   */
  cellBeyond(cell, right, down) {
    return cell + right + down * this.columns;
  }

  /**
   * The cells of a stroke, which does not go round the end of a row.
   * @param {number} from
   * @param {number} to
   */
  *between(from, to) {
    if (Math.floor(from / this.columns) !== Math.floor(to / this.columns)) from = to;
    for (let cell = Math.min(from, to); cell <= Math.max(from, to); cell++) yield cell;
  }

  /** @param {number} cell */
  *ledsOf(cell) {
    const { leds_per_cell: step, led_count: count } = this.#layout;
    for (let led = cell * step; led < Math.min((cell + 1) * step, count); led++)
      yield led;
  }

  /**
   * Says where a cell is, for a screen reader.
   * @param {number} cell
   * @param {string} segment
   */
  describe(cell, segment) {
    return say("position", { led: cell * this.#layout.leds_per_cell, segment });
  }

  /** @param {number} cell */
  center(cell) {
    return {
      x: END_PADDING + ((cell % this.columns) + 0.5) * this.#pitch,
      y: Math.floor(cell / this.columns) * this.#rowHeight + this.#tapeHeight / 2,
    };
  }

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Feed | undefined} feed Every LED is dark without it.
   * @param {Highlights} highlights
   */
  draw(canvas, feed, { cursor, isFaded }) {
    const cells = feed?.cells;
    const context = fitCanvas(canvas, this.width, this.height);
    if (!context) return;
    this.#drawMarks(context);
    const tape = new Path2D();
    for (const { left, right, top } of this.#runs(0, this.count - 1)) {
      const length = right - left + 2 * END_PADDING;
      tape.roundRect(left - END_PADDING, top, length, this.#tapeHeight, 6);
    }
    context.fillStyle = TAPE;
    context.fill(tape);

    context.save();
    context.clip(tape);
    for (let cell = 0; cell < this.count; cell++) {
      this.#disc(context, cell, 0.24, UNLIT);
    }
    context.globalCompositeOperation = "screen";
    for (let cell = 0; cells && cell < this.count; cell++) {
      this.#drawGlow(context, cell, cells.subarray(cell * CELL_BYTES));
    }
    context.restore();

    const faded = new Path2D();
    for (let cell = 0; cell < this.count; cell++) {
      if (!isFaded(cell)) continue;
      const [{ left, right, top }] = this.#runs(cell, cell);
      const column = cell % this.columns;
      const from = column ? left : 0;
      const isLast = column === this.columns - 1 || cell === this.count - 1;
      faded.rect(from, top, (isLast ? this.width : right) - from, this.#tapeHeight);
    }
    fade(context, faded);

    if (cursor !== undefined) {
      this.#disc(context, cursor, 0.48, "transparent");
      context.strokeStyle = "white";
      context.lineWidth = 2;
      context.stroke();
    }
  }

  /** @param {CanvasRenderingContext2D} context */
  #drawMarks(context) {
    const { segments, leds_per_cell: step } = this.#layout;
    for (const [segment, lane] of this.#lanes) {
      context.fillStyle = markColor(segments.indexOf(segment));
      context.beginPath();
      for (const leds of runsOf(segment)) {
        const [first, last] = leds.map((led) => Math.floor(led / step));
        for (const { left, right, top } of this.#runs(first, last)) {
          const y = top + this.#tapeHeight + 2 + lane * LANE_HEIGHT;
          context.roundRect(left + 1, y, right - left - 2, 2, 1);
        }
      }
      context.fill();
    }
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number} cell
   * @param {Uint8Array} values
   */
  #drawGlow(context, cell, [red, green, blue, lightness]) {
    if (!lightness) return;
    // A screen has far less range than an LED, so the dimmest light is lifted.
    const strength = 0.2 + (0.8 * lightness) / 255;
    /** @param {number} alpha */
    const color = (alpha) => `rgb(${red} ${green} ${blue} / ${alpha * strength})`;
    const { x, y } = this.center(cell);
    const reach = 1.05;
    const glow = context.createRadialGradient(x, y, 0, x, y, reach * this.#pitch);
    glow.addColorStop(0.22, color(1));
    glow.addColorStop(0.3, color(0.55 * strength));
    glow.addColorStop(0.6, color(0.18 * strength));
    glow.addColorStop(1, color(0));
    this.#disc(context, cell, reach, glow);
    this.#disc(context, cell, 0.13, `rgb(255 255 255 / ${0.4 * strength ** 3})`);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number} cell
   * @param {number} radius As a share of the distance between LEDs.
   * @param {string | CanvasGradient} fill
   */
  #disc(context, cell, radius, fill) {
    const { x, y } = this.center(cell);
    context.beginPath();
    context.arc(x, y, radius * this.#pitch, 0, 2 * Math.PI);
    context.fillStyle = fill;
    context.fill();
  }

  /**
   * Where a range of cells lies, row by row.
   * @param {number} first
   * @param {number} last
   */
  *#runs(first, last) {
    while (first <= last) {
      const end = Math.min(last, first - (first % this.columns) + this.columns - 1);
      const { x, y } = this.center(first);
      yield {
        left: x - this.#pitch / 2,
        right: this.center(end).x + this.#pitch / 2,
        top: y - this.#tapeHeight / 2,
      };
      first = end + 1;
    }
  }
}
