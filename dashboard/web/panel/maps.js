/** The four heatmaps, which share one order of the vertices, and what hovering over them says. */

import { MISSING, PROBABILITY } from "../paint/colours.js";
import { find } from "../mount.js";
import { Heatmap } from "../paint/heatmap.js";
import { minus } from "../paint/numbers.js";
import { Tip } from "../paint/tip.js";
import { FULL } from "./sweep.js";

/** @typedef {import("./sweep.js").Sweep} Sweep */
/** @typedef {import("./sweep.js").Partition} Partition */
/** @typedef {{ sweep: Sweep, partition: Partition, order: Uint16Array, graph: number }} Shown */

export class Maps {
  /** @type {Shown | null} */
  #shown = null;

  /** @param {HTMLElement} root */
  constructor(root) {
    this.tip = new Tip(root);
    const heatmap = (/** @type {string} */ name) => {
      const map = new Heatmap(find(root, `[data-testid=${name}]`, HTMLCanvasElement));
      this.tip.follow(map, (across, down) => (this.#shown ? describe(this.#shown, across, down) : ""));
      return map;
    };
    this.truth = heatmap("truth");
    this.estimate = heatmap("estimate");
    this.difference = heatmap("difference");
    this.observed = heatmap("observed");
  }

  /**
   * @param {Sweep} sweep
   * @param {string} orderName
   * @param {number} density
   */
  layout(sweep, orderName, density) {
    const { differenceRange: range, estimateTop: top = 1 } = sweep.facts;
    for (const map of [this.truth, this.estimate, this.difference, this.observed]) {
      map.reset(density);
      if (map === this.difference) map.frame(axes(sweep, orderName), map.diverging, [`−${range}`, `+${range}`]);
      else map.frame(axes(sweep, orderName), PROBABILITY, ["0", map === this.estimate && top < 1 ? `≥ ${top}` : "1"]);
    }
    this.#shown = null;
  }

  /**
   * Repaint whatever differs from what is shown.
   * @param {Sweep} sweep
   * @param {number} step
   * @param {string} orderName
   * @param {number} graph
   */
  show(sweep, step, orderName, graph) {
    const before = this.#shown;
    const partition = sweep.partition(step);
    const regrouped = partition !== before?.partition;
    const order = before && !regrouped ? before.order : sweep.order(orderName, partition);
    const reordered = order !== before?.order;
    const { size, known, arrays } = sweep;
    this.#shown = { sweep, partition, order, graph };
    if (reordered && known) this.truth.paint(size, (pixels) => fillMatrix(pixels, order, arrays.truth, FULL));
    if (reordered || graph !== before?.graph) {
      this.observed.paint(size, (pixels) => fillMatrix(pixels, order, sweep.observed(graph), 1));
    }
    if (regrouped)
      this.estimate.paint(size, (pixels) => fillEstimate(pixels, order, partition, sweep.facts.estimateTop));
    if (regrouped && known) {
      this.difference.paint(size, (pixels) =>
        fillDifference(pixels, order, partition, sweep, this.difference.diverging),
      );
    }
    this.tip.refresh();
  }
}

/**
 * @param {Sweep} sweep
 * @param {string} orderName
 * @returns {import("../paint/heatmap.js").Axes}
 */
function axes(sweep, orderName) {
  if (orderName !== "u")
    return {
      across: "to",
      down: "from",
      ticks: [
        [0, "1"],
        [1, String(sweep.facts.n)],
      ],
    };
  const half = sweep.arrays.u.filter((u) => u < 0.5).length / sweep.size;
  /** @type {[number, string][]} */
  const middle = half > 0.15 && half < 0.85 ? [[half, "0.5"]] : [];
  return { across: "v", down: "u", ticks: [[0, "0"], ...middle, [1, "1"]] };
}

/**
 * @param {Shown} shown
 * @param {number} across
 * @param {number} down
 */
function describe({ sweep, partition, order, graph }, across, down) {
  const [i, j] = [down, across].map((place) => order[Math.floor(place * order.length)]);
  const { labels, rows, side, blocks } = partition;
  const end = (/** @type {number} */ vertex) =>
    `${sweep.name(vertex)}${sweep.known ? `, u = ${sweep.arrays.u[vertex].toFixed(3)}` : ""}, block ${labels[vertex] + 1}`;
  const estimate = blocks[rows[i] * side + rows[j]] / FULL;
  const seen = sweep.observed(graph)[i * sweep.size + j];
  const lines = [`from ${end(i)}`, `to ${end(j)}`, `ŵ = ${estimate.toFixed(3)}`];
  if (sweep.known) {
    const truth = sweep.arrays.truth[i * sweep.size + j] / FULL;
    lines.push(`w = ${truth.toFixed(3)}`, `ŵ − w = ${minus((estimate - truth).toFixed(3))}`);
  }
  return [...lines, Number.isNaN(seen) ? "not observed" : `observed ${Number(seen.toFixed(3))}`].join("\n");
}

/**
 * @param {Uint32Array} pixels
 * @param {Uint16Array} order
 * @param {import("../packet.js").Numbers} values
 * @param {number} top
 */
function fillMatrix(pixels, order, values, top) {
  const size = order.length;
  for (let row = 0, at = 0; row < size; row++) {
    const start = order[row] * size;
    for (let column = 0; column < size; column++) {
      const value = values[start + order[column]];
      pixels[at++] = value >= 0 ? PROBABILITY[((value * 255) / top + 0.5) | 0] : MISSING;
    }
  }
}

/**
 * @param {Uint32Array} pixels
 * @param {Uint16Array} order
 * @param {Partition} partition
 * @param {number} top
 */
function fillEstimate(pixels, order, { rows, side, blocks }, top = 1) {
  const gain = 255 / FULL / top;
  const sorted = order.map((vertex) => rows[vertex]);
  for (let row = 0, at = 0; row < sorted.length; row++) {
    const start = sorted[row] * side;
    for (let column = 0; column < sorted.length; column++) {
      pixels[at++] = PROBABILITY[Math.min(255, blocks[start + sorted[column]] * gain + 0.5) | 0];
    }
  }
}

/**
 * @param {Uint32Array} pixels
 * @param {Uint16Array} order
 * @param {Partition} partition
 * @param {Sweep} sweep
 * @param {Uint32Array} colours
 */
function fillDifference(pixels, order, { rows, side, blocks }, { size, arrays: { truth }, facts }, colours) {
  const sorted = order.map((vertex) => rows[vertex]);
  const gain = 127.5 / FULL / (facts.differenceRange ?? 1);
  for (let row = 0, at = 0; row < size; row++) {
    const [inBlocks, inTruth] = [sorted[row] * side, order[row] * size];
    for (let column = 0; column < size; column++) {
      const level = (128 + gain * (blocks[inBlocks + sorted[column]] - truth[inTruth + order[column]])) | 0;
      pixels[at++] = colours[level < 0 ? 0 : level > 255 ? 255 : level];
    }
  }
}
