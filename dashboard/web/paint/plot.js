/** Lines and dots on axes, with a legend. */

import { round } from "./numbers.js";
import { Surface } from "./surface.js";

/** @typedef {import("./scales.js").Axis} Axis */
/**
 * @typedef {object} Series
 * @property {string} label Empty to leave it out of the legend.
 * @property {ArrayLike<number>} x
 * @property {ArrayLike<number>} y
 * @property {Axis} axis
 * @property {string} colour A name that `Surface.colour` knows.
 * @property {string} [style] "line", "dashed", "dotted", "dots" or "spot".
 */

const GRID = "#8883";
/** @type {Record<string, number[] | undefined>} */
const DASHES = { line: [], dashed: [6, 3], dotted: [2, 3] };
/** @type {Record<string, number>} */
const RADII = { dots: 0.19, spot: 0.36 };

export class Plot extends Surface {
  /** @type {Axis} */
  across = { place: (value) => value, ticks: [] };
  /** Between the legend and the plot, in em. */
  headroom = 0.4;

  /**
   * @param {Axis} across
   * @param {string} label What is measured across.
   * @param {Series[]} all The first is drawn on top. All have its axis.
   */
  draw(across, label, all) {
    const { em, pen } = this;
    const { axis: up } = all[0];
    const left = Math.max(0, ...up.ticks.map((tick) => pen.measureText(round(tick)).width)) + 0.7 * em;
    const top = this.#legend(all.filter((series) => series.label)) + this.headroom * em;
    this.across = across;
    this.box = { left, top, width: this.width - left - em, height: this.height - top - 1.5 * em };
    this.#axes(up, label);
    pen.save();
    pen.beginPath();
    pen.rect(left - 0.4 * em, top - 2, this.box.width + 0.8 * em, this.box.height + 2 + 0.4 * em);
    pen.clip();
    for (const { x, y, axis, colour, style } of [...all].reverse()) {
      this.#trace(
        Array.from(x, (value, at) => [this.x(value), this.y(axis, y[at])]),
        colour,
        style,
      );
    }
    pen.restore();
  }

  /** @param {number} value */
  x(value) {
    return this.box.left + this.box.width * this.across.place(value);
  }

  /**
   * @param {Axis} axis
   * @param {number} value
   */
  y(axis, value) {
    return this.box.top + this.box.height * (1 - Math.min(axis.place(value), 10));
  }

  /**
   * A vertical line through the plot.
   * @param {number} value
   * @param {string} colour
   * @param {number[]} dash
   */
  rule(value, colour = this.ink, dash = []) {
    const { top, height } = this.box;
    this.line(
      [
        [this.x(value), top],
        [this.x(value), top + height],
      ],
      colour,
      dash.length ? 1 : 1.5,
      dash,
    );
  }

  /**
   * @param {number[][]} points
   * @param {string} name
   * @param {string} style
   */
  #trace(points, name, style = "line") {
    const [colour, dash] = [this.colour(name), DASHES[style]];
    if (dash) this.line(points, colour, 0.15 * this.em, dash);
    else this.dots(points, colour, RADII[style] * this.em);
  }

  /**
   * @param {Axis} up
   * @param {string} label
   */
  #axes(up, label) {
    const { left, top, width, height } = this.box;
    const { em, pen } = this;
    let last = Infinity;
    for (const tick of up.ticks) {
      const y = this.y(up, tick);
      if (last - y < em) continue;
      last = y;
      this.text(round(tick), left - 0.4 * em, y, "right");
      this.segment(left, y, left + width, y, GRID);
    }
    const bottom = top + height;
    this.line(
      [
        [left, top],
        [left, bottom],
        [left + width, bottom],
      ],
      "#888",
    );
    const end = left + width - pen.measureText(label).width;
    let taken = -Infinity;
    for (const tick of this.across.ticks) {
      const [x, room] = [this.x(tick), pen.measureText(round(tick)).width / 2 + 0.3 * em];
      if (x - room < taken || x + room > end) continue;
      taken = x + room;
      this.line(
        [
          [x, bottom],
          [x, bottom + 3],
        ],
        "#888",
      );
      this.text(round(tick), x, bottom + 0.85 * em);
    }
    this.text(label, left + width, bottom + 0.85 * em, "right");
  }

  /**
   * @param {Series[]} named
   * @returns {number} Its height.
   */
  #legend(named) {
    const { em } = this;
    const span = (/** @type {Series[]} */ row) =>
      row.reduce((sum, { label }) => sum + this.pen.measureText(label).width + 2.2 * em, -0.7 * em);
    /** @type {Series[][]} */
    const rows = [[]];
    for (const series of named) {
      if (span([...rows[rows.length - 1], series]) > this.width) rows.push([]);
      rows[rows.length - 1].push(series);
    }
    rows.forEach((row, at) => {
      const y = (0.6 + 1.1 * at) * em;
      let x = Math.min((this.width - span(row)) / 2 + 0.8 * em, this.width - span(row));
      for (const series of row) {
        const style = series.style ?? "line";
        this.#trace(
          DASHES[style]
            ? [
                [x, y],
                [x + 1.2 * em, y],
              ]
            : [[x + 0.8 * em, y]],
          series.colour,
          style,
        );
        this.text(series.label, x + 1.5 * em, y, "left");
        x += span([series]) + 0.7 * em;
      }
    });
    return 1.1 * em * rows.length;
  }
}
