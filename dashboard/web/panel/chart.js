/** Curves against Δ. They are drawn once; a move only redraws the cursor over a copy. */

import { Plot } from "../paint/plot.js";

/** @typedef {Omit<import("../paint/plot.js").Series, "x">} Curve */
/**
 * @typedef {object} Backdrop A ghost behind the curves, on Δs of its own, or with `upper` a band from `y` up to that.
 * @property {ArrayLike<number>} x
 * @property {ArrayLike<number>} y
 * @property {ArrayLike<number>} [upper]
 * @property {string} colour
 * @property {string} [style]
 */

/** Each mark's sign. They sit above the plot, and side by side where marks share a Δ. */
const SIGNS = /** @type {Record<string, string>} */ ({ paper: "▲", risk: "■", best: "★" });
const SIGN_WIDTH = 0.95;

export class Chart extends Plot {
  /** @type {number[]} */
  #deltas = [];
  /** @type {Curve[]} */
  #curves = [];

  /**
   * @param {import("./sweep.js").Sweep} sweep
   * @param {Curve[]} curves
   * @param {Backdrop[]} backdrops
   */
  prepare({ facts: { deltas, marks }, scale }, curves, backdrops) {
    this.#deltas = deltas;
    this.#curves = curves;
    if (!this.width) return;
    this.headroom = curves.some((curve) => curve.label) ? 1 : 0;
    const { axis } = curves[0];
    const ghosts = backdrops.filter(({ upper }) => !upper).map((ghost) => ({ ...ghost, label: "", axis }));
    this.draw(scale, "Δ", [...curves.map((curve) => ({ ...curve, x: deltas })), ...ghosts]);
    for (const backdrop of backdrops) this.#band(backdrop, axis);
    this.pen.save();
    this.pen.font = this.pen.font.replace(/[\d.]+px/, `${1.05 * this.em}px`);
    let free = 0;
    const ordered = Object.entries(marks).sort((a, b) => a[1] - b[1]);
    ordered.forEach(([name, step], at) => {
      const colour = getComputedStyle(this.canvas).getPropertyValue(`--${name}`);
      const last = this.width - (ordered.length - at) * SIGN_WIDTH * this.em;
      const x = Math.min(Math.max(this.x(deltas[step]), free), last);
      free = x + SIGN_WIDTH * this.em;
      this.rule(deltas[step], colour, [3, 3]);
      this.text(SIGNS[name], x, this.box.top - 0.5 * this.em, "center", colour);
    });
    this.pen.restore();
    this.keep();
  }

  /**
   * @param {Backdrop} backdrop
   * @param {import("../paint/scales.js").Axis} axis
   */
  #band({ x, y, upper, colour }, axis) {
    if (!upper) return;
    const { pen, box } = this;
    const edge = (/** @type {ArrayLike<number>} */ values) =>
      Array.from(x, (delta, at) => [this.x(delta), this.y(axis, values[at])]);
    pen.save();
    pen.beginPath();
    pen.rect(box.left, box.top, box.width, box.height);
    pen.clip();
    pen.beginPath();
    for (const [across, down] of [...edge(y), ...edge(upper).reverse()]) pen.lineTo(across, down);
    Object.assign(pen, { globalCompositeOperation: "destination-over", globalAlpha: 0.25 });
    pen.fillStyle = this.colour(colour);
    pen.fill();
    pen.restore();
  }

  /** @param {number} step */
  point(step) {
    if (!this.width) return;
    this.restore();
    this.rule(this.#deltas[step]);
    for (const { y, axis, colour } of [...this.#curves].reverse()) {
      const point = [this.x(this.#deltas[step]), this.y(axis, y[step])];
      if (axis.place(y[step]) <= 1) this.dots([point], this.colour(colour), 0.3 * this.em);
      else this.text("↑", point[0] + 0.5 * this.em, this.box.top + 0.6 * this.em, "center", this.colour(colour));
    }
  }
}
