/** How each kind of tile in `dashboard/board.py` is drawn. */

import { MISSING, PROBABILITY } from "../paint/colours.js";
import { Heatmap } from "../paint/heatmap.js";
import { minus } from "../paint/numbers.js";
import { Plot } from "../paint/plot.js";
import { counting, linear, logarithmic } from "../paint/scales.js";
import { Surface } from "../paint/surface.js";

/** @typedef {Record<string, import("../packet.js").Numbers>} Arrays */
/** @typedef {{ values: string, side: number, index: string | null }} Layer */
/** @typedef {{ scale: keyof SCALES, low: number, high: number, label: string }} Range */

const FULL = 65534;
const SCALES = { linear, logarithmic, counting };

export class MatrixTile extends Heatmap {
  size = 1;
  /** @type {(row: number, column: number) => number} */
  value = () => NaN;

  /**
   * @param {{ layer: Layer, minus: Layer | null, limit: number, n: number, cuts: number[] }} tile
   * @param {Arrays} arrays
   */
  show({ layer, minus, limit, n, cuts }, arrays) {
    const [first, second] = [reader(layer, arrays), minus && reader(minus, arrays)];
    const size = (this.size = layer.index ? arrays[layer.index].length : layer.side);
    const value = (this.value = second ? (row, column) => first(row, column) - second(row, column) : first);
    const [low, high, colours] = second ? [-limit, limit, this.diverging] : [0, limit, PROBABILITY];
    /** @type {import("../paint/heatmap.js").Axes} */
    const axes =
      n === 0
        ? {
            across: "v",
            down: "u",
            ticks: [
              [0, "0"],
              [1, "1"],
            ],
          }
        : {
            across: "to",
            down: "from",
            ticks: [
              [0, "1"],
              [1, String(n)],
            ],
          };
    this.frame(axes, colours, second ? [`−${limit}`, `+${limit}`] : ["0", limit < 1 ? `≥ ${limit}` : "1"]);
    this.paint(size, (pixels) => {
      for (let row = 0, at = 0; row < size; row++) {
        for (let column = 0; column < size; column++) {
          const level = (255 * (value(row, column) - low)) / (high - low);
          pixels[at++] = Number.isNaN(level) ? MISSING : colours[Math.max(0, Math.min(255, Math.round(level)))];
        }
      }
    });
    const { left, top, width } = this.box;
    for (const cut of cuts) {
      this.line(
        [
          [left + cut * width, top],
          [left + cut * width, top + width],
        ],
        "#ff6e54",
        1.5,
      );
      this.line(
        [
          [left, top + cut * width],
          [left + width, top + cut * width],
        ],
        "#ff6e54",
        1.5,
      );
    }
  }

  /**
   * @param {number} across
   * @param {number} down
   */
  describe(across, down) {
    const value = this.value(Math.floor(down * this.size), Math.floor(across * this.size));
    return Number.isNaN(value) ? "not observed" : minus(value.toFixed(3));
  }
}

/**
 * @param {Layer} layer
 * @param {Arrays} arrays
 * @returns {(row: number, column: number) => number}
 */
function reader({ values, side, index }, arrays) {
  const levels = arrays[values];
  const order = index ? arrays[index] : Uint16Array.from({ length: side }, (_, at) => at);
  return (row, column) => {
    const level = levels[order[row] * side + order[column]];
    return level > FULL ? NaN : level / FULL;
  };
}

export class GraphTile extends Plot {
  /**
   * @param {{ across: Range, up: Range, cursor: number | null, series: any[] }} tile
   * @param {Arrays} arrays
   */
  show({ across, up, cursor, series }, arrays) {
    const [x, axis] = [across, up].map(({ scale, low, high }) => SCALES[scale](low, high));
    this.draw(
      x,
      across.label,
      series.map((one) => ({ ...one, x: arrays[one.x], y: arrays[one.y], axis })),
    );
    if (cursor !== null) this.rule(cursor);
  }
}

export class NetworkTile extends Surface {
  /**
   * @param {{ places: string, shades: string, edges: string }} tile
   * @param {Arrays} arrays
   */
  show(tile, arrays) {
    const [places, shades, edges] = [arrays[tile.places], arrays[tile.shades], arrays[tile.edges]];
    const radius = Math.min(this.width, this.height) / 2 - 0.6 * this.em;
    const point = (/** @type {number} */ at) => [
      this.width / 2 + radius * places[2 * at],
      this.height / 2 + radius * places[2 * at + 1],
    ];
    this.pen.globalAlpha = Math.min(0.6, 4 / Math.sqrt(edges.length + 1));
    for (let at = 0; at < edges.length; at += 2) this.line([point(edges[at]), point(edges[at + 1])], this.ink);
    this.pen.globalAlpha = 1;
    const bytes = new Uint8Array(PROBABILITY.buffer);
    shades.forEach((shade, at) => {
      const start = 4 * Math.round(255 * shade);
      this.dots([point(at)], "#888", 0.42 * this.em);
      this.dots([point(at)], `rgb(${bytes.subarray(start, start + 3).join()})`, 0.35 * this.em);
    });
  }
}
