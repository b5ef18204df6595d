/** The sweep that Python computed, expanded on demand. Nothing here estimates anything. */

/**
 * @typedef {object} Facts As written by `components/panel_packet.py`. The curves have a value for each step of Δ.
 * @property {number} n
 * @property {number} m
 * @property {number[]} deltas
 * @property {number[]} k
 * @property {number[]} j
 * @property {number[]} risk
 * @property {number[]} partition Which of the distinct partitions each step has.
 * @property {Record<string, number>} marks
 * @property {number[]} [mae]
 * @property {number[]} [mse]
 * @property {number[] | null} [bound]
 * @property {number[] | null} [wholeBound]
 * @property {string[]} [notes]
 * @property {number} [differenceRange]
 * @property {number} [estimateTop]
 * @property {string[]} [names]
 * @property {string[]} [titles]
 * @property {View} start
 * @property {string} stamp
 */
/** @typedef {{ delta: number | string, order: string }} View */
/** @typedef {import("../packet.js").Numbers} Numbers */
/**
 * @typedef {object} Partition
 * @property {Numbers} labels Each shown vertex's block.
 * @property {Uint16Array} rows Its row in `blocks`, which leaves out blocks with no shown vertex.
 * @property {number} side
 * @property {Numbers} blocks
 */

/** The level that stands for probability 1. */
export const FULL = 65535;

export class Sweep {
  /** @type {Map<number, Float32Array>} */
  #observed = new Map();

  /** @param {import("../packet.js").Packet} packet */
  constructor({ facts, arrays }) {
    /** @type {Facts} */
    this.facts = facts;
    this.arrays = arrays;
    this.size = arrays.vertices.length;
    this.known = "truth" in arrays;
    this.asObserved = Uint16Array.from(arrays.vertices, (_, at) => at);
    this.byU = this.known ? this.asObserved.slice().sort((a, b) => arrays.u[a] - arrays.u[b]) : this.asObserved;
    /** @type {Partition[]} */
    this.partitions = [];
    for (let at = 0, start = 0; at < arrays.labels.length; at += this.size) {
      const labels = arrays.labels.subarray(at, at + this.size);
      const present = new Map([...new Set(labels.slice().sort())].map((label, row) => [label, row]));
      const rows = Uint16Array.from(labels, (label) => present.get(label) ?? 0);
      const blocks = arrays.blocks.subarray(start, (start += present.size ** 2));
      this.partitions.push({ labels, rows, side: present.size, blocks });
    }
  }

  /** @param {number} step */
  partition(step) {
    return this.partitions[this.facts.partition[step]];
  }

  /**
   * The step at a mark, or the one nearest to a number.
   * @param {number | string} delta
   */
  step(delta) {
    if (typeof delta === "string") return this.facts.marks[delta] ?? this.facts.marks.risk;
    const gaps = this.facts.deltas.map((value) => Math.abs(value - delta));
    return gaps.indexOf(Math.min(...gaps));
  }

  /**
   * @param {string} name
   * @param {Partition} partition
   */
  order(name, { labels }) {
    if (name === "block") return this.byU.slice().sort((a, b) => labels[a] - labels[b]);
    return name === "u" ? this.byU : this.asObserved;
  }

  /**
   * One graph, or for −1 the mean of all. A pair that was never observed is NaN.
   * @param {number} which
   */
  observed(which) {
    let mean = this.#observed.get(which);
    if (mean) return mean;
    const { graphs, observed } = this.arrays;
    const cells = this.size ** 2;
    const [first, end] = which < 0 ? [0, this.facts.m] : [which, which + 1];
    mean = new Float32Array(cells);
    for (let cell = 0; cell < cells; cell++) {
      let edges = 0;
      let trials = 0;
      for (let bit = first * cells + cell; bit < end * cells; bit += cells) {
        edges += (graphs[bit >> 3] >> (bit & 7)) & 1;
        trials += observed ? (observed[bit >> 3] >> (bit & 7)) & 1 : 1;
      }
      mean[cell] = edges / trials;
    }
    this.#observed.set(which, mean);
    return mean;
  }

  /** @param {number} vertex */
  name(vertex) {
    return this.facts.names?.[vertex] ?? `vertex ${this.arrays.vertices[vertex] + 1}`;
  }
}
