/** A matrix as a square of colours, with axes, strips of block colours, and marks on a row and a column. */

import { pen } from "../mount.js";
import { blankCanvas, paintValues } from "./colours.js";
import { Surface } from "./surface.js";

/** @typedef {{ across: string, down: string, ends: [string, string] }} Axes */
/** @typedef {{ colours: Uint32Array, ends: [string, string] }} Bar */
/**
 * @typedef {object} Overlay Places are fractions of the side.
 * @property {[number, number, string][]} [strip] Stretches along the top and the right: from, to and a colour.
 * @property {number} [row]
 * @property {number} [column]
 */

const MOST_PIXELS = 720;

export class Square extends Surface {
  /** Whether an editor has the pointer, so that pointing should leave it alone. */
  claimed = false;
  /** Pixels to a side. */
  size = 1;
  #image = new ImageData(1, 1);
  #cells = blankCanvas(1, 1);
  #sketch = blankCanvas(1, 1);
  #sketching = false;
  /** @type {Overlay} */
  #overlay = {};

  /**
   * Call it after `reset`. Squares on canvases of one size come out the same size, with a bar or without.
   * @param {Axes} axes
   * @param {Bar} [bar]
   */
  frame({ across, down, ends }, bar) {
    const { em, width, height } = this;
    const below = width < 15 * em;
    const gutter = Math.max(this.pen.measureText(ends[1]).width, 0.8 * em) + 0.4 * em;
    const [right, foot] = below ? [0.7 * em, 2.5 * em] : [1.8 * em, 1.25 * em];
    const top = Math.round(0.65 * em);
    const side = Math.max(1, Math.floor(Math.min(width - gutter - right, height - top - foot)));
    const left = Math.round(gutter + Math.max(0, Math.min((width - side) / 2 - gutter, width - side - gutter - right)));
    this.box = { left, top, width: side, height: side };
    this.size = Math.min(MOST_PIXELS, Math.round((side * this.canvas.width) / Math.max(1, width)));
    const [x, y] = [left - 0.3 * em, top + side + 0.7 * em];
    this.text(ends[0], x, top + 0.45 * em, "right");
    this.text(ends[1], x, top + side - 0.4 * em, "right");
    this.text(ends[0], left, y, "left");
    this.text(ends[1], left + side, y, "right");
    this.text(across, left + side / 2, y);
    this.#upright(down, left - 0.7 * em, top + side / 2, down.length > 1);
    if (bar) this.#bar(bar, below);
    this.keep();
  }

  /**
   * @param {number} size
   * @param {(pixels: Uint32Array) => void} fill
   */
  fill(size, fill) {
    if (this.#image.width !== size) [this.#image, this.#cells] = [new ImageData(size, size), blankCanvas(size, size)];
    fill(new Uint32Array(this.#image.data.buffer));
    pen(this.#cells).putImageData(this.#image, 0, 0);
  }

  /**
   * Show a square of levels up to 255 in place of what was filled, until it is called with null.
   * @param {ArrayLike<number> | null} levels
   */
  sketch(levels) {
    if (!levels && !this.#sketching) return;
    this.#sketching = levels !== null;
    if (levels) {
      this.#sketch.width = this.#sketch.height = Math.sqrt(levels.length);
      paintValues(this.#sketch, levels, 255);
    }
    this.draw();
  }

  draw(overlay = this.#overlay) {
    const { left, top, width: side } = this.box;
    const { em, pen } = this;
    this.#overlay = overlay;
    this.restore();
    pen.imageSmoothingEnabled = false;
    pen.drawImage(this.#sketching ? this.#sketch : this.#cells, left, top, side, side);
    for (const [from, to, colour] of overlay.strip ?? []) {
      pen.fillStyle = colour;
      pen.fillRect(left + from * side, top - 0.6 * em, (to - from) * side, 0.5 * em);
      pen.fillRect(left + side + 0.1 * em, top + from * side, 0.5 * em, (to - from) * side);
    }
    for (const [colour, width] of /** @type {const} */ ([
      ["#000a", 3.4],
      ["#fff", 1.4],
    ])) {
      const [x, y] = [left + (overlay.column ?? NaN) * side, top + (overlay.row ?? NaN) * side];
      if (overlay.row !== undefined) this.segment(left, y, left + side, y, colour, width);
      if (overlay.column !== undefined) this.segment(x, top, x, top + side, colour, width);
    }
  }

  /**
   * @param {Bar} bar
   * @param {boolean} below
   */
  #bar({ colours, ends: [low, high] }, below) {
    const { left, top, width: side } = this.box;
    const { em, pen } = this;
    const ramp = blankCanvas(256, 1);
    paintValues(ramp, [...colours.keys()], 255, colours);
    const [before, after] = [low, high].map((label) => pen.measureText(label).width + 0.3 * em);
    pen.save();
    if (below) pen.translate(left, top + side + 1.9 * em);
    else pen.translate(left + side + 1.2 * em, top + side);
    if (!below) pen.rotate(-Math.PI / 2);
    pen.drawImage(ramp, before, -0.35 * em, side - before - after, 0.7 * em);
    this.text(low, 0, 0, "left");
    this.text(high, side, 0, "right");
    pen.restore();
  }

  /**
   * @param {string} words
   * @param {number} x
   * @param {number} y
   * @param {boolean} turned
   */
  #upright(words, x, y, turned) {
    this.pen.save();
    this.pen.translate(x, y);
    if (turned) this.pen.rotate(-Math.PI / 2);
    this.text(words, 0, 0);
    this.pen.restore();
  }
}
