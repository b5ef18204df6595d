/** The three rules that choose Δ: how they are drawn, and the chart of their errors against the map's setting. */

import { minus } from "../paint/numbers.js";
import { Plot } from "../paint/plot.js";
import { around, linear, logarithmic } from "../paint/scales.js";

/**
 * @typedef {object} MapFacts As written by `components/study_packets.py`.
 * @property {string} vary
 * @property {string} label
 * @property {number[]} values
 * @property {boolean} logarithmic
 * @property {number[]} deltas
 * @property {number[]} rows Those of the values that have a result. The arrays and the rules hold only these.
 * @property {number[]} counts
 * @property {{ name: string, deltas: number[], errors: number[], slope: number | null }[]} rules
 */

/** @type {Record<string, { sign: string, title: string }>} */
const RULES = {
  paper: { sign: "▲", title: "Paper's Δ" },
  risk: { sign: "■", title: "Min risk" },
  best: { sign: "★", title: "Best" },
};

/**
 * With half a row to spare at each end.
 * @param {MapFacts} facts
 */
export function settingAxis({ values, logarithmic: logs }) {
  const [low, high, part] = [values[0], values[values.length - 1], 0.5 / (values.length - 1)];
  if (logs) return logarithmic(low / (high / low) ** part, high * (high / low) ** part);
  const axis = linear(low - part * (high - low), high + part * (high - low));
  return values.every(Number.isInteger) ? { ...axis, ticks: axis.ticks.filter(Number.isInteger) } : axis;
}

export class RulePlot extends Plot {
  /** @param {string} name */
  colour(name) {
    return name in RULES ? getComputedStyle(this.canvas).getPropertyValue(`--${name}`) : super.colour(name);
  }

  /**
   * A rule's sign on every third point, in turn with the other two, so that lines that coincide can be told apart.
   * @param {string} name
   * @param {number[][]} points
   * @param {number} turn
   */
  signs(name, points, turn) {
    const { pen } = this;
    pen.setLineDash([]);
    Object.assign(pen, { strokeStyle: "#fff", lineWidth: 2.5, textAlign: "center" });
    for (const [x, y] of points.filter((_, at) => at % 3 === turn)) {
      pen.strokeText(RULES[name].sign, x, y);
      this.text(RULES[name].sign, x, y, "center", this.colour(name));
    }
  }
}

export class RuleErrors extends RulePlot {
  /**
   * Call it after `reset`.
   * @param {MapFacts} facts
   */
  prepare(facts) {
    const { rules, values, rows } = facts;
    const { em } = this;
    const errors = rules.flatMap((rule) => rule.errors);
    const positive = errors.filter((error) => error > 1e-12);
    const [least, most] = [Math.min(...positive), Math.max(...positive)];
    const logs = positive.length > 0 && (facts.logarithmic || most > 8 * least);
    const room = Math.max(1.15, Math.sqrt((2.6 * least) / most)); // Enough for a tick or two.
    const axis = logs ? logarithmic(least / room, most * room) : around([0, ...errors]);
    const x = rows.map((row) => values[row]);
    const lines = rules.map(({ name, errors: y }) => {
      return { label: "", x, y, axis, colour: name, style: name === "best" ? "dashed" : "line" };
    });
    this.headroom = 2.6;
    this.height -= 1.1 * em;
    this.draw(settingAxis(facts), "", lines.reverse());
    this.height += 1.1 * em;
    this.text(facts.label, this.box.left + this.box.width / 2, this.height - 0.6 * em);
    rules.forEach(({ name, errors: y, slope }, turn) => {
      const points = x.map((value, at) => [this.x(value), this.y(axis, y[at])]);
      this.signs(name, points, turn);
      const level = (0.6 + 1.1 * turn) * em;
      this.text(RULES[name].sign, this.box.left, level, "left", this.colour(name));
      const fitted = slope === null ? "" : `: slope ${minus(slope.toFixed(2))}`;
      this.text(RULES[name].title + fitted, this.box.left + 1.2 * em, level, "left");
    });
    this.keep();
  }

  /** @param {number} value The scene's. */
  point(value) {
    const place = this.across.place(value);
    this.restore();
    if (place > 0 && place < 1) this.rule(value);
  }
}
