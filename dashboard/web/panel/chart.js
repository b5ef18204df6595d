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

/** Each mark's sign. They sit above the plot, and one below another where marks share a Δ. */
const SIGNS = /** @type {Record<string, string>} */ ({ paper: "▲", risk: "■", best: "★" });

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
    this.#marks(Object.entries(marks).map(([name, step]) => ({ name, x: this.x(deltas[step]) })));
    this.keep();
  }

  /** @param {{ name: string, x: number }[]} marks */
  #marks(marks) {
    const { em, pen, box } = this;
    const size = (this.canvas.closest(".present, .enlarged") ? 1.4 : 1.05) * em;
    const style = getComputedStyle(this.canvas);
    const colours = marks.map(({ name }) => style.getPropertyValue(`--${name}`));
    marks.forEach(({ x }, at) => {
      const ends = [box.top, box.top + box.height].map((y) => [x, y]);
      this.line(ends, colours[at], size / 14, [size / 5, size / 5]);
    });
    pen.save();
    pen.setLineDash([]);
    Object.assign(pen, { font: pen.font.replace(/[\d.]+px/, `${size}px`), textAlign: "center" });
    Object.assign(pen, { strokeStyle: this.paper, lineWidth: 3 });
    /** @type {number[]} */
    const levels = [];
    marks.forEach(({ name, x }, at) => {
      const taken = levels.filter((_, before) => Math.abs(marks[before].x - x) < 0.7 * size);
      levels.push([0, 1, 2].find((level) => !taken.includes(level)) ?? 0);
      const y = box.top - 0.5 * em + 0.8 * size * levels[at];
      pen.strokeText(SIGNS[name], x, y);
      this.text(SIGNS[name], x, y, "center", colours[at]);
    });
    pen.restore();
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
    this.pen.globalCompositeOperation = "destination-over"; // Or it would hide the sign of the mark that it is on.
    this.rule(this.#deltas[step]);
    this.pen.globalCompositeOperation = "source-over";
    for (const { y, axis, colour } of [...this.#curves].reverse()) {
      const point = [this.x(this.#deltas[step]), this.y(axis, y[step])];
      if (axis.place(y[step]) <= 1) this.dots([point], this.colour(colour), 0.3 * this.em);
      else if (y === this.#curves[0].y)
        this.text("↑", point[0] + 0.5 * this.em, this.box.top + 0.6 * this.em, "center", this.colour(colour));
    }
  }
}
