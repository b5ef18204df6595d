/** One vertex's row of w against its row of ŵ. */

import { Plot } from "../paint/plot.js";
import { linear } from "../paint/scales.js";
import { FULL } from "./sweep.js";

export class Row extends Plot {
  /**
   * @param {import("./pictures.js").Shown} shown
   * @param {number} vertex
   */
  show({ sweep, partition: { rows, side, blocks }, lineup }, vertex) {
    const order = [...sweep.byU];
    const x = order.map((other) => (sweep.known ? sweep.arrays.u[other] : lineup.places[other] * sweep.facts.n));
    const y = order.map((other) => blocks[rows[vertex] * side + rows[other]] / FULL);
    const axis = linear(0, sweep.known ? 1 : Math.max(0.01, ...y));
    /** @type {import("../paint/plot.js").Series[]} */
    const series = [{ label: "estimate ŵ", x, y, axis, colour: "blue", style: "dots" }];
    if (sweep.known) {
      const truth = order.map((other) => sweep.arrays.truth[vertex * sweep.size + other] / FULL);
      series.unshift({ label: "true w", x, y: truth, axis, colour: "ink" });
    }
    this.pen.clearRect(0, 0, this.width, this.height);
    this.draw(linear(0, sweep.known ? 1 : sweep.facts.n), sweep.known ? "v" : "to", series);
  }
}
