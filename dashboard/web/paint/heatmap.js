/** One heatmap: its axes and colour bar are drawn once, and its pixels on every move. */

import { blankCanvas, DIFFERENCE_ON_DARK, DIFFERENCE_ON_LIGHT, paintValues } from "./colours.js";
import { pen } from "../mount.js";
import { Surface } from "./surface.js";

/** @typedef {{ across: string, down: string, ticks: [number, string][] }} Axes Ticks are at fractions of the side. */

export class Heatmap extends Surface {
  #cells = blankCanvas(1, 1);
  #image = new ImageData(1, 1);

  get diverging() {
    return this.dark ? DIFFERENCE_ON_DARK : DIFFERENCE_ON_LIGHT;
  }

  /**
   * @param {Axes} axes
   * @param {Uint32Array} colours
   * @param {string[]} ends The labels at the left and the right of the colour bar.
   */
  frame(axes, colours, ends) {
    const { em } = this;
    const gutter = Math.max(...axes.ticks.map(([, label]) => this.pen.measureText(label).width), em) + 0.45 * em;
    const side = Math.max(1, Math.floor(Math.min(this.width - gutter - 0.3 * em, this.height - 2.9 * em)));
    const left = Math.round((this.width - side + gutter - 0.3 * em) / 2);
    const top = Math.round(0.15 * em);
    this.box = { left, top, width: side, height: side };
    for (const [place, label] of axes.ticks) {
      const [x, y] = [left + place * side, top + place * side];
      const inset = place === 0 ? 0.4 : place === 1 ? -0.4 : 0;
      this.line(
        [
          [left - 3, y],
          [left, y],
        ],
        this.ink,
      );
      this.line(
        [
          [x, top + side],
          [x, top + side + 3],
        ],
        this.ink,
      );
      this.text(label, left - 0.35 * em, y + inset * em, "right");
      this.text(label, x, top + side + 0.8 * em, place === 0 ? "left" : place === 1 ? "right" : "center");
    }
    const place = axes.ticks.length > 2 ? (axes.ticks[1][0] > 0.5 ? 0.25 : 0.75) : 0.5;
    this.text(axes.across, left + place * side, top + side + 0.8 * em);
    this.pen.save();
    this.pen.translate(left - 0.8 * em, top + place * side);
    if (axes.down.length > 1) this.pen.rotate(-Math.PI / 2);
    this.text(axes.down, 0, 0);
    this.pen.restore();
    this.#colourBar(colours, ends, top + side + 2 * em);
  }

  /**
   * @param {number} size
   * @param {(pixels: Uint32Array) => void} fill
   */
  paint(size, fill) {
    if (this.#image.width !== size) {
      this.#image = new ImageData(size, size);
      this.#cells = blankCanvas(size, size);
    }
    fill(new Uint32Array(this.#image.data.buffer));
    pen(this.#cells).putImageData(this.#image, 0, 0);
    const { left, top, width, height } = this.box;
    this.pen.imageSmoothingEnabled = size > (width * this.canvas.width) / this.width;
    this.pen.drawImage(this.#cells, left, top, width, height);
  }

  /**
   * @param {Uint32Array} colours
   * @param {string[]} ends
   * @param {number} y
   */
  #colourBar(colours, [low, high], y) {
    const { left, width } = this.box;
    const [before, after] = [low, high].map((label) => this.pen.measureText(label).width + 0.4 * this.em);
    const bar = blankCanvas(256, 1);
    paintValues(
      bar,
      colours.map((_, level) => level),
      255,
      colours,
    );
    this.pen.drawImage(bar, left + before, y - 0.3 * this.em, width - before - after, 0.6 * this.em);
    this.text(low, left, y, "left");
    this.text(high, left + width, y, "right");
  }
}
